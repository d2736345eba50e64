//! Nominal running times in nanoseconds. They size the batches, so they belong to the engine version.

use fadelab_link::Channel;

/// One message update of a decoder.
pub(super) const EDGE: f64 = 1.0;
/// Drawing and sending a symbol.
const SYMBOL: f64 = 10.0;
/// Setting a symbol's prior and reading its LLR.
const PASS: f64 = 2.0;
const MULTIPLY_ADD: f64 = 1.0 / 64.0;
const FRAME: f64 = 1000.0;

/// Sending a frame and running the estimator over it `passes` times.
pub(super) fn of_estimating(channel: &Channel, frame_length: usize, passes: usize) -> f64 {
    let pass = PASS + MULTIPLY_ADD * channel.estimator_cost() as f64;
    FRAME + frame_length as f64 * (SYMBOL + passes as f64 * pass)
}
