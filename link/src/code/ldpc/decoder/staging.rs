//! Several words that enter their lanes together, side by side. Transposing them is quicker than
//! moving each value alone.

use super::lanes::{Lane, LaneType};
use crate::simd::{Kernel, LANES, Lanes, ROUNDER, Simd, Square, padded};

/// For fewer words, moving each value is quicker.
pub(super) const LEAST_WORDS: usize = 4;

/// Puts a word's values in its row of each square, in the bytes of its lane. Those are not 32-bit
/// integers.
pub(super) struct Stage<'a> {
    pub lane: Lane,
    pub values: &'a [f32],
    pub squares: &'a mut [Square],
}

impl Kernel for Stage<'_> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) {
        let Self { lane: Lane { lane_type, index, .. }, values, squares } = self;
        let bits = 8 * lane_type.bytes();
        let (row, shift) = (index * bits / 32 % LANES, (index * bits % 32) as u32);
        let own = simd.splat_bits(u32::MAX >> (32 - bits) << shift);
        for (square, values) in squares.iter_mut().zip(values.chunks(LANES)) {
            let mut values = simd.load(&padded(values));
            if lane_type != LaneType::F32 {
                values = own.choose((values + ROUNDER).shift_left(shift), simd.load(&square[row]));
            }
            square[row] = values.lanes();
        }
    }
}

/// Moves the staged words into all lanes but those that are `kept`.
pub(super) struct Enter<'a> {
    pub squares: &'a [Square],
    pub kept: Lanes,
    pub beliefs: &'a mut [Lanes],
}

impl Kernel for Enter<'_> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) {
        let kept = simd.load(&self.kept);
        for (square, beliefs) in self.squares.iter().zip(self.beliefs.chunks_mut(LANES)) {
            let columns = simd.transpose(*square);
            for bit in 0..LANES {
                if let Some(belief) = beliefs.get_mut(bit) {
                    *belief = kept.choose(simd.load(belief), simd.load(&columns[bit])).lanes();
                }
            }
        }
    }
}
