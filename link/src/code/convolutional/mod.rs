//! Convolutional codes of rate 1/n, with the Viterbi and the BCJR algorithm.

mod bcjr;
mod buffer;
mod code;
mod codec;
mod distance;
mod encoder;
mod puncturing;
mod recursion;
mod rule;
#[cfg(test)]
pub(super) mod tests;
mod trellis;
mod viterbi;

pub(super) use buffer::{Aligned, Buffer, clipped};
pub use code::{ConvolutionalCode, Termination};
pub use codec::ConvolutionalCodec;
pub(super) use encoder::{ShiftRegister, encode_sliced};
pub use rule::MapRule;
pub(super) use rule::{IMPOSSIBLE, check_scale, either_exactly};
