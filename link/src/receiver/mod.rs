//! Successive decoding (section II-C). Each level is detected and decoded in turn, and is then
//! known to the next. It gets one round (SED), or rounds that exchange extrinsic LLRs (IED,
//! eqs. 12, 13).

mod placement;
mod replay;
mod scheme;
mod settings;
mod stream;
mod transmitter;

use std::borrow::Cow;
use std::ops::Range;
use std::slice::ChunksExact;
use std::sync::atomic::{AtomicBool, Ordering};

pub(crate) use placement::{Placement, scramble};
pub use replay::{LevelReplay, Replay, ReplayStep};
pub use scheme::{CodingLevel, CodingScheme};
pub use settings::{Feedback, SuccessiveDecoding};
use stream::LevelStream;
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
    /// Frame after frame, that of each level.
    outcomes: Vec<Outcome>,
    /// Without memory, a BPSK symbol's LLR owes nothing to the other bits.
    uses_priors: bool,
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
            sent: Transmitter::new(scheme, link.instruction_set()),
            received: Received::default(),
            detector: link.detector(),
            decoder: None,
            words: Vec::new(),
            outcomes: Vec::new(),
            uses_priors: link.link().tracks_state()
                || link.link().constellation().bits_per_symbol() > 1,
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
    pub fn run(
        &mut self,
        numbers: Range<u64>,
        cancel: &AtomicBool,
    ) -> Option<ChunksExact<'_, Outcome>> {
        let scheme = self.sent.scheme.clone();
        let levels = scheme.levels();
        self.outcomes.clear();
        if numbers.is_empty() {
            return Some(self.outcomes.chunks_exact(levels.len()));
        }
        self.sent.compose(self.link.seed(), numbers);
        self.outcomes.resize(self.sent.frames() * levels.len(), Outcome::default());
        let is_streamed = self.is_streamed() && self.passes.is_none();
        if !is_streamed {
            self.receive(0..self.sent.frames());
        }
        for (index, level) in levels.iter().enumerate() {
            let Some(codec) = level.codec() else { continue };
            if is_streamed {
                self.stream(index, codec, cancel)?;
                break;
            }
            let is_needed = self.uses_priors && index + 1 < levels.len();
            let feedback = is_needed.then_some(self.settings.feedback());
            self.prepare(index, codec, feedback == Some(Feedback::Decisions));
            self.decode(index, self.rounds(codec), cancel)?;
            match feedback {
                Some(Feedback::Decisions) => self.feed_back(index, codec),
                Some(Feedback::Genie) => self.reveal(index),
                None => {}
            }
        }
        Some(self.outcomes.chunks_exact(levels.len()))
    }

    /// Whether a detector without memory reads each frame once, so that no sample is kept.
    pub fn is_streamed(&self) -> bool {
        let codecs = self.scheme().levels().iter().filter_map(CodingLevel::codec);
        codecs.map(|codec| self.rounds(codec)).eq([1]) && !self.link.link().tracks_state()
    }

    fn rounds(&self, codec: &dyn Codec) -> u32 {
        if codec.has_soft_output() { self.settings.rounds() } else { 1 }
    }

    /// Sends some of the group's frames, and gives the detector their samples and pilots.
    fn receive(&mut self, frames: Range<usize>) {
        let first = self.sent.numbers.start + frames.start as u64;
        self.sent.interleave(frames);
        self.link.transmit(first, self.scheme().length(), &self.sent.bits, &mut self.received);
        self.detector.observe(&self.received);
        if self.uses_priors {
            self.priors.clear();
        }
        self.priors.resize(self.sent.bits.len(), 0.0);
        self.llrs.resize(self.sent.bits.len(), 0.0);
        for level in 0..self.scheme().levels().len() {
            if self.uses_priors && self.scheme().levels()[level].codec().is_none() {
                self.reveal(level);
            }
        }
    }

    /// Finds a level's LLRs in the frames that were received.
    fn detect(&mut self, level: usize) {
        let Self { sent, detector, priors, llrs, .. } = self;
        if sent.scheme.placement.is_random() {
            detector.detect(priors, llrs);
        } else {
            detector.detect_at(priors, sent.positions(0, level), llrs);
        }
    }

    fn take_decoder(&mut self, level: usize, codec: &dyn Codec) -> Box<dyn BatchDecoder> {
        let kept = self.decoder.take().filter(|(kept, _)| *kept == level);
        kept.map_or_else(|| codec.decoder(self.link.instruction_set()), |(_, decoder)| decoder)
    }

    /// Sends and decodes a group that has one coded level.
    fn stream(&mut self, level: usize, codec: &dyn Codec, cancel: &AtomicBool) -> Option<()> {
        let mut decoder = self.take_decoder(level, codec);
        decoder.decode_stream(&mut LevelStream { receiver: self, level, next: 0, cancel });
        self.decoder = Some((level, decoder));
        (!cancel.load(Ordering::Relaxed)).then_some(())
    }

    /// Sets up a level's decoder, and a word for each frame.
    fn prepare(&mut self, level: usize, codec: &dyn Codec, wants_posterior: bool) {
        self.decoder = Some((level, self.take_decoder(level, codec)));
        self.words.resize_with(self.sent.frames(), || Decoding::new(Vec::new(), 0));
        for (slot, word) in self.words.iter_mut().enumerate() {
            (word.slot, word.wants_posterior) = (slot, wants_posterior);
            word.data.resize(codec.dimension(), 0);
        }
    }

    /// Runs a level's rounds, and fills in its outcome in each frame.
    fn decode(&mut self, level: usize, rounds: u32, cancel: &AtomicBool) -> Option<()> {
        let (mut words, levels) = (std::mem::take(&mut self.words), self.scheme().levels().len());
        let mut open: Vec<_> = words.iter_mut().collect();
        let mut certainties = vec![0.0; open.len()];
        for round in 1..=rounds {
            if cancel.load(Ordering::Relaxed) {
                return None;
            }
            self.detect(level);
            for word in &mut open {
                word.begin_round(round);
                word.wants_extrinsic = round < rounds;
                self.sent.gather(word.slot, level, &self.llrs, &mut word.llrs);
            }
            if let Some(passes) = &mut self.passes {
                passes.push((level, open[0].llrs.clone()));
            }
            self.decoder.as_mut().expect("the level was prepared").1.decode(&mut open);
            open.retain(|word| {
                let outcome = &mut self.outcomes[word.slot * levels + level];
                outcome.iterations = outcome.iterations.saturating_add(word.iterations);
                if word.verdict == Verdict::Passed || round == rounds {
                    return false;
                }
                self.sent.scatter(
                    word.slot,
                    level,
                    word.extrinsic.iter().copied(),
                    &mut self.priors,
                );
                let certainty =
                    Density::Certainty.mean(self.link.instruction_set(), &word.extrinsic);
                let before = std::mem::replace(&mut certainties[word.slot], certainty);
                (certainty - before).abs() >= STANDSTILL
            });
            if open.is_empty() {
                break;
            }
        }
        for (word, outcomes) in words.iter().zip(self.outcomes.chunks_mut(levels)) {
            outcomes[level].bit_errors = differences(&word.data, self.sent.data(word.slot, level));
            outcomes[level].gave_up = word.verdict == Verdict::Failed;
        }
        self.words = words;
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
        for frame in self.sent.interleaved.clone() {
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
    if decided == sent {
        return 0;
    }
    // Sums in bytes take a quarter of the vectors.
    let wrong = |(decided, sent): (&[u8], &[u8])| {
        u64::from(decided.iter().zip(sent).map(|(a, b)| u8::from(a != b)).sum::<u8>())
    };
    decided.chunks(128).zip(sent.chunks(128)).map(wrong).sum()
}
