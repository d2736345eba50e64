//! A convolutional code with its decoder, as a [`Codec`].

use super::bcjr::{Bcjr, Marginalise};
use super::code::ConvolutionalCode;
use super::encoder::encode_sliced;
use super::rule::{MapRule, check_scale};
use super::viterbi::{Decide, Viterbi};
use crate::code::{BatchDecoder, Codec, Decoding};
use crate::llr::signed;
use crate::simd::{InstructionSet, LANES, Lanes};

/// A convolutional code with the rule of its decoder.
///
/// [`MapRule::MaxLog`] decides for the likeliest word, and [`MapRule::LogMap`] for the likelier
/// value of each data bit. Both give extrinsic LLRs of all bits sent.
#[derive(Clone, Debug, PartialEq)]
pub struct ConvolutionalCodec {
    code: ConvolutionalCode,
    rule: MapRule,
    scale: f32,
}

impl ConvolutionalCodec {
    /// Its extrinsic LLRs are not scaled.
    pub fn new(code: ConvolutionalCode, rule: MapRule) -> Self {
        Self { code, rule, scale: 1.0 }
    }

    /// Multiplies the extrinsic LLRs by `scale`. The decoder's decisions stay the same.
    ///
    /// # Panics
    /// Unless `scale` is from 0.001 to 1000.
    #[must_use]
    pub fn with_scale(self, scale: f32) -> Self {
        check_scale(scale);
        Self { scale, ..self }
    }

    /// The code.
    pub fn code(&self) -> &ConvolutionalCode {
        &self.code
    }

    /// The scratch memory of one decoder, with soft output and the widest registers.
    pub fn decoder_bytes(&self) -> usize {
        let of_bcjr = Bcjr::new(&self.code, self.rule, self.scale).registers();
        let of_viterbi = match self.rule {
            MapRule::MaxLog => Viterbi::new(&self.code).registers(),
            MapRule::LogMap => 0,
        };
        (of_bcjr + of_viterbi) * size_of::<Lanes>()
    }
}

impl Codec for ConvolutionalCodec {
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
        let Self { ref code, rule, scale } = *self;
        let (viterbi, bcjr) = (Viterbi::new(code), Bcjr::new(code, rule, scale));
        Box::new(Decoder { code: code.clone(), rule, set, viterbi, bcjr })
    }

    fn llr_scales(&self) -> Vec<f32> {
        self.rule.llr_scales(self.scale)
    }

    fn has_soft_output(&self) -> bool {
        true
    }

    /// Soft output makes max-log about four times as slow, and adds little to log-MAP.
    fn cost(&self) -> usize {
        let (states, labels) = (self.code.trellis.states(), 1 << self.code.outputs());
        let per_step = match self.rule {
            MapRule::MaxLog => 8 + states / 4 + labels / 8,
            MapRule::LogMap => 12 + 3 * states + labels / 4,
        };
        self.code.steps() * per_step
    }

    fn frames_in_parallel(&self) -> usize {
        LANES
    }
}

struct Decoder {
    code: ConvolutionalCode,
    rule: MapRule,
    set: InstructionSet,
    viterbi: Viterbi,
    bcjr: Bcjr,
}

impl Decoder {
    /// Gives each posterior LLR the sign of the decided word. Where words tie, it would have none.
    fn break_ties(&self, word: &mut Decoding) {
        let mut codeword = vec![0; word.posterior.len()];
        self.code.encode(&word.data, &mut codeword);
        for (llr, bit) in word.posterior.iter_mut().zip(codeword) {
            *llr = signed(llr.abs().max(f32::MIN_POSITIVE), bit);
        }
    }
}

impl BatchDecoder for Decoder {
    fn decode(&mut self, words: &mut [&mut Decoding]) {
        let length = self.code.length();
        for word in words.iter_mut() {
            assert_eq!(word.llrs.len(), length, "an LLR for each bit sent");
            word.extrinsic.resize(if word.wants_extrinsic { length } else { 0 }, 0.0);
            word.posterior.resize(if word.wants_posterior { length } else { 0 }, 0.0);
        }
        if self.rule == MapRule::LogMap {
            return self.set.run(Marginalise::<true>(&mut self.bcjr, words));
        }
        self.set.run(Decide(&mut self.viterbi, words));
        let soft = words.iter_mut().filter(|word| word.wants_extrinsic || word.wants_posterior);
        let mut soft: Vec<_> = soft.map(|word| &mut **word).collect();
        self.set.run(Marginalise::<false>(&mut self.bcjr, &mut soft));
        soft.into_iter().filter(|word| word.wants_posterior).for_each(|word| self.break_ties(word));
    }
}
