//! Nominal running times in nanoseconds. They size the batches, so they belong to the engine
//! version.

use fadelab_link::Link;

/// One operation of a decoder, such as the update of a message.
pub(super) const OPERATION: f64 = 1.0;
/// Drawing and sending a symbol.
const SYMBOL: f64 = 10.0;
/// Setting a symbol's prior and reading its LLR.
const PASS: f64 = 2.0;
const MULTIPLY_ADD: f64 = 1.0 / 64.0;
const FRAME: f64 = 1000.0;

/// Sending a frame and running the detector over it `passes` times.
pub(super) fn of_detecting(link: &Link, frame_bits: usize, passes: usize) -> f64 {
    let pass = PASS + MULTIPLY_ADD * link.model().cost() as f64;
    let symbols = frame_bits / link.constellation().bits_per_symbol();
    FRAME + symbols as f64 * (SYMBOL + passes as f64 * pass)
}
