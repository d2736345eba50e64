//! Rayleigh fading with memory and no states. Each frame starts in the stationary distribution.

use std::f64::consts::{PI, TAU};

use num_complex::{Complex32, Complex64};

use super::process::{GainCorrelation, Memory, Process};
use super::rice::Rice;
use super::transmission::Transmission;
use crate::theory::rayleigh_capacity;

/// Clarke's gains are drawn at least this often per Doppler period, or at every symbol. Cubics
/// between them are then right to 4e-5.
const DRAWS_PER_PERIOD: f64 = 32.0;
/// Resolves the Doppler spectrum into 128 lines or more, however short the frame.
const FEWEST_BINS: usize = 4096;

#[derive(Clone, Copy, Debug)]
pub(super) struct Fading(pub GainCorrelation);

impl Process for Fading {
    fn transmit(&self, mut frame: Transmission<'_>) {
        let gains = match self.0 {
            GainCorrelation::GaussMarkov { alpha } => gauss_markov_gains(alpha, &mut frame),
            GainCorrelation::Clarke { doppler } => clarke_gains(doppler, &mut frame),
        };
        frame.draw_noise();
        frame.add_faded_signal(&gains);
    }

    fn memory(&self) -> Memory<'_> {
        Memory::Continuous
    }

    fn known_state_capacity(&self, n0: f64) -> f64 {
        rayleigh_capacity(1.0 / n0)
    }

    fn mean_power(&self) -> f64 {
        1.0
    }

    fn mean_over_powers(&self, of_power: &dyn Fn(f64) -> f64) -> f64 {
        Rice::new(0.0).mean(of_power)
    }

    fn correlation(&self) -> Option<GainCorrelation> {
        Some(self.0)
    }
}

fn gauss_markov_gains(alpha: f64, frame: &mut Transmission<'_>) -> Vec<Complex32> {
    let mut gains = frame.draw_gains(frame.length());
    let (mut gain, mut innovation) = (Complex64::ZERO, 1.0);
    for slot in &mut gains {
        gain = alpha * gain + innovation * Complex64::new(slot.re.into(), slot.im.into());
        *slot = Complex32::new(gain.re as f32, gain.im as f32);
        innovation = (1.0 - alpha * alpha).sqrt();
    }
    gains
}

/// Gaussian spectral lines, each with the power that the Doppler spectrum has in its bin. Unlike a
/// sum of a few sinusoids, that is a Gaussian process.
fn clarke_gains(doppler: f64, frame: &mut Transmission<'_>) -> Vec<Complex32> {
    let length = frame.length();
    let stride = ((1.0 / (DRAWS_PER_PERIOD * doppler)) as usize).max(1);
    // The transform is periodic, so half of it stays unused.
    let bins = (2 * (length / stride + 4)).next_power_of_two().max(FEWEST_BINS);
    let edge = doppler * (stride * bins) as f64;
    let below = |bin: f64| libm::asin((bin / edge).clamp(-1.0, 1.0)) / PI;

    let (mut draws, reach) = (vec![Complex32::ZERO; bins], edge.ceil() as isize);
    for (bin, line) in (-reach..).zip(frame.draw_gains(2 * reach as usize + 1)) {
        let power = below(bin as f64 + 0.5) - below(bin as f64 - 0.5);
        draws[bin.rem_euclid(bins as isize) as usize] += line * power.sqrt() as f32;
    }
    sum_lines(&mut draws);

    let gain = |time: usize| {
        let (near, t) = (&draws[time / stride..][..4], (time % stride) as f32 / stride as f32);
        let outer = (near[3] * (t + 1.0) - near[0] * (t - 2.0)) * (t * (t - 1.0) / 6.0);
        outer + (near[1] * (t - 1.0) - near[2] * t) * ((t + 1.0) * (t - 2.0) / 2.0)
    };
    (0..length).map(gain).collect()
}

/// The inverse Fourier transform of a power-of-two length, unscaled. Crates choose their
/// algorithm, and so their rounding, by processor.
fn sum_lines(values: &mut [Complex32]) {
    let (length, bits) = (values.len(), values.len().ilog2());
    for index in 0..length {
        let partner = index.reverse_bits() >> (usize::BITS - bits);
        if index < partner {
            values.swap(index, partner);
        }
    }
    let twiddle = |step: usize| {
        let (sin, cos) = libm::sincos(TAU * step as f64 / length as f64);
        Complex32::new(cos as f32, sin as f32)
    };
    let twiddles: Vec<_> = (0..length / 2).map(twiddle).collect();
    for half in (0..bits).map(|stage| 1 << stage) {
        for block in values.chunks_mut(2 * half) {
            let (low, high) = block.split_at_mut(half);
            let twiddles = twiddles.iter().step_by(length / (2 * half));
            for ((a, b), twiddle) in low.iter_mut().zip(high).zip(twiddles) {
                (*a, *b) = (*a + *b * twiddle, *a - *b * twiddle);
            }
        }
    }
}
