//! Rates under a delay limit, from the random-coding bound (eqs. 74, 77, 81).

/// The highest rate at which the bound on a code of `length` symbols is `word_error`, given
/// Gallager's function as pairs of a positive rho and E0(rho).
pub fn rate_within_delay(
    e0: &mut dyn Iterator<Item = (f64, f64)>,
    length: f64,
    word_error: f64,
) -> f64 {
    let exponent = -libm::log2(word_error) / length;
    e0.map(|(rho, e0)| (e0 - exponent) / rho).fold(0.0, f64::max)
}
