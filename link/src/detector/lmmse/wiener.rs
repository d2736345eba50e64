//! The Wiener filter of Clarke's fading, over windows of twelve Doppler periods.
//!
//! Within a window the gain has few degrees of freedom: h = B c, for independent c of power 1. The
//! readings give c the precision A = I + Bᵀ diag(precisions) B, whatever their pattern. With that,
//! each gain has a mean and a variance, from which its own reading is taken out again.
//!
//! A is too ill-conditioned for single precision. Each lane holds a window, and works alone.

use std::ops::Range;

use bytemuck::{cast_slice, cast_slice_mut};

use super::Smoother;
use super::expansion::{Basis, Posterior, TILE};
use crate::simd::{InstructionSet, Kernel, Simd};

/// A window has this many Doppler periods on each side of its core, and twice as many in it.
const MARGIN_PERIODS: f64 = 3.0;
const MARGINS: Range<f64> = 8.0..4096.0;
/// No reading is trusted more than this, which keeps A within double precision.
const MOST_PRECISION: f64 = 1e9;

/// How a frame is covered. A window gives the gains of its core, or up to the frame's end.
#[derive(Clone, Copy)]
pub(super) struct Windows {
    margin: usize,
}

/// In the symbols of all frames.
struct Window {
    start: usize,
    core: Range<usize>,
}

impl Windows {
    pub fn new(doppler: f64) -> Self {
        Self { margin: (MARGIN_PERIODS / doppler).clamp(MARGINS.start, MARGINS.end) as usize }
    }

    pub fn length(self) -> usize {
        4 * self.margin
    }

    fn of_frame(self, frame: Range<usize>) -> impl Iterator<Item = Window> {
        let last = frame.end - self.length().min(frame.len());
        let mut done = frame.start;
        std::iter::from_fn(move || {
            let start = done.saturating_sub(self.margin).clamp(frame.start, last);
            let end = if start == last { frame.end } else { start + 3 * self.margin };
            (done < frame.end)
                .then(|| Window { start, core: std::mem::replace(&mut done, end)..end })
        })
    }
}

pub(super) struct Wiener {
    doppler: f64,
    /// The variance of a gain that the basis may leave out.
    tolerance: f64,
    set: InstructionSet,
    basis: Basis,
    readings: [Vec<f32>; 3],
}

impl Wiener {
    pub fn new(doppler: f64, n0: f64, set: InstructionSet) -> Self {
        let (tolerance, (basis, readings)) = ((1e-4 * n0).clamp(1e-11, 1e-6), Default::default());
        Self { doppler, tolerance, set, basis, readings }
    }
}

impl Smoother for Wiener {
    fn smooth(&mut self, frame_length: usize, values: [&mut [f32]; 3]) {
        let windows = Windows::new(self.doppler);
        let rows = windows.length().min(frame_length);
        if self.basis.rows != rows {
            self.basis = Basis::new(self.doppler, rows, self.tolerance);
        }
        for (readings, values) in self.readings.iter_mut().zip(&values) {
            readings.clear();
            readings.extend_from_slice(values);
        }
        let starts = (0..values[0].len()).step_by(frame_length);
        let windows: Vec<_> =
            starts.flat_map(|it| windows.of_frame(it..it + frame_length)).collect();
        self.set.run(Smooth { wiener: self, windows: &windows, estimates: values });
    }
}

struct Smooth<'a, 'b> {
    wiener: &'a Wiener,
    windows: &'a [Window],
    estimates: [&'b mut [f32]; 3],
}

impl Kernel for Smooth<'_, '_> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) {
        let Wiener { basis, readings, tolerance, .. } = self.wiener;
        let zero = simd.splat_f64s(0.0);
        let mut own = vec![[zero; 3]; basis.rows];
        let mut posterior = Posterior::new(simd, basis.columns);
        for windows in self.windows.chunks(S::F64_LANES) {
            let mut cores = basis.rows..0;
            for (lane, Window { start, core }) in windows.iter().enumerate() {
                cores = cores.start.min(core.start - start)..cores.end.max(core.end - start);
                for time in 0..basis.rows {
                    let precision = f64::from(readings[2][start + time]);
                    let trust =
                        if precision > MOST_PRECISION { MOST_PRECISION / precision } else { 1.0 };
                    for part in 0..3 {
                        cast_slice_mut(&mut own[time])[part * S::F64_LANES + lane] =
                            trust * f64::from(readings[part][start + time]);
                    }
                }
            }
            posterior.learn(basis, &own);
            for first in cores.step_by(TILE) {
                let beliefs = posterior.at(basis, first);
                for time in first..basis.rows.min(first + TILE) {
                    let values = without_own(simd, beliefs[time - first], own[time], *tolerance);
                    let values: &[f64] = cast_slice(&values);
                    for (lane, Window { start, core }) in windows.iter().enumerate() {
                        if core.contains(&(start + time)) {
                            for part in 0..3 {
                                self.estimates[part][start + time] =
                                    values[part * S::F64_LANES + lane] as f32;
                            }
                        }
                    }
                }
            }
        }
    }
}

/// Takes a gain's own reading out of its mean and variance.
#[inline(always)]
fn without_own<S: Simd>(
    simd: S,
    [re, im, variance]: [S::f64s; 3],
    [own_re, own_im, precision]: [S::f64s; 3],
    left_out: f64,
) -> [S::f64s; 3] {
    let (one, minus) = (simd.splat_f64s(1.0), simd.mul_f64s(variance, simd.splat_f64s(-1.0)));
    // The share of the precision that is left is never under that of the stationary one.
    let share = simd.max_f64s(simd.mul_add_f64s(minus, precision, one), variance);
    let scale = simd.div_f64s(one, share);
    [
        simd.mul_f64s(simd.mul_add_f64s(minus, own_re, re), scale),
        simd.mul_f64s(simd.mul_add_f64s(minus, own_im, im), scale),
        simd.mul_add_f64s(variance, scale, simd.splat_f64s(left_out)),
    ]
}
