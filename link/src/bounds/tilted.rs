//! The LLR of BI-AWGN under Gallager's tilt, from which every bound here is made.
//!
//! For an LLR L of the sent bit and s = 1 / (1 + rho), a symbol's deficit is d = ln(1 + e^-sL). The
//! tilt weights the channel by e^(rho d). Then E0(rho) = rho ln 2 - ln E[e^(rho d)], and its slope
//! is ln 2 less the tilted mean of d.

use std::f64::consts::PI;

use crate::numeric::bisect;

/// How far the nodes reach beyond the density's humps, in standard deviations.
const REACH: f64 = 12.0;

/// In nats.
pub(super) struct Tilted {
    pub s: f64,
    pub rho: f64,
    /// ln E[e^(rho d)], under the channel.
    pub ln_moment: f64,
    /// Of the deficit.
    pub mean: f64,
    pub variance: f64,
    /// The part of that variance that is left when the size of the LLR is known: s² omega''.
    pub sign_variance: f64,
    /// Each node's deficit and probability.
    pub nodes: Vec<(f64, f64)>,
}

impl Tilted {
    /// At a linear Es/N0.
    pub fn new(esn0: f64, s: f64) -> Self {
        let (rho, centre, deviation) = (1.0 / s - 1.0, 4.0 * esn0, (8.0 * esn0).sqrt());
        // The tilt raises a second hump, among the wrong LLRs.
        let low = (centre * (2.0 * s - 1.0)).min(0.0) - REACH * deviation;
        let high = centre + REACH * deviation;
        // The trapezoid rule in x, where sL = sinh x, resolves both the humps and the bend of d.
        let step = (0.5 * s * deviation / libm::hypot(1.0, s * high)).min(0.04);
        let [first, last] = [low, high].map(|llr| (libm::asinh(s * llr) / step) as i64);
        let node = |index: i64| {
            let scaled = libm::sinh(index as f64 * step);
            let odds = libm::exp(-scaled.abs());
            let deficit = (-scaled).max(0.0) + libm::log1p(odds);
            let score = (scaled / s - centre) / deviation;
            (scaled, odds, deficit, rho * deficit - score * score / 2.0)
        };
        let grid: Vec<_> = (first..=last).map(node).collect();
        let top = grid.iter().map(|it| it.3).fold(f64::MIN, f64::max);
        let (mut nodes, mut total, mut sign_variance) = (Vec::new(), 0.0, 0.0);
        for (scaled, odds, deficit, exponent) in grid {
            let weight = libm::exp(exponent - top) * (1.0 + scaled * scaled).sqrt();
            if weight > 0.0 {
                total += weight;
                sign_variance += weight * scaled * scaled * odds / ((1.0 + odds) * (1.0 + odds));
                nodes.push((deficit, weight));
            }
        }
        nodes.iter_mut().for_each(|(_, weight)| *weight /= total);
        let mean: f64 = nodes.iter().map(|(d, weight)| weight * d).sum();
        Self {
            s,
            rho,
            ln_moment: top + libm::log(total * step / (s * deviation * (2.0 * PI).sqrt())),
            mean,
            variance: nodes.iter().map(|(d, weight)| weight * (d - mean) * (d - mean)).sum(),
            sign_variance: sign_variance / total,
            nodes,
        }
    }

    /// The tilt at which `is_too_strong` turns false. The mean deficit grows with the tilt, from 0
    /// at rho = -1 to ln 2 at infinity.
    pub fn solve(esn0: f64, is_too_strong: impl Fn(&Self) -> bool) -> Self {
        let at = |ln_s: f64| Self::new(esn0, libm::exp(ln_s));
        // The first guess is near the answer, where a high SNR needs the fewest nodes.
        let guess = -libm::log((4.0 * esn0).max(esn0.sqrt()));
        at(bisect(guess - 40.0, guess + 40.0, |ln_s| is_too_strong(&at(ln_s))))
    }

    /// -E0''(rho).
    pub fn curvature(&self) -> f64 {
        self.variance - self.rho * self.s * self.sign_variance
    }
}
