//! How a trellis decoder adds the probabilities of two paths.
//!
//! A path's cost is -ln of its probability, up to a constant.

use std::f32::consts::LOG2_E;

use crate::simd::{Part, Simd, polynomials, powers_of_two};

/// How a trellis decoder joins two paths.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum MapRule {
    /// Keeps the likelier one. That gives the likeliest word, and LLRs that are too sure.
    MaxLog,
    /// Adds their probabilities. That gives each bit's true LLR.
    LogMap,
}

impl MapRule {
    /// See [`Codec::llr_scales`](crate::Codec::llr_scales). The output was multiplied by `scale`.
    pub(crate) fn llr_scales(self, scale: f32) -> Vec<f32> {
        match self {
            Self::LogMap => vec![1.0 / scale],
            Self::MaxLog => (-24..=6).map(|step| libm::exp2f(step as f32 / 4.0) / scale).collect(),
        }
    }
}

/// The cost of a state that no path reaches. It is finite, so that differences are numbers.
pub(crate) const IMPOSSIBLE: f32 = 1e30;

pub(crate) fn check_scale(scale: f32) {
    assert!((1e-3..=1e3).contains(&scale), "scale is {scale}, but must be from 0.001 to 1000");
}

/// The cost that one of two paths is taken is -ln(e^-a + e^-b): the lesser, less ln(1 + odds). This
/// gives log2 of the worse path's odds.
#[inline(always)]
fn log_odds<S: Simd>(a: Part<S>, b: Part<S>) -> Part<S> {
    (a - b).abs().min(a.splat(40.0)) * -LOG2_E
}

/// -ln(1 + x) / x for x in 0..=1. With it, a cost is right to within 1e-6.
const RATIO: [f32; 7] = [
    -0.999_981_16,
    0.499_471_75,
    -0.328_241_88,
    0.225_896_97,
    -0.134_672_8,
    0.055_143_8,
    -0.010_764_075,
];

/// For each pair of paths, the cost that one of them is taken.
#[inline(always)]
pub(crate) fn either_exactly<S: Simd, const N: usize>(pairs: [[Part<S>; 2]; N]) -> [Part<S>; N] {
    let (mut costs, mut exponents) = ([pairs[0][0]; N], [pairs[0][0]; N]);
    for k in 0..N {
        let [a, b] = pairs[k];
        (costs[k], exponents[k]) = (a.min(b), log_odds(a, b));
    }
    let odds = powers_of_two(exponents);
    let ratios = polynomials(odds, RATIO);
    for k in 0..N {
        costs[k] = odds[k].mul_add(ratios[k], costs[k]);
    }
    costs
}

/// Each of `costs` becomes the cost that its path or that in `others` is taken. Unless `EXACT`,
/// that is the lesser. `others` is overwritten.
#[inline(always)]
pub(super) fn merge<S: Simd, const EXACT: bool>(
    simd: S,
    costs: &mut [S::f32s],
    others: &mut [S::f32s],
) {
    let others = &mut others[..costs.len()];
    for index in 0..costs.len() {
        let (a, b) = (simd.part(costs[index]), simd.part(others[index]));
        costs[index] = a.min(b).register();
        if EXACT {
            others[index] = log_odds(a, b).register();
        }
    }
    if EXACT {
        // Short loops let the processor overlap many of these chains.
        for other in &mut *others {
            *other = simd.part(*other).exp2().register();
        }
        for index in 0..costs.len() {
            let odds = simd.part(others[index]);
            costs[index] = odds.mul_add(odds.polynomial(RATIO), simd.part(costs[index])).register();
        }
    }
}
