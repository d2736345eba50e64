//! Polar codes, with successive cancellation (SC) and CRC-aided list decoding.
//!
//! The mother code is x = u F^⊗n with F = [1 0; 1 1], without bit reversal. Indices count from 0.

mod code;
mod codec;
mod construction;
mod crc;
mod decoder;
mod encoder;
mod gaussian;
mod list;
mod measured;
mod nr;
mod packed;
mod ranking;
mod rate_matching;
mod segments;
mod spec;

pub use code::PolarCode;
pub use codec::PolarCodec;
pub use construction::Construction;
pub use crc::Crc;
pub use list::ListDecoding;
pub(crate) use measured::GenieDecoder;
pub use ranking::Reliabilities;
pub use rate_matching::RateMatching;
pub use spec::PolarSpec;
