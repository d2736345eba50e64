//! A group of frames of random data, and the detector's passes over them.
//!
//! Each bit has a rank, and the receiver is told those whose rank is under a bound. Under a
//! pattern the rank is the level. Under a random interleaver it is a random word, and a bit's
//! extrinsic LLR is independent of its own rank, so every bit counts for every level. Where whole
//! symbols are dealt at random, their bits share a rank. The detector then takes each bit's own
//! symbol to be of the level that is read.

use std::ops::Range;

use super::Prior;
use super::kinds::PriorModel;
use super::window::Window;
use crate::Interleaver;
use crate::channel::Received;
use crate::detector::{Detector, known_state_llrs};
use crate::link::SeededLink;
use crate::llr::{Density, signed};
use crate::measure::Reading;

/// The bound under which this share of all random words lies.
pub(super) fn rank_bound(share: f64) -> u64 {
    (share * (1u64 << 32) as f64).round() as u64
}

pub(super) struct Frames {
    pub link: SeededLink,
    detector: Box<dyn Detector>,
    pub window: Window,
    /// Level k holds the ranks from `bounds[k]` up to `bounds[k + 1]`.
    pub bounds: Vec<u64>,
    pattern: Option<Pattern>,
    /// The neighbouring bits that share a random rank.
    ranked_together: usize,
    /// The mean of the control variate. `None` where that would be the reading itself, or unknown.
    known_state_capacity: Option<f64>,
    numbers: Range<u64>,
    bits: Vec<u8>,
    ranks: Vec<u32>,
    /// Per bit a random word, or the bits of a standard normal sample.
    prior_noise: Vec<u32>,
    received: Received,
    known_state_llrs: Vec<f32>,
    past: Vec<f32>,
    future: Vec<f32>,
    /// For the earlier and the later bits of a bit's own symbol, if symbols are dealt at random.
    own: [Vec<f32>; 2],
    llrs: Vec<f32>,
}

struct Pattern {
    /// Of one frame.
    ranks: Vec<u32>,
    /// Each level's positions within the body.
    positions: Vec<Vec<u32>>,
}

impl Pattern {
    fn new(period: &[u16], levels: usize, window: Window) -> Self {
        let ranks: Vec<u32> =
            period.iter().cycle().take(window.length()).map(|&k| k.into()).collect();
        let mut positions = vec![Vec::new(); levels];
        for at in window.guard..window.guard + window.body {
            positions[ranks[at] as usize].push(at as u32);
        }
        Self { ranks, positions }
    }
}

impl Frames {
    pub fn new(link: SeededLink, interleaver: &Interleaver, window: Window) -> Self {
        let (levels, weights) = (interleaver.levels(), interleaver.weights());
        let bound = |level: usize| match interleaver.period() {
            Some(_) => level as u64,
            None => rank_bound(weights[..level].iter().sum()),
        };
        let has_control = link.link().tracks_state()
            && link.link().constellation().is_bpsk()
            && !link.link().channel().has_isi();
        Self {
            detector: link.detector(),
            window,
            bounds: (0..=levels).map(bound).collect(),
            pattern: interleaver.period().map(|period| Pattern::new(period, levels, window)),
            ranked_together: interleaver.period().map_or(interleaver.symbol_bits(), |_| 1),
            known_state_capacity: has_control
                .then(|| link.link().channel().known_state_capacity(link.esn0_db())),
            link,
            numbers: 0..0,
            bits: Vec::new(),
            ranks: Vec::new(),
            prior_noise: Vec::new(),
            received: if has_control { Received::with_states() } else { Received::default() },
            known_state_llrs: Vec::new(),
            past: Vec::new(),
            future: Vec::new(),
            own: Default::default(),
            llrs: Vec::new(),
        }
    }

    pub fn count(&self) -> usize {
        self.numbers.clone().count()
    }

    pub fn is_two_sided(&mut self) -> bool {
        self.detector.two_sided().is_some()
    }

    pub fn can_deal_its_symbols(&mut self) -> bool {
        self.ranked_together == 1 || self.detector.by_symbol().is_some()
    }

    pub fn transmit(&mut self, numbers: Range<u64>) {
        self.numbers = numbers.clone();
        let length = self.window.length();
        let total = self.count() * length;
        self.bits.resize(total, 0);
        self.ranks.resize(total, 0);
        self.llrs.resize(total, 0.0);
        self.link.seed().draw_data(
            self.link.instruction_set(),
            0,
            numbers.start,
            length,
            &mut self.bits,
        );
        self.link.transmit(numbers.start, length, &self.bits, &mut self.received);
        self.detector.observe(&self.received);
        if self.known_state_capacity.is_some() {
            known_state_llrs(&self.received, &mut self.known_state_llrs);
        }
        let seed = self.link.seed().derive("arrangement");
        for (frame, ranks) in numbers.zip(self.ranks.chunks_mut(length)) {
            match &self.pattern {
                Some(pattern) => ranks.copy_from_slice(&pattern.ranks),
                None => seed.stream(frame).fill_words(ranks),
            }
        }
        if self.ranked_together > 1 {
            self.ranks.chunks_mut(self.ranked_together).for_each(|ranks| ranks.fill(ranks[0]));
        }
    }

    pub fn draw_prior_noise(&mut self, model: PriorModel) {
        self.prior_noise.resize(self.bits.len(), 0);
        let seed = self.link.seed().derive("priors");
        let frames = self.prior_noise.chunks_mut(self.window.length());
        for (frame, noise) in self.numbers.clone().zip(frames) {
            let mut stream = seed.stream(frame);
            match model {
                PriorModel::Gaussian => {
                    stream.fill_gaussian(
                        self.link.instruction_set(),
                        1.0,
                        bytemuck::cast_slice_mut(noise),
                    );
                }
                PriorModel::Erasure => stream.fill_words(noise),
            }
        }
    }

    /// Detects the bits of `level`, knowing earlier bits under one bound and later under another.
    pub fn detect(&mut self, level: usize, past_bound: u64, future_bound: u64) {
        reveal(&self.bits, &self.ranks, past_bound, &mut self.past);
        if self.ranked_together > 1 {
            reveal(&self.bits, &self.ranks, future_bound, &mut self.future);
            let earlier = if past_bound > future_bound { u64::MAX } else { 0 };
            reveal(&self.bits, &self.ranks, earlier, &mut self.own[0]);
            reveal(&self.bits, &self.ranks, 0, &mut self.own[1]);
            let detector = self.detector.by_symbol().expect("the measure was accepted");
            let own = [&self.own[0][..], &self.own[1]];
            detector.detect_apart([&self.past, &self.future], own, &mut self.llrs);
        } else if past_bound == future_bound {
            self.detect_level(level);
        } else {
            reveal(&self.bits, &self.ranks, future_bound, &mut self.future);
            let detector = self.detector.two_sided().expect("the measure was accepted");
            detector.detect_between(&self.past, &self.future, &mut self.llrs);
        }
    }

    /// Detects the bits of `level`, knowing the levels before it and having priors on its own.
    pub fn detect_with_priors(&mut self, level: usize, prior: Prior) {
        let own_ranks = self.bounds[level]..self.bounds[level + 1];
        reveal(&self.bits, &self.ranks, own_ranks.start, &mut self.past);
        let soft = self.bits.iter().zip(&self.prior_noise).map(|(&bit, &noise)| {
            let towards_bit = match prior {
                Prior::Gaussian { mean } => mean + (2.0 * mean).sqrt() * f32::from_bits(noise),
                Prior::Erasure { bound } if u64::from(noise) < bound => f32::INFINITY,
                Prior::Erasure { .. } => 0.0,
            };
            signed(towards_bit, bit)
        });
        for ((slot, &rank), soft) in self.past.iter_mut().zip(&self.ranks).zip(soft.clone()) {
            *slot = if own_ranks.contains(&rank.into()) { soft } else { *slot };
        }
        if self.ranked_together == 1 {
            return self.detect_level(level);
        }
        self.own[0].clear();
        self.own[0].extend(soft);
        let detector = self.detector.by_symbol().expect("the measure was accepted");
        detector.detect_apart([&self.past; 2], [&self.own[0]; 2], &mut self.llrs);
    }

    fn detect_level(&mut self, level: usize) {
        match &self.pattern {
            Some(Pattern { positions, .. }) if positions.len() > 1 => {
                self.detector.detect_at(&self.past, &positions[level], &mut self.llrs);
            }
            _ => self.detector.detect(&self.past, &mut self.llrs),
        }
    }

    /// For each density, each frame's mean over the latest LLRs of `level`.
    pub fn read(&self, level: usize, densities: &[Density]) -> Vec<Vec<Reading>> {
        self.read_with(level, densities.len(), |llrs| {
            densities
                .iter()
                .map(|density| density.mean(self.link.instruction_set(), llrs))
                .collect()
        })
    }

    /// For each bound, each frame's share of the latest LLRs of `level` that are at most that.
    pub fn read_distribution(&self, level: usize, bounds: &[f64]) -> Vec<Vec<Reading>> {
        self.read_with(level, bounds.len(), |llrs| {
            llrs.sort_unstable_by(f32::total_cmp);
            let count = |&bound: &f64| llrs.partition_point(|&llr| f64::from(llr) <= bound);
            bounds.iter().map(|bound| count(bound) as f64 / llrs.len() as f64).collect()
        })
    }

    fn read_with(
        &self,
        level: usize,
        count: usize,
        values: impl Fn(&mut [f32]) -> Vec<f64>,
    ) -> Vec<Vec<Reading>> {
        let set = self.link.instruction_set();
        let mut columns = vec![Vec::new(); count];
        let mut counted = Vec::new();
        for frame in 0..self.count() {
            let control = self.known_state_capacity.map_or(0.0, |capacity| {
                self.select(&self.known_state_llrs, frame, level, &mut counted);
                Density::Information.mean(set, &counted) - capacity
            });
            self.select(&self.llrs, frame, level, &mut counted);
            for (column, value) in columns.iter_mut().zip(values(&mut counted)) {
                column.push(Reading { value, control });
            }
        }
        columns
    }

    /// The LLRs that count for `level` in one frame, turned to be positive where they are right.
    fn select(&self, llrs: &[f32], frame: usize, level: usize, counted: &mut Vec<f32>) {
        let start = frame * self.window.length();
        let (llrs, bits) = (&llrs[start..], &self.bits[start..]);
        counted.clear();
        match &self.pattern {
            Some(pattern) if pattern.positions.len() > 1 => {
                let positions = pattern.positions[level].iter().map(|&at| at as usize);
                counted.extend(positions.map(|at| signed(llrs[at], bits[at])));
            }
            _ => {
                let body = self.window.guard..self.window.guard + self.window.body;
                let inputs = llrs[body.clone()].iter().zip(&bits[body]);
                counted.extend(inputs.map(|(&llr, &bit)| signed(llr, bit)));
            }
        }
    }
}

fn reveal(bits: &[u8], ranks: &[u32], bound: u64, priors: &mut Vec<f32>) {
    let size = |rank: u32| if u64::from(rank) < bound { f32::INFINITY } else { 0.0 };
    priors.clear();
    priors.extend(bits.iter().zip(ranks).map(|(&bit, &rank)| signed(size(rank), bit)));
}
