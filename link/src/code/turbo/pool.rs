//! Keeps the lanes busy: words that end hand their lanes to the next ones.

use super::code::TurboCode;
use super::lanes::WordLanes;
use super::settings::TurboSettings;
use crate::code::{BatchDecoder, Decoding, WordStream};
use crate::simd::{InstructionSet, Lanes};

/// A word may stop when each data bit's posterior LLR has the sign of the second decoder's input,
/// and is larger than this.
const MARGIN: f32 = 10.0;

pub(super) struct Pool {
    settings: TurboSettings,
    lanes: WordLanes,
    /// The word in each lane.
    words: Vec<Decoding>,
    /// For each slot, the priors that its next round goes on from.
    slots: Vec<Vec<f32>>,
}

/// Where words come from, and go back to.
enum Source<'a, 'w> {
    /// A word trades places with the one in its lane. `indices` has its place for each lane.
    Batch {
        words: &'a mut [&'w mut Decoding],
        next: usize,
        indices: Vec<usize>,
    },
    Stream(&'a mut dyn WordStream),
}

impl Source<'_, '_> {
    fn next(&mut self, lane: usize, word: &mut Decoding) -> bool {
        match self {
            Self::Batch { words, next, indices } => {
                let Some(new) = words.get_mut(*next) else { return false };
                std::mem::swap(*new, word);
                (indices[lane], *next) = (*next, *next + 1);
                true
            }
            Self::Stream(stream) => stream.next(word),
        }
    }

    fn finish(&mut self, lane: usize, word: &mut Decoding) {
        match self {
            Self::Batch { words, indices, .. } => std::mem::swap(words[indices[lane]], word),
            Self::Stream(stream) => stream.finish(word),
        }
    }
}

impl Pool {
    pub fn new(code: &TurboCode, settings: TurboSettings, set: InstructionSet) -> Self {
        let lanes = WordLanes::new(code, settings, set);
        let words = vec![Decoding::new(Vec::new(), 0); lanes.width];
        Self { settings, lanes, words, slots: Vec::new() }
    }

    fn batch<'a, 'w>(&self, words: &'a mut [&'w mut Decoding]) -> Source<'a, 'w> {
        Source::Batch { words, next: 0, indices: vec![0; self.lanes.width] }
    }

    /// Decodes all words of `source`. `watch` sees each of them after each iteration.
    fn run(&mut self, mut source: Source, mut watch: Option<&mut dyn FnMut(&Decoding)>) {
        let TurboSettings { iterations, stops_early, scale, .. } = self.settings;
        let (mut free, mut busy) = (Vec::from_iter(0..self.lanes.width), Vec::new());
        loop {
            let fits = |&&lane: &&usize| source.next(lane, &mut self.words[lane]);
            // Loading any number of lanes takes almost half as long as an iteration.
            let is_worth_it = free.len() >= busy.len();
            let count = if is_worth_it { free.iter().take_while(fits).count() } else { 0 };
            self.start(&free[..count]);
            busy.extend(free.drain(..count));
            if busy.is_empty() {
                return;
            }
            let mut words = busy.iter().map(|&lane| &self.words[lane]);
            let is_soft = words.any(|word| word.wants_extrinsic || word.wants_posterior);
            // Scaling keeps early mistakes from growing. In the last iteration they no longer can.
            let mut scales = Lanes::splat(scale);
            for &lane in busy.iter().filter(|&&lane| self.words[lane].iterations + 2 == iterations)
            {
                scales.0[lane] = 1.0;
            }
            let margins = (iterations > 0).then(|| self.lanes.iterate(is_soft, scales));
            busy.retain(|&lane| {
                let word = &mut self.words[lane];
                word.iterations += u32::from(margins.is_some());
                let is_settled = margins.is_some_and(|margins| margins[lane] > MARGIN);
                let ends = word.iterations == iterations || stops_early && is_settled;
                if ends || watch.is_some() {
                    self.lanes.unload(lane, word);
                    watch.iter_mut().for_each(|watch| watch(word));
                }
                if ends {
                    self.keep_priors(lane);
                    source.finish(lane, &mut self.words[lane]);
                    free.push(lane);
                }
                !ends
            });
        }
    }

    fn start(&mut self, lanes: &[usize]) {
        self.lanes.load(lanes, &self.words);
        for &lane in lanes {
            let word = &mut self.words[lane];
            word.iterations = 0;
            if let Some(kept) = self.slots.get_mut(word.slot) {
                if word.round > 1 {
                    self.lanes.priors(lane).zip(&*kept).for_each(|(prior, &it)| *prior = it);
                }
                kept.clear();
            }
        }
    }

    fn keep_priors(&mut self, lane: usize) {
        let Decoding { slot, wants_extrinsic, .. } = self.words[lane];
        if wants_extrinsic {
            self.slots.resize_with(self.slots.len().max(slot + 1), Vec::new);
            self.slots[slot].clear();
            self.slots[slot].extend(self.lanes.priors(lane).map(|prior| *prior));
        }
    }
}

impl BatchDecoder for Pool {
    fn decode(&mut self, words: &mut [&mut Decoding]) {
        self.run(self.batch(words), None);
    }

    fn decode_stream(&mut self, stream: &mut dyn WordStream) {
        self.run(Source::Stream(stream), None);
    }

    fn trace(&mut self, word: &mut Decoding, watch: &mut dyn FnMut(&Decoding)) {
        self.run(self.batch(&mut [word]), Some(watch));
    }
}
