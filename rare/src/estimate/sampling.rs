//! Importance sampling, which finds the floor.

use super::bench::{Bench, Decoded};
use super::mixture::{BLOCK, Mixture, Tilted, Weighed};
use crate::noise::Law;

/// The draws that share a word.
const DRAWS_PER_WORD: u64 = 512;

/// The multiple of the FER from which a weight is not left to chance.
const ALWAYS_WEIGHED: f64 = 50.0;

/// The mixture with a share for each of its components.
pub(super) struct Sampler<'a> {
    mixture: &'a Mixture,
    shares: Vec<f64>,
    /// Where each component's part of the whole numbers ends.
    ends: Vec<u32>,
}

impl<'a> Sampler<'a> {
    /// Each component is drawn in proportion to its `parts`.
    pub fn new(mixture: &'a Mixture, parts: &[u16]) -> Self {
        let mut ends = Vec::from_iter(parts.iter().map(|&part| u32::from(part)));
        (1..ends.len()).for_each(|k| ends[k] += ends[k - 1]);
        let total = f64::from(ends[ends.len() - 1]);
        Self { mixture, shares: parts.iter().map(|&part| f64::from(part) / total).collect(), ends }
    }

    /// Decodes `count` draws, and shows `visit` the failures.
    ///
    /// Weighing takes long. So a failure that must be far lighter than `fer` is kept only by
    /// chance, and is then heavier to make up for that (Russian roulette).
    pub fn sample(
        &self,
        bench: &mut Bench,
        count: u64,
        fer: f64,
        mut visit: impl FnMut(&mut Bench, &Decoded, Weighed),
    ) -> Option<()> {
        for first in (0..count).step_by(DRAWS_PER_WORD as usize) {
            bench.change_word();
            let (draws, origins): (_, Vec<_>) =
                (0..DRAWS_PER_WORD.min(count - first)).map(|_| self.draw(bench)).unzip();
            let decoded = bench.decode(draws, Law::Channel)?;
            let (mut failures, mut chances) = (Vec::new(), Vec::new());
            for (failure, (set, share)) in
                decoded.iter().zip(origins).filter(|it| it.0.has_failed())
            {
                let most_weight = 1.0 / (share * set.ratio(&failure.margins(bench.noise)));
                let chance = (most_weight / (ALWAYS_WEIGHED * fer)).min(1.0);
                if bench.uniform() < chance {
                    failures.push(failure);
                    chances.push(chance);
                }
            }
            let weighed = self.weigh(bench, &failures).into_iter().zip(chances);
            for (failure, (weighed, chance)) in failures.iter().zip(weighed) {
                visit(bench, failure, Weighed { weight: weighed.weight / chance, ..weighed });
            }
        }
        Some(())
    }

    pub fn weigh(&self, bench: &Bench, draws: &[&Decoded]) -> Vec<Weighed> {
        let of_block = |block: &[&Decoded]| {
            let margins = Vec::from_iter(block.iter().map(|it| it.margins(bench.noise)));
            let margins = Vec::from_iter(margins.iter().map(Vec::as_slice));
            self.mixture.weigh(bench.set, &self.shares, &margins)
        };
        draws.chunks(BLOCK).flat_map(of_block).collect()
    }

    /// Also returns the set that was tilted, and the share of its component.
    fn draw(&self, bench: &mut Bench) -> (Vec<f32>, (Tilted<'a>, f64)) {
        let (mut draw, lot) = (bench.draw(), bench.choices.below(self.ends[self.ends.len() - 1]));
        let component = self.ends.partition_point(|&end| end <= lot);
        let set = self.mixture.choose(component, &mut bench.choices);
        bench.noise.tilt(&mut draw, set.places, set.tilt);
        (draw, (set, self.shares[component]))
    }
}
