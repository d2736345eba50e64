//! The trellis of intersymbol interference, whose state is a shift register of labels.
//!
//! A branch is a state followed by a label. Without its oldest label, it is the next state.

use super::signals::Signals;
use crate::detector::floor::{FLOOR, TINY};
use crate::simd::{Lanes, Simd};

pub(super) struct Step<'a> {
    pub signals: &'a Signals,
    pub likelihoods: &'a [Lanes],
    /// Of each label.
    pub weights: &'a [Lanes],
}

impl Step<'_> {
    /// Carries a distribution along the branches, or against them.
    #[inline(always)]
    pub fn take<S: Simd>(&self, simd: S, is_forward: bool, from: &[Lanes], to: &mut [Lanes]) {
        let (labels, states) = (self.weights.len(), from.len());
        let bits = labels.trailing_zeros();
        for state in 0..states {
            let mut sum = simd.splat(0.0);
            for label in 0..labels {
                let (branch, source) = if is_forward {
                    (label * states + state, (label * states + state) >> bits)
                } else {
                    (state * labels + label, (state * labels + label) & (states - 1))
                };
                let likelihood = &self.likelihoods[self.signals.of_branch[branch] as usize];
                let weight = simd.load(&self.weights[branch & (labels - 1)]);
                let metric = weight.mul_add(simd.load(likelihood), simd.splat(FLOOR));
                sum = metric.mul_add(simd.load(&from[source]), sum);
            }
            to[state] = sum.lanes();
        }
    }
}

/// Each label's likelihood, between the distributions before and after its step.
#[inline(always)]
pub(super) fn evidence<S: Simd>(
    simd: S,
    signals: &Signals,
    likelihoods: &[Lanes],
    alpha: &[Lanes],
    beta: &[Lanes],
    out: &mut [Lanes],
) {
    let (labels, states) = (out.len(), alpha.len());
    for first in (0..labels).step_by(2) {
        let mut sums = [simd.splat(TINY); 2];
        for state in 0..states {
            for k in 0..2 {
                let branch = state * labels + first + k;
                let ends = simd.load(&alpha[state]) * simd.load(&beta[branch & (states - 1)]);
                let likelihood = &likelihoods[signals.of_branch[branch] as usize];
                sums[k] = ends.mul_add(simd.load(likelihood), sums[k]);
            }
        }
        (out[first], out[first + 1]) = (sums[0].lanes(), sums[1].lanes());
    }
}
