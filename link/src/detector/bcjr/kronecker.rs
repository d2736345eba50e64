//! The branch metric of a gain with two independent axes.
//!
//! State i * n + j has the gain `points[i] + j points[j]`. The likelihood is a product over the
//! axes, and that of x = -1 is that of x = +1 with both axes reversed, so 2n exponentials serve
//! 2n² branches. A transition is two n x n products.

use super::metric::{FLOOR, Metric, TINY, floored_power, multiply_transposing};
use crate::simd::{Lanes, Simd, Vector};

pub(super) struct Kronecker {
    /// The gains of one axis, times `scale`.
    pub points: Vec<f32>,
    /// A sample times this has the likelihood 2^-(distance²).
    pub scale: f32,
}

/// One axis's likelihoods, with the largest 1.
#[inline(always)]
fn axis_likelihoods<S: Simd>(simd: S, points: &[f32], scaled: Vector<S>, out: &mut [Lanes]) {
    let mut least = simd.splat(f32::MAX);
    for (out, &point) in out.iter_mut().zip(points) {
        let distance = (scaled - point) * (scaled - point);
        least = least.min(distance);
        *out = distance.lanes();
    }
    for out in out {
        *out = floored_power(least - simd.load(out)).lanes();
    }
}

impl Metric for Kronecker {
    #[inline(always)]
    fn states(&self) -> usize {
        self.points.len() * self.points.len()
    }

    #[inline(always)]
    fn likelihood_count(&self) -> usize {
        2 * self.points.len()
    }

    #[inline(always)]
    fn likelihoods<S: Simd>(&self, simd: S, re: Vector<S>, im: Vector<S>, out: &mut [Lanes]) {
        let (of_re, of_im) = out.split_at_mut(self.points.len());
        axis_likelihoods(simd, &self.points, re * self.scale, of_re);
        axis_likelihoods(simd, &self.points, im * self.scale, of_im);
    }

    #[inline(always)]
    fn weigh<S: Simd>(
        &self,
        simd: S,
        likelihoods: &[Lanes],
        prior: [Vector<S>; 2],
        distribution: &[Lanes],
        weighed: &mut [Lanes],
    ) -> Vector<S> {
        let n = self.points.len();
        let (of_re, of_im) = (&likelihoods[..n], &likelihoods[n..][..n]);
        let mut total = simd.splat(0.0);
        for i in 0..n {
            let plus = prior[0] * simd.load(&of_re[i]);
            let minus = prior[1] * simd.load(&of_re[n - 1 - i]);
            let (distribution, weighed) = (&distribution[i * n..][..n], &mut weighed[i * n..][..n]);
            let mut row_total = simd.splat(-0.0);
            for j in 0..n {
                let of_minus = minus.mul_add(simd.load(&of_im[n - 1 - j]), simd.splat(FLOOR));
                let product =
                    simd.load(&distribution[j]) * plus.mul_add(simd.load(&of_im[j]), of_minus);
                row_total = row_total + product;
                weighed[j] = product.lanes();
            }
            total = total + row_total;
        }
        total
    }

    #[inline(always)]
    fn transition<S: Simd>(
        &self,
        simd: S,
        matrix: &[f32],
        scale: Vector<S>,
        scratch: &mut [Lanes],
        distribution: &mut [Lanes],
    ) {
        let n = self.points.len();
        let (weighed, halfway) = scratch.split_at_mut(n * n);
        multiply_transposing(simd, matrix, [n, n], None, weighed, halfway);
        multiply_transposing(simd, matrix, [n, n], Some(scale), halfway, distribution);
    }

    #[inline(always)]
    fn evidence<S: Simd>(
        &self,
        simd: S,
        likelihoods: &[Lanes],
        alpha: &[Lanes],
        beta: &[Lanes],
    ) -> [Vector<S>; 2] {
        let n = self.points.len();
        let (of_re, of_im) = (&likelihoods[..n], &likelihoods[n..][..n]);
        let [mut plus, mut minus] = [simd.splat(TINY); 2];
        for i in 0..n {
            let (alpha, beta) = (&alpha[i * n..][..n], &beta[i * n..][..n]);
            let [mut row_plus, mut row_minus] = [simd.splat(TINY); 2];
            for j in 0..n {
                let state = simd.load(&alpha[j]) * simd.load(&beta[j]);
                row_plus = state.mul_add(simd.load(&of_im[j]), row_plus);
                row_minus = state.mul_add(simd.load(&of_im[n - 1 - j]), row_minus);
            }
            plus = row_plus.mul_add(simd.load(&of_re[i]), plus);
            minus = row_minus.mul_add(simd.load(&of_re[n - 1 - i]), minus);
        }
        [plus, minus]
    }
}
