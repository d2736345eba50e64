//! How a turbo code is decoded.

use crate::code::convolutional::MapRule;

/// The settings of a turbo decoder.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct TurboSettings {
    /// The rule of both constituent decoders. The default is max-log.
    pub rule: MapRule,
    /// Multiplies the extrinsic LLRs that each of them hands on. The default is 0.75, which suits
    /// max-log. Log-MAP does best with 1.
    pub scale: f32,
    /// The most iterations in a round. Each runs both decoders. The default is 8.
    pub iterations: u32,
    /// Whether a word stops once both decoders agree on every data bit, with a margin. It does by
    /// default.
    pub stops_early: bool,
}

impl Default for TurboSettings {
    fn default() -> Self {
        Self { rule: MapRule::MaxLog, scale: 0.75, iterations: 8, stops_early: true }
    }
}
