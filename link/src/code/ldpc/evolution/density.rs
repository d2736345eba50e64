//! What a decoder is given: the distribution of its LLRs.

use super::grid::{FINE, Grid, Masses, mixture};
use crate::code::ldpc::{CodeError, require};
use crate::numeric::normal_density;

/// The distribution of the true LLRs of a symmetric channel.
#[derive(Clone, Debug, PartialEq)]
pub struct LlrDensity(pub(super) Masses);

impl LlrDensity {
    /// From LLRs with their weights: a histogram's bins, or samples. Only sizes count, since a true
    /// LLR's size says how often its sign is wrong.
    pub fn new(llrs: &[(f64, f64)]) -> Result<Self, CodeError> {
        require!(llrs.iter().all(|(llr, _)| !llr.is_nan()), "an LLR is NaN");
        let total: f64 = llrs.iter().map(|(_, weight)| weight).sum();
        require!(
            total.is_normal() && llrs.iter().all(|(_, weight)| *weight >= 0.0),
            "the weights of a density must be finite, at least 0, and not all 0"
        );
        Ok(Self(FINE.collect(llrs.iter().copied())))
    }

    /// The AWGN channel at a positive, linear Es/N0.
    pub fn awgn(esn0: f64) -> Self {
        let (mean, deviation) = (4.0 * esn0, (8.0 * esn0).sqrt());
        let scores = (-240..=240).map(|index| f64::from(index) / 32.0);
        Self(FINE.collect(scores.map(|z| (mean + deviation * z, normal_density(z)))))
    }

    /// Rayleigh fading with known gains at a positive, linear Es/N0.
    pub fn rayleigh(esn0: f64) -> Self {
        const BINS: u32 = 400;
        // The LLR has a two-sided exponential density.
        let root = (1.0 + 1.0 / esn0).sqrt();
        let decays = [(root - 1.0) / 2.0, (root + 1.0) / 2.0];
        let beyond = |size: f64| decays.iter().map(|d| libm::exp(-d * size) / d).sum::<f64>();
        let width = (16.0 / decays[0]).min(25.0) / f64::from(BINS);
        let bins = (0..BINS).map(|bin| f64::from(bin) * width);
        let bins = bins.map(|low| (low + width / 2.0, beyond(low) - beyond(low + width)));
        Self(FINE.collect(bins.chain([(f64::INFINITY, beyond(f64::from(BINS) * width))])))
    }

    /// In bits per symbol.
    pub fn capacity(&self) -> f64 {
        1.0 - FINE.entropy(&self.0)
    }

    /// The mean of e^(-L / 2). A codeword of weight w beats the one sent with at most its w-th power.
    pub fn bhattacharyya(&self) -> f64 {
        FINE.points(&self.0).map(|(size, mass)| mass / libm::cosh(size / 2.0)).sum()
    }

    /// Each of two channels half of the time.
    pub(in crate::code::ldpc) fn blend(&self, other: &Self) -> Self {
        Self(mixture([(&self.0, 0.5), (&other.0, 0.5)]))
    }
}

/// The LLRs that one level's decoder gets. Under iterative estimation and decoding they improve
/// with what the decoder tells the estimator.
#[derive(Clone, Debug)]
pub struct Subchannel {
    /// By rising prior information.
    stages: Vec<(f64, Masses)>,
}

impl From<LlrDensity> for Subchannel {
    fn from(density: LlrDensity) -> Self {
        Self { stages: vec![(0.0, density.0)] }
    }
}

impl Subchannel {
    /// The density at each of some prior informations, which rise from 0 to at most 1. Between them
    /// it is interpolated, and beyond the last it stays.
    pub fn iterated(stages: Vec<(f64, LlrDensity)>) -> Result<Self, CodeError> {
        require!(
            stages.first().is_some_and(|stage| stage.0 == 0.0)
                && stages.windows(2).all(|pair| pair[0].0 < pair[1].0 && pair[1].0 <= 1.0),
            "the prior informations must start at 0 and rise to at most 1"
        );
        Ok(Self { stages: stages.into_iter().map(|(prior, density)| (prior, density.0)).collect() })
    }

    pub(super) fn is_iterated(&self) -> bool {
        self.stages.len() > 1
    }

    pub(super) fn at(&self, prior: f64) -> Masses {
        match self.stages.windows(2).find(|pair| prior < pair[1].0) {
            Some([(low, below), (high, above)]) => {
                let prior = prior.max(*low);
                mixture([(below, high - prior), (above, prior - low)])
            }
            _ => self.stages[self.stages.len() - 1].1.clone(),
        }
    }

    /// The same channel on another grid than the fine one.
    pub(super) fn on(&self, grid: &Grid) -> Self {
        self.map(|masses| grid.collect(FINE.points(masses)))
    }

    /// The mean over all priors: 1 less the area under the estimator's EXIT function.
    pub(super) fn entropy(&self, grid: &Grid) -> f64 {
        let priors = (0..16).map(|index| (f64::from(index) + 0.5) / 16.0);
        priors.map(|prior| grid.entropy(&self.at(prior))).sum::<f64>() / 16.0
    }

    /// With as many bits erased, or revealed, as give it this entropy.
    pub(super) fn with_entropy(&self, grid: &Grid, entropy: f64) -> Self {
        let own = self.entropy(grid);
        let (size, kept) = if entropy >= own {
            (0.0, (1.0 - entropy) / (1.0 - own))
        } else {
            (f64::INFINITY, entropy / own)
        };
        let extreme = grid.collect([(size, 1.0)]);
        self.map(|masses| mixture([(masses, kept), (&extreme, 1.0 - kept)]))
    }

    fn map(&self, change: impl Fn(&Masses) -> Masses) -> Self {
        Self {
            stages: self.stages.iter().map(|(prior, masses)| (*prior, change(masses))).collect(),
        }
    }
}
