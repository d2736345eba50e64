//! One frame, watched step by step.
//!
//! The receiver runs as it always does, and only keeps the LLRs of each estimator pass. A second
//! decoder then takes those one iteration at a time, so the kernels carry no hook.

use std::sync::atomic::AtomicBool;

use num_complex::Complex32;

use super::{Level, Outcome, Transceiver, decide, gather};
use crate::ldpc::{Code, Decoder, DecoderSettings, Word};

/// Each estimator pass so far: its level, and that level's LLRs.
pub(super) type Passes = Vec<(usize, Vec<f32>)>;

/// All that happened to one frame.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Replay {
    /// The bits sent, in the order of time.
    pub bits: Vec<u8>,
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
    /// When each bit was sent.
    pub times: Vec<u32>,
    /// The information bits, or the pilots.
    pub data: Vec<u8>,
    /// The receiver's decisions on the information bits. Pilots have none.
    pub decided: Vec<u8>,
    /// The estimator's LLRs in each round.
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
    /// Counts from 1.
    pub round: u32,
    /// The decoder's iterations in this round. 0 is the estimator's output alone.
    pub iteration: u32,
    /// Wrong bits among those sent.
    pub code_bit_errors: u64,
    /// Wrong information bits; `None` where a decoder has yet to give them.
    pub bit_errors: Option<u64>,
}

impl Transceiver {
    /// Runs one frame alone. It comes out as it does among others in [`Self::run`].
    ///
    /// # Panics
    /// If `frame` is `u64::MAX`.
    pub fn replay(&mut self, frame: u64) -> Replay {
        self.passes = Some(Vec::new());
        let outcomes = self.run(frame..frame + 1, &AtomicBool::new(false)).expect("not cancelled");
        let level = |(level, &outcome): (usize, &Outcome)| LevelReplay {
            outcome,
            times: self.sent.times(0, level).to_vec(),
            data: self.sent.data(0, level).to_vec(),
            ..LevelReplay::default()
        };
        let mut levels: Vec<_> = outcomes[0].iter().enumerate().map(level).collect();
        for (level, llrs) in self.passes.take().unwrap_or_default() {
            levels[level].llrs.push(llrs);
        }
        for (index, replay) in levels.iter_mut().enumerate() {
            match &self.sent.scheme.levels[index] {
                Level::Pilots(_) => {}
                Level::Uncoded(_) => retrace_slicing(replay),
                Level::Coded(code) => self.retrace_decoding(code, self.sent.word(0, index), replay),
            }
        }
        Replay { bits: self.sent.bits.clone(), samples: self.received.samples().collect(), levels }
    }

    /// Keeps the LLRs just estimated, if this is a replay.
    pub(super) fn note_pass(&mut self, level: usize) {
        if let Some(passes) = &mut self.passes {
            passes.push((level, gather(&self.sent, 0, level, &self.llrs).collect()));
        }
    }

    fn retrace_decoding(&self, code: &Code, sent: &[u8], replay: &mut LevelReplay) {
        let settings = self.settings.decoder;
        let mut decoder =
            Decoder::new(DecoderSettings { iterations: 1, ..settings }, self.medium.set);
        let mut word = Word::default();
        word.reset(code, true);
        replay.decided.resize(code.dimension(), 0);
        for (round, llrs) in (1..).zip(&replay.llrs) {
            let code_bit_errors = wrong_signs(llrs, sent);
            let start = ReplayStep { round, iteration: 0, code_bit_errors, bit_errors: None };
            replay.steps.push(start);
            word.channel_mut().copy_from_slice(llrs);
            for iteration in 1..=settings.iterations {
                decoder.decode(code, &mut [&mut word]);
                word.data(code, &mut replay.decided);
                let wrong = replay.decided.iter().zip(&replay.data).filter(|(a, b)| a != b);
                replay.steps.push(ReplayStep {
                    round,
                    iteration,
                    code_bit_errors: wrong_signs(word.posterior(), sent),
                    bit_errors: Some(wrong.count() as u64),
                });
                if settings.stop_early && word.checks_hold() {
                    break;
                }
            }
        }
        replay.posterior = word.posterior().to_vec();
    }
}

fn retrace_slicing(replay: &mut LevelReplay) {
    replay.posterior = replay.llrs.concat();
    replay.decided = replay.posterior.iter().copied().map(decide).collect();
    let code_bit_errors = wrong_signs(&replay.posterior, &replay.data);
    let bit_errors = Some(code_bit_errors);
    replay.steps.push(ReplayStep { round: 1, iteration: 0, code_bit_errors, bit_errors });
}

fn wrong_signs(llrs: &[f32], sent: &[u8]) -> u64 {
    llrs.iter().zip(sent).filter(|&(&llr, &bit)| decide(llr) != bit).count() as u64
}
