//! The decoder on its test bench: draws in, outcomes out.

use std::rc::Rc;
use std::sync::atomic::{AtomicBool, Ordering};

use fadelab_link::ldpc::{Beliefs, WatchedDecoder, Watcher};
use fadelab_link::{InstructionSet, Seed, Stream};
use serde::{Deserialize, Serialize};

use super::mixture::halved;
use crate::noise::{Law, Noise};

/// How near a decoding came to failing. The first field counts first.
#[derive(Clone, Copy, Debug, Default, PartialEq, PartialOrd, Serialize, Deserialize)]
pub(super) struct Score {
    /// A soft count of the wrong bits after each iteration, times the iteration's number, summed.
    /// It is infinite for a failure.
    pub strain: f32,
    /// How weak the channel's LLRs are. It orders words that the decoder's clipping makes equal.
    pub weakness: f32,
}

/// A draw that has been decoded.
#[derive(Clone)]
pub(super) struct Decoded {
    /// Counts the bench's decodings from 0.
    pub number: u64,
    pub draw: Rc<Vec<f32>>,
    pub law: Law,
    pub data: Rc<Vec<u8>>,
    pub score: Score,
    pub bit_errors: u64,
    pub checks_hold: bool,
}

impl Decoded {
    pub fn has_failed(&self) -> bool {
        self.bit_errors > 0
    }

    pub fn margins(&self, noise: &Noise) -> Vec<f32> {
        let mut margins = vec![0.0; noise.length()];
        noise.margins(&self.draw, self.law, &mut margins);
        margins
    }
}

pub(super) struct Bench<'a> {
    pub noise: &'a Noise,
    pub set: InstructionSet,
    pub decoder: WatchedDecoder,
    pub choices: Stream,
    pub decodings: u64,
    /// The number of a decoding to keep, and then that decoding. Nothing runs after it.
    pub wanted: (Option<u64>, Option<Decoded>),
    normals: Stream,
    data: Rc<Vec<u8>>,
    cancel: &'a AtomicBool,
}

impl<'a> Bench<'a> {
    pub fn new(
        simulation: &'a super::Simulation,
        seed: Seed,
        index: u64,
        cancel: &'a AtomicBool,
    ) -> Self {
        Self {
            noise: &simulation.noise,
            set: simulation.set,
            decoder: simulation.codec.watched_decoder(simulation.set),
            choices: seed.derive("choices").stream(index),
            decodings: 0,
            wanted: (None, None),
            normals: seed.derive("normals").stream(index),
            data: Rc::new(vec![0; simulation.codec.code().dimension()]),
            cancel,
        }
    }

    /// Later decodings are of a new random word.
    pub fn change_word(&mut self) {
        self.choices.fill_bits(Rc::make_mut(&mut self.data).as_mut_slice());
        self.decoder.send(&self.data);
    }

    pub fn draw(&mut self) -> Vec<f32> {
        let mut draw = vec![0.0; self.noise.dimension()];
        self.normals.fill_gaussian(self.set, 1.0, &mut draw);
        draw
    }

    /// Between 0 and 1.
    pub fn uniform(&mut self) -> f64 {
        (f64::from(self.choices.word()) + 0.5) / 4_294_967_296.0
    }

    /// Only the raised law gets scores. `None` once there is no need to go on.
    pub fn decode(&mut self, draws: Vec<Vec<f32>>, law: Law) -> Option<Vec<Decoded>> {
        if self.cancel.load(Ordering::Relaxed) || self.wanted.1.is_some() {
            return None;
        }
        let start = |(number, draw)| Decoded {
            number,
            draw: Rc::new(draw),
            law,
            data: Rc::clone(&self.data),
            score: Score::default(),
            bit_errors: 0,
            checks_hold: false,
        };
        let words = Vec::from_iter((self.decodings..).zip(draws).map(start));
        self.decodings += words.len() as u64;
        let mut scorer = Scorer { noise: self.noise, set: self.set, law, words };
        self.decoder.decode(scorer.words.len(), &mut scorer);
        self.wanted.1 = scorer.words.iter().find(|it| Some(it.number) == self.wanted.0).cloned();
        Some(scorer.words)
    }
}

struct Scorer<'a> {
    noise: &'a Noise,
    set: InstructionSet,
    law: Law,
    words: Vec<Decoded>,
}

impl Watcher for Scorer<'_> {
    fn begin(&mut self, word: usize, margins: &mut [f32]) {
        let (word, noise) = (&mut self.words[word], self.noise);
        word.score.weakness = self.set.vectorised(
            #[inline(always)]
            || {
                noise.margins(&word.draw, word.law, margins);
                weakness(margins)
            },
        );
    }

    fn iterated(&mut self, beliefs: &Beliefs) {
        if self.law == Law::Raised {
            beliefs.sum(wrongness, |word, iteration, sum| {
                self.words[word].score.strain += iteration as f32 * sum;
            });
        }
    }

    fn end(&mut self, word: usize, bit_errors: u64, checks_hold: bool) {
        let word = &mut self.words[word];
        (word.bit_errors, word.checks_hold) = (bit_errors, checks_hold);
        if word.has_failed() {
            word.score.strain = f32::INFINITY;
        }
    }
}

/// Falls from 1 for a bit that is surely wrong to 0 for one that is surely right.
#[inline(always)]
fn wrongness(margin: f32) -> f32 {
    let tail = 0.5 * halved(0.7 * margin.abs());
    if margin < 0.0 { 1.0 - tail } else { tail }
}

#[inline(always)]
fn weakness(margins: &[f32]) -> f32 {
    let mut sums = [0.0; 16];
    for part in margins.chunks(16) {
        for k in 0..part.len() {
            sums[k] += 1.0 / (1.0 + if part[k] > 0.0 { part[k] } else { 0.0 });
        }
    }
    sums.iter().sum()
}
