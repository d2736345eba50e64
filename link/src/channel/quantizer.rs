//! The Lloyd-Max quantiser of a standard normal variable, and the chain that it makes of a
//! first-order Gauss-Markov process (section VII-A).

use ndarray::Array2;

use crate::numeric::{integrate, normal_density, normal_mass};

pub(super) struct Quantizer {
    /// Rising, and exactly symmetric about 0.
    pub points: Vec<f64>,
}

impl Quantizer {
    pub fn lloyd_max(levels: usize) -> Self {
        let spread = |index| (2.0 * index as f64 + 1.0 - levels as f64) * 2.0 / levels as f64;
        let mut quantizer = Self { points: (0..levels).map(spread).collect() };
        loop {
            let centroids: Vec<f64> = quantizer
                .cells()
                .map(|(low, high)| {
                    (normal_density(low) - normal_density(high)) / normal_mass(low, high)
                })
                .collect();
            let settled =
                centroids.iter().zip(&quantizer.points).all(|(a, b)| (a - b).abs() < 1e-12);
            quantizer.points = centroids;
            if settled {
                return quantizer;
            }
        }
    }

    fn cells(&self) -> impl Iterator<Item = (f64, f64)> {
        let boundary = |index: usize| match index {
            0 => f64::NEG_INFINITY,
            index if index == self.points.len() => f64::INFINITY,
            index => (self.points[index - 1] + self.points[index]) / 2.0,
        };
        (0..self.points.len()).map(move |cell| (boundary(cell), boundary(cell + 1)))
    }

    /// P(next cell | cell), from the bivariate normal density of correlation `alpha`.
    pub fn transitions(&self, alpha: f64) -> Array2<f64> {
        const FAR: f64 = 9.0;
        let innovation = ((1.0 - alpha) * (1.0 + alpha)).sqrt();
        let cells: Vec<_> = self.cells().collect();
        let joint = |from: usize, to: usize| {
            let (low, high) = cells[to];
            integrate(cells[from].0.max(-FAR), cells[from].1.min(FAR), |x| {
                let standard = |boundary: f64| (boundary - alpha * x) / innovation;
                normal_density(x) * normal_mass(standard(low), standard(high))
            })
        };
        // Mirrored entries share one integral, so the chain is exactly the same under h -> -h.
        let last = cells.len() - 1;
        let mut matrix = Array2::zeros((cells.len(), cells.len()));
        for from in 0..=last / 2 {
            let row: Vec<f64> = (0..=last).map(|to| joint(from, to)).collect();
            let total: f64 = row.iter().sum();
            for (to, mass) in row.iter().enumerate() {
                matrix[[from, to]] = mass / total;
                matrix[[last - from, last - to]] = mass / total;
            }
        }
        matrix
    }
}

#[cfg(test)]
mod tests {
    use std::f64::consts::PI;

    use super::*;
    use crate::channel::Chain;

    #[test]
    fn points_match_the_table_of_max() {
        for (levels, outermost) in
            [(2, 0.7979), (3, 1.2240), (4, 1.5104), (8, 2.1519), (16, 2.7326)]
        {
            let points = Quantizer::lloyd_max(levels).points;
            assert!((points[levels - 1] - outermost).abs() < 1e-4, "{points:?}");
            assert!(points.iter().zip(points.iter().rev()).all(|(a, b)| *a == -b), "{points:?}");
        }
    }

    #[test]
    fn two_levels_change_sign_as_sheppards_formula_says() {
        for alpha in [0.0, 0.5, 0.974679, 0.9999, 1.0 - 1e-10] {
            let crossing = Quantizer::lloyd_max(2).transitions(alpha)[[0, 1]];
            assert!((crossing / (f64::acos(alpha) / PI) - 1.0).abs() < 1e-7, "{alpha}");
        }
    }

    #[test]
    fn the_stationary_distribution_is_the_mass_of_the_cells() {
        for (levels, alpha) in [(5, 0.3), (6, 0.9999), (12, 0.99)] {
            let quantizer = Quantizer::lloyd_max(levels);
            let chain = Chain::new(quantizer.transitions(alpha)).unwrap();
            for ((low, high), probability) in quantizer.cells().zip(chain.stationary()) {
                assert!((probability - normal_mass(low, high)).abs() < 1e-9);
            }
        }
    }
}
