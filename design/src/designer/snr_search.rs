//! Which SNR to try next, in the search for the lowest that carries a rate.
//!
//! The search follows the design rules, which are cheap, and simulates only where they first give
//! enough. What simulation takes off is then added to the rate that the rules must give. It only
//! chooses SNRs, and never sees a scheme.

use std::collections::BTreeMap;

use fadelab_link::theory::bisect;

/// SNRs are counted in steps of 0.05 dB.
const STEPS_PER_DB: f64 = 20.0;
pub const HIGHEST_DB: f64 = 50.0;
const HIGHEST: i32 = (HIGHEST_DB * STEPS_PER_DB) as i32;
const LONGEST_JUMP: f64 = 6.0 * STEPS_PER_DB;

pub fn decibels(step: i32) -> f64 {
    f64::from(step) / STEPS_PER_DB
}

#[derive(Debug, PartialEq)]
pub enum Next {
    /// Apply the rules at this step, and call [`SnrSearch::planned`].
    Plan(i32),
    /// Simulate this step's plan, and call [`SnrSearch::confirmed`] or [`SnrSearch::fell_short`].
    Confirm(i32),
    /// The last step that was confirmed is the answer. If none was, the rate is out of reach.
    Stop,
}

pub struct SnrSearch {
    target: f64,
    /// The target, plus what the last simulation took off.
    wanted: f64,
    first: i32,
    /// A guess of how much the rate grows in one step.
    slope: f64,
    /// The rate that the rules give at each step.
    planned: BTreeMap<i32, f64>,
    /// The rate that was left after simulation, where that was too little.
    short: BTreeMap<i32, f64>,
    confirmed: Option<i32>,
    /// False once a step is confirmed at which the rules give less than the wanted rate.
    follows_rules: bool,
}

impl SnrSearch {
    /// `capacity` is an upper bound on the rate, as a function of Es/N0 in dB.
    pub fn new(target: f64, capacity: &dyn Fn(f64) -> f64) -> Self {
        let bound_db = bisect(-HIGHEST_DB, HIGHEST_DB, |esn0_db| capacity(esn0_db) < target);
        Self {
            target,
            wanted: target,
            first: (((bound_db + 3.0) * STEPS_PER_DB).round() as i32).min(HIGHEST),
            slope: (capacity(bound_db + 2.5) - capacity(bound_db + 1.5)).max(1e-3) / STEPS_PER_DB,
            planned: BTreeMap::new(),
            short: BTreeMap::new(),
            confirmed: None,
            follows_rules: true,
        }
    }

    pub fn planned(&mut self, step: i32, rate: f64) {
        self.planned.insert(step, rate);
    }

    pub fn confirmed(&mut self, step: i32) {
        self.confirmed = Some(step);
        self.follows_rules &= self.planned[&step] >= self.wanted;
    }

    pub fn fell_short(&mut self, step: i32, rate: f64) {
        self.wanted = self.target + self.planned[&step] - rate;
        self.short.insert(step, rate);
    }

    /// For a search that has stopped with nothing confirmed.
    pub fn rate_at_highest_snr(&self) -> f64 {
        *self.short.get(&HIGHEST).unwrap_or(&self.planned[&HIGHEST])
    }

    pub fn next(&self) -> Next {
        if let Some(confirmed) = self.confirmed {
            return if self.follows_rules { Next::Stop } else { self.bisect_below(confirmed) };
        }
        let is_enough = |step: i32| self.planned[&step] >= self.wanted;
        let mut steps = self.planned.keys().copied();
        let enough = steps.find(|&step| is_enough(step) && !self.short.contains_key(&step));
        let below = self.planned.range(..enough.unwrap_or(i32::MAX)).next_back().map(|it| *it.0);
        let missing = |step: i32| self.wanted - self.planned[&step];
        let jump = |step: i32, slope: f64| {
            step + (missing(step) / slope).clamp(-LONGEST_JUMP, LONGEST_JUMP).ceil() as i32
        };
        match (below, enough) {
            (None, None) => Next::Plan(self.first),
            (Some(HIGHEST), None) => self.try_step(HIGHEST).unwrap_or(Next::Stop),
            (Some(below), None) => {
                // A rate that hardly grows with the SNR takes ever longer jumps.
                let slope = self.slope / self.planned.len() as f64;
                Next::Plan(jump(below, slope).clamp(below + 1, HIGHEST))
            }
            (None, Some(enough)) => Next::Plan(jump(enough, self.slope).min(enough - 1)),
            (Some(below), Some(enough)) if enough - below > 1 => {
                let slope = (missing(below) - missing(enough)) / f64::from(enough - below);
                Next::Plan(jump(below, slope).clamp(below + 1, enough - 1))
            }
            (Some(_), Some(enough)) => Next::Confirm(enough),
        }
    }

    /// Looks under a confirmed step by simulation alone. That is needed when the rules never give
    /// the wanted rate, and the highest SNR is confirmed all the same.
    fn bisect_below(&self, confirmed: i32) -> Next {
        let mut below = self.planned.range(..confirmed).rev().map(|(&step, _)| step);
        match below.find(|&step| self.try_step(step).is_none()) {
            Some(failed) if confirmed - failed > 1 => {
                self.try_step(failed.midpoint(confirmed)).unwrap_or(Next::Stop)
            }
            _ => Next::Stop,
        }
    }

    /// What is left to do at a step. `None` if it is known not to carry the target.
    fn try_step(&self, step: i32) -> Option<Next> {
        let Some(&rate) = self.planned.get(&step) else { return Some(Next::Plan(step)) };
        (rate >= self.target && !self.short.contains_key(&step)).then_some(Next::Confirm(step))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Reaches 1 at 10 dB.
    fn capacity(esn0_db: f64) -> f64 {
        (0.5 + esn0_db / 20.0).clamp(0.0, 1.0)
    }

    /// Searches where the rules give `rules`, and simulation takes off `loss`. Returns the SNR or
    /// the rate that is in reach, and how many schemes were simulated.
    fn search(target: f64, rules: fn(f64) -> f64, loss: fn(f64) -> f64) -> (Result<f64, f64>, u32) {
        let mut search = SnrSearch::new(target, &capacity);
        let (mut lowest, mut simulations) = (None, 0);
        for _ in 0..200 {
            match search.next() {
                Next::Plan(step) => search.planned(step, rules(decibels(step))),
                Next::Confirm(step) => {
                    simulations += 1;
                    let esn0_db = decibels(step);
                    match rules(esn0_db) - loss(esn0_db) {
                        rate if rate < target => search.fell_short(step, rate),
                        _ => {
                            search.confirmed(step);
                            lowest = Some(esn0_db);
                        }
                    }
                }
                Next::Stop => {
                    return (lowest.ok_or_else(|| search.rate_at_highest_snr()), simulations);
                }
            }
        }
        panic!("the search does not end");
    }

    fn capped(esn0_db: f64) -> f64 {
        (capacity(esn0_db) - 0.099).min(0.75)
    }

    #[test]
    fn the_lowest_snr_allows_for_what_simulation_takes_off() {
        assert_eq!(search(0.5, capped, |_| 0.0), (Ok(2.0), 1));
        assert_eq!(search(0.5, capped, |_| 0.05), (Ok(3.0), 2));
    }

    #[test]
    fn a_rate_above_the_rules_is_out_of_reach_without_simulation() {
        assert_eq!(search(0.8, capped, |_| 0.0), (Err(0.75), 0));
    }

    #[test]
    fn a_rate_that_only_the_rules_reach_is_out_of_reach() {
        assert_eq!(search(0.7, capped, |_| 0.125), (Err(0.625), 2));
    }

    #[test]
    fn under_the_ceiling_of_the_rules_simulation_finds_the_lowest_snr() {
        let (lowest, simulations) = search(0.7, capped, |db| if db < 8.5 { 0.125 } else { 0.0 });
        assert_eq!(lowest, Ok(8.5));
        assert!(simulations <= 12, "{simulations}");
    }
}
