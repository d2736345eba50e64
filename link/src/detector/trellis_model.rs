//! The receivers that run BCJR over the labels of any constellation.

use num_complex::Complex64;

use super::bcjr::{Bcjr, SymbolTrellis};
use super::layout::Layout;
use super::{Detector, ReceiverModel, forgetting_time};
use crate::Invalid;
use crate::channel::{Channel, FiniteState, MarkovState, Memory, PhaseNoise, Samples, States};
use crate::modulation::Constellation;
use crate::simd::InstructionSet;
use crate::theory::noise_density;

/// The most states times labels.
const MAX_BRANCHES: usize = 1 << 18;
/// An error event that is longer than so many times the taps is too rare to count.
const MEMORY_PER_TAP: usize = 32;

#[derive(Debug)]
pub(crate) struct TrellisModel {
    assumed: Assumed,
    /// Whether `assumed` is the channel itself.
    is_exact: bool,
    cost: u64,
}

#[derive(Debug)]
enum Assumed {
    /// It has a chain of gains, or taps.
    Channel(Channel),
    Phases {
        noise: PhaseNoise,
        count: usize,
    },
}

impl TrellisModel {
    pub fn of_channel(
        constellation: &Constellation,
        assumed: Channel,
        is_exact: bool,
    ) -> Result<Self, Invalid> {
        let labels = constellation.points().len();
        let states = match assumed.0.memory() {
            Memory::None(Samples::Unfaded) => {
                let only = MarkovState { gain: 1.0.into(), noise_scale: 1.0, next: vec![1.0] };
                return Self::of_channel(constellation, Channel::markov(&[only])?, is_exact);
            }
            Memory::Finite(FiniteState { states: States::Axes { points }, .. }) => {
                points.len().pow(2)
            }
            Memory::Finite(FiniteState { states: States::Gains { gains, .. }, .. }) => gains.len(),
            Memory::Isi { taps } => isi_states(labels, taps.len())?,
            Memory::Continuous => return Err(Invalid::new("", super::NEEDS_STATES)),
            Memory::None(_) | Memory::Finite(_) => {
                return Err(Invalid::new("", super::NEEDS_GAINS));
            }
        };
        Self::new(constellation, states, Assumed::Channel(assumed), is_exact)
    }

    pub fn of_phases(
        constellation: &Constellation,
        step_degrees: f64,
        phases: u32,
    ) -> Result<Self, Invalid> {
        let noise = PhaseNoise::new(step_degrees)?;
        let count = Invalid::unless_in("phases", phases, 2..=Channel::MAX_STATES as u32)? as usize;
        Self::new(constellation, count, Assumed::Phases { noise, count }, false)
    }

    fn new(
        constellation: &Constellation,
        states: usize,
        assumed: Assumed,
        is_exact: bool,
    ) -> Result<Self, Invalid> {
        let labels = constellation.points().len();
        if states * labels > MAX_BRANCHES {
            let problem = format!(
                "has {states} states, which with {labels} points make {} branches. The most is \
                 {MAX_BRANCHES}",
                states * labels
            );
            return Err(Invalid::new("", problem));
        }
        Ok(Self { cost: assumed.trellis(constellation, 1.0).cost(), assumed, is_exact })
    }

    /// Refuses a channel whose samples a trellis of taps, or else one of gains, cannot read.
    pub fn check_pair(channel: &Channel, assumes_isi: bool) -> Result<(), Invalid> {
        match (assumes_isi, channel.has_isi()) {
            (true, true) => Ok(()),
            (true, false) => Err(Invalid::new("", "can be `isi` only on an `isi` channel")),
            (false, _) => super::check_hidden_gains(channel),
        }
    }

    fn taps(&self) -> Option<&[f64]> {
        match &self.assumed {
            Assumed::Channel(channel) => channel.0.memory().taps(),
            Assumed::Phases { .. } => None,
        }
    }
}

fn isi_states(labels: usize, taps: usize) -> Result<usize, Invalid> {
    let most = 1 + Channel::MAX_STATES.ilog2() / labels.ilog2();
    if taps <= most as usize {
        return Ok(labels.pow(taps as u32 - 1));
    }
    let problem = format!(
        "has {taps} entries, but with {labels} points the most is {most}. A trellis can have {} \
         states",
        Channel::MAX_STATES
    );
    Err(Invalid::new("isi.taps", problem))
}

impl Assumed {
    fn trellis(&self, constellation: &Constellation, n0: f64) -> SymbolTrellis {
        match self {
            &Self::Phases { noise, count } => {
                SymbolTrellis::of_phases(constellation, count, noise.step, n0)
            }
            Self::Channel(channel) => match channel.0.memory() {
                Memory::Finite(model) => SymbolTrellis::of_chain(constellation, model, n0),
                Memory::Isi { taps } => SymbolTrellis::of_taps(constellation, taps, n0),
                Memory::None(_) | Memory::Continuous => unreachable!("`of_channel` refuses it"),
            },
        }
    }
}

impl ReceiverModel for TrellisModel {
    fn check(&self, _: &Constellation, channel: &Channel) -> Result<(), Invalid> {
        Self::check_pair(channel, self.taps().is_some())
    }

    fn detector(&self, points: &Constellation, db: f64, set: InstructionSet) -> Box<dyn Detector> {
        Box::new(match self.taps() {
            Some(taps) => Bcjr::of_taps(points, taps, noise_density(db), set),
            None => Bcjr::of_symbols(self.assumed.trellis(points, noise_density(db)), set),
        })
    }

    fn is_exact(&self) -> bool {
        self.is_exact
    }

    fn has_statistics_of(&self, channel: &Channel) -> bool {
        match self.assumed {
            Assumed::Channel(_) => self.is_exact,
            Assumed::Phases { noise, .. } => channel.0.phase_step() == Some(noise.step),
        }
    }

    fn hides_turn(&self, turn: Complex64) -> bool {
        match &self.assumed {
            Assumed::Channel(channel) => channel.hides_turn(turn),
            Assumed::Phases { .. } => true,
        }
    }

    fn memory(&self) -> Option<usize> {
        match (&self.assumed, self.taps()) {
            (_, Some(taps)) => Some(MEMORY_PER_TAP * taps.len()),
            (Assumed::Channel(channel), None) => channel.memory(),
            (Assumed::Phases { noise, .. }, None) => forgetting_time(noise.alpha()),
        }
    }

    fn cost(&self) -> u64 {
        self.cost
    }

    fn frames_in_parallel(&self, frame_length: usize) -> usize {
        Layout::frames_in_parallel(frame_length)
    }
}
