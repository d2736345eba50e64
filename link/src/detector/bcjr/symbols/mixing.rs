//! The step of a gain's chain, which takes no notice of the symbol.

use std::f64::consts::TAU;

use ndarray::{Array2, ArrayView1, ArrayView2};

use crate::detector::bcjr::metric::tiles;
use crate::detector::bcjr::trellis::matrices;
use crate::detector::floor::{FLOOR, TINY};
use crate::numeric::bisect;
use crate::simd::{Lanes, Simd};

/// A step of the phase that is less likely than this is left out.
const RAREST_TURN: f64 = 1e-12;

/// Where a pair is given, the first is for the forward recursion.
pub(super) enum Mixing {
    /// The columns of one axis's matrix, which is applied to both.
    Axes([Vec<Band>; 2]),
    /// A row for each state.
    Dense([Vec<f32>; 2]),
    /// The same for every phase and in both directions: the probabilities of the turns, from the
    /// largest to the left to the largest to the right.
    Circular(Vec<f32>),
}

/// A column's entries, from the first to the last that is over the floor.
pub(super) struct Band {
    first: usize,
    entries: Vec<f32>,
}

impl Mixing {
    pub fn of_axes(matrix: &Array2<f64>) -> Self {
        let band = |column: ArrayView1<'_, f64>| {
            let counts = |entry: &f64| *entry >= f64::from(FLOOR);
            let first = column.iter().position(counts).unwrap_or(0);
            let last = column.iter().rposition(counts).unwrap_or(0);
            let narrow = |row: usize| if counts(&column[row]) { column[row] as f32 } else { 0.0 };
            Band { first, entries: (first..=last).map(narrow).collect() }
        };
        let bands = |matrix: ArrayView2<'_, f64>| matrix.columns().into_iter().map(band).collect();
        Self::Axes([matrix.view(), matrix.t()].map(bands))
    }

    pub fn dense(matrix: &Array2<f64>) -> Self {
        Self::Dense(matrices(matrix))
    }

    /// A Gaussian step on the grid of the phases, wrapped around the circle. Its width is chosen so
    /// that the variance is right, even where `step` is far under the grid's spacing.
    pub fn circular(phases: usize, step: f64) -> Self {
        let deviation = step * phases as f64 / TAU;
        let reach = (8.0 * deviation).ceil() as i64 + 2;
        let shares = |width: f64| {
            let weight = |turn: i64| libm::exp(-0.5 * (turn * turn) as f64 / (width * width));
            let total: f64 = (-reach..=reach).map(weight).sum();
            Vec::from_iter((-reach..=reach).map(|turn| (turn, weight(turn) / total)))
        };
        let variance = |width| shares(width).iter().map(|(k, p)| (k * k) as f64 * p).sum::<f64>();
        let width = bisect(0.01, deviation + 1.0, |width| variance(width) < deviation * deviation);
        let half = phases / 2;
        let mut turns = vec![0.0; 2 * half + 1];
        for (turn, share) in shares(width) {
            turns[(turn + half as i64).rem_euclid(phases as i64) as usize] += share;
        }
        // With an even number of phases, the half turn is at both ends.
        let ends = turns[0].midpoint(turns[2 * half]);
        (turns[0], turns[2 * half]) = (ends, ends);
        let rare = turns.iter().take_while(|&&share| share < RAREST_TURN).count();
        Self::Circular(turns[rare..=2 * half - rare].iter().map(|&share| share as f32).collect())
    }

    /// The multiply-adds of a step.
    pub fn cost(&self, states: usize) -> usize {
        match self {
            Self::Axes([bands, _]) => 2 * bands.len() * states,
            Self::Dense(_) => states * states,
            Self::Circular(turns) => turns.len() * states,
        }
    }

    /// `spare` has room for twice the states.
    #[inline(always)]
    pub fn step<S: Simd>(&self, simd: S, is_forward: bool, of: &mut [Lanes], spare: &mut [Lanes]) {
        let (states, direction) = (of.len(), usize::from(!is_forward));
        match self {
            Self::Axes(bands) => {
                // Each product is written transposed, so the second works along the other axis.
                let (bands, n) = (&bands[direction], bands[direction].len());
                let (mut from, mut to) = (of, &mut spare[..states]);
                for _ in 0..2 {
                    for column in 0..n {
                        let Band { first, entries } = &bands[column];
                        filter(simd, &from[first * n..], entries, n, n, &mut to[column..]);
                    }
                    (from, to) = (to, from);
                }
            }
            Self::Dense(matrices) => {
                spare[..states].copy_from_slice(of);
                tiles!(states, left: 4 if true; |first, WIDTH| {
                    let mut sums = [simd.splat(TINY); WIDTH];
                    for from in 0..states {
                        let entries = &matrices[direction][from * states + first..][..WIDTH];
                        for k in 0..WIDTH {
                            sums[k] = simd.load(&spare[from]).mul_add(simd.splat(entries[k]), sums[k]);
                        }
                    }
                    for k in 0..WIDTH {
                        of[first + k] = sums[k].lanes();
                    }
                });
            }
            Self::Circular(turns) => {
                let reach = turns.len() / 2;
                spare[..reach].copy_from_slice(&of[states - reach..]);
                spare[reach..][..states].copy_from_slice(of);
                spare[reach + states..][..reach].copy_from_slice(&of[..reach]);
                filter(simd, spare, turns, 1, states, of);
            }
        }
    }
}

/// Sum k, of `count`, takes the values from k on. Its terms lie `stride` apart, and so do the sums.
#[inline(always)]
fn filter<S: Simd>(
    simd: S,
    values: &[Lanes],
    weights: &[f32],
    stride: usize,
    count: usize,
    out: &mut [Lanes],
) {
    tiles!(count, left: 8 if true, 6 if true, 4 if true; |first, WIDTH| {
        let mut sums = [simd.splat(TINY); WIDTH];
        for term in 0..weights.len() {
            let (weight, values) = (simd.splat(weights[term]), &values[first + term * stride..][..WIDTH]);
            for k in 0..WIDTH {
                sums[k] = weight.mul_add(simd.load(&values[k]), sums[k]);
            }
        }
        for k in 0..WIDTH {
            out[(first + k) * stride] = sums[k].lanes();
        }
    });
}
