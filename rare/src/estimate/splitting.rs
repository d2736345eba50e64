//! Splitting (Au and Beck's subset simulation), which follows the waterfall down.
//!
//! Of a population of draws, those above a rung of the score go on. Markov chains make a new
//! population of them, above that rung. The product of the shares that went on is the probability
//! that the last population stands for. With rungs that were fixed before, it has no bias.

use serde::{Deserialize, Serialize};

use super::bench::{Bench, Decoded, Score};
use crate::noise::Law;

/// Each chain adds its state to the population so many times, after so many moves each.
const VISITS: usize = 4;
const MOVES: usize = 8;
/// The share of a population that a new rung leaves, and of moves that its stride lets through.
const KEPT: f64 = 0.25;
const ACCEPTED: f32 = 0.3;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct Rung {
    pub score: Score,
    /// How much of a draw a move renews, from 0 to 1.
    pub stride: f32,
}

/// Of a population with so many chains, unless it has died out.
pub(super) fn members(chains: usize) -> usize {
    chains * VISITS
}

/// Of such a population, from its start to the top of a ladder.
pub(super) fn decodings(chains: usize, rungs: usize) -> u64 {
    (members(chains) * (1 + rungs * MOVES)) as u64
}

pub(super) struct Population {
    chains: usize,
    members: Vec<Decoded>,
    /// Of being above the last rung.
    probability: f64,
}

impl Population {
    pub fn new(bench: &mut Bench, chains: usize) -> Option<Self> {
        bench.change_word();
        let draws = Vec::from_iter((0..members(chains)).map(|_| bench.draw()));
        Some(Self { chains, members: bench.decode(draws, Law::Raised)?, probability: 1.0 })
    }

    fn size(&self) -> f64 {
        members(self.chains) as f64
    }

    /// The failed members, each with the probability that it stands for.
    pub fn failures(&self, bench: &Bench) -> (Vec<&Decoded>, Vec<f64>) {
        self.members
            .iter()
            .filter(|it| it.has_failed())
            .map(|it| (it, self.weight(bench, it)))
            .unzip()
    }

    /// The probability that all members stand for.
    pub fn mass(&self, bench: &Bench) -> f64 {
        self.members.iter().map(|member| self.weight(bench, member)).sum()
    }

    fn weight(&self, bench: &Bench, member: &Decoded) -> f64 {
        let lowering = libm::exp(bench.noise.ln_lowering(&member.margins(bench.noise)));
        self.probability * lowering / self.size()
    }

    /// The score that about [`KEPT`] of the members are above, and all that failed. `None` if so
    /// many have failed, or if all are equal.
    pub fn next_score(&self) -> Option<Score> {
        let mut scores = Vec::from_iter(self.members.iter().map(|member| member.score));
        scores
            .sort_by(|a, b| b.strain.total_cmp(&a.strain).then(b.weakness.total_cmp(&a.weakness)));
        let rest = scores.get((KEPT * self.size()) as usize..)?;
        rest.iter().copied().find(|&score| score < scores[0]).filter(|_| rest[0].strain.is_finite())
    }

    /// With `adapts`, it changes the rung's stride as it goes. Only a trial run may do that.
    pub fn climb(&mut self, bench: &mut Bench, rung: &mut Rung, adapts: bool) -> Option<()> {
        self.members.retain(|member| member.score > rung.score);
        self.probability *= self.members.len() as f64 / self.size();
        let (above, offset) = (std::mem::take(&mut self.members), bench.uniform());
        if above.is_empty() {
            return Some(());
        }
        let start = |chain| ((chain as f64 + offset) * above.len() as f64) as usize / self.chains;
        let mut chains = Vec::from_iter((0..self.chains).map(|chain| above[start(chain)].clone()));
        drop(above);
        let mut visits = vec![Vec::new(); self.chains];
        for step in 1..=VISITS * MOVES {
            let moved = Vec::from_iter(chains.iter().map(|it| moved(bench, &it.draw, rung.stride)));
            let mut accepted = 0.0;
            for (chain, moved) in chains.iter_mut().zip(bench.decode(moved, Law::Raised)?) {
                if moved.score > rung.score {
                    (*chain, accepted) = (moved, accepted + 1.0 / self.chains as f32);
                }
            }
            if adapts {
                rung.stride = (rung.stride * (1.0 + (accepted - ACCEPTED))).clamp(1e-4, 1.0);
            }
            if step % MOVES == 0 {
                visits.iter_mut().zip(&chains).for_each(|(it, chain)| it.push(chain.clone()));
            }
        }
        self.members = visits.concat();
        Some(())
    }
}

/// A move keeps the law of a draw, and the way back is as likely as the way there.
fn moved(bench: &mut Bench, draw: &[f32], stride: f32) -> Vec<f32> {
    if bench.noise.is_discrete() && bench.choices.below(4) == 0 {
        return swapped(bench, draw);
    }
    // Crank-Nicolson steps of several sizes suit members that are more and less hemmed in.
    let stride = (stride * (0.5 + bench.uniform() as f32)).min(1.0);
    let (mut moved, kept) = (bench.draw(), (1.0 - stride * stride).sqrt());
    moved.iter_mut().zip(draw).for_each(|(new, old)| *new = kept * old + stride * *new);
    moved
}

/// One of the places that are flipped, or nearest to it, changes with any other.
fn swapped(bench: &mut Bench, draw: &[f32]) -> Vec<f32> {
    let (mut order, mut swapped) = (Vec::from_iter(0..draw.len()), draw.to_vec());
    let rank = bench.choices.below(draw.len().min(8) as u32) as usize;
    order.select_nth_unstable_by(rank, |&a, &b| draw[a].total_cmp(&draw[b]).then(a.cmp(&b)));
    swapped.swap(order[rank], bench.choices.below(draw.len() as u32) as usize);
    swapped
}
