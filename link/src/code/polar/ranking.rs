//! Bit channels in the order of their reliability.

use std::sync::Arc;

use super::{PolarSpec, RateMatching};

/// That of 5G, whose sequence ends there.
pub(super) const LONGEST_MOTHER: usize = 1024;

/// A ranking of bit channels. It serves every code of one length and one rate matching.
#[derive(Clone, Debug, PartialEq)]
pub struct Reliabilities {
    length: usize,
    rate_matching: Option<RateMatching>,
    order: Arc<[usize]>,
}

impl Reliabilities {
    pub(super) fn new(spec: &PolarSpec, order: Vec<usize>) -> Self {
        Self { length: spec.length, rate_matching: spec.rate_matching, order: order.into() }
    }

    pub(super) fn suits(&self, spec: &PolarSpec) -> bool {
        (self.length, self.rate_matching, self.order.len())
            == (spec.length, spec.rate_matching, spec.mother)
    }

    /// The least reliable first.
    pub(super) fn order(&self) -> Vec<usize> {
        self.order.to_vec()
    }
}

/// The indices in the order of their values. Of equal ones, the lower comes first.
pub(super) fn rising(values: &[f64]) -> Vec<usize> {
    let mut order = Vec::from_iter(0..values.len());
    order.sort_by(|&a, &b| values[a].total_cmp(&values[b]));
    order
}

/// By TS 38.212, the least reliable first. Under puncturing, 5.4.1.1 puts the first bit channels
/// before all.
pub(super) fn by_sequence(spec: &PolarSpec) -> Vec<usize> {
    let (mother, length) = (spec.mother, spec.length);
    let weakened = match spec.rate_matching {
        Some(RateMatching::Puncture) if 4 * length >= 3 * mother => {
            (3 * mother - 2 * length).div_ceil(4)
        }
        Some(RateMatching::Puncture) => (9 * mother - 4 * length).div_ceil(16),
        _ => 0,
    };
    let entries = include_str!("sequence.txt").lines().skip(1).flat_map(str::split_whitespace);
    let sequence = entries.map(|entry| entry.parse().expect("the table holds numbers"));
    let mut order: Vec<usize> = sequence.filter(|&index| index < mother).collect();
    order.sort_by_key(|&index| index >= weakened);
    order
}
