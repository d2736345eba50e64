//! The likelihoods of branches, from a list of the signals that they can send.
//!
//! Many branches send the same signal. With 64 phases, the 512 branches of 8-PSK have 64.

use std::collections::HashMap;
use std::f64::consts::LOG2_E;

use num_complex::Complex64;

use crate::detector::bcjr::dense::GaussianState;
use crate::detector::bcjr::metric::tiles;
use crate::detector::floor::{FLOOR, TINY, floored_power};
use crate::simd::{Lanes, Simd, Vector};

/// Signals count as one if they differ by rounding alone, and by far less than the noise.
const ROUNDING: f64 = 1.0 / (1 << 22) as f64;

pub(super) struct Signals {
    signals: Vec<GaussianState>,
    /// The signal of each branch: state by state, and within a state by label.
    pub of_branch: Vec<u32>,
}

impl Signals {
    /// Each branch has a signal and a noise variance.
    pub fn new(branches: impl Iterator<Item = (Complex64, f64)>) -> Self {
        let (mut signals, mut cells) = (Vec::new(), HashMap::new());
        let place = |(signal, variance): (Complex64, f64)| {
            let tolerance = ROUNDING.min(variance.sqrt() / 1024.0);
            // Cells are so wide that rounding seldom takes a signal out of its own.
            let cell =
                [signal.re, signal.im].map(|part| (part / (256.0 * tolerance)).round() as i64);
            let new = signals.len() as u32;
            let (first, place) = *cells.entry((cell, variance.to_bits())).or_insert((signal, new));
            if place < new && (signal - first).norm_sqr() <= tolerance * tolerance {
                return place;
            }
            signals.push(GaussianState {
                re: signal.re as f32,
                im: signal.im as f32,
                sharpness: (LOG2_E / variance) as f32,
                log2_variance: libm::log2(variance) as f32,
            });
            new
        };
        let of_branch = branches.map(place).collect();
        Self { signals, of_branch }
    }

    /// Each state has a gain and a noise variance.
    pub fn of_gains(states: impl Iterator<Item = (Complex64, f64)>, points: &[Complex64]) -> Self {
        Self::new(states.flat_map(|(gain, noise)| points.iter().map(move |x| (gain * x, noise))))
    }

    pub fn count(&self) -> usize {
        self.signals.len()
    }

    /// The largest is 1.
    #[inline(always)]
    pub fn likelihoods<S: Simd>(&self, simd: S, re: Vector<S>, im: Vector<S>, out: &mut [Lanes]) {
        let (out, mut least) = (&mut out[..self.signals.len()], simd.splat(f32::MAX));
        for index in 0..out.len() {
            let signal = &self.signals[index];
            let (off_re, off_im) = (re - signal.re, im - signal.im);
            let surprise = (off_re.mul_add(off_re, off_im * off_im))
                .mul_add(simd.splat(signal.sharpness), simd.splat(signal.log2_variance));
            least = least.min(surprise);
            out[index] = surprise.lanes();
        }
        for out in out {
            *out = floored_power(least - simd.load(out)).lanes();
        }
    }

    /// Each state's likelihood, with these weights on the labels (eq. 5).
    #[inline(always)]
    pub fn weigh<S: Simd>(&self, simd: S, of: &[Lanes], labels: &[Lanes], states: &mut [Lanes]) {
        self.sums(simd, of, labels, [labels.len(), 1], FLOOR, states);
    }

    /// Each label's likelihood, with these weights on the states.
    #[inline(always)]
    pub fn evidence<S: Simd>(&self, simd: S, of: &[Lanes], states: &[Lanes], labels: &mut [Lanes]) {
        self.sums(simd, of, states, [1, labels.len()], TINY, labels);
    }

    /// The `strides` lead from a branch to that of the next sum, and to that of the next weight.
    #[inline(always)]
    fn sums<S: Simd>(
        &self,
        simd: S,
        likelihoods: &[Lanes],
        weights: &[Lanes],
        strides: [usize; 2],
        least: f32,
        out: &mut [Lanes],
    ) {
        tiles!(out.len(), left: 4 if true; |first, WIDTH| {
            let mut sums = [simd.splat(least); WIDTH];
            for term in 0..weights.len() {
                let weight = simd.load(&weights[term]);
                for k in 0..WIDTH {
                    let signal = self.of_branch[(first + k) * strides[0] + term * strides[1]];
                    sums[k] = weight.mul_add(simd.load(&likelihoods[signal as usize]), sums[k]);
                }
            }
            for k in 0..WIDTH {
                out[first + k] = sums[k].lanes();
            }
        });
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::modulation::Constellation;

    #[test]
    fn branches_that_differ_by_rounding_share_a_signal() {
        let phases = (0..64).map(|it| (Complex64::cis(f64::from(it).to_radians() * 5.625), 0.1));
        assert_eq!(Signals::of_gains(phases, &Constellation::psk8().widened()).count(), 64);
        let near = [1.0, 1.0 + 1e-5].map(|re| (Complex64::from(re), 0.1));
        assert_eq!(Signals::new(near.into_iter()).count(), 2);
    }
}
