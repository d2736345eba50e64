//! A turbo code with its decoder, as a [`Codec`].

use super::code::TurboCode;
use super::lanes::WordLanes;
use super::pool::Pool;
use super::settings::TurboSettings;
use crate::code::convolutional::{MapRule, check_scale, encode_sliced};
use crate::code::{BatchDecoder, Codec};
use crate::simd::{InstructionSet, LANES};

/// A turbo code with the settings of its decoder.
///
/// There is no CRC, so the decoder gives no verdict on a word. In a later round it goes on from the
/// extrinsic LLRs of the round before.
#[derive(Clone, Debug, PartialEq)]
pub struct TurboCodec {
    code: TurboCode,
    settings: TurboSettings,
}

impl TurboCodec {
    /// # Panics
    /// Unless the scale is from 0.001 to 1000.
    pub fn new(code: TurboCode, settings: TurboSettings) -> Self {
        check_scale(settings.scale);
        Self { code, settings }
    }

    /// The code.
    pub fn code(&self) -> &TurboCode {
        &self.code
    }

    /// The scratch memory of one decoder, with soft output and the widest registers. Between two
    /// rounds it also keeps four bytes for each data bit of each word.
    pub fn decoder_bytes(&self) -> usize {
        WordLanes::bytes(&self.code) + LANES * self.length() * size_of::<f32>()
    }
}

impl Codec for TurboCodec {
    fn length(&self) -> usize {
        self.code.length()
    }

    fn dimension(&self) -> usize {
        self.code.dimension()
    }

    fn encode_into(&self, data: &[u8], codeword: &mut [u8]) {
        self.code.encode(data, codeword);
    }

    fn encode_all(&self, set: InstructionSet, data: &[u8], codewords: &mut [u8]) {
        let encode = |data: &[u8], codeword: &mut [u8]| self.code.encode(data, codeword);
        encode_sliced(set, (data, self.dimension()), (codewords, self.length()), encode);
    }

    fn decoder(&self, set: InstructionSet) -> Box<dyn BatchDecoder> {
        Box::new(Pool::new(&self.code, self.settings, set))
    }

    fn exit_decoder(&self, set: InstructionSet) -> Box<dyn BatchDecoder> {
        Box::new(Pool::new(&self.code, TurboSettings { stops_early: false, ..self.settings }, set))
    }

    fn llr_scales(&self) -> Vec<f32> {
        let TurboSettings { rule, scale, .. } = self.settings;
        // Scaled messages make log-MAP's output untrue as well.
        if scale == 1.0 { rule.llr_scales(scale) } else { MapRule::MaxLog.llr_scales(scale) }
    }

    fn most_iterations(&self) -> u32 {
        self.settings.iterations
    }

    fn has_soft_output(&self) -> bool {
        true
    }

    fn cost(&self) -> usize {
        let per_bit = match self.settings.rule {
            MapRule::MaxLog => 4,
            MapRule::LogMap => 60,
        };
        per_bit * self.dimension()
    }

    fn frames_in_parallel(&self) -> usize {
        LANES
    }
}
