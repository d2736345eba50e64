//! A channel that the receiver takes for another.

use super::continuous::Fading;
use super::{Chain, Channel, Model, Samples, Spell, Transmission};
use crate::Invalid;
use crate::estimator::Trellis;
use crate::theory::rayleigh_capacity;

/// What the symbols really pass through, when the receiver has a model of its own.
#[derive(Clone, Debug)]
pub struct TrueChannel(Kind);

#[derive(Clone, Debug)]
enum Kind {
    Finite(Channel),
    Continuous(Fading),
}

impl From<Channel> for TrueChannel {
    fn from(channel: Channel) -> Self {
        Self(Kind::Finite(channel))
    }
}

impl TrueChannel {
    /// Unquantised Gauss-Markov fading with amplitude correlation `alpha`, and a mean power of 1.
    pub fn gauss_markov(alpha: f64) -> Result<Self, Invalid> {
        Ok(Self(Kind::Continuous(Fading::gauss_markov(alpha)?)))
    }

    /// Clarke's fading, with a mean power of 1. Gains t symbols apart have the correlation
    /// J0(2 pi `doppler` t).
    pub fn clarke(doppler: f64) -> Result<Self, Invalid> {
        Ok(Self(Kind::Continuous(Fading::clarke(doppler)?)))
    }
}

#[derive(Debug)]
pub(super) struct Mismatch {
    truth: Kind,
    model: Channel,
}

impl Mismatch {
    pub fn new(TrueChannel(truth): TrueChannel, model: Channel) -> Result<Self, Invalid> {
        let delivered = match &truth {
            Kind::Finite(channel) => channel.0.samples(),
            Kind::Continuous(_) => Samples::Complex,
        };
        let problem = match (delivered, model.0.samples()) {
            (Samples::Complex, Samples::Complex | Samples::Real)
            | (Samples::Bits, Samples::Bits) => return Ok(Self { truth, model }),
            (Samples::Complex, _) => "must be `gauss_markov`, `markov` or `awgn` on this channel",
            (Samples::Bits, _) => "must be `gilbert_elliott`, since the channel delivers bits",
            (Samples::Real | Samples::Matched, _) => {
                "cannot differ from a channel whose gains the receiver knows. Write the channel \
                 as `markov` or `gauss_markov`"
            }
        };
        Err(Invalid::new("", problem))
    }
}

impl Model for Mismatch {
    fn transmit(&self, frame: Transmission<'_>) {
        match &self.truth {
            Kind::Finite(channel) => channel.0.transmit(frame),
            Kind::Continuous(fading) => fading.transmit(frame),
        }
    }

    fn chain(&self) -> Option<&Chain> {
        self.model.0.chain()
    }

    fn trellis(&self, n0: f64) -> Option<Trellis> {
        self.model.0.trellis(n0)
    }

    fn known_state_capacity(&self, n0: f64) -> f64 {
        match &self.truth {
            Kind::Finite(channel) => channel.0.known_state_capacity(n0),
            Kind::Continuous(_) => rayleigh_capacity(1.0 / n0),
        }
    }

    fn mean_power(&self) -> f64 {
        match &self.truth {
            Kind::Finite(channel) => channel.mean_power(),
            Kind::Continuous(_) => 1.0,
        }
    }

    fn spells(&self) -> &[Spell] {
        match &self.truth {
            Kind::Finite(channel) => channel.spells(),
            Kind::Continuous(_) => &[],
        }
    }

    fn samples(&self) -> Samples {
        if self.model.0.samples() == Samples::Bits { Samples::Bits } else { Samples::Complex }
    }

    fn is_mismatched(&self) -> bool {
        true
    }

    fn transitions(&self) -> Option<ndarray::Array2<f64>> {
        self.model.transitions()
    }
}
