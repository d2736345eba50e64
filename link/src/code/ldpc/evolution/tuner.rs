//! Degree distributions for a receiver that stops after so many iterations and rounds.
//!
//! The search is the [`Optimiser`]'s, along another course. That ends when the data bits are good
//! enough, and each of its iterations counts for as many as the real receiver would spend there.

use super::grid::COARSE;
use super::optimiser::{Found, Task, for_rate_by, highest_rate_by, node_shares};
use super::{
    EndlessDecoder, Ensemble, Iteration, IterationBudget, Optimiser, STANDSTILL, Subchannel,
};
use crate::code::ldpc::{CodeError, DegreeDistribution, require};
use crate::numeric::highest_where;

/// With so few iterations, it can pay to leave the bits of degree 2 unfinished and to give all data
/// bits a higher degree. Those are optima of their own, so each gets a search.
const FEW_ITERATIONS: usize = 60;
const HIGHEST_DATA_DEGREE: u32 = 6;

/// The first guess is further from such an optimum than from the usual one.
const EXTRA_STEPS: u32 = 10;

/// The optimum is flat, and leaves traces of many degrees. One with less of the edges is left out.
const LEAST_SHARE: f64 = 0.01;

/// Finds the degrees with which an endless code brings its data bits to an error rate within an
/// [`IterationBudget`]. The same search gives the same bits on every machine.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Tuner {
    limits: Optimiser,
    budget: IterationBudget,
    data_ber: f64,
}

impl Tuner {
    /// `data_ber` is from 1e-10 to 1e-3. Where `limits` allow fewer iterations than `budget`, the
    /// degrees are shaped for those, which leaves a wider tunnel.
    pub fn new(
        limits: Optimiser,
        budget: IterationBudget,
        data_ber: f64,
    ) -> Result<Self, CodeError> {
        limits.validate()?;
        require!(
            (1e-10..=1e-3).contains(&data_ber),
            "the bit error rate to design for must be from 1e-10 to 1e-3, not {data_ber}"
        );
        let iterations = limits.iterations.min(budget.flooding_iterations());
        Ok(Self { limits: Optimiser { iterations, ..limits }, budget, data_ber })
    }

    /// The highest rate that meets the error rate on `channel`, and its degrees. A code of finite
    /// length needs a lower rate.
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

    /// The highest load that the real receiver bears, and its degrees.
    fn best(&self, entropy: f64, task: Task) -> Found {
        let search = |least: u32| {
            let mut degrees = self.limits.degrees();
            degrees.retain(|&degree| degree == 2 || degree >= least);
            let course = |code: &Ensemble, channel: &Subchannel| self.course(code, channel);
            let found = self.limits.search(&degrees, EXTRA_STEPS, entropy, task, course)?;
            let degrees = node_shares(&degrees, &without_rare(found.shares));
            Ok((self.highest_load(&degrees, found.load, task), degrees))
        };
        let highest = if self.limits.iterations < FEW_ITERATIONS { HIGHEST_DATA_DEGREE } else { 3 };
        let others = (4..=highest.min(self.limits.max_degree)).flat_map(search);
        Ok(others.fold(search(3)?, |best, other| if other.0 > best.0 { other } else { best }))
    }

    fn highest_load(&self, degrees: &DegreeDistribution, guess: f64, task: Task) -> f64 {
        let decodes = |load: f64| {
            let (rate, channel) = task(load);
            let ensemble = Ensemble::new(degrees, rate);
            ensemble.spend(&COARSE, &channel, self.budget, self.data_ber).data_ber()
                <= self.data_ber
        };
        highest_where(0.97 * guess, (1.05 * guess).min(1.0), 2e-4, decodes)
    }

    /// Here the estimator hears from the decoder after each iteration, which keeps the course smooth.
    fn course(&self, ensemble: &Ensemble, channel: &Subchannel) -> Option<Vec<Iteration>> {
        let mut decoder = EndlessDecoder::new(ensemble, &COARSE, channel.at(0.0));
        let (mut course, mut ber) = (Vec::new(), 0.5);
        // The share of the channel's entropy that the estimator has just removed.
        let mut gain = 0.0;
        while course.len() < 2 * self.limits.iterations + 50 {
            let before = decoder.entropy;
            decoder.update_checks();
            if decoder.entropy > before * (1.0 - STANDSTILL) {
                return None;
            }
            let mut now = decoder.iteration(before);
            let from_estimator = ensemble.fan_out() * (now.after - now.with_one_known) * gain;
            now.weight = self.delay(from_estimator / (now.before - now.after));
            if channel.is_iterated() {
                let old = COARSE.entropy(&decoder.received);
                decoder.received = channel.at(decoder.extrinsic_information());
                gain = 1.0 - COARSE.entropy(&decoder.received) / old.max(f64::MIN_POSITIVE);
            }
            decoder.update_bits();
            let last = std::mem::replace(&mut ber, decoder.data_ber().max(f64::MIN_POSITIVE));
            if ber <= self.data_ber {
                // Whole iterations would make the search jump.
                now.weight *= (libm::log(last / self.data_ber) / libm::log(last / ber)).max(0.01);
                course.push(now);
                return Some(course);
            }
            course.push(now);
        }
        None
    }

    /// How much longer the real receiver takes where the estimator gives this `share` of the
    /// progress. Within a round that share is missing, so the progress falls geometrically. Rounds
    /// beyond the limit on iterations make up for it.
    fn delay(&self, share: f64) -> f64 {
        let (share, round) = (share.clamp(1e-6, 1.0), self.budget.per_round as f64);
        let spent = self.limits.iterations as f64 / self.budget.flooding_iterations() as f64;
        (spent * round * share / (1.0 - libm::pow(1.0 - share, round))).max(1.0)
    }
}

fn without_rare(mut shares: Vec<f64>) -> Vec<f64> {
    shares.iter_mut().filter(|share| **share < LEAST_SHARE).for_each(|share| *share = 0.0);
    shares
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Seed;
    use crate::code::ldpc::evolution::nodes_per_edge;
    use crate::code::ldpc::{LlrDensity, Schedule};

    const DEGREES: [u32; 12] = [2, 3, 4, 5, 6, 7, 8, 10, 12, 16, 22, 30];
    const POPULATION: usize = 40;

    /// From the edges of each degree, at the bits and then at the checks.
    fn ensemble(edges: &[f64]) -> (f64, Ensemble) {
        let shares = |edges: &[f64]| {
            let sum: f64 = edges.iter().sum();
            Vec::from_iter(DEGREES.into_iter().zip(edges.iter().map(|edges| edges / sum)))
        };
        let (bits, checks) = (shares(&edges[..DEGREES.len()]), shares(&edges[DEGREES.len()..]));
        (1.0 - nodes_per_edge(&checks) / nodes_per_edge(&bits), Ensemble { bits, checks })
    }

    /// The bound in the paper's report rests on this. Differential evolution knows nothing of the
    /// tuner's search, and may give the checks any degrees too.
    #[test]
    fn a_search_of_another_kind_over_all_ensembles_finds_about_the_same_rate() {
        let channel = Subchannel::from(LlrDensity::rayleigh(0.6));
        let budget = IterationBudget::new(Schedule::Flooding, 20, 1);
        let limits = Optimiser { max_degree: 30, iterations: 20, degree_two_per_check: 2.0 };
        let (tuned, _) = Tuner::new(limits, budget, 1e-5).unwrap().highest_rate(&channel).unwrap();

        let (channel, mut found) = (channel.on(&COARSE), 0.0);
        let mut merit = |edges: Vec<f64>| {
            let (rate, ensemble) = ensemble(&edges);
            let ber = ensemble.spend(&COARSE, &channel, budget, 0.0).data_ber().max(1e-6);
            let excess = libm::log(ber / 1e-5);
            found = f64::max(found, if excess <= 0.0 { rate } else { 0.0 });
            (rate - 0.002 * excess - 0.01 * excess.max(0.0).powi(2), edges)
        };
        let mut stream = Seed::new(b"search").stream(0);
        let mut uniform = || f64::from(stream.below(1 << 20)) / f64::from(1 << 20);
        let mut first = || merit((0..2 * DEGREES.len()).map(|_| uniform().powi(4)).collect());
        let mut population = [(); POPULATION].map(|()| first());
        for own in (0..POPULATION).cycle().take(400 * POPULATION) {
            let best = population.iter().max_by(|a, b| a.0.total_cmp(&b.0)).unwrap();
            let [one, other] =
                [(); 2].map(|()| &population[(uniform() * POPULATION as f64) as usize]);
            let (pull, push) = (0.5 * uniform(), 0.4 + 0.6 * uniform());
            let moved = |(k, edges): (usize, &f64)| {
                let step = pull * (best.1[k] - edges) + push * (one.1[k] - other.1[k]);
                (edges + step + 0.004 * (uniform() - 0.55)).max(0.0)
            };
            let trial = merit(population[own].1.iter().enumerate().map(moved).collect());
            if trial.0 > population[own].0 {
                population[own] = trial;
            }
        }
        assert!((tuned - 0.01..tuned + 0.003).contains(&found), "{found} against {tuned}");
    }
}
