//! The arithmetic of a node of the tree, in all lanes.

use super::paths::{Moves, Row};
use crate::code::polar::packed::WORD;
use crate::code::polar::rate_matching::LARGEST_LLR;
use crate::simd::{LANES, Lanes, Simd, Vector};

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
    let (squares, short) = llrs.as_chunks_mut::<LANES>();
    for (index, rows) in squares.iter_mut().enumerate() {
        let mut square = [Lanes::default(); LANES];
        for lane in 0..LANES {
            square[lane] = simd.load_slice(&words[lane][index * LANES..]).lanes();
        }
        let square = simd.transpose(square);
        for place in 0..LANES {
            rows[place] = [simd.load(&square[place]).max(low).min(high).lanes(); V];
        }
    }
    // A mother code that is shorter than a vector.
    for (place, row) in short.iter_mut().enumerate() {
        *row = [Lanes(words.map(|word| word[place].clamp(-LARGEST_LLR, LARGEST_LLR))); V];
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

/// As [`right`] and then [`decide`], for up to one word of bits.
#[inline(always)]
pub(super) fn decide_right<S: Simd, const V: usize>(
    simd: S,
    (first, second): (&[Row<V>], &[Row<V>]),
    word: &Row<V>,
) -> Row<V> {
    let (mut decided, spare) = (*word, (WORD - first.len()) as u32);
    for v in 0..V {
        let (mut left, mut bits) = (simd.load(&word[v]), simd.splat(0.0));
        for (a, b) in first.iter().zip(second) {
            let llr = simd.load(&b[v]) + (simd.load(&a[v]) ^ left.sign_bit());
            (left, bits) = (left.add_bits(left), bits.add_bits(bits) | llr.shift_right(31));
        }
        decided[v] = bits.shift_left(spare).lanes();
    }
    decided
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
