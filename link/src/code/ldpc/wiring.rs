//! A code's Tanner graph as its decoder sees it, for programs that study its failures.

use std::collections::HashSet;

use super::Code;
use super::graph::Graph;

/// Bits count the columns of the code's matrix from 0, punctured and shortened ones included.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Wiring {
    /// The bits of each check that the decoder uses. No settled bit is among them.
    pub checks: Vec<Vec<u32>>,
    /// The bit at each place of the word that is sent.
    pub sent: Vec<u32>,
    /// For each bit, whether the decoder leaves it undecided. Such a bit is never wrong.
    pub is_settled: Vec<bool>,
    /// The matrix maps onto itself when each block of this many bits is rotated by one. It is 1
    /// for a code without that symmetry.
    pub circulant: usize,
}

impl Code {
    /// Its graph, written out.
    pub fn wiring(&self) -> Wiring {
        let (graph, is_settled) = (self.decoded_graph(), self.is_settled());
        let check = |(row, lane)| {
            let bits = graph.check(row, lane).filter(|&bit| !is_settled[bit]);
            Vec::from_iter(bits.map(|bit| bit as u32))
        };
        let rows = (0..graph.row_count()).flat_map(|row| (0..graph.lift).map(move |it| (row, it)));
        Wiring {
            checks: rows.map(check).filter(|check| !check.is_empty()).collect(),
            sent: self.sent.bits().map(|bit| bit as u32).collect(),
            circulant: largest_circulant(&self.whole_matrix()),
            is_settled,
        }
    }

    pub(super) fn is_settled(&self) -> Vec<bool> {
        let mut is_settled = vec![false; self.graph.bits()];
        self.settled_bits().iter().for_each(|run| is_settled[run.clone()].fill(true));
        is_settled
    }
}

/// The rows of `matrix` may be in any order.
fn largest_circulant(matrix: &Graph) -> usize {
    let rotated = |row: usize, size: usize| {
        let bits = matrix.check(row, 0).map(|bit| bit - bit % size + (bit + 1) % size);
        let mut bits = Vec::from_iter(bits);
        bits.sort_unstable();
        bits
    };
    let rows = 0..matrix.row_count();
    let checks: HashSet<_> = rows.clone().map(|row| rotated(row, 1)).collect();
    let mut sizes = (2..=matrix.columns).rev().filter(|&size| matrix.columns.is_multiple_of(size));
    sizes.find(|&size| rows.clone().all(|row| checks.contains(&rotated(row, size)))).unwrap_or(1)
}
