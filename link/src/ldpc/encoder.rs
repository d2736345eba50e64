//! Systematic encoding by back-substitution, after Richardson and Urbanke, *Efficient Encoding of
//! Low-Density Parity-Check Codes*.
//!
//! Most rows have a pivot: a column that they determine from columns already known. The few other
//! rows, the gap, are met by solving a small dense system.

use std::ops::Range;

use super::graph::{Edge, Graph};
use crate::simd::LANES;

/// `row` determines the column of `edge`, which no earlier pivot's row has.
#[derive(Clone, Copy)]
pub(super) struct Pivot {
    pub row: u32,
    pub edge: Edge,
}

pub(super) struct Encoder {
    pivots: Vec<Pivot>,
    gap_rows: Vec<usize>,
    gap: GapSolver,
    /// The graph's bits that carry the data, in order.
    data_runs: Vec<Range<usize>>,
}

impl Encoder {
    /// The first `shortened` bits stay 0. Data goes to the earliest bits that can take it.
    pub fn new(graph: &Graph, pivots: Vec<Pivot>, shortened: usize) -> Self {
        let mut in_gap = vec![true; graph.row_count()];
        let mut is_data = vec![true; graph.bits()];
        is_data[..shortened].fill(false);
        for pivot in &pivots {
            in_gap[pivot.row as usize] = false;
            is_data[pivot.edge.column() * graph.lift..][..graph.lift].fill(false);
        }
        let gap_rows: Vec<_> = (0..graph.row_count()).filter(|&row| in_gap[row]).collect();
        let free: Vec<_> = (0..graph.bits()).filter(|&bit| is_data[bit]).collect();

        let effects: Vec<_> = (gap_rows.chunks(64 / graph.lift))
            .map(|rows| effects_on(rows, graph, &pivots, &free))
            .collect();
        let mut gap = GapSolver { words: effects.len(), ..GapSolver::default() };
        for (index, &bit) in free.iter().enumerate().rev() {
            if gap.bits.len() == gap_rows.len() * graph.lift {
                break;
            }
            is_data[bit] = !gap.adopt(bit, effects.iter().map(|effects| effects[index]));
        }

        let mut data_runs: Vec<Range<usize>> = Vec::new();
        for bit in free.into_iter().filter(|&bit| is_data[bit]) {
            match data_runs.last_mut() {
                Some(run) if run.end == bit => run.end += 1,
                _ => data_runs.push(bit..bit + 1),
            }
        }
        Self { pivots, gap_rows, gap, data_runs }
    }

    pub fn dimension(&self) -> usize {
        self.data_runs.iter().map(Range::len).sum()
    }

    /// Leaves the data bits beyond `dimension` at 0.
    pub fn limit_dimension(&mut self, dimension: usize) {
        let mut left = dimension;
        for run in &mut self.data_runs {
            run.end = run.end.min(run.start + left);
            left -= run.len();
        }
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
        for (in_graph, in_data) in self.data_runs() {
            bits[in_graph].copy_from_slice(&data[in_data]);
        }
        if graph.lift == 1 {
            self.complete::<1>(graph, &mut bits);
        } else {
            self.complete::<LANES>(graph, &mut bits);
        }
        bits
    }

    /// Fills in the parity bits.
    fn complete<const LIFT: usize>(&self, graph: &Graph, bits: &mut [u8]) {
        let bits = bits.as_chunks_mut::<LIFT>().0;
        let mut columns: Vec<u16> = (bits.iter())
            .map(|bits| (0..LIFT).fold(0, |column, lane| column | u16::from(bits[lane]) << lane))
            .collect();
        self.substitute::<LIFT>(graph, &mut columns);
        if !self.gap.bits.is_empty() {
            let mut syndrome = vec![0; self.gap.words];
            for (index, &row) in self.gap_rows.iter().enumerate() {
                let parity = u64::from(parity::<LIFT>(graph.row(row), &columns));
                syndrome[index * LIFT / 64] |= parity << (index * LIFT % 64);
            }
            for (bit, value) in self.gap.solve(syndrome) {
                columns[bit / LIFT] |= u16::from(value) << (bit % LIFT);
            }
            self.substitute::<LIFT>(graph, &mut columns);
        }
        for (bits, column) in bits.iter_mut().zip(columns) {
            *bits = std::array::from_fn(|lane| u8::from(column & 1 << lane != 0));
        }
    }

    /// Makes every row with a pivot hold.
    fn substitute<const LIFT: usize>(&self, graph: &Graph, columns: &mut [u16]) {
        for &Pivot { row, edge } in &self.pivots {
            let parity = parity::<LIFT>(graph.row(row as usize), columns);
            columns[edge.column()] ^= parity.rotate_left((edge.shift() % LIFT) as u32);
        }
    }
}

/// One bit for each check of a row.
fn parity<const LIFT: usize>(row: &[Edge], columns: &[u16]) -> u16 {
    row.iter().fold(0, |parity, edge| {
        parity ^ columns[edge.column()].rotate_right((edge.shift() % LIFT) as u32)
    })
}

/// For each free bit, which of the checks in `rows` (64 at most) it flips, through the pivots too.
fn effects_on(rows: &[usize], graph: &Graph, pivots: &[Pivot], free: &[usize]) -> Vec<u64> {
    let mut effects = vec![0u64; graph.bits()];
    for (index, &row) in rows.iter().enumerate() {
        for lane in 0..graph.lift {
            graph.check(row, lane).for_each(|bit| effects[bit] ^= 1 << (index * graph.lift + lane));
        }
    }
    for pivot in pivots.iter().rev() {
        for lane in 0..graph.lift {
            let effect = effects[graph.bit(pivot.edge, lane)];
            if effect != 0 {
                graph.check(pivot.row as usize, lane).for_each(|bit| effects[bit] ^= effect);
            }
        }
    }
    free.iter().map(|&bit| effects[bit]).collect()
}

/// Gaussian elimination over GF(2), on the effects that bits have on the gap's checks.
#[derive(Default)]
struct GapSolver {
    /// The length of a syndrome.
    words: usize,
    /// Bits with independent effects.
    bits: Vec<usize>,
    /// For each of them, the check that its equation clears, and the equation: a syndrome followed
    /// by the subset of `bits` that causes it.
    equations: Vec<(usize, Vec<u64>)>,
}

impl GapSolver {
    /// Takes `bit` as a parity bit if no subset of those taken so far has the same effect.
    fn adopt(&mut self, bit: usize, effect: impl Iterator<Item = u64>) -> bool {
        let mut equation = self.reduce(effect.collect());
        let Some(word) = equation[..self.words].iter().position(|&word| word != 0) else {
            return false;
        };
        equation[self.words + self.bits.len() / 64] |= 1 << (self.bits.len() % 64);
        self.equations.push((word * 64 + equation[word].trailing_zeros() as usize, equation));
        self.bits.push(bit);
        true
    }

    /// The values of the bits that cancel `syndrome`.
    fn solve(&self, syndrome: Vec<u64>) -> impl Iterator<Item = (usize, bool)> {
        let subset = self.reduce(syndrome).split_off(self.words);
        self.bits.iter().enumerate().map(move |(index, &bit)| (bit, is_set(&subset, index)))
    }

    fn reduce(&self, mut syndrome: Vec<u64>) -> Vec<u64> {
        syndrome.resize(2 * self.words, 0);
        for (check, equation) in &self.equations {
            if is_set(&syndrome, *check) {
                syndrome.iter_mut().zip(equation).for_each(|(word, other)| *word ^= other);
            }
        }
        syndrome
    }
}

fn is_set(words: &[u64], index: usize) -> bool {
    words[index / 64] >> (index % 64) & 1 == 1
}
