//! The turns about the origin that leave a constellation as it is.

use num_complex::{Complex32, Complex64};

use super::Constellation;

/// Points that are typed with four digits still count as turns of each other.
const SAME_POINT: f64 = 1e-3;

impl Constellation {
    /// The points in double precision.
    pub(crate) fn widened(&self) -> Vec<Complex64> {
        let widen = |point: &Complex32| Complex64::new(point.re.into(), point.im.into());
        self.points.iter().map(widen).collect()
    }

    /// The turns that might keep it, from the least up to half a circle. Each is a whole fraction of
    /// a circle, by a divisor of the number of points that are not 0.
    pub(crate) fn turns(&self) -> Vec<Complex64> {
        let moved = self.points.iter().filter(|point| **point != Complex32::ZERO).count();
        let turn = |order: usize| {
            let (sin, cos) = libm::sincos(std::f64::consts::TAU / order as f64);
            Complex64::new(cos, sin)
        };
        (2..=moved).rev().filter(|&order| moved.is_multiple_of(order)).map(turn).collect()
    }

    /// Whether `turn` takes each point to one whose label has the same bits under the mask `known`.
    pub(crate) fn is_kept_by(&self, turn: Complex64, known: usize) -> bool {
        let points = self.widened();
        // A tiny turn must not take a point for its own image.
        let tolerance = (SAME_POINT * SAME_POINT).min((turn - 1.0).norm_sqr() / 100.0);
        points.iter().enumerate().all(|(label, point)| {
            points.iter().enumerate().any(|(other, image)| {
                (label ^ other) & known == 0 && (point * turn - image).norm_sqr() <= tolerance
            })
        })
    }
}
