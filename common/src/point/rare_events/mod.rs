//! The error rates of `method = "rare_event"`: counted where that is cheap, and else from replicas.

mod replicas;

use serde::{Deserialize, Serialize};

pub(crate) use self::replicas::Replicas;
use super::{ErrorRates, Estimate, Frames, Reporter};
use crate::Tally;
use crate::interval::Interval;
use crate::tally::Details;

/// When a point has converged.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(crate) struct FerTarget {
    pub confidence: f64,
    pub relative_half_width: f64,
    pub fer_below: Option<f64>,
}

impl FerTarget {
    fn is_met_by(self, fer: Interval) -> bool {
        self.excess_width(fer) <= 1.0 || self.fer_below.is_some_and(|limit| fer.high < limit)
    }

    /// The half-width as a multiple of its target.
    fn excess_width(self, fer: Interval) -> f64 {
        fer.half_width() / (self.relative_half_width * fer.value)
    }
}

/// What a point's rows show.
struct Rates {
    ber: Interval,
    fer: Interval,
    undetected: Interval,
    /// The parts of the FER that were counted, sampled and split.
    parts: [Interval; 3],
}

const NOTHING: Interval = Interval { value: 0.0, low: 0.0, high: 0.0 };

/// Both kinds of point have the same rows, which stand before it is known which kind a point is.
fn rows(tally: &Tally, rates: impl FnOnce() -> Rates) -> Vec<Estimate> {
    let unknown = || Rates { ber: NOTHING, fer: NOTHING, undetected: NOTHING, parts: [NOTHING; 3] };
    let Rates { ber, fer, undetected, parts } = if tally.frames > 0 { rates() } else { unknown() };
    let row = |name, level, rate| Estimate { level, ..Estimate::new(name, tally, || rate) };
    let rates = [("ber", ber), ("fer", fer), ("undetected_fer", undetected)].into_iter();
    let rates = rates.flat_map(|(name, rate)| [None, Some(1)].map(|level| row(name, level, rate)));
    let parts = ["counted_fer", "sampled_fer", "split_fer"].into_iter().zip(parts);
    rates.chain(parts.map(|(name, rate)| row(name, None, rate))).collect()
}

/// The frames of a plain job, with the classes of their failures.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Counted {
    pub rates: ErrorRates,
    pub target: FerTarget,
}

impl Counted {
    fn fer(&self, tally: &Tally) -> Interval {
        self.rates.of_whole_frame(tally, 1).1[1]
    }
}

impl Reporter for Counted {
    fn sums(&self) -> usize {
        self.rates.sums()
    }

    fn is_possible(&self, tally: &Tally, frames: Frames) -> bool {
        self.rates.is_possible(tally, frames)
    }

    fn takes(&self, details: Option<&Details>, frames: Frames) -> bool {
        matches!(details, Some(Details::Failures(it)) if it.are_among(frames.numbers()))
    }

    fn has_converged(&self, tally: &Tally) -> bool {
        self.target.is_met_by(self.fer(tally))
    }

    fn forecast(&self, tally: &Tally) -> f64 {
        match tally.frames {
            0 => 0.0,
            frames => frames as f64 * self.target.excess_width(self.fer(tally)).powi(2),
        }
    }

    fn estimates(&self, tally: &Tally) -> Vec<Estimate> {
        rows(tally, || {
            let (_, [ber, fer]) = self.rates.of_whole_frame(tally, 1);
            let undetected = self.rates.undetected_fer(tally);
            Rates { ber, fer, undetected, parts: [fer, NOTHING, NOTHING] }
        })
    }
}

/// A point that only prepares others. It has no rows, and runs to its budget.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(crate) enum Preparation {
    Screening,
    Search,
    Trial,
}

impl Reporter for Preparation {
    fn sums(&self) -> usize {
        0
    }

    fn is_possible(&self, tally: &Tally, _: Frames) -> bool {
        tally.failed_frames.is_empty()
    }

    fn takes(&self, details: Option<&Details>, _: Frames) -> bool {
        match (self, details) {
            (Self::Screening, Some(Details::Screening(it))) => it.is_possible(),
            (Self::Search, Some(Details::Catalogue(it))) => it.is_possible(usize::MAX),
            (Self::Trial, Some(Details::Trial(it))) => it.is_possible(),
            _ => false,
        }
    }

    fn has_converged(&self, _: &Tally) -> bool {
        false
    }

    fn forecast(&self, _: &Tally) -> f64 {
        f64::INFINITY
    }

    fn estimates(&self, _: &Tally) -> Vec<Estimate> {
        Vec::new()
    }
}
