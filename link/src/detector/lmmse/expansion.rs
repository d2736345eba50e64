//! Clarke's gains in a window as h = B c, and what readings say of c.

use std::f64::consts::TAU;

use crate::simd::Simd;

/// Columns of B, and times, are taken so many at once.
pub(super) const TILE: usize = 4;

/// B, with a row for each symbol of a window.
#[derive(Default)]
pub(super) struct Basis {
    pub rows: usize,
    /// A multiple of [`TILE`].
    pub columns: usize,
    entries: Vec<f64>,
}

impl Basis {
    /// Cholesky's factor of the gains' covariance, with pivoting, until no gain has more variance
    /// left than `tolerance`.
    pub fn new(doppler: f64, rows: usize, tolerance: f64) -> Self {
        let correlations: Vec<_> =
            (0..rows).map(|it| libm::j0(TAU * doppler * it as f64)).collect();
        let (mut left, mut factor) = (vec![1.0f64; rows], Vec::<Vec<f64>>::new());
        while let Some(pivot) = (0..rows).max_by(|&a, &b| left[a].total_cmp(&left[b]))
            && left[pivot] > tolerance
        {
            let entry = |row: usize| {
                let known: f64 = factor.iter().map(|column| column[row] * column[pivot]).sum();
                (correlations[row.abs_diff(pivot)] - known) / left[pivot].sqrt()
            };
            let column: Vec<_> = (0..rows).map(entry).collect();
            left.iter_mut().zip(&column).for_each(|(left, entry)| *left -= entry * entry);
            factor.push(column);
        }
        factor.resize(factor.len().next_multiple_of(TILE), vec![0.0; rows]);
        let entries = (0..rows).flat_map(|row| factor.iter().map(move |column| column[row]));
        Self { rows, columns: factor.len(), entries: entries.collect() }
    }

    #[inline(always)]
    fn row(&self, time: usize) -> &[f64] {
        &self.entries[time * self.columns..][..self.columns]
    }
}

/// The distribution of c, for a window in each lane. Its precision is A = L D Lᵀ.
pub(super) struct Posterior<S: Simd> {
    simd: S,
    /// A, and then minus L under its diagonal and D⁻¹ on it. It has a row for each column of B.
    factor: Vec<S::f64s>,
    /// The two parts of D⁻¹ L⁻¹ Bᵀ times the readings.
    means: Vec<[S::f64s; 2]>,
    /// Room for a few vectors that L⁻¹ is applied to.
    solved: Vec<[S::f64s; TILE]>,
}

impl<S: Simd> Posterior<S> {
    #[inline(always)]
    pub fn new(simd: S, columns: usize) -> Self {
        let zero = simd.splat_f64s(0.0);
        let (means, solved) = (vec![[zero; 2]; columns], vec![[zero; TILE]; columns]);
        Self { simd, factor: vec![zero; columns * columns], means, solved }
    }

    /// From a reading for each row of the basis.
    #[inline(always)]
    pub fn learn(&mut self, basis: &Basis, readings: &[[S::f64s; 3]]) {
        let (simd, n) = (self.simd, basis.columns);
        for column in (0..n).step_by(TILE) {
            // The two rows after the last stand for the two parts of the readings.
            for row in (column..=n).step_by(2) {
                let mut sums = [[simd.splat_f64s(0.0); TILE]; 2];
                for (time, &[re, im, precision]) in readings.iter().enumerate() {
                    let (entries, mut weights) = (basis.row(time), [re, im]);
                    if row < n {
                        weights[0] = simd.mul_f64s(precision, simd.splat_f64s(entries[row]));
                        weights[1] = simd.mul_f64s(precision, simd.splat_f64s(entries[row + 1]));
                    }
                    let entries = &entries[column..][..TILE];
                    for k in 0..TILE {
                        let entry = simd.splat_f64s(entries[k]);
                        sums[0][k] = simd.mul_add_f64s(weights[0], entry, sums[0][k]);
                        sums[1][k] = simd.mul_add_f64s(weights[1], entry, sums[1][k]);
                    }
                }
                for side in 0..2 {
                    for k in 0..TILE {
                        match row < n {
                            true => self.factor[(row + side) * n + column + k] = sums[side][k],
                            false => self.solved[column + k][side] = sums[side][k],
                        }
                    }
                }
            }
        }
        self.factorise(n);
        self.solve();
        for row in 0..n {
            for part in 0..2 {
                let inverse = self.factor[row * n + row];
                self.means[row][part] = simd.mul_f64s(self.solved[row][part], inverse);
            }
        }
    }

    /// Adds I to `factor` on the way.
    #[inline(always)]
    fn factorise(&mut self, n: usize) {
        let (simd, a) = (self.simd, &mut self.factor);
        let (one, minus_one) = (simd.splat_f64s(1.0), simd.splat_f64s(-1.0));
        for pivot in 0..n {
            // The pivots of I plus a positive matrix are at least 1, whatever rounding says.
            let diagonal = simd.max_f64s(simd.add_f64s(a[pivot * n + pivot], one), one);
            a[pivot * n + pivot] = simd.div_f64s(one, diagonal);
            let scale = simd.mul_f64s(a[pivot * n + pivot], minus_one);
            // From the last row up, so that the rows above still hold their entries of A.
            for row in (pivot + 1..n).rev() {
                let ratio = simd.mul_f64s(a[row * n + pivot], scale);
                for column in pivot + 1..=row {
                    let at = row * n + column;
                    a[at] = simd.mul_add_f64s(ratio, a[column * n + pivot], a[at]);
                }
                a[row * n + pivot] = ratio;
            }
        }
    }

    /// Applies L⁻¹ to `solved`.
    #[inline(always)]
    fn solve(&mut self) {
        let (simd, n) = (self.simd, self.solved.len());
        for row in 1..n {
            let (entries, mut sums) = (&self.factor[row * n..][..row], self.solved[row]);
            for (&entry, solved) in entries.iter().zip(&self.solved) {
                for k in 0..TILE {
                    sums[k] = simd.mul_add_f64s(entry, solved[k], sums[k]);
                }
            }
            self.solved[row] = sums;
        }
    }

    /// The mean's two parts and the variance, for a few gains from the time `first` on.
    #[inline(always)]
    pub fn at(&mut self, basis: &Basis, first: usize) -> [[S::f64s; 3]; TILE] {
        let (simd, n) = (self.simd, basis.columns);
        for k in 0..TILE {
            let entries = basis.row((first + k).min(basis.rows - 1));
            for row in 0..n {
                self.solved[row][k] = simd.splat_f64s(entries[row]);
            }
        }
        self.solve();
        let mut beliefs = [[simd.splat_f64s(0.0); 3]; TILE];
        for row in 0..n {
            let ([re, im], inverse) = (self.means[row], self.factor[row * n + row]);
            for k in 0..TILE {
                let weight = self.solved[row][k];
                let terms = [re, im, simd.mul_f64s(weight, inverse)];
                for part in 0..3 {
                    beliefs[k][part] = simd.mul_add_f64s(weight, terms[part], beliefs[k][part]);
                }
            }
        }
        beliefs
    }
}
