//! The trellis of any constellation. A step has a branch for each state and label.
//!
//! The recursions weigh each label by the product of its bits' priors. A step's evidence for each
//! label owes nothing to those priors, so a bit's LLR takes only those of its symbol's other bits.

mod axes;
mod labels;
mod mixing;
mod pass;
mod shift;
mod signals;

use std::f64::consts::TAU;

use num_complex::Complex64;

use self::axes::Axes;
use self::mixing::Mixing;
use self::pass::Pass;
use self::signals::Signals;
use super::recursion::{Backward, Forward, Recursion, Recursions, Room};
use crate::channel::{FiniteState, States};
use crate::modulation::Constellation;
use crate::simd::InstructionSet;

pub(crate) struct SymbolTrellis {
    labels: usize,
    /// The distribution of a frame's first state.
    start: Vec<f32>,
    branches: Branches,
}

enum Branches {
    /// The state is a gain with two independent axes.
    Axes(Axes, Mixing),
    /// The state is any gain.
    Gains(Signals, Mixing),
    /// The state is the last few labels.
    Shift(Signals),
}

impl SymbolTrellis {
    /// `model` has gains.
    pub fn of_chain(constellation: &Constellation, model: FiniteState<'_>, n0: f64) -> Self {
        let (points, stationary) = (constellation.widened(), model.chain.stationary());
        let matrix = model.chain.transitions();
        let (start, branches): (Vec<f64>, _) = match model.states {
            States::Axes { points: gains } => (
                stationary.iter().flat_map(|p| stationary.iter().map(move |q| p * q)).collect(),
                Branches::Axes(Axes::new(gains, &points, n0), Mixing::of_axes(matrix)),
            ),
            States::Gains { gains, noise_scales } => {
                let states = gains.iter().zip(noise_scales).map(|(&gain, it)| (gain, n0 * it));
                let signals = Signals::of_gains(states, &points);
                (stationary.to_vec(), Branches::Gains(signals, Mixing::dense(matrix)))
            }
            States::Flips { .. } => unreachable!("a channel that takes bits has no constellation"),
        };
        Self { labels: points.len(), start: start.iter().map(|&p| p as f32).collect(), branches }
    }

    /// Evenly spaced phases, with Gaussian steps of this standard deviation in radians.
    pub fn of_phases(constellation: &Constellation, phases: usize, step: f64, n0: f64) -> Self {
        let state = |index: usize| {
            let (sin, cos) = libm::sincos(TAU * index as f64 / phases as f64);
            (Complex64::new(cos, sin), n0)
        };
        let points = constellation.widened();
        let signals = Signals::of_gains((0..phases).map(state), &points);
        Self {
            labels: points.len(),
            start: vec![1.0 / phases as f32; phases],
            branches: Branches::Gains(signals, Mixing::circular(phases, step)),
        }
    }

    /// A frame starts as if label 0 had been sent before it.
    pub fn of_taps(constellation: &Constellation, taps: &[f64], n0: f64) -> Self {
        let (points, bits) = (constellation.widened(), constellation.bits_per_symbol());
        // The lowest digit of a branch is its newest label.
        let signal = |branch: usize| {
            let echo = |(delay, tap): (usize, &f64)| {
                tap * points[(branch >> (bits * delay)) % points.len()]
            };
            (taps.iter().enumerate().map(echo).sum(), n0)
        };
        let mut start = vec![0.0; 1 << (bits * (taps.len() - 1))];
        start[0] = 1.0;
        let signals = Signals::new((0..start.len() * points.len()).map(signal));
        Self { labels: points.len(), start, branches: Branches::Shift(signals) }
    }

    /// About how many multiply-adds a symbol takes at most, as for BPSK. Batch sizes follow from it,
    /// so it belongs to the engine version.
    pub fn cost(&self) -> u64 {
        let transition = match &self.branches {
            Branches::Axes(_, mixing) | Branches::Gains(_, mixing) => mixing.cost(self.start.len()),
            Branches::Shift(_) => 0,
        };
        let branches = self.start.len() * self.labels;
        (3 * transition + 8 * branches + 45 * self.likelihoods() + 30 * self.labels + 200) as u64
    }

    fn likelihoods(&self) -> usize {
        match &self.branches {
            Branches::Axes(axes, _) => axes.count(),
            Branches::Gains(signals, _) | Branches::Shift(signals) => signals.count(),
        }
    }
}

impl Recursions for SymbolTrellis {
    fn bits(&self) -> usize {
        self.labels.ilog2() as usize
    }

    fn start(&self) -> &[f32] {
        &self.start
    }

    /// A step has many likelihoods, so they are worked out again on the way back.
    fn room(&self) -> Room {
        Room {
            scratch: 3 * self.start.len() + 2 * self.labels,
            likelihoods: self.likelihoods(),
            kept_likelihoods: 0,
            shortest_block: if self.start.len() > 64 { 32 } else { 128 },
        }
    }

    fn forward(&self, set: InstructionSet, recursion: Recursion<'_>, forward: Forward<'_>) {
        set.run(Pass::forward(self, recursion, forward));
    }

    fn backward(&self, set: InstructionSet, recursion: Recursion<'_>, backward: Backward<'_>) {
        set.run(Pass::backward(self, recursion, backward));
    }
}
