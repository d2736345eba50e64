//! The branch metric of any chain: two likelihoods per state, for x = +1 and x = -1.

use super::metric::{FLOOR, Metric, TINY, floored_power, multiply_transposing};
use crate::simd::{Lanes, Simd, Vector};

pub(super) enum Dense {
    Gaussian(Vec<GaussianState>),
    /// Each state's probabilities of keeping the bit and of flipping it.
    Binary(Vec<[f32; 2]>),
}

pub(super) struct GaussianState {
    pub re: f32,
    pub im: f32,
    /// log2(e) / variance
    pub sharpness: f32,
    pub log2_variance: f32,
}

impl Metric for Dense {
    #[inline(always)]
    fn states(&self) -> usize {
        match self {
            Self::Gaussian(states) => states.len(),
            Self::Binary(states) => states.len(),
        }
    }

    #[inline(always)]
    fn likelihood_count(&self) -> usize {
        2 * self.states()
    }

    #[inline(always)]
    fn likelihoods<S: Simd>(&self, simd: S, re: Vector<S>, im: Vector<S>, out: &mut [Lanes]) {
        match self {
            Self::Gaussian(states) => {
                let mut least = simd.splat(f32::MAX);
                for (pair, state) in out.as_chunks_mut::<2>().0.iter_mut().zip(states) {
                    for (out, x) in pair.iter_mut().zip([1.0, -1.0]) {
                        let (off_re, off_im) = (re - x * state.re, im - x * state.im);
                        let surprise = (off_re.mul_add(off_re, off_im * off_im))
                            .mul_add(simd.splat(state.sharpness), simd.splat(state.log2_variance));
                        least = least.min(surprise);
                        *out = surprise.lanes();
                    }
                }
                for out in out {
                    *out = floored_power(least - simd.load(out)).lanes();
                }
            }
            Self::Binary(states) => {
                for (pair, &[kept, flipped]) in out.as_chunks_mut::<2>().0.iter_mut().zip(states) {
                    let (zero, kept, flipped) =
                        (simd.splat(0.0), simd.splat(kept), simd.splat(flipped));
                    pair[0] = re.if_less(zero, flipped, kept).lanes();
                    pair[1] = re.if_less(zero, kept, flipped).lanes();
                }
            }
        }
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
        let mut total = simd.splat(0.0);
        for (([plus, minus], distribution), weighed) in
            likelihoods.as_chunks().0.iter().zip(distribution).zip(weighed)
        {
            let of_minus = prior[1].mul_add(simd.load(minus), simd.splat(FLOOR));
            let product = simd.load(distribution) * prior[0].mul_add(simd.load(plus), of_minus);
            total = total + product;
            *weighed = product.lanes();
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
        multiply_transposing(
            simd,
            matrix,
            [1, distribution.len()],
            Some(scale),
            scratch,
            distribution,
        );
    }

    #[inline(always)]
    fn evidence<S: Simd>(
        &self,
        simd: S,
        likelihoods: &[Lanes],
        alpha: &[Lanes],
        beta: &[Lanes],
    ) -> [Vector<S>; 2] {
        let [mut plus, mut minus] = [simd.splat(TINY); 2];
        for (([of_plus, of_minus], alpha), beta) in
            likelihoods.as_chunks().0.iter().zip(alpha).zip(beta)
        {
            let state = simd.load(alpha) * simd.load(beta);
            plus = state.mul_add(simd.load(of_plus), plus);
            minus = state.mul_add(simd.load(of_minus), minus);
        }
        [plus, minus]
    }
}
