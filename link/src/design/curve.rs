//! A smooth curve that never falls, through noisy points.

use crate::numeric::bisect;

/// The least-squares monotone fit of some points, joined by monotone cubics (Fritsch and Butland).
/// Beyond its first and last point it is constant.
#[derive(Clone, Debug)]
pub struct RisingCurve {
    xs: Vec<f64>,
    ys: Vec<f64>,
    slopes: Vec<f64>,
}

impl RisingCurve {
    /// # Panics
    /// Unless there are two points or more, in strictly rising order of x.
    pub fn fit(points: impl IntoIterator<Item = (f64, f64)>) -> Self {
        let (xs, ys): (Vec<f64>, Vec<f64>) = points.into_iter().unzip();
        assert!(xs.len() >= 2 && xs.is_sorted_by(|a, b| a < b), "x must rise: {xs:?}");
        let ys = pool_adjacent_violators(&ys);
        let width = |index: usize| xs[index + 1] - xs[index];
        let chord = |index: usize| (ys[index + 1] - ys[index]) / width(index);
        let last = xs.len() - 1;
        let slope = |index: usize| {
            if index == 0 || index == last {
                return chord(index.min(last - 1));
            }
            let (before, after) = (width(index - 1), width(index));
            let weighted =
                (before + 2.0 * after) / chord(index - 1) + (2.0 * before + after) / chord(index);
            3.0 * (before + after) / weighted
        };
        let slopes = (0..=last).map(slope).collect();
        Self { xs, ys, slopes }
    }

    /// The curve's height at `x`.
    pub fn at(&self, x: f64) -> f64 {
        let left = self.xs.partition_point(|&knot| knot <= x).clamp(1, self.xs.len() - 1) - 1;
        let (width, rise) = (self.xs[left + 1] - self.xs[left], self.ys[left + 1] - self.ys[left]);
        let t = ((x - self.xs[left]) / width).clamp(0.0, 1.0);
        let bend = (1.0 - t) * (width * self.slopes[left] - rise)
            - t * (width * self.slopes[left + 1] - rise);
        self.ys[left] + t * (rise + (1.0 - t) * bend)
    }

    /// The least x at which the curve reaches `y`, or the last point's x if it never does.
    pub fn inverse(&self, y: f64) -> f64 {
        bisect(self.xs[0], self.xs[self.xs.len() - 1], |x| self.at(x) < y)
    }

    /// The integral from the first point to the last.
    pub fn area(&self) -> f64 {
        // Simpson's rule is exact for cubics.
        let piece = |x: &[f64]| {
            (x[1] - x[0]) * (self.at(x[0]) + 4.0 * self.at(x[0].midpoint(x[1])) + self.at(x[1]))
                / 6.0
        };
        self.xs.windows(2).map(piece).sum()
    }
}

fn pool_adjacent_violators(values: &[f64]) -> Vec<f64> {
    let mut pools: Vec<(f64, usize)> = Vec::new();
    for &value in values {
        let (mut sum, mut count) = (value, 1);
        while let Some(pool) = pools.pop_if(|pool| pool.0 / pool.1 as f64 > sum / count as f64) {
            (sum, count) = (sum + pool.0, count + pool.1);
        }
        pools.push((sum, count));
    }
    pools.into_iter().flat_map(|(sum, count)| vec![sum / count as f64; count]).collect()
}
