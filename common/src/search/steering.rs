//! Which SNRs a search tries next, and for how many frames. SNRs are cells of a grid.
//!
//! The answer's interval runs from an SNR whose whole interval lies above the target to one whose
//! whole interval lies below it. So it assumes only that the rate falls. Those intervals widen with
//! the number of SNRs tried, or one of many would lie on the wrong side by chance. A fitted line chooses the
//! SNRs and the value inside the interval, and has no part in the interval's ends.

use std::ops::RangeInclusive;

use libm::log;

use crate::interval::Interval;

/// The cells across an interval that is narrow enough.
pub const CELLS: i64 = 4;
/// A first look at an SNR would see this many failed frames at the target. If it sees none, the FER
/// is shown to be below.
const FIRST_LOOK: f64 = 8.0;
/// A look ends early at this many times the failed frames that the target would give.
const PLENTY: f64 = 4.0;
/// With fewer failed frames, the interval of a BER is very wide.
const FEW_FAILED: u64 = 5;
/// Of the steps away from the start, while the answer has not been passed.
const STRIDE_DB: RangeInclusive<f64> = 1.0..=4.0;
const MOST_TRIALS: usize = 200;

/// An SNR that has been tried.
pub struct Trial {
    pub cell: i64,
    pub frames: u64,
    pub failed: u64,
    /// The FER or the BER.
    pub rate: Interval,
    /// The budget allows no more frames.
    pub is_spent: bool,
}

/// An SNR to run until it has this many frames, or this many failed ones.
pub struct Probe {
    pub cell: i64,
    pub frames: u64,
    pub failed: u64,
}

/// A search so far.
pub struct Bracketing<'a> {
    pub target: f64,
    /// The most that the FER can be, as a multiple of the rate that is searched for.
    pub most_failures_per_error: f64,
    pub start: i64,
    pub range: RangeInclusive<i64>,
    pub cells_per_db: f64,
    /// By rising SNR.
    pub trials: &'a [Trial],
}

impl<'a> Bracketing<'a> {
    /// The trials that the answer is shown to lie between.
    pub fn bracket(&self) -> (Option<&'a Trial>, Option<&'a Trial>) {
        let high = self.trials.iter().position(|trial| self.is_below(trial));
        let before = &self.trials[..high.unwrap_or(self.trials.len())];
        let low = before.iter().rfind(|trial| trial.rate.low > self.target);
        (low, high.map(|index| &self.trials[index]))
    }

    pub fn is_narrow(&self) -> bool {
        matches!(self.bracket(), (Some(low), Some(high)) if high.cell - low.cell <= CELLS)
    }

    /// The best guess inside the bracket.
    pub fn crossing(&self) -> Option<f64> {
        let (low, high) = self.bracket();
        Some(self.fit(low?.cell, high?.cell))
    }

    /// About how many more rounds like the next one it will take.
    pub fn rounds_left(&self) -> u64 {
        match self.bracket() {
            (Some(low), Some(high)) => 2 + ((high.cell - low.cell) / CELLS).min(16) as u64,
            _ => 32,
        }
    }

    /// Nothing once the search is over.
    pub fn next(&self) -> Vec<Probe> {
        if self.is_narrow() || self.trials.len() >= MOST_TRIALS {
            return Vec::new();
        }
        let (Some(first), Some(last)) = (self.trials.first(), self.trials.last()) else {
            return self.probes([self.start], 0);
        };
        let low = self.bracket().0;
        let mut later = self.trials.iter().filter(|it| low.is_none_or(|low| it.cell > low.cell));
        match (low, later.find(|trial| self.looks_below(trial))) {
            (Some(low), Some(high)) => self.close_in(low, high),
            (Some(low), None) => self.go_past(last, 1, low.cell..=last.cell),
            (None, high) => self.go_past(first, -1, first.cell..=high.unwrap_or(last).cell),
        }
    }

    /// A step beyond the outermost trial. At the end of the range, more frames for the one among
    /// `open` that is most likely to lie on the other side of the target.
    fn go_past(&self, edge: &Trial, direction: i64, open: RangeInclusive<i64>) -> Vec<Probe> {
        let stride_db = (edge.cell - self.start).abs() as f64 / self.cells_per_db / 2.0;
        let stride_db = stride_db.clamp(*STRIDE_DB.start(), *STRIDE_DB.end());
        let cell = edge.cell + direction * (stride_db * self.cells_per_db).ceil() as i64;
        let cell = cell.clamp(*self.range.start(), *self.range.end());
        if cell != edge.cell {
            return self.probes([cell], 0);
        }
        let is_unsure = |trial: &&Trial| !self.is_below(trial) && trial.rate.low <= self.target;
        let unsure = self.within(open).filter(is_unsure);
        let promise = |trial: &Trial| direction as f64 * trial.rate.value;
        self.probes(unsure.min_by(|a, b| promise(a).total_cmp(&promise(b))).map(|it| it.cell), 0)
    }

    /// An SNR on each side of the best guess. At least one is far enough from the answer to be told
    /// from it.
    fn close_in(&self, low: &Trial, high: &Trial) -> Vec<Probe> {
        let (width, guess) = (high.cell - low.cell, self.fit(low.cell, high.cell));
        let most = self.within(low.cell..=high.cell).map(|trial| trial.frames).max().unwrap_or(0);
        let is_open = |&cell: &i64| cell > low.cell && (cell < high.cell || !self.is_below(high));
        if width <= CELLS {
            // Errors show a low BER sooner than their absence does.
            let nearer = (guess.midpoint(high.cell as f64).round() as i64).min(high.cell - 1);
            let nearer = Some(nearer).filter(|_| high.failed < FEW_FAILED);
            return self.probes(nearer.into_iter().chain([high.cell]).filter(is_open), most / 2);
        }
        let spent = self.within(low.cell + 1..=high.cell - 1).filter(|it| it.is_spent);
        let spent: Vec<_> = spent.map(|trial| trial.cell).collect();
        let mut span = CELLS << (width / 4 / CELLS).max(1).ilog2();
        while span < width {
            // Between SNRs that the budget could not tell from the answer, it could tell no other.
            let hopeless =
                spent.first().zip(spent.last()).map(|(a, b)| a - span / 8..=b + span / 8);
            let is_open = |cell: &i64| {
                is_open(cell) && !hopeless.as_ref().is_some_and(|it| it.contains(cell))
            };
            // A wide pair keeps to a coarse grid, so that a guess which moves a little tries no new SNR.
            let stride = span / CELLS;
            let best = ((guess - span as f64 / 2.0) / stride as f64).round() as i64;
            // The budget may be spent at the best pair, and not at one beside it.
            for shift in [0, -1, 1] {
                let first = ((best + shift) * stride).clamp(low.cell, high.cell - span);
                let probes =
                    self.probes([first, first + span].into_iter().filter(is_open), most / 2);
                if !probes.is_empty() {
                    return probes;
                }
            }
            span *= 2;
        }
        self.probes([high.cell].into_iter().filter(is_open), 0)
    }

    /// Twice the frames for each cell that the budget allows. A new one gets `fewest` at least.
    fn probes(&self, cells: impl IntoIterator<Item = i64>, fewest: u64) -> Vec<Probe> {
        let fer = self.fer_at_target();
        let probe = |cell| {
            let tried = self.within(cell..=cell).next();
            let frames = tried.map_or(fewest, |trial| 2 * trial.frames);
            let frames = frames.max((FIRST_LOOK / fer).ceil() as u64);
            let failed = (PLENTY * fer * frames as f64).ceil() as u64;
            let failed = failed.max(2 * tried.map_or(0, |trial| trial.failed));
            tried.is_none_or(|trial| !trial.is_spent).then_some(Probe { cell, frames, failed })
        };
        cells.into_iter().filter_map(probe).collect()
    }

    /// Failed frames are what a look costs. For a BER, the trial nearest above the target tells how
    /// many wrong bits each one has. Until there is one, looks are as short as they can be.
    fn fer_at_target(&self) -> f64 {
        let with_errors = self.bracket().0.or(self.trials.iter().find(|trial| trial.failed > 0));
        let per_error =
            |trial: &Trial| trial.failed as f64 / trial.frames as f64 / trial.rate.value;
        (self.target * with_errors.map_or(self.most_failures_per_error, per_error)).min(1.0)
    }

    /// Where a line through the logarithms of the rates from `low` to `high` meets the target.
    fn fit(&self, low: i64, high: i64) -> f64 {
        let fer = self.fer_at_target();
        let sample = |trial: &Trial| {
            // No error counts as half of one.
            let ratio = (trial.rate.value / self.target).max(0.5 / (fer * trial.frames as f64));
            (trial.failed as f64 + 0.5, (trial.cell - low) as f64, log(ratio))
        };
        let samples: Vec<_> = self.within(low..=high).map(sample).collect();
        let sum = |term: &dyn Fn(f64, f64) -> f64| -> f64 {
            samples.iter().map(|&(weight, x, y)| weight * term(x, y)).sum()
        };
        let total = sum(&|_, _| 1.0);
        let (mean_x, mean_y) = (sum(&|x, _| x) / total, sum(&|_, y| y) / total);
        let slope = sum(&|x, y| (x - mean_x) * y) / sum(&|x, _| (x - mean_x) * (x - mean_x));
        let width = (high - low) as f64;
        low as f64
            + if slope < 0.0 { mean_x - mean_y / slope } else { width / 2.0 }.clamp(0.0, width)
    }

    fn within(&self, cells: RangeInclusive<i64>) -> impl Iterator<Item = &'a Trial> + use<'a> {
        self.trials.iter().filter(move |trial| cells.contains(&trial.cell))
    }

    fn is_below(&self, trial: &Trial) -> bool {
        trial.rate.high < self.target
    }

    /// Good enough to steer by. Showing that a BER is below the target can take far more frames.
    fn looks_below(&self, trial: &Trial) -> bool {
        let has_looked = trial.frames as f64 * self.fer_at_target() >= FIRST_LOOK / 2.0;
        self.is_below(trial)
            || trial.rate.value <= self.target / 4.0 && has_looked && !trial.is_spent
    }
}
