//! 5G's messages that take two codewords (TS 38.212, 5.2.1 and 6.3.1.5). An odd message gets a 0 in
//! front, and an odd length a 0 at its end.

use super::PolarCode;
use super::decoder::Decoder;
use super::encoder::Encode;
use crate::code::{BatchDecoder, Decoding, Verdict};
use crate::simd::InstructionSet;

pub(super) fn encode(code: &PolarCode, set: InstructionSet, data: &[u8], codewords: &mut [u8]) {
    let (filler, sent) = (&[0][..code.dimension % 2], 2 * code.spec().length);
    let data: Vec<_> = data.chunks(code.dimension).flat_map(|it| [filler, it].concat()).collect();
    let mut pairs = vec![0; codewords.len() / code.length * sent];
    set.run(Encode { block: &code.block, data: &data, codewords: &mut pairs });
    for (codeword, pair) in codewords.chunks_mut(code.length).zip(pairs.chunks(sent)) {
        codeword[..sent].copy_from_slice(pair);
        codeword[sent..].fill(0);
    }
}

pub(super) struct Segmented {
    code: PolarCode,
    decoder: Decoder,
    segments: Vec<Decoding>,
}

impl Segmented {
    pub fn new(code: PolarCode, decoder: Decoder) -> Self {
        Self { code, decoder, segments: Vec::new() }
    }
}

impl BatchDecoder for Segmented {
    fn decode(&mut self, words: &mut [&mut Decoding]) {
        let (spec, filler) = (self.code.spec(), self.code.dimension % 2);
        self.segments.resize(2 * words.len(), Decoding::new(Vec::new(), spec.dimension));
        let parts = words.iter().flat_map(|word| word.llrs.chunks_exact(spec.length));
        for (segment, llrs) in self.segments.iter_mut().zip(parts) {
            llrs.clone_into(&mut segment.llrs);
        }
        self.decoder.decode(&mut Vec::from_iter(&mut self.segments));
        for (word, [first, second]) in words.iter_mut().zip(self.segments.as_chunks().0) {
            word.data = [&first.data[filler..], &second.data].concat();
            word.verdict =
                if first.verdict == Verdict::Passed { second.verdict } else { first.verdict };
        }
    }
}
