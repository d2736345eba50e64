//! The BCJR algorithm in the log domain (Bahl, Cocke, Jelinek and Raviv, 1974).
//!
//! A bit's LLR comes from the branches on which it is 1 against those on which it is 0. Branches
//! with the same bits are first joined into a class, which leaves few terms for each bit.

use bytemuck::cast_slice;

use super::buffer::{Aligned, Buffer, clipped};
use super::code::{ConvolutionalCode, MOST_OUTPUTS, Termination};
use super::recursion::{Blocks, Costs, Input, LLR_LIMIT, extend, normalise, pin, price};
use super::rule::{MapRule, merge};
use super::trellis::Trellis;
use crate::code::Decoding;
use crate::llr::decide;
use crate::simd::{Kernel, Part, Simd};

/// The decoder of one code, with its scratch memory.
pub(super) struct Bcjr {
    code: ConvolutionalCode,
    scale: f32,
    butterflies: Vec<[u8; 4]>,
    classes: Classes,
    blocks: Blocks,
    input: Input,
    /// The forward costs at the start of each block, and before each step of one block.
    forward: Buffer,
    /// The backward costs on both sides of a step, then the terms of the classes and of one bit.
    backward: Buffer,
    /// The extrinsic LLRs of a block's outputs, and then the LLRs of its data bits.
    output: Buffer,
}

/// The branches, grouped by their bits. The code is linear, so all classes have the same size.
struct Classes {
    outputs: usize,
    /// The first branch of each class, then the second of each, and so on.
    branches: Vec<u16>,
    labels: Vec<u8>,
    /// For each output, and then for the data bit if it is wanted: all classes, in an order in
    /// which that bit is 0, 1, 0, 1...
    alternating: Vec<Vec<u16>>,
}

impl Classes {
    fn new(trellis: &Trellis, with_data: bool) -> Self {
        let bits = |branch: u16| {
            let data_bit = if with_data { trellis.data_bit(branch.into()) } else { 0 };
            usize::from(trellis.label(branch.into())) | usize::from(data_bit) << trellis.outputs()
        };
        let mut sorted: Vec<_> = (0..2 * trellis.states() as u16).collect();
        sorted.sort_by_cached_key(|&branch| bits(branch));
        let classes: Vec<_> = sorted.chunk_by(|&a, &b| bits(a) == bits(b)).collect();
        let alternating = |bit: usize| {
            let is_zero = |&class: &u16| bits(classes[usize::from(class)][0]) >> bit & 1 == 0;
            let (zeros, ones): (Vec<_>, Vec<_>) = (0..classes.len() as u16).partition(is_zero);
            zeros.into_iter().zip(ones).flat_map(<[u16; 2]>::from).collect()
        };
        let members = |index| classes.iter().map(move |class| class[index]);
        Self {
            outputs: trellis.outputs(),
            branches: (0..classes[0].len()).flat_map(members).collect(),
            labels: members(0).map(|branch| trellis.label(branch.into())).collect(),
            alternating: (0..trellis.outputs() + usize::from(with_data)).map(alternating).collect(),
        }
    }
}

impl Bcjr {
    pub fn new(code: &ConvolutionalCode, rule: MapRule, scale: f32) -> Self {
        let trellis = &code.trellis;
        let (input, forward, backward, output) = Default::default();
        Self {
            code: code.clone(),
            scale,
            butterflies: trellis.butterflies(),
            classes: Classes::new(trellis, rule == MapRule::LogMap),
            blocks: Blocks::new(code, trellis.states() + 2 * trellis.outputs() + 1),
            input,
            forward,
            backward,
            output,
        }
    }

    /// The registers of scratch memory.
    pub fn registers(&self) -> usize {
        let (blocks, states) = (self.blocks, self.code.trellis.states());
        blocks.size * (states + 2 * self.code.outputs() + 1) + (blocks.count() + 7) * states
    }

    /// Decodes as many words as a register has lanes, or fewer.
    #[inline(always)]
    fn decode<S: Simd, const EXACT: bool>(&mut self, simd: S, words: &mut [&mut Decoding]) {
        let (size, outputs) = (self.code.trellis.states(), self.code.outputs());
        let (blocks, last) = (self.blocks, self.blocks.count() - 1);
        let is_soft = words.iter().any(|word| word.wants_extrinsic || word.wants_posterior);
        let wanted = if is_soft { 0 } else { outputs }..outputs + usize::from(EXACT);
        let costs = &mut Aligned([simd.splat_part(0.0); 1 << MOST_OUTPUTS]).0;

        // Up through all blocks, and down again. The last one is finished at once.
        for turn in 0..=2 * last {
            let block = turn.min(2 * last - turn);
            let steps = blocks.steps(block);
            let llrs = self.input.load::<S>(&self.code, words, steps.clone());
            let all = self.forward.registers::<S>((last + blocks.size + 2) * size);
            let (checkpoints, alphas) = all.split_at_mut((last + 1) * size);
            let (betas, terms) = self.backward.registers::<S>(6 * size).split_at_mut(2 * size);
            let (joined, terms) = terms.split_at_mut(2 * size);
            if turn == 0 {
                pin(simd, &mut checkpoints[..size]);
            }
            alphas[..size].copy_from_slice(&checkpoints[block * size..][..size]);
            for index in 0..steps.len() {
                let (from, to) = alphas[index * size..][..2 * size].split_at_mut(size);
                price(simd, &llrs[index * outputs..][..outputs], costs);
                forward::<S, EXACT>(simd, &self.butterflies, costs, from, [to, terms]);
                normalise(simd, steps.start + index, to);
            }
            if turn < last {
                let end = &alphas[steps.len() * size..][..size];
                checkpoints[(block + 1) * size..][..size].copy_from_slice(end);
                continue;
            }

            let output = self.output.registers::<S>(blocks.size * (outputs + 1));
            let (extrinsic, data) = output.split_at_mut(blocks.size * outputs);
            if turn == last {
                let end = &mut betas[steps.end % 2 * size..][..size];
                match self.code.termination {
                    Termination::Terminated => pin(simd, end),
                    Termination::Truncated => end.fill(simd.splat_f32s(0.0)),
                }
            }
            for index in (0..steps.len()).rev() {
                let (step, (even, odd)) = (steps.start + index, betas.split_at_mut(size));
                let (before, after) = if step % 2 == 0 { (even, odd) } else { (odd, even) };
                price(simd, &llrs[index * outputs..][..outputs], costs);
                self.classes.join::<S, EXACT>(simd, &alphas[index * size..][..size], after, joined);
                for bit in wanted.clone() {
                    let llr = self.classes.llr::<S, EXACT>(simd, bit, joined, costs, terms);
                    if bit < outputs {
                        extrinsic[index * outputs + bit] = llr.register();
                    } else {
                        data[index] = llr.register();
                    }
                }
                backward::<S, EXACT>(simd, &self.butterflies, costs, after, [before, terms]);
                normalise(simd, step, before);
            }
            if EXACT {
                decide_data(cast_slice(&data[..steps.len()]), S::F32_LANES, steps.start, words);
            }
            self.write_soft_output(S::F32_LANES, words);
        }
    }

    /// Gives the words a block's LLRs.
    fn write_soft_output(&self, width: usize, words: &mut [&mut Decoding]) {
        let (Input { sent, places, .. }, values) = (&self.input, self.output.values());
        for (lane, word) in words.iter_mut().enumerate() {
            let extrinsic = places.iter().map(|&place| values[place as usize * width + lane]);
            if word.wants_extrinsic {
                let llrs = word.extrinsic[sent.clone()].iter_mut();
                llrs.zip(extrinsic.clone()).for_each(|(llr, it)| *llr = self.scale * it);
            }
            if word.wants_posterior {
                let llrs = word.posterior[sent.clone()].iter_mut().zip(&word.llrs[sent.clone()]);
                llrs.zip(extrinsic)
                    .for_each(|((llr, &own), it)| *llr = clipped(own, LLR_LIMIT) + it);
            }
        }
    }
}

fn decide_data(llrs: &[f32], width: usize, first: usize, words: &mut [&mut Decoding]) {
    for (lane, word) in words.iter_mut().enumerate() {
        let bits = word.data.iter_mut().skip(first);
        bits.zip(llrs.chunks_exact(width)).for_each(|(bit, llrs)| *bit = decide(llrs[lane]));
    }
}

impl Classes {
    /// Puts the cost of each class at the start of `joined`, without that of its label.
    #[inline(always)]
    fn join<S: Simd, const EXACT: bool>(
        &self,
        simd: S,
        alphas: &[S::f32s],
        betas: &[S::f32s],
        joined: &mut [S::f32s],
    ) {
        let joined = &mut joined[..self.branches.len()];
        for index in 0..joined.len() {
            let branch = usize::from(self.branches[index]);
            let (alpha, beta) = (alphas[branch & (alphas.len() - 1)], betas[branch / 2]);
            joined[index] = (simd.part(alpha) + simd.part(beta)).register();
        }
        fold::<S, EXACT>(simd, joined, self.labels.len());
    }

    /// The extrinsic LLR of an output, or the LLR of the data bit.
    #[inline(always)]
    fn llr<S: Simd, const EXACT: bool>(
        &self,
        simd: S,
        bit: usize,
        joined: &[S::f32s],
        costs: &Costs<S>,
        terms: &mut [S::f32s],
    ) -> Part<S> {
        let order = &self.alternating[bit];
        // One value of an output costs nothing, so the lesser of both leaves its own LLR out.
        let own = if bit < self.outputs { 1 << bit } else { 0 };
        let terms = &mut terms[..order.len()];
        for index in 0..order.len() {
            let class = usize::from(order[index]);
            let label = self.labels[class];
            let others = costs[usize::from(label)].min(costs[usize::from(label ^ own)]);
            terms[index] = (simd.part(joined[class]) + others).register();
        }
        fold::<S, EXACT>(simd, terms, 2);
        simd.part(terms[1]) - simd.part(terms[0])
    }
}

/// Joins the terms whose indices are equal modulo `count`. Both lengths are powers of two.
#[inline(always)]
fn fold<S: Simd, const EXACT: bool>(simd: S, mut terms: &mut [S::f32s], count: usize) {
    while terms.len() > count {
        let (low, high) = terms.split_at_mut(terms.len() / 2);
        merge::<S, EXACT>(simd, low, high);
        terms = low;
    }
}

/// One step of the forward recursion. With `EXACT`, each state's second path waits in `spare`.
#[inline(always)]
fn forward<S: Simd, const EXACT: bool>(
    simd: S,
    butterflies: &[[u8; 4]],
    costs: &Costs<S>,
    from: &[S::f32s],
    [to, spare]: [&mut [S::f32s]; 2],
) {
    let half = butterflies.len();
    let (pairs, to, spare) =
        (&from.as_chunks().0[..half], &mut to[..2 * half], &mut spare[..2 * half]);
    for j in 0..half {
        let [a, b, c, d] = extend(simd, pairs[j], butterflies[j], costs);
        if EXACT {
            (to[j], spare[j]) = (a.register(), b.register());
            (to[j + half], spare[j + half]) = (c.register(), d.register());
        } else {
            (to[j], to[j + half]) = (a.min(b).register(), c.min(d).register());
        }
    }
    if EXACT {
        merge::<S, true>(simd, to, spare);
    }
}

/// As [`forward`], for the backward recursion.
#[inline(always)]
fn backward<S: Simd, const EXACT: bool>(
    simd: S,
    butterflies: &[[u8; 4]],
    costs: &Costs<S>,
    from: &[S::f32s],
    [to, spare]: [&mut [S::f32s]; 2],
) {
    let half = butterflies.len();
    let (low, high) = (&from[..half], &from[half..][..half]);
    let (pairs, others) = (&mut to.as_chunks_mut().0[..half], &mut spare.as_chunks_mut().0[..half]);
    for j in 0..half {
        let [w, x, y, z] = butterflies[j];
        let [a, b, c, d] = extend(simd, [low[j], high[j]], [w, y, x, z], costs);
        if EXACT {
            (pairs[j], others[j]) = ([a.register(), c.register()], [b.register(), d.register()]);
        } else {
            pairs[j] = [a.min(b).register(), c.min(d).register()];
        }
    }
    if EXACT {
        merge::<S, true>(simd, to, spare);
    }
}

/// Fills in the soft output that any number of words want, and their data if `EXACT`.
pub(super) struct Marginalise<'a, 'w, const EXACT: bool>(
    pub &'a mut Bcjr,
    pub &'a mut [&'w mut Decoding],
);

impl<const EXACT: bool> Kernel for Marginalise<'_, '_, EXACT> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) {
        for words in self.1.chunks_mut(S::F32_LANES) {
            self.0.decode::<S, EXACT>(simd, words);
        }
    }
}
