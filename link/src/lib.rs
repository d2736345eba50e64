//! Channels with memory, the BCJR estimator, LDPC codes and successive decoding.
//!
//! Equation numbers are those of Li and Collins, *Design and Analysis of Successive Decoding With
//! Finite Levels for the Markov Channel*. A bit is a `u8`: 0 is sent as +1 and 1 as -1. An LLR is
//! ln P(0) / P(1).

// Kernels index: an iterator's closures and adapters may be compiled without the instruction set.
#![allow(clippy::needless_range_loop)]

mod channel;
mod decoder_exit;
pub mod design;
mod estimator;
mod information;
mod interleaver;
mod invalid;
pub mod ldpc;
mod numeric;
mod random;
mod receiver;
mod simd;
pub mod theory;

pub use channel::{Channel, MarkovState, Medium, Received, Spell, TrueChannel};
pub use decoder_exit::DecoderMeter;
pub use estimator::Estimator;
pub use information::{InformationMeter, PriorModel, Question, Reading, Window};
pub use interleaver::Interleaver;
pub use invalid::Invalid;
pub use random::Seed;
pub use receiver::{
    Feedback, Level, LevelReplay, Outcome, ReceiverSettings, Replay, ReplayStep, Scheme,
    Transceiver,
};
pub use simd::{InstructionSet, UnknownInstructionSet};
