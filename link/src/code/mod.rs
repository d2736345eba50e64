//! Codes: what the receiver needs of any of them, and the ones that are built in.

pub(crate) mod convolutional;
pub(crate) mod ldpc;
pub(crate) mod polar;
pub(crate) mod turbo;
mod uncoded;

use std::fmt::Debug;

pub(crate) use uncoded::Uncoded;

use crate::Invalid;
use crate::simd::InstructionSet;

/// A binary code together with the way in which it is decoded.
///
/// ```
/// use fadelab_link::Codec;
/// use fadelab_link::ldpc::{CodeSpec, DecoderSettings, LdpcCodec};
///
/// let code = CodeSpec::new(200, 0.5, None, 0)?.build();
/// let codec = LdpcCodec::new(code, DecoderSettings::default());
/// let data = [1, 0].repeat(50);
/// let codeword = codec.encode(&data)?;
/// let mut llrs: Vec<f32> = codeword.iter().map(|&bit| 2.0 - 4.0 * f32::from(bit)).collect();
/// llrs[7] = -llrs[7]; // an error
/// assert_eq!(codec.decode(&llrs)?.data, data);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub trait Codec: Debug + Send + Sync {
    /// The bits sent.
    fn length(&self) -> usize;

    /// The data bits.
    fn dimension(&self) -> usize;

    /// Fills `codeword` with the bits sent for `data`. They have the codec's length and dimension.
    fn encode_into(&self, data: &[u8], codeword: &mut [u8]);

    /// As [`Self::encode_into`] for any number of words, which lie end to end in both slices.
    fn encode_all(&self, _set: InstructionSet, data: &[u8], codewords: &mut [u8]) {
        let words = data.chunks(self.dimension()).zip(codewords.chunks_mut(self.length()));
        words.for_each(|(data, codeword)| self.encode_into(data, codeword));
    }

    /// A decoder with its scratch memory. `set` may change its speed, and no result.
    fn decoder(&self, set: InstructionSet) -> Box<dyn BatchDecoder>;

    /// The decoder for an EXIT function, which must not stop early when its checks hold.
    fn exit_decoder(&self, set: InstructionSet) -> Box<dyn BatchDecoder> {
        self.decoder(set)
    }

    /// The factors by which an EXIT function reads the soft output. Only true LLRs show their
    /// information as they are. For others, the best of several factors gives a close lower bound.
    fn llr_scales(&self) -> Vec<f32> {
        vec![1.0]
    }

    /// The most iterations that one round spends on a word; 0 if the decoder does not iterate.
    fn most_iterations(&self) -> u32 {
        0
    }

    /// Whether the decoder gives a [`Verdict`] on each word.
    fn detects_errors(&self) -> bool {
        false
    }

    /// Whether the decoder gives extrinsic LLRs. Without them a level takes one round.
    fn has_soft_output(&self) -> bool {
        false
    }

    /// About how many operations an iteration takes on one word, or all of a decoding that does not
    /// iterate. One operation is one message of belief propagation.
    fn cost(&self) -> usize {
        self.length()
    }

    /// How many words the decoder works on at once. Fewer take just as long.
    fn frames_in_parallel(&self) -> usize {
        1
    }

    /// The bits sent for `data`.
    fn encode(&self, data: &[u8]) -> Result<Vec<u8>, Invalid> {
        check_length("data", data.len(), self.dimension())?;
        if let Some(index) = data.iter().position(|&bit| bit > 1) {
            Invalid::unless_in(&format!("data[{index}]"), data[index], 0..=1)?;
        }
        let mut codeword = vec![0; self.length()];
        self.encode_into(data, &mut codeword);
        Ok(codeword)
    }

    /// Decodes one word, with all the soft output that the decoder has. For many words,
    /// [`Self::decoder`] is faster.
    fn decode(&self, llrs: &[f32]) -> Result<Decoding, Invalid> {
        check_length("llrs", llrs.len(), self.length())?;
        if let Some(index) = llrs.iter().position(|llr| llr.is_nan()) {
            return Err(Invalid::new(format!("llrs[{index}]"), "is not a number"));
        }
        let mut word = Decoding::new(llrs.to_vec(), self.dimension());
        (word.wants_posterior, word.wants_extrinsic) = (true, self.has_soft_output());
        self.decoder(InstructionSet::best()).decode(&mut [&mut word]);
        Ok(word)
    }
}

fn check_length(field: &str, given: usize, needed: usize) -> Result<(), Invalid> {
    if given == needed {
        return Ok(());
    }
    Err(Invalid::new(field, format!("has {given} entries, but this code needs {needed}")))
}

/// Decodes the words of one [`Codec`], many at a time.
pub trait BatchDecoder: Send + Sync {
    /// Reads each word's input, and fills in its output. No word may affect another's.
    fn decode(&mut self, words: &mut [&mut Decoding]);

    /// As [`Self::decode`], for words that come when they are asked for. A decoder that fills a
    /// lane as soon as it is free does better than the default, which takes them in batches.
    fn decode_stream(&mut self, stream: &mut dyn WordStream) {
        let mut words = vec![Decoding::new(Vec::new(), 0); stream.words_at_once()];
        let mut words: Vec<_> = words.iter_mut().collect();
        loop {
            let count = words.iter_mut().map(|word| stream.next(word)).take_while(|&it| it).count();
            if count == 0 {
                return;
            }
            self.decode(&mut words[..count]);
            words[..count].iter().for_each(|word| stream.finish(word));
        }
    }

    /// As [`Self::decode`] for one word, and shows it to `watch` after each iteration. Replays use
    /// this.
    fn trace(&mut self, word: &mut Decoding, watch: &mut dyn FnMut(&Decoding)) {
        self.decode(&mut [word]);
        watch(word);
    }
}

/// Words for one round of decoding, of which only the data and the verdict are read.
pub trait WordStream {
    /// Makes `word` the next one, with its own slot. False when there are no more.
    fn next(&mut self, word: &mut Decoding) -> bool;

    /// Takes a word's slot and its output, in any order of words.
    fn finish(&mut self, word: &Decoding);

    /// The codec's [`Codec::frames_in_parallel`].
    fn words_at_once(&self) -> usize;
}

/// One word in a decoder: its input, and then its output.
///
/// A decoder must fill in `data`, and `extrinsic` where that is wanted. The other outputs are
/// optional. A word that has passed gets no further round of detection and decoding.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Decoding {
    /// Input: the detector's LLRs of the bits sent.
    pub llrs: Vec<f32>,
    /// Input: 1 for a new word. In a later round a decoder may go on from where it was.
    pub round: u32,
    /// Input: the word's place in its batch, from 0. It is the same in every round.
    pub slot: usize,
    /// Input: whether `posterior` will be read.
    pub wants_posterior: bool,
    /// Input: whether `extrinsic` will be read, which takes [`Codec::has_soft_output`]. Without
    /// that, no further round follows.
    pub wants_extrinsic: bool,
    /// The decided data bits. It arrives with the codec's dimension.
    pub data: Vec<u8>,
    /// The LLRs of the bits sent, after decoding. If it is left empty, later levels are told the
    /// codeword of `data`.
    pub posterior: Vec<f32>,
    /// What the code alone says of each bit sent, without that bit's own LLR.
    pub extrinsic: Vec<f32>,
    /// The iterations spent in this round.
    pub iterations: u32,
    /// What the decoder knows of its success.
    pub verdict: Verdict,
}

/// What a decoder knows of its own success.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Verdict {
    /// It has no way to tell.
    Unchecked,
    /// Its checks hold. The word may still be the wrong one.
    Passed,
    /// Its checks fail.
    Failed,
}

impl Decoding {
    /// A new word in slot 0, for a codec of this dimension.
    pub fn new(llrs: Vec<f32>, dimension: usize) -> Self {
        Self {
            llrs,
            round: 1,
            slot: 0,
            wants_posterior: false,
            wants_extrinsic: false,
            data: vec![0; dimension],
            posterior: Vec::new(),
            extrinsic: Vec::new(),
            iterations: 0,
            verdict: Verdict::Unchecked,
        }
    }

    /// Clears the optional outputs, so that none is left over from another word or round.
    pub(crate) fn begin_round(&mut self, round: u32) {
        self.round = round;
        self.posterior.clear();
        self.extrinsic.clear();
        self.iterations = 0;
        self.verdict = Verdict::Unchecked;
    }
}
