//! Channels: symbols in, samples out. A channel knows nothing of its receiver.

mod binary;
mod chain;
mod continuous;
mod gauss_markov;
mod gilbert_elliott;
mod isi;
mod markov;
mod memoryless;
mod outage;
mod phase_noise;
mod process;
mod quantizer;
mod rice;
mod seeded;
mod symbols;
mod transmission;
mod walk;

use std::sync::Arc;

pub(crate) use chain::Chain;
pub use chain::Sojourn;
pub use markov::MarkovState;
use ndarray::Array2;
use num_complex::Complex64;
pub use outage::Outage;
pub(crate) use phase_noise::PhaseNoise;
pub use process::GainCorrelation;
pub(crate) use process::{FiniteState, Memory, Process, Samples, States};
use rice::Rice;
pub use seeded::{Received, SeededChannel};
pub use symbols::Delivery;
pub(crate) use transmission::Transmission;

use crate::Invalid;
use crate::modulation::{CapacityCurve, Constellation, Decoded};
use crate::theory::noise_density;

/// y = h x + w (eq. 1), apart from the SNR.
#[derive(Clone, Debug)]
pub struct Channel(pub(crate) Arc<dyn Process>);

impl Channel {
    /// The most quantiser levels per real dimension.
    pub const MAX_QUANTIZER_LEVELS: u32 = 64;
    /// The most states of a chain that is given state by state.
    pub const MAX_STATES: usize = 1024;
    /// The most taps of intersymbol interference.
    pub const MAX_TAPS: usize = 64;
    /// The most symbols for which a gain can hold.
    pub const MAX_BLOCK: u32 = 1 << 25;

    /// A gain of 1.
    pub fn awgn() -> Self {
        Self(Arc::new(memoryless::Awgn))
    }

    /// Independent complex Gaussian gains that the receiver knows.
    pub fn rayleigh() -> Self {
        Self(Arc::new(memoryless::BlockFading { size: Rice::new(0.0), block: 1 }))
    }

    /// As [`Self::rayleigh`], where a gain holds for `block` symbols. A frame starts with a new one.
    pub fn block_rayleigh(block: u32) -> Result<Self, Invalid> {
        Self::block_fading(0.0, block)
    }

    /// As [`Self::block_rayleigh`], with a fixed part that has `k_db` more power than the scattered
    /// part. The mean power is 1.
    pub fn rician(k_db: f64, block: u32) -> Result<Self, Invalid> {
        let k_db = Invalid::unless_in("k_db", k_db, -50.0..=50.0)?;
        Self::block_fading(libm::exp10(k_db / 10.0), block)
    }

    fn block_fading(k: f64, block: u32) -> Result<Self, Invalid> {
        let block = Invalid::unless_in("block", block, 1..=Self::MAX_BLOCK)? as usize;
        Ok(Self(Arc::new(memoryless::BlockFading { size: Rice::new(k), block })))
    }

    /// The binary symmetric channel. It ignores the SNR, and takes only BPSK.
    pub fn bsc(error: f64) -> Result<Self, Invalid> {
        let probability = Invalid::unless_in("error", error, 0.0..=1.0)?;
        Ok(Self(Arc::new(binary::Binary { probability, erases: false })))
    }

    /// The binary erasure channel. It ignores the SNR, and takes only BPSK.
    pub fn bec(erasure: f64) -> Result<Self, Invalid> {
        let probability = Invalid::unless_in("erasure", erasure, 0.0..=1.0)?;
        Ok(Self(Arc::new(binary::Binary { probability, erases: true })))
    }

    /// Gauss-Markov fading with amplitude correlation `alpha`, each real dimension of the gain
    /// quantised by Lloyd-Max (section VII-A).
    pub fn gauss_markov(alpha: f64, quantizer_levels: u32) -> Result<Self, Invalid> {
        Ok(Self(Arc::new(gauss_markov::GaussMarkov::new(alpha, quantizer_levels)?)))
    }

    /// Gauss-Markov fading with amplitude correlation `alpha`, a mean power of 1 and no states.
    pub fn unquantized_gauss_markov(alpha: f64) -> Result<Self, Invalid> {
        Ok(Self(Arc::new(continuous::Fading(GainCorrelation::GaussMarkov { alpha }.checked()?))))
    }

    /// Clarke's fading, with a mean power of 1. Gains t symbols apart have the correlation
    /// J0(2 pi `doppler` t).
    pub fn clarke(doppler: f64) -> Result<Self, Invalid> {
        Ok(Self(Arc::new(continuous::Fading(GainCorrelation::Clarke { doppler }.checked()?))))
    }

    /// Intersymbol interference, y\[t\] = Σ `taps`\[i\] x\[t - i\] + w\[t\]. Nothing is sent before or
    /// after a frame, and its samples go on until its last echo has ended.
    pub fn isi(taps: &[f64]) -> Result<Self, Invalid> {
        Ok(Self(Arc::new(isi::Isi::new(taps)?)))
    }

    /// Wiener phase noise, whose Gaussian steps have this standard deviation. A frame starts at a
    /// uniform phase.
    pub fn phase_noise(step_degrees: f64) -> Result<Self, Invalid> {
        Ok(Self(Arc::new(PhaseNoise::new(step_degrees)?)))
    }

    /// Any irreducible, aperiodic chain of gains.
    pub fn markov(states: &[MarkovState]) -> Result<Self, Invalid> {
        Ok(Self(Arc::new(markov::Markov::new(states)?)))
    }

    /// A binary symmetric channel whose error probability follows a two-state chain. It ignores
    /// the SNR, and takes only BPSK.
    pub fn gilbert_elliott(
        good_to_bad: f64,
        bad_to_good: f64,
        good_error: f64,
        bad_error: f64,
    ) -> Result<Self, Invalid> {
        let (switches, errors) = ([good_to_bad, bad_to_good], [good_error, bad_error]);
        Ok(Self(Arc::new(gilbert_elliott::GilbertElliott::new(switches, errors)?)))
    }

    /// E|h|², or the energy of the taps.
    pub fn mean_power(&self) -> f64 {
        self.0.mean_power()
    }

    /// The i.u.d. capacity of BPSK for a receiver that is told the state, in bits per symbol.
    pub fn known_state_capacity(&self, esn0_db: f64) -> f64 {
        self.0.known_state_capacity(noise_density(esn0_db))
    }

    /// The capacity with equally likely points of a constellation, in bits per symbol. `None` on a
    /// channel with memory, and on one that cannot take the constellation.
    pub fn capacity(&self, constellation: &Constellation, esn0_db: f64) -> Option<f64> {
        self.information(constellation, Decoded::Jointly, esn0_db)
    }

    /// As [`Self::known_state_capacity`], with equally likely points of a constellation. No receiver
    /// can pass it. Under intersymbol interference it is the matched-filter bound.
    pub fn capacity_bound(&self, constellation: &Constellation, esn0_db: f64) -> f64 {
        if constellation.is_bpsk() || self.is_binary() {
            return self.known_state_capacity(esn0_db);
        }
        self.capacity(constellation, esn0_db).unwrap_or_else(|| {
            let curve = CapacityCurve::of(constellation, Decoded::Jointly);
            self.0.mean_over_powers(&|power| curve.at(power / noise_density(esn0_db)))
        })
    }

    /// That of a gain which the receiver must estimate, if it has one of these forms. For a
    /// quantised gain, it is that before quantising.
    pub fn correlation(&self) -> Option<GainCorrelation> {
        self.0.correlation()
    }

    /// Whether it has a gain that the receiver must estimate.
    pub fn has_hidden_gain(&self) -> bool {
        self.has_memory() && self.has_gains()
    }

    /// Whether it fades, and the receiver is told each gain.
    pub fn has_known_gains(&self) -> bool {
        matches!(self.0.memory(), Memory::None(Samples::Faded { .. }))
    }

    /// Whether it multiplies each symbol by a gain, which is 1 on AWGN.
    pub fn has_gains(&self) -> bool {
        !self.is_binary() && !self.has_isi()
    }

    /// The samples that follow a frame's last symbol, and hold its echoes.
    pub fn tail(&self) -> usize {
        self.0.memory().tail()
    }

    /// Whether symbols have echoes.
    pub fn has_isi(&self) -> bool {
        self.0.memory().taps().is_some()
    }

    pub(crate) fn information(
        &self,
        constellation: &Constellation,
        decoded: Decoded,
        esn0_db: f64,
    ) -> Option<f64> {
        let Memory::None(samples) = self.0.memory() else { return None };
        if constellation.is_bpsk() {
            return Some(self.known_state_capacity(esn0_db));
        }
        let (curve, n0) = (CapacityCurve::of(constellation, decoded), noise_density(esn0_db));
        match samples {
            Samples::Unfaded => Some(curve.at(1.0 / n0)),
            Samples::Faded { size, .. } => Some(size.mean(|power| curve.at(power / n0))),
            Samples::Flipped { .. } | Samples::Erased => None,
        }
    }

    /// The symbols that share a gain which the receiver knows: 1, except under block fading.
    pub fn block(&self) -> usize {
        match self.0.memory() {
            Memory::None(Samples::Faded { block, .. }) => block,
            _ => 1,
        }
    }

    /// The matrix P(next | state), a row per state; `None` for a channel without states.
    pub fn transitions(&self) -> Option<Array2<f64>> {
        self.0.memory().finite().map(FiniteState::transitions)
    }

    /// Whether the channel has a hidden state for a receiver to estimate.
    pub fn has_memory(&self) -> bool {
        !matches!(self.0.memory(), Memory::None(_))
    }

    /// Whether its gain moves without states, so that no detector is exact for it.
    pub fn is_continuous(&self) -> bool {
        matches!(self.0.memory(), Memory::Continuous)
    }

    /// Whether its samples are decided bits. Such a channel ignores the SNR.
    pub fn is_binary(&self) -> bool {
        self.0.memory().delivers_bits()
    }

    /// Whether the gains h and -h are equally likely at all times. Without known bits, a receiver
    /// then cannot tell 0 from 1.
    pub fn hides_the_sign(&self) -> bool {
        self.hides_turn(-Complex64::ONE)
    }

    /// The same for the gains h and `turn` h.
    pub(crate) fn hides_turn(&self, turn: Complex64) -> bool {
        match self.0.memory() {
            Memory::None(_) | Memory::Isi { .. } => false,
            Memory::Finite(model) => model.is_symmetric(turn),
            Memory::Continuous => true,
        }
    }

    /// The symbols after which the state is forgotten; `None` if that takes over a million, or if
    /// the gain moves without states.
    pub fn memory(&self) -> Option<usize> {
        match self.0.memory() {
            Memory::None(_) => Some(0),
            Memory::Finite(model) => model.chain.mixing_time(),
            Memory::Continuous => None,
            memory @ Memory::Isi { .. } => Some(memory.tail()),
        }
    }

    /// How the visits to each state cluster, or to each level of an axis of `gauss_markov`.
    pub fn sojourns(&self) -> &[Sojourn] {
        self.0.sojourns()
    }

    pub(crate) fn projective_diameter(&self) -> f64 {
        match self.0.memory() {
            Memory::None(_) => 0.0,
            Memory::Finite(model) => model.projective_diameter(),
            Memory::Continuous | Memory::Isi { .. } => f64::INFINITY,
        }
    }

    pub(crate) fn hides_a_model(&self) -> bool {
        self.0.hides_a_model()
    }
}
