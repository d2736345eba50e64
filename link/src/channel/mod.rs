//! Channels: y = h x + w (eq. 1), with the gain h drawn from a Markov chain (eq. 2) or memoryless.

mod chain;
mod continuous;
mod gauss_markov;
mod gilbert_elliott;
mod markov;
mod medium;
mod memoryless;
mod mismatch;
mod quantizer;
mod walk;

use std::{fmt::Debug, sync::Arc};

pub(crate) use chain::Chain;
pub use chain::Spell;
pub use markov::MarkovState;
pub use medium::{Medium, Received};
pub use mismatch::TrueChannel;
use ndarray::Array2;

use crate::estimator::Trellis;
use crate::random::Stream;
use crate::theory::noise_density;
use crate::{InstructionSet, Invalid};

/// A binary-input channel, apart from its SNR.
#[derive(Clone, Debug)]
pub struct Channel(Arc<dyn Model>);

/// What each kind of channel provides.
trait Model: Debug + Send + Sync {
    /// Sends one frame.
    fn transmit(&self, transmission: Transmission<'_>);

    /// The chain of the state, or of each of its independent axes; `None` without memory.
    fn chain(&self) -> Option<&Chain>;

    /// What the estimator runs on; `None` without memory.
    fn trellis(&self, n0: f64) -> Option<Trellis>;

    fn known_state_capacity(&self, n0: f64) -> f64;

    fn mean_power(&self) -> f64;

    fn samples(&self) -> Samples {
        Samples::Complex
    }

    fn is_mismatched(&self) -> bool {
        false
    }

    fn spells(&self) -> &[Spell] {
        self.chain().map_or(&[], Chain::spells)
    }

    fn projective_diameter(&self) -> f64 {
        self.chain().map_or(0.0, Chain::projective_diameter)
    }

    /// The matrix P(next | state) over all states, a row per state.
    fn transitions(&self) -> Option<Array2<f64>> {
        self.chain().map(|chain| chain.transitions().clone())
    }
}

/// What a channel hands to the receiver.
#[derive(Clone, Copy, PartialEq)]
enum Samples {
    /// y itself.
    Complex,
    /// Re(y).
    Real,
    /// Re(h* y).
    Matched,
    /// Decisions, as ±1.
    Bits,
}

/// One frame on its way through a channel. The slices are equally long.
struct Transmission<'a> {
    bits: &'a [u8],
    n0: f64,
    set: InstructionSet,
    fading: Stream,
    noise: Stream,
    re: &'a mut [f32],
    im: &'a mut [f32],
    /// The LLRs of a receiver that is told the state.
    known_state_llrs: &'a mut [f32],
}

impl Transmission<'_> {
    /// Fills the samples with complex noise of variance N0.
    fn draw_noise(&mut self) {
        let deviation = (self.n0 / 2.0).sqrt() as f32;
        self.noise.fill_gaussian(self.set, deviation, self.re);
        self.noise.fill_gaussian(self.set, deviation, self.im);
    }
}

/// The symbol that carries a bit, times `amplitude`.
#[inline(always)]
pub(crate) fn signed(amplitude: f32, bit: u8) -> f32 {
    f32::from_bits(amplitude.to_bits() ^ u32::from(bit) << 31)
}

impl Channel {
    /// The most quantiser levels per real dimension.
    pub const MAX_QUANTIZER_LEVELS: u32 = 64;
    /// The most states of a chain that is given state by state.
    pub const MAX_STATES: usize = 1024;

    /// A gain of 1.
    pub fn awgn() -> Self {
        Self(Arc::new(memoryless::Awgn))
    }

    /// Independent complex Gaussian gains that the receiver knows.
    pub fn rayleigh() -> Self {
        Self(Arc::new(memoryless::Rayleigh))
    }

    /// Gauss-Markov fading with amplitude correlation `alpha`, each real dimension of the gain
    /// quantised by Lloyd-Max (section VII-A).
    pub fn gauss_markov(alpha: f64, quantizer_levels: u32) -> Result<Self, Invalid> {
        Ok(Self(Arc::new(gauss_markov::GaussMarkov::new(alpha, quantizer_levels)?)))
    }

    /// Any irreducible, aperiodic chain of gains.
    pub fn markov(states: &[MarkovState]) -> Result<Self, Invalid> {
        Ok(Self(Arc::new(markov::Markov::new(states)?)))
    }

    /// A binary symmetric channel whose error probability follows a two-state chain. It ignores the SNR.
    pub fn gilbert_elliott(
        good_to_bad: f64,
        bad_to_good: f64,
        good_error: f64,
        bad_error: f64,
    ) -> Result<Self, Invalid> {
        let (switches, errors) = ([good_to_bad, bad_to_good], [good_error, bad_error]);
        Ok(Self(Arc::new(gilbert_elliott::GilbertElliott::new(switches, errors)?)))
    }

    /// `truth`, with a receiver that takes it for `model`. The states, transitions and memory of
    /// the result are the model's.
    pub fn mismatched(truth: TrueChannel, model: Self) -> Result<Self, Invalid> {
        Ok(Self(Arc::new(mismatch::Mismatch::new(truth, model)?)))
    }

    /// Whether the receiver has a model of its own, so that its LLRs are not the true ones.
    pub fn is_mismatched(&self) -> bool {
        self.0.is_mismatched()
    }

    /// E|h|².
    pub fn mean_power(&self) -> f64 {
        self.0.mean_power()
    }

    /// The i.u.d. capacity for a receiver that is told the state, in bits per symbol.
    pub fn known_state_capacity(&self, esn0_db: f64) -> f64 {
        self.0.known_state_capacity(noise_density(esn0_db))
    }

    /// The matrix P(next | state), a row per state; `None` for a channel without memory.
    pub fn transitions(&self) -> Option<Array2<f64>> {
        self.0.transitions()
    }

    /// Whether the receiver has a hidden state to estimate.
    pub fn has_memory(&self) -> bool {
        self.0.chain().is_some()
    }

    /// The symbols after which the state is forgotten; `None` if that takes over a million.
    pub fn memory(&self) -> Option<usize> {
        self.0.chain().map_or(Some(0), Chain::mixing_time)
    }

    /// How the visits to each true state cluster, or to each level of an axis of `gauss_markov`.
    pub fn spells(&self) -> &[Spell] {
        self.0.spells()
    }

    /// About how many multiply-adds one estimator pass takes per symbol.
    pub fn estimator_cost(&self) -> u64 {
        self.trellis(1.0).map_or(0, |trellis| trellis.cost())
    }

    pub(crate) fn projective_diameter(&self) -> f64 {
        self.0.projective_diameter()
    }

    pub(crate) fn trellis(&self, n0: f64) -> Option<Trellis> {
        self.0.trellis(n0)
    }
}
