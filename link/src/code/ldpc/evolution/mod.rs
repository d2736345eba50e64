//! Discretised density evolution (Richardson and Urbanke; Chung et al.): how sum-product decoding
//! with flooding goes on an endless, random graph.

mod budget;
mod convex;
mod density;
mod endless;
mod grid;
mod links;
mod multi_edge;
mod optimiser;
mod partition;
mod sparse_grid;
mod tuner;

pub use self::budget::IterationBudget;
pub use self::density::{LlrDensity, Subchannel};
use self::endless::{EndlessDecoder, Iteration};
use self::grid::{FINE, Grid, Masses};
pub(super) use self::links::Links;
pub use self::optimiser::Optimiser;
pub(super) use self::partition::{of_base_matrix, without_base_matrix};
pub use self::tuner::Tuner;
use super::DegreeDistribution;

/// The entropy of the bits' messages at which decoding has succeeded.
const DECODED: f64 = 1e-4;

/// An iteration that removes less than this share of the entropy is at a fixed point.
const STANDSTILL: f64 = 1e-6;

const THRESHOLD_ITERATIONS: usize = 3000;

/// Thresholds are sought from this deviation of the noise on.
pub(super) const LEAST_SIGMA: f64 = 0.25;

/// All graphs with given degrees.
#[derive(Clone, Debug)]
pub struct Ensemble {
    /// Rising degrees from 1 on, each with its share of the edges.
    bits: Vec<(u32, f64)>,
    checks: Vec<(u32, f64)>,
}

impl Ensemble {
    /// That of built codes: the checks' degrees are as equal as a `rate` from 0 to 0.99 lets them
    /// be.
    pub fn new(degrees: &DegreeDistribution, rate: f64) -> Self {
        Self::concentrated(edge_shares(degrees.normalised()), rate.clamp(0.0, 0.99))
    }

    /// From the number of nodes of each degree. Checks must have two bits or more.
    pub(super) fn of_counts(bits: &[(u32, usize)], checks: &[(u32, usize)]) -> Self {
        let shares = |counts: &[(u32, usize)]| {
            edge_shares(counts.iter().map(|&(degree, count)| (degree, count as f64)).collect())
        };
        Self { bits: shares(bits), checks: shares(checks) }
    }

    fn concentrated(bits: Vec<(u32, f64)>, rate: f64) -> Self {
        let mean = (1.0 / ((1.0 - rate) * nodes_per_edge(&bits))).max(2.0);
        let (degree, higher) = (mean as u32, mean.fract());
        Self { bits, checks: edge_shares(vec![(degree, 1.0 - higher), (degree + 1, higher)]) }
    }

    /// The flooding iterations that decoding takes, if it succeeds within `limit`.
    pub fn iterations(&self, channel: &Subchannel, limit: usize) -> Option<usize> {
        self.evolve(&FINE, channel, limit).map(|course| course.len())
    }

    /// The largest deviation of Gaussian noise on ±1 at which decoding succeeds, to about 2e-4.
    /// `None` if there is none above 0.25.
    pub fn awgn_threshold(&self) -> Option<f64> {
        let decodes = |sigma: f64| {
            // Errors must also die out once they are rare: the stability condition.
            let twos = self.bits.iter().find(|term| term.0 == 2).map_or(0.0, |term| term.1);
            let esn0 = 0.5 / (sigma * sigma);
            twos * self.fan_out() * libm::exp(-esn0) < 1.0
                && self.iterations(&LlrDensity::awgn(esn0).into(), THRESHOLD_ITERATIONS).is_some()
        };
        let (mut low, mut high) = (LEAST_SIGMA, 16.0);
        if !decodes(low) {
            return None;
        }
        while high - low > 1e-4 * low {
            let middle = f64::sqrt(low * high);
            *(if decodes(middle) { &mut low } else { &mut high }) = middle;
        }
        Some(low)
    }

    /// The course of a decoding that succeeds within `limit` iterations.
    fn evolve(&self, grid: &Grid, channel: &Subchannel, limit: usize) -> Option<Vec<Iteration>> {
        let mut decoder = EndlessDecoder::new(self, grid, channel.at(0.0));
        let mut course = Vec::new();
        while grid.entropy(&decoder.from_bits) >= DECODED {
            let before = decoder.entropy;
            decoder.update_checks();
            if course.len() == limit || decoder.entropy > before * (1.0 - STANDSTILL) {
                return None;
            }
            course.push(decoder.iteration(before));
            if channel.is_iterated() {
                decoder.received = channel.at(decoder.extrinsic_information());
            }
            decoder.update_bits();
        }
        Some(course)
    }

    /// The mean number of other edges at an edge's check.
    fn fan_out(&self) -> f64 {
        self.checks.iter().map(|&(degree, share)| f64::from(degree - 1) * share).sum()
    }
}

/// For each degree of `terms`: `own` combined with one `input` fewer than the degree.
fn outputs(
    own: &Masses,
    input: &Masses,
    terms: &[(u32, f64)],
    combine: impl Fn(&[f64], &[f64]) -> Masses,
) -> Vec<Masses> {
    let mut doublings = vec![input.clone()];
    let (mut output, mut reached) = (own.clone(), 1);
    let mut output_at = |degree: u32| {
        let missing = degree - std::mem::replace(&mut reached, degree);
        for place in 0..(u32::BITS - missing.leading_zeros()) as usize {
            if place == doublings.len() {
                doublings.push(combine(&doublings[place - 1], &doublings[place - 1]));
            }
            if missing >> place & 1 == 1 {
                output = combine(&output, &doublings[place]);
            }
        }
        output.clone()
    };
    terms.iter().map(|term| output_at(term.0)).collect()
}

/// From amounts of nodes.
fn edge_shares(mut terms: Vec<(u32, f64)>) -> Vec<(u32, f64)> {
    terms.retain(|term| term.0 > 0);
    let edges: f64 = terms.iter().map(|&(degree, nodes)| f64::from(degree) * nodes).sum();
    terms.into_iter().map(|(degree, nodes)| (degree, f64::from(degree) * nodes / edges)).collect()
}

fn nodes_per_edge(terms: &[(u32, f64)]) -> f64 {
    terms.iter().map(|&(degree, share)| share / f64::from(degree)).sum()
}
