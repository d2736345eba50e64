//! Successive decoding (section II-C): each level is estimated and decoded in turn, once (SED) or
//! in rounds that exchange extrinsic LLRs (IED, eqs. 12, 13), and is then known to the next.

mod replay;
mod scheme;
mod transmitter;

use std::ops::Range;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

pub use replay::{LevelReplay, Replay, ReplayStep};
pub use scheme::{Level, Scheme};
use transmitter::Transmitter;

use crate::channel::signed;
use crate::information::Density;
use crate::ldpc::{Code, Decoder, DecoderSettings, Word};
use crate::{Estimator, Medium, Received};

/// A word's rounds end when one changes the mean certainty of its extrinsic LLRs by less than this.
const STANDSTILL: f64 = 1e-5;

/// What later levels are told about earlier ones.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Feedback {
    /// The decoder's decisions, right or wrong.
    Decisions,
    /// The bits that were sent, as the paper assumes.
    Genie,
}

/// How the levels are decoded.
#[derive(Clone, Copy, Debug)]
pub struct ReceiverSettings {
    /// What later levels are told.
    pub feedback: Feedback,
    /// The most estimator passes per level: 1 is SED, more is IED.
    pub rounds: u32,
    /// The decoder of every coded level.
    pub decoder: DecoderSettings,
}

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

/// Sends frames of a scheme through a medium, and decodes them.
pub struct Transceiver {
    medium: Medium,
    settings: ReceiverSettings,
    sent: Transmitter,
    received: Received,
    estimator: Estimator,
    decoder: Decoder,
    words: Vec<Word>,
    /// What the receiver believes of each symbol, in the order of time.
    priors: Vec<f32>,
    llrs: Vec<f32>,
    passes: Option<replay::Passes>,
}

impl Transceiver {
    /// Its buffers grow on first use, and serve all later frames.
    pub fn new(medium: Medium, scheme: Arc<Scheme>, settings: ReceiverSettings) -> Self {
        Self {
            settings,
            sent: Transmitter::new(scheme),
            received: Received::default(),
            estimator: medium.estimator(),
            decoder: Decoder::new(settings.decoder, medium.set),
            words: Vec::new(),
            priors: Vec::new(),
            llrs: Vec::new(),
            passes: None,
            medium,
        }
    }

    /// How many frames to ask for at once: enough to keep the lanes full.
    pub fn frames_at_once(&self) -> u64 {
        let length = self.sent.scheme.length();
        let parallel = Estimator::frames_in_parallel(length);
        (parallel * ((1 << 18) / (parallel * length)).clamp(1, 32)) as u64
    }

    /// Each frame's outcome at each level; `None` if `cancel` was set first.
    pub fn run(&mut self, numbers: Range<u64>, cancel: &AtomicBool) -> Option<Vec<Vec<Outcome>>> {
        let scheme = Arc::clone(&self.sent.scheme);
        let count = (numbers.end - numbers.start) as usize;
        self.sent.compose(&self.medium, numbers.clone());
        self.medium.transmit(numbers.start, scheme.length(), &self.sent.bits, &mut self.received);
        self.estimator.observe(&self.received);
        self.priors.clear();
        self.priors.resize(self.sent.bits.len(), 0.0);
        self.llrs.resize(self.sent.bits.len(), 0.0);

        let is_pilots = |level: &usize| matches!(scheme.levels[*level], Level::Pilots(_));
        (0..scheme.levels.len()).filter(is_pilots).for_each(|level| self.reveal(level, count));

        let mut outcomes = vec![vec![Outcome::default(); scheme.levels.len()]; count];
        for (index, level) in scheme.levels.iter().enumerate() {
            if cancel.load(Ordering::Relaxed) {
                return None;
            }
            let of_level = match level {
                Level::Pilots(_) => continue,
                Level::Uncoded(_) => self.slice(index, count),
                Level::Coded(code) => self.decode(index, code, count, cancel)?,
            };
            outcomes.iter_mut().zip(of_level).for_each(|(frame, outcome)| frame[index] = outcome);
            if index + 1 < scheme.levels.len() {
                self.feed_back(index, level, count);
            }
        }
        Some(outcomes)
    }

    /// Decides each bit by the sign of its LLR.
    fn slice(&mut self, level: usize, count: usize) -> Vec<Outcome> {
        self.estimator.estimate(&self.priors, &mut self.llrs);
        self.note_pass(level);
        let outcome = |frame| {
            let llrs = gather(&self.sent, frame, level, &self.llrs);
            let wrong =
                llrs.zip(self.sent.data(frame, level)).filter(|(llr, bit)| decide(*llr) != **bit);
            Outcome { bit_errors: wrong.count() as u64, ..Outcome::default() }
        };
        (0..count).map(outcome).collect()
    }

    fn decode(
        &mut self,
        level: usize,
        code: &Code,
        count: usize,
        cancel: &AtomicBool,
    ) -> Option<Vec<Outcome>> {
        let rounds = self.settings.rounds;
        self.words.resize_with(count.max(self.words.len()), Word::default);
        self.words[..count].iter_mut().for_each(|word| word.reset(code, rounds > 1));
        let mut extrinsic = Vec::new();
        // Per frame, the certainty after its last round; `None` once it needs no more.
        let mut certainties = vec![Some(0.0); count];
        for round in 1..=rounds {
            self.estimator.estimate(&self.priors, &mut self.llrs);
            self.note_pass(level);
            let mut open = Vec::new();
            for (frame, word) in self.words[..count].iter_mut().enumerate() {
                if certainties[frame].is_some() {
                    let llrs = gather(&self.sent, frame, level, &self.llrs);
                    word.channel_mut().iter_mut().zip(llrs).for_each(|(slot, llr)| *slot = llr);
                    open.push(word);
                }
            }
            self.decoder.decode(code, &mut open);
            if round == rounds {
                break;
            }
            for (frame, (word, certainty)) in self.words.iter().zip(&mut certainties).enumerate() {
                let Some(before) = certainty.take().filter(|_| !word.checks_hold()) else {
                    continue;
                };
                extrinsic.resize(code.length(), 0.0);
                word.extrinsic(&mut extrinsic);
                let now = Density::Certainty.mean(self.medium.set, &extrinsic);
                *certainty = ((now - before).abs() >= STANDSTILL).then_some(now);
                scatter(&self.sent, frame, level, extrinsic.iter().copied(), &mut self.priors);
            }
            if cancel.load(Ordering::Relaxed) {
                return None;
            }
            if certainties.iter().all(Option::is_none) {
                break;
            }
        }
        let mut decided = vec![0; code.dimension()];
        let outcome = |(frame, word): (usize, &Word)| {
            word.data(code, &mut decided);
            let pairs = decided.iter().zip(self.sent.data(frame, level));
            let bit_errors =
                pairs.map(|(decided, sent)| u32::from(decided ^ sent)).sum::<u32>().into();
            Outcome { bit_errors, iterations: word.iterations(), gave_up: !word.checks_hold() }
        };
        Some(self.words[..count].iter().enumerate().map(outcome).collect())
    }

    fn feed_back(&mut self, index: usize, level: &Level, count: usize) {
        if self.settings.feedback == Feedback::Genie {
            return self.reveal(index, count);
        }
        for frame in 0..count {
            let (sent, priors) = (&self.sent, &mut self.priors);
            let sure = |llr: f32| certain(decide(llr));
            if let Level::Coded(_) = level {
                let llrs = self.words[frame].posterior().iter().copied();
                scatter(sent, frame, index, llrs.map(sure), priors);
            } else {
                scatter(
                    sent,
                    frame,
                    index,
                    gather(sent, frame, index, &self.llrs).map(sure),
                    priors,
                );
            }
        }
    }

    /// Tells the receiver what a level sent.
    fn reveal(&mut self, level: usize, count: usize) {
        for frame in 0..count {
            let truth = self.sent.word(frame, level).iter().copied().map(certain);
            scatter(&self.sent, frame, level, truth, &mut self.priors);
        }
    }
}

fn decide(llr: f32) -> u8 {
    u8::from(llr < 0.0)
}

fn certain(bit: u8) -> f32 {
    signed(f32::INFINITY, bit)
}

/// One word's values, from all frames' values in the order of time.
fn gather(
    sent: &Transmitter,
    frame: usize,
    level: usize,
    all: &[f32],
) -> impl Iterator<Item = f32> {
    let of_frame = &all[frame * sent.scheme.length()..];
    sent.times(frame, level).iter().map(|&time| of_frame[time as usize])
}

/// The reverse of [`gather`].
fn scatter(
    sent: &Transmitter,
    frame: usize,
    level: usize,
    values: impl Iterator<Item = f32>,
    all: &mut [f32],
) {
    let of_frame = &mut all[frame * sent.scheme.length()..];
    sent.times(frame, level)
        .iter()
        .zip(values)
        .for_each(|(&time, value)| of_frame[time as usize] = value);
}
