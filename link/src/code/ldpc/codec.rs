//! An LDPC code under belief propagation, as a [`Codec`].

use std::sync::Arc;

use super::decoder::{Integers, Source};
use super::{Code, Decoder, DecoderSettings, FixedPoint, LlrLimit, WatchedDecoder, Word};
use super::{TestIteration, TestRound, TestVectors};
use crate::Invalid;
use crate::code::{BatchDecoder, Codec, Decoding, Verdict, WordStream};
use crate::simd::InstructionSet;

/// An LDPC code with the settings of its decoder.
#[derive(Clone, Debug)]
pub struct LdpcCodec {
    code: Arc<Code>,
    settings: DecoderSettings,
    llr_limit: LlrLimit,
    integers: Option<Integers>,
}

impl LdpcCodec {
    /// Several codecs can share one code.
    pub fn new(code: impl Into<Arc<Code>>, settings: DecoderSettings) -> Self {
        Self { code: code.into(), settings, llr_limit: LlrLimit::default(), integers: None }
    }

    /// Clips at another size than 64. In fixed point, the word lengths do that instead.
    #[must_use]
    pub fn with_llr_limit(self, llr_limit: LlrLimit) -> Self {
        Self { llr_limit, ..self }
    }

    /// Decodes with integers. Refuses what [`FixedPoint::check`] and
    /// [`FixedPoint::check_column_degree`] do.
    pub fn with_fixed_point(self, format: FixedPoint) -> Result<Self, Invalid> {
        Ok(Self { integers: Some(Integers::new(format, &self.code, self.settings)?), ..self })
    }

    /// The parity-check matrix and its encoder.
    pub fn code(&self) -> &Arc<Code> {
        &self.code
    }

    /// The least LLR at which its decoder clips the channel's values or its messages.
    pub fn saturation(&self) -> f64 {
        self.integers.map_or(self.llr_limit.0.into(), |integers| integers.saturation)
    }

    /// Its decoder, for a caller that knows the word sent and watches each iteration.
    pub fn watched_decoder(&self, set: InstructionSet) -> WatchedDecoder {
        WatchedDecoder::new(Arc::clone(&self.code), self.decoder_with(self.settings, set))
    }

    /// Decodes a word from the detector's LLRs of each round. `None` without fixed point.
    ///
    /// # Panics
    /// Unless each round has an LLR for each bit sent.
    pub fn test_vectors(&self, rounds: &[Vec<f32>], set: InstructionSet) -> Option<TestVectors> {
        let (integers, code) = (self.integers?, &self.code.unfolded());
        let (mut vectors, mut word) = (TestVectors::new(code), Word::default());
        word.reset(code, true);
        for llrs in rounds {
            let channel = integers.quantise(set, code, llrs).into_iter().map(|it| it as i32);
            let mut round = TestRound { channel: channel.collect(), iterations: Vec::new() };
            word.channel_mut().copy_from_slice(llrs);
            self.step_through(code, set, &mut word, &mut |word| {
                round.iterations.push(TestIteration::of(code, word));
            });
            round.iterations.truncate(self.settings.iterations as usize);
            vectors.rounds.push(round);
        }
        Some(vectors.in_file_order(code))
    }

    fn decoder_with(&self, settings: DecoderSettings, set: InstructionSet) -> Decoder {
        let decoder = Decoder::new(settings, set);
        match self.integers {
            Some(integers) => decoder.with_integers(integers),
            None => decoder.with_llr_limit(self.llr_limit),
        }
    }

    /// Decodes a resumable word one iteration at a time, so that the kernels need no hook.
    fn step_through(
        &self,
        code: &Code,
        set: InstructionSet,
        word: &mut Word,
        watch: &mut dyn FnMut(&Word),
    ) {
        let settings = self.settings;
        let one_step = DecoderSettings { iterations: settings.iterations.min(1), ..settings };
        let mut decoder = self.decoder_with(one_step, set);
        for _ in 0..settings.iterations.max(1) {
            decoder.decode(code, &mut [word]);
            watch(word);
            if settings.stop_early && word.checks_hold() {
                break;
            }
        }
    }
}

impl Codec for LdpcCodec {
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
        self.code.encode_all(set, data, codewords);
    }

    fn decoder(&self, set: InstructionSet) -> Box<dyn BatchDecoder> {
        let decoder = self.decoder_with(self.settings, set);
        Box::new(BeliefPropagation { codec: self.clone(), set, decoder, slots: Vec::new() })
    }

    /// Stopping at the first codeword would leave the LLRs smaller than the decoder can make them.
    fn exit_decoder(&self, set: InstructionSet) -> Box<dyn BatchDecoder> {
        let settings = DecoderSettings { stop_early: false, ..self.settings };
        Self { settings, ..self.clone() }.decoder(set)
    }

    fn llr_scales(&self) -> Vec<f32> {
        self.settings.rule.llr_scales()
    }

    fn most_iterations(&self) -> u32 {
        self.settings.iterations
    }

    fn detects_errors(&self) -> bool {
        true
    }

    fn has_soft_output(&self) -> bool {
        true
    }

    fn cost(&self) -> usize {
        self.code.edges()
    }

    fn frames_in_parallel(&self) -> usize {
        self.code.words_side_by_side() * self.integers.map_or(1, Integers::words_per_lane)
    }
}

struct BeliefPropagation {
    codec: LdpcCodec,
    set: InstructionSet,
    decoder: Decoder,
    /// Each slot's beliefs and messages, which outlast a round.
    slots: Vec<Word>,
}

impl BeliefPropagation {
    /// Takes a word's state out of its slot, and gives it the word's LLRs.
    fn check_out(&mut self, word: &Decoding, resumable: bool) -> Word {
        if self.slots.len() <= word.slot {
            self.slots.resize_with(word.slot + 1, Word::default);
        }
        let mut state = std::mem::take(&mut self.slots[word.slot]);
        // A second word in the same slot finds it empty, and starts anew.
        if word.round == 1 || state.channel_mut().is_empty() {
            state.reset(&self.codec.code, resumable);
        }
        state.channel_mut().copy_from_slice(&word.llrs);
        state
    }

    fn write_output(&self, state: &Word, iterations_before: u32, word: &mut Decoding) {
        state.data(&self.codec.code, &mut word.data);
        word.iterations = state.iterations() - iterations_before;
        word.verdict = if state.checks_hold() { Verdict::Passed } else { Verdict::Failed };
        if word.wants_posterior {
            word.posterior.clear();
            word.posterior.extend(state.posterior_llrs());
        }
        if word.wants_extrinsic {
            word.extrinsic.resize(word.llrs.len(), 0.0);
            state.extrinsic(&mut word.extrinsic);
        }
    }
}

impl BatchDecoder for BeliefPropagation {
    fn decode(&mut self, words: &mut [&mut Decoding]) {
        if words.iter().all(|word| word.round == 1 && !word.wants_extrinsic) {
            return self.decoder.decode_once(&self.codec.code, Source::Batch { words, next: 0 });
        }
        let mut states: Vec<_> =
            words.iter().map(|word| self.check_out(word, word.wants_extrinsic)).collect();
        let before: Vec<_> = states.iter().map(Word::iterations).collect();
        self.decoder.decode(&self.codec.code, &mut states.iter_mut().collect::<Vec<_>>());
        for ((word, state), before) in words.iter_mut().zip(states).zip(before) {
            self.write_output(&state, before, word);
            self.slots[word.slot] = state;
        }
    }

    fn decode_stream(&mut self, stream: &mut dyn WordStream) {
        let word = Decoding::new(Vec::new(), 0);
        self.decoder.decode_once(&self.codec.code, Source::Stream { stream, word });
    }

    fn trace(&mut self, word: &mut Decoding, watch: &mut dyn FnMut(&Decoding)) {
        let mut state = self.check_out(word, true);
        let before = state.iterations();
        self.codec.step_through(&self.codec.code, self.set, &mut state, &mut |state| {
            self.write_output(state, before, word);
            watch(word);
        });
        self.slots[word.slot] = state;
    }
}
