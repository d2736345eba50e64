//! How fast a channel forgets, in Hilbert's metric (eqs. 25-27, 40).

use std::f64::consts::LN_2;

use crate::Channel;

/// The constants of Theorem 1 and Lemma 2.
#[derive(Clone, Copy, Debug)]
pub struct Contraction {
    diameter: f64,
}

impl Contraction {
    /// `None` where neither result applies: if a transition has probability 0, or without states.
    /// Both are about a receiver that knows the channel.
    pub fn of(channel: &Channel) -> Option<Self> {
        let diameter = channel.projective_diameter();
        (diameter.is_finite() && !channel.hides_a_model()).then_some(Self { diameter })
    }

    /// The largest distance (eq. 26) between two rows of the transition matrix.
    pub fn diameter(self) -> f64 {
        self.diameter
    }

    /// Birkhoff's coefficient tau (eq. 25).
    pub fn coefficient(self) -> f64 {
        libm::tanh(self.diameter / 4.0)
    }

    /// 1 - tau, which keeps its digits when tau rounds to 1.
    pub fn shortfall(self) -> f64 {
        2.0 / (1.0 + libm::exp(self.diameter / 2.0))
    }

    /// Theorem 1's bound on C - R for a rectangular interleaver of two levels or more, in bits.
    pub fn rectangular_bound(self, levels: u32) -> f64 {
        self.diameter / LN_2 * libm::pow(self.coefficient(), f64::from(levels) - 2.0)
    }

    /// Lemma 2's bound on C_k - R_k for a random level of this weight, in bits.
    pub fn random_bound(self, weight: f64) -> f64 {
        self.diameter / LN_2 * weight / (weight + self.shortfall() * (1.0 - weight))
    }
}
