//! Finite-length limits: the frame error rate of the best code of a given size.
//!
//! ```
//! use fadelab_link::bounds::{BiAwgnCode, Bound};
//!
//! let code = BiAwgnCode::new(128, 64)?;
//! let esn0_db = 2.5 + code.rate_db();
//! assert!(code.fer(Bound::MetaConverse, esn0_db)? < code.fer(Bound::Rcu, esn0_db)?);
//! let needed = code.esn0_db_for(Bound::Rcu, 1e-3)?.expect("it gets that low");
//! assert!((needed - code.rate_db() - 2.52).abs() < 0.01);
//! # Ok::<(), fadelab_link::Invalid>(())
//! ```

mod meta_converse;
mod normal;
mod rcu;
mod tilted;

use std::f64::consts::LN_2;
use std::ops::RangeInclusive;

pub use normal::{normal_score, normal_tail};
use tilted::Tilted;

use crate::Invalid;
use crate::numeric::bisect;
use crate::theory::noise_density;

/// A smaller error rate is given as 0.
pub const LEAST_FER: f64 = 1e-300;

/// A limit on the frame error rate.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Bound {
    /// Q((nC - k + log2(n) / 2) / sqrt(nV)). It is no bound, and fails at a high SNR.
    NormalApproximation,
    /// The random-coding union bound: some code is this good. It is the usual saddlepoint formula,
    /// which is from 0.65 to 2 times the exact bound.
    Rcu,
    /// No code is better than this.
    MetaConverse,
}

impl Bound {
    /// In the order of their rows.
    pub const ALL: &[Self] = &[Self::NormalApproximation, Self::Rcu, Self::MetaConverse];

    /// As the results name it.
    pub fn name(self) -> &'static str {
        match self {
            Self::NormalApproximation => "normal_approximation",
            Self::Rcu => "rcu",
            Self::MetaConverse => "meta_converse",
        }
    }
}

/// The sizes of a binary code on the AWGN channel. Es is the energy of one code bit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct BiAwgnCode {
    length: u64,
    information_bits: u64,
}

impl BiAwgnCode {
    /// Beyond it, rounding would show in the results.
    pub const MAX_LENGTH: u64 = 1_000_000_000;
    /// The Es/N0 that the bounds take, in dB.
    pub const ESN0_DB: RangeInclusive<f64> = -100.0..=60.0;

    /// Refuses a code without data or without redundancy.
    pub fn new(length: u64, information_bits: u64) -> Result<Self, Invalid> {
        Invalid::unless_in("length", length, 2..=Self::MAX_LENGTH)?;
        Invalid::unless_in("information_bits", information_bits, 1..=length - 1)?;
        Ok(Self { length, information_bits })
    }

    /// n.
    pub fn length(self) -> u64 {
        self.length
    }

    /// k.
    pub fn information_bits(self) -> u64 {
        self.information_bits
    }

    /// Es/N0 less Eb/N0.
    pub fn rate_db(self) -> f64 {
        10.0 * libm::log10(self.information_bits as f64 / self.length as f64)
    }

    /// Whether the bound means anything for these sizes. With at most log2(n) / 2 data bits, the
    /// normal approximation would promise few errors without any signal.
    pub fn has(self, bound: Bound) -> bool {
        bound != Bound::NormalApproximation || self.needed_bits() > 0.0
    }

    /// The bound's frame error rate, or 0 if that is under [`LEAST_FER`].
    pub fn fer(self, bound: Bound, esn0_db: f64) -> Result<f64, Invalid> {
        self.check(bound)?;
        Ok(self.unchecked_fer(bound, Invalid::unless_in("esn0_db", esn0_db, Self::ESN0_DB)?))
    }

    /// Where the bound falls to `fer`, or `None` if that is outside [`Self::ESN0_DB`]. The RCU bound
    /// never falls under (2^k - 1) / 2^n, since a random code may repeat a word.
    pub fn esn0_db_for(self, bound: Bound, fer: f64) -> Result<Option<f64>, Invalid> {
        self.check(bound)?;
        check_target(fer)?;
        let is_above = |esn0_db| self.unchecked_fer(bound, esn0_db) > fer;
        let (low, high) = Self::ESN0_DB.into_inner();
        Ok((is_above(low) && !is_above(high)).then(|| bisect(low, high, is_above)))
    }

    fn check(self, bound: Bound) -> Result<(), Invalid> {
        let problem = "must be over log2(length) / 2 for the normal approximation";
        self.has(bound).then_some(()).ok_or_else(|| Invalid::new("information_bits", problem))
    }

    fn needed_bits(self) -> f64 {
        self.information_bits as f64 - libm::log2(self.length as f64) / 2.0
    }

    fn unchecked_fer(self, bound: Bound, esn0_db: f64) -> f64 {
        let (n, k) = (self.length as f64, self.information_bits as f64);
        let esn0 = 1.0 / noise_density(esn0_db);
        let fer = match bound {
            Bound::NormalApproximation => {
                let (capacity, dispersion) = capacity_and_dispersion(esn0);
                normal_tail((n * capacity - self.needed_bits()) / (n * dispersion).sqrt())
            }
            Bound::Rcu => rcu::fer(n, k, esn0),
            Bound::MetaConverse => meta_converse::fer(n, k, esn0),
        };
        if fer < LEAST_FER { 0.0 } else { fer }
    }
}

/// Refuses a frame error rate that no SNR can be sought for.
pub fn check_target(fer: f64) -> Result<f64, Invalid> {
    Invalid::unless_in("fer", fer, LEAST_FER..=0.5)
}

/// The mean and the variance of BI-AWGN's information density at a linear Es/N0, in bits and bits².
pub fn capacity_and_dispersion(esn0: f64) -> (f64, f64) {
    let plain = Tilted::new(esn0, 1.0);
    (1.0 - plain.mean / LN_2, plain.variance / (LN_2 * LN_2))
}
