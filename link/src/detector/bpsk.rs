//! The receiver of BPSK that takes the samples to come from a given channel.

use super::bcjr::Bcjr;
use super::memoryless::Memoryless;
use super::{Detector, ReceiverModel};
use crate::Invalid;
use crate::channel::{Channel, Memory, Samples};
use crate::modulation::Constellation;
use crate::simd::InstructionSet;
use crate::theory::noise_density;

#[derive(Debug)]
pub(crate) struct BpskModel {
    pub assumed: Channel,
    /// Whether `assumed` is the channel itself.
    pub is_exact: bool,
}

impl ReceiverModel for BpskModel {
    fn check(&self, constellation: &Constellation, channel: &Channel) -> Result<(), Invalid> {
        let (actual, assumed) = (channel.0.memory(), self.assumed.0.memory());
        let takes_flips =
            assumed.delivers_bits() && !matches!(assumed, Memory::None(Samples::Erased));
        let problem = match (actual, assumed) {
            _ if !constellation.is_bpsk() => "has a detector only for BPSK",
            (_, Memory::Continuous) if self.is_exact => {
                "is missing: the channel has no states for the receiver to track"
            }
            (_, Memory::Continuous) => {
                "must have states: use `gauss_markov` with `quantizer_levels`"
            }
            _ if self.is_exact => return Ok(()),
            (Memory::None(Samples::Erased), _) => "cannot differ from an erasure channel",
            (Memory::None(Samples::Unfaded | Samples::Faded { .. }), _)
                if !channel.hides_a_model() =>
            {
                "cannot differ from a channel whose gains the receiver knows. Write the channel \
                 as `markov` or `gauss_markov`"
            }
            _ if actual.delivers_bits() && takes_flips => return Ok(()),
            _ if actual.delivers_bits() => {
                "must be `gilbert_elliott`, since the channel delivers bits. Without memory, \
                 that is `bsc`"
            }
            _ if assumed.delivers_bits()
                || matches!(assumed, Memory::None(Samples::Faded { .. })) =>
            {
                "must be `gauss_markov`, `markov` or `awgn` on this channel"
            }
            _ => return Ok(()),
        };
        Err(Invalid::new("", problem))
    }

    fn detector(&self, _: &Constellation, esn0_db: f64, set: InstructionSet) -> Box<dyn Detector> {
        let n0 = noise_density(esn0_db);
        match self.assumed.0.memory() {
            Memory::None(samples) => Box::new(Memoryless::new(samples, n0, set)),
            Memory::Finite(model) => Box::new(Bcjr::new(model, n0, set)),
            Memory::Continuous => unreachable!("`check` refuses a model without states"),
        }
    }

    fn is_exact(&self) -> bool {
        self.is_exact
    }

    fn memory(&self) -> Option<usize> {
        self.assumed.memory()
    }

    fn cost(&self) -> u64 {
        self.assumed.0.memory().finite().map_or(0, Bcjr::cost)
    }

    /// The same without memory, since batch sizes follow from it and belong to the engine version.
    fn frames_in_parallel(&self, frame_length: usize) -> usize {
        Bcjr::frames_in_parallel(frame_length)
    }
}
