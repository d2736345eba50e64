//! The turbo code of LTE (3GPP TS 36.212, 5.1.3.2 and 5.1.4.1).

mod arithmetic;
mod code;
mod codec;
mod constituent;
mod lanes;
mod pool;
mod qpp;
mod rate_matching;
mod settings;
#[cfg(test)]
mod tests;

pub use super::convolutional::MapRule;
pub use code::TurboCode;
pub use codec::TurboCodec;
pub use settings::TurboSettings;
