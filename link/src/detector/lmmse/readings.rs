//! From a symbol's priors to what its sample says of the gain.
//!
//! A symbol with the mean m and the variance v gives y = h m + noise of variance N0 + v. So y / m
//! reads the gain with the precision |m|² / (N0 + v).

use super::Lmmse;
use crate::detector::demapper::{Row, SYMBOLS, VECTORS, split_by_place};
use crate::detector::floor::{append_bit, bit_weights};
use crate::modulation::{Axis, Part};
use crate::simd::{Kernel, LANES, Lanes, Simd, Vector, padded};

pub(super) struct Readings<'a> {
    pub detector: &'a mut Lmmse,
    pub priors: &'a [f32],
}

/// The two parts of a symbol's mean, and its variance.
type Moments<S> = [Vector<S>; 3];

impl Kernel for Readings<'_> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) {
        let Lmmse { is_bpsk, parts, n0, samples, gains, tables, labels, .. } = self.detector;
        let bits = tables.past.len();
        for (group, priors) in self.priors.chunks(SYMBOLS * bits).enumerate() {
            if !*is_bpsk {
                split_by_place(priors, &mut tables.past);
            }
            for k in 0..VECTORS {
                let [mean_re, mean_im, variance] = if *is_bpsk {
                    of_bpsk(simd.load(&padded(&priors[priors.len().min(k * LANES)..])))
                } else {
                    of_parts(simd, parts, &tables.past, k, labels)
                };
                let (re, im) = (simd.load(&samples[0][group][k]), simd.load(&samples[1][group][k]));
                let precision = simd.splat(1.0) / (variance + *n0);
                let (of_re, of_im) = (mean_re * precision, mean_im * precision);
                gains[0][group][k] = re.mul_add(of_re, im * of_im).lanes();
                gains[1][group][k] = im.mul_add(of_re, -(re * of_im)).lanes();
                gains[2][group][k] = mean_re.mul_add(of_re, mean_im * of_im).lanes();
            }
        }
    }
}

#[inline(always)]
fn probabilities<S: Simd>(llr: Vector<S>) -> [Vector<S>; 2] {
    let [zero, one] = bit_weights(llr);
    let scale = llr.splat(1.0) / (zero + one);
    [zero * scale, one * scale]
}

#[inline(always)]
fn of_bpsk<S: Simd>(llr: Vector<S>) -> Moments<S> {
    let [plus, minus] = probabilities(llr);
    [plus - minus, llr.splat(0.0), plus * minus * 4.0]
}

/// For vector `k` of a group.
#[inline(always)]
fn of_parts<S: Simd>(
    simd: S,
    parts: &[Part],
    priors: &[Row],
    k: usize,
    labels: &mut [Lanes],
) -> Moments<S> {
    let mut moments = [simd.splat(0.0); 3];
    for part in parts {
        labels[0] = Lanes::splat(1.0);
        for (done, &place) in part.places.iter().enumerate() {
            append_bit(simd, labels, 1 << done, probabilities(simd.load(&priors[place][k])));
        }
        let [mut re, mut im] = [simd.splat(0.0); 2];
        for (label, point) in part.points.iter().enumerate() {
            re = simd.load(&labels[label]).mul_add(simd.splat(point.re), re);
            im = simd.load(&labels[label]).mul_add(simd.splat(point.im), im);
        }
        // The mean square less the squared mean would lose a small variance.
        for (label, point) in part.points.iter().enumerate() {
            let (off_re, off_im) = (re - point.re, im - point.im);
            let square = off_re.mul_add(off_re, off_im * off_im);
            moments[2] = simd.load(&labels[label]).mul_add(square, moments[2]);
        }
        match part.axis {
            Axis::Real => moments[0] = re,
            Axis::Imaginary => moments[1] = re,
            Axis::Both => (moments[0], moments[1]) = (re, im),
        }
    }
    moments
}
