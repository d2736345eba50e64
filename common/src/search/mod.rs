//! The search for the SNR at which an error rate is met.
//!
//! It tries one SNR after another, each as an ordinary [`Point`], and has no state beyond their
//! tallies. So its answer depends on the experiment alone, like every other result.

mod steering;
#[cfg(test)]
mod tests;

use serde::{Deserialize, Serialize};

use self::steering::{Bracketing, Probe, Trial};
use crate::interval::Interval;
use crate::point::{ErrorRates, ErrorTargets, Statistics};
use crate::{Ending, Estimate, Point, Tally};

/// No Es/N0 further from 0 dB is tried.
const RANGE_DB: f64 = 60.0;

/// What a search is asked for.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Goal {
    pub is_ber: bool,
    pub target: f64,
    pub tolerance_db: f64,
    /// Whether its SNRs are round values of Eb/N0, and not of Es/N0.
    pub by_ebn0: bool,
    pub start_db: f64,
    /// Es/N0 less Eb/N0.
    pub rate_db: f64,
}

/// The search of one experiment. Databases store it as JSON.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Search {
    /// A point without an SNR, and with the experiment's budget.
    model: Point,
    goal: Goal,
}

/// Where a search stands.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct SearchStep {
    /// The points to run next. One at an SNR that has been tried goes on from its tally.
    pub next: Vec<Point>,
    /// `None` while there are points to run.
    pub ending: Option<Ending>,
    /// Why the answer is missing, or wider than was asked.
    pub note: Option<String>,
    /// The rows `required_esn0_db` and `required_ebn0_db`.
    pub estimates: Vec<Estimate>,
    /// At all SNRs together.
    pub frames: u64,
    /// A rough forecast of `frames` at the end.
    pub frames_expected: u64,
}

impl Search {
    pub(crate) fn new(model: Point, goal: Goal) -> Self {
        Self { model, goal }
    }

    /// Tells it from the search of any other link.
    pub fn work_id(&self) -> &str {
        self.model.work_id()
    }

    /// What follows from the points that have been tried. Each must have ended.
    pub fn step(&self, tried: &[(Point, Tally)]) -> SearchStep {
        let mut trials: Vec<_> =
            tried.iter().map(|(point, it)| self.trial(point, it, tried.len())).collect();
        trials.sort_by_key(|trial| trial.cell);
        let rate_db = if self.goal.by_ebn0 { self.goal.rate_db } else { 0.0 };
        let range = self.cell(-RANGE_DB - rate_db)..=self.cell(RANGE_DB - rate_db);
        let bracketing = Bracketing {
            target: self.goal.target,
            most_failures_per_error: if self.goal.is_ber {
                self.rates().frame_bits() as f64
            } else {
                1.0
            },
            start: self.cell(self.goal.start_db).clamp(*range.start(), *range.end()),
            range,
            cells_per_db: 1.0 / self.cell_db(),
            trials: &trials,
        };
        let probes = bracketing.next();
        let (low, high) = bracketing.bracket();
        let is_narrow = bracketing.is_narrow();
        let ending = if is_narrow { Ending::Converged } else { Ending::Budget };
        let ending = probes.is_empty().then_some(ending);
        let frames = trials.iter().map(|trial| trial.frames).sum();
        let [low_db, high_db] = [low, high].map(|end| end.map(|trial| self.snr_db(trial.cell)));
        let value = bracketing.crossing().map(|cell| cell * self.cell_db());
        let row = |quantity, shift: f64| Estimate {
            quantity,
            level: None,
            x: Some(self.goal.target),
            value: value.map(|db| db + shift),
            low: low_db.map(|db| db + shift),
            high: high_db.map(|db| db + shift),
            frames: (frames > 0).then_some(frames),
            errors: None,
        };
        let (esn0, ebn0) = (rate_db, rate_db - self.goal.rate_db);
        let planned: u64 = probes.iter().map(|probe| probe.frames).sum();
        SearchStep {
            next: probes.iter().map(|probe| self.point(probe)).collect(),
            note: (ending == Some(Ending::Budget)).then(|| self.shortfall(low, high, &trials)),
            ending,
            estimates: vec![row("required_esn0_db", esn0), row("required_ebn0_db", ebn0)],
            frames,
            frames_expected: frames + planned.saturating_mul(bracketing.rounds_left()),
        }
    }

    fn cell_db(&self) -> f64 {
        2.0 * self.goal.tolerance_db / steering::CELLS as f64
    }

    fn cell(&self, snr_db: f64) -> i64 {
        (snr_db / self.cell_db()).round() as i64
    }

    /// The value that typing it would give, so that a curve through it shares its frames.
    fn snr_db(&self, cell: i64) -> f64 {
        (cell as f64 * self.cell_db() * 1e9).round() / 1e9 + 0.0
    }

    fn rates(&self) -> &ErrorRates {
        match &self.model.statistics {
            Statistics::ErrorRates(rates) => rates,
            _ => unreachable!("only plain `ber` takes a search"),
        }
    }

    fn trial(&self, point: &Point, tally: &Tally, trials: usize) -> Trial {
        let snr_db = if self.goal.by_ebn0 { point.ebn0_db } else { point.esn0_db };
        let (failed, [ber, fer]): (_, [Interval; 2]) = self.rates().of_whole_frame(tally, trials);
        Trial {
            cell: self.cell(snr_db.unwrap_or_default()),
            frames: tally.frames(),
            failed,
            rate: if self.goal.is_ber { ber } else { fer },
            is_spent: tally.frames() >= self.model.batches.budget,
        }
    }

    fn point(&self, probe: &Probe) -> Point {
        let (snr_db, rate_db) = (self.snr_db(probe.cell), self.goal.rate_db);
        let mut point = match self.goal.by_ebn0 {
            true => self.model.at(Some(snr_db + rate_db), Some(snr_db)),
            false => self.model.at(Some(snr_db), Some(snr_db - rate_db)),
        };
        // A batch that a budget cuts could not be continued.
        point.batches.budget = point.batches.whole_frames(probe.frames).min(point.batches.budget);
        let frame_errors = Some(probe.failed);
        let targets = ErrorTargets { frame_errors, relative_half_width: None, fer_below: None };
        point.statistics = Statistics::ErrorRates(self.rates().with_targets(targets));
        point
    }

    fn shortfall(&self, low: Option<&Trial>, high: Option<&Trial>, trials: &[Trial]) -> String {
        let Goal { is_ber, target, by_ebn0, .. } = self.goal;
        let (rate, unit) =
            (if is_ber { "BER" } else { "FER" }, ["Es/N0", "Eb/N0"][by_ebn0 as usize]);
        let at = |trial: &Trial| format!("{unit} = {} dB", self.snr_db(trial.cell));
        let (first, last) = (&trials[0], &trials[trials.len() - 1]);
        match (low, high) {
            (Some(low), None) if low.cell == last.cell => format!(
                "the {rate} has a floor above {target:e}: it is still {:.1e} at {}",
                low.rate.value,
                at(low)
            ),
            (None, Some(high)) if high.cell == first.cell => {
                format!("the {rate} is under {target:e} even at {}", at(high))
            }
            (Some(_), Some(_)) => "the budget in `stop` is too small for `tolerance_db`".to_owned(),
            _ => format!(
                "the budget in `stop` is too small to show where the {rate} crosses {target:e}"
            ),
        }
    }
}
