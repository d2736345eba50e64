//! The random-coding union bound, E[min(1, (M - 1) P(another word is at least as likely))], by the
//! saddlepoint approximation of Font-Segura, Vazquez-Vilar, Martinez, Guillén i Fàbregas and Lancho.
//!
//! That formula takes the plain union bound from a saddlepoint too, which fails at a high SNR:
//! there the few words that are close to the sent one decide. So it is scaled to meet the exact
//! union bound under the critical rate.

use std::f64::consts::{FRAC_PI_2, LN_2, PI};

use super::normal::scaled_tail;
use super::tilted::Tilted;
use crate::numeric::integrate;

/// For n symbols, k data bits and a linear Es/N0.
pub(super) fn fer(n: f64, k: f64, esn0: f64) -> f64 {
    // -ln((M - 1) / 2^n): the deficit at which one other word is expected to win.
    let room = (n - k) * LN_2 - libm::log1p(-libm::exp2(-k));
    let ln_union = ln_pairwise_sum(n, esn0) - room;
    if k == 1.0 {
        return libm::exp(ln_union);
    }
    let tilted = Tilted::solve(esn0, |it| n * it.mean > room);
    let ln_term = |it: &Tilted| {
        let ln_theta =
            (libm::log(it.s) - it.rho * libm::log(2.0 * PI * n * it.sign_variance)) / 2.0;
        ln_theta + n * it.ln_moment - it.rho * room
    };
    // The published curves take the variance at a fixed s. Over the capacity that fails as s grows.
    let (rho, deviation) = (tilted.rho, (n * tilted.variance.max(tilted.curvature())).sqrt());
    let psi = |z: f64| scaled_tail(z.abs()) * if z < 0.0 { -1.0 } else { 1.0 };
    let tails = psi(rho * deviation) + psi((1.0 - rho) * deviation);
    let ln_rough_union = || ln_term(&Tilted::new(esn0, 0.5));
    let fer = match rho {
        // Just over the capacity, the term of a short frame would grow as the SNR falls.
        ..0.0 => 1.0 + tails * libm::exp(ln_term(&tilted).min(0.0)),
        0.0..=1.0 => tails * libm::exp(ln_term(&tilted) + rho * (ln_union - ln_rough_union())),
        _ => libm::exp(ln_union) * (1.0 + tails * libm::exp(ln_term(&tilted) - ln_rough_union())),
    };
    // Another word may be the sent one. That floor is exact, so only the rest is scaled.
    let (floor, ceiling) = (libm::exp(-room), libm::exp(ln_union.min(0.0)));
    let floor_share = libm::exp(-room - ln_union.min(0.0));
    floor + fer.clamp(0.0, ceiling) * (1.0 - floor_share)
}

/// The logarithm of the expected number of the 2^n words that are at least as likely as the sent
/// one, itself included. Craig's form of Q sums their distances in closed form.
fn ln_pairwise_sum(n: f64, esn0: f64) -> f64 {
    let exponent = |angle: f64| n * libm::log1p(libm::exp(-esn0 / libm::cos(angle).powi(2)));
    let top = exponent(0.0);
    let others = integrate(0.0, FRAC_PI_2, |angle| libm::exp(exponent(angle) - top)) / PI;
    top + libm::log(others + libm::exp(-top) / 2.0)
}
