//! Vectors of sixteen `f32` that give the same bits on every instruction set.
//!
//! A kernel is written once over [`Vector`] and dispatched once, outside its loops, by
//! [`InstructionSet::run`]. Everything that it calls must be `#[inline(always)]`, closures
//! included, or that part is compiled without the instruction set.

mod integers;
mod math;
mod rotations;
mod sets;
mod vector;

use std::{fmt, str::FromStr};

pub(crate) use integers::Integer;
pub(crate) use math::{ROUNDER, logarithms, polynomials, powers_of_two};
pub(crate) use rotations::{Rotations, entry as permutation_entry};
pub(crate) use vector::{LANES, Lanes, Part, Registers, Simd, Square, Vector, padded};

/// Work that can run on any instruction set.
pub(crate) trait Kernel {
    type Output;

    /// Implementations must be `#[inline(always)]`.
    fn run<S: Simd>(self, simd: S) -> Self::Output;
}

/// Plain loops, for the compiler to vectorise. The closure must be `#[inline(always)]`.
pub(crate) struct Loops<F>(pub F);

impl<T, F: FnOnce() -> T> Kernel for Loops<F> {
    type Output = T;

    #[inline(always)]
    fn run<S: Simd>(self, _: S) -> T {
        self.0()
    }
}

/// An instruction set that this processor has. The choice changes speed and never a result.
#[derive(Clone, Copy, Debug)]
pub struct InstructionSet(Token);

#[derive(Clone, Copy, Debug)]
enum Token {
    #[cfg(target_arch = "x86_64")]
    Avx512(pulp::x86::V4),
    #[cfg(target_arch = "x86_64")]
    Avx2(pulp::x86::V3),
    #[cfg(target_arch = "aarch64")]
    Neon(pulp::aarch64::Neon),
    Scalar,
}

/// Widest first.
const NAMES: [&str; 4] = ["avx512", "avx2", "neon", "scalar"];

impl InstructionSet {
    /// Every instruction set that this processor has, widest first.
    pub fn available() -> Vec<Self> {
        let tokens = [
            #[cfg(target_arch = "x86_64")]
            pulp::x86::V4::try_new().map(Token::Avx512),
            #[cfg(target_arch = "x86_64")]
            pulp::x86::V3::try_new().map(Token::Avx2),
            #[cfg(target_arch = "aarch64")]
            pulp::aarch64::Neon::try_new().map(Token::Neon),
            Some(Token::Scalar),
        ];
        tokens.into_iter().flatten().map(Self).collect()
    }

    /// The widest instruction set that this processor has.
    pub fn best() -> Self {
        Self::available()[0]
    }

    /// `avx512`, `avx2`, `neon` or `scalar`.
    pub fn name(self) -> &'static str {
        match self.0 {
            #[cfg(target_arch = "x86_64")]
            Token::Avx512(_) => "avx512",
            #[cfg(target_arch = "x86_64")]
            Token::Avx2(_) => "avx2",
            #[cfg(target_arch = "aarch64")]
            Token::Neon(_) => "neon",
            Token::Scalar => "scalar",
        }
    }

    /// Runs plain loops that the compiler vectorises. The closure must be `#[inline(always)]`. It is
    /// public only for fadelab's other crates.
    #[doc(hidden)]
    pub fn vectorised<T>(self, loops: impl FnOnce() -> T) -> T {
        self.run(Loops(loops))
    }

    pub(crate) fn run<K: Kernel>(self, kernel: K) -> K::Output {
        match self.0 {
            #[cfg(target_arch = "x86_64")]
            Token::Avx512(simd) => enter(simd, kernel),
            #[cfg(target_arch = "x86_64")]
            Token::Avx2(simd) => enter(simd, kernel),
            #[cfg(target_arch = "aarch64")]
            Token::Neon(simd) => enter(simd, kernel),
            Token::Scalar => enter(pulp::Scalar, kernel),
        }
    }
}

/// Runs `kernel` inside a function that is compiled for `simd`'s target features. Inlining many
/// into one takes minutes to compile.
#[inline(never)]
pub(crate) fn enter<S: Simd, K: Kernel>(simd: S, kernel: K) -> K::Output {
    struct Call<S, K>(S, K);

    impl<S: Simd, K: Kernel> pulp::WithSimd for Call<S, K> {
        type Output = K::Output;

        #[inline(always)]
        fn with_simd<T: pulp::Simd>(self, _: T) -> K::Output {
            self.1.run(self.0)
        }
    }

    simd.vectorize(Call(simd, kernel))
}

impl fmt::Display for InstructionSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

/// A name that is no instruction set's.
#[derive(Debug, thiserror::Error)]
#[error("`{0}` is not an instruction set: use avx512, avx2, neon or scalar")]
pub struct UnknownInstructionSet(String);

/// The name is a cap: the result is the widest available set that is no wider.
impl FromStr for InstructionSet {
    type Err = UnknownInstructionSet;

    fn from_str(cap: &str) -> Result<Self, Self::Err> {
        let position = NAMES.iter().position(|name| name.eq_ignore_ascii_case(cap.trim()));
        let allowed = &NAMES[position.ok_or_else(|| UnknownInstructionSet(cap.to_owned()))?..];
        let widest = Self::available().into_iter().find(|set| allowed.contains(&set.name()));
        Ok(widest.unwrap_or(Self(Token::Scalar)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_caps_the_instruction_set() {
        for set in InstructionSet::available() {
            assert_eq!(set.name().parse::<InstructionSet>().unwrap().name(), set.name());
        }
        let widest: InstructionSet = "AVX512".parse().unwrap();
        assert_eq!(widest.name(), InstructionSet::best().name());
        assert!("sse".parse::<InstructionSet>().unwrap_err().to_string().contains("`sse`"));
    }
}
