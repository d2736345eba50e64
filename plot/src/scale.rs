//! An axis' range and ticks.

use crate::axis::Axis;

/// Values beyond this would overflow the arithmetic of ticks.
const LARGEST: f64 = 1e100;

/// A wider axis has ticks at powers of ten only.
const MOST_DECADES_OF_STEPS: f64 = 5.0;

pub struct Tick {
    pub value: f64,
    pub label: String,
    pub exponent: String,
}

/// The ends are logarithms on a logarithmic axis.
pub struct Scale {
    log: bool,
    integers: bool,
    chosen: Vec<f64>,
    low: f64,
    high: f64,
}

impl Scale {
    pub fn covering(axis: &Axis, values: impl IntoIterator<Item = f64>) -> Self {
        let (log, integers, chosen) = (axis.log, axis.integers, axis.ticks.clone());
        let mut scale = Self { log, integers, chosen, low: 0.0, high: 1.0 };
        let given = match (axis.low, axis.high) {
            (Some(low), Some(high)) if !(low < high && scale.takes(low) && scale.takes(high)) => {
                (None, None)
            }
            (low, high) => (low.map(|it| scale.warp(it)), high.map(|it| scale.warp(it))),
        };
        let usable = values.into_iter().filter(|&value| scale.takes(value));
        let seen = usable.fold(None, |ends: Option<(f64, f64)>, value| {
            Some(ends.map_or((value, value), |(low, high)| (low.min(value), high.max(value))))
        });
        let (low, high) = match seen {
            Some((low, high)) if log && axis.is_tight => padded(low.log10(), high.log10(), true),
            Some((low, high)) if log => whole_decades(low, high),
            Some((low, high)) => padded(low, high, integers),
            None if log => (-4.0, 0.0),
            None => (0.0, 1.0),
        };
        let reach = |end: f64| (high - low).max(1e-6 * end.abs());
        (scale.low, scale.high) = match given {
            (Some(end), None) if end >= high => (end, end + reach(end)),
            (None, Some(end)) if end <= low => (end - reach(end), end),
            _ => (given.0.unwrap_or(low), given.1.unwrap_or(high)),
        };
        if given != (None, None) {
            scale.extend_chosen();
        }
        scale
    }

    /// Limits can reach beyond the axis' own ticks, which follow the data.
    fn extend_chosen(&mut self) {
        let &[first, .., last] = &self.chosen[..] else { return };
        if self.high - self.low > MOST_DECADES_OF_STEPS {
            return self.chosen.clear();
        }
        let steps = self.steps().into_iter().map(|(digit, decade)| step(digit, decade));
        self.chosen.extend(steps.filter(|&value| value < first / 1.5 || value > last * 1.5));
        self.chosen.sort_by(f64::total_cmp);
    }

    /// The digit and the decade of each value in view that is 1, 2 or 5 times a power of ten.
    fn steps(&self) -> Vec<(u8, f64)> {
        let decades = multiples(self.low.floor(), self.high, 1.0).into_iter();
        let all = decades.flat_map(|decade| [1, 2, 5].map(|digit| (digit, decade)));
        all.filter(|&(digit, decade)| self.shows(step(digit, decade))).collect()
    }

    /// For a logarithmic axis with one power of ten at most.
    fn narrow_ticks(&self, most: f64) -> Vec<Tick> {
        let ((low, high), steps) = (self.ends(), self.steps());
        if steps.len() < 3 {
            // Even steps stand closest at the high end.
            let crowding = (1.0 - low / high) / (high / low).ln();
            return round_ticks(low, high, (most * crowding).max(3.0), self.integers);
        }
        let tick = |(digit, decade): (u8, f64)| {
            let (value, exponent) = (step(digit, decade), signed(format!("{decade}")));
            let (label, exponent) = match digit {
                _ if !self.chosen.is_empty() => (value.to_string(), String::new()),
                1 => ("10".to_owned(), exponent),
                _ => (format!("{digit}×10"), exponent),
            };
            Tick { value, label, exponent }
        };
        steps.into_iter().map(tick).collect()
    }

    pub fn ends(&self) -> (f64, f64) {
        let value = |end: f64| if self.log { 10f64.powf(end) } else { end };
        (value(self.low), value(self.high))
    }

    /// Whether the value lies between the ends.
    pub fn shows(&self, value: f64) -> bool {
        (-1e-9..=1.0 + 1e-9).contains(&self.share(value))
    }

    /// Those of the axis' own ticks that are in view.
    pub fn chosen_ticks(&self) -> Vec<Tick> {
        let tick = |&value: &f64| Tick { value, label: value.to_string(), exponent: String::new() };
        self.chosen.iter().filter(|&&value| self.shows(value)).map(tick).collect()
    }

    /// Whether the value has a place on this kind of axis.
    pub fn takes(&self, value: f64) -> bool {
        value.abs() < LARGEST && (!self.log || value > 1.0 / LARGEST)
    }

    fn warp(&self, value: f64) -> f64 {
        if self.log { value.max(1.0 / LARGEST).log10() } else { value }
    }

    /// 0 at the low end and 1 at the high end. Far outside it is capped, to stay drawable.
    pub fn share(&self, value: f64) -> f64 {
        ((self.warp(value) - self.low) / (self.high - self.low)).clamp(-100.0, 100.0)
    }

    /// At most about `most` labelled ticks.
    pub fn ticks(&self, most: f64) -> Vec<Tick> {
        let most = most.max(3.0);
        if !self.log {
            return round_ticks(self.low, self.high, most, self.integers);
        }
        let decades = multiples(self.low, self.high, 1.0);
        if decades.len() < 2 {
            return self.narrow_ticks(most);
        }
        let stride = (decades.len() as f64 / most).ceil();
        let tick = |decade: f64| Tick {
            value: 10f64.powf(decade),
            label: "10".to_owned(),
            exponent: signed(format!("{decade}")),
        };
        multiples(self.low, self.high, stride).into_iter().map(tick).collect()
    }

    /// The unlabelled grid of a logarithmic axis that is `pixels` long.
    pub fn fine_ticks(&self, pixels: f64) -> Vec<f64> {
        if !self.log || !self.chosen.is_empty() {
            return Vec::new();
        }
        let last_digit = if pixels / (self.high - self.low) < 36.0 { 1 } else { 9 };
        multiples(self.low.floor(), self.high, 1.0)
            .into_iter()
            .flat_map(|decade| (1..=last_digit).map(move |d| f64::from(d) * 10f64.powf(decade)))
            .filter(|&value| (0.0..=1.0).contains(&self.share(value)))
            .collect()
    }
}

/// Parsed, since a product would print with an error of rounding.
fn step(digit: u8, decade: f64) -> f64 {
    format!("{digit}e{decade}").parse().unwrap_or(f64::NAN)
}

fn whole_decades(low: f64, high: f64) -> (f64, f64) {
    let top = (high.log10() - 1e-9).ceil();
    ((low.log10() + 1e-9).floor().min(top - 1.0), top)
}

fn padded(low: f64, high: f64, integers: bool) -> (f64, f64) {
    if high - low <= 1e-9 * high.abs().max(1e-9) {
        let reach = if integers || low == 0.0 { 1.0 } else { 0.1 * low.abs() };
        return (low - reach, high + reach);
    }
    let margin = 0.04 * (high - low);
    (low - margin, high + margin)
}

fn multiples(low: f64, high: f64, step: f64) -> Vec<f64> {
    let (first, last) = ((low / step - 1e-9).ceil() as i64, (high / step + 1e-9).floor() as i64);
    (first..=last).take(1000).map(|index| index as f64 * step).collect()
}

/// Ticks that are 1, 2 or 5 times a power of ten apart.
fn round_ticks(low: f64, high: f64, most: f64, integers: bool) -> Vec<Tick> {
    let least = ((high - low) / most).max(if integers { 1.0 } else { 0.0 });
    let power = 10f64.powf(least.log10().floor());
    let digit = [1.0, 2.0, 5.0].into_iter().find(|digit| digit * power >= least).unwrap_or(10.0);
    let step = digit * power;
    let decimals = (-step.log10() - 1e-9).ceil().clamp(0.0, 20.0) as usize;
    let tick = |value: f64| {
        let label = signed(format!("{value:.decimals$}"));
        Tick { value, label, exponent: String::new() }
    };
    multiples(low, high, step).into_iter().map(tick).collect()
}

fn signed(number: String) -> String {
    number.replace('-', "−")
}
