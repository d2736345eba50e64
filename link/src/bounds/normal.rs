//! Tails of the normal distribution.

use std::f64::consts::{PI, SQRT_2};

use crate::numeric::bisect;

/// Q(z): the probability that a standard normal variable exceeds z.
pub fn normal_tail(z: f64) -> f64 {
    libm::erfc(z / SQRT_2) / 2.0
}

/// The inverse of [`normal_tail`].
pub fn normal_score(probability: f64) -> f64 {
    bisect(-40.0, 40.0, |z| normal_tail(z) > probability)
}

/// Q(z) e^(z² / 2), which neither overflows nor underflows for a large z.
pub(super) fn scaled_tail(z: f64) -> f64 {
    if z < 25.0 {
        return normal_tail(z) * libm::exp(z * z / 2.0);
    }
    // Laplace's continued fraction.
    let fraction = (1..=8).rev().fold(z, |rest, index| z + f64::from(index) / rest);
    1.0 / (fraction * (2.0 * PI).sqrt())
}
