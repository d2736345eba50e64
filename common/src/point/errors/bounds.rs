//! Bounds on the intervals of every tally that a point passes between an earlier and a later one.
//!
//! They rest on counts that never fall, as [`Counts::fit`] makes sure of. The closer the two
//! tallies are, the closer the bounds come to the truth.

use super::{Counts, ErrorRates};
use crate::Tally;
use crate::interval::{is_large, proportion};
use crate::point::moments::centred_product;

/// Covers the rounding of a limit, as a share of its distance from the estimate. That rounding
/// stays under a tenth of this.
const MARGIN: f64 = 2e-5;
/// Covers the rounding of plain arithmetic, as a share of the result.
const ROUNDING: f64 = 1e-12;

/// The least and the most that a quantity can be.
type Span = [f64; 2];

/// The whole frame's counts at both ends.
pub(super) struct Stretch<'a> {
    rates: &'a ErrorRates,
    ends: [(Counts, u64); 2],
}

impl<'a> Stretch<'a> {
    pub fn new(rates: &'a ErrorRates, earlier: &Tally, later: &Tally) -> Self {
        Self { rates, ends: [earlier, later].map(|tally| (Counts::read(tally, 0), tally.frames)) }
    }

    /// Of a count that never falls, given as a function of the counts and the frames.
    fn span(&self, count: impl Fn(Counts, i128) -> i128) -> Span {
        self.ends.map(|(counts, frames)| count(counts, frames.into()) as f64)
    }

    fn failed_and_sound(&self) -> (Span, Span) {
        (self.span(|it, _| it.failed), self.span(|it, frames| frames - it.failed))
    }

    /// No upper limit of the FER is lower.
    pub fn least_fer_limit(&self) -> f64 {
        let (failed, sound) = self.failed_and_sound();
        if failed[0] + sound[1] == 0.0 {
            return 0.0;
        }
        let fer = proportion(failed[0], failed[0] + sound[1], self.rates.confidence);
        let reach = if has_one_formula(failed, sound) { fer.high - fer.value } else { 0.0 };
        (fer.value + reach * (1.0 - MARGIN)) * (1.0 - ROUNDING)
    }

    /// No half-width of the BER is a smaller share of its value. This follows
    /// [`ErrorRates::bit_rate`], with each limit as a multiple of the BER.
    pub fn least_relative_half_width(&self) -> f64 {
        let (failed, sound) = self.failed_and_sound();
        if failed[0] < 2.0 {
            return 0.0;
        }
        let bits = i128::from(self.rates.payloads[0].bits);
        let wrong = self.span(|it, _| it.bit_errors);
        let ber = share(wrong, self.span(|it, frames| bits * frames - it.bit_errors));
        let [low, high] = self.tightest_limits(self.independent_errors(ber), ber);

        let [fer_low, fer_high] = self.tightest_limits(failed, share(failed, sound));
        let frames_per_error = share(failed, self.span(|it, _| it.bit_errors - it.failed));
        let ber_if_failed = share(wrong, self.span(|it, _| bits * it.failed - it.bit_errors));
        let high = high.min(fer_high / ber_if_failed[1]) * (1.0 - ROUNDING);
        (high - low.max(fer_low * frames_per_error[1])) / 2.0
    }

    /// The events of the binomial interval that the BER is given.
    fn independent_errors(&self, ber: Span) -> Span {
        // A sum of squared deviations never falls, but for the quarter that a batch may be off by.
        let slack = (self.ends[1].0.failed - self.ends[0].0.failed) as f64 / 4.0;
        let [least, most] = self.ends.map(|(it, frames)| {
            centred_product(frames, [it.bit_errors, it.bit_errors, it.bit_error_squares])
        });
        let at = |(counts, frames): (Counts, u64), ber: f64, deviations: f64| {
            let (wrong, doubt) = (counts.bit_errors as f64, self.rates.doubt(counts.failed));
            let share = (1.0 - ber) * (1.0 - 1.0 / frames as f64) * wrong / deviations.max(0.0);
            wrong * share.min(1.0) * doubt * doubt
        };
        [at(self.ends[0], ber[1], most + slack), at(self.ends[1], ber[0], least - slack)]
    }

    /// The highest lower limit and the lowest upper limit of a proportion, as multiples of it.
    fn tightest_limits(&self, events: Span, value: Span) -> [f64; 2] {
        let others = [events[0] * (1.0 / value[1] - 1.0), events[1] * (1.0 / value[0] - 1.0)];
        // More events draw both limits in. A higher value does so too, except with very few
        // events, and then it moves a limit by less than this.
        let drift = (value[1] - value[0]) / (1.0 - value[1]);
        let kept = 1.0 - drift - MARGIN;
        if kept > 0.0 && has_one_formula(events, others) {
            let limits = proportion(events[1], events[1] / value[1], self.rates.confidence);
            [limits.low, limits.high].map(|limit| 1.0 + kept * (limit / limits.value - 1.0))
        } else {
            [1.0; 2]
        }
    }
}

/// Of `part` in the sum of both.
fn share(part: Span, rest: Span) -> Span {
    [part[0] / (part[0] + rest[1]), part[1] / (part[1] + rest[0])]
}

/// The limits of a proportion jump where its formula changes, so no bound holds across that.
fn has_one_formula(events: Span, others: Span) -> bool {
    let is_large = |end: usize, factor: f64| is_large(events[end] * factor, others[end] * factor);
    is_large(0, 1.0 - MARGIN) == is_large(1, 1.0 + MARGIN)
}
