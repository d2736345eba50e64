//! The mean of independent replicas, whose values may have a heavy tail.

#[cfg(test)]
mod tests;

use fadelab_rare::{Replica, Tuning};
use serde::{Deserialize, Serialize};

use super::{FerTarget, NOTHING, Rates, rows};
use crate::Tally;
use crate::interval::{Interval, student_limit};
use crate::point::moments::{are_possible, variance_of_mean};
use crate::point::{Estimate, Frames, Reporter};
use crate::tally::{Details, Failures};

/// Fewer replicas say too little of their tail.
const FEWEST_REPLICAS: u64 = 32;
/// A point does not converge while one replica has a larger share of its FER. Nor does it while
/// more than that share is likely to be missed.
const LARGEST_SHARE: f64 = 0.15;
/// The trial run's FER has this many units, and no replica counts more than the most.
const UNITS: f64 = (1 << 20) as f64;
const MOST_UNITS: i128 = 1 << 52;

/// What is summed over the replicas. Each has a sum, a sum of squares and a largest value.
#[derive(Clone, Copy)]
enum Part {
    Fer,
    BitErrors,
    Undetected,
    Sampled,
    Split,
    SplitAsSampled,
    Doubtful,
    DoubtfulAsSplit,
}

const PARTS: usize = 8;

fn parts(replica: &Replica) -> [f64; PARTS] {
    let Replica { bit_errors, undetected, sampled, split, .. } = *replica;
    let Replica { split_as_sampled, doubtful, doubtful_as_split, .. } = *replica;
    let fer = replica.fer();
    [fer, bit_errors, undetected, sampled, split, split_as_sampled, doubtful, doubtful_as_split]
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Replicas {
    target: FerTarget,
    data_bits: u64,
    /// Of each replica. They are the point's frames.
    decodings: u64,
    unit: f64,
    /// As [`Tuning::grain`].
    grain: f64,
}

impl Replicas {
    pub fn new(target: FerTarget, data_bits: u64, tuning: &Tuning) -> Self {
        let (decodings, unit, grain) = (tuning.decodings(), tuning.fer() / UNITS, tuning.grain());
        Self { target, data_bits, decodings, unit, grain }
    }

    /// The tally of the replica with this number.
    pub fn tally(&self, number: u64, replica: &Replica) -> Tally {
        let units =
            parts(replica).map(|it| ((it / self.unit).round() as i128).clamp(0, MOST_UNITS));
        let examples =
            replica.examples.iter().map(|&(at, class)| (number * self.decodings + at, class));
        let mut failures = Failures::default();
        failures.largest = units.to_vec();
        examples.clone().for_each(|(frame, class)| failures.note(class, units[0] as u128, frame));
        let mut failed_frames = Vec::from_iter(examples.map(|(frame, _)| frame));
        failed_frames.dedup();
        failed_frames.truncate(Tally::FAILED_FRAMES_KEPT);
        Tally {
            frames: self.decodings,
            sums: units.into_iter().flat_map(|it| [it, it * it]).collect(),
            failed_frames,
            details: Some(Box::new(Details::Failures(failures))),
        }
    }

    /// Why the point has not converged, as the end of a sentence.
    pub fn shortfall(&self, tally: &Tally) -> String {
        let share = |share: f64| format!("{:.0}% of the FER", 100.0 * share);
        let [by_search, by_splitting] =
            self.missed(tally).map(|it| it / self.mean(tally, Part::Fer));
        if self.count(tally) < FEWEST_REPLICAS {
            let needed = FEWEST_REPLICAS * self.decodings;
            format!("the budget is under {FEWEST_REPLICAS} replicas, which take {needed} frames")
        } else if self.mean(tally, Part::Fer) == 0.0 {
            "no replica found a failure".to_owned()
        } else if by_search > self.bearable_loss() {
            let share = share(by_search);
            format!(
                "the search is still finding sets that matter, with {share}. Raise `search_effort`"
            )
        } else if by_splitting > self.bearable_loss() {
            let share = share(by_splitting);
            format!("sampling finds failures that splitting misses, with at least {share}")
        } else if self.largest_share(tally) > LARGEST_SHARE {
            format!(
                "its weight rests on a few samples: one replica has {}",
                share(self.largest_share(tally))
            )
        } else {
            "the budget in `stop` is too small for `relative_half_width`".to_owned()
        }
    }

    fn count(&self, tally: &Tally) -> u64 {
        tally.frames / self.decodings
    }

    fn mean(&self, tally: &Tally, part: Part) -> f64 {
        tally.sums[2 * part as usize] as f64 * self.unit / self.count(tally) as f64
    }

    fn largest(tally: &Tally, part: Part) -> i128 {
        tally.failures().map_or(0, |failures| failures.largest[part as usize])
    }

    fn largest_share(&self, tally: &Tally) -> f64 {
        Self::largest(tally, Part::Fer) as f64 / tally.sums[0] as f64
    }

    /// The FER that is likely to be missed: for sets that the search has not found, and for
    /// failures that are left to splitting, but that it does not reach.
    fn missed(&self, tally: &Tally) -> [f64; 2] {
        [(Part::Doubtful, Part::DoubtfulAsSplit), (Part::SplitAsSampled, Part::Split)]
            .map(|(there, seen)| (self.mean(tally, there) - self.mean(tally, seen)).max(0.0))
    }

    /// As a share of the FER. A larger one would keep the interval wider than its target.
    fn bearable_loss(&self) -> f64 {
        LARGEST_SHARE.min(self.target.relative_half_width)
    }

    /// Student's interval on the logarithm, which leans upwards as the values do. The upper limit
    /// allows for one more replica like the largest, as Fay and Feuer's does for weighted counts.
    fn spread(&self, tally: &Tally, part: Part) -> Interval {
        let (count, largest) = (self.count(tally), Self::largest(tally, part));
        let [sum, squares] = tally.sums.as_chunks().0[part as usize];
        if sum == 0 {
            return NOTHING;
        }
        let t = student_limit(self.target.confidence, count - 1);
        let limit = |count: u64, sum: i128, squares, side: f64| {
            let mean = sum as f64 / count as f64;
            let error = variance_of_mean(count, sum, squares).sqrt();
            self.unit * mean * libm::exp(side * t * error / mean)
        };
        let value = self.mean(tally, part);
        if count < 2 {
            return Interval { value, low: 0.0, high: f64::INFINITY };
        }
        let high = limit(count + 1, sum + largest, squares.saturating_add(largest * largest), 1.0);
        Interval { value, low: limit(count, sum, squares, -1.0).min(value), high: high.max(value) }
    }

    fn fer(&self, tally: &Tally) -> Interval {
        let spread = self.spread(tally, Part::Fer);
        let unseen = self.unseen(tally, self.grain) + self.missed(tally).iter().sum::<f64>();
        Interval { high: (spread.high + unseen).min(1.0), ..spread }
    }

    /// How much there may be of failures that would each add `step` to a replica, if none was seen.
    fn unseen(&self, tally: &Tally, step: f64) -> f64 {
        -libm::log((1.0 - self.target.confidence) / 2.0) * step / self.count(tally) as f64
    }

    /// The failures that were seen then say little about those that were not.
    fn is_in_doubt(&self, tally: &Tally) -> bool {
        let is_lopsided = self.count(tally) >= FEWEST_REPLICAS
            && (tally.sums[0] == 0 || self.largest_share(tally) > LARGEST_SHARE);
        let mut missed = self.missed(tally).into_iter();
        is_lopsided || missed.any(|it| it > self.bearable_loss() * self.mean(tally, Part::Fer))
    }

    fn rates(&self, tally: &Tally) -> Rates {
        let fer = self.fer(tally);
        let fer = if self.is_in_doubt(tally) { Interval { high: 1.0, ..fer } } else { fer };
        let beyond = (fer.high - self.spread(tally, Part::Fer).high).max(0.0);
        let of_part = |part| {
            let spread = self.spread(tally, part);
            let high = spread.high + beyond + self.unseen(tally, self.unit * UNITS);
            Interval { high: high.min(fer.high).max(spread.value), ..spread }
        };
        let ber = self.spread(tally, Part::BitErrors).map(|it| it / self.data_bits as f64);
        // Missed failures are taken to have as many wrong bits as the others.
        let share_wrong = if fer.value > 0.0 { ber.value / fer.value } else { 1.0 };
        let high = (ber.high + beyond * share_wrong).min(fer.high).max(ber.value);
        let parts = [NOTHING, of_part(Part::Sampled), of_part(Part::Split)];
        Rates { ber: Interval { high, ..ber }, fer, undetected: of_part(Part::Undetected), parts }
    }
}

impl Reporter for Replicas {
    fn sums(&self) -> usize {
        2 * PARTS
    }

    fn is_possible(&self, tally: &Tally, frames: Frames) -> bool {
        let largest = tally.failures().map_or(&[][..], |failures| &failures.largest);
        let fits = |(&[sum, squares], &largest): (&[i128; 2], &i128)| {
            (0..=MOST_UNITS.min(sum)).contains(&largest)
                && are_possible(self.count(tally), largest, sum, squares)
        };
        largest.len() == PARTS
            && tally.sums.as_chunks().0.iter().zip(largest).all(fits)
            && tally.failed_frames.len() <= Tally::FAILED_FRAMES_KEPT
            && tally.failed_frames.iter().all(|frame| frames.numbers().contains(frame))
    }

    fn takes(&self, details: Option<&Details>, frames: Frames) -> bool {
        matches!(details, Some(Details::Failures(it)) if it.are_among(frames.numbers()))
    }

    fn has_converged(&self, tally: &Tally) -> bool {
        self.count(tally) >= FEWEST_REPLICAS
            && !self.is_in_doubt(tally)
            && self.target.is_met_by(self.fer(tally))
    }

    /// More replicas cannot make up for the search, once it is sure that it falls short.
    fn is_hopeless(&self, tally: &Tally) -> bool {
        let is_sure = || {
            let there = self.spread(tally, Part::Doubtful).low;
            let seen = self.spread(tally, Part::DoubtfulAsSplit).high;
            there - seen > self.bearable_loss() * self.mean(tally, Part::Fer)
        };
        self.count(tally) >= 2 * FEWEST_REPLICAS && is_sure()
    }

    fn forecast(&self, tally: &Tally) -> f64 {
        let fewest = (FEWEST_REPLICAS * self.decodings) as f64;
        if self.count(tally) < FEWEST_REPLICAS / 2 {
            return fewest;
        }
        let for_width = self.target.excess_width(self.fer(tally)).powi(2);
        let for_share = self.largest_share(tally) / LARGEST_SHARE;
        let for_doubt = if self.is_in_doubt(tally) { 2.0 } else { 0.0 };
        fewest.max(tally.frames as f64 * for_width.max(for_share).max(for_doubt))
    }

    fn estimates(&self, tally: &Tally) -> Vec<Estimate> {
        rows(tally, || self.rates(tally))
    }
}
