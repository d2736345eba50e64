//! A quasi-cyclic graph folded into vectors, so that one word fills their lanes.
//!
//! Let the circulants have the size Z = width × depth. Bit j of a block goes to lane j / depth of
//! the block's vector j % depth, and checks likewise. A cyclic shift by Z is then a rotation of
//! each vector's lanes. Many long words side by side would not fit in the cache.

use super::graph::{Edge, Graph};
use crate::simd::{LANES, Rotations};

/// Folding pays from this many edges on, if this share of the lanes' work is real. Shorter codes
/// fit in the cache side by side. Batch sizes follow from these: they belong to the engine version.
const PAYS: [(usize, f64); 2] = [(8192, 0.85), (30_000, 0.7)];

#[derive(Clone)]
pub(super) struct Folded {
    pub graph: Graph,
    /// Of the circulants.
    pub size: usize,
    pub rotations: Rotations,
    /// Each bit's place among all vectors' lanes.
    pub places: Vec<u32>,
    /// For each edge, the lanes of the checks that have it.
    pub masks: Vec<u16>,
    /// For each of the graph's runs, whether some of its edges miss a lane. Such rows leave the
    /// beliefs rotated as they find them.
    pub is_partial: Vec<bool>,
}

/// Where a graph's checks and bits lie in a matrix of circulants.
pub(super) struct Circulants<'a> {
    pub size: usize,
    pub row_of_check: &'a dyn Fn(usize) -> usize,
    pub column_of_bit: &'a dyn Fn(usize) -> usize,
}

/// The edges of up to `width` checks that share no bit, with their masks.
type VectorRow = Vec<(Edge, u16)>;

impl Folded {
    /// `None` unless that is faster, and gives every message exactly as `graph` does.
    pub fn in_order(graph: &Graph, circulants: &Circulants) -> Option<Self> {
        let fits = graph.edges.len() >= PAYS[0].0 && graph.columns.is_multiple_of(circulants.size);
        let folded =
            (fits && has_layers(graph, circulants)).then(|| Self::new(graph, circulants))?;
        folded.if_fit_for(graph)
    }

    /// `None` if it is slower than `plain`, its written-out graph, or would round in another way.
    pub fn if_fit_for(self, plain: &Graph) -> Option<Self> {
        let (edges, lanes) = (plain.edges.len(), self.graph.edges.len() * LANES);
        let pays = PAYS
            .iter()
            .any(|&(least, share)| edges >= least && edges as f64 >= share * lanes as f64);
        // The widest row decides how sum-product rounds.
        (pays && self.graph.widest_row == plain.widest_row).then_some(self)
    }

    /// The checks may come in another order than in `graph`: see [`Self::written_out`].
    pub fn new(graph: &Graph, circulants: &Circulants) -> Self {
        let size = circulants.size;
        let width = (1..=LANES).rfind(|&width| size.is_multiple_of(width)).expect("1 divides");
        let depth = size / width;
        let place = |index: usize| (index / size * depth + index % depth, index % size / depth);
        let bits: Vec<_> = (0..graph.columns).map(circulants.column_of_bit).map(place).collect();
        let mut checks: Vec<_> =
            (0..graph.row_count()).map(|it| (place((circulants.row_of_check)(it)), it)).collect();
        checks.sort_unstable();

        let (mut rows, mut taken_by) = (Vec::new(), vec![usize::MAX; graph.columns]);
        for group in checks.chunk_by(|a, b| a.0.0 == b.0.0) {
            // A check that shares a bit with one in the row waits for the next row.
            let mut waiting = group.to_vec();
            while !waiting.is_empty() {
                let mut edges = Vec::new();
                waiting.retain(|&((_, lane), check)| {
                    if graph.check(check, 0).any(|bit| taken_by[bit] == rows.len()) {
                        return true;
                    }
                    for bit in graph.check(check, 0) {
                        taken_by[bit] = rows.len();
                        let (column, bit_lane) = bits[bit];
                        edges.push((
                            Edge::new(column, (bit_lane + width - lane) % width),
                            1 << lane,
                        ));
                    }
                    false
                });
                rows.push(merged(edges));
            }
        }
        rows.retain(|row| !row.is_empty());
        Self::aligned(&rows, &bits, size, width)
    }

    /// Numbers each column's lanes so that an iteration leaves them as it found them, as
    /// [`Graph::align`] does.
    fn aligned(rows: &[VectorRow], bits: &[(usize, usize)], size: usize, width: usize) -> Self {
        let is_partial = |row: &VectorRow| row.iter().any(|it| it.1.count_ones() < width as u32);
        let less = |edge: Edge, by| Edge::new(edge.column(), (edge.shift() + width - by) % width);
        let columns = bits.len() / width;
        let mut last_shifts = vec![0; columns];
        for (edge, _) in rows.iter().filter(|row| !is_partial(row)).flatten() {
            last_shifts[edge.column()] = edge.shift();
        }
        let renumbered = |edge: Edge| less(edge, last_shifts[edge.column()]);
        let edges = rows.iter().map(|row| row.iter().map(|it| renumbered(it.0)));
        let mut graph = Graph::new(LANES, columns, edges);

        let mut shifts = vec![0; columns];
        for row in rows {
            let moves = !is_partial(row);
            for edge in row.iter().map(|it| renumbered(it.0)) {
                graph.relative_edges.push(less(edge, shifts[edge.column()]));
                if moves {
                    shifts[edge.column()] = edge.shift();
                }
            }
        }
        let runs = || rows.chunk_by(|a, b| (a.len(), is_partial(a)) == (b.len(), is_partial(b)));
        graph.runs = runs().map(|run| [run[0].len() as u32, run.len() as u32]).collect();
        let place = |&(column, lane): &(usize, usize)| {
            (column * LANES + renumbered(Edge::new(column, lane)).shift()) as u32
        };
        Self {
            graph,
            size,
            rotations: Rotations::new(width),
            places: bits.iter().map(place).collect(),
            masks: rows.iter().flatten().map(|it| it.1).collect(),
            is_partial: runs().map(|run| is_partial(&run[0])).collect(),
        }
    }

    /// The graph that is decoded exactly as this one is, a check at a time.
    pub fn written_out(&self) -> Graph {
        let width = self.rotations.width();
        let mut bits = vec![0; self.graph.bits()];
        self.places.iter().enumerate().for_each(|(bit, &place)| bits[place as usize] = bit);
        let mut graph = Graph::new(1, self.places.len(), [[]; 0]);
        let mut masks = &self.masks[..];
        for row in self.graph.rows() {
            let masks = masks.split_off(..row.len()).expect("a mask for each edge");
            for lane in (0..width).filter(|lane| masks.iter().any(|mask| mask >> lane & 1 == 1)) {
                let edges = row.iter().zip(masks).filter(|(_, mask)| *mask >> lane & 1 == 1);
                let place = |edge: &Edge| edge.column() * LANES + (lane + edge.shift()) % width;
                graph.push_row(edges.map(|(edge, _)| Edge::new(bits[place(edge)], 0)));
            }
        }
        graph
    }
}

/// The largest size of circulants that the first two rows of a matrix fit.
pub(super) fn likely_lifting(graph: &Graph) -> Option<usize> {
    let rows = graph.row_count();
    (LANES..=rows).rfind(|&size| {
        let next = |bit: usize| bit / size * size + (bit + 1) % size;
        rows.is_multiple_of(size)
            && graph.columns.is_multiple_of(size)
            && graph.check(0, 0).map(next).eq(graph.check(1, 0))
    })
}

/// Joins the masks of equal edges, and sorts those.
fn merged(mut edges: VectorRow) -> VectorRow {
    edges.sort_unstable();
    let same = edges.chunk_by(|a, b| a.0 == b.0);
    same.map(|same| (same[0].0, same.iter().fold(0, |mask, it| mask | it.1))).collect()
}

/// Whether the order of a block row's checks cannot matter, and each lists its bits block by block.
fn has_layers(graph: &Graph, circulants: &Circulants) -> bool {
    let Circulants { size, row_of_check, column_of_bit } = *circulants;
    let mut last_layers = vec![None; graph.columns];
    (0..graph.row_count()).all(|check| {
        let layer = Some(row_of_check(check) / size);
        graph.check(check, 0).map(|bit| column_of_bit(bit) / size).is_sorted_by(|a, b| a < b)
            && graph
                .check(check, 0)
                .all(|bit| std::mem::replace(&mut last_layers[bit], layer) < layer)
    })
}
