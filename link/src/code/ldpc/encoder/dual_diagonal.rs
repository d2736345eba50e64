//! Encoding a circulant at a time, for the matrices of Wi-Fi, WiMAX and 5G.
//!
//! In the sum of their first block rows, the core, all parity columns but one cancel. Once that one
//! is known, each block row has at most one column that is not.

use std::collections::BTreeSet;

/// The bytes that are added at once.
const VECTOR: usize = size_of::<u128>();

/// A block whose row `k` has its one in column `(k + shift) % lifting`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::code::ldpc) struct Circulant {
    pub column: usize,
    pub shift: usize,
}

#[derive(Clone)]
pub(super) struct DualDiagonal {
    lifting: usize,
    /// In order: a block column, and the shifted earlier columns that it is the sum of.
    sums: Vec<(usize, Vec<Circulant>)>,
}

impl DualDiagonal {
    /// The parity columns come last, one for each of `rows`.
    pub fn new(rows: &[Vec<Circulant>], lifting: usize, core: usize) -> Self {
        let add = |sum, row: &Vec<_>| &sum ^ &BTreeSet::from_iter(row.iter().copied());
        let sum_of_core = Vec::from_iter(rows[..core].iter().fold(BTreeSet::new(), add));
        let columns = rows.iter().flatten().map(|term| term.column + 1).max().unwrap_or(0);
        let mut sums = Vec::new();
        for row in [&sum_of_core].into_iter().chain(rows) {
            let next = columns - rows.len() + sums.len();
            let (known, unknown): (Vec<Circulant>, Vec<_>) =
                row.iter().partition(|term| term.column < next);
            match unknown[..] {
                [] => {}
                [Circulant { column, shift }] if column == next => {
                    let relative = |term: Circulant| Circulant {
                        shift: (term.shift + lifting - shift) % lifting,
                        ..term
                    };
                    sums.push((column, known.into_iter().map(relative).collect()));
                }
                _ => panic!("the matrix has no dual diagonal"),
            }
        }
        Self { lifting, sums }
    }

    /// Fills in the parity bits, which are 0 so far.
    pub fn complete(&self, bits: &mut [u8], scratch: &mut Vec<u8>) {
        let size = self.lifting;
        let columns = bits.len() / size;
        // Each column twice over, so that any shift of it is one slice. The tail lets a sum run on
        // to the end of its last vector.
        let padded = size.next_multiple_of(VECTOR);
        scratch.resize(2 * size * columns + 2 * padded, 0);
        let (sum, doubled) = scratch.split_at_mut(padded);
        let keep = |doubled: &mut [u8], column: usize, block: &[u8]| {
            let twice = doubled[2 * size * column..][..2 * size].chunks_exact_mut(size);
            twice.for_each(|half| half.copy_from_slice(block));
        };
        let data = bits.chunks_exact(size).take(columns - self.sums.len());
        data.enumerate().for_each(|(column, block)| keep(doubled, column, block));
        for (column, terms) in &self.sums {
            for (index, part) in sum.as_chunks_mut::<VECTOR>().0.iter_mut().enumerate() {
                let shifted = |term: &Circulant| {
                    let from = &doubled[2 * size * term.column + term.shift + index * VECTOR..];
                    u128::from_ne_bytes(*from.first_chunk().expect("the tail is long enough"))
                };
                *part = terms.iter().map(shifted).fold(0, |sum, bits| sum ^ bits).to_ne_bytes();
            }
            bits[column * size..][..size].copy_from_slice(&sum[..size]);
            keep(doubled, *column, &sum[..size]);
        }
    }
}
