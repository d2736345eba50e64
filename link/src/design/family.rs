//! EXIT matching for a receiver whose decoder keeps its messages through a number of rounds.
//!
//! As in section V-B, the decoder's input is taken for that of Rayleigh fading with known gains,
//! which carries as much information as the estimator's output.

use super::{DecoderFamily, RisingCurve};
use crate::code::ldpc::{Ensemble, IterationBudget, LlrDensity, Subchannel, designed_degrees};
use crate::numeric::highest_where;
use crate::theory::noise_density;

/// How far under an open tunnel's rate the rounds are expected to hold a code at most, and how far
/// above it interpolation may have hidden a rate.
const BELOW: f64 = 0.1;
const ABOVE: f64 = 0.02;
const PRECISION: f64 = 5e-4;

/// The codes that fadelab builds at one length, under one budget. Their courses come from density
/// evolution, so they are those of endless codes with the same degrees, and without an extension.
#[derive(Clone, Debug)]
pub struct CodeFamily {
    length: usize,
    budget: IterationBudget,
    /// Es/N0 in dB against the information of Rayleigh fading.
    esn0_db: RisingCurve,
    tunnels: DecoderFamily,
}

impl CodeFamily {
    /// For rates up to `most_rate`, and a `length` of at least 1000. This takes a few seconds.
    pub fn new(length: usize, budget: IterationBudget, most_rate: f64) -> Self {
        let point = |db: i32| (rayleigh(db.into()).capacity(), f64::from(db));
        let esn0_db = RisingCurve::fit((-30..=30).map(point));
        let (length, tunnels) = (length.max(1000), DecoderFamily::new(&[]));
        let mut family = Self { length, budget, esn0_db, tunnels };
        let rates = (1..=19).map(|step| f64::from(step) / 20.0);
        let rates = rates.take_while(|&rate| rate < most_rate.max(0.0) + 0.1);
        let members: Vec<_> = rates.map(|rate| (rate, family.exit_function(rate))).collect();
        family.tunnels = DecoderFamily::new(&members);
        family
    }

    /// The inputs at which an EXIT function is worth finding. It jumps to 1 a little above the rate.
    pub fn inputs_for(rate: f64) -> Vec<f64> {
        let below = [0.0, 0.2, 0.4, 0.55, 0.7, 0.8, 0.9].map(|share| share * rate);
        let step = 0.02 * (rate * (1.0 - rate)).sqrt();
        let above = (0..=10).chain([12, 15, 20, 30]).map(|steps| rate + f64::from(steps) * step);
        let all = below.into_iter().chain(above).map(|input| (input * 1e4).round() / 1e4);
        all.filter(|&input| input < 1.0).chain([1.0]).collect()
    }

    /// The decoders' EXIT functions after all the iterations of all rounds. Matching with them is
    /// quick, but does not ask whether the rounds are enough to pass the tunnel.
    pub fn tunnels(&self) -> &DecoderFamily {
        &self.tunnels
    }

    /// The highest rate that decodes within the rounds, if the estimator's EXIT function is lowered
    /// by `tunnel`.
    pub fn highest_rate(&self, estimator: &dyn Fn(f64) -> f64, tunnel: f64) -> f64 {
        let open = self.tunnels.highest_rate(estimator, tunnel);
        let priors = (0..=16).map(|step| f64::from(step * step) / 256.0);
        let stages = priors.map(|prior| (prior, self.input(estimator(prior) - tunnel)));
        let channel = Subchannel::iterated(stages.collect()).expect("the priors rise from 0");
        let decodes = |rate| self.ensemble(open, rate).decodes_within(&channel, self.budget);
        highest_where((open - BELOW).max(0.0), open + ABOVE, PRECISION, decodes).min(0.99)
    }

    fn exit_function(&self, rate: f64) -> RisingCurve {
        let ensemble = self.ensemble(rate, rate);
        let point = |input| (input, ensemble.output_information(self.input(input), self.budget));
        RisingCurve::fit(Self::inputs_for(rate).into_iter().map(point))
    }

    /// With the degrees of the code whose rate is the nearest hundredth to `near`.
    fn ensemble(&self, near: f64, rate: f64) -> Ensemble {
        let hundredths = (100.0 * near).round().clamp(5.0, 95.0) as usize;
        let degrees = designed_degrees(self.length, self.length * hundredths / 100, None);
        Ensemble::new(&degrees, rate)
    }

    fn input(&self, information: f64) -> LlrDensity {
        rayleigh(self.esn0_db.at(information))
    }
}

fn rayleigh(esn0_db: f64) -> LlrDensity {
    LlrDensity::rayleigh(1.0 / noise_density(esn0_db))
}
