//! The degree distribution of a code for which none is given, and its extension.

use super::degrees::distinct_columns;
use super::{
    DegreeDistribution, Extension, IterationBudget, LlrDensity, Optimiser, Subchannel, Tuner,
};
use crate::memo::Memo;
use crate::theory::{esn0_db_for, noise_density};

/// Under this rate, a code without bits of degree 1 falls ever further behind the limit.
pub(super) const LOW_RATE: f64 = 0.15;

/// Down to a somewhat lower rate it still has the better threshold, which counts in a long code.
const LOW_RATE_OF_LONG_CODES: f64 = 0.125;
const LONG_DIMENSION: usize = 20_000;

/// With fewer data bits, the core is in effect only repeated.
const LEAST_EXTENDED: usize = 5;

/// Of an extension, for each bit of the core.
const MOST_CHECKS_PER_BIT: usize = 27;

/// More flooding iterations than this gain next to nothing, and the search takes as much longer.
const MOST_ITERATIONS: usize = 1000;

impl Optimiser {
    /// The limits under which a code of this size does best, with no error floor above 1e-5.
    pub fn for_size(length: usize, rate: f64) -> Self {
        let (length, checks) = (length as f64, length as f64 * (1.0 - rate));
        // Above this degree, cycles of length 4 are hard to avoid.
        let crowded = (checks / length.sqrt()).max(4.0).min(checks / 2.0);
        Self {
            max_degree: (3.2 * libm::pow(checks, 0.21)).min(crowded).clamp(3.0, 20.0) as u32,
            iterations: (16.0 * libm::pow(length, 0.21)).clamp(20.0, 150.0) as usize,
            degree_two_per_check: 0.9,
        }
    }
}

/// For a code of a low rate, whose core needs `least_checks`. The numbers were fitted to thresholds,
/// and to the error rates of codes with 2 to 1000 data bits.
pub(super) fn extension(length: usize, dimension: usize, least_checks: usize) -> Option<Extension> {
    let core = dimension + dimension.div_ceil(4).max(least_checks);
    let low_rate = if dimension > LONG_DIMENSION { LOW_RATE_OF_LONG_CODES } else { LOW_RATE };
    if dimension as f64 / length as f64 >= low_rate || core >= length {
        return None;
    }
    if dimension < LEAST_EXTENDED {
        return Extension::new(1, 1.0, length - core - 1).ok();
    }
    // Further checks gain no more than copies, which cost no time. In a small core they also close
    // cycles of length 4.
    let most_per_bit = (core / 3).min(MOST_CHECKS_PER_BIT);
    let times = length.div_ceil(core * (1 + most_per_bit));
    let checks = length.div_ceil(times) - core;
    // Wide checks tell more in the end, but nothing at the start, when each bit is very noisy.
    let per_bit = libm::log(checks as f64 / core as f64);
    let degree = (3.45 - 0.235 * per_bit - 2.2 / (dimension as f64).sqrt()).max(2.0);
    Extension::new(checks, (100.0 * degree).round() / 100.0, length - core - checks).ok()
}

/// Without a `budget`, for the iterations that suit the length. A search takes up to a second,
/// and a sweep asks for the same sizes job after job.
pub(crate) fn degrees(
    length: usize,
    dimension: usize,
    budget: Option<IterationBudget>,
) -> DegreeDistribution {
    static FOUND: Memo<(usize, usize, Option<IterationBudget>), DegreeDistribution> =
        Memo::new(256);
    FOUND.get(&(length, dimension, budget), || {
        let best = search(length, dimension, budget);
        with_distinct_columns(&best, length, length - dimension).unwrap_or(best)
    })
}

fn search(length: usize, dimension: usize, budget: Option<IterationBudget>) -> DegreeDistribution {
    let rate = (dimension as f64 / length as f64).clamp(0.01, 0.99);
    let (limits, channel) = (Optimiser::for_size(length, rate), mixed_channel(rate));
    let found = match budget {
        None => limits.for_rate(rate, &channel),
        Some(budget) => {
            // Few enough errors that most words have none.
            let data_ber = (0.01 / dimension as f64).clamp(1e-7, 1e-5);
            Tuner::new(Optimiser { iterations: MOST_ITERATIONS, ..limits }, budget, data_ber)
                .and_then(|tuner| tuner.for_rate(rate, &channel))
        }
    };
    found.expect("some code decodes once enough bits are revealed")
}

/// Halfway between AWGN and Rayleigh fading, which costs little on either.
fn mixed_channel(rate: f64) -> Subchannel {
    let capacity = rate / (rate + 0.8 * (1.0 - rate));
    let [awgn, rayleigh] = [LlrDensity::awgn, LlrDensity::rayleigh].map(|density| {
        density(1.0 / noise_density(esn0_db_for(|esn0| density(esn0).capacity(), capacity)))
    });
    awgn.blend(&rayleigh).into()
}

/// Where a degree has more bits than distinct columns, the rest move up to the next degree, and
/// past the highest to degree 2. `None` if no bit has to move, or if no degrees have room for all.
fn with_distinct_columns(
    best: &DegreeDistribution,
    length: usize,
    checks: usize,
) -> Option<DegreeDistribution> {
    if best.has_room(length, checks) {
        return None;
    }
    let degrees = best.apportion(length);
    let wanted = |degree| degrees.iter().filter(|&&other| other == degree).count();
    let (mut terms, mut waiting) = (Vec::new(), 0);
    for degree in (3..=checks).chain([2]) {
        waiting += wanted(degree);
        let bits = waiting.min(distinct_columns(checks, degree));
        waiting -= bits;
        terms.extend((bits > 0).then_some((degree as u32, bits as f64 / length as f64)));
    }
    terms.sort_by_key(|term| term.0);
    DegreeDistribution::new(terms).ok().filter(|_| waiting == 0)
}
