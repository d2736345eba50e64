//! The passes over a group's levels, and the rounds within each.

use std::sync::atomic::{AtomicBool, Ordering};

use super::{CodingScheme, Feedback, Receiver, differences, posterior};
use crate::code::{BatchDecoder, Codec, Decoding, Verdict};
use crate::llr::{Density, certain, decide};

/// A round that changes the mean certainty of a word's extrinsic LLRs by less than this is its last
/// in that pass.
const STANDSTILL: f64 = 1e-5;

/// A level's decoder, with a word for each frame of the group.
pub(super) struct LevelDecoder {
    level: usize,
    pub batch: Box<dyn BatchDecoder>,
    words: Vec<Decoding>,
    /// Of each word's latest extrinsic LLRs.
    certainties: Vec<f64>,
}

impl LevelDecoder {
    fn start(&mut self, frames: usize, codec: &dyn Codec, wants_posterior: bool) {
        self.words.resize_with(frames, || Decoding::new(Vec::new(), 0));
        for (slot, word) in self.words.iter_mut().enumerate() {
            (word.slot, word.wants_posterior) = (slot, wants_posterior);
            word.begin_round(0);
            word.data.resize(codec.dimension(), 0);
        }
        self.certainties.clear();
        self.certainties.resize(frames, 0.0);
    }
}

impl Receiver {
    /// Decodes the frames that were received. A frame gets a further pass while its last one
    /// changed something.
    pub(super) fn decode_levels(
        &mut self,
        scheme: &CodingScheme,
        cancel: &AtomicBool,
    ) -> Option<()> {
        let (frames, passes) = (self.sent.frames(), self.settings.passes());
        let mut has_changed = vec![true; frames];
        for pass in 1..=passes {
            let is_open = std::mem::replace(&mut has_changed, vec![false; frames]);
            for (level, codec) in scheme.codecs() {
                let is_heard =
                    self.uses_priors && (level + 1 < scheme.levels().len() || passes > 1);
                let feedback = is_heard.then_some(self.settings.feedback());
                let mut decoder = self.take_decoder(level, codec);
                if pass == 1 {
                    decoder.start(frames, codec, feedback == Some(Feedback::Decisions));
                }
                self.decode_level(&mut decoder, codec, &is_open, &mut has_changed, cancel)?;
                self.decoders.push(decoder);
                if feedback == Some(Feedback::Genie) {
                    self.reveal(level);
                }
            }
            if !has_changed.contains(&true) {
                break;
            }
        }
        Some(())
    }

    /// The caller gives it back to `decoders`.
    pub(super) fn take_decoder(&mut self, level: usize, codec: &dyn Codec) -> LevelDecoder {
        if let Some(place) = self.decoders.iter().position(|kept| kept.level == level) {
            return self.decoders.swap_remove(place);
        }
        let idle = if self.settings.passes() == 1 { self.decoders.pop() } else { None };
        let (words, certainties) = idle.map(|it| (it.words, it.certainties)).unwrap_or_default();
        let batch = codec.decoder(self.link.instruction_set());
        LevelDecoder { level, batch, words, certainties }
    }

    /// Runs one pass's rounds on the open frames' words that have yet to pass their checks, and
    /// fills in their outcomes.
    fn decode_level(
        &mut self,
        decoder: &mut LevelDecoder,
        codec: &dyn Codec,
        is_open: &[bool],
        has_changed: &mut [bool],
        cancel: &AtomicBool,
    ) -> Option<()> {
        let LevelDecoder { level, ref mut batch, ref mut words, ref mut certainties } = *decoder;
        let (levels, rounds) = (self.scheme().levels().len(), self.rounds(codec));
        let is_soft = self.settings.is_soft();
        let is_due = |word: &&mut Decoding| is_open[word.slot] && word.verdict != Verdict::Passed;
        let mut open: Vec<_> = words.iter_mut().filter(is_due).collect();
        for round in 1..=rounds {
            if open.is_empty() {
                break;
            }
            if cancel.load(Ordering::Relaxed) {
                return None;
            }
            self.detect(level);
            for word in &mut open {
                // A decoder without soft output cannot go on, and takes the word as a new one.
                word.begin_round(if codec.has_soft_output() { word.round + 1 } else { 1 });
                word.wants_extrinsic = round < rounds || is_soft && codec.has_soft_output();
                self.sent.gather(word.slot, level, &self.llrs, &mut word.llrs);
            }
            if let Some(detections) = &mut self.detections {
                detections.push((level, open[0].llrs.clone()));
            }
            batch.decode(&mut open);
            open.retain(|word| {
                let has_passed = word.verdict == Verdict::Passed;
                let is_moving = !has_passed
                    && word.wants_extrinsic
                    && self.feed_back_extrinsic(level, word, &mut certainties[word.slot]);
                has_changed[word.slot] |= has_passed || is_moving;
                let outcome = &mut self.outcomes[word.slot * levels + level];
                outcome.iterations = outcome.iterations.saturating_add(word.iterations);
                if is_moving && round < rounds {
                    return true;
                }
                outcome.bit_errors = differences(&word.data, self.sent.data(word.slot, level));
                outcome.gave_up = word.verdict == Verdict::Failed;
                if word.wants_posterior && (has_passed || !is_soft) {
                    let posterior = posterior(codec, word);
                    let decisions = posterior.iter().map(|&llr| certain(decide(llr)));
                    self.sent.scatter(word.slot, level, decisions, &mut self.priors);
                }
                false
            });
        }
        Some(())
    }

    /// Gives the detector a word's extrinsic LLRs. Returns whether their `certainty` has moved.
    fn feed_back_extrinsic(&mut self, level: usize, word: &Decoding, certainty: &mut f64) -> bool {
        self.sent.scatter(word.slot, level, word.extrinsic.iter().copied(), &mut self.priors);
        let now = Density::Certainty.mean(self.link.instruction_set(), &word.extrinsic);
        (now - std::mem::replace(certainty, now)).abs() >= STANDSTILL
    }
}
