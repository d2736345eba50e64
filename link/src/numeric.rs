//! Quadrature and root finding on `libm`, which gives the same bits on every platform.

use std::f64::consts::{FRAC_PI_2, PI, SQRT_2};
use std::sync::LazyLock;

/// The integral of `f` from `low` to `high` by the tanh-sinh rule, which resolves thin layers at
/// the ends.
pub(crate) fn integrate(low: f64, high: f64, f: impl Fn(f64) -> f64) -> f64 {
    const STEP: f64 = 1.0 / 128.0;
    static NODES: LazyLock<Vec<(f64, f64)>> = LazyLock::new(|| {
        let node = |index| {
            let t = f64::from(index) * STEP;
            let inner = FRAC_PI_2 * libm::sinh(t);
            let cosh = libm::cosh(inner);
            (libm::tanh(inner), STEP * FRAC_PI_2 * libm::cosh(t) / (cosh * cosh))
        };
        (-400..=400).map(node).collect()
    });
    let (middle, half) = ((low + high) / 2.0, (high - low) / 2.0);
    half * NODES.iter().map(|(x, weight)| weight * f(middle + half * x)).sum::<f64>()
}

/// Where in `low..high` the condition `is_below` turns from true to false.
pub fn bisect(mut low: f64, mut high: f64, is_below: impl Fn(f64) -> bool) -> f64 {
    for _ in 0..56 {
        let middle = (low + high) / 2.0;
        *(if is_below(middle) { &mut low } else { &mut high }) = middle;
    }
    (low + high) / 2.0
}

pub(crate) fn normal_density(z: f64) -> f64 {
    libm::exp(-z * z / 2.0) / (2.0 * PI).sqrt()
}

/// P(low < Z < high) for a standard normal Z, to full relative precision in both tails.
pub(crate) fn normal_mass(low: f64, high: f64) -> f64 {
    let (near, far) = if low + high < 0.0 { (-high, -low) } else { (low, high) };
    (libm::erfc(near / SQRT_2) - libm::erfc(far / SQRT_2)) / 2.0
}

/// The cubic through four values at 0, 1, 2 and 3.
pub fn cubic([a, b, c, d]: [f64; 4], t: f64) -> f64 {
    let third = (d - 3.0 * c + 3.0 * b - a) * (t - 2.0) / 3.0;
    a + t * (b - a + (t - 1.0) / 2.0 * (c - 2.0 * b + a + third))
}

/// The highest value up to `high` at which a costly condition holds, to within `precision`. It is
/// likely to hold at `low`, and is taken to hold at 0.
pub(crate) fn highest_where(
    low: f64,
    high: f64,
    precision: f64,
    holds: impl Fn(f64) -> bool,
) -> f64 {
    let (mut low, mut high) = if holds(low) { (low, high) } else { (0.0, low) };
    while high - low > precision {
        let middle = low.midpoint(high);
        *(if holds(middle) { &mut low } else { &mut high }) = middle;
    }
    low
}
