//! The branch metric of any chain: two likelihoods per state, for x = +1 and x = -1.

use super::metric::{Metric, tiles};
use crate::detector::floor::{FLOOR, TINY, floored_power};
use crate::simd::{Part, Simd};

#[derive(Clone, Copy)]
pub(super) struct Dense<'a> {
    pub states: &'a DenseStates,
    pub matrix: &'a [f32],
}

pub(super) enum DenseStates {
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

impl Metric for Dense<'_> {
    #[inline(always)]
    fn states(&self) -> usize {
        match self.states {
            DenseStates::Gaussian(states) => states.len(),
            DenseStates::Binary(states) => states.len(),
        }
    }

    #[inline(always)]
    fn likelihood_count(&self) -> usize {
        2 * self.states()
    }

    #[inline(always)]
    fn likelihoods<S: Simd>(&self, simd: S, re: Part<S>, im: Part<S>, out: &mut [S::f32s]) {
        match self.states {
            DenseStates::Gaussian(states) => {
                let mut least = simd.splat_part(f32::MAX);
                for (pair, state) in out.as_chunks_mut::<2>().0.iter_mut().zip(states) {
                    for (out, x) in pair.iter_mut().zip([1.0, -1.0]) {
                        let (off_re, off_im) = (re - x * state.re, im - x * state.im);
                        let surprise = (off_re.mul_add(off_re, off_im * off_im)).mul_add(
                            simd.splat_part(state.sharpness),
                            simd.splat_part(state.log2_variance),
                        );
                        least = least.min(surprise);
                        *out = surprise.register();
                    }
                }
                for out in out {
                    *out = floored_power(least - simd.part(*out)).register();
                }
            }
            DenseStates::Binary(states) => {
                for (pair, &[kept, flipped]) in out.as_chunks_mut::<2>().0.iter_mut().zip(states) {
                    let (zero, kept, flipped) =
                        (simd.splat_part(0.0), simd.splat_part(kept), simd.splat_part(flipped));
                    pair[0] = re.if_less(zero, flipped, kept).register();
                    pair[1] = re.if_less(zero, kept, flipped).register();
                }
            }
        }
    }

    #[inline(always)]
    fn weigh<S: Simd>(
        &self,
        simd: S,
        likelihoods: &[S::f32s],
        prior: [Part<S>; 2],
        distribution: &[S::f32s],
        weighed: &mut [S::f32s],
    ) -> Part<S> {
        let mut total = simd.splat_part(0.0);
        for (([plus, minus], distribution), weighed) in
            likelihoods.as_chunks().0.iter().zip(distribution).zip(weighed)
        {
            let of_minus = prior[1].mul_add(simd.part(*minus), simd.splat_part(FLOOR));
            let product = simd.part(*distribution) * prior[0].mul_add(simd.part(*plus), of_minus);
            total = total + product;
            *weighed = product.register();
        }
        total
    }

    #[inline(always)]
    fn transition<S: Simd>(
        &self,
        simd: S,
        scale: Part<S>,
        weighed: &[S::f32s],
        distribution: &mut [S::f32s],
        _: *const S::f32s,
    ) {
        let count = distribution.len();
        // Many sums at once, since each waits for its last term.
        tiles!(count, left: 11 if left != 16, 8 if true, 4 if true, 2 if true; |first, WIDTH| {
            let mut sums = [scale.splat(TINY); WIDTH];
            for (from, &value) in weighed[..count].iter().enumerate() {
                let entries = &self.matrix[from * count + first..][..WIDTH];
                for k in 0..WIDTH {
                    sums[k] = simd.part(value).mul_add(scale.splat(entries[k]), sums[k]);
                }
            }
            let out = &mut distribution[first..][..WIDTH];
            for k in 0..WIDTH {
                out[k] = sums[k].mul_add(scale, scale.splat(FLOOR)).register();
            }
        });
    }

    #[inline(always)]
    fn evidence<S: Simd>(
        &self,
        simd: S,
        likelihoods: &[S::f32s],
        alpha: &[S::f32s],
        beta: &[S::f32s],
    ) -> [Part<S>; 2] {
        let [mut plus, mut minus] = [simd.splat_part(TINY); 2];
        for (([of_plus, of_minus], alpha), beta) in
            likelihoods.as_chunks().0.iter().zip(alpha).zip(beta)
        {
            let state = simd.part(*alpha) * simd.part(*beta);
            plus = state.mul_add(simd.part(*of_plus), plus);
            minus = state.mul_add(simd.part(*of_minus), minus);
        }
        [plus, minus]
    }
}
