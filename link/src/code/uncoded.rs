//! Data that is sent as it is.

use super::{BatchDecoder, Codec, Decoding};
use crate::llr::decide;
use crate::simd::{InstructionSet, Loops};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Uncoded {
    pub length: usize,
}

impl Codec for Uncoded {
    fn length(&self) -> usize {
        self.length
    }

    fn dimension(&self) -> usize {
        self.length
    }

    fn encode_into(&self, data: &[u8], codeword: &mut [u8]) {
        codeword.copy_from_slice(data);
    }

    fn decoder(&self, set: InstructionSet) -> Box<dyn BatchDecoder> {
        Box::new(Slicer(set))
    }

    fn cost(&self) -> usize {
        0
    }
}

/// Decides each bit by its sign.
struct Slicer(InstructionSet);

impl BatchDecoder for Slicer {
    fn decode(&mut self, words: &mut [&mut Decoding]) {
        for word in words {
            self.0.run(Loops(
                #[inline(always)]
                || word.data.iter_mut().zip(&word.llrs).for_each(|(bit, &llr)| *bit = decide(llr)),
            ));
            if word.wants_posterior {
                word.posterior.clone_from(&word.llrs);
            }
        }
    }
}
