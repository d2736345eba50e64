//! The two operations of density evolution, on symmetric densities.
//!
//! A symmetric density is a mixture of binary symmetric channels, so it is kept as the distribution
//! of |LLR|: on an even grid, and at infinity. A value between two points is shared between them so
//! that its entropy is kept, which leaves an error of second order in the step.

use std::f64::consts::LN_2;
use std::sync::LazyLock;

use super::convex::dot;

/// The probability of each point of a grid. The last is infinity.
pub(super) type Masses = Vec<f64>;

/// For thresholds.
pub(super) static FINE: LazyLock<Grid> = LazyLock::new(|| Grid::new(0.25, 97));
/// For searches: about eight times as fast.
pub(super) static COARSE: LazyLock<Grid> = LazyLock::new(|| Grid::new(0.5, 33));

/// Smaller masses are dropped before they become denormal.
const NEGLIGIBLE: f64 = 1e-40;

pub(super) struct Grid {
    step: f64,
    /// The index of infinity.
    top: usize,
    entropies: Vec<f64>,
    /// The probability that an LLR of each finite size, up to twice the grid's, has the wrong sign.
    wrong: Vec<f64>,
    /// Of each size from `top` to twice that, the share that stays finite.
    overflow: Vec<f64>,
    /// Where a check puts each pair of sizes `a >= b`.
    checks: Vec<(usize, f64)>,
    /// The entropy of a check's output for each pair of points.
    check_entropies: Vec<Vec<f64>>,
}

impl Grid {
    fn new(step: f64, top: usize) -> Self {
        let size = |index: usize| index as f64 * step;
        let entropies: Vec<_> = (0..top).map(|k| entropy(size(k))).chain([0.0]).collect();
        let mut grid = Self {
            step,
            top,
            wrong: (0..2 * top).map(|k| 1.0 / (1.0 + libm::exp(size(k)))).collect(),
            overflow: (top..2 * top).map(|k| entropy(size(k)) / entropies[top - 1]).collect(),
            entropies,
            checks: Vec::new(),
            check_entropies: Vec::new(),
        };
        let output = |a: usize, b: usize| match (size(a.max(b)), size(a.min(b))) {
            (_, small) if a.max(b) == top => small,
            (large, small) => check_output(large, small),
        };
        let pairs = (0..top).flat_map(|a| (0..=a).map(move |b| (a, b)));
        grid.checks = pairs.map(|(a, b)| grid.place(output(a, b))).collect();
        grid.check_entropies =
            (0..=top).map(|a| (0..=top).map(|b| entropy(output(a, b))).collect()).collect();
        grid.check_entropies[top][top] = 0.0;
        grid
    }

    /// The point below `size`, and the share that goes to the one above.
    fn place(&self, size: f64) -> (usize, f64) {
        let below = ((size / self.step) as usize).min(self.top - 1);
        let (low, high) = (self.entropies[below], self.entropies[below + 1]);
        (below, ((low - entropy(size)) / (low - high)).clamp(0.0, 1.0))
    }

    /// The distribution of LLRs with these weights.
    pub fn collect(&self, llrs: impl IntoIterator<Item = (f64, f64)>) -> Masses {
        let mut masses = vec![0.0; self.top + 1];
        for (llr, weight) in llrs {
            let (below, share) = self.place(llr.abs());
            masses[below] += weight * (1.0 - share);
            masses[below + 1] += weight * share;
        }
        normalised(masses)
    }

    /// Each size with its mass.
    pub fn points(&self, masses: &[f64]) -> impl Iterator<Item = (f64, f64)> {
        let sizes = (0..self.top).map(|index| index as f64 * self.step).chain([f64::INFINITY]);
        sizes.zip(masses.iter().copied())
    }

    /// What is still unknown of the bit, in bits.
    pub fn entropy(&self, masses: &[f64]) -> f64 {
        dot(masses, &self.entropies)
    }

    /// How often the LLR's sign is wrong.
    pub fn error_rate(&self, masses: &[f64]) -> f64 {
        dot(&masses[..self.top], &self.wrong)
    }

    /// The entropy of what a check makes of `other` and each of `distributions`.
    pub fn entropies_at_check(&self, distributions: &[Masses], other: &[f64]) -> Vec<f64> {
        let of_points: Vec<_> = self.check_entropies.iter().map(|row| dot(row, other)).collect();
        distributions.iter().map(|distribution| dot(distribution, &of_points)).collect()
    }

    /// The distribution of a sum of two LLRs.
    pub fn at_bit(&self, a: &[f64], b: &[f64]) -> Masses {
        let top = self.top;
        // Index `top - 1` is an LLR of 0. Negative sums follow from the positive ones by symmetry.
        let (a_signed, b_signed) = (self.signed(a), self.signed(b));
        let mut sums = vec![0.0; 2 * top - 1];
        for (index, &mass) in a_signed.iter().enumerate().filter(|(_, mass)| **mass > 0.0) {
            let terms = &b_signed[2 * top - 2 - index..];
            sums.iter_mut().zip(terms).for_each(|(sum, other)| *sum += mass * other);
        }
        sums.iter_mut().zip(&self.wrong).skip(1).for_each(|(sum, wrong)| *sum /= 1.0 - wrong);
        let mut certain = a[top] + b[top] - a[top] * b[top];
        for (index, stays) in (top..sums.len()).zip(&self.overflow) {
            sums[top - 1] += sums[index] * stays;
            certain += sums[index] * (1.0 - stays);
        }
        sums.truncate(top);
        sums.push(certain);
        normalised(sums)
    }

    fn signed(&self, masses: &[f64]) -> Vec<f64> {
        let mut signed = vec![0.0; 2 * self.top - 1];
        for (size, (mass, wrong)) in masses[..self.top].iter().zip(&self.wrong).enumerate() {
            signed[self.top - 1 - size] += mass * wrong;
            signed[self.top - 1 + size] += mass * (1.0 - wrong);
        }
        signed
    }

    /// The distribution of the LLR of a sum of two bits.
    pub fn at_check(&self, a: &[f64], b: &[f64]) -> Masses {
        let top = self.top;
        let mut shares = vec![[0.0; 2]; top];
        let mut places = self.checks.iter();
        for i in 0..top {
            for (j, &(below, share)) in (0..=i).zip(&mut places) {
                let mass = a[i] * b[j] + if i == j { 0.0 } else { a[j] * b[i] };
                shares[below][0] += mass * (1.0 - share);
                shares[below][1] += mass * share;
            }
        }
        let mut masses: Masses = (0..top).map(|i| a[i] * b[top] + a[top] * b[i]).collect();
        masses.push(a[top] * b[top]);
        for (below, [stays, rises]) in shares.into_iter().enumerate() {
            masses[below] += stays;
            masses[below + 1] += rises;
        }
        normalised(masses)
    }
}

/// The mixture of some distributions, with these weights.
pub(super) fn mixture<'a>(parts: impl IntoIterator<Item = (&'a Masses, f64)>) -> Masses {
    let mut mixed = Vec::new();
    for (masses, weight) in parts {
        mixed.resize(masses.len(), 0.0);
        mixed.iter_mut().zip(masses).for_each(|(sum, mass)| *sum += weight * mass);
    }
    normalised(mixed)
}

fn normalised(mut masses: Masses) -> Masses {
    let scale = 1.0 / masses.iter().sum::<f64>();
    for mass in &mut masses {
        *mass = if *mass * scale < NEGLIGIBLE { 0.0 } else { *mass * scale };
    }
    masses
}

/// The size of the LLR of a sum of two bits.
pub(super) fn check_output(large: f64, small: f64) -> f64 {
    let softplus = |x| libm::log1p(libm::exp(x));
    small + softplus(-large - small) - softplus(small - large)
}

/// Of a bit whose LLR has this size.
pub(super) fn entropy(size: f64) -> f64 {
    let odds = libm::exp(-size.min(1e3));
    (libm::log1p(odds) + size.min(1e3) * odds / (1.0 + odds)) / LN_2
}
