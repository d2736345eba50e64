//! The Kronecker metric with the number of levels a constant, for the common numbers.
//!
//! A row of states stays in registers from its weighing to the end of the first product.

use std::hint::black_box;

use super::kronecker::Axis;
use super::metric::Metric;
use crate::detector::floor::{FLOOR, TINY, floored_powers};
use crate::simd::{Part, Simd};

/// No state may be left more readily than this, or a product could be denormal.
const LEAST_STAY: f32 = 0.25;

/// Jumps of over `JUMP` levels are left out.
#[derive(Clone, Copy)]
pub(super) struct Unrolled<const LEVELS: usize, const JUMP: usize> {
    points: [f32; LEVELS],
    scale: f32,
    matrix: [[f32; LEVELS]; LEVELS],
    /// `LEVELS`. Unrolled over the rows too, a step would outgrow the micro-operation cache.
    rows: usize,
}

impl<const LEVELS: usize, const JUMP: usize> Unrolled<LEVELS, JUMP> {
    /// `None` unless the channel fits: longer jumps must be less likely than the floor, which every
    /// state gets anyway. `matrix` is that of the recursion's direction.
    #[inline(never)]
    pub fn new(axis: &Axis, matrix: &[f32]) -> Option<Self> {
        let points: [f32; LEVELS] = axis.points[..].try_into().ok()?;
        let fits = |index: usize| match (index / LEVELS).abs_diff(index % LEVELS) {
            0 => matrix[index] >= LEAST_STAY,
            jump => jump <= JUMP || matrix[index] < FLOOR,
        };
        let rows: [[f32; LEVELS]; LEVELS] = *matrix.as_chunks().0.first_chunk()?;
        let mirrored = matrix.iter().eq(matrix.iter().rev());
        (mirrored && (0..matrix.len()).all(fits)).then(|| Self {
            points,
            scale: axis.scale,
            matrix: rows,
            rows: black_box(LEVELS),
        })
    }

    /// The largest is 1.
    #[inline(always)]
    fn axis_likelihoods<S: Simd>(&self, sample: Part<S>) -> [Part<S>; LEVELS] {
        let mut powers = [sample * self.scale; LEVELS];
        for j in 0..LEVELS {
            let distance = powers[j] - self.points[j];
            powers[j] = distance * distance;
        }
        let mut least = powers[0].min(powers[1]);
        for pair in 1..LEVELS / 2 {
            least = least.min(powers[2 * pair].min(powers[2 * pair + 1]));
        }
        for power in &mut powers {
            *power = least - *power;
        }
        floored_powers(powers)
    }

    /// The matrix is the same under h -> -h, so half of it is read, and can stay in registers.
    #[inline(always)]
    fn entry(&self, from: usize, to: usize) -> f32 {
        if from < LEVELS / 2 {
            self.matrix[from][to]
        } else {
            self.matrix[LEVELS - 1 - from][LEVELS - 1 - to]
        }
    }

    /// `values` times the matrix. Sums start from the diagonal, which is large, so that none is
    /// denormal.
    #[inline(always)]
    fn product<S: Simd>(&self, simd: S, values: [Part<S>; LEVELS]) -> [Part<S>; LEVELS] {
        let mut sums = values;
        for to in 0..LEVELS {
            sums[to] = values[to] * self.entry(to, to);
        }
        // The compiler would leave a loop over the offsets rolled, with its divisions.
        macro_rules! add_diagonals {
            ($($offset:literal)+) => {$(
                if const { $offset < LEVELS } {
                    for to in 0..LEVELS {
                        let from = (to + $offset) % LEVELS;
                        if from.abs_diff(to) <= JUMP {
                            let entry = simd.splat_part(self.entry(from, to));
                            sums[to] = values[from].mul_add(entry, sums[to]);
                        }
                    }
                }
            )+};
        }
        const { assert!(LEVELS <= 8 && LEVELS.is_multiple_of(2)) };
        add_diagonals!(1 2 3 4 5 6 7);
        sums
    }
}

#[inline(always)]
fn rows<T, const LEVELS: usize, const COUNT: usize>(values: &[T]) -> &[[T; LEVELS]; COUNT] {
    values.as_chunks().0.first_chunk().expect("a value for each state")
}

#[inline(always)]
fn rows_mut<T, const LEVELS: usize>(values: &mut [T]) -> &mut [[T; LEVELS]; LEVELS] {
    values.as_chunks_mut().0.first_chunk_mut().expect("a value for each state")
}

impl<const LEVELS: usize, const JUMP: usize> Metric for Unrolled<LEVELS, JUMP> {
    #[inline(always)]
    fn states(&self) -> usize {
        LEVELS * LEVELS
    }

    #[inline(always)]
    fn likelihood_count(&self) -> usize {
        2 * LEVELS
    }

    #[inline(always)]
    fn likelihoods<S: Simd>(&self, _: S, re: Part<S>, im: Part<S>, out: &mut [S::f32s]) {
        let out = out.as_chunks_mut().0;
        store(self.axis_likelihoods(re), &mut out[0]);
        store(self.axis_likelihoods(im), &mut out[1]);
    }

    #[inline(always)]
    fn weigh<S: Simd>(
        &self,
        simd: S,
        likelihoods: &[S::f32s],
        prior: [Part<S>; 2],
        distribution: &[S::f32s],
        scratch: &mut [S::f32s],
    ) -> Part<S> {
        let ([of_re, of_im], distribution, halfway) = (
            rows::<_, LEVELS, 2>(likelihoods),
            rows::<_, LEVELS, LEVELS>(distribution),
            rows_mut(scratch),
        );
        let (of_im, mut total) = (load(simd, of_im), simd.splat_part(0.0));
        for i in 0..self.rows.min(LEVELS) {
            let plus = prior[0] * simd.part(of_re[i]);
            let minus = prior[1] * simd.part(of_re[LEVELS - 1 - i]);
            let mut weighed = of_im;
            for j in 0..LEVELS {
                weighed[j] = minus.mul_add(of_im[LEVELS - 1 - j], simd.splat_part(FLOOR));
            }
            for j in 0..LEVELS {
                weighed[j] = plus.mul_add(of_im[j], weighed[j]) * simd.part(distribution[i][j]);
            }
            for pair in 0..LEVELS / 2 {
                total = total + (weighed[2 * pair] + weighed[2 * pair + 1]);
            }
            store(self.product(simd, weighed), &mut halfway[i]);
        }
        total
    }

    #[inline(always)]
    fn transition<S: Simd>(
        &self,
        simd: S,
        scale: Part<S>,
        scratch: &[S::f32s],
        distribution: &mut [S::f32s],
        upcoming: *const S::f32s,
    ) {
        let (halfway, distribution) =
            (rows::<_, LEVELS, LEVELS>(scratch), rows_mut::<_, LEVELS>(distribution));
        for j in 0..self.rows.min(LEVELS) {
            let mut column = [scale; LEVELS];
            for i in 0..LEVELS {
                column[i] = simd.part(halfway[i][j]).mul_add(scale, simd.splat_part(FLOOR));
            }
            let column = self.product(simd, column);
            for i in 0..LEVELS {
                simd.prefetch(upcoming.wrapping_add(j * LEVELS + i).cast());
                distribution[i][j] = column[i].register();
            }
        }
    }

    #[inline(always)]
    fn evidence<S: Simd>(
        &self,
        simd: S,
        likelihoods: &[S::f32s],
        alpha: &[S::f32s],
        beta: &[S::f32s],
    ) -> [Part<S>; 2] {
        let ([of_re, of_im], alpha, beta) = (
            rows::<_, LEVELS, 2>(likelihoods),
            rows::<_, LEVELS, LEVELS>(alpha),
            rows::<_, LEVELS, LEVELS>(beta),
        );
        // For each level of the imaginary axis, the sums over the real one.
        let [mut plus, mut minus] = [[simd.splat_part(TINY); LEVELS]; 2];
        for i in 0..self.rows.min(LEVELS) {
            for j in 0..LEVELS {
                let state = simd.part(alpha[i][j]) * simd.part(beta[i][j]);
                plus[j] = state.mul_add(simd.part(of_re[i]), plus[j]);
                minus[j] = state.mul_add(simd.part(of_re[LEVELS - 1 - i]), minus[j]);
            }
        }
        let mut sums = [simd.splat_part(TINY); 2];
        for j in 0..LEVELS {
            sums[0] = plus[j].mul_add(simd.part(of_im[j]), sums[0]);
            sums[1] = minus[j].mul_add(simd.part(of_im[LEVELS - 1 - j]), sums[1]);
        }
        sums
    }
}

#[inline(always)]
fn load<S: Simd, const LEVELS: usize>(simd: S, row: &[S::f32s; LEVELS]) -> [Part<S>; LEVELS] {
    let mut values = [simd.splat_part(0.0); LEVELS];
    for j in 0..LEVELS {
        values[j] = simd.part(row[j]);
    }
    values
}

#[inline(always)]
fn store<S: Simd, const LEVELS: usize>(values: [Part<S>; LEVELS], row: &mut [S::f32s; LEVELS]) {
    for j in 0..LEVELS {
        row[j] = values[j].register();
    }
}
