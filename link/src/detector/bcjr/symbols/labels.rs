//! Between a symbol's bits and its labels, in the probability domain.

use crate::detector::floor::{TINY, append_bit, bit_weights};
use crate::simd::{Lanes, Simd, Vector};

/// Each label's prior probability, scaled so that the largest is `largest`.
#[inline(always)]
pub(super) fn weights<S: Simd>(simd: S, largest: Vector<S>, priors: &[Lanes], out: &mut [Lanes]) {
    out[0] = Lanes::splat(1.0);
    for place in 0..priors.len() {
        append_bit(simd, out, 1 << place, bit_weights(simd.load(&priors[place])));
    }
    for weight in out {
        *weight = (simd.load(weight) * largest).lanes();
    }
}

/// Each bit's LLR from the labels' `evidence`, which is used up. The bits before it in the label
/// have the first priors, and those after it the second.
#[inline(always)]
pub(super) fn llrs<S: Simd>(
    simd: S,
    evidence: &mut [Lanes],
    [earlier, later]: [&[Lanes]; 2],
    spare: &mut [Lanes],
    llrs: &mut [Lanes],
) {
    let bits = llrs.len();
    for place in 0..bits {
        let count = 1 << (bits - place);
        spare[..count].copy_from_slice(&evidence[..count]);
        for last in (place + 1..bits).rev() {
            let weights = bit_weights(simd.load(&later[last]));
            for label in 0..1 << (last - place) {
                spare[label] = mean(simd, weights, [&spare[2 * label], &spare[2 * label + 1]]);
            }
        }
        llrs[place] = (simd.load(&spare[0]).ln() - simd.load(&spare[1]).ln()).lanes();
        if count > 2 {
            let (weights, half) = (bit_weights(simd.load(&earlier[place])), count / 2);
            for label in 0..half {
                evidence[label] = mean(simd, weights, [&evidence[label], &evidence[label + half]]);
            }
        }
    }
}

#[inline(always)]
fn mean<S: Simd>(simd: S, weights: [Vector<S>; 2], values: [&Lanes; 2]) -> Lanes {
    let of_one = weights[1].mul_add(simd.load(values[1]), simd.splat(TINY));
    weights[0].mul_add(simd.load(values[0]), of_one).lanes()
}
