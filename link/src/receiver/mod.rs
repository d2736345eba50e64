//! Successive decoding (section II-C). Each level is detected and decoded in turn, and is then
//! known to the next. It gets one round (SED), or rounds that exchange extrinsic LLRs (IED,
//! eqs. 12, 13).

mod placement;
mod replay;
mod scheme;
mod settings;
mod transmitter;

use std::borrow::Cow;
use std::ops::Range;
use std::sync::atomic::{AtomicBool, Ordering};

pub(crate) use placement::{Placement, scramble};
pub use replay::{LevelReplay, Replay, ReplayStep};
pub use scheme::{CodingLevel, CodingScheme};
pub use settings::{Feedback, SuccessiveDecoding};
use transmitter::Transmitter;

use crate::channel::Received;
use crate::code::{BatchDecoder, Codec, Decoding, Verdict};
use crate::detector::Detector;
use crate::link::SeededLink;
use crate::llr::{Density, certain, decide};

/// A word's rounds end when one changes the mean certainty of its extrinsic LLRs by less than this.
const STANDSTILL: f64 = 1e-5;

/// How one level of one frame came out.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Outcome {
    /// Wrong information bits.
    pub bit_errors: u64,
    /// Decoder iterations, in all rounds together.
    pub iterations: u32,
    /// Whether the decoder knows that it failed.
    pub gave_up: bool,
}

/// Sends groups of frames over a link, and decodes them. Its buffers serve all groups.
pub(crate) struct Receiver {
    pub link: SeededLink,
    settings: SuccessiveDecoding,
    sent: Transmitter,
    received: Received,
    detector: Box<dyn Detector>,
    /// Only the latest level's is kept, so that memory follows the largest level and not the sum.
    decoder: Option<(usize, Box<dyn BatchDecoder>)>,
    words: Vec<Decoding>,
    /// What the receiver believes of each bit, in the order of time.
    priors: Vec<f32>,
    llrs: Vec<f32>,
    /// In a replay, each pass of the detector so far: its level, and that level's LLRs.
    passes: Option<Vec<(usize, Vec<f32>)>>,
}

impl Receiver {
    /// The scheme's bits fill whole symbols.
    pub fn new(link: SeededLink, scheme: CodingScheme, settings: SuccessiveDecoding) -> Self {
        Self {
            settings,
            sent: Transmitter::new(scheme),
            received: Received::default(),
            detector: link.detector(),
            decoder: None,
            words: Vec::new(),
            priors: Vec::new(),
            llrs: Vec::new(),
            passes: None,
            link,
        }
    }

    pub fn scheme(&self) -> &CodingScheme {
        &self.sent.scheme
    }

    /// Each frame's outcome at each level; `None` if `cancel` was set first.
    pub fn run(&mut self, numbers: Range<u64>, cancel: &AtomicBool) -> Option<Vec<Vec<Outcome>>> {
        if numbers.is_empty() {
            return Some(Vec::new());
        }
        let scheme = self.sent.scheme.clone();
        let levels = scheme.levels();
        self.sent.compose(self.link.seed(), numbers.clone());
        self.link.transmit(numbers.start, scheme.length(), &self.sent.bits, &mut self.received);
        self.detector.observe(&self.received);
        self.priors.clear();
        self.priors.resize(self.sent.bits.len(), 0.0);
        self.llrs.resize(self.sent.bits.len(), 0.0);
        (0..levels.len()).filter(|&k| levels[k].codec().is_none()).for_each(|k| self.reveal(k));

        let mut outcomes = vec![vec![Outcome::default(); levels.len()]; self.sent.frames()];
        for (index, level) in levels.iter().enumerate() {
            let Some(codec) = level.codec() else { continue };
            let feedback = (index + 1 < levels.len()).then_some(self.settings.feedback());
            self.prepare(index, codec, feedback == Some(Feedback::Decisions));
            let rounds = if codec.has_soft_output() { self.settings.rounds() } else { 1 };
            self.decode(index, rounds, &mut outcomes, cancel)?;
            match feedback {
                Some(Feedback::Decisions) => self.feed_back(index, codec),
                Some(Feedback::Genie) => self.reveal(index),
                None => {}
            }
        }
        Some(outcomes)
    }

    /// Sets up a level's decoder, and a word for each frame.
    fn prepare(&mut self, level: usize, codec: &dyn Codec, wants_posterior: bool) {
        if self.decoder.as_ref().is_none_or(|(kept, _)| *kept != level) {
            self.decoder = Some((level, codec.decoder(self.link.instruction_set())));
        }
        self.words.resize_with(self.sent.frames(), || Decoding::new(Vec::new(), 0));
        for (slot, word) in self.words.iter_mut().enumerate() {
            (word.slot, word.wants_posterior) = (slot, wants_posterior);
            word.data.resize(codec.dimension(), 0);
        }
    }

    /// Runs a level's rounds, and fills in its outcome in each frame.
    fn decode(
        &mut self,
        level: usize,
        rounds: u32,
        outcomes: &mut [Vec<Outcome>],
        cancel: &AtomicBool,
    ) -> Option<()> {
        let Self { link, sent, detector, decoder, words, priors, llrs, passes, .. } = self;
        let (_, decoder) = decoder.as_mut().expect("the level was prepared");
        let mut open: Vec<_> = words.iter_mut().collect();
        let mut certainties = vec![0.0; open.len()];
        for round in 1..=rounds {
            if cancel.load(Ordering::Relaxed) {
                return None;
            }
            if sent.scheme.placement.is_random() {
                detector.detect(priors, llrs);
            } else {
                detector.detect_at(priors, sent.positions(0, level), llrs);
            }
            for word in &mut open {
                word.begin_round(round);
                word.wants_extrinsic = round < rounds;
                sent.gather(word.slot, level, llrs, &mut word.llrs);
            }
            if let Some(passes) = passes {
                passes.push((level, open[0].llrs.clone()));
            }
            decoder.decode(&mut open);
            open.retain(|word| {
                let outcome = &mut outcomes[word.slot][level];
                outcome.iterations = outcome.iterations.saturating_add(word.iterations);
                if word.verdict == Verdict::Passed || round == rounds {
                    return false;
                }
                sent.scatter(word.slot, level, word.extrinsic.iter().copied(), priors);
                let certainty = Density::Certainty.mean(link.instruction_set(), &word.extrinsic);
                let before = std::mem::replace(&mut certainties[word.slot], certainty);
                (certainty - before).abs() >= STANDSTILL
            });
            if open.is_empty() {
                break;
            }
        }
        for (word, outcomes) in words.iter().zip(outcomes) {
            outcomes[level].bit_errors = differences(&word.data, sent.data(word.slot, level));
            outcomes[level].gave_up = word.verdict == Verdict::Failed;
        }
        Some(())
    }

    /// Tells the detector what the decoder decided.
    fn feed_back(&mut self, level: usize, codec: &dyn Codec) {
        for word in &self.words {
            let posterior = posterior(codec, word);
            let decisions = posterior.iter().map(|&llr| certain(decide(llr)));
            self.sent.scatter(word.slot, level, decisions, &mut self.priors);
        }
    }

    /// Tells the detector what a level sent.
    fn reveal(&mut self, level: usize) {
        for frame in 0..self.sent.frames() {
            let truth = self.sent.word(frame, level).iter().copied().map(certain);
            self.sent.scatter(frame, level, truth, &mut self.priors);
        }
    }
}

/// A decoder without soft output is taken to be sure of the codeword of its data.
fn posterior<'a>(codec: &dyn Codec, word: &'a Decoding) -> Cow<'a, [f32]> {
    if !word.posterior.is_empty() {
        return Cow::Borrowed(&word.posterior);
    }
    let mut codeword = vec![0; codec.length()];
    codec.encode_into(&word.data, &mut codeword);
    codeword.into_iter().map(certain).collect()
}

fn differences(decided: &[u8], sent: &[u8]) -> u64 {
    assert_eq!(decided.len(), sent.len(), "a decoder's data has the codec's dimension");
    decided.iter().zip(sent).map(|(decided, sent)| u32::from(decided != sent)).sum::<u32>().into()
}
