//! The numbers that the constituent decoders work with.
//!
//! Max-log only adds and compares. Processors do that about twice as fast with 32-bit integers as
//! with `f32`, and costs of this size keep no more digits in `f32`.

use crate::code::convolutional::{IMPOSSIBLE, either_exactly};
use crate::simd::{Part, ROUNDER, Simd};

/// Channel LLRs are clipped here, so that sums over a block keep their precision.
pub(super) const LLR_LIMIT: f32 = 256.0;

/// A way to hold LLRs and costs in the bits of a lane. In each, zero has no bits set, and the top
/// bit is the sign.
pub(super) trait Arithmetic {
    /// The cost of a state that no path reaches.
    fn impossible<S: Simd>(simd: S) -> Part<S>;
    /// `llr` is within [`LLR_LIMIT`].
    fn from_llr<S: Simd>(llr: Part<S>) -> Part<S>;
    fn to_llr<S: Simd>(number: Part<S>) -> Part<S>;
    /// [`Self::to_llr`] for one lane.
    fn read(number: f32) -> f32;
    fn add<S: Simd>(a: Part<S>, b: Part<S>) -> Part<S>;
    fn sub<S: Simd>(a: Part<S>, b: Part<S>) -> Part<S>;
    fn scale<S: Simd>(number: Part<S>, factor: Part<S>) -> Part<S>;
    /// For each pair of paths, the cost that one of them is taken.
    fn either<S: Simd, const N: usize>(pairs: [[Part<S>; 2]; N]) -> [Part<S>; N];
}

/// Log-MAP, in `f32`.
pub(super) struct LogMap;

impl Arithmetic for LogMap {
    #[inline(always)]
    fn impossible<S: Simd>(simd: S) -> Part<S> {
        simd.splat_part(IMPOSSIBLE)
    }

    #[inline(always)]
    fn from_llr<S: Simd>(llr: Part<S>) -> Part<S> {
        // Turns -0 into +0.
        llr + 0.0
    }

    #[inline(always)]
    fn to_llr<S: Simd>(number: Part<S>) -> Part<S> {
        number
    }

    fn read(number: f32) -> f32 {
        number
    }

    #[inline(always)]
    fn add<S: Simd>(a: Part<S>, b: Part<S>) -> Part<S> {
        a + b
    }

    #[inline(always)]
    fn sub<S: Simd>(a: Part<S>, b: Part<S>) -> Part<S> {
        a - b
    }

    #[inline(always)]
    fn scale<S: Simd>(number: Part<S>, factor: Part<S>) -> Part<S> {
        number * factor
    }

    #[inline(always)]
    fn either<S: Simd, const N: usize>(pairs: [[Part<S>; 2]; N]) -> [Part<S>; N] {
        either_exactly(pairs)
    }
}

/// Max-log, in `i32`.
///
/// A branch costs at most 1535, so the forward and backward costs of a block sum to under 2^17 as
/// LLRs. With an impossible state at each end, that is still far from an overflow at 2^19.
pub(super) struct MaxLog;

impl MaxLog {
    /// The integer for an LLR of 1.
    const ONE: f32 = 4096.0;
    /// Priors are clipped here. Rounding works up to 2^22.
    const PRIOR_LIMIT: f32 = 1023.0 * Self::ONE;

    #[inline(always)]
    fn round<S: Simd>(value: Part<S>) -> Part<S> {
        (value + ROUNDER).sub_bits(value.splat(ROUNDER))
    }
}

impl Arithmetic for MaxLog {
    /// More than a path can gain before it meets one from state 0.
    #[inline(always)]
    fn impossible<S: Simd>(simd: S) -> Part<S> {
        simd.splat_part(f32::from_bits(32_768 * Self::ONE as u32))
    }

    #[inline(always)]
    fn from_llr<S: Simd>(llr: Part<S>) -> Part<S> {
        Self::round(llr * Self::ONE)
    }

    #[inline(always)]
    fn to_llr<S: Simd>(number: Part<S>) -> Part<S> {
        number.bits_to_float() * (1.0 / Self::ONE)
    }

    fn read(number: f32) -> f32 {
        number.to_bits().cast_signed() as f32 / Self::ONE
    }

    #[inline(always)]
    fn add<S: Simd>(a: Part<S>, b: Part<S>) -> Part<S> {
        a.add_bits(b)
    }

    #[inline(always)]
    fn sub<S: Simd>(a: Part<S>, b: Part<S>) -> Part<S> {
        a.sub_bits(b)
    }

    #[inline(always)]
    fn scale<S: Simd>(number: Part<S>, factor: Part<S>) -> Part<S> {
        let limit = number.splat(Self::PRIOR_LIMIT);
        Self::round((number.bits_to_float() * factor).min(limit).max(-limit))
    }

    #[inline(always)]
    fn either<S: Simd, const N: usize>(pairs: [[Part<S>; 2]; N]) -> [Part<S>; N] {
        let mut least = [pairs[0][0]; N];
        for k in 0..N {
            least[k] = pairs[k][0].min_as::<i32>(pairs[k][1]);
        }
        least
    }
}
