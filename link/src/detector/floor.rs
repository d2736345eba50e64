//! Probabilities that are never 0 and never denormal.

use std::f32::consts::LOG2_E;

use crate::simd::{Lanes, Registers, Simd, Vector, powers_of_two};

/// No state or likelihood falls under this share of the largest. That keeps a wrong decision from
/// zeroing every state, and a product of two from being denormal.
pub(super) const FLOOR: f32 = 1.0 / (1u64 << FLOOR_BITS) as f32;
const FLOOR_BITS: u32 = 60;
/// Sums start from here, so that they are never denormal either.
pub(super) const TINY: f32 = FLOOR * FLOOR;

/// 2^x for x ≤ 0, and no less than the floor.
#[inline(always)]
pub(super) fn floored_power<S: Simd, R: Registers<S>>(x: Vector<S, R>) -> Vector<S, R> {
    floored_powers([x])[0]
}

#[inline(always)]
pub(super) fn floored_powers<S: Simd, R: Registers<S>, const N: usize>(
    mut xs: [Vector<S, R>; N],
) -> [Vector<S, R>; N] {
    for x in &mut xs {
        *x = x.max(x.splat(-(FLOOR_BITS as f32)));
    }
    powers_of_two(xs)
}

/// P(0) and P(1) of a bit with this LLR, scaled so that the larger is 1.
#[inline(always)]
pub(super) fn bit_weights<S: Simd>(llr: Vector<S>) -> [Vector<S>; 2] {
    let (zero, one, rarer) = (llr.splat(0.0), llr.splat(1.0), floored_power(llr.abs() * -LOG2_E));
    [llr.if_less(zero, rarer, one), llr.if_less(zero, one, rarer)]
}

/// Gives the first `count` of `labels` one more bit, as their lowest, which doubles them.
#[inline(always)]
pub(super) fn append_bit<S: Simd>(
    simd: S,
    labels: &mut [Lanes],
    count: usize,
    weights: [Vector<S>; 2],
) {
    for label in (0..count).rev() {
        let before = simd.load(&labels[label]);
        labels[2 * label] = (before * weights[0]).max(simd.splat(FLOOR)).lanes();
        labels[2 * label + 1] = (before * weights[1]).max(simd.splat(FLOOR)).lanes();
    }
}
