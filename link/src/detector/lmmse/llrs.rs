//! From each symbol's sample and the estimate of its gain to its bits' LLRs.

use super::Lmmse;
use crate::detector::demapper::{SYMBOLS, VECTORS};
use crate::simd::{Kernel, LANES, Simd};

/// Points whose energies differ by less than this share have the same variance.
const SAME_ENERGY: f32 = 1e-6;

pub(super) struct Llrs<'a> {
    pub detector: &'a mut Lmmse,
    /// For the earlier and the later bits of a bit's own symbol.
    pub priors: [&'a [f32]; 2],
    pub llrs: &'a mut [f32],
}

impl Kernel for Llrs<'_> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) {
        let Lmmse { is_bpsk, whole, n0, samples, gains, tables, .. } = self.detector;
        if *is_bpsk {
            for (index, llrs) in self.llrs.chunks_mut(LANES).enumerate() {
                let [re, im] = Lmmse::vectors(samples, index);
                let [gain_re, gain_im, error] = Lmmse::vectors(gains, index);
                let of_im = simd.load(&im) * simd.load(&gain_im);
                let matched = simd.load(&re).mul_add(simd.load(&gain_re), of_im);
                let values = (matched * 4.0 / (simd.load(&error) + *n0)).lanes().0;
                match llrs.first_chunk_mut() {
                    Some(whole) => *whole = values,
                    None => llrs.copy_from_slice(&values[..llrs.len()]),
                }
            }
            return;
        }
        let (labels, bits) = (whole.points.len(), whole.places.len());
        for (group, llrs) in self.llrs.chunks_mut(SYMBOLS * bits).enumerate() {
            for k in 0..VECTORS {
                let [re, im] = Lmmse::vectors(samples, group * VECTORS + k);
                let [gain_re, gain_im, error] = Lmmse::vectors(gains, group * VECTORS + k);
                let (gain_re, gain_im) = (simd.load(&gain_re), simd.load(&gain_im));
                let (mut energy, [mut precision, mut log_variance]) = (-1.0, [gain_re; 2]);
                for (label, point) in whole.points.iter().enumerate() {
                    if (point.norm_sqr() - energy).abs() > SAME_ENERGY * energy {
                        energy = point.norm_sqr();
                        let variance =
                            simd.load(&error).mul_add(simd.splat(energy), simd.splat(*n0));
                        (precision, log_variance) = (simd.splat(1.0) / variance, variance.ln());
                    }
                    let (x_re, x_im) = (simd.splat(-point.re), simd.splat(-point.im));
                    let off_re = gain_re.mul_add(x_re, gain_im.mul_add(-x_im, simd.load(&re)));
                    let off_im = gain_re.mul_add(x_im, gain_im.mul_add(x_re, simd.load(&im)));
                    let square = off_re.mul_add(off_re, off_im * off_im);
                    tables.costs[labels + label][k] =
                        square.mul_add(precision, log_variance).lanes();
                }
            }
            let first = group * SYMBOLS * bits;
            tables.read_priors(self.priors, first..first + llrs.len());
            tables.marginalise(simd, whole);
            tables.write_llrs(llrs);
        }
    }
}
