//! The meta-converse of Polyanskiy, Poor and Verdú, against the output distribution that achieves
//! the sphere-packing exponent (Vazquez-Vilar, Guillén i Fàbregas, Koch and Lancho).
//!
//! The best test between the channel and that distribution compares a frame's deficit D with a
//! threshold t. Under the tilt, t is where E[e^D; D <= t] = 2^(n - k), and the bound is
//! E[e^(rho d)]^n E[e^(-rho D); D > t]. The saddlepoint formula takes D to be normal. Here what that
//! leaves out is added from D's characteristic function, so the bound holds for short frames too.

use std::f64::consts::{LN_2, PI};

use num_complex::Complex64;

use super::normal::{normal_tail, scaled_tail};
use super::tilted::Tilted;
use crate::numeric::bisect;

/// Frequencies, times the standard deviation of D: their spacing, and where they fade out.
const SPACING: f64 = 0.2;
const BANDWIDTH: f64 = 60.0;

/// For n symbols, k data bits and a linear Es/N0.
pub(super) fn fer(n: f64, k: f64, esn0: f64) -> f64 {
    if k == 1.0 {
        // The tilt is infinite, and the bound is the error rate of the repetition code.
        return normal_tail((2.0 * n * esn0).sqrt());
    }
    let room = (n - k) * LN_2;
    let tilted = Tilted::solve(esn0, |it| {
        n * it.mean + libm::log(scaled_tail((n * it.variance).sqrt())) > room
    });
    let (rho, mean, deficit) = (tilted.rho, n * tilted.mean, Deficit::new(&tilted, n));
    let deviation = deficit.deviation;
    let score = bisect(-1.5, 1.5, |score| {
        -deficit.tail(-1.0, score) < libm::exp(room - mean - score * deviation)
    });
    let exponent = n * tilted.ln_moment - rho * (mean + score * deviation);
    let fer = f64::from(rho < 0.0) + deficit.tail(rho, score) * libm::exp(exponent);
    fer.clamp(0.0, 1.0)
}

/// The tilted distribution of a frame's deficit.
struct Deficit {
    deviation: f64,
    /// Frequencies, and by how much the characteristic function of the standardised deficit
    /// exceeds the normal one there.
    excess: Vec<(f64, Complex64)>,
}

impl Deficit {
    fn new(tilted: &Tilted, n: f64) -> Self {
        let deviation = (n * tilted.variance).sqrt();
        let turn = |&(d, weight): &(f64, f64)| {
            let turn = unit(SPACING * (d - tilted.mean) / deviation);
            (turn, Complex64::from(weight))
        };
        let mut terms: Vec<_> = tilted.nodes.iter().filter(|it| it.1 > 1e-30).map(turn).collect();
        let mut excess = Vec::new();
        for index in 1..(1.9 * BANDWIDTH / SPACING) as u32 {
            let frequency = f64::from(index) * SPACING;
            terms.iter_mut().for_each(|(turn, term)| *term *= *turn);
            let of_symbol: Complex64 = terms.iter().map(|it| it.1).sum();
            let size = libm::pow(of_symbol.norm_sqr(), n / 2.0);
            let normal = libm::exp(-frequency * frequency / 2.0);
            if size.max(normal) < 1e-12 {
                break;
            }
            let of_frame = size * unit(n * libm::atan2(of_symbol.im, of_symbol.re));
            // A frame of sure symbols is nearly an atom, whose edge would ring without this window.
            let window = libm::exp(-(frequency / BANDWIDTH).powi(4));
            excess.push((frequency, window * (of_frame - normal)));
        }
        Self { deviation, excess }
    }

    /// E[e^(-r X); X > 0], where X is the deficit less a threshold that lies `score` standard
    /// deviations over its mean. For a negative r it is -E[e^(-r X); X <= 0].
    fn tail(&self, r: f64, score: f64) -> f64 {
        let (decay, sign) = (r * self.deviation, if r < 0.0 { -1.0 } else { 1.0 });
        let normal = sign * scaled_tail(sign * (decay + score)) * libm::exp(-score * score / 2.0);
        let term = |&(frequency, excess): &(f64, Complex64)| {
            (excess * unit(-frequency * score) / Complex64::new(decay, frequency)).re
        };
        normal + self.excess.iter().map(term).sum::<f64>() * SPACING / PI
    }
}

fn unit(angle: f64) -> Complex64 {
    let (sine, cosine) = libm::sincos(angle);
    Complex64::new(cosine, sine)
}
