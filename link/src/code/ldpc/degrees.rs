//! How many checks the bits of a code take part in.

use super::{CodeError, require};

pub(super) const MAX_DEGREE: u32 = 100;

/// Published tables are rounded, so their shares do not sum to 1 exactly.
const SUM_TOLERANCE: f64 = 1e-3;

/// The share of a code's bits that has each degree. The checks' degrees follow from it and the
/// rate: they are as equal as possible.
#[derive(Clone, Debug, PartialEq)]
pub struct DegreeDistribution {
    terms: Vec<(u32, f64)>,
}

impl DegreeDistribution {
    /// Each term is a degree and its share of the bits (not of the edges).
    pub fn new(terms: Vec<(u32, f64)>) -> Result<Self, CodeError> {
        for (index, &(degree, share)) in terms.iter().enumerate() {
            require!(
                (2..=MAX_DEGREE).contains(&degree),
                "a bit's degree must be from 2 to {MAX_DEGREE}, not {degree}"
            );
            require!(
                (0.0..=1.0).contains(&share),
                "the share of degree {degree} must be from 0 to 1, not {share}"
            );
            require!(
                terms[..index].iter().all(|term| term.0 != degree),
                "degree {degree} is listed twice: give each degree once"
            );
        }
        let sum = terms.iter().fold(0.0, |sum, term| sum + term.1);
        require!(
            (sum - 1.0).abs() <= SUM_TOLERANCE,
            "the degrees' shares must sum to 1, not {sum}"
        );
        Ok(Self { terms })
    }

    /// The terms, exactly as they were given.
    pub fn terms(&self) -> &[(u32, f64)] {
        &self.terms
    }

    /// The terms in use, by rising degree and scaled to sum to 1.
    pub(super) fn normalised(&self) -> Vec<(u32, f64)> {
        let mut terms: Vec<_> = self.terms.iter().copied().filter(|term| term.1 > 0.0).collect();
        terms.sort_by_key(|term| term.0);
        let sum: f64 = terms.iter().map(|term| term.1).sum();
        terms.into_iter().map(|(degree, share)| (degree, share / sum)).collect()
    }

    pub(super) fn mean(&self) -> f64 {
        self.normalised().iter().map(|&(degree, share)| f64::from(degree) * share).sum()
    }

    pub(super) fn largest(&self) -> usize {
        self.normalised().last().map_or(0, |term| term.0 as usize)
    }

    /// The degrees of `count` nodes, in rising order.
    pub(super) fn apportion(&self, count: usize) -> Vec<usize> {
        let mut degrees = Vec::with_capacity(count);
        let mut cumulative = 0.0;
        for (degree, share) in self.normalised() {
            cumulative += share;
            degrees.resize((cumulative * count as f64).round() as usize, degree as usize);
        }
        degrees
    }
}
