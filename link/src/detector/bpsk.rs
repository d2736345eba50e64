//! The receiver of BPSK that takes the samples to come from a given channel.

use num_complex::Complex64;

use super::bcjr::Bcjr;
use super::memoryless::Memoryless;
use super::{Detector, KNOWN_GAINS, Layout, NEEDS_FLIPS, NEEDS_GAINS, NEEDS_STATES, ReceiverModel};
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
            (Memory::Isi { .. }, _) | (_, Memory::Isi { .. }) => "has no detector for `isi`",
            (_, Memory::Continuous) => NEEDS_STATES,
            _ if self.is_exact => return Ok(()),
            (Memory::None(Samples::Erased), _) => "cannot differ from an erasure channel",
            (Memory::None(Samples::Unfaded | Samples::Faded { .. }), _)
                if !channel.hides_a_model() =>
            {
                KNOWN_GAINS
            }
            _ if actual.delivers_bits() && takes_flips => return Ok(()),
            _ if actual.delivers_bits() => NEEDS_FLIPS,
            _ if assumed.delivers_bits()
                || matches!(assumed, Memory::None(Samples::Faded { .. })) =>
            {
                NEEDS_GAINS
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
            Memory::Continuous | Memory::Isi { .. } => unreachable!("`check` refuses it"),
        }
    }

    fn is_exact(&self) -> bool {
        self.is_exact
    }

    fn hides_turn(&self, turn: Complex64) -> bool {
        self.assumed.hides_turn(turn)
    }

    fn memory(&self) -> Option<usize> {
        self.assumed.memory()
    }

    fn cost(&self) -> u64 {
        self.assumed.0.memory().finite().map_or(0, Bcjr::cost)
    }

    /// The same without memory, since batch sizes follow from it and belong to the engine version.
    fn frames_in_parallel(&self, frame_length: usize) -> usize {
        Layout::frames_in_parallel(frame_length)
    }
}
