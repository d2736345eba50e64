//! Systematic encoders.

mod dual_diagonal;
mod gap;
mod substitution;
mod triangulate;

use std::ops::Range;

pub(super) use self::dual_diagonal::Circulant;
use self::dual_diagonal::DualDiagonal;
use self::substitution::Substitution;
pub(super) use self::substitution::{Pivot, SLICES_AT_ONCE};
pub(super) use self::triangulate::triangulate;
use super::graph::Graph;
use super::sent::runs;
use super::{CodeError, require};

/// Up to this gap, keeping the data in the first bits is worth a larger dense system.
const SMALL_GAP: usize = 2048;

/// The dense system takes time cubic in the gap, and a bit of memory per gap check and free bit.
const MAX_GAP: usize = 8192;
const MAX_EFFECTS: usize = 1 << 31;

#[derive(Clone)]
pub(super) struct Encoder {
    method: Method,
    /// The graph's bits that carry the data, in order.
    data_runs: Vec<Range<usize>>,
    dimension: usize,
}

#[derive(Clone)]
enum Method {
    Substitution(Substitution),
    /// In a graph that has further checks, each independent of the others.
    Subcode(Substitution, Graph),
    DualDiagonal(DualDiagonal),
}

/// Memory that serves one word after another.
#[derive(Default)]
pub(super) struct Scratch {
    bytes: Vec<u8>,
    columns: Vec<[u8; SLICES_AT_ONCE]>,
}

impl Encoder {
    /// For a graph that is not lifted and has no known structure. `order` lists all of its bits.
    pub fn for_any(graph: &Graph, order: &[usize]) -> Result<Self, CodeError> {
        let columns = graph.transposed();
        let checks = graph.rows().filter(|row| !row.is_empty()).count();
        let mut pivots = triangulate(graph, &columns, &order[order.len().saturating_sub(checks)..]);
        if checks - pivots.len() > SMALL_GAP {
            pivots = std::cmp::max_by_key(triangulate(graph, &columns, order), pivots, Vec::len);
        }
        let gap = checks - pivots.len();
        let limit = MAX_GAP.min(MAX_EFFECTS / (order.len() - pivots.len()).max(1));
        require!(
            gap <= limit,
            "the matrix is too far from triangular to encode: {gap} of its checks would have to be \
             solved together, and at this length the limit is {limit}"
        );
        Ok(Self::new(graph, pivots, order.iter().copied()))
    }

    /// Data goes to the earliest bits of `order` that can take it. Bits that it omits stay 0.
    pub fn new(graph: &Graph, pivots: Vec<Pivot>, order: impl Iterator<Item = usize>) -> Self {
        let (substitution, data_bits) = Substitution::new(graph, pivots, order);
        let dimension = data_bits.len();
        Self { method: Method::Substitution(substitution), data_runs: runs(data_bits), dimension }
    }

    /// For a graph that is not lifted, and whose bits before `first_parity` can all take data. Bits
    /// that `order` omits stay 0.
    pub fn data_first(
        graph: &Graph,
        order: impl Iterator<Item = usize> + Clone,
        first_parity: usize,
    ) -> Self {
        let candidates: Vec<_> = order.clone().filter(|&bit| bit >= first_parity).collect();
        Self::new(graph, triangulate(graph, &graph.transposed(), &candidates), order)
    }

    /// As [`Self::data_first`], for only those codewords that meet all checks of `subcode`. That is
    /// the code's graph with further rows.
    pub fn of_subcode(subcode: Graph, order: Range<usize>, first_parity: usize) -> Self {
        let Self { method, data_runs, dimension } = Self::data_first(&subcode, order, first_parity);
        let Method::Substitution(substitution) = method else { unreachable!("it substitutes") };
        Self { method: Method::Subcode(substitution, subcode), data_runs, dimension }
    }

    /// The first `core` block rows have a dual diagonal. Data columns beyond `dimension` stay 0.
    pub fn dual_diagonal(
        rows: &[Vec<Circulant>],
        lifting: usize,
        core: usize,
        dimension: usize,
    ) -> Self {
        let method = Method::DualDiagonal(DualDiagonal::new(rows, lifting, core));
        Self { method, data_runs: runs(0..dimension), dimension }
    }

    /// How many checks its words meet besides those of the code's graph.
    pub fn further_checks(&self, graph: &Graph) -> usize {
        match &self.method {
            Method::Subcode(_, subcode) => subcode.row_count() - graph.row_count(),
            Method::Substitution(_) | Method::DualDiagonal(_) => 0,
        }
    }

    pub fn dimension(&self) -> usize {
        self.dimension
    }

    /// Leaves the data bits beyond `dimension` at 0.
    pub fn limit_dimension(&mut self, dimension: usize) {
        let mut left = dimension;
        for run in &mut self.data_runs {
            run.end = run.end.min(run.start + left);
            left -= run.len();
        }
        self.dimension = dimension - left;
    }

    /// Each run of data bits: its place among the graph's bits, and in the data.
    pub fn data_runs(&self) -> impl Iterator<Item = (Range<usize>, Range<usize>)> {
        self.data_runs.iter().scan(0, |end, run| {
            *end += run.len();
            Some((run.clone(), *end - run.len()..*end))
        })
    }

    /// All of the graph's bits, one per byte.
    pub fn encode(&self, graph: &Graph, data: &[u8]) -> Vec<u8> {
        let mut bits = vec![0; graph.bits()];
        self.encode_slices(graph, data, &mut bits, &mut Scratch::default());
        bits
    }

    /// `data` and `bits` hold up to [`SLICES_AT_ONCE`] slices of eight words, end to end.
    pub fn encode_slices(
        &self,
        graph: &Graph,
        data: &[u8],
        bits: &mut [u8],
        scratch: &mut Scratch,
    ) {
        let dimension = self.dimension();
        bits.fill(0);
        for (index, bits) in bits.chunks_mut(graph.bits()).enumerate() {
            for (in_graph, in_data) in self.data_runs() {
                bits[in_graph].copy_from_slice(&data[index * dimension..][in_data]);
            }
        }
        match &self.method {
            Method::Substitution(substitution) => substitution.complete(graph, bits, scratch),
            Method::Subcode(substitution, subcode) => substitution.complete(subcode, bits, scratch),
            Method::DualDiagonal(sums) => {
                bits.chunks_mut(graph.bits())
                    .for_each(|bits| sums.complete(bits, &mut scratch.bytes));
            }
        }
    }
}
