//! Degree distributions for a given channel.
//!
//! Along the course of a decoding, what an iteration gains is nearly linear in the degrees' shares
//! of the edges, so the number of iterations is convex in them (Smith, Ardakani, Yu and
//! Kschischang, *Design of Irregular LDPC Codes with Optimized Performance-Complexity Tradeoff*).
//! Each round minimises that number, spends what it saved on a harder task, and runs density
//! evolution again.

use super::convex::{dot, quickest};
use super::grid::COARSE;
use super::{Ensemble, Iteration, Subchannel, nodes_per_edge};
use crate::code::ldpc::degrees::MAX_DEGREE;
use crate::code::ldpc::{CodeError, DegreeDistribution, require};
use crate::numeric::bisect;

/// Degrees between these add nothing.
const DEGREES: [u32; 16] = [2, 3, 4, 5, 6, 7, 8, 10, 12, 16, 20, 24, 32, 48, 64, 80];

/// The model is only good nearby. A round goes this part of the way to its optimum, and slows no
/// iteration by more than this factor.
const DAMPING: f64 = 0.6;
const TRUST: f64 = 0.5;

/// Of a channel that carries a rate of 0.1.
const LOW_RATE_ENTROPY: f64 = 0.9;

/// Rarer degrees are left out of the result.
const LEAST_SHARE: f64 = 2e-3;

/// The limits of a search for degrees. The same search gives the same bits on every machine.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Optimiser {
    /// From 3 to 100.
    pub max_degree: u32,
    /// The flooding iterations that an endless code may take, from 10 to 10,000. Fewer leave a
    /// wider tunnel, which a short code needs.
    pub iterations: usize,
    /// The most bits of degree 2 per check, from 0.1 to 2. From 1 on they close cycles, and the
    /// error floor rises.
    pub degree_two_per_check: f64,
}

/// A point of the search.
#[derive(Clone)]
pub(super) struct Design {
    /// Of the edges, for each degree in use.
    pub shares: Vec<f64>,
    /// The channel's entropy per check: 1 at capacity.
    pub load: f64,
}

/// The rate and the channel at a load.
pub(super) type Task<'a> = &'a dyn Fn(f64) -> (f64, Subchannel);

/// The highest load or rate, and the degrees that bear it.
pub(super) type Found = Result<(f64, DegreeDistribution), CodeError>;

impl Optimiser {
    /// The highest rate that decodes on `channel`, and its degrees. A code of finite length needs
    /// a lower rate.
    pub fn highest_rate(
        &self,
        channel: &Subchannel,
    ) -> Result<(f64, DegreeDistribution), CodeError> {
        highest_rate_by(channel, |entropy, task| self.best(entropy, task))
    }

    /// The degrees with which a code of this `rate` bears the worst channel that is like `channel`.
    pub fn for_rate(
        &self,
        rate: f64,
        channel: &Subchannel,
    ) -> Result<DegreeDistribution, CodeError> {
        for_rate_by(rate, channel, |entropy, task| self.best(entropy, task))
    }

    fn best(&self, entropy: f64, task: Task) -> Found {
        self.validate()?;
        let limit = 2 * self.iterations + 50;
        let course = |code: &Ensemble, channel: &Subchannel| code.evolve(&COARSE, channel, limit);
        let found = self.search(&self.degrees(), 0, entropy, task, course)?;
        Ok((found.load, node_shares(&self.degrees(), &found.shares)))
    }

    /// Those that a search may use.
    pub(super) fn degrees(&self) -> Vec<u32> {
        let below = DEGREES.into_iter().filter(|&degree| degree < self.max_degree);
        below.chain([self.max_degree]).collect()
    }

    /// `entropy` is about that of the task's channel. `course` follows a decoding that succeeds.
    pub(super) fn search(
        &self,
        degrees: &[u32],
        extra_steps: u32,
        entropy: f64,
        task: Task,
        course: impl Fn(&Ensemble, &Subchannel) -> Option<Vec<Iteration>>,
    ) -> Result<Design, CodeError> {
        let mut shares = vec![0.2 / degrees.len() as f64; degrees.len()];
        shares[0] = 0.1 * entropy.max(0.01) * self.degree_two_per_check;
        // Low rates need many more bits of degree 2, and their share rises slowly.
        let lowness = (entropy - LOW_RATE_ENTROPY).max(0.0);
        shares[0] += 4.0 * lowness * self.degree_two_per_check.min(1.0);
        shares[1] = 1.0 - shares[0] - shares[2..].iter().sum::<f64>();

        let mut trial = Design { shares, load: 0.6 + 0.2 * entropy };
        let mut found: Option<Design> = None;
        // Reaching the limit on iterations takes a round for each doubling.
        for _ in 0..8 + extra_steps + self.iterations.ilog2() + if lowness > 0.0 { 6 } else { 0 } {
            let (rate, channel) = task(trial.load);
            let terms = degrees.iter().copied().zip(trial.shares.iter().copied());
            let ensemble = Ensemble::concentrated(terms.collect(), rate);
            match (course(&ensemble, &channel), &found) {
                (Some(course), _) => {
                    let next = self.improve(&ensemble, rate, &course, trial.load);
                    found = Some(std::mem::replace(&mut trial, next));
                }
                (None, Some(found)) => trial = found.towards(&trial, 0.4),
                (None, None) => trial.load *= 0.85,
            }
        }
        found.ok_or_else(|| CodeError("no code decodes on this channel".into()))
    }

    pub(super) fn validate(&self) -> Result<(), CodeError> {
        require!(
            (3..=MAX_DEGREE).contains(&self.max_degree)
                && (10..=10_000).contains(&self.iterations)
                && (0.1..=2.0).contains(&self.degree_two_per_check),
            "the largest degree must be from 3 to {MAX_DEGREE}, the iterations from 10 to 10000 \
             and the bits of degree 2 per check from 0.1 to 2, not {}, {} and {}",
            self.max_degree,
            self.iterations,
            self.degree_two_per_check
        );
        Ok(())
    }

    /// The next design to try, after one that took this `course`.
    fn improve(&self, ensemble: &Ensemble, rate: f64, course: &[Iteration], load: f64) -> Design {
        let shares: Vec<_> = ensemble.bits.iter().map(|term| term.1).collect();
        // Checks per edge, for edges of each degree.
        let checks: Vec<_> = ensemble.bits.iter().map(|t| (1.0 - rate) / f64::from(t.0)).collect();
        let mut bound: Vec<_> = checks.iter().map(|c| c * self.degree_two_per_check).collect();
        bound[0] -= 0.5;
        let (speeds, reliefs) = linearise(ensemble, course, &checks, dot(&checks, &shares));

        // A higher rate may have broken the bound a little.
        let mut start = shares.clone();
        while dot(&bound, &start) <= 0.0 {
            start[0] *= 0.995;
        }
        let weighted = |(speed, now): (&Vec<f64>, &Iteration)| {
            speed.iter().map(|speed| speed / now.weight).collect()
        };
        let weighted: Vec<_> = speeds.iter().zip(course).map(weighted).collect();
        let best = Design { shares: quickest(&weighted, &bound, &start), load };
        let mut next = Design { shares, load }.towards(&best, DAMPING);

        // Raising the load by some factor removes as large a part of the checks.
        let checks = dot(&checks, &next.shares);
        let speeds: Vec<_> = speeds.iter().map(|speed| dot(speed, &next.shares)).collect();
        next.load /= bisect(1.2, 0.8, |kept| {
            let speeds = speeds.iter().zip(&reliefs).map(|(s, r)| s + r * checks * (kept - 1.0));
            let time = |(speed, now): (f64, &Iteration)| {
                if speed < TRUST { f64::INFINITY } else { now.weight / speed }
            };
            speeds.zip(course).map(time).sum::<f64>() < self.iterations as f64
        });
        next.load = next.load.min((load + 1.0) / 2.0);
        next
    }
}

pub(super) fn highest_rate_by(channel: &Subchannel, best: impl Fn(f64, Task) -> Found) -> Found {
    let channel = channel.on(&COARSE);
    let entropy = channel.entropy(&COARSE);
    let rate_at = |load: f64| (1.0 - entropy / load).min(0.99);
    let (load, degrees) = best(entropy, &|load| (rate_at(load), channel.clone()))?;
    require!(rate_at(load) >= 0.01, "the channel is too poor for a code of rate 0.01");
    Ok((rate_at(load), degrees))
}

pub(super) fn for_rate_by(
    rate: f64,
    channel: &Subchannel,
    best: impl Fn(f64, Task) -> Found,
) -> Result<DegreeDistribution, CodeError> {
    require!((0.01..=0.99).contains(&rate), "the rate must be from 0.01 to 0.99, not {rate}");
    let channel = channel.on(&COARSE);
    let task = |load: f64| (rate, channel.with_entropy(&COARSE, load * (1.0 - rate)));
    Ok(best(1.0 - rate, &task)?.1)
}

/// For each iteration: the speed of decoding there, relative to now, if all edges had one degree;
/// and the speed that it gains with one more check per edge. Speed is the fall of log entropy.
fn linearise(
    ensemble: &Ensemble,
    course: &[Iteration],
    checks: &[f64],
    checks_now: f64,
) -> (Vec<Vec<f64>>, Vec<f64>) {
    let spacing = nodes_per_edge(&[(ensemble.checks[0].0, 1.0), (ensemble.checks[1].0, -1.0)]);
    let linearised = |now: &Iteration| {
        let per_entropy = 1.0 / (now.after * libm::log(now.before / now.after));
        let relief = (now.by_check_degree[1] - now.by_check_degree[0]) / spacing * per_entropy;
        let speeds = now.by_bit_degree.iter().zip(checks).map(|(entropy, checks)| {
            let gain = ensemble.fan_out() * (now.after - entropy) * per_entropy;
            1.0 + gain + relief * (checks - checks_now)
        });
        (speeds.collect(), relief)
    };
    course.iter().map(linearised).unzip()
}

impl Design {
    fn towards(&self, other: &Self, part: f64) -> Self {
        let between = |a: f64, b: f64| a + part * (b - a);
        let shares = self.shares.iter().zip(&other.shares).map(|(&a, &b)| between(a, b)).collect();
        Self { shares, load: between(self.load, other.load) }
    }
}

/// In multiples of 1e-4. A rare degree hands its edges to the next.
pub(super) fn node_shares(degrees: &[u32], edge_shares: &[f64]) -> DegreeDistribution {
    let mut terms = Vec::new();
    let mut edges = 0.0;
    for (&degree, share) in degrees.iter().zip(edge_shares) {
        edges += share;
        if edges >= LEAST_SHARE {
            terms.push((degree, std::mem::take(&mut edges) / f64::from(degree)));
        }
    }
    let nodes: f64 = terms.iter().map(|term| term.1).sum();
    let (mut sum, mut given) = (0.0, 0.0);
    for (_, share) in &mut terms {
        sum += *share;
        let due = (sum / nodes * 1e4).round();
        *share = (due - std::mem::replace(&mut given, due)) / 1e4;
    }
    DegreeDistribution::new(terms).expect("the shares sum to 1")
}
