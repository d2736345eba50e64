//! Estimates with their intervals, and how intervals pass through a design rule.

use std::fmt;

use fadelab_link::design::RisingCurve;

/// A value with its confidence limits.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Measured {
    pub value: f64,
    pub low: f64,
    pub high: f64,
}

/// One of the three numbers of a [`Measured`].
#[derive(Clone, Copy)]
pub enum Side {
    Value,
    Low,
    High,
}

impl Measured {
    pub fn exact(value: f64) -> Self {
        Self { value, low: value, high: value }
    }

    /// Applies a monotone rule to its inputs' values, to all their lower limits and to all their
    /// upper ones. That takes the errors as fully correlated, so the interval is too wide if anything.
    pub fn through(rule: impl Fn(Side) -> f64) -> Self {
        let [value, a, b] = [Side::Value, Side::Low, Side::High].map(rule);
        Self { value, low: a.min(b).min(value), high: a.max(b).max(value) }
    }

    pub fn side(self, side: Side) -> f64 {
        match side {
            Side::Value => self.value,
            Side::Low => self.low,
            Side::High => self.high,
        }
    }

    /// The interval holds every difference that the two intervals allow.
    pub fn minus(self, other: Self) -> Self {
        Self {
            value: self.value - other.value,
            low: self.low - other.high,
            high: self.high - other.low,
        }
    }

    /// As [`Self::minus`], for the ratio of two positive values.
    pub fn over(self, other: Self) -> Self {
        Self {
            value: self.value / other.value,
            low: self.low / other.high,
            high: self.high / other.low,
        }
    }

    pub fn times(self, factor: f64) -> Self {
        Self::through(|side| factor * self.side(side))
    }
}

/// The precision applies to all three numbers.
impl fmt::Display for Measured {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (Self { value, low, high }, digits) = (self, f.precision().unwrap_or(4));
        write!(f, "{value:.digits$}")?;
        if low < high { write!(f, " [{low:.digits$}, {high:.digits$}]") } else { Ok(()) }
    }
}

/// A measured curve that should rise, with a monotone fit of each side.
#[derive(Clone)]
pub struct MeasuredCurve {
    pub points: Vec<(f64, Measured)>,
    fits: [RisingCurve; 3],
}

impl MeasuredCurve {
    pub fn new(points: Vec<(f64, Measured)>) -> Self {
        let fit = |side| RisingCurve::fit(points.iter().map(|&(x, y)| (x, y.side(side))));
        Self { fits: [Side::Value, Side::Low, Side::High].map(fit), points }
    }

    pub fn fit(&self, side: Side) -> &RisingCurve {
        &self.fits[side as usize]
    }

    pub fn at(&self, x: f64) -> Measured {
        Measured::through(|side| self.fit(side).at(x))
    }

    pub fn inverse(&self, y: f64) -> Measured {
        Measured::through(|side| self.fit(side).inverse(y))
    }
}
