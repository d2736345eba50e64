//! From the paths' codewords to each word's data.

use crate::code::polar::code::Block;
use crate::code::polar::packed::{WORD, transform, unpack};
use crate::code::{Decoding, Verdict};
use crate::simd::{Kernel, LANES, Lanes, Simd};

/// Gives each word its likeliest path that passes the CRC, or else its likeliest of all.
pub(super) struct Choose<'a, 'b> {
    pub block: &'a Block,
    pub list: usize,
    /// One for each lane of the `codewords`, whose vectors take turns.
    pub metrics: &'a [f32],
    pub codewords: &'a [Lanes],
    pub scratch: &'a mut Vec<Lanes>,
    pub words: &'a mut [&'b mut Decoding],
}

impl Kernel for Choose<'_, '_> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) {
        let Self { block: Block { spec, places, .. }, list, metrics, codewords, scratch, words } =
            self;
        let (vectors, bits) = (metrics.len() / LANES, spec.message_bits());
        let (of_mother, of_message) = (spec.mother.div_ceil(WORD), bits.div_ceil(WORD));
        scratch.resize(of_mother + vectors * of_message, Lanes::default());
        let (mother, messages) = scratch.split_at_mut(of_mother);
        let mut remainders = [Lanes::default(); 2];
        for (v, message) in messages.chunks_mut(of_message).enumerate() {
            for index in 0..of_mother {
                mother[index] = codewords[index * vectors + v];
            }
            if !spec.is_systematic {
                transform(simd, mother);
            }
            places.extract(simd, mother, message);
            if let Some(crc) = spec.crc {
                remainders[v] = crc.remainder(simd, message, bits).lanes();
            }
        }
        let remainders: &[u32] = bytemuck::cast_slice(&remainders);
        let fails = |lane: usize| remainders[lane] != 0 || metrics[lane] == f32::INFINITY;
        for (index, word) in words.iter_mut().enumerate() {
            let lanes = index * list..(index + 1) * list;
            let best = lanes.min_by_key(|&lane| (fails(lane), metrics[lane].to_bits()));
            let best = best.expect("a list has a path");
            unpack(&messages[best / LANES * of_message..], best % LANES, &mut word.data);
            word.verdict = match spec.crc {
                None => Verdict::Unchecked,
                Some(_) if fails(best) => Verdict::Failed,
                Some(_) => Verdict::Passed,
            };
        }
    }
}
