//! Encoding by back-substitution, after Richardson and Urbanke, *Efficient Encoding of
//! Low-Density Parity-Check Codes*.
//!
//! Most rows have a pivot: a column that they determine from columns already known. The few other
//! rows, the gap, are met by solving a small dense system.

use super::Scratch;
use super::gap::GapSolver;
use crate::code::ldpc::graph::{Edge, Graph};
use crate::simd::LANES;

/// A column of this many slices fills a machine word.
pub(in crate::code::ldpc) const SLICES_AT_ONCE: usize = 8;

/// `row` determines the column of `edge`, which no earlier pivot's row has.
#[derive(Clone, Copy)]
pub(in crate::code::ldpc) struct Pivot {
    pub row: u32,
    pub edge: Edge,
}

#[derive(Clone)]
pub(super) struct Substitution {
    pivots: Vec<Pivot>,
    gap_rows: Vec<usize>,
    gap: GapSolver,
}

impl Substitution {
    /// Also gives the bits that are left for data: the earliest of `order` that can take it.
    pub fn new(
        graph: &Graph,
        pivots: Vec<Pivot>,
        order: impl Iterator<Item = usize>,
    ) -> (Self, Vec<usize>) {
        let mut in_gap: Vec<_> = graph.rows().map(|row| !row.is_empty()).collect();
        let mut is_data = vec![true; graph.bits()];
        for pivot in &pivots {
            in_gap[pivot.row as usize] = false;
            is_data[pivot.edge.column() * graph.lift..][..graph.lift].fill(false);
        }
        let gap_rows: Vec<_> = (0..graph.row_count()).filter(|&row| in_gap[row]).collect();
        let free: Vec<_> = order.filter(|&bit| is_data[bit]).collect();

        let effects: Vec<_> = (gap_rows.chunks(64 / graph.lift))
            .map(|rows| effects_on(rows, graph, &pivots, &free))
            .collect();
        let mut gap = GapSolver::new(gap_rows.len() * graph.lift);
        let mut effect = Vec::new();
        for (index, &bit) in free.iter().enumerate().rev() {
            if gap.has_full_rank() {
                break;
            }
            effect.clear();
            effect.extend(effects.iter().map(|effects| effects[index]));
            is_data[bit] = !gap.adopt(bit, &effect);
        }

        let data_bits = free.into_iter().filter(|&bit| is_data[bit]).collect();
        (Self { pivots, gap_rows, gap }, data_bits)
    }

    /// Fills in the parity bits of some slices, which are 0 so far.
    pub fn complete(&self, graph: &Graph, bits: &mut [u8], scratch: &mut Scratch) {
        let (length, Scratch { bytes: syndrome, columns }) = (graph.bits(), scratch);
        if graph.lift == LANES {
            for slice in bits.chunks_mut(length) {
                self.complete_columns::<LANES, LANES>(graph, slice.as_chunks_mut().0, syndrome);
            }
        } else if bits.len() == length {
            self.complete_columns::<1, 1>(graph, bits.as_chunks_mut().0, syndrome);
        } else {
            columns.clear();
            columns.resize(length, [0; SLICES_AT_ONCE]);
            for (index, slice) in (0..SLICES_AT_ONCE).zip(bits.chunks(length)) {
                columns.iter_mut().zip(slice).for_each(|(column, &byte)| column[index] = byte);
            }
            self.complete_columns::<1, SLICES_AT_ONCE>(graph, columns, syndrome);
            for (index, slice) in (0..SLICES_AT_ONCE).zip(bits.chunks_mut(length)) {
                slice.iter_mut().zip(&*columns).for_each(|(byte, column)| *byte = column[index]);
            }
        }
    }

    /// A column's bytes are the lanes of a lifted graph, or else slices.
    fn complete_columns<const LIFT: usize, const BYTES: usize>(
        &self,
        graph: &Graph,
        columns: &mut [[u8; BYTES]],
        syndrome: &mut Vec<u8>,
    ) {
        self.substitute::<LIFT, BYTES>(graph, columns);
        if self.gap.rank() > 0 {
            syndrome.clear();
            for &row in &self.gap_rows {
                let parity = parity::<LIFT, BYTES>(graph.row(row), columns);
                syndrome.extend(&parity.to_le_bytes()[..BYTES]);
            }
            self.gap.solve(BYTES / LIFT, syndrome, columns.as_flattened_mut());
            self.substitute::<LIFT, BYTES>(graph, columns);
        }
    }

    /// Makes every row with a pivot hold.
    fn substitute<const LIFT: usize, const BYTES: usize>(
        &self,
        graph: &Graph,
        columns: &mut [[u8; BYTES]],
    ) {
        for &Pivot { row, edge } in &self.pivots {
            let parity = parity::<LIFT, BYTES>(graph.row(row as usize), columns);
            let column = &mut columns[edge.column()];
            let sum = joined(column) ^ parity.rotate_left(8 * (edge.shift() % LIFT) as u32);
            column.copy_from_slice(&sum.to_le_bytes()[..BYTES]);
        }
    }
}

/// The sum of a row's columns, in the lanes of its checks.
fn parity<const LIFT: usize, const BYTES: usize>(row: &[Edge], columns: &[[u8; BYTES]]) -> u128 {
    row.iter().fold(0, |parity, edge| {
        parity ^ joined(&columns[edge.column()]).rotate_right(8 * (edge.shift() % LIFT) as u32)
    })
}

fn joined<const BYTES: usize>(column: &[u8; BYTES]) -> u128 {
    let mut bytes = [0; LANES];
    bytes[..BYTES].copy_from_slice(column);
    u128::from_le_bytes(bytes)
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
