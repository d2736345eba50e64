//! The arithmetic of a node of the tree, in all lanes.

use super::paths::{Moves, Row};
use crate::code::polar::packed::WORD;
use crate::code::polar::rate_matching::LARGEST_LLR;
use crate::simd::{LANES, Lanes, Simd, Vector, padded};

/// The LLR of the sum of two bits, by min-sum.
#[inline(always)]
pub(in crate::code::polar) fn check_node<S: Simd>(a: Vector<S>, b: Vector<S>) -> Vector<S> {
    a.abs().min(b.abs()) | (a ^ b).sign_bit()
}

/// What deciding 0 adds to a path's metric, times two.
#[inline(always)]
pub(super) fn twice_penalty<S: Simd>(llr: Vector<S>) -> Vector<S> {
    llr.abs() - llr
}

/// Puts a word into each lane, clipped. All `V` vectors get the same.
#[inline(always)]
pub(in crate::code::polar) fn load<S: Simd, const V: usize>(
    simd: S,
    words: &[&[f32]; LANES],
    llrs: &mut [Row<V>],
) {
    let (low, high) = (simd.splat(-LARGEST_LLR), simd.splat(LARGEST_LLR));
    for (index, rows) in llrs.chunks_mut(LANES).enumerate() {
        let mut square = [Lanes::default(); LANES];
        for lane in 0..LANES {
            square[lane] = padded(&words[lane][index * LANES..]);
        }
        let square = simd.transpose(square);
        for place in 0..LANES {
            if let Some(row) = rows.get_mut(place) {
                *row = [simd.load(&square[place]).max(low).min(high).lanes(); V];
            }
        }
    }
}

/// The LLRs of the left child.
#[inline(always)]
pub(super) fn left<S: Simd, const V: usize>(simd: S, node: &[Row<V>], child: &mut [Row<V>]) {
    let (first, second) = node.split_at(child.len());
    for ((a, b), child) in first.iter().zip(second).zip(child) {
        for v in 0..V {
            child[v] = check_node(simd.load(&a[v]), simd.load(&b[v])).lanes();
        }
    }
}

/// The LLRs of the right child, where the left one decided on `codeword` and made these `moves`.
#[inline(always)]
pub(super) fn right<S: Simd, const V: usize>(
    simd: S,
    node: &[Row<V>],
    codeword: &[Row<V>],
    moves: Option<&Moves<V>>,
    child: &mut [Row<V>],
) {
    let (first, second) = node.split_at(child.len());
    let halves = first.chunks(WORD).zip(second.chunks(WORD));
    for (((first, second), child), word) in halves.zip(child.chunks_mut(WORD)).zip(codeword) {
        let mut bits = [simd.splat(0.0); V];
        for v in 0..V {
            bits[v] = simd.load(&word[v]);
        }
        for ((&a, &b), child) in first.iter().zip(second).zip(child) {
            let (a, b) = match moves {
                Some(moves) => (moves.follow(simd, &a), moves.follow(simd, &b)),
                None => (a, b),
            };
            for v in 0..V {
                child[v] = (simd.load(&b[v]) + (simd.load(&a[v]) ^ bits[v].sign_bit())).lanes();
                bits[v] = bits[v].add_bits(bits[v]);
            }
        }
    }
}

/// The smallest size of a node's LLRs.
#[inline(always)]
pub(super) fn least<S: Simd, const V: usize>(simd: S, node: &[Row<V>]) -> [Vector<S>; V] {
    let mut least = [simd.splat(f32::INFINITY); V];
    for row in node {
        for v in 0..V {
            least[v] = least[v].min(simd.load(&row[v]).abs());
        }
    }
    least
}

/// The signs of a node's LLRs, packed.
#[inline(always)]
pub(super) fn decide<S: Simd, const V: usize>(simd: S, node: &[Row<V>], codeword: &mut [Row<V>]) {
    for (rows, word) in node.chunks(WORD).zip(codeword) {
        for v in 0..V {
            let mut bits = simd.splat(0.0);
            for row in rows.iter().rev() {
                bits = bits.shift_right(1) | simd.load(&row[v]).sign_bit();
            }
            word[v] = bits.lanes();
        }
    }
}
