//! A channel as the BCJR detector sees it, in single precision.

use std::f64::consts::LOG2_E;

use ndarray::ArrayView2;
use num_complex::Complex64;

use super::dense::{Dense, GaussianState};
use super::kronecker::Kronecker;
use super::metric::FLOOR;
use crate::channel::{Chain, FiniteState, States};

/// The chain and the likelihoods of a channel at one SNR.
pub(crate) struct Trellis {
    /// P(next | state) of the chain or of one axis, a row per state.
    pub(super) forward: Vec<f32>,
    /// Its transpose.
    pub(super) backward: Vec<f32>,
    pub(super) stationary: Vec<f32>,
    pub(super) shape: Shape,
}

pub(super) enum Shape {
    Kronecker(Kronecker),
    Dense(Dense),
}

impl Trellis {
    pub fn of(model: FiniteState<'_>, n0: f64) -> Self {
        match model.states {
            States::Axes { points } => Self::kronecker(model.chain, points, n0),
            States::Gains { gains, noise_scales } => {
                let variances = noise_scales.iter().map(|scale| n0 * scale);
                Self::gaussian(model.chain, gains.iter().copied().zip(variances))
            }
            States::Flips { errors } => Self::binary(model.chain, errors),
        }
    }

    /// A gain whose two axes each follow `axis` over `points`, which are symmetric about 0.
    fn kronecker(axis: &Chain, points: &[f64], n0: f64) -> Self {
        let distribution = axis.stationary();
        let scale = (LOG2_E / n0).sqrt();
        let points = points.iter().map(|point| (point * scale) as f32).collect();
        Self {
            stationary: distribution
                .iter()
                .flat_map(|p| distribution.iter().map(move |q| (p * q) as f32))
                .collect(),
            ..Self::new(axis, Shape::Kronecker(Kronecker { points, scale: scale as f32 }))
        }
    }

    /// States with a gain and a noise variance each.
    fn gaussian(chain: &Chain, states: impl Iterator<Item = (Complex64, f64)>) -> Self {
        let states = states.map(|(gain, variance)| GaussianState {
            re: gain.re as f32,
            im: gain.im as f32,
            sharpness: (LOG2_E / variance) as f32,
            log2_variance: libm::log2(variance) as f32,
        });
        Self::new(chain, Shape::Dense(Dense::Gaussian(states.collect())))
    }

    /// States with a probability each of flipping the bit.
    fn binary(chain: &Chain, errors: &[f64]) -> Self {
        let distributions = errors.iter().map(|&p| [1.0 - p, p].map(|p| (p as f32).max(FLOOR)));
        Self::new(chain, Shape::Dense(Dense::Binary(distributions.collect())))
    }

    fn new(chain: &Chain, shape: Shape) -> Self {
        // Denormal operands are slow, and these are far under the floor of the state's
        // distribution.
        let narrow = |matrix: ArrayView2<'_, f64>| {
            matrix.iter().map(|&p| if p < 1e-30 { 0.0 } else { p as f32 }).collect()
        };
        Self {
            forward: narrow(chain.transitions().view()),
            backward: narrow(chain.transitions().t()),
            stationary: chain.stationary().iter().map(|&p| p as f32).collect(),
            shape,
        }
    }

    pub(super) fn states(&self) -> usize {
        self.stationary.len()
    }

    /// How many likelihoods a sample has.
    pub(super) fn likelihoods(&self) -> usize {
        match &self.shape {
            Shape::Kronecker(Kronecker { points, .. }) => 2 * points.len(),
            Shape::Dense(_) => 2 * self.states(),
        }
    }

    /// About how many multiply-adds a symbol takes: two forward recursions and a backward one.
    pub fn cost(&self) -> u64 {
        let transition = match &self.shape {
            Shape::Kronecker(Kronecker { points, .. }) => 2 * points.len() * self.states(),
            Shape::Dense(_) => self.states() * self.states(),
        };
        (3 * transition + 18 * self.states() + 30 * self.likelihoods() + 100) as u64
    }
}
