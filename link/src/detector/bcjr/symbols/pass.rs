//! A recursion over one block of a [`SymbolTrellis`], in either direction (eqs. 9-11).

use super::{Branches, SymbolTrellis, labels, shift};
use crate::detector::bcjr::recursion::{Backward, Forward, Recursion};
use crate::detector::floor::FLOOR;
use crate::simd::{Kernel, Lanes, Simd};

/// Both directions are one kernel, which halves the time to build it.
pub(super) struct Pass<'a, 'b> {
    trellis: &'a SymbolTrellis,
    recursion: Recursion<'b>,
    is_forward: bool,
    /// Room for the distributions before the wanted steps, on the way forward.
    to_keep: &'a mut [Lanes],
    /// Those distributions, on the way back.
    kept: &'a [Lanes],
    llrs: &'a mut [Lanes],
}

impl<'a, 'b> Pass<'a, 'b> {
    pub fn forward(trellis: &'a SymbolTrellis, recursion: Recursion<'b>, it: Forward<'a>) -> Self {
        Self { trellis, recursion, is_forward: true, to_keep: it.alphas, kept: &[], llrs: &mut [] }
    }

    pub fn backward(
        trellis: &'a SymbolTrellis,
        recursion: Recursion<'b>,
        Backward { alphas, llrs }: Backward<'a>,
    ) -> Self {
        Self { trellis, recursion, is_forward: false, to_keep: &mut [], kept: alphas, llrs }
    }
}

impl Kernel for Pass<'_, '_> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) {
        let Self { trellis, recursion, is_forward, to_keep, kept, llrs } = self;
        let Recursion { sequence, steps, distribution, workspace, .. } = recursion;
        let (states, bits) = (distribution.len(), trellis.labels.ilog2() as usize);
        let (likelihoods, branches) = (&mut workspace.likelihoods[..], &trellis.branches);
        let (by_label, rest) = workspace.scratch.split_at_mut(trellis.labels);
        let (by_state, spare) = rest.split_at_mut(states);
        let (mut to_keep, mut kept) =
            (to_keep.chunks_exact_mut(states), kept.rchunks_exact(states));
        let priors = if is_forward { sequence.past } else { sequence.future };

        for turn in 0..steps.len() {
            let step = if is_forward { steps.start + turn } else { steps.end - 1 - turn };
            let (re, im) = (simd.load(&sequence.re[step]), simd.load(&sequence.im[step]));
            match branches {
                Branches::Axes(axes, _) => axes.likelihoods(simd, re, im, likelihoods, by_label),
                Branches::Gains(signals, _) | Branches::Shift(signals) => {
                    signals.likelihoods(simd, re, im, likelihoods);
                }
            }
            let own = step * bits..(step + 1) * bits;
            if sequence.wanted[step] {
                if let Some(alpha) = to_keep.next() {
                    alpha.copy_from_slice(distribution);
                }
                if let Some(alpha) = kept.next() {
                    let ends = [alpha, &*distribution];
                    evidence(simd, branches, likelihoods, ends, by_state, by_label);
                    let priors = [&sequence.own[0][own.clone()], &sequence.own[1][own.clone()]];
                    labels::llrs(simd, by_label, priors, spare, &mut llrs[own.clone()]);
                }
            }

            // Past a lane's end no label has any weight, which leaves every branch the floor.
            let (zero, one) = (simd.splat(0.0), simd.splat(1.0));
            let weight = simd.splat(step as f32).if_less(simd.load(&sequence.lengths), one, zero);
            labels::weights(simd, weight, &priors[own], by_label);
            let mixing = match branches {
                Branches::Axes(axes, mixing) => {
                    axes.weigh(simd, likelihoods, by_label, by_state);
                    mixing
                }
                Branches::Gains(signals, mixing) => {
                    signals.weigh(simd, likelihoods, by_label, by_state);
                    mixing
                }
                Branches::Shift(signals) => {
                    let step = shift::Step { signals, likelihoods, weights: by_label };
                    step.take(simd, is_forward, distribution, by_state);
                    rescale(simd, by_state, distribution);
                    continue;
                }
            };
            multiply(simd, by_state, distribution);
            mixing.step(simd, is_forward, by_state, spare);
            rescale(simd, by_state, distribution);
        }
    }
}

/// For each label, the likelihood of all samples if it was sent.
#[inline(always)]
fn evidence<S: Simd>(
    simd: S,
    branches: &Branches,
    likelihoods: &[Lanes],
    [alpha, beta]: [&[Lanes]; 2],
    states: &mut [Lanes],
    out: &mut [Lanes],
) {
    if let Branches::Shift(signals) = branches {
        return shift::evidence(simd, signals, likelihoods, alpha, beta, out);
    }
    states.copy_from_slice(alpha);
    multiply(simd, states, beta);
    match branches {
        Branches::Axes(axes, _) => axes.evidence(simd, likelihoods, states, out),
        Branches::Gains(signals, _) | Branches::Shift(signals) => {
            signals.evidence(simd, likelihoods, states, out);
        }
    }
}

#[inline(always)]
fn multiply<S: Simd>(simd: S, values: &mut [Lanes], factors: &[Lanes]) {
    for state in 0..values.len() {
        values[state] = (simd.load(&values[state]) * simd.load(&factors[state])).lanes();
    }
}

/// To a sum of 1, and onto the floor.
#[inline(always)]
fn rescale<S: Simd>(simd: S, values: &[Lanes], distribution: &mut [Lanes]) {
    let mut totals = [simd.splat(0.0); 2];
    for value in values {
        totals = [totals[1], totals[0] + simd.load(value)];
    }
    let scale = simd.splat(1.0) / (totals[0] + totals[1]);
    for state in 0..values.len() {
        distribution[state] = simd.load(&values[state]).mul_add(scale, simd.splat(FLOOR)).lanes();
    }
}
