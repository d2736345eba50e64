//! The Kronecker metric with the number of levels a constant, which is three times as fast.
//!
//! A row of states stays in registers from its weighing to the end of the first product.

use std::hint::black_box;

use super::kronecker::Kronecker;
use super::metric::{FLOOR, Metric, TINY, floored_powers};
use crate::simd::{Lanes, Simd, Vector};

/// No state may be left more readily than this, or a product could be denormal.
const LEAST_STAY: f32 = 0.25;

/// Jumps of over `JUMP` levels are left out. Constants are whole vectors, which an instruction
/// takes from memory as they are.
pub(super) struct Unrolled<const LEVELS: usize, const JUMP: usize> {
    points: [Lanes; LEVELS],
    scale: f32,
    matrix: [[Lanes; LEVELS]; LEVELS],
    /// `LEVELS`. Unrolled over the rows too, a step would outgrow the micro-operation cache.
    rows: usize,
}

impl<const LEVELS: usize, const JUMP: usize> Unrolled<LEVELS, JUMP> {
    /// `None` unless the channel fits: longer jumps must be less likely than the floor, which every
    /// state gets anyway. `matrix` is that of the recursion's direction.
    #[inline(never)]
    pub fn new(axes: &Kronecker, matrix: &[f32]) -> Option<Self> {
        let points: [f32; LEVELS] = axes.points[..].try_into().ok()?;
        let fits = |index: usize| match (index / LEVELS).abs_diff(index % LEVELS) {
            0 => matrix[index] >= LEAST_STAY,
            jump => jump <= JUMP || matrix[index] < FLOOR,
        };
        let rows: [[f32; LEVELS]; LEVELS] = *matrix.as_chunks().0.first_chunk()?;
        (0..matrix.len()).all(fits).then(|| Self {
            points: points.map(Lanes::splat),
            scale: axes.scale,
            matrix: rows.map(|row| row.map(Lanes::splat)),
            rows: black_box(LEVELS),
        })
    }

    /// `values` times the matrix. Sums start from the diagonal, which is large, so that none is
    /// denormal.
    #[inline(always)]
    fn product<S: Simd>(&self, simd: S, values: [Vector<S>; LEVELS]) -> [Vector<S>; LEVELS] {
        let mut sums = values;
        for to in 0..LEVELS {
            sums[to] = values[to] * simd.load(&self.matrix[to][to]);
        }
        // The compiler would leave a loop over the offsets rolled, with its divisions.
        macro_rules! add_diagonals {
            ($($offset:literal)+) => {$(
                if const { $offset < LEVELS } {
                    for to in 0..LEVELS {
                        let from = (to + $offset) % LEVELS;
                        if from.abs_diff(to) <= JUMP {
                            let entry = simd.load(&self.matrix[from][to]);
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
fn rows<const LEVELS: usize, const COUNT: usize>(values: &[Lanes]) -> &[[Lanes; LEVELS]; COUNT] {
    values.as_chunks().0.first_chunk().expect("a value for each state")
}

#[inline(always)]
fn rows_mut<const LEVELS: usize>(values: &mut [Lanes]) -> &mut [[Lanes; LEVELS]; LEVELS] {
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
    fn likelihoods<S: Simd>(&self, simd: S, re: Vector<S>, im: Vector<S>, out: &mut [Lanes]) {
        for (sample, out) in [re, im].into_iter().zip(out.as_chunks_mut::<LEVELS>().0) {
            let mut powers = [sample * self.scale; LEVELS];
            for j in 0..LEVELS {
                let distance = powers[j] - simd.load(&self.points[j]);
                powers[j] = distance * distance;
            }
            let mut least = powers[0].min(powers[1]);
            for pair in 1..LEVELS / 2 {
                least = least.min(powers[2 * pair].min(powers[2 * pair + 1]));
            }
            for power in &mut powers {
                *power = least - *power;
            }
            store(floored_powers(powers), out);
        }
    }

    #[inline(always)]
    fn weigh<S: Simd>(
        &self,
        simd: S,
        likelihoods: &[Lanes],
        prior: [Vector<S>; 2],
        distribution: &[Lanes],
        scratch: &mut [Lanes],
    ) -> Vector<S> {
        let ([of_re, of_im], distribution, halfway) = (
            rows::<LEVELS, 2>(likelihoods),
            rows::<LEVELS, LEVELS>(distribution),
            rows_mut(scratch),
        );
        let (of_im, mut total) = (load(simd, of_im), simd.splat(0.0));
        for i in 0..self.rows.min(LEVELS) {
            let plus = prior[0] * simd.load(&of_re[i]);
            let minus = prior[1] * simd.load(&of_re[LEVELS - 1 - i]);
            let mut weighed = of_im;
            for j in 0..LEVELS {
                weighed[j] = minus.mul_add(of_im[LEVELS - 1 - j], simd.splat(FLOOR));
            }
            for j in 0..LEVELS {
                weighed[j] = plus.mul_add(of_im[j], weighed[j]) * simd.load(&distribution[i][j]);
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
        _: &[f32],
        scale: Vector<S>,
        scratch: &mut [Lanes],
        distribution: &mut [Lanes],
    ) {
        let (halfway, distribution) =
            (rows::<LEVELS, LEVELS>(scratch), rows_mut::<LEVELS>(distribution));
        for j in 0..self.rows.min(LEVELS) {
            let mut column = [scale; LEVELS];
            for i in 0..LEVELS {
                column[i] = simd.load(&halfway[i][j]).mul_add(scale, simd.splat(FLOOR));
            }
            let column = self.product(simd, column);
            for i in 0..LEVELS {
                distribution[i][j] = column[i].lanes();
            }
        }
    }

    #[inline(always)]
    fn evidence<S: Simd>(
        &self,
        simd: S,
        likelihoods: &[Lanes],
        alpha: &[Lanes],
        beta: &[Lanes],
    ) -> [Vector<S>; 2] {
        let ([of_re, of_im], alpha, beta) = (
            rows::<LEVELS, 2>(likelihoods),
            rows::<LEVELS, LEVELS>(alpha),
            rows::<LEVELS, LEVELS>(beta),
        );
        // For each level of the imaginary axis, the sums over the real one.
        let [mut plus, mut minus] = [[simd.splat(TINY); LEVELS]; 2];
        for i in 0..self.rows.min(LEVELS) {
            for j in 0..LEVELS {
                let state = simd.load(&alpha[i][j]) * simd.load(&beta[i][j]);
                plus[j] = state.mul_add(simd.load(&of_re[i]), plus[j]);
                minus[j] = state.mul_add(simd.load(&of_re[LEVELS - 1 - i]), minus[j]);
            }
        }
        let mut sums = [simd.splat(TINY); 2];
        for j in 0..LEVELS {
            sums[0] = plus[j].mul_add(simd.load(&of_im[j]), sums[0]);
            sums[1] = minus[j].mul_add(simd.load(&of_im[LEVELS - 1 - j]), sums[1]);
        }
        sums
    }
}

#[inline(always)]
fn load<S: Simd, const LEVELS: usize>(simd: S, row: &[Lanes; LEVELS]) -> [Vector<S>; LEVELS] {
    let mut values = [simd.splat(0.0); LEVELS];
    for j in 0..LEVELS {
        values[j] = simd.load(&row[j]);
    }
    values
}

#[inline(always)]
fn store<S: Simd, const LEVELS: usize>(values: [Vector<S>; LEVELS], row: &mut [Lanes; LEVELS]) {
    for j in 0..LEVELS {
        row[j] = values[j].lanes();
    }
}
