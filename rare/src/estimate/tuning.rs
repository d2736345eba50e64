//! The trial run at one SNR. It settles all that replicas must not learn from their own draws.

use serde::{Deserialize, Serialize};

use super::bench::Bench;
use super::mixture::{Mixture, Weighed};
use super::sampling::Sampler;
use super::splitting::{Population, Rung, decodings, members};

/// Above this FER, plain counting takes less time.
const CHEAP_FER: f64 = 2e-5;
/// Nothing is estimated under this FER.
const LEAST_FER: f64 = 1e-40;
/// A longer search is worth it where doubtful sets have this share of the FER.
const DOUBTFUL_SHARE: f64 = 0.07;
const MOST_RUNGS: usize = 80;
/// Of splitting, where it has most of the FER.
const CHAINS: usize = 128;
/// Splitting looks for failures down to this share of what sampling has found.
const NEGLIGIBLE: f64 = 1.0 / 30.0;
/// Rounds of the cross-entropy method, and the draws of each.
const ROUNDS: usize = 4;
const DRAWS_PER_ROUND: u64 = 8192;
/// So many of a round's heaviest failures may be there by luck.
const LUCKY_DRAWS: usize = 3;
/// Of sampling, in a replica.
const MOST_DRAWS: u64 = 16_384;
/// Half of those will do if a round's weight is spread as if over so many equal failures.
const PLENTY: f64 = 100.0;
const MOST_COMPONENTS: usize = 1 << 16;

/// What a trial run has found.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Trial {
    /// Failures are frequent enough to count.
    Frequent,
    /// They are rare.
    Rare(Tuning),
    /// Neither method found any, down to a FER of 1e-40.
    Unseen,
}

/// How the replicas of one SNR go about it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Tuning {
    pub(super) rungs: Vec<Rung>,
    pub(super) chains: usize,
    /// Of the mixture's components.
    pub(super) parts: Vec<u16>,
    /// Of importance sampling, in a replica.
    pub(super) draws: u64,
    fer: f64,
    grain: f64,
    wants_more_sets: bool,
}

impl Tuning {
    /// The trial run's rough estimate.
    pub fn fer(&self) -> f64 {
        self.fer
    }

    /// About what one failure adds to a replica's estimate by splitting.
    pub fn grain(&self) -> f64 {
        self.grain
    }

    /// Whether much of that rests on sets which stand for others that the search has missed.
    pub fn wants_more_sets(&self) -> bool {
        self.wants_more_sets
    }

    /// The decodings of each replica.
    pub fn decodings(&self) -> u64 {
        decodings(self.chains, self.rungs.len()) + self.draws
    }

    pub(super) fn is_possible(&self) -> bool {
        let is_rung = |rung: &Rung| {
            (0.0..=1.0).contains(&rung.stride)
                && (rung.score.strain + rung.score.weakness).is_finite()
        };
        self.rungs.len() <= MOST_RUNGS
            && (1..=CHAINS).contains(&self.chains)
            && self.rungs.iter().all(is_rung)
            && (1..=MOST_COMPONENTS).contains(&self.parts.len())
            && !self.parts.contains(&0)
            && (1..=MOST_DRAWS).contains(&self.draws)
            && (LEAST_FER..=CHEAP_FER).contains(&self.fer)
            && (0.0..=1.0).contains(&self.grain)
    }
}

impl Trial {
    /// Whether a trial run could have given it.
    pub fn is_possible(&self) -> bool {
        !matches!(self, Self::Rare(tuning) if !tuning.is_possible())
    }
}

/// Short climbs, which need no catalogue. They may take a floor for less than it is. One lucky
/// failure can take over so small a population, so two climbs must agree.
pub(super) fn is_frequent(bench: &mut Bench) -> Option<bool> {
    for _ in 0..2 {
        let (_, population) = build_ladder(bench, CHAINS / 4, CHEAP_FER)?;
        if population.failures(bench).1.iter().sum::<f64>() < CHEAP_FER {
            return Some(false);
        }
    }
    Some(true)
}

pub(super) fn tune(bench: &mut Bench, mixture: &Mixture) -> Option<Trial> {
    let Sampled { parts, fer: sampled, doubtful, is_precise } = share_out(bench, mixture)?;
    let (rungs, population) = build_ladder(bench, CHAINS, (NEGLIGIBLE * sampled).max(LEAST_FER))?;
    let (failures, masses) = population.failures(bench);
    let split: f64 = masses.iter().sum();
    // Sets that splitting finds by itself need not be in the catalogue.
    let weighed = Sampler::new(mixture, &parts).weigh(bench, &failures).into_iter().zip(&masses);
    let is_sampled = |it: &Weighed| it.is_doubtful && it.weight < sampled * MOST_DRAWS as f64;
    let seen: f64 = weighed.filter(|it| is_sampled(&it.0)).map(|it| it.1).sum();
    let wants_more_sets = doubtful * sampled - seen > DOUBTFUL_SHARE * sampled.max(split);
    // The method that has the more to find gets the more time.
    let chains = match split / sampled {
        ..NEGLIGIBLE => CHAINS / 4,
        ..2.0 => CHAINS / 2,
        _ => CHAINS,
    };
    let draws = if sampled > split / 10.0 && !is_precise { MOST_DRAWS } else { MOST_DRAWS / 2 };
    // Under the raised law, members with too few flips to fail would outweigh all failures.
    let mass = masses.into_iter().reduce(f64::max).map(|it| it * members(CHAINS) as f64);
    let grain = mass.unwrap_or_else(|| population.mass(bench)) / members(chains) as f64;
    let fer = sampled.max(split);
    Some(match fer {
        CHEAP_FER.. => Trial::Frequent,
        ..LEAST_FER => Trial::Unseen,
        _ => Trial::Rare(Tuning {
            rungs,
            chains,
            parts,
            draws,
            fer,
            grain: grain.min(1.0),
            wants_more_sets,
        }),
    })
}

struct Sampled {
    parts: Vec<u16>,
    /// A cautious estimate, and the share of it that rests on doubtful sets.
    fer: f64,
    doubtful: f64,
    is_precise: bool,
}

/// Gives each component draws for the failures that it leads to.
fn share_out(bench: &mut Bench, mixture: &Mixture) -> Option<Sampled> {
    let (mut parts, mut fer, mut doubtful) = (vec![1; mixture.components()], 0.0, 0.0);
    let (mut credit, mut rounds, mut is_precise) = (vec![0.0; parts.len()], 0.0, false);
    for _ in 0..ROUNDS {
        // Only the heaviest failures matter, and each has a long list of sources.
        let mut heaviest = Vec::new();
        let keep = |all: &mut Vec<Weighed>| {
            all.sort_by(|a, b| b.weight.total_cmp(&a.weight));
            all.truncate(1024);
        };
        Sampler::new(mixture, &parts).sample(bench, DRAWS_PER_ROUND, fer, |_, _, weighed| {
            heaviest.push(weighed);
            if heaviest.len() == 2048 {
                keep(&mut heaviest);
            }
        })?;
        keep(&mut heaviest);
        // A few lucky draws must not take all.
        let Some(limit) = heaviest.get(LUCKY_DRAWS).or(heaviest.last()).map(|it| it.weight) else {
            continue;
        };
        let total: f64 = heaviest.iter().map(|it| it.weight.min(limit)).sum();
        // Nor may they alone make failures seem frequent.
        let is_luck = heaviest.len() <= LUCKY_DRAWS && total >= CHEAP_FER * DRAWS_PER_ROUND as f64;
        if total == 0.0 || is_luck {
            continue;
        }
        rounds += 1.0;
        for failure in &heaviest {
            let share = rounds * failure.weight.min(limit) / total;
            credit.iter_mut().zip(&failure.sources).for_each(|(sum, it)| *sum += share * it);
        }
        let of_doubtful = heaviest.iter().filter(|it| it.is_doubtful);
        doubtful = of_doubtful.map(|it| it.weight.min(limit) / total).sum();
        let squares: f64 = heaviest.iter().map(|it| it.weight / total).map(|it| it * it).sum();
        is_precise = squares * PLENTY < 1.0;
        (parts, fer) = (parts_for(&credit), total / DRAWS_PER_ROUND as f64);
    }
    Some(Sampled { parts, fer, doubtful, is_precise })
}

/// Two fifths go by credit, two by its root, and one to all alike, in case the trial was misled.
fn parts_for(credit: &[f64]) -> Vec<u16> {
    let (total, roots): (f64, f64) = (credit.iter().sum(), credit.iter().map(|it| it.sqrt()).sum());
    let share = |it: &f64| 0.4 * it / total + 0.4 * it.sqrt() / roots + 0.2 / credit.len() as f64;
    credit.iter().map(|it| ((share(it) * f64::from(u16::MAX)) as u16).max(1)).collect()
}

/// It ends where failures are common, or where less than `least` is left.
fn build_ladder(bench: &mut Bench, chains: usize, least: f64) -> Option<(Vec<Rung>, Population)> {
    let (mut population, mut rungs, mut stride) =
        (Population::new(bench, chains)?, Vec::new(), 0.7);
    while rungs.len() < MOST_RUNGS && population.mass(bench) > least {
        let Some(score) = population.next_score() else { break };
        let mut rung = Rung { score, stride };
        population.climb(bench, &mut rung, true)?;
        stride = rung.stride;
        rungs.push(rung);
    }
    Some((rungs, population))
}
