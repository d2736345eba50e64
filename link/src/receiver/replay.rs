//! One frame, watched step by step.
//!
//! The receiver runs as it always does, and only keeps the LLRs of each run of the detector. Each
//! level's decoder then traces those again.

use std::sync::atomic::AtomicBool;

use num_complex::Complex32;

use super::{Outcome, Receiver, differences, posterior};
use crate::Invalid;
use crate::code::{Codec, Decoding, Verdict};
use crate::llr::decide;
use crate::simd::InstructionSet;

/// All that happened to one frame.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Replay {
    /// The bits sent, in the order of time.
    pub bits: Vec<u8>,
    /// The symbols that carried them.
    pub symbols: Vec<Complex32>,
    /// As [`crate::Received::known_gains`] gives them.
    pub gains: Option<Vec<Complex32>>,
    /// What came out of the channel, as [`crate::Received::samples`] gives it.
    pub samples: Vec<Complex32>,
    /// Every level, pilots included.
    pub levels: Vec<LevelReplay>,
}

/// What happened to one level. Its bits and LLRs are in the order of its word.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct LevelReplay {
    /// What a simulation counts for it.
    pub outcome: Outcome,
    /// Where in the frame each bit was sent. For BPSK, that is the time.
    pub times: Vec<u32>,
    /// The information bits, or the pilots.
    pub data: Vec<u8>,
    /// The receiver's decisions on the information bits. Pilots have none.
    pub decided: Vec<u8>,
    /// The detector's LLRs in each round, of one pass after another.
    pub llrs: Vec<Vec<f32>>,
    /// The LLRs after decoding.
    pub posterior: Vec<f32>,
    /// The errors on the way there.
    pub steps: Vec<ReplayStep>,
}

/// The errors that a level would have had if the receiver had stopped here.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ReplayStep {
    /// Counts from 1, and on through all passes.
    pub round: u32,
    /// The decoder's iterations in this round. 0 is the detector's output alone.
    pub iteration: u32,
    /// Wrong bits among those sent.
    pub code_bit_errors: u64,
    /// Wrong information bits; `None` where a decoder has yet to give them.
    pub bit_errors: Option<u64>,
}

impl LevelReplay {
    /// One round of decoding, from LLRs that no detector gave. It has no `times`.
    pub fn of_llrs(
        codec: &dyn Codec,
        set: InstructionSet,
        data: Vec<u8>,
        llrs: Vec<f32>,
    ) -> Result<Self, Invalid> {
        let (sent, word) = (codec.encode(&data)?, codec.decode(&llrs)?);
        let outcome = Outcome {
            bit_errors: differences(&word.data, &data),
            iterations: word.iterations,
            gave_up: word.verdict == Verdict::Failed,
        };
        let mut replay = Self { outcome, data, llrs: vec![llrs], ..Self::default() };
        trace(codec, set, &sent, &mut replay);
        Ok(replay)
    }
}

impl Receiver {
    pub fn replay(&mut self, frame: u64) -> Replay {
        self.detections = Some(Vec::new());
        let frames = self.run(frame..frame + 1, &AtomicBool::new(false)).expect("not cancelled");
        let outcomes = Vec::from_iter(frames.flatten().copied());
        let level = |(level, &outcome): (usize, &Outcome)| LevelReplay {
            outcome,
            times: self.sent.positions(0, level).to_vec(),
            data: self.sent.data(0, level).to_vec(),
            ..LevelReplay::default()
        };
        let mut levels: Vec<_> = outcomes.iter().enumerate().map(level).collect();
        for (level, llrs) in self.detections.take().unwrap_or_default() {
            levels[level].llrs.push(llrs);
        }
        for (index, replay) in levels.iter_mut().enumerate() {
            if let Some(codec) = self.scheme().levels()[index].codec() {
                trace(codec, self.link.instruction_set(), self.sent.word(0, index), replay);
            }
        }
        let (bits, samples) = (self.sent.bits.clone(), Vec::from_iter(self.received.samples()));
        let mut symbols = vec![Complex32::ZERO; samples.len() - self.received.tail];
        self.link.link().constellation().map(&bits, &mut symbols);
        let gains = self.received.known_gains().map(Iterator::collect);
        Replay { bits, symbols, gains, samples, levels }
    }
}

fn trace(codec: &dyn Codec, set: InstructionSet, sent: &[u8], replay: &mut LevelReplay) {
    let LevelReplay { llrs: rounds, data, steps, .. } = replay;
    let mut decoder = codec.decoder(set);
    let mut word = Decoding::new(Vec::new(), codec.dimension());
    word.wants_posterior = true;
    for (round, llrs) in (1..).zip(&*rounds) {
        word.begin_round(if codec.has_soft_output() { round } else { 1 });
        word.wants_extrinsic = codec.has_soft_output() && (round as usize) < rounds.len();
        word.llrs.clone_from(llrs);
        let (start, code_bit_errors) = (steps.len(), wrong_signs(llrs, sent));
        steps.push(ReplayStep { round, iteration: 0, code_bit_errors, bit_errors: None });
        decoder.trace(&mut word, &mut |word| {
            let bit_errors = Some(differences(&word.data, data));
            if word.iterations == 0 {
                steps[start].bit_errors = bit_errors;
                return;
            }
            let (iteration, code_bit_errors) =
                (word.iterations, wrong_signs(&posterior(codec, word), sent));
            steps.push(ReplayStep { round, iteration, code_bit_errors, bit_errors });
        });
    }
    replay.posterior = posterior(codec, &word).into_owned();
    replay.decided = word.data;
}

fn wrong_signs(llrs: &[f32], sent: &[u8]) -> u64 {
    llrs.iter().zip(sent).filter(|&(&llr, &bit)| decide(llr) != bit).count() as u64
}
