//! Elementary functions from Chebyshev-fitted polynomials, so that no platform's library is
//! involved.

use std::f32::consts::{FRAC_1_SQRT_2, LN_2};

use super::vector::Registers;
use super::{Simd, Vector};

/// Adding this leaves the nearest integer in the low bits of the mantissa.
pub(crate) const ROUNDER: f32 = 12_582_912.0;

/// Horner's rule; `coefficients` start with the constant.
///
/// Here and in the kernels, each step is taken for all `N` vectors before the next. A processor
/// overlaps only instructions that are close together, and one vector's steps wait for each other.
#[inline(always)]
pub(crate) fn polynomials<S: Simd, R: Registers<S>, const N: usize, const TERMS: usize>(
    xs: [Vector<S, R>; N],
    coefficients: [f32; TERMS],
) -> [Vector<S, R>; N] {
    let mut sums = [xs[0].splat(coefficients[TERMS - 1]); N];
    for term in (0..TERMS - 1).rev() {
        for k in 0..N {
            sums[k] = sums[k].mul_add(xs[k], xs[k].splat(coefficients[term]));
        }
    }
    sums
}

/// 2^x for x in -125..=125, with a relative error under 4e-7. Exactly 1 at 0.
#[inline(always)]
pub(crate) fn powers_of_two<S: Simd, R: Registers<S>, const N: usize>(
    xs: [Vector<S, R>; N],
) -> [Vector<S, R>; N] {
    let (mut rounded, mut fractions) = (xs, xs);
    for k in 0..N {
        rounded[k] = xs[k] + ROUNDER;
        fractions[k] = xs[k] - (rounded[k] - ROUNDER);
    }
    let coefficients = [1.0, LN_2, 0.240_223_5, 0.055_503_81, 0.009_666_368, 0.001_338_130_2];
    let mut powers = polynomials(fractions, coefficients);
    for k in 0..N {
        powers[k] = powers[k].add_bits(rounded[k].shift_left(23));
    }
    powers
}

/// The natural logarithms of positive, normal numbers, with a relative error under 3e-7.
#[inline(always)]
pub(crate) fn logarithms<S: Simd, R: Registers<S>, const N: usize>(
    numbers: [Vector<S, R>; N],
) -> [Vector<S, R>; N] {
    // Splits into 2^exponent * mantissa with the mantissa in sqrt(1/2)..sqrt(2).
    let (low_end, any) = (FRAC_1_SQRT_2.to_bits(), numbers[0]);
    let (mut shifted, mut xs) = (numbers, numbers);
    for k in 0..N {
        shifted[k] = numbers[k].add_bits(any.splat_bits(1.0f32.to_bits() - low_end));
        xs[k] = (shifted[k] & any.splat_bits(0x007f_ffff)).add_bits(any.splat_bits(low_end)) - 1.0;
    }
    let coefficients = [
        1.0,
        -0.499_999_97,
        0.333_341_93,
        -0.250_013_53,
        0.199_559_33,
        -0.165_779_93,
        0.149_774_01,
        -0.142_692_58,
        0.085_333_13,
    ];
    let mut results = polynomials(xs, coefficients);
    for k in 0..N {
        let exponent = (shifted[k].shift_right(23) | ROUNDER) - (ROUNDER + 127.0);
        results[k] = exponent.mul_add(any.splat(LN_2), xs[k] * results[k]);
    }
    results
}

impl<S: Simd, R: Registers<S>> Vector<S, R> {
    /// See [`polynomials`].
    #[inline(always)]
    pub fn polynomial<const TERMS: usize>(self, coefficients: [f32; TERMS]) -> Self {
        polynomials([self], coefficients)[0]
    }

    /// See [`powers_of_two`].
    #[inline(always)]
    pub fn exp2(self) -> Self {
        powers_of_two([self])[0]
    }

    /// See [`logarithms`].
    #[inline(always)]
    pub fn ln(self) -> Self {
        logarithms([self])[0]
    }

    /// sin(pi x) for x in -0.5..=0.5.
    #[inline(always)]
    pub fn sin_pi(self) -> Self {
        let coefficients =
            [std::f32::consts::PI, -5.167_710_3, 2.550_077_4, -0.598_290_4, 0.077_655_91];
        self * (self * self).polynomial(coefficients)
    }
}

#[cfg(test)]
mod tests {
    use super::super::{InstructionSet, Kernel, Lanes};
    use super::*;

    struct Evaluate(Lanes);

    impl Kernel for Evaluate {
        type Output = [Lanes; 3];

        #[inline(always)]
        fn run<S: Simd>(self, simd: S) -> [Lanes; 3] {
            let x = simd.load(&self.0);
            [(x * 250.0).exp2().lanes(), (x * 250.0).exp2().ln().lanes(), x.sin_pi().lanes()]
        }
    }

    #[test]
    fn polynomials_match_the_library_on_every_instruction_set() {
        for block in 0..2000 {
            let x = Lanes(std::array::from_fn(|lane| (block * 16 + lane) as f32 / 32000.0 - 0.5));
            let results = InstructionSet::best().run(Evaluate(x));
            for set in InstructionSet::available() {
                assert_eq!(set.run(Evaluate(x)), results, "{set}");
            }
            for (lane, x) in x.0.into_iter().enumerate() {
                let [power, logarithm, sine] = results.map(|lanes| f64::from(lanes.0[lane]));
                assert!((power / f64::from(x * 250.0).exp2() - 1.0).abs() < 4e-7, "{x}");
                assert!((logarithm - power.ln()).abs() <= 3e-7 * power.ln().abs(), "{x}");
                assert!((sine - (f64::from(x) * std::f64::consts::PI).sin()).abs() < 3e-7, "{x}");
            }
        }
    }
}
