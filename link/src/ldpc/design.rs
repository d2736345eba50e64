//! The degree distribution of a code for which none is given.

use super::DegreeDistribution;

/// Degrees 2 and 3, and one high degree that grows with the number of checks.
pub(super) fn design(length: usize, dimension: usize) -> DegreeDistribution {
    let checks = length - dimension;
    let redundancy = checks as f64 / length as f64;
    let highest = (checks.isqrt() / 3).clamp(4, 14) as u32;
    let two = redundancy * (1.0 - 0.4 * redundancy * redundancy);
    let high = 0.3 * (1.0 - two);
    DegreeDistribution::new(vec![(2, two), (3, 1.0 - two - high), (highest, high)])
        .expect("the shares sum to 1")
}
