//! Low-density parity-check codes: design, construction, encoding and decoding.

mod code;
mod codec;
mod columns;
mod construct;
mod decoder;
mod degrees;
mod design;
mod encoder;
mod evolution;
mod extension;
mod file;
mod fold;
mod graph;
mod pruning;
mod sent;
mod spec;
mod standard;
mod structure;
mod test_vectors;
#[cfg(test)]
mod tests;
mod threshold;
mod trapping;
mod wiring;

pub use code::Code;
pub use codec::LdpcCodec;
pub use decoder::{Beliefs, WatchedDecoder, Watcher};
pub use decoder::{Decoder, DecoderSettings, FixedPoint, LlrLimit, Rounding, Rule, Schedule, Word};
pub use degrees::{CheckDegrees, DegreeDistribution};
pub(crate) use design::degrees as designed_degrees;
pub use evolution::{Ensemble, IterationBudget, LlrDensity, Optimiser, Subchannel, Tuner};
pub use extension::Extension;
pub use file::{Export, ParityChecks};
pub use spec::CodeSpec;
pub use standard::{NrOptions, Standard, StandardCode, StandardSize};
pub use structure::Structure;
pub use test_vectors::{TestIteration, TestRound, TestVectors};
pub use wiring::Wiring;

/// Why a code cannot be made, and what would be right.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct CodeError(String);

/// Returns a [`CodeError`] with the formatted message unless the condition holds.
macro_rules! require {
    ($condition:expr, $($message:tt)+) => {
        let holds: bool = $condition;
        if !holds {
            return Err($crate::code::ldpc::CodeError(format!($($message)+)));
        }
    };
}
use require;
