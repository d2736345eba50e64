//! Where a failed decoding was stuck.

use fadelab_link::InstructionSet;
use fadelab_link::ldpc::{Beliefs, LdpcCodec, WatchedDecoder, Watcher};
use serde::{Deserialize, Serialize};

use crate::tanner::{Bits, MOST_BITS, Tanner};

/// The (a, b) of a trapping set. A codeword has no odd checks.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Class {
    /// The wrong bits, a.
    pub bits: u32,
    /// The checks that they fail, b.
    pub odd_checks: u32,
}

impl Class {
    /// The most odd checks of a set that is told apart from others.
    const MOST_ODD_CHECKS: u32 = 16;

    /// Whether it has at most 64 bits and 16 odd checks. Other failures are the waterfall's.
    pub fn is_small(self) -> bool {
        (1..=MOST_BITS as u32).contains(&self.bits) && self.odd_checks <= Self::MOST_ODD_CHECKS
    }
}

/// The course of one decoding.
#[derive(Clone, Default)]
pub(crate) struct Course {
    pub has_failed: bool,
    /// A decoder may swing in and out of a trap. So this is the small set of wrong bits that left
    /// the fewest checks failing, and no more than it has bits. Without one it is `latest`.
    pub trap: Option<(Class, Bits)>,
    /// The wrong bits after the latest iteration, if they are a small set.
    latest: Option<(Class, Bits)>,
    /// For each bit, the sum of its margins after the first iterations.
    pub trust: Vec<f32>,
    iterations: u32,
}

/// After more iterations, the messages of a failing decoder are chaotic.
const TRUSTED_ITERATIONS: u32 = 6;

/// Decodes a word for each list of margins.
pub(crate) fn follow(
    decoder: &mut WatchedDecoder,
    tanner: &Tanner,
    words: &[&[f32]],
) -> Vec<Course> {
    let start = Course { trust: vec![0.0; tanner.bits.len()], ..Course::default() };
    let mut follower = Follower { tanner, words, courses: vec![start; words.len()] };
    decoder.decode(words.len(), &mut follower);
    follower.courses
}

struct Follower<'a> {
    tanner: &'a Tanner,
    words: &'a [&'a [f32]],
    courses: Vec<Course>,
}

impl Watcher for Follower<'_> {
    fn begin(&mut self, word: usize, margins: &mut [f32]) {
        margins.copy_from_slice(self.words[word]);
    }

    fn iterated(&mut self, beliefs: &Beliefs) {
        beliefs.margins(|word, margins| {
            let course = &mut self.courses[word];
            (course.iterations, course.latest) = (course.iterations + 1, None);
            if course.iterations <= TRUSTED_ITERATIONS {
                course.trust.iter_mut().zip(margins).for_each(|(sum, margin)| *sum += margin);
            }
            let count: u32 = margins.iter().map(|it| it.to_bits() >> 31).sum();
            if !(Class { bits: count, odd_checks: 0 }).is_small() {
                return;
            }
            let wrong = (0..).zip(margins).filter(|it| it.1.is_sign_negative()).map(|it| it.0);
            let wrong = Vec::from_iter(wrong);
            let class =
                Class { bits: count, odd_checks: self.tanner.odd_checks(&wrong).len() as u32 };
            let fewest = course.trap.as_ref().map_or(u32::MAX, |it| it.0.odd_checks);
            course.latest = class.is_small().then_some((class, wrong));
            if class.is_small() && class.odd_checks <= fewest.min(class.bits) {
                course.trap.clone_from(&course.latest);
            }
        });
    }

    fn end(&mut self, word: usize, bit_errors: u64, checks_hold: bool) {
        let course = &mut self.courses[word];
        course.has_failed = bit_errors > 0;
        if checks_hold || course.trap.is_none() {
            course.trap = course.latest.take();
        }
    }
}

/// Tells the class of any frame that a decoder fails on.
pub struct Classifier {
    codec: LdpcCodec,
    tanner: Tanner,
    decoder: WatchedDecoder,
}

impl Classifier {
    /// `set` changes the speed and no result.
    pub fn new(codec: LdpcCodec, set: InstructionSet) -> Self {
        Self { tanner: Tanner::of(codec.code()), decoder: codec.watched_decoder(set), codec }
    }

    /// For a frame with this data and these LLRs from the detector: the class of the small set
    /// that its decoding fails on, if there is one.
    ///
    /// # Panics
    /// Unless they have the code's dimension and length.
    pub fn class(&mut self, data: &[u8], llrs: &[f32]) -> Option<Class> {
        let mut word = vec![0; llrs.len()];
        self.codec.code().encode(data, &mut word);
        let margins = llrs.iter().zip(word).map(|(&llr, bit)| if bit == 1 { -llr } else { llr });
        self.decoder.send(data);
        let course = follow(&mut self.decoder, &self.tanner, &[&Vec::from_iter(margins)]).pop()?;
        course.trap.filter(|_| course.has_failed).map(|(class, _)| class)
    }
}
