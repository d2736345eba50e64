//! Detectors: samples and the bits' priors in, extrinsic LLRs out.

mod bcjr;
mod bpsk;
mod demapper;
mod floor;
mod layout;
mod lmmse;
mod memoryless;
mod trellis_model;

use std::fmt::Debug;

pub(crate) use bcjr::Bcjr;
pub(crate) use bpsk::BpskModel;
pub use demapper::Demapping;
pub(crate) use demapper::{Demapper, KnownGains};
pub(crate) use layout::Layout;
pub(crate) use lmmse::LmmseModel;
pub(crate) use memoryless::{Memoryless, known_state_llrs};
pub(crate) use trellis_model::TrellisModel;

use num_complex::Complex64;

use crate::Invalid;
use crate::channel::{Channel, Memory, Received};
use crate::modulation::Constellation;
use crate::simd::InstructionSet;

/// What a receiver takes the channel to be. It builds the [`Detector`].
pub trait ReceiverModel: Debug + Send + Sync {
    /// Refuses a constellation or a channel whose samples its detector cannot read.
    fn check(&self, constellation: &Constellation, channel: &Channel) -> Result<(), Invalid>;

    /// A detector for a constellation that [`Self::check`] has accepted. `set` may change its
    /// speed, and no result.
    fn detector(
        &self,
        constellation: &Constellation,
        esn0_db: f64,
        set: InstructionSet,
    ) -> Box<dyn Detector>;

    /// Whether its LLRs are the true ones, given all samples. Capacities and error exponents need
    /// that.
    fn is_exact(&self) -> bool {
        false
    }

    /// Whether it assumes the statistics that `channel` has. Its LLRs then give the true odds of
    /// what it has looked at, even if that is not all.
    fn has_statistics_of(&self, _channel: &Channel) -> bool {
        self.is_exact()
    }

    /// Whether it takes the gains h and `turn` h for equally likely. `turn` has a size of 1.
    fn hides_turn(&self, _turn: Complex64) -> bool {
        false
    }

    /// The symbols after which a sample has no more effect on an LLR: 0 for a detector that takes
    /// each sample alone, and `None` for over a million.
    fn memory(&self) -> Option<usize>;

    /// About how many multiply-adds one pass takes per symbol.
    fn cost(&self) -> u64 {
        0
    }

    /// How many frames of this many symbols it works on at once. Fewer take just as long.
    fn frames_in_parallel(&self, _frame_length: usize) -> usize {
        1
    }
}

/// Computes each bit's extrinsic LLR from the samples and from what is known of the other bits.
///
/// A prior is an LLR: 0 for an unknown bit, and ±infinity for a known one. A frame's LLRs must not
/// depend on the frames beside it.
///
/// ```
/// use fadelab_link::{Channel, InstructionSet, Link, Received, Seed};
///
/// let link = Link::new(Channel::gauss_markov(0.99, 6)?)?;
/// let link = link.at(20.0, Seed::new(b"example"), InstructionSet::best())?;
/// let mut received = Received::default();
/// link.transmit(0, 4, &[0, 1, 1, 0], &mut received);
///
/// let mut detector = link.detector();
/// detector.observe(&received);
/// let mut llrs = [0.0; 4];
/// detector.detect(&[f32::INFINITY, 0.0, 0.0, 0.0], &mut llrs); // one pilot
/// assert!(llrs[1] < 0.0 && llrs[2] < 0.0 && llrs[3] > 0.0);
/// # Ok::<(), fadelab_link::Invalid>(())
/// ```
pub trait Detector: Send + Sync {
    /// Takes in the frames that the following passes are about.
    fn observe(&mut self, received: &Received);

    /// Fills in each bit's LLR, given all samples and the other bits' priors (eqs. 11, 13).
    ///
    /// # Panics
    /// It may, unless both slices have an entry for each bit of the observed frames.
    fn detect(&mut self, priors: &[f32], llrs: &mut [f32]);

    /// As [`Self::detect`], where only the LLRs at the `wanted` positions of each frame will be
    /// read. Those are the same as from `detect`, and the others may hold anything.
    ///
    /// # Panics
    /// It may, if a position lies outside a frame.
    fn detect_at(&mut self, priors: &[f32], wanted: &[u32], llrs: &mut [f32]) {
        let _ = wanted;
        self.detect(priors, llrs);
    }

    /// This detector, if it can tell earlier bits from later ones. Capacities need that.
    fn two_sided(&mut self) -> Option<&mut dyn TwoSidedDetector> {
        None
    }

    /// This detector, if it can tell a bit's own symbol from the others. Information measures need
    /// that to deal whole symbols at random.
    fn by_symbol(&mut self) -> Option<&mut dyn SymbolDetector> {
        None
    }
}

/// A [`Detector`] that can follow the chain rule of information.
pub trait TwoSidedDetector {
    /// As [`Detector::detect`], with one set of priors for earlier bits and one for later (eq. 23).
    fn detect_between(&mut self, past: &[f32], future: &[f32], llrs: &mut [f32]);
}

/// A [`Detector`] that takes other priors for a bit's own symbol than for the rest of the frame.
pub trait SymbolDetector {
    /// Each pair has the priors of the earlier bits and of the later ones. Both of `others` are the
    /// same, unless the detector is a [`TwoSidedDetector`] too.
    fn detect_apart(&mut self, others: [&[f32]; 2], own: [&[f32]; 2], llrs: &mut [f32]);
}

const NEEDS_STATES: &str =
    "must have states: use `gauss_markov` with `quantizer_levels`. Or else use `lmmse`";
const NEEDS_GAINS: &str = "must be `gauss_markov`, `markov` or `awgn` on this channel, or else \
                           `lmmse` or `phase_noise`";
const KNOWN_GAINS: &str = "cannot differ from a channel whose gains the receiver knows. Write the \
                           channel as `markov` or `gauss_markov`";
const NEEDS_FLIPS: &str =
    "must be `gilbert_elliott`, since the channel delivers bits. Without memory, that is `bsc`";

/// Refuses a channel that has no unknown gain for a model to track.
fn check_hidden_gains(channel: &Channel) -> Result<(), Invalid> {
    let problem = match channel.0.memory() {
        memory if memory.delivers_bits() => NEEDS_FLIPS,
        Memory::None(_) => KNOWN_GAINS,
        Memory::Isi { .. } => "must be `isi` on this channel",
        Memory::Finite(_) | Memory::Continuous => return Ok(()),
    };
    Err(Invalid::new("", problem))
}

/// The least power of two, up to 2^20, after which a correlation of `alpha` a step is under 1e-4.
fn forgetting_time(alpha: f64) -> Option<usize> {
    (0..=20).map(|doublings| 1 << doublings).find(|&steps| libm::pow(alpha, steps as f64) < 1e-4)
}
