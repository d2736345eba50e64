//! Data that is sent as it is.

use super::{BatchDecoder, Codec, Decoding};
use crate::llr::decide;
use crate::simd::InstructionSet;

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

    fn decoder(&self, _: InstructionSet) -> Box<dyn BatchDecoder> {
        Box::new(*self)
    }

    fn cost(&self) -> usize {
        0
    }
}

impl BatchDecoder for Uncoded {
    fn decode(&mut self, words: &mut [&mut Decoding]) {
        for word in words {
            word.data.iter_mut().zip(&word.llrs).for_each(|(bit, &llr)| *bit = decide(llr));
            if word.wants_posterior {
                word.posterior.clone_from(&word.llrs);
            }
        }
    }
}
