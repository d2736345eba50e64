//! What the branch metrics of all trellises share (eq. 8).

use crate::simd::{Part, Simd};

/// The parts of the branch metric (eq. 8) that depend on a trellis's shape, in one direction of
/// time. They work on the lanes of one register.
pub(super) trait Metric: Copy {
    fn states(&self) -> usize;

    /// How many registers `likelihoods` writes.
    fn likelihood_count(&self) -> usize;

    fn likelihoods<S: Simd>(&self, simd: S, re: Part<S>, im: Part<S>, out: &mut [S::f32s]);

    /// Multiplies `distribution` by the sample's likelihood, with x = +1 and x = -1 weighted by
    /// `prior` (eq. 5), and leaves in `scratch` what `transition` needs. Returns the sum.
    fn weigh<S: Simd>(
        &self,
        simd: S,
        likelihoods: &[S::f32s],
        prior: [Part<S>; 2],
        distribution: &[S::f32s],
        scratch: &mut [S::f32s],
    ) -> Part<S>;

    /// Steps the weighed distribution through the chain, times `scale`. Meanwhile it may prefetch
    /// the distribution at `upcoming`.
    fn transition<S: Simd>(
        &self,
        simd: S,
        scale: Part<S>,
        scratch: &[S::f32s],
        distribution: &mut [S::f32s],
        upcoming: *const S::f32s,
    );

    /// The numerator and the denominator of eq. 11, without the symbol's own prior.
    fn evidence<S: Simd>(
        &self,
        simd: S,
        likelihoods: &[S::f32s],
        alpha: &[S::f32s],
        beta: &[S::f32s],
    ) -> [Part<S>; 2];
}

/// Covers `0..$count` with tiles, and runs `$body` for each with its `$first` index and its
/// constant `$width`. A size is taken as long as its condition on what is `$left` holds, and the
/// rest one by one. Scalar code takes all one by one, which saves build time.
macro_rules! tiles {
    ($count:expr, $left:ident: $($size:literal if $fits:expr),+;
     |$first:ident, $width:ident| $body:block) => {
        let mut $left = $count;
        if const { S::F32_LANES > 1 } {
            $(while $left >= $size && $fits {
                const $width: usize = $size;
                let $first = $count - $left;
                $body
                $left -= $size;
            })+
        }
        for $first in $count - $left..$count {
            const $width: usize = 1;
            $body
        }
    };
}

pub(super) use tiles;
