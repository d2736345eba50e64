//! The likelihoods of a gain with two independent axes of n levels.
//!
//! Turned back by a point's phase, the sample is the gain times that point's size. So a label's
//! likelihood is a product over the axes, and 2n exponentials serve its n² states.

use std::f64::consts::LOG2_E;

use num_complex::Complex64;

use crate::detector::bcjr::metric::tiles;
use crate::detector::floor::{FLOOR, TINY, floored_powers};
use crate::simd::{Lanes, Simd, Vector};

/// All is scaled so that a likelihood is 2^-(distance²).
pub(super) struct Axes {
    levels: usize,
    /// For each label, the cosine and the sine of its phase.
    turns: Vec<[f32; 2]>,
    /// For each label, the levels times its size.
    signals: Vec<f32>,
}

impl Axes {
    pub fn new(gains: &[f64], points: &[Complex64], n0: f64) -> Self {
        let (scale, size) = ((LOG2_E / n0).sqrt(), |point: &Complex64| point.norm_sqr().sqrt());
        let turn = |point: &Complex64| {
            let unit = if size(point) > 0.0 { point / size(point) } else { Complex64::ONE };
            [unit.re, unit.im].map(|part| (scale * part) as f32)
        };
        let signals = |point| gains.iter().map(move |gain| (scale * size(point) * gain) as f32);
        Self {
            levels: gains.len(),
            turns: points.iter().map(turn).collect(),
            signals: points.iter().flat_map(signals).collect(),
        }
    }

    /// Each label has those of the real axis, and then those of the imaginary one.
    pub fn count(&self) -> usize {
        2 * self.signals.len()
    }

    /// The largest product is 1. `spare` has room for each label.
    #[inline(always)]
    pub fn likelihoods<S: Simd>(
        &self,
        simd: S,
        re: Vector<S>,
        im: Vector<S>,
        out: &mut [Lanes],
        spare: &mut [Lanes],
    ) {
        let (n, mut best) = (self.levels, simd.splat(f32::MAX));
        for (label, &[cos, sin]) in self.turns.iter().enumerate() {
            let (signals, out) = (&self.signals[label * n..][..n], &mut out[2 * label * n..]);
            let (cos, sin) = (simd.splat(cos), simd.splat(sin));
            let turned = [re.mul_add(cos, im * sin), im.mul_add(cos, -(re * sin))];
            let mut least = [simd.splat(f32::MAX); 2];
            for level in 0..n {
                for axis in 0..2 {
                    let distance = turned[axis] - signals[level];
                    least[axis] = least[axis].min(distance * distance);
                    out[axis * n + level] = (distance * distance).lanes();
                }
            }
            best = best.min(least[0] + least[1]);
            spare[label] = least[1].lanes();
        }
        for label in 0..self.turns.len() {
            // The imaginary axis reaches 1, and the real one bears the rest.
            let (least, out) = (simd.load(&spare[label]), &mut out[2 * label * n..][..2 * n]);
            for level in 0..n {
                let powers = floored_powers([
                    best - (simd.load(&out[level]) + least),
                    least - simd.load(&out[n + level]),
                ]);
                (out[level], out[n + level]) = (powers[0].lanes(), powers[1].lanes());
            }
        }
    }

    /// Each state's likelihood, with these weights on the labels (eq. 5).
    #[inline(always)]
    pub fn weigh<S: Simd>(&self, simd: S, of: &[Lanes], labels: &[Lanes], states: &mut [Lanes]) {
        let n = self.levels;
        for row in 0..n {
            tiles!(n, left: 6 if left != 8, 4 if true; |first, WIDTH| {
                let mut sums = [simd.splat(FLOOR); WIDTH];
                for label in 0..labels.len() {
                    let weight = simd.load(&labels[label]) * simd.load(&of[2 * label * n + row]);
                    let columns = &of[(2 * label + 1) * n + first..][..WIDTH];
                    for k in 0..WIDTH {
                        sums[k] = weight.mul_add(simd.load(&columns[k]), sums[k]);
                    }
                }
                for k in 0..WIDTH {
                    states[row * n + first + k] = sums[k].lanes();
                }
            });
        }
    }

    /// Each label's likelihood, with these weights on the states.
    #[inline(always)]
    pub fn evidence<S: Simd>(&self, simd: S, of: &[Lanes], states: &[Lanes], labels: &mut [Lanes]) {
        let n = self.levels;
        for label in 0..labels.len() {
            let (of_re, of_im) = of[2 * label * n..][..2 * n].split_at(n);
            let mut total = simd.splat(TINY);
            tiles!(n, left: 6 if left != 8, 4 if true; |first, WIDTH| {
                let mut sums = [simd.splat(TINY); WIDTH];
                for row in 0..n {
                    let (weight, states) = (simd.load(&of_re[row]), &states[row * n + first..][..WIDTH]);
                    for k in 0..WIDTH {
                        sums[k] = weight.mul_add(simd.load(&states[k]), sums[k]);
                    }
                }
                for k in 0..WIDTH {
                    total = sums[k].mul_add(simd.load(&of_im[first + k]), total);
                }
            });
            labels[label] = total.lanes();
        }
    }
}
