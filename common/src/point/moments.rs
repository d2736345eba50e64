//! Variances from exact sums.

/// The sum of (x - mean x)(y - mean y) over `count` frames, from the sums of x, y and xy.
pub(super) fn centred_product(count: u64, [x, y, xy]: [i128; 3]) -> f64 {
    let count = i128::from(count);
    // Whole parts of the means come off in integers, so nothing large cancels in floating point.
    let (mean_x, mean_y, rest_x, rest_y) = (x / count, y / count, x % count, y % count);
    (xy - mean_x * y - mean_y * rest_x) as f64 - rest_x as f64 * rest_y as f64 / count as f64
}

/// The variance of the mean of x, from the sums of x and x². One frame gives infinity.
pub(super) fn variance_of_mean(count: u64, sum: i128, squares: i128) -> f64 {
    if count < 2 {
        return f64::INFINITY;
    }
    centred_product(count, [sum, sum, squares]).max(0.0) / (count as f64 * (count - 1) as f64)
}

/// Whether `count` values, none larger in size than `bound`, can have this sum and sum of squares.
pub(super) fn are_possible(count: u64, bound: i128, sum: i128, squares: i128) -> bool {
    let most = bound.saturating_mul(count.into());
    (-most..=most).contains(&sum)
        && (0..=most.saturating_mul(bound)).contains(&squares)
        && (count == 0 || centred_product(count, [sum, sum, squares]) > -0.25)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_small_spread_survives_a_huge_mean() {
        let values = [1, 2, 6].map(|offset| (1i128 << 50) + offset);
        let (sum, squares) = (values.iter().sum(), values.iter().map(|x| x * x).sum());
        assert_eq!(variance_of_mean(3, sum, squares), 7.0 / 3.0);
        assert!(are_possible(3, 1 << 51, sum, squares));
        assert!(!are_possible(3, 1 << 51, sum, squares - 15));
    }
}
