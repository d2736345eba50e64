//! The shift register. A byte holds a bit of up to eight words, which are encoded together.

use crate::simd::InstructionSet;
use crate::slices::{SLICED, pack, unpack};

/// All bits that entered a shift register, after the zeros that it began with.
pub(crate) struct ShiftRegister {
    memory: usize,
    entered: Vec<u8>,
}

impl ShiftRegister {
    /// Takes `data`, and then `tail` steps at which a zero enters. Bit `memory` of `feedback`
    /// stands for the bit that enters, and bit 0 for the oldest.
    pub fn run(memory: usize, feedback: u32, data: &[u8], tail: usize) -> Self {
        let mut entered = vec![0; memory + data.len() + tail];
        let new = &mut entered[memory..][..data.len()];
        if feedback == 1 << memory {
            new.copy_from_slice(data);
            return Self { memory, entered };
        }
        // Byte k holds what the bits so far feed back k + 1 steps from now.
        let taps = (0..memory).filter(|delay| feedback >> (memory - 1 - delay) & 1 == 1);
        let (taps, mut pending) = (taps.map(|delay| 1u64 << (8 * delay)).sum::<u64>(), 0);
        for (new, &bit) in new.iter_mut().zip(data) {
            *new = bit ^ pending as u8;
            pending = (pending >> 8) ^ (u64::from(*new) * taps);
        }
        Self { memory, entered }
    }

    /// The output of `polynomial` at each step.
    pub fn output(&self, polynomial: u32) -> Vec<u8> {
        let mut output = vec![0; self.entered.len() - self.memory];
        for tap in (0..=self.memory).filter(|tap| polynomial >> tap & 1 == 1) {
            output.iter_mut().zip(&self.entered[tap..]).for_each(|(sum, bit)| *sum ^= bit);
        }
        output
    }
}

/// Encodes words that lie end to end, with an `encode` that works on all bits of a byte alike.
pub(crate) fn encode_sliced(
    set: InstructionSet,
    (data, dimension): (&[u8], usize),
    (codewords, length): (&mut [u8], usize),
    encode: impl Fn(&[u8], &mut [u8]),
) {
    let (mut input, mut output) = (vec![0; dimension], vec![0; length]);
    for (data, words) in data.chunks(SLICED * dimension).zip(codewords.chunks_mut(SLICED * length))
    {
        pack(set, data.chunks(dimension), &mut input);
        encode(&input, &mut output);
        unpack(set, &output, words);
    }
}
