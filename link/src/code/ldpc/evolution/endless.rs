//! The densities of a decoder's messages on an endless graph, one step after another.

use super::grid::{Grid, Masses, mixture};
use super::{Ensemble, nodes_per_edge, outputs};

/// The entropy of the checks' messages in one iteration. It follows the course of decoding more
/// closely than that of the bits' messages, whose shape changes with the degrees.
pub(super) struct Iteration {
    pub before: f64,
    pub after: f64,
    /// If one input of each check came from a bit of each degree.
    pub by_bit_degree: Vec<f64>,
    pub by_check_degree: Vec<f64>,
    /// If one input of each check were certain.
    pub with_one_known: f64,
    /// The iterations of the real receiver that it stands for.
    pub weight: f64,
}

pub(super) struct EndlessDecoder<'a> {
    ensemble: &'a Ensemble,
    grid: &'a Grid,
    /// The channel's LLRs, which the next [`Self::update_bits`] reads.
    pub received: Masses,
    /// What the bits of each degree send.
    of_bits: Vec<Masses>,
    pub from_bits: Masses,
    /// What the checks of each degree make of all their other inputs but one.
    partials: Vec<Masses>,
    partial: Masses,
    from_checks: Masses,
    /// Of the checks' messages.
    pub entropy: f64,
}

impl<'a> EndlessDecoder<'a> {
    pub fn new(ensemble: &'a Ensemble, grid: &'a Grid, received: Masses) -> Self {
        let of_bits = vec![received.clone(); ensemble.bits.len()];
        Self {
            from_bits: mixed(&of_bits, &ensemble.bits),
            from_checks: grid.collect([(0.0, 1.0)]),
            partials: Vec::new(),
            partial: Vec::new(),
            entropy: 1.0,
            ensemble,
            grid,
            received,
            of_bits,
        }
    }

    pub fn update_checks(&mut self) {
        let (grid, checks) = (self.grid, &self.ensemble.checks);
        let certain = grid.collect([(f64::INFINITY, 1.0)]);
        let less_one: Vec<_> = checks.iter().map(|&(degree, share)| (degree - 1, share)).collect();
        self.partials = outputs(&certain, &self.from_bits, &less_one, |a, b| grid.at_check(a, b));
        self.partial = mixed(&self.partials, checks);
        self.from_checks = grid.at_check(&self.partial, &self.from_bits);
        self.entropy = grid.entropy(&self.from_checks);
    }

    pub fn update_bits(&mut self) {
        self.of_bits = self.at_bits(&self.received);
        self.from_bits = mixed(&self.of_bits, &self.ensemble.bits);
    }

    /// Describes the latest [`Self::update_checks`], which started from the entropy `before`.
    pub fn iteration(&self, before: f64) -> Iteration {
        Iteration {
            before,
            after: self.entropy,
            by_bit_degree: self.grid.entropies_at_check(&self.of_bits, &self.partial),
            by_check_degree: self.grid.entropies_at_check(&self.partials, &self.from_bits),
            with_one_known: self.grid.entropy(&self.partial),
            weight: 1.0,
        }
    }

    /// What the checks tell the estimator, in bits per bit.
    pub fn extrinsic_information(&self) -> f64 {
        let nodes = self.ensemble.bits.iter().map(|&(degree, share)| share / f64::from(degree));
        let extrinsic = self.at_bits(&self.from_checks);
        1.0 - self.grid.entropy(&mixture(extrinsic.iter().zip(nodes)))
    }

    /// The error rate of the bits of the highest degrees, as many as carry data.
    pub fn data_ber(&self) -> f64 {
        let Ensemble { bits, checks } = self.ensemble;
        let mut left = (nodes_per_edge(bits) - nodes_per_edge(checks)).max(f64::EPSILON);
        let data = bits.iter().zip(&self.of_bits).rev().map(|(&(degree, share), masses)| {
            let nodes = left.min(share / f64::from(degree));
            left -= nodes;
            (masses, nodes)
        });
        self.grid.error_rate(&self.grid.at_bit(&mixture(data), &self.from_checks))
    }

    fn at_bits(&self, own: &Masses) -> Vec<Masses> {
        outputs(own, &self.from_checks, &self.ensemble.bits, |a, b| self.grid.at_bit(a, b))
    }
}

fn mixed(distributions: &[Masses], terms: &[(u32, f64)]) -> Masses {
    mixture(distributions.iter().zip(terms.iter().map(|term| term.1)))
}
