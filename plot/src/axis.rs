//! What an axis is asked to be.

/// One axis. Its range covers the data and the reference lines unless it is given.
#[derive(Clone, Debug)]
pub struct Axis {
    pub(crate) label: String,
    pub(crate) log: bool,
    pub(crate) integers: bool,
    pub(crate) low: Option<f64>,
    pub(crate) high: Option<f64>,
    /// Whether a logarithmic axis ends near its data, and not at whole decades.
    pub(crate) is_tight: bool,
    /// Rising values to label, in place of round ones.
    pub(crate) ticks: Vec<f64>,
    /// The names of the values 0, 1, 2 and so on.
    pub(crate) categories: Vec<String>,
}

impl Axis {
    /// A linear axis. The label should give the unit.
    pub fn linear(label: impl Into<String>) -> Self {
        Self {
            label: label.into(),
            log: false,
            integers: false,
            low: None,
            high: None,
            is_tight: false,
            ticks: Vec::new(),
            categories: Vec::new(),
        }
    }

    /// A logarithmic axis. Points that are not positive are left out.
    pub fn log(label: impl Into<String>) -> Self {
        Self { log: true, ..Self::linear(label) }
    }

    /// Fixes the range. What lies outside is cut off.
    pub fn range(self, low: f64, high: f64) -> Self {
        Self { low: Some(low), high: Some(high), ..self }
    }

    /// Puts ticks on whole numbers only.
    pub fn integers(self) -> Self {
        Self { integers: true, ..self }
    }

    pub(crate) fn categorical(label: impl Into<String>, categories: Vec<String>) -> Self {
        let last = categories.len() as f64 - 1.0;
        Self { categories, ..Self::linear(label).range(-0.5, last + 0.5) }
    }

    /// An axis for a parameter that takes these values, which rise. It is logarithmic if they span
    /// a factor of 8 and lie more evenly that way, or are two with a factor of over 1000.
    pub(crate) fn of_values(label: impl Into<String>, values: &[f64]) -> Self {
        let integers = values.iter().all(|value| value.fract() == 0.0);
        let linear = Self { integers, ..Self::linear(label) };
        let &[first, .., last] = values else { return linear };
        let widest_gap = |warp: fn(f64) -> f64| {
            let gaps = values.windows(2).map(|pair| warp(pair[1]) - warp(pair[0]));
            gaps.fold(0.0, f64::max) / (warp(last) - warp(first))
        };
        let is_wide_pair = values.len() == 2 && last > 1e3 * first;
        let is_more_even = widest_gap(f64::ln) < widest_gap(|value| value);
        if first <= 0.0 || last < 8.0 * first || !(is_more_even || is_wide_pair) {
            return linear;
        }
        let ticks = if first < 1e-3 || last >= 1e6 {
            Vec::new()
        } else if values.len() <= 10 && values.iter().all(|value| value.to_string().len() <= 6) {
            values.to_vec()
        } else {
            let decade = |power| [1, 2, 5].map(|digit| format!("{digit}e{power}").parse());
            (-3..6).flat_map(decade).flatten().collect()
        };
        Self { log: true, is_tight: true, ticks, ..linear }
    }
}
