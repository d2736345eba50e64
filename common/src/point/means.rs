//! Information measures: means over frames, sharpened by a control variate.

use fadelab_link::Reading;
use serde::{Deserialize, Serialize};

use super::exponent::{random_coding_exponent, rho_grid};
use super::moments::{are_possible, centred_product, variance_of_mean};
use super::{Counter, Estimate, Frames, RareStates, Reporter};
use crate::interval::{Interval, normal_limit, student_limit};
use crate::{Invalid, Tally};

/// Readings are summed in fixed point, with this many steps to the bit.
const STEPS: f64 = (1u64 << 32) as f64;
const LARGEST_READING: f64 = 4096.0;
/// Per column: the sums of v, v², c, c² and vc, for a value v and its control c.
const SUMS: usize = 5;
/// A rule that may stop on fewer tends to stop when the variance looks too small.
const FEWEST_FRAMES: u64 = 64;
/// The accuracy of the single-precision kernels.
const ROUNDING: f64 = 1e-6;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Means {
    pub confidence: f64,
    pub half_width: f64,
    /// Per column, the symbols of one frame that it counts. The first columns are the readings.
    pub symbols: Vec<f64>,
    /// The last columns: each is a weighted sum of readings.
    pub totals: Vec<Vec<(usize, f64)>>,
    pub lines: Vec<Line>,
    /// A decoder's output is read at this many scales, in consecutive columns, and the best counts.
    pub scales: usize,
    pub rare_states: RareStates,
}

/// What a row shows.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Line {
    pub quantity: Quantity,
    pub level: Option<u32>,
    pub x: Option<f64>,
    /// For an exponent, the first of the grid's columns.
    pub column: usize,
}

impl Line {
    /// A line for each x, on consecutive columns from `first`. Here levels count from 0.
    pub fn curve(
        quantity: Quantity,
        level: Option<usize>,
        xs: &[f64],
        first: usize,
    ) -> impl Iterator<Item = Self> {
        let level = level.map(|level| level as u32 + 1);
        (first..).zip(xs).map(move |(column, &x)| Self { quantity, level, x: Some(x), column })
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Quantity {
    Rate,
    Capacity,
    PilotUtility,
    Exit,
    DecoderExit,
    E0,
    Exponent,
    LlrCdf,
}

impl Quantity {
    fn name(self) -> &'static str {
        match self {
            Self::Rate => "rate",
            Self::Capacity => "capacity",
            Self::PilotUtility => "pilot_utility",
            Self::Exit => "exit",
            Self::DecoderExit => "decoder_exit",
            Self::E0 => "e0",
            Self::Exponent => "exponent",
            Self::LlrCdf => "llr_cdf",
        }
    }
}

impl Counter for Means {
    type Value = Reading;

    fn count(&self, tally: &mut Tally, _: u64, readings: &[Reading]) -> Result<(), Invalid> {
        let is_sane = |number: f64| number.abs() < LARGEST_READING;
        if let Some(odd) = readings.iter().find(|r| !is_sane(r.value) || !is_sane(r.control)) {
            return Err(Invalid::new("", format!("a frame gave an impossible {odd:?}")));
        }
        let total = |terms: &Vec<(usize, f64)>| Reading {
            value: terms.iter().map(|&(index, weight)| weight * readings[index].value).sum(),
            control: terms.iter().map(|&(index, weight)| weight * readings[index].control).sum(),
        };
        let columns = readings.iter().copied().chain(self.totals.iter().map(total));
        for (reading, sums) in columns.zip(tally.sums.chunks_mut(SUMS)) {
            let [v, c] = [reading.value, reading.control].map(|x| (x * STEPS).round() as i128);
            sums.iter_mut().zip([v, v * v, c, c * c, v * c]).for_each(|(sum, term)| *sum += term);
        }
        tally.frames += 1;
        Ok(())
    }
}

impl Means {
    /// The most bits that a column can hold: 1, or for a total the bits of a symbol.
    fn ceiling(&self, column: usize) -> f64 {
        let total = (column + self.totals.len()).checked_sub(self.symbols.len());
        total.map_or(1.0, |total| self.totals[total].iter().map(|term| term.1).sum::<f64>().round())
    }

    /// Each line's interval. The tally has frames.
    fn intervals(&self, tally: &Tally) -> impl Iterator<Item = Interval> {
        let t = student_limit(self.confidence, tally.frames.saturating_sub(2).max(1));
        self.lines.iter().map(self.interval_of_line(tally, t))
    }

    /// For intervals of `t` standard errors.
    fn interval_of_line(&self, tally: &Tally, t: f64) -> impl Fn(&Line) -> Interval {
        let frames = tally.frames;
        let allowance = self.rare_states.allowance(frames, t) + ROUNDING;
        let column = |(&sums, symbols): (&[i128; SUMS], &f64)| {
            let (mean, variance) = controlled_mean(frames, sums);
            // The second term stands for a kind of symbol that is too rare to have been seen yet.
            let half_width = t * variance.sqrt() + t * t / (symbols * frames as f64) + allowance;
            Interval::around(mean, half_width)
        };
        let columns: Vec<_> =
            tally.sums.as_chunks().0.iter().zip(&self.symbols).map(column).collect();
        let e0 = |column: Interval, rho: f64| {
            column.map(|mean| (-libm::log2(1.0 - mean.clamp(0.0, 0.5))).clamp(0.0, rho))
        };
        move |line: &Line| match (line.quantity, line.x) {
            (Quantity::E0, Some(rho)) => e0(columns[line.column], rho),
            (Quantity::Exponent, Some(rate)) => {
                let curve: Vec<_> =
                    (line.column..).zip(rho_grid()).map(|(c, rho)| e0(columns[c], rho)).collect();
                let of = |part: fn(&Interval) -> f64| {
                    random_coding_exponent(&curve.iter().map(part).collect::<Vec<_>>(), rate)
                };
                let value = of(|e0| e0.value);
                Interval {
                    value,
                    low: of(|e0| e0.low).min(value),
                    high: of(|e0| e0.high).max(value),
                }
            }
            _ => {
                let readings = columns[line.column..][..self.scales].iter();
                let best = readings.max_by(|a, b| a.value.total_cmp(&b.value));
                let ceiling = self.ceiling(line.column);
                best.expect("at least one scale").map(|mean| mean.clamp(0.0, ceiling))
            }
        }
    }

    /// Each interval's width, as a multiple of the target.
    fn excess_widths(&self, tally: &Tally) -> impl Iterator<Item = f64> {
        self.intervals(tally).map(|interval| self.excess_width(interval))
    }

    fn excess_width(&self, Interval { value, low, high }: Interval) -> f64 {
        // One side of an interval may be cut off at 0 or 1, so the longer side counts.
        (high - value).max(value - low) / self.half_width
    }

    /// Whether an interval is too wide even with the normal limit, which is smaller than Student's
    /// and far quicker to find. An exponent is interpolated, so it need not widen with the limit.
    fn is_plainly_too_wide(&self, tally: &Tally) -> bool {
        let interval = self.interval_of_line(tally, normal_limit(self.confidence));
        let mut lines = self.lines.iter().filter(|line| line.quantity != Quantity::Exponent);
        lines.any(|line| self.excess_width(interval(line)) > 1.0 + 1e-6)
    }
}

/// The mean of a column and that mean's variance, by regression on its control where that helps.
fn controlled_mean(frames: u64, [v, vv, c, cc, vc]: [i128; SUMS]) -> (f64, f64) {
    let n = frames as f64;
    let (mean, control) = (v as f64 / n, c as f64 / n);
    let mut best = (mean, variance_of_mean(frames, v, vv));
    // At a high SNR the control's mean rests on rare symbols, and a sample without them misleads.
    if frames >= 16 && control * control < 25.0 * variance_of_mean(frames, c, cc) {
        let [svv, scc, svc] =
            [[v, v, vv], [c, c, cc], [v, c, vc]].map(|sums| centred_product(frames, sums));
        let residual = (svv - svc * svc / scc).max(0.0) / (n - 2.0);
        let variance = residual * (1.0 / n + control * control / scc);
        if variance < best.1 {
            best = (mean - svc / scc * control, variance);
        }
    }
    (best.0 / STEPS, best.1 / (STEPS * STEPS))
}

impl Reporter for Means {
    fn sums(&self) -> usize {
        SUMS * self.symbols.len()
    }

    fn is_possible(&self, tally: &Tally, frames: Frames) -> bool {
        let (count, bound) = (frames.count, (LARGEST_READING * STEPS) as i128);
        let column_fits = |(column, &[v, vv, c, cc, vc]): (usize, &[i128; SUMS])| {
            are_possible(count, bound, v, vv)
                && are_possible(count, bound, c, cc)
                && v as f64 <= count as f64 * STEPS * self.ceiling(column) * (1.0 + 10.0 * ROUNDING)
                && vc.unsigned_abs() <= vv.midpoint(cc).unsigned_abs()
        };
        tally.failed_frames.is_empty()
            && tally.sums.as_chunks().0.iter().enumerate().all(column_fits)
    }

    fn has_converged(&self, tally: &Tally) -> bool {
        tally.frames >= FEWEST_FRAMES
            && !self.is_plainly_too_wide(tally)
            && self.excess_widths(tally).all(|excess| excess <= 1.0)
    }

    fn forecast(&self, tally: &Tally) -> f64 {
        let excess =
            if tally.frames < 8 { 0.0 } else { self.excess_widths(tally).fold(0.0, f64::max) };
        (tally.frames as f64 * excess * excess).max(FEWEST_FRAMES as f64)
    }

    fn estimates(&self, tally: &Tally) -> Vec<Estimate> {
        let intervals = if tally.frames > 0 { self.intervals(tally).collect() } else { Vec::new() };
        let row = |(index, line): (usize, &Line)| Estimate {
            level: line.level,
            x: line.x,
            ..Estimate::new(line.quantity.name(), tally, || intervals[index])
        };
        self.lines.iter().enumerate().map(row).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_frame_carries_as_many_bits_as_its_symbols_have() {
        let line = |level, column| Line { quantity: Quantity::Rate, level, x: None, column };
        let means = Means {
            confidence: 0.95,
            half_width: 0.01,
            symbols: vec![100.0; 3],
            totals: vec![vec![(0, 2.0), (1, 2.0)]],
            lines: vec![line(None, 2), line(Some(2), 1)],
            scales: 1,
            rare_states: RareStates::default(),
        };
        let mut tally = means.empty_tally();
        for frame in 0..4 {
            let readings = [0.875, 1.0].map(|value| Reading { value, control: 0.0 });
            means.count(&mut tally, frame, &readings).unwrap();
        }
        assert!(means.is_possible(&tally, Frames { first: 0, count: 4 }));
        let [whole, level] = &means.estimates(&tally)[..] else { panic!("two rows") };
        assert_eq!((whole.value, level.high), (Some(3.75), Some(1.0)));
    }
}
