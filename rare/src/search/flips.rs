//! The fewest flipped bits that make a decoder fail, when it is sure of all bits.
//!
//! They cause the floor on the BSC, and wherever the decoder clips most LLRs. The set that it is
//! then stuck on may be far larger, and need not hold them.

use fadelab_link::Stream;
use fadelab_link::ldpc::{Beliefs, WatchedDecoder, Watcher};

use crate::tanner::{Bits, Tanner};

/// More flips are a good part of the set that they lead to, so sampling on that set finds them.
const MOST_FLIPS: usize = 6;
/// No decoder takes a larger LLR, unless its words are very long.
const SURE: f32 = 1000.0;

pub(super) struct Flipper<'a> {
    pub tanner: &'a Tanner,
    /// Sets with few odd checks, from the smallest to the largest.
    pub grown: &'a [Bits],
    pub root: u32,
    /// The patterns of each size.
    pub tries: usize,
}

impl Flipper<'_> {
    /// The failing patterns of the first size that has any.
    pub fn failing(&self, decoder: &mut WatchedDecoder, choices: &mut Stream) -> Vec<Bits> {
        let of_size = |size| {
            let mut patterns = Vec::from_iter((0..self.tries).map(|_| self.pattern(size, choices)));
            patterns.sort_unstable();
            patterns.dedup();
            patterns.retain(|pattern| pattern.len() == size);
            let mut judge = Judge { tanner: self.tanner, patterns: &patterns, failing: Vec::new() };
            decoder.decode(patterns.len(), &mut judge);
            judge.failing
        };
        (1..=MOST_FLIPS).map(of_size).find(|failing| !failing.is_empty()).unwrap_or_default()
    }

    /// Up to `size` bits that are sent: of a grown set, or near the root.
    fn pattern(&self, size: usize, choices: &mut Stream) -> Bits {
        let mut bits = if choices.below(2) == 0 {
            let near_size = self.grown.iter().take_while(|set| set.len() <= 3 * size).count();
            let mut set = pick(&self.grown[..near_size], choices).cloned().unwrap_or_default();
            choices.shuffle(&mut set);
            set
        } else {
            let mut walked = vec![self.root];
            for _ in 0..2 * size {
                let from = pick(&walked, choices).copied();
                let steps = 1 + choices.below(2);
                let to =
                    from.and_then(|it| (0..steps).try_fold(it, |it, _| self.step(it, choices)));
                walked.extend(to.filter(|bit| !walked.contains(bit)));
            }
            walked
        };
        bits.retain(|&bit| !self.tanner.places[bit as usize].is_empty());
        bits.truncate(size);
        bits.sort_unstable();
        bits
    }

    /// A bit that shares a check with this one.
    fn step(&self, bit: u32, choices: &mut Stream) -> Option<u32> {
        let check = pick(self.tanner.checks_of(bit), choices)?;
        pick(&self.tanner.checks[*check as usize], choices).copied()
    }
}

fn pick<'a, T>(items: &'a [T], choices: &mut Stream) -> Option<&'a T> {
    items.get(choices.below(items.len().max(1) as u32) as usize)
}

struct Judge<'a> {
    tanner: &'a Tanner,
    patterns: &'a [Bits],
    failing: Vec<Bits>,
}

impl Watcher for Judge<'_> {
    fn begin(&mut self, word: usize, margins: &mut [f32]) {
        margins.fill(SURE);
        let places = self.tanner.places_of(&self.patterns[word]);
        places.into_iter().for_each(|place| margins[place as usize] = -SURE);
    }

    fn iterated(&mut self, _: &Beliefs) {}

    fn end(&mut self, word: usize, bit_errors: u64, _: bool) {
        self.failing.extend((bit_errors > 0).then(|| self.patterns[word].clone()));
    }
}
