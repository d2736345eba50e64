//! The names of release 0.1.0 that have successors. Nothing else in the crate uses them.

#![allow(deprecated)]

use std::ops::Range;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use crate::channel::{Channel, Memory, Process, Received, SeededChannel, Sojourn, Transmission};
use crate::code::ldpc::{Code, CodeSpec, DecoderSettings, LdpcCodec, Rule};
use crate::detector::{Bcjr, BpskModel, Detector, Layout, Memoryless, ReceiverModel};
use crate::link::{Link, SeededLink};
// A type alias would not let programs import the variants.
#[deprecated(note = "use `InformationMeasure`")]
pub use crate::measure::InformationMeasure as Question;
use crate::measure::{
    DecoderExitSampler, ErrorSampler, InformationSampler, Reading, Sampler, Window,
};
use crate::modulation::Constellation;
use crate::receiver::{
    CodingLevel, CodingScheme, Feedback, Outcome, Placement, Replay, SuccessiveDecoding,
};
use crate::theory::noise_density;
use crate::{InstructionSet, Interleaver, Invalid, Seed};

/// The specification of an LDPC code.
#[deprecated(note = "use `CodeSpec`")]
pub type Blueprint = CodeSpec;

/// A channel at one SNR.
#[deprecated(note = "use `SeededChannel`, or `Link::at`")]
pub type Medium = SeededChannel;

/// How the visits to one state of a channel cluster.
#[deprecated(note = "use `Sojourn`")]
pub type Spell = Sojourn;

/// What the symbols really pass through, when the receiver has a model of its own.
#[deprecated(note = "use `Channel` with `Link::mismatched`")]
#[derive(Clone, Debug)]
pub struct TrueChannel(Channel);

impl From<Channel> for TrueChannel {
    fn from(channel: Channel) -> Self {
        Self(channel)
    }
}

impl TrueChannel {
    /// As [`Channel::unquantized_gauss_markov`].
    pub fn gauss_markov(alpha: f64) -> Result<Self, Invalid> {
        Channel::unquantized_gauss_markov(alpha).map(Self)
    }

    /// As [`Channel::clarke`].
    pub fn clarke(doppler: f64) -> Result<Self, Invalid> {
        Channel::clarke(doppler).map(Self)
    }
}

/// Transmits as one channel, and describes itself as another.
#[derive(Debug)]
struct Mismatch {
    truth: Channel,
    model: Channel,
}

impl Process for Mismatch {
    fn transmit(&self, frame: Transmission<'_>) {
        self.truth.0.transmit(frame);
    }

    fn memory(&self) -> Memory<'_> {
        self.model.0.memory()
    }

    fn known_state_capacity(&self, n0: f64) -> f64 {
        self.truth.0.known_state_capacity(n0)
    }

    fn mean_power(&self) -> f64 {
        self.truth.mean_power()
    }

    fn sojourns(&self) -> &[Sojourn] {
        self.truth.sojourns()
    }

    fn hides_a_model(&self) -> bool {
        true
    }
}

impl Channel {
    /// `truth`, with a receiver that takes it for `model`. The states, transitions and memory of
    /// the result are the model's.
    #[deprecated(note = "use `Link::mismatched`")]
    pub fn mismatched(TrueChannel(truth): TrueChannel, model: Self) -> Result<Self, Invalid> {
        let receiver = BpskModel { assumed: model.clone(), is_exact: false };
        receiver.check(&Constellation::bpsk(), &truth)?;
        Ok(Self(Arc::new(Mismatch { truth, model })))
    }

    /// Whether it was made by [`Self::mismatched`].
    #[deprecated(note = "use `ReceiverModel::is_exact` on `Link::model`")]
    pub fn is_mismatched(&self) -> bool {
        self.hides_a_model()
    }

    /// As [`Self::sojourns`].
    #[deprecated(note = "use `sojourns`")]
    pub fn spells(&self) -> &[Spell] {
        self.sojourns()
    }

    /// About how many multiply-adds one estimator pass takes per symbol.
    #[deprecated(note = "use `ReceiverModel::cost` on `Link::model`")]
    pub fn estimator_cost(&self) -> u64 {
        self.0.memory().finite().map_or(0, Bcjr::cost)
    }
}

/// Every channel that release 0.1.0 could make has a detector.
const NO_STATES: &str = "this channel's detector needs a `Link`";

impl SeededChannel {
    /// An estimator for what this channel delivers.
    #[deprecated(note = "use `SeededLink::detector`")]
    pub fn estimator(&self) -> Estimator {
        Estimator::new(&self.channel, self.esn0_db, self.set)
    }

    fn into_link(self) -> Result<SeededLink, Invalid> {
        Ok(Link::new(self.channel.clone())?.on(self))
    }
}

impl Window {
    /// As [`Self::of`], for BPSK with the exact detector.
    #[deprecated(note = "use `Window::of`")]
    pub fn new(channel: &Channel, question: &Question) -> Result<Self, Invalid> {
        Self::of(&Link::new(channel.clone())?, question)
    }
}

/// The exact [`Detector`] of BPSK.
#[deprecated(note = "use `SeededLink::detector`")]
pub struct Estimator(EstimatorKind);

/// A trait object would not be `UnwindSafe`, which the released type is.
enum EstimatorKind {
    Memoryless(Memoryless),
    Bcjr(Box<Bcjr>),
}

impl Estimator {
    /// An estimator that takes the samples to come from `channel`.
    ///
    /// # Panics
    /// If `channel` fades without states.
    pub fn new(channel: &Channel, esn0_db: f64, set: InstructionSet) -> Self {
        let n0 = noise_density(esn0_db);
        Self(match channel.0.memory() {
            Memory::None(samples) => EstimatorKind::Memoryless(Memoryless::new(samples, n0, set)),
            Memory::Finite(model) => EstimatorKind::Bcjr(Box::new(Bcjr::new(model, n0, set))),
            Memory::Continuous | Memory::Isi { .. } => panic!("{NO_STATES}"),
        })
    }

    /// How many frames of this length fill the lanes.
    pub fn frames_in_parallel(frame_length: usize) -> usize {
        Layout::frames_in_parallel(frame_length)
    }

    /// As [`Detector::observe`].
    pub fn observe(&mut self, received: &Received) {
        self.detector().observe(received);
    }

    /// As [`Detector::detect`].
    pub fn estimate(&mut self, priors: &[f32], llrs: &mut [f32]) {
        self.detector().detect(priors, llrs);
    }

    /// As [`crate::TwoSidedDetector::detect_between`].
    pub fn estimate_between(&mut self, past: &[f32], future: &[f32], llrs: &mut [f32]) {
        self.detector().two_sided().expect("both kinds are").detect_between(past, future, llrs);
    }

    fn detector(&mut self) -> &mut dyn Detector {
        match &mut self.0 {
            EstimatorKind::Memoryless(detector) => detector,
            EstimatorKind::Bcjr(detector) => &mut **detector,
        }
    }
}

/// What one level carries.
#[deprecated(note = "use `CodingLevel`")]
#[derive(Clone, Debug)]
pub enum Level {
    /// This many symbols that the receiver knows from the start.
    Pilots(usize),
    /// This many information bits, sent as they are.
    Uncoded(usize),
    /// One codeword.
    Coded(Arc<Code>),
}

impl Level {
    /// The symbols sent.
    pub fn length(&self) -> usize {
        self.with_decoder(DecoderSettings::default()).length()
    }

    fn with_decoder(&self, settings: DecoderSettings) -> CodingLevel {
        match self {
            Self::Pilots(length) => CodingLevel::pilots(*length),
            Self::Uncoded(length) => CodingLevel::uncoded(*length),
            Self::Coded(code) => CodingLevel::coded(LdpcCodec::new(Arc::clone(code), settings)),
        }
    }
}

/// Levels that fit an interleaver.
#[deprecated(note = "use `CodingScheme`")]
#[derive(Debug)]
pub struct Scheme {
    levels: Vec<Level>,
    placement: Arc<Placement>,
}

impl Scheme {
    /// As [`CodingScheme::new`].
    pub fn new(interleaver: &Interleaver, levels: Vec<Level>) -> Result<Self, Invalid> {
        let any_decoder = levels.iter().map(|level| level.with_decoder(Default::default()));
        let placement = CodingScheme::new(interleaver, any_decoder.collect())?.placement;
        Ok(Self { levels, placement })
    }

    /// The symbols of a frame.
    pub fn length(&self) -> usize {
        self.placement.length()
    }
}

/// How the levels are decoded.
#[deprecated(note = "use `SuccessiveDecoding`, and give each level its decoder")]
#[derive(Clone, Copy, Debug)]
pub struct ReceiverSettings {
    /// What later levels are told.
    pub feedback: Feedback,
    /// The most estimator passes per level: 1 is SED, more is IED. 0 counts as 1.
    pub rounds: u32,
    /// The decoder of every coded level.
    pub decoder: DecoderSettings,
}

/// Sends frames of a scheme through a channel, and decodes them.
#[deprecated(note = "use `ErrorSampler`")]
pub struct Transceiver(ErrorSampler);

impl Transceiver {
    /// As [`ErrorSampler::new`].
    ///
    /// # Panics
    /// If the channel fades without states.
    pub fn new(medium: Medium, scheme: Arc<Scheme>, settings: ReceiverSettings) -> Self {
        let levels = scheme.levels.iter().map(|level| level.with_decoder(settings.decoder));
        let scheme = CodingScheme::placed(Arc::clone(&scheme.placement), levels.collect());
        let once = SuccessiveDecoding::default().with_feedback(settings.feedback);
        let decoding = once.with_rounds(settings.rounds).unwrap_or(once);
        let sampler = medium.into_link().and_then(|link| ErrorSampler::new(link, scheme, decoding));
        Self(sampler.expect(NO_STATES))
    }

    /// As [`Sampler::group_size`].
    pub fn frames_at_once(&self) -> u64 {
        self.0.group_size()
    }

    /// As [`Sampler::sample`].
    pub fn run(&mut self, numbers: Range<u64>, cancel: &AtomicBool) -> Option<Vec<Vec<Outcome>>> {
        self.0.sample(numbers, cancel).ok()
    }

    /// As [`ErrorSampler::replay`].
    pub fn replay(&mut self, frame: u64) -> Replay {
        self.0.replay(frame)
    }
}

/// Reads an information measure, frame by frame.
#[deprecated(note = "use `InformationSampler`")]
pub struct InformationMeter(InformationSampler);

impl InformationMeter {
    /// As [`InformationSampler::new`].
    pub fn new(medium: Medium, question: Question) -> Result<Self, Invalid> {
        InformationSampler::new(medium.into_link()?, question).map(Self)
    }

    /// As [`Sampler::group_size`].
    pub fn frames_at_once(&self) -> u64 {
        self.0.group_size()
    }

    /// As [`Sampler::sample`].
    pub fn measure(
        &mut self,
        numbers: Range<u64>,
        cancel: &AtomicBool,
    ) -> Option<Vec<Vec<Reading>>> {
        self.0.sample(numbers, cancel).ok()
    }
}

/// Reads the information in an LDPC decoder's extrinsic LLRs against that in its input.
#[deprecated(note = "use `DecoderExitSampler`")]
pub struct DecoderMeter(DecoderExitSampler, u64);

impl DecoderMeter {
    /// As [`DecoderExitSampler::new`].
    pub fn new(
        channel: &Channel,
        code: Arc<Code>,
        settings: DecoderSettings,
        priors: &[f64],
        seed: Seed,
        set: InstructionSet,
    ) -> Self {
        let group = Layout::frames_in_parallel(code.length()) as u64;
        let codec = Box::new(LdpcCodec::new(code, settings));
        Self(
            DecoderExitSampler::unchecked(Constellation::bpsk(), channel, codec, priors, seed, set),
            group,
        )
    }

    /// As [`Rule::llr_scales`].
    pub fn scales(rule: Rule) -> Vec<f32> {
        rule.llr_scales()
    }

    /// How many frames to ask for at once.
    pub fn frames_at_once(&self) -> u64 {
        self.1
    }

    /// As [`Sampler::sample`].
    pub fn measure(
        &mut self,
        numbers: Range<u64>,
        cancel: &AtomicBool,
    ) -> Option<Vec<Vec<Reading>>> {
        self.0.sample(numbers, cancel).ok()
    }
}
