//! Decoding noisy copies of a known word, with a view of the beliefs after each iteration.

use std::sync::Arc;

use bytemuck::cast_slice;

use super::Decoder;
use super::lanes::{Lane, LaneType, Value};
use super::pool::{Active, Ended, Queue, Start, Task};
use crate::code::ldpc::Code;
use crate::llr::signed;
use crate::simd::{LANES, Lanes, Loops};

/// The most words in the vectors: one in each byte.
const MOST_WORDS: usize = 4 * LANES;

/// Gives a [`WatchedDecoder`] its words, and is told what becomes of them.
///
/// A margin is an LLR that is positive where it points at the bit that was sent.
pub trait Watcher {
    /// Fills in the margins from the channel, for each place of word number `word`.
    fn begin(&mut self, word: usize, margins: &mut [f32]);

    /// Each word in `beliefs` has had one more iteration.
    fn iterated(&mut self, beliefs: &Beliefs);

    /// Words end in an order that depends on them alone, and not on the processor.
    fn end(&mut self, word: usize, bit_errors: u64, checks_hold: bool);
}

/// A codec's own decoder, which knows the word that was sent. Rounding and ties can favour zeros,
/// so no one word stands for all.
#[derive(Debug)]
pub struct WatchedDecoder {
    code: Arc<Code>,
    decoder: Decoder,
    data: Vec<u8>,
    /// The bits at each place of the word.
    word: Vec<u8>,
    /// For each of the graph's bits 1 or -1, as the bit is 0 or 1. For a settled one 0.
    signs: Vec<f32>,
    /// The same, in every lane of the decoder's vectors.
    sign_vectors: Vec<Lanes>,
}

impl WatchedDecoder {
    pub(in crate::code::ldpc) fn new(code: Arc<Code>, decoder: Decoder) -> Self {
        let (data, word, signs, sign_vectors) = Default::default();
        let mut watched = Self { code, decoder, data, word, signs, sign_vectors };
        watched.send(&vec![0; watched.code.dimension()]);
        watched
    }

    /// Later words carry this data, and not zeros.
    ///
    /// # Panics
    /// Unless it has the code's dimension.
    pub fn send(&mut self, data: &[u8]) {
        let code = &*self.code;
        assert_eq!(data.len(), code.dimension(), "the number of data bits");
        let bits = code.encoder.encode(&code.graph, data);
        data.clone_into(&mut self.data);
        self.word.resize(code.length(), 0);
        code.sent.select(&bits, &mut self.word);
        let sign = |(&bit, is_settled)| if is_settled { 0.0 } else { signed(1.0, bit) };
        self.signs = bits.iter().zip(code.is_settled()).map(sign).collect();

        let task = self.decoder.task(code);
        self.sign_vectors.resize(task.layout.vectors(), Lanes::default());
        for index in 0..task.words() {
            let signs = &self.signs[..task.layout.bits];
            task.lane(index).write(signs, task.layout.places, &mut self.sign_vectors);
        }
    }

    /// Decodes the words numbered from 0 to before `words`.
    pub fn decode(&mut self, words: usize, watcher: &mut dyn Watcher) {
        let Self { code, decoder, data, word, signs, sign_vectors } = self;
        let mut queue = Watched {
            watcher,
            numbers: 0..words,
            llrs: vec![0.0; word.len()],
            beliefs: vec![0.0; signs.len()],
            decided: data.clone(),
            sent: (data, word),
            signs: (signs, sign_vectors),
        };
        let task = decoder.task(code);
        decoder.pool.decode(&task, &mut queue);
    }
}

struct Watched<'a> {
    watcher: &'a mut dyn Watcher,
    numbers: std::ops::Range<usize>,
    llrs: Vec<f32>,
    beliefs: Vec<f32>,
    decided: Vec<u8>,
    /// The data, and its word.
    sent: (&'a [u8], &'a [u8]),
    signs: (&'a [f32], &'a [Lanes]),
}

impl Queue for Watched<'_> {
    fn next(&mut self, task: &Task) -> Option<Start<'_>> {
        let number = self.numbers.next()?;
        self.watcher.begin(number, &mut self.llrs);
        let pairs = self.llrs.iter_mut().zip(self.sent.1);
        task.set.run(Loops(
            #[inline(always)]
            || pairs.for_each(|(llr, &bit)| *llr = signed(*llr, bit)),
        ));
        task.format.first_beliefs(task.set, task.code, &self.llrs, &mut self.beliefs);
        Some(Start { number, beliefs: &self.beliefs, messages: None })
    }

    fn iterated(&mut self, task: &Task, vectors: &[Lanes], actives: &[Option<Active>]) {
        let (signs, sign_vectors) = self.signs;
        self.watcher.iterated(&Beliefs { task, vectors, actives, signs, sign_vectors });
    }

    fn end(&mut self, number: usize, _: &Task, ended: &Ended) {
        ended.read_data(&mut self.decided);
        let wrong = self.decided.iter().zip(self.sent.0).map(|(a, b)| u32::from(a ^ b));
        self.watcher.end(number, wrong.sum::<u32>().into(), ended.checks_hold);
    }
}

/// The beliefs of the words that are being decoded.
pub struct Beliefs<'a> {
    task: &'a Task<'a>,
    vectors: &'a [Lanes],
    actives: &'a [Option<Active>],
    signs: &'a [f32],
    sign_vectors: &'a [Lanes],
}

impl Beliefs<'_> {
    /// Calls `visit` with each word's number, its iterations so far, and the sum of `function` over
    /// the margins of its bits. `function` should be `#[inline(always)]`, and have no branches.
    pub fn sum(&self, function: impl Fn(f32) -> f32, mut visit: impl FnMut(usize, u32, f32)) {
        let mut sums = [0.0; MOST_WORDS];
        match self.task.arithmetic.lane_type() {
            LaneType::F32 => self.add::<f32, LANES>(function, &mut sums),
            LaneType::I32 => self.add::<i32, LANES>(function, &mut sums),
            LaneType::I16 => self.add::<i16, { 2 * LANES }>(function, &mut sums),
            LaneType::I8 => self.add::<i8, MOST_WORDS>(function, &mut sums),
        }
        for (lane, active) in self.lanes() {
            let of_word = sums[lane.index..].iter().step_by(lane.words);
            visit(active.number, active.iterations, of_word.sum());
        }
    }

    /// Calls `visit` with each word's number, and a margin for each bit of the code's
    /// [`Wiring`](crate::ldpc::Wiring). Exactly the wrong bits have a minus sign, even at 0.
    pub fn margins(&self, mut visit: impl FnMut(usize, &[f32])) {
        let Task { layout, format, .. } = *self.task;
        let mut margins = vec![0.0; self.signs.len()];
        for (lane, active) in self.lanes() {
            lane.read(self.vectors, layout.places, &mut margins[..layout.bits]);
            for (margin, &sign) in margins.iter_mut().zip(self.signs) {
                // A belief of 0 decides for a 0.
                let belief = format.llr(*margin) + 0.0;
                *margin = if sign == 0.0 { f32::INFINITY } else { belief * sign };
            }
            visit(active.number, &margins);
        }
    }

    fn lanes(&self) -> impl Iterator<Item = (Lane, Active)> {
        let actives = self.actives.iter().enumerate();
        actives.filter_map(|(index, &active)| Some((self.task.lane(index), active?)))
    }

    /// A vector has `N` values, and each has a sum of its own.
    fn add<T: Value, const N: usize>(&self, function: impl Fn(f32) -> f32, out: &mut [f32]) {
        let [beliefs, signs] =
            [self.vectors, self.sign_vectors].map(|it| cast_slice::<_, T>(it).as_chunks::<N>().0);
        let step = self.task.format.llr(1.0);
        let sums = self.task.set.run(Loops(
            #[inline(always)]
            || {
                let mut sums = [0.0; N];
                for place in 0..beliefs.len().min(signs.len()) {
                    for k in 0..N {
                        let sign = signs[place][k].to_f32();
                        let term = function(beliefs[place][k].to_f32() * sign * step);
                        sums[k] += if sign == 0.0 { 0.0 } else { term };
                    }
                }
                sums
            },
        ));
        out[..N].copy_from_slice(&sums);
    }
}
