//! The branch metric of a gain with two independent axes, for any number of levels.
//!
//! State i * n + j has the gain `points[i] + j points[j]`. The likelihood is a product over the
//! axes, and that of x = -1 is that of x = +1 with both axes reversed, so 2n exponentials serve
//! 2n² branches. A transition is two n x n products, within the band of the matrix.

use super::metric::{Metric, tiles};
use crate::detector::floor::{FLOOR, TINY, floored_powers};
use crate::simd::{Part, Simd};

pub(super) struct Axis {
    /// The gains of one axis, times `scale`.
    pub points: Vec<f32>,
    /// A sample times this has the likelihood 2^-(distance²).
    pub scale: f32,
}

/// Two neighbouring columns of a matrix, from the first row to the last where either is not 0.
pub(super) struct ColumnPair {
    column: usize,
    first_row: usize,
    entries: Vec<[f32; 2]>,
}

/// The columns of an n x n `matrix`, with entries under `least` taken as 0. If n is odd, the last
/// two pairs overlap.
pub(super) fn band(matrix: &[f32], least: f32) -> Vec<ColumnPair> {
    let n = matrix.len().isqrt();
    let pair = |column: usize| {
        let entry = |entry: f32| if entry < least { 0.0 } else { entry };
        let rows = matrix.chunks(n).map(|row| [row[column], row[column + 1]].map(entry));
        let mut entries: Vec<_> = rows.collect();
        while entries.pop_if(|last| *last == [0.0; 2]).is_some() {}
        let first_row = entries.iter().take_while(|entries| **entries == [0.0; 2]).count();
        ColumnPair { column, first_row, entries: entries.split_off(first_row) }
    };
    (0..n).step_by(2).map(|column| pair(column.min(n - 2))).collect()
}

impl ColumnPair {
    /// For each of the two columns, the sum of the rows of `input` times the column's entries.
    /// Rows begin `stride` apart, and `WIDTH` values of each are taken.
    #[inline(always)]
    fn product<S: Simd, const WIDTH: usize>(
        &self,
        simd: S,
        input: &[S::f32s],
        stride: usize,
    ) -> [[Part<S>; WIDTH]; 2] {
        let mut sums = [[simd.splat_part(TINY); WIDTH]; 2];
        let mut at = self.first_row * stride;
        for &[left, right] in &self.entries {
            let row = &input[at..at + WIDTH];
            for k in 0..WIDTH {
                let value = simd.part(row[k]);
                sums[0][k] = value.mul_add(value.splat(left), sums[0][k]);
                sums[1][k] = value.mul_add(value.splat(right), sums[1][k]);
            }
            at += stride;
        }
        sums
    }
}

#[derive(Clone, Copy)]
pub(super) struct Kronecker<'a> {
    pub axis: &'a Axis,
    pub band: &'a [ColumnPair],
}

/// Takes the n rows or columns of the states in tiles. Wider ones are no faster.
macro_rules! across {
    ($n:expr, |$first:ident, $width:ident| $body:block) => {
        tiles!($n, left: 5 if left % 4 == 1, 4 if left != 6, 3 if true; |$first, $width| $body)
    };
}

impl Metric for Kronecker<'_> {
    #[inline(always)]
    fn states(&self) -> usize {
        self.axis.points.len() * self.axis.points.len()
    }

    #[inline(always)]
    fn likelihood_count(&self) -> usize {
        2 * self.axis.points.len()
    }

    /// The largest of each axis is 1.
    #[inline(always)]
    fn likelihoods<S: Simd>(&self, simd: S, re: Part<S>, im: Part<S>, out: &mut [S::f32s]) {
        let Axis { points, scale } = self.axis;
        let (of_re, of_im) = out.split_at_mut(points.len());
        let (re, im) = (re * *scale, im * *scale);
        let mut least = [simd.splat_part(f32::MAX); 2];
        for &point in points {
            least[0] = least[0].min((re - point) * (re - point));
            least[1] = least[1].min((im - point) * (im - point));
        }
        for ((of_re, of_im), &point) in of_re.iter_mut().zip(of_im).zip(points) {
            let (re, im) = (re - point, im - point);
            let powers = floored_powers([least[0] - re * re, least[1] - im * im]);
            (*of_re, *of_im) = (powers[0].register(), powers[1].register());
        }
    }

    /// Also takes the first product, along the imaginary axis.
    #[inline(always)]
    fn weigh<S: Simd>(
        &self,
        simd: S,
        likelihoods: &[S::f32s],
        prior: [Part<S>; 2],
        distribution: &[S::f32s],
        scratch: &mut [S::f32s],
    ) -> Part<S> {
        let n = self.axis.points.len();
        let (of_re, of_im) = (&likelihoods[..n], &likelihoods[n..][..n]);
        let (halfway, weighed) = scratch.split_at_mut(n * n);
        let mut total = simd.splat_part(0.0);
        across!(n, |first, ROWS| {
            let [mut plus, mut minus, mut totals] = [[simd.splat_part(-0.0); ROWS]; 3];
            let mut rows = [of_re; ROWS];
            for k in 0..ROWS {
                plus[k] = prior[0] * simd.part(of_re[first + k]);
                minus[k] = prior[1] * simd.part(of_re[n - 1 - first - k]);
                rows[k] = &distribution[(first + k) * n..][..n];
            }
            let columns = &mut weighed.as_chunks_mut::<ROWS>().0[..n];
            for j in 0..n {
                let (own, mirrored) = (simd.part(of_im[j]), simd.part(of_im[n - 1 - j]));
                for k in 0..ROWS {
                    let of_minus = minus[k].mul_add(mirrored, own.splat(FLOOR));
                    let product = simd.part(rows[k][j]) * plus[k].mul_add(own, of_minus);
                    totals[k] = totals[k] + product;
                    columns[j][k] = product.register();
                }
            }
            for row_total in totals {
                total = total + row_total;
            }
            let halfway = &mut halfway[first * n..][..ROWS * n];
            for pair in self.band {
                let (sums, column) = (pair.product::<S, ROWS>(simd, weighed, ROWS), pair.column);
                for k in 0..ROWS {
                    let out = &mut halfway[k * n..][..n][column..column + 2];
                    (out[0], out[1]) = (sums[0][k].register(), sums[1][k].register());
                }
            }
        });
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
        let n = self.axis.points.len();
        across!(n, |first, COLUMNS| {
            for pair in self.band {
                let sums = pair.product::<S, COLUMNS>(simd, &scratch[first..], n);
                for side in 0..2 {
                    let at = (pair.column + side) * n + first;
                    let out = &mut distribution[at..at + COLUMNS];
                    for k in 0..COLUMNS {
                        simd.prefetch(upcoming.wrapping_add(at + k).cast());
                        out[k] = sums[side][k].mul_add(scale, scale.splat(FLOOR)).register();
                    }
                }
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
        let n = self.axis.points.len();
        let (of_re, of_im) = (&likelihoods[..n], &likelihoods[n..][..n]);
        let [mut plus, mut minus] = [simd.splat_part(TINY); 2];
        tiles!(n, left: 4 if true; |first, ROWS| {
            let [mut row_plus, mut row_minus] = [[simd.splat_part(TINY); ROWS]; 2];
            let [mut alphas, mut betas] = [[of_re; ROWS]; 2];
            for k in 0..ROWS {
                alphas[k] = &alpha[(first + k) * n..][..n];
                betas[k] = &beta[(first + k) * n..][..n];
            }
            for j in 0..n {
                let (own, mirrored) = (simd.part(of_im[j]), simd.part(of_im[n - 1 - j]));
                for k in 0..ROWS {
                    let state = simd.part(alphas[k][j]) * simd.part(betas[k][j]);
                    row_plus[k] = state.mul_add(own, row_plus[k]);
                    row_minus[k] = state.mul_add(mirrored, row_minus[k]);
                }
            }
            for k in 0..ROWS {
                plus = row_plus[k].mul_add(simd.part(of_re[first + k]), plus);
                minus = row_minus[k].mul_add(simd.part(of_re[n - 1 - first - k]), minus);
            }
        });
        [plus, minus]
    }
}
