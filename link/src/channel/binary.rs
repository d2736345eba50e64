//! The binary symmetric and the binary erasure channel. A sample is ±1, or 0 if it is erased.

use super::process::{Memory, Process, Samples};
use super::transmission::{BLOCK, Transmission};
use crate::llr::signed;
use crate::theory::binary_symmetric_capacity;

/// Flips each bit, or erases it, with one probability.
#[derive(Debug)]
pub(super) struct Binary {
    pub probability: f64,
    pub erases: bool,
}

impl Process for Binary {
    fn transmit(&self, mut frame: Transmission<'_>) {
        // A second word settles a tie, so that small probabilities are not rounded to 2^-32.
        let scaled = self.probability * (1u64 << 32) as f64;
        let (bound, fine_bound) = (scaled as u64, (scaled.fract() * (1u64 << 32) as f64) as u32);
        let factor = if self.erases { 0.0 } else { -1.0 };
        let bits = frame.input.bpsk_bits().expect("this channel is only given BPSK");
        let mut words = [0; BLOCK];
        for (re, bits) in frame.re.chunks_mut(BLOCK).zip(bits.chunks(BLOCK)) {
            frame.noise.fill_words(&mut words[..re.len()]);
            for ((re, &bit), word) in re.iter_mut().zip(bits).zip(words.map(u64::from)) {
                let is_hit = word < bound || (word == bound && frame.fading.word() < fine_bound);
                // Adding 0 takes the sign from an erasure, which must not tell the bit.
                *re = signed(if is_hit { factor } else { 1.0 }, bit) + 0.0;
            }
        }
        frame.im.fill(0.0);
        frame.keep_unit_gains();
    }

    fn memory(&self) -> Memory<'_> {
        let error = self.probability;
        Memory::None(if self.erases { Samples::Erased } else { Samples::Flipped { error } })
    }

    fn known_state_capacity(&self, _n0: f64) -> f64 {
        if self.erases {
            1.0 - self.probability
        } else {
            binary_symmetric_capacity(self.probability)
        }
    }

    fn mean_power(&self) -> f64 {
        1.0
    }
}
