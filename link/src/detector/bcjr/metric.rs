//! What the branch metrics of all trellises share (eq. 8).

use crate::simd::{Lanes, Simd, Vector, powers_of_two};

/// No state or likelihood falls under this share of the largest. That keeps a wrong decision from
/// zeroing every state, and a product of two from being denormal.
pub(super) const FLOOR: f32 = 1.0 / (1u64 << FLOOR_BITS) as f32;
const FLOOR_BITS: u32 = 60;
/// Sums start from here, so that they are never denormal either.
pub(super) const TINY: f32 = FLOOR * FLOOR;

/// 2^x for x ≤ 0, and no less than the floor.
#[inline(always)]
pub(super) fn floored_power<S: Simd>(x: Vector<S>) -> Vector<S> {
    floored_powers([x])[0]
}

#[inline(always)]
pub(super) fn floored_powers<S: Simd, const N: usize>(mut xs: [Vector<S>; N]) -> [Vector<S>; N] {
    for x in &mut xs {
        *x = x.max(x.splat(-(FLOOR_BITS as f32)));
    }
    powers_of_two(xs)
}

/// The parts of the branch metric (eq. 8) that depend on a trellis's shape.
pub(super) trait Metric {
    fn states(&self) -> usize;

    /// How many vectors `likelihoods` writes.
    fn likelihood_count(&self) -> usize;

    fn likelihoods<S: Simd>(&self, simd: S, re: Vector<S>, im: Vector<S>, out: &mut [Lanes]);

    /// Multiplies `distribution` by the sample's likelihood, with x = +1 and x = -1 weighted by
    /// `prior` (eq. 5), and leaves in `scratch` what `transition` needs. Returns the sum.
    fn weigh<S: Simd>(
        &self,
        simd: S,
        likelihoods: &[Lanes],
        prior: [Vector<S>; 2],
        distribution: &[Lanes],
        scratch: &mut [Lanes],
    ) -> Vector<S>;

    /// Steps the weighed distribution through `matrix`, times `scale`.
    fn transition<S: Simd>(
        &self,
        simd: S,
        matrix: &[f32],
        scale: Vector<S>,
        scratch: &mut [Lanes],
        distribution: &mut [Lanes],
    );

    /// The numerator and the denominator of eq. 11, without the symbol's own prior.
    fn evidence<S: Simd>(
        &self,
        simd: S,
        likelihoods: &[Lanes],
        alpha: &[Lanes],
        beta: &[Lanes],
    ) -> [Vector<S>; 2];
}

/// A metric whose parts are compiled once each. Scalar code that is inlined into both recursions
/// is a large part of the build time.
pub(super) struct OutOfLine<'a, M>(pub &'a M);

impl<M: Metric> Metric for OutOfLine<'_, M> {
    fn states(&self) -> usize {
        self.0.states()
    }

    fn likelihood_count(&self) -> usize {
        self.0.likelihood_count()
    }

    #[inline(never)]
    fn likelihoods<S: Simd>(&self, simd: S, re: Vector<S>, im: Vector<S>, out: &mut [Lanes]) {
        self.0.likelihoods(simd, re, im, out);
    }

    #[inline(never)]
    fn weigh<S: Simd>(
        &self,
        simd: S,
        likelihoods: &[Lanes],
        prior: [Vector<S>; 2],
        distribution: &[Lanes],
        scratch: &mut [Lanes],
    ) -> Vector<S> {
        self.0.weigh(simd, likelihoods, prior, distribution, scratch)
    }

    #[inline(never)]
    fn transition<S: Simd>(
        &self,
        simd: S,
        matrix: &[f32],
        scale: Vector<S>,
        scratch: &mut [Lanes],
        distribution: &mut [Lanes],
    ) {
        self.0.transition(simd, matrix, scale, scratch, distribution);
    }

    #[inline(never)]
    fn evidence<S: Simd>(
        &self,
        simd: S,
        likelihoods: &[Lanes],
        alpha: &[Lanes],
        beta: &[Lanes],
    ) -> [Vector<S>; 2] {
        self.0.evidence(simd, likelihoods, alpha, beta)
    }
}

/// Multiplies each of the `rows` of `input` by the `size` x `size` `matrix`, and writes the
/// transpose of the result. With a `scale`, the result is also rescaled and floored.
#[inline(always)]
pub(super) fn multiply_transposing<S: Simd>(
    simd: S,
    matrix: &[f32],
    [rows, size]: [usize; 2],
    scale: Option<Vector<S>>,
    input: &[Lanes],
    output: &mut [Lanes],
) {
    let (matrix, input) = (&matrix[..size * size], &input[..rows * size]);
    let output = &mut output[..rows * size];
    let mut column = 0;
    // As many sums at once as there are registers for.
    macro_rules! tiles {
        ($width:literal while $fits:expr) => {
            while $fits {
                for row in 0..rows {
                    let mut sums = [simd.splat(TINY); $width];
                    for inner in 0..size {
                        let value = simd.load(&input[row * size + inner]);
                        let factors = &matrix[inner * size + column..][..$width];
                        for index in 0..$width {
                            sums[index] = value.mul_add(simd.splat(factors[index]), sums[index]);
                        }
                    }
                    for index in 0..$width {
                        output[(column + index) * rows + row] = match scale {
                            Some(scale) => sums[index].mul_add(scale, simd.splat(FLOOR)).lanes(),
                            None => sums[index].lanes(),
                        };
                    }
                }
                column += $width;
            }
        };
    }
    tiles!(6 while size - column >= 6 && size - column != 8);
    tiles!(4 while size - column >= 4);
    tiles!(1 while size > column);
}
