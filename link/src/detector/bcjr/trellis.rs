//! A channel as the BCJR detector of BPSK sees it, in single precision.

use std::f64::consts::LOG2_E;

use ndarray::{Array2, ArrayView2};
use num_complex::Complex64;

use super::dense::{DenseStates, GaussianState};
use super::kronecker::{Axis, ColumnPair, band};
use crate::channel::{Chain, FiniteState, States};
use crate::detector::floor::FLOOR;

/// An axis with more levels gets a narrower band and shorter blocks. Both can change the last bits
/// of an LLR, so the others go without. `Experiment::has_bits_of_engine` has the same number.
const FEW_LEVELS: usize = 8;

/// The chain and the likelihoods of a channel at one SNR.
pub(crate) struct Trellis {
    /// P(next | state) of the chain or of one axis, a row per state; and its transpose.
    pub(super) matrices: [Vec<f32>; 2],
    pub(super) stationary: Vec<f32>,
    pub(super) shape: Shape,
}

pub(super) enum Shape {
    /// With the band of each matrix.
    Kronecker {
        axis: Axis,
        bands: [Vec<ColumnPair>; 2],
    },
    Dense(DenseStates),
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
        let matrices = matrices(axis.transitions());
        // As in the unrolled metric, a jump under the floor adds less than every state gets anyway.
        let least = if distribution.len() > FEW_LEVELS { FLOOR } else { 0.0 };
        let bands = matrices.each_ref().map(|matrix| band(matrix, least));
        Self {
            matrices,
            stationary: distribution
                .iter()
                .flat_map(|p| distribution.iter().map(move |q| (p * q) as f32))
                .collect(),
            shape: Shape::Kronecker { axis: Axis { points, scale: scale as f32 }, bands },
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
        Self::dense(chain, DenseStates::Gaussian(states.collect()))
    }

    /// States with a probability each of flipping the bit.
    fn binary(chain: &Chain, errors: &[f64]) -> Self {
        let distributions = errors.iter().map(|&p| [1.0 - p, p].map(|p| (p as f32).max(FLOOR)));
        Self::dense(chain, DenseStates::Binary(distributions.collect()))
    }

    fn dense(chain: &Chain, states: DenseStates) -> Self {
        let stationary = chain.stationary().iter().map(|&p| p as f32).collect();
        Self { matrices: matrices(chain.transitions()), stationary, shape: Shape::Dense(states) }
    }

    pub(super) fn states(&self) -> usize {
        self.stationary.len()
    }

    /// How many likelihoods a sample has.
    pub(super) fn likelihoods(&self) -> usize {
        match &self.shape {
            Shape::Kronecker { axis, .. } => 2 * axis.points.len(),
            Shape::Dense(_) => 2 * self.states(),
        }
    }

    pub(super) fn shortest_block(&self) -> usize {
        match &self.shape {
            Shape::Kronecker { axis, .. } if axis.points.len() > FEW_LEVELS => 32,
            _ => 128,
        }
    }

    /// About how many multiply-adds a symbol takes at most: two forward recursions and a backward
    /// one. Batch sizes follow from it, so it belongs to the engine version.
    pub fn cost(&self) -> u64 {
        let transition = match &self.shape {
            Shape::Kronecker { axis, .. } => 2 * axis.points.len() * self.states(),
            Shape::Dense(_) => self.states() * self.states(),
        };
        (3 * transition + 18 * self.states() + 30 * self.likelihoods() + 100) as u64
    }
}

/// For the forward recursion and for the backward one.
pub(super) fn matrices(transitions: &Array2<f64>) -> [Vec<f32>; 2] {
    // Denormal operands are slow, and these are far under the floor of the state's distribution.
    let narrow = |matrix: ArrayView2<'_, f64>| {
        matrix.iter().map(|&p| if p < 1e-30 { 0.0 } else { p as f32 }).collect()
    };
    [transitions.view(), transitions.t()].map(narrow)
}
