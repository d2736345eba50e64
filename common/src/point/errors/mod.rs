//! Bit and frame error rates. The frame is the independent unit, because bit errors cluster.

mod bounds;
#[cfg(test)]
mod tests;

use bounds::Stretch;
use fadelab_link::Outcome;
use serde::{Deserialize, Serialize};

use super::moments::{are_possible, variance_of_mean};
use super::{Counter, Estimate, Frames, Reporter};
use crate::interval::{Interval, normal_limit, proportion, student_limit};
use crate::{Invalid, Tally};

/// Fewer failed frames say too little about the size of a cluster to stop on the BER's interval.
const FEWEST_CLUSTERS: u64 = 30;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct ErrorRates {
    confidence: f64,
    targets: ErrorTargets,
    /// The whole frame, then each level that is not pilots.
    payloads: Vec<Payload>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct ErrorTargets {
    pub frame_errors: Option<u64>,
    pub relative_half_width: Option<f64>,
    pub fer_below: Option<f64>,
}

/// What a level, or the whole frame, carries.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Payload {
    level: Option<u32>,
    bits: u64,
    /// 0 if its decoder does not iterate.
    most_iterations: u64,
    /// Stored only where it is not true of exactly the decoders that iterate.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    detects_errors: Option<bool>,
}

impl Payload {
    pub fn new(level: Option<u32>, bits: u64, most_iterations: u64, detects_errors: bool) -> Self {
        let detects_errors = Some(detects_errors).filter(|&it| it != (most_iterations > 0));
        Self { level, bits, most_iterations, detects_errors }
    }

    fn detects_errors(&self) -> bool {
        self.detects_errors.unwrap_or(self.most_iterations > 0)
    }
}

/// A payload's part of a tally.
#[derive(Clone, Copy)]
struct Counts {
    failed: i128,
    undetected: i128,
    bit_errors: i128,
    bit_error_squares: i128,
    iterations: i128,
    iteration_squares: i128,
}

impl Counts {
    const SUMS: usize = 6;

    fn of_frame(bit_errors: u64, iterations: u64, gave_up: bool) -> [i128; Self::SUMS] {
        let (errors, iterations) = (i128::from(bit_errors), i128::from(iterations));
        let (failed, undetected) = ((errors > 0).into(), (errors > 0 && !gave_up).into());
        [failed, undetected, errors, errors * errors, iterations, iterations * iterations]
    }

    fn read(tally: &Tally, payload: usize) -> Self {
        let [failed, undetected, bit_errors, bit_error_squares, iterations, iteration_squares] =
            tally.sums.as_chunks().0[payload];
        Self { failed, undetected, bit_errors, bit_error_squares, iterations, iteration_squares }
    }

    fn fit(self, payload: &Payload, frames: u64) -> bool {
        (0..=frames.into()).contains(&self.failed)
            && (0..=self.failed).contains(&self.undetected)
            && self.failed <= self.bit_errors
            && self.iterations >= 0
            && are_possible(
                self.failed as u64,
                payload.bits.into(),
                self.bit_errors,
                self.bit_error_squares,
            )
            && are_possible(
                frames,
                payload.most_iterations.into(),
                self.iterations,
                self.iteration_squares,
            )
    }
}

impl ErrorRates {
    pub fn new(confidence: f64, targets: ErrorTargets, levels: Vec<Payload>) -> Self {
        let whole = Payload::new(
            None,
            levels.iter().map(|level| level.bits).sum(),
            levels.iter().map(|level| level.most_iterations).sum(),
            levels.iter().any(Payload::detects_errors),
        );
        Self { confidence, targets, payloads: [whole].into_iter().chain(levels).collect() }
    }

    /// The information bits of a frame.
    pub fn frame_bits(&self) -> u64 {
        self.payloads[0].bits
    }

    pub fn with_targets(&self, targets: ErrorTargets) -> Self {
        Self { targets, ..self.clone() }
    }

    /// The failed frames, then the BER and the FER. The intervals are wide enough for those of
    /// `points` points to hold together, by Bonferroni's inequality.
    pub fn of_whole_frame(&self, tally: &Tally, points: usize) -> (u64, [Interval; 2]) {
        let confidence = 1.0 - (1.0 - self.confidence) / points as f64;
        let (joint, counts) = (Self { confidence, ..self.clone() }, Counts::read(tally, 0));
        let ber = joint.bit_rate(&self.payloads[0], counts, tally.frames);
        (counts.failed as u64, [ber, joint.frame_rate(counts.failed, tally.frames)])
    }

    pub fn undetected_fer(&self, tally: &Tally) -> Interval {
        self.frame_rate(Counts::read(tally, 0).undetected, tally.frames)
    }

    /// About the frames by which a point meets a target, whatever its FER.
    pub fn most_frames(&self) -> Option<f64> {
        let ErrorTargets { frame_errors, relative_half_width, fer_below } = self.targets;
        let errors = frame_errors.filter(|_| relative_half_width.is_none())? as f64;
        Some((errors + normal_limit(self.confidence) * errors.sqrt() + 2.0) / fer_below?)
    }

    fn frame_rate(&self, events: i128, frames: u64) -> Interval {
        proportion(events as f64, frames as f64, self.confidence)
    }

    /// Korn and Graubard's interval for clustered samples: the binomial one, on as many independent
    /// bits as would give the variance seen between frames. [`Stretch`] must follow any change.
    fn bit_rate(&self, payload: &Payload, counts: Counts, frames: u64) -> Interval {
        let bits = payload.bits as f64;
        let value = counts.bit_errors as f64 / (bits * frames as f64);
        // A failed frame has at least one wrong bit, and at most all.
        let fer = self.frame_rate(counts.failed, frames);
        let widest = Interval { value, low: fer.low / bits, high: fer.high };
        if counts.failed < 2 {
            return widest;
        }
        let variance = variance_of_mean(frames, counts.bit_errors, counts.bit_error_squares);
        let independent =
            (value * (1.0 - value) * bits * bits / variance).min(bits * frames as f64);
        let doubt = self.doubt(counts.failed);
        let trials = independent * doubt * doubt;
        let limits = proportion(value * trials, trials, self.confidence);
        Interval { value, low: limits.low.max(widest.low), high: limits.high.min(widest.high) }
    }

    /// Under 1, because few failed frames give only a rough variance.
    fn doubt(&self, failed: i128) -> f64 {
        normal_limit(self.confidence) / student_limit(self.confidence, failed as u64 - 1)
    }

    fn mean_iterations(&self, payload: &Payload, counts: Counts, frames: u64) -> Interval {
        let t = student_limit(self.confidence, frames - 1);
        let error = variance_of_mean(frames, counts.iterations, counts.iteration_squares).sqrt();
        // The second term stands for a kind of frame that has not been seen yet.
        let half_width = t * error + t * t / frames as f64;
        Interval::around(counts.iterations as f64 / frames as f64, half_width)
            .map(|mean| mean.clamp(0.0, payload.most_iterations as f64))
    }

    /// Of the overall BER, as a multiple of its target.
    fn excess_width(&self, tally: &Tally, target: f64) -> f64 {
        let ber = self.bit_rate(&self.payloads[0], Counts::read(tally, 0), tally.frames);
        ber.half_width() / (target * ber.value)
    }

    fn frame_errors_needed(&self) -> u64 {
        let for_width = self.targets.relative_half_width.map(|_| FEWEST_CLUSTERS);
        self.targets.frame_errors.max(for_width).unwrap_or(0)
    }
}

impl Counter for ErrorRates {
    type Value = Outcome;

    fn count(&self, tally: &mut Tally, frame: u64, outcomes: &[Outcome]) -> Result<(), Invalid> {
        for (payload, sums) in self.payloads.iter().zip(tally.sums.chunks_mut(Counts::SUMS)) {
            let outcomes = payload.level.map_or(outcomes, |k| &outcomes[k as usize - 1..][..1]);
            let counts = Counts::of_frame(
                outcomes.iter().map(|outcome| outcome.bit_errors).sum(),
                outcomes.iter().map(|outcome| u64::from(outcome.iterations)).sum(),
                outcomes.iter().any(|outcome| outcome.gave_up),
            );
            sums.iter_mut().zip(counts).for_each(|(sum, count)| *sum += count);
        }
        tally.frames += 1;
        if tally.failed_frames.len() < Tally::FAILED_FRAMES_KEPT
            && outcomes.iter().any(|outcome| outcome.bit_errors > 0)
        {
            tally.failed_frames.push(frame);
        }
        Ok(())
    }
}

impl Reporter for ErrorRates {
    fn sums(&self) -> usize {
        Counts::SUMS * self.payloads.len()
    }

    fn is_possible(&self, tally: &Tally, frames: Frames) -> bool {
        let all: Vec<_> =
            (0..self.payloads.len()).map(|index| Counts::read(tally, index)).collect();
        let (whole, levels) = (all[0], &all[1..]);
        let sum = |count: fn(&Counts) -> i128| levels.iter().map(count).sum::<i128>();
        let failed = &tally.failed_frames;
        all.iter().zip(&self.payloads).all(|(counts, payload)| counts.fit(payload, frames.count))
            && whole.bit_errors == sum(|level| level.bit_errors)
            && whole.iterations == sum(|level| level.iterations)
            && whole.failed <= sum(|level| level.failed)
            && levels.iter().all(|level| level.failed <= whole.failed)
            && failed.len() as i128 == whole.failed.min(Tally::FAILED_FRAMES_KEPT as i128)
            && failed.is_sorted_by(|a, b| a < b)
            && failed.iter().all(|frame| frames.numbers().contains(frame))
    }

    fn has_converged(&self, tally: &Tally) -> bool {
        let ErrorTargets { relative_half_width, fer_below, .. } = self.targets;
        let failed = Counts::read(tally, 0).failed;
        failed >= self.frame_errors_needed().into()
            && relative_half_width.is_none_or(|target| self.excess_width(tally, target) <= 1.0)
            || fer_below.is_some_and(|limit| self.frame_rate(failed, tally.frames).high < limit)
    }

    fn cannot_converge(&self, earlier: &Tally, later: &Tally) -> bool {
        let ErrorTargets { relative_half_width, fer_below, .. } = self.targets;
        let stretch = Stretch::new(self, earlier, later);
        (Counts::read(later, 0).failed < self.frame_errors_needed().into()
            || relative_half_width.is_some_and(|it| stretch.least_relative_half_width() > it))
            && fer_below.is_none_or(|limit| stretch.least_fer_limit() > limit)
    }

    fn forecast(&self, tally: &Tally) -> f64 {
        let (failed, frames) = (Counts::read(tally, 0).failed, tally.frames as f64);
        if tally.frames == 0 {
            return self.frame_errors_needed() as f64;
        }
        let mut growth = self.frame_errors_needed() as f64 / failed as f64;
        if let Some(target) = self.targets.relative_half_width.filter(|_| failed >= 10) {
            let excess = self.excess_width(tally, target);
            growth = growth.max(excess * excess);
        }
        if let Some(limit) = self.targets.fer_below {
            let fer = self.frame_rate(failed, tally.frames);
            growth = growth.min((fer.high - fer.value) / (limit - fer.value).max(0.0));
        }
        frames * growth
    }

    fn estimates(&self, tally: &Tally) -> Vec<Estimate> {
        let frames = tally.frames;
        let mut rows: [Vec<Estimate>; 4] = Default::default();
        for (index, payload) in self.payloads.iter().enumerate() {
            let counts = Counts::read(tally, index);
            let row = |quantity, errors: Option<i128>, interval: &dyn Fn() -> Interval| Estimate {
                level: payload.level,
                errors: errors.filter(|_| frames > 0).map(|errors| errors as u64),
                ..Estimate::new(quantity, tally, interval)
            };
            let of_frames =
                |name, events| row(name, Some(events), &|| self.frame_rate(events, frames));
            let bit_rate = || self.bit_rate(payload, counts, frames);
            rows[0].push(row("ber", Some(counts.bit_errors), &bit_rate));
            rows[1].push(of_frames("fer", counts.failed));
            if payload.detects_errors() {
                rows[2].push(of_frames("undetected_fer", counts.undetected));
            }
            if payload.most_iterations > 0 {
                rows[3].push(row("iterations", None, &|| {
                    self.mean_iterations(payload, counts, frames)
                }));
            }
        }
        rows.concat()
    }
}
