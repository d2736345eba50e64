//! How a trellis decoder adds the probabilities of two paths.
//!
//! A path's cost is -ln of its probability, up to a constant.

use std::f32::consts::LOG2_E;

use crate::simd::{Part, Simd};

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

/// The cost that one of two paths is taken: -ln(e^-a + e^-b) to within 1e-6 if `EXACT`, and else
/// the lesser.
#[inline(always)]
pub(crate) fn either<S: Simd, const EXACT: bool>(a: Part<S>, b: Part<S>) -> Part<S> {
    if !EXACT {
        return a.min(b);
    }
    let odds = ((a - b).abs().min(a.splat(40.0)) * -LOG2_E).exp2();
    // -ln(1 + x) / x for x in 0..=1
    let ratio = odds.polynomial([
        -0.999_981_16,
        0.499_471_75,
        -0.328_241_88,
        0.225_896_97,
        -0.134_672_8,
        0.055_143_8,
        -0.010_764_075,
    ]);
    odds.mul_add(ratio, a.min(b))
}
