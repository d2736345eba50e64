//! The Gaussian approximation: every LLR is taken as normal, with a variance of twice its mean.

/// The mean LLR of the sum of two bits, from their own.
pub(super) fn mean_of_sum(a: f64, b: f64) -> f64 {
    inverse_log_phi(log_either(log_phi(a), log_phi(b)))
}

/// ln(1 - (1 - e^a) (1 - e^b))
fn log_either(a: f64, b: f64) -> f64 {
    let (high, low) = (a.max(b), a.min(b));
    let neither = libm::expm1(a) * libm::expm1(b);
    if low == f64::NEG_INFINITY {
        high
    } else if neither < 0.5 {
        libm::log1p(-neither)
    } else {
        high + libm::log1p(-libm::exp(low - high) * libm::expm1(high))
    }
}

// The fit of φ(m) = 1 - E tanh(L/2) by Chung, Richardson and Urbanke, and that of Ha, Kim and
// McLaughlin for small means.
const KNEE: f64 = 0.867_861;
const LARGE: [f64; 3] = [-0.4527, 0.86, 0.0218];
const SMALL: [f64; 2] = [0.0564, 0.4856];

fn log_phi(mean: f64) -> f64 {
    let ([factor, power, offset], [square, linear]) = (LARGE, SMALL);
    if mean < KNEE {
        (square * mean - linear) * mean
    } else {
        factor * libm::pow(mean, power) + offset
    }
}

fn inverse_log_phi(value: f64) -> f64 {
    let ([factor, power, offset], [square, linear]) = (LARGE, SMALL);
    if value > log_phi(KNEE) {
        2.0 * value.abs() / (linear + (linear * linear + 4.0 * square * value).sqrt())
    } else {
        libm::pow((value - offset) / factor, 1.0 / power)
    }
}
