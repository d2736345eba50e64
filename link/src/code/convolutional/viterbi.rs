//! The Viterbi algorithm, with a traceback over the whole word.
//!
//! The signs of max-log LLRs would give the same word, unless two words tie. On the BSC and the BEC
//! they often do, and the signs would then mix them into a word that is neither.

use bytemuck::cast_slice;

use super::buffer::{Aligned, Buffer};
use super::code::{ConvolutionalCode, MOST_OUTPUTS, Termination};
use super::recursion::{Blocks, Input, extend, normalise, pin, price};
use crate::code::Decoding;
use crate::simd::{Kernel, LANES, Simd};

/// The butterflies whose decisions fill the 32 bits of a lane.
const PACKED: usize = 16;

/// The decoder of one code, with its scratch memory.
pub(super) struct Viterbi {
    code: ConvolutionalCode,
    butterflies: Vec<[u8; 4]>,
    blocks: Blocks,
    input: Input,
    /// The costs of the states before and after a step, and at the start of each block.
    states: Buffer,
    /// For each step of a block and each state: whether its survivor came from the odd state.
    decisions: Buffer,
}

impl Viterbi {
    pub fn new(code: &ConvolutionalCode) -> Self {
        let butterflies = code.trellis.butterflies();
        let blocks = Blocks::new(code, code.outputs() + butterflies.len().div_ceil(PACKED));
        let (input, states, decisions) = Default::default();
        Self { code: code.clone(), butterflies, blocks, input, states, decisions }
    }

    /// The registers of scratch memory.
    pub fn registers(&self) -> usize {
        let per_step = self.code.outputs() + self.butterflies.len().div_ceil(PACKED);
        self.blocks.size * per_step + (self.blocks.count() + 2) * self.code.trellis.states()
    }

    /// Fills in the data of as many words as a register has lanes, or fewer.
    #[inline(always)]
    fn decode<S: Simd>(&mut self, simd: S, words: &mut [&mut Decoding]) {
        let Self { code, butterflies, blocks, input, states, decisions } = self;
        let (size, half, last) = (code.trellis.states(), butterflies.len(), blocks.count() - 1);
        let (packs, outputs) = (half.div_ceil(PACKED), code.outputs());
        let decisions = decisions.registers::<S>(blocks.size * packs);
        let (now, rest) = states.registers::<S>((last + 3) * size).split_at_mut(size);
        let (next, checkpoints) = rest.split_at_mut(size);
        let (mut now, mut next) = (now, next);
        let costs = &mut Aligned([simd.splat_part(0.0); 1 << MOST_OUTPUTS]).0;
        let mut survivors = [0; LANES];

        pin(simd, now);
        // Up through all blocks, and down again. The last one is traced at once.
        for turn in 0..=2 * last {
            let block = turn.min(2 * last - turn);
            let (steps, checkpoint) =
                (blocks.steps(block), &mut checkpoints[block * size..][..size]);
            if turn <= last {
                checkpoint.copy_from_slice(now);
            } else {
                now.copy_from_slice(checkpoint);
            }
            let llrs = input.load::<S>(code, words, steps.clone());
            for index in 0..steps.len() {
                price(simd, &llrs[index * outputs..][..outputs], costs);
                let (low, high) = next.split_at_mut(half);
                let (pairs, high) = (&now.as_chunks().0[..half], &mut high[..half]);
                for pack in 0..packs {
                    let mut bits = simd.splat_part(0.0);
                    for j in pack * PACKED..half.min((pack + 1) * PACKED) {
                        let [a, b, c, d] = extend(simd, pairs[j], butterflies[j], costs);
                        (low[j], high[j]) = (a.min(b).register(), c.min(d).register());
                        let both = (b - a).sign_bit().shift_right(1) | (d - c).sign_bit();
                        bits = bits.shift_right(2) | both;
                    }
                    decisions[index * packs + pack] = bits.register();
                }
                normalise(simd, steps.start + index, next);
                std::mem::swap(&mut now, &mut next);
            }
            if turn == last && code.termination == Termination::Truncated {
                survivors = cheapest(cast_slice(now), S::F32_LANES);
            }
            if turn >= last {
                let decisions = &decisions[..steps.len() * packs];
                trace_back::<S>(code, cast_slice(decisions), steps.start, &mut survivors, words);
            }
        }
    }
}

/// Each lane's first state of the least cost.
fn cheapest(costs: &[f32], width: usize) -> [usize; LANES] {
    let mut best = [0; LANES];
    for (index, &cost) in costs.iter().enumerate() {
        let (state, lane) = (index / width, index % width);
        if cost < costs[best[lane] * width + lane] {
            best[lane] = state;
        }
    }
    best
}

/// Follows each word's survivor from the end of a block to its step `first`.
#[inline(always)]
fn trace_back<S: Simd>(
    code: &ConvolutionalCode,
    decisions: &[u32],
    first: usize,
    survivors: &mut [usize; LANES],
    words: &mut [&mut Decoding],
) {
    let (trellis, half) = (&code.trellis, code.trellis.states() / 2);
    let (per_step, unused) =
        (half.div_ceil(PACKED) * S::F32_LANES, 2 * (PACKED - half.min(PACKED)));
    for index in (0..decisions.len() / per_step).rev() {
        for lane in 0..words.len().min(LANES) {
            let state = survivors[lane];
            let (j, is_high) = (state & (half - 1), state >> (trellis.memory - 1));
            let bits = decisions[index * per_step + j / PACKED * S::F32_LANES + lane];
            let branch = 2 * state + (bits >> (unused + 2 * (j % PACKED) + is_high) & 1) as usize;
            survivors[lane] = branch & (2 * half - 1);
            if let Some(bit) = words[lane].data.get_mut(first + index) {
                *bit = trellis.data_bit(branch);
            }
        }
    }
}

/// Fills in the data of any number of words.
pub(super) struct Decide<'a, 'w>(pub &'a mut Viterbi, pub &'a mut [&'w mut Decoding]);

impl Kernel for Decide<'_, '_> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) {
        for words in self.1.chunks_mut(S::F32_LANES) {
            self.0.decode(simd, words);
        }
    }
}
