//! What the Viterbi and the BCJR algorithm share: the LLRs of a block of steps, and the costs of
//! branches and states.
//!
//! A bit that agrees with its LLR costs nothing, and the best state's cost is kept near 0. So the
//! likely paths keep their precision beside LLRs of any size.

use std::ops::Range;

use bytemuck::cast_slice_mut;

use super::buffer::{Buffer, clipped};
use super::code::{ConvolutionalCode, MOST_OUTPUTS};
use super::rule::IMPOSSIBLE;
use crate::code::Decoding;
use crate::simd::{Part, Simd};

/// Keeps sums of LLRs far below [`IMPOSSIBLE`].
pub(super) const LLR_LIMIT: f32 = 1e6;
/// A block takes about this many registers, unless the checkpoints would then take more.
const BLOCK_REGISTERS: usize = 1 << 14;
/// The steps between two normalisations.
const NORMALISED_EVERY: usize = 16;

/// The cost of each label at one step.
pub(super) type Costs<S> = [Part<S>; 1 << MOST_OUTPUTS];

/// A word's steps, cut into blocks. Only one block is in memory. The others are worked out again
/// from the costs of the states at their starts, so the cut changes no result.
#[derive(Clone, Copy)]
pub(super) struct Blocks {
    steps: usize,
    pub size: usize,
}

impl Blocks {
    /// A step takes `per_step` registers.
    pub fn new(code: &ConvolutionalCode, per_step: usize) -> Self {
        let (steps, states) = (code.steps(), code.trellis.states());
        let size = (BLOCK_REGISTERS / per_step).max((steps * states / per_step).isqrt());
        Self { steps, size: size.min(steps) }
    }

    pub fn count(self) -> usize {
        self.steps.div_ceil(self.size)
    }

    pub fn steps(self, block: usize) -> Range<usize> {
        block * self.size..self.steps.min((block + 1) * self.size)
    }
}

/// The LLRs of a block, with one word in each lane.
#[derive(Default)]
pub(super) struct Input {
    llrs: Buffer,
    /// The block's bits within a word.
    pub sent: Range<usize>,
    /// For each of them, its register.
    pub places: Vec<u32>,
}

impl Input {
    /// A register for each output of each step. A punctured bit's LLR is 0.
    #[inline(always)]
    pub fn load<S: Simd>(
        &mut self,
        code: &ConvolutionalCode,
        words: &[&mut Decoding],
        steps: Range<usize>,
    ) -> &[S::f32s] {
        self.locate(code, steps.clone());
        let llrs = self.llrs.registers::<S>(steps.len() * code.outputs());
        let values = cast_slice_mut::<_, f32>(llrs);
        values.fill(0.0);
        for (lane, word) in words.iter().enumerate() {
            for (&place, &llr) in self.places.iter().zip(&word.llrs[self.sent.clone()]) {
                values[place as usize * S::F32_LANES + lane] = llr;
            }
        }
        for value in values {
            *value = clipped(*value, LLR_LIMIT);
        }
        llrs
    }

    fn locate(&mut self, code: &ConvolutionalCode, steps: Range<usize>) {
        let (puncturing, first, outputs) = (&code.puncturing, steps.start, code.outputs());
        self.sent = puncturing.sent_before(first)..puncturing.sent_before(steps.end);
        self.places.resize(self.sent.len(), 0);
        let mut places = self.places.iter_mut();
        puncturing.for_each_sent(steps, |step, output| {
            *places.next().expect("a place for each") = ((step - first) * outputs + output) as u32;
        });
    }
}

/// Only state 0 is possible.
#[inline(always)]
pub(super) fn pin<S: Simd>(simd: S, states: &mut [S::f32s]) {
    states.fill(simd.splat_f32s(IMPOSSIBLE));
    states[0] = simd.splat_f32s(0.0);
}

/// Fills `costs` from the LLRs of a step's outputs.
#[inline(always)]
pub(super) fn price<S: Simd>(simd: S, llrs: &[S::f32s], costs: &mut Costs<S>) {
    let zero = simd.splat_part(0.0);
    costs[0] = zero;
    for output in 0..llrs.len().min(MOST_OUTPUTS) {
        let llr = simd.part(llrs[output]);
        let of_one = llr.max(zero);
        let (of_zero, bit) = (of_one - llr, 1 << output);
        for label in 0..bit {
            (costs[label], costs[label + bit]) = (costs[label] + of_zero, costs[label] + of_one);
        }
    }
}

/// The costs of the four paths through a butterfly, in the order of its labels.
#[inline(always)]
pub(super) fn extend<S: Simd>(
    simd: S,
    [even, odd]: [S::f32s; 2],
    labels: [u8; 4],
    costs: &Costs<S>,
) -> [Part<S>; 4] {
    let (even, odd) = (simd.part(even), simd.part(odd));
    [
        even + costs[labels[0] as usize],
        odd + costs[labels[1] as usize],
        even + costs[labels[2] as usize],
        odd + costs[labels[3] as usize],
    ]
}

/// At some steps, takes the least cost from all.
#[inline(always)]
pub(super) fn normalise<S: Simd>(simd: S, step: usize, states: &mut [S::f32s]) {
    if !step.is_multiple_of(NORMALISED_EVERY) {
        return;
    }
    let mut least = simd.part(states[0]);
    for &state in &*states {
        least = least.min(simd.part(state));
    }
    for state in states {
        *state = (simd.part(*state) - least).register();
    }
}
