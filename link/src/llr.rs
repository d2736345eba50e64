//! LLRs: the decisions that they give, and the means of functions of them.

use std::f32::consts::{LN_2, LOG2_E};

use crate::InstructionSet;
use crate::simd::{Kernel, LANES, Simd, Vector, padded};

/// The bit that an LLR points at. An LLR of 0 gives 0.
pub(crate) fn decide(llr: f32) -> u8 {
    u8::from(llr < 0.0)
}

/// `size` if `bit` is 0, and its negative if `bit` is 1.
#[inline(always)]
pub(crate) fn signed(size: f32, bit: u8) -> f32 {
    f32::from_bits(size.to_bits() ^ u32::from(bit) << 31)
}

/// The LLR of a bit that is known.
pub(crate) fn certain(bit: u8) -> f32 {
    signed(f32::INFINITY, bit)
}

/// A function of an LLR that is positive where it is right. Each is exactly 0 at an LLR of 0.
#[derive(Clone, Copy)]
pub(crate) enum Density {
    /// 1 - log2(1 + e^-L), whose mean is the rate (eqs. 21, 24, 68).
    Information,
    /// 1 - 2^-rho (p^(1/(1+rho)) + (1-p)^(1/(1+rho)))^(1+rho), whose mean is 1 - 2^-E0 (eq. 78).
    Gallager { rho: f32 },
    /// 1 - 2 min(p, 1-p): how sure the LLR is, right or wrong.
    Certainty,
}

impl Density {
    pub fn mean(self, set: InstructionSet, llrs: &[f32]) -> f64 {
        set.run(Sum { density: self, llrs }) / llrs.len() as f64
    }

    #[inline(always)]
    fn of<S: Simd>(self, llr: Vector<S>) -> Vector<S> {
        let (size, one) = (llr.abs(), llr.splat(1.0));
        match self {
            Self::Information => {
                // A receiver with the wrong model can be wrong by any amount, and would clip too.
                let wrong = ((size - llr) * 0.5).min(llr.splat(1000.0));
                (llr.splat(LN_2) - (odds(size) + 1.0).ln() - wrong) * LOG2_E
            }
            Self::Gallager { rho } => {
                let tilted =
                    odds(size * (1.0 / (1.0 + rho))).mul_add(llr.splat(0.5), llr.splat(0.5));
                let plain = odds(size).mul_add(llr.splat(0.5), llr.splat(0.5));
                one - ((tilted.ln() * (1.0 + rho) - plain.ln()) * LOG2_E).exp2()
            }
            Self::Certainty => (one - odds(size)) / (one + odds(size)),
        }
    }
}

/// e^-size
#[inline(always)]
fn odds<S: Simd>(size: Vector<S>) -> Vector<S> {
    (size.min(size.splat(80.0)) * -LOG2_E).exp2()
}

struct Sum<'a> {
    density: Density,
    llrs: &'a [f32],
}

impl Kernel for Sum<'_> {
    type Output = f64;

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) -> f64 {
        let mut total = 0.0;
        // Single precision holds only short sums.
        for run in self.llrs.chunks(32 * LANES) {
            let mut sum = simd.splat(0.0);
            let (whole, rest) = run.as_chunks::<LANES>();
            for llrs in whole {
                sum = sum + self.density.of(simd.load_slice(llrs));
            }
            if !rest.is_empty() {
                sum = sum + self.density.of(simd.load(&padded(rest)));
            }
            total += sum.lanes().0.into_iter().map(f64::from).sum::<f64>();
        }
        total
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn densities_match_their_formulas() {
        let set = InstructionSet::best();
        for llr in [-300.0f32, -20.0, -1.5, -1e-3, 0.0, 0.7, 6.0, 40.0, 1e10] {
            let p = 1.0 / (1.0 + (-f64::from(llr)).exp());
            let q = 1.0 / (1.0 + f64::from(llr).exp());
            let gallager = 1.0 - 0.5f64.sqrt() * (p.powf(1.0 / 1.5) + q.powf(1.0 / 1.5)).powf(1.5);
            for (density, expected) in [
                (Density::Information, 1.0 + p.log2()),
                (Density::Gallager { rho: 0.5 }, gallager),
                (Density::Certainty, (p - q).abs()),
            ] {
                let value = density.mean(set, &[llr; 21]);
                assert!(
                    (value - expected).abs() < 5e-7 * expected.abs().max(1.0),
                    "{llr}: {value}"
                );
                assert!(llr != 0.0 || value == 0.0);
            }
        }
    }
}
