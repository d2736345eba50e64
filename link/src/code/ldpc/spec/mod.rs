//! Everything that determines a built code.

mod build;

use std::ops::RangeInclusive;

use super::construct::girth;
use super::{
    CheckDegrees, CodeError, DegreeDistribution, Extension, IterationBudget, design, require,
};
use crate::simd::LANES;

const MAX_LENGTH: usize = 1 << 24;
const MAX_EDGES: usize = 1 << 27;
const MIN_CHECKS: usize = 8;

/// Shorter codes are not lifted: their base graphs would be too coarse to be good.
const MIN_LIFTED_LENGTH: usize = 4096;
const MIN_LIFTED_ROWS: usize = 32;

/// How far the checks that given degrees imply may be from those of the rate: one check, and this
/// share of the checks or of the data bits, whichever are fewer. Published degrees are rounded.
const RATE_TOLERANCE: f64 = 0.01;

/// The specification of an irregular LDPC code. It builds the same code on every machine.
#[derive(Clone, Debug, PartialEq)]
pub struct CodeSpec {
    /// Of the core, which is all of a code without an extension.
    length: usize,
    dimension: usize,
    degrees: DegreeDistribution,
    check_degrees: Option<CheckDegrees>,
    extension: Option<Extension>,
    has_long_cycles: bool,
    seed: u64,
}

impl CodeSpec {
    /// The rates that can be built.
    pub const RATES: RangeInclusive<f64> = 0.01..=0.99;

    /// That which [`Self::for_budget`] takes.
    pub const LOWEST_RATE_FOR_BUDGET: f64 = design::LOW_RATE;

    /// A code of exactly `length` bits, `rate * length` of them (rounded) data. Without `degrees`,
    /// a distribution is designed for this rate and length, and for a low rate an extension.
    pub fn new(
        length: usize,
        rate: f64,
        degrees: Option<DegreeDistribution>,
        seed: u64,
    ) -> Result<Self, CodeError> {
        let dimension = dimension_at(length, rate)?;
        let extension = design::extension(length, dimension, MIN_CHECKS);
        match extension.filter(|_| degrees.is_none()) {
            Some(extension) => Self::extended(length, rate, None, extension, seed),
            None => Self::of_core(length, dimension, degrees, seed)?.within_limits(),
        }
    }

    /// As [`Self::new`], with degrees that are designed for what the receiver can spend.
    pub fn for_budget(
        length: usize,
        rate: f64,
        budget: IterationBudget,
        seed: u64,
    ) -> Result<Self, CodeError> {
        let dimension = dimension_at(length, rate)?;
        require!(
            rate >= Self::LOWEST_RATE_FOR_BUDGET,
            "degrees can be designed for a number of iterations from a rate of {} on, not {rate}. \
             A lower rate gets an extension, which needs few iterations anyway",
            Self::LOWEST_RATE_FOR_BUDGET
        );
        Self::new(length, rate, Some(design::degrees(length, dimension, Some(budget))), seed)
    }

    /// As [`Self::new`], with `extension` among its `length` bits. `degrees` are those of the core.
    pub fn extended(
        length: usize,
        rate: f64,
        degrees: Option<DegreeDistribution>,
        extension: Extension,
        seed: u64,
    ) -> Result<Self, CodeError> {
        let dimension = dimension_at(length, rate)?;
        let least_core = dimension + MIN_CHECKS.max(dimension.div_ceil(99));
        require!(
            extension.bits() <= length.saturating_sub(least_core),
            "the extension has {} checks and copies, but the core needs {least_core} of the \
             {length} bits: use at most {}",
            extension.bits(),
            length.saturating_sub(least_core)
        );
        let core = length - extension.bits();
        require!(
            extension.degree() <= (core / 2) as f64,
            "degree {} is too high for the extension of a core of {core} bits: use at most {}",
            extension.degree(),
            core / 2
        );
        let core = Self::of_core(core, dimension, degrees, seed)?;
        Self { extension: Some(extension), ..core }.within_limits()
    }

    fn of_core(
        length: usize,
        dimension: usize,
        degrees: Option<DegreeDistribution>,
        seed: u64,
    ) -> Result<Self, CodeError> {
        let checks = length - dimension;
        let degrees = degrees.unwrap_or_else(|| design::degrees(length, dimension, None));
        require!(
            degrees.largest() <= checks / 2 || degrees.is_rightly_dense(length, checks),
            "degree {} is too high for a code with {checks} checks: use at most {}",
            degrees.largest(),
            checks / 2
        );
        let (check_degrees, extension, has_long_cycles) = (None, None, false);
        Ok(Self { length, dimension, degrees, check_degrees, extension, has_long_cycles, seed })
    }

    fn within_limits(self) -> Result<Self, CodeError> {
        require!(
            self.edges() <= MAX_EDGES,
            "the code would have {} edges, and at most {MAX_EDGES} are allowed: lower its degrees \
             or its length",
            self.edges()
        );
        Ok(self)
    }

    /// The same, with checks of these degrees. They must fit the bits' degrees and the rate.
    pub fn with_check_degrees(self, degrees: CheckDegrees) -> Result<Self, CodeError> {
        let (length, dimension) = (self.length as f64, self.dimension as f64);
        let implied = degrees.design_rate(&self.degrees);
        let tolerance = 1.0 + RATE_TOLERANCE * dimension.min(length - dimension);
        require!(
            (implied * length - dimension).abs() <= tolerance,
            "the degrees of the bits and the checks imply a design rate of {implied:.4}, not {:.4}: \
             change the rate or the degrees",
            dimension / length
        );
        require!(
            degrees.largest() <= self.length / 2,
            "degree {} is too high for a check of a code with {length} bits: use at most {}",
            degrees.largest(),
            self.length / 2
        );
        Ok(Self { check_degrees: Some(degrees), ..self })
    }

    /// The same, but its bits of degree 2 may close long cycles. It then decodes on a slightly worse
    /// channel, and has the floor of [`Self::cycle_floor`].
    #[must_use]
    pub fn with_long_cycles(self) -> Self {
        Self { has_long_cycles: true, ..self }
    }

    /// About the share of words that the cycles of [`Self::with_long_cycles`] would cost, on a channel
    /// with this Bhattacharyya parameter. It is a union bound on a random graph's cycles.
    pub fn cycle_floor(&self, bhattacharyya: f64) -> f64 {
        let growth = self.branching() * bhattacharyya;
        let shortest = girth(self.length - self.dimension, self.branching()) as f64;
        let first = libm::pow(growth, shortest) / (2.0 * shortest * (2.0 * shortest).sqrt());
        if growth < 1.0 { (first / (1.0 - growth)).min(1.0) } else { 1.0 }
    }

    fn cycle_girth(&self) -> Option<usize> {
        self.has_long_cycles.then(|| girth(self.length - self.dimension, self.branching()))
    }

    /// The further bits of degree 2 that one of them meets at a check: λ'(0) ρ'(1).
    fn branching(&self) -> f64 {
        let twos = self.degrees.normalised().iter().find(|it| it.0 == 2).map_or(0.0, |it| it.1);
        let per_check = self.length as f64 / (self.length - self.dimension) as f64;
        2.0 * twos * (per_check - 1.0 / self.degrees.mean())
    }

    /// The number of bits sent.
    pub fn length(&self) -> usize {
        self.length + self.extension.map_or(0, |extension| extension.bits())
    }

    /// The number of data bits.
    pub fn dimension(&self) -> usize {
        self.dimension
    }

    /// The one that was given or designed.
    pub fn extension(&self) -> Option<Extension> {
        self.extension
    }

    /// The distribution that was given or designed. With an extension, it is that of the core.
    pub fn degrees(&self) -> &DegreeDistribution {
        &self.degrees
    }

    /// About how many edges the graph will have.
    pub fn edges(&self) -> usize {
        let core = (self.degrees.mean() * self.length as f64) as usize;
        core + self.extension.map_or(0, |extension| extension.edges())
    }

    /// What [`Code::words_side_by_side`](super::Code::words_side_by_side) will be.
    pub fn words_side_by_side(&self) -> usize {
        let rows = (self.length - self.dimension) / LANES;
        let lifted = self.length >= MIN_LIFTED_LENGTH
            && rows >= MIN_LIFTED_ROWS.max(2 * self.degrees.largest())
            && self.check_degrees.iter().all(|checks| 2 * checks.largest() <= self.length / LANES);
        if lifted { 1 } else { LANES }
    }
}

fn dimension_at(length: usize, rate: f64) -> Result<usize, CodeError> {
    // A resolved experiment states the true rate, which rounding can move just out of the range.
    let true_rate = |rate: f64| (rate * length as f64).round() / length as f64;
    let (least, most) = CodeSpec::RATES.into_inner();
    require!(
        (least..=most).contains(&rate) || [least, most].map(true_rate).contains(&rate),
        "the rate of an LDPC code must be from 0.01 to 0.99, not {rate}"
    );
    require!(
        length <= MAX_LENGTH,
        "the length of an LDPC code must be at most {MAX_LENGTH}, not {length}"
    );
    let dimension = (rate * length as f64).round() as usize;
    let checks = length - dimension;
    require!(
        dimension >= 1 && checks >= MIN_CHECKS,
        "length {length} at rate {rate} gives {dimension} data bits and {checks} checks, and an \
         LDPC code needs at least 1 and {MIN_CHECKS}: make it longer"
    );
    Ok(dimension)
}
