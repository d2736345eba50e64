//! Two-sided confidence limits. They are built on `libm`, because the statistics crates call the
//! platform's own functions, whose last bits differ between machines.

use fadelab_link::theory::bisect;
use libm::{erfc, exp, lgamma, log1p};

/// An estimate with its confidence limits.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Interval {
    pub value: f64,
    pub low: f64,
    pub high: f64,
}

impl Interval {
    pub fn around(value: f64, half_width: f64) -> Self {
        Self { value, low: value - half_width, high: value + half_width }
    }

    /// `rising` must not fall anywhere.
    pub fn map(self, rising: impl Fn(f64) -> f64) -> Self {
        Self { value: rising(self.value), low: rising(self.low), high: rising(self.high) }
    }

    pub fn half_width(self) -> f64 {
        (self.high - self.low) / 2.0
    }
}

/// The size that a standard normal variable stays under with probability `confidence`.
pub(crate) fn normal_limit(confidence: f64) -> f64 {
    bisect(0.0, 10.0, |z| erfc(z / 2f64.sqrt()) > 1.0 - confidence)
}

/// The same for Student's t, which has no limit without a degree of freedom.
pub(crate) fn student_limit(confidence: f64, freedom: u64) -> f64 {
    let freedom = freedom.min(1_000_000) as f64;
    if freedom == 0.0 {
        return f64::INFINITY;
    }
    (freedom * beta_quantile_odds(0.5, freedom / 2.0, confidence)).sqrt()
}

/// Whether [`proportion`] gives Wilson's interval.
pub(crate) fn is_large(events: f64, others: f64) -> bool {
    events.min(others) > 1e4
}

/// Clopper and Pearson's interval, or for large counts Wilson's. Counts need not be whole.
pub(crate) fn proportion(events: f64, trials: f64, confidence: f64) -> Interval {
    let (value, others) = (events / trials, trials - events);
    if is_large(events, others) {
        let z = normal_limit(confidence);
        let spread = z * (events * others / trials + z * z / 4.0).sqrt();
        let limits = Interval::around(events + z * z / 2.0, spread).map(|x| x / (trials + z * z));
        return Interval { value, ..limits };
    }
    let tail = (1.0 - confidence) / 2.0;
    let quantile = |a, b, p| 1.0 / (1.0 + 1.0 / beta_quantile_odds(a, b, p));
    Interval {
        value,
        low: if events > 0.0 { quantile(events, others + 1.0, tail) } else { 0.0 },
        high: if others > 0.0 { quantile(events + 1.0, others, 1.0 - tail) } else { 1.0 },
    }
}

/// x / (1 - x), where the beta distribution function reaches `probability` at x.
fn beta_quantile_odds(a: f64, b: f64, probability: f64) -> f64 {
    // Beyond this the distribution only changes its scale, while `lgamma` loses its digits.
    const LARGE: f64 = 1e8;
    let (near_a, near_b) = (a.min(LARGE), b.min(LARGE));
    let ln_beta = lgamma(near_a) + lgamma(near_b) - lgamma(near_a + near_b);
    let distribution = |ln_odds: f64| {
        let (ln_x, ln_rest) = (-log1p(exp(-ln_odds)), -log1p(exp(ln_odds)));
        let front = exp(near_a * ln_x + near_b * ln_rest - ln_beta);
        if exp(ln_odds) < (near_a + 1.0) / (near_b + 1.0) {
            front * beta_fraction(near_a, near_b, exp(ln_x)) / near_a
        } else {
            1.0 - front * beta_fraction(near_b, near_a, exp(ln_rest)) / near_b
        }
    };
    let ln_odds = bisect(-80.0, 80.0, |ln_odds| distribution(ln_odds) < probability);
    exp(ln_odds) * (a / near_a) / (b / near_b)
}

/// The continued fraction of the incomplete beta function (DLMF 8.17.22), by Lentz's method.
fn beta_fraction(a: f64, b: f64, x: f64) -> f64 {
    let nonzero = |value: f64| if value == 0.0 { 1e-300 } else { value };
    let (mut fraction, mut upper, mut lower) = (1.0, 1.0, 0.0);
    for m in (0..10_000).map(f64::from) {
        let odd = -(a + m) * (a + b + m) * x / ((a + 2.0 * m) * (a + 2.0 * m + 1.0));
        let even = (m + 1.0) * (b - m - 1.0) * x / ((a + 2.0 * m + 1.0) * (a + 2.0 * m + 2.0));
        let before = fraction;
        for term in [odd, even] {
            upper = nonzero(1.0 + term / upper);
            lower = 1.0 / nonzero(1.0 + term * lower);
            fraction *= upper * lower;
        }
        if (fraction / before - 1.0).abs() < 1e-14 {
            break;
        }
    }
    1.0 / fraction
}

#[cfg(test)]
mod tests {
    use statrs::distribution::{Binomial, DiscreteCDF, Poisson};

    use super::*;

    #[test]
    fn limits_match_the_tables() {
        for (value, expected) in [
            (normal_limit(0.95), 1.959964),
            (student_limit(0.95, 1), 12.706205),
            (student_limit(0.95, 10), 2.228139),
            (student_limit(0.99, 120), 2.617421),
            (student_limit(0.95, u64::MAX), 1.959966),
        ] {
            assert!((value - expected).abs() < 1e-6, "{value} against {expected}");
        }
    }

    #[test]
    fn each_limit_of_a_proportion_leaves_its_binomial_tail() {
        for (events, trials) in [(1, 2), (3, 10), (100, 101), (100, 5000), (9000, 20_000)] {
            let Interval { low, high, .. } = proportion(events as f64, trials as f64, 0.95);
            let distribution = |p| Binomial::new(p, trials).unwrap();
            assert!(
                (distribution(low).sf(events - 1) - 0.025).abs() < 1e-7,
                "{events} of {trials}"
            );
            assert!((distribution(high).cdf(events) - 0.025).abs() < 1e-7, "{events} of {trials}");
        }
        let wilson = proportion(20_000.0, 50_000.0, 0.95);
        assert!((Binomial::new(wilson.high, 50_000).unwrap().cdf(20_000) - 0.025).abs() < 5e-4);
    }

    #[test]
    fn rare_events_leave_poisson_tails() {
        for trials in [1e8, 1e11, 1e15] {
            let Interval { low, high, .. } = proportion(100.0, trials, 0.95);
            assert!((Poisson::new(low * trials).unwrap().sf(99) - 0.025).abs() < 1e-5);
            assert!((Poisson::new(high * trials).unwrap().cdf(100) - 0.025).abs() < 1e-5);
            let none = proportion(0.0, trials, 0.95);
            assert_eq!((none.value, none.low), (0.0, 0.0));
            assert!((none.high * trials + 0.025f64.ln()).abs() < 1e-5);
        }
    }
}
