//! The BCJR algorithm for one constituent code, whose eight states stay in registers.
//!
//! A branch costs the sum of the LLRs of its ones. It is numbered by the whole shift register, so
//! it leaves the state `branch % 8` for `branch / 2`. The forward costs are kept only at the start
//! of each block, and are worked out again when the backward recursion gets there. That is faster
//! than fetching them from beyond the first cache.

use super::code::{FEEDBACK, MEMORY, PARITY};
use crate::code::convolutional::{IMPOSSIBLE, either};
use crate::simd::{Part, Simd};

pub(super) const STATES: usize = 1 << MEMORY;
/// The steps between two checkpoints.
pub(super) const BLOCK: usize = 32;

type States<S> = [Part<S>; STATES];

/// A branch's systematic bit, plus twice its parity bit.
const LABELS: [usize; 2 * STATES] = {
    let (mut labels, mut branch) = ([0; 2 * STATES], 0);
    while branch < 2 * STATES {
        let (x, z) = (branch as u32 & FEEDBACK, branch as u32 & PARITY);
        labels[branch] = (x.count_ones() % 2 + z.count_ones() % 2 * 2) as usize;
        branch += 1;
    }
    labels
};

/// The four branches of each label.
const BRANCHES: [[usize; 4]; 4] = {
    let (mut branches, mut counts, mut branch) = ([[0; 4]; 4], [0; 4], 0);
    while branch < 2 * STATES {
        branches[LABELS[branch]][counts[LABELS[branch]]] = branch;
        counts[LABELS[branch]] += 1;
        branch += 1;
    }
    branches
};

/// An array of `$body` for each of the indices. Those are constants, so no table is read.
macro_rules! unrolled {
    ($name:ident in [$($index:literal),+] => $body:expr) => {
        [$({
            let $name: usize = $index;
            $body
        }),+]
    };
}

/// The LLRs of one step: all that is known of its systematic bit, and its parity bit.
#[derive(Clone, Copy)]
struct Step<S: Simd> {
    x: Part<S>,
    z: Part<S>,
}

impl<S: Simd> Step<S> {
    #[inline(always)]
    fn along(self, branch: usize, cost: Part<S>) -> Part<S> {
        match LABELS[branch] {
            0 => cost,
            1 => cost + self.x,
            2 => cost + self.z,
            _ => cost + (self.x + self.z),
        }
    }

    #[inline(always)]
    fn forward<const EXACT: bool>(self, alphas: States<S>) -> States<S> {
        unrolled!(to in [0, 1, 2, 3, 4, 5, 6, 7] => either::<S, EXACT>(
            self.along(2 * to, alphas[2 * to % STATES]),
            self.along(2 * to + 1, alphas[(2 * to + 1) % STATES]),
        ))
    }

    #[inline(always)]
    fn backward<const EXACT: bool>(self, betas: States<S>) -> States<S> {
        unrolled!(from in [0, 1, 2, 3, 4, 5, 6, 7] => either::<S, EXACT>(
            self.along(from, betas[from / 2]),
            self.along(from + STATES, betas[(from + STATES) / 2]),
        ))
    }
}

/// The cost of each label, from the states on both sides of its step alone.
#[inline(always)]
fn join<S: Simd, const EXACT: bool>(alphas: &States<S>, betas: States<S>) -> [Part<S>; 4] {
    unrolled!(label in [0, 1, 2, 3] => {
        let [a, b, c, d] = unrolled!(index in [0, 1, 2, 3] => {
            alphas[BRANCHES[label][index] % STATES] + betas[BRANCHES[label][index] / 2]
        });
        either::<S, EXACT>(either::<S, EXACT>(a, b), either::<S, EXACT>(c, d))
    })
}

/// A bit's extrinsic LLR. `zero` and `one` are its labels with the other bit 0, and then 1.
#[inline(always)]
fn extrinsic<S: Simd, const EXACT: bool>(
    zero: [Part<S>; 2],
    one: [Part<S>; 2],
    other: Part<S>,
) -> Part<S> {
    either::<S, EXACT>(one[0], one[1] + other) - either::<S, EXACT>(zero[0], zero[1] + other)
}

/// State 0 is always possible, so its cost can be taken from all.
#[inline(always)]
fn normalised<S: Simd>(states: States<S>) -> States<S> {
    unrolled!(state in [0, 1, 2, 3, 4, 5, 6, 7] => states[state] - states[0])
}

/// One half of an iteration, with a word in each lane.
pub(super) struct Half<'a, S: Simd> {
    /// For each systematic bit, its channel LLR and its prior. The prior becomes this decoder's
    /// scaled extrinsic LLR.
    pub systematic: &'a mut [[S::f32s; 2]],
    /// The systematic bit of each step.
    pub order: &'a [u16],
    /// The channel LLR of each step's parity bit.
    pub parity: &'a [S::f32s],
    pub scale: f32,
    pub checkpoints: &'a mut [[S::f32s; STATES]],
    /// If it is not empty: for each step, the extrinsic LLRs of its two bits, unscaled.
    pub soft: &'a mut [[S::f32s; 2]],
    /// If it is not empty: for each data bit, the top bits of the bytes of its posterior LLRs.
    pub signs: &'a mut [u64],
}

impl<S: Simd> Half<'_, S> {
    /// With `signs`, returns the least margin by which a posterior LLR confirms its input's sign.
    #[inline(always)]
    pub fn run<const EXACT: bool>(self, simd: S) -> Part<S> {
        let Self { systematic, order, parity, scale, checkpoints, soft, signs } = self;
        let (zero, scale) = (simd.splat_part(0.0), simd.splat_part(scale));
        let mut pinned = [simd.splat_part(IMPOSSIBLE); STATES];
        pinned[0] = zero;
        let (blocks, parity) = (order.len().div_ceil(BLOCK), &parity[..order.len()]);

        let mut alphas = pinned;
        for block in 0..blocks {
            alphas = normalised(alphas);
            checkpoints[block] = unrolled!(k in [0, 1, 2, 3, 4, 5, 6, 7] => alphas[k].register());
            if block + 1 < blocks {
                let (order, parity) = (&order[block * BLOCK..][..BLOCK], &parity[block * BLOCK..]);
                let parity = &parity[..BLOCK];
                for index in 0..BLOCK {
                    let [channel, prior] = systematic[usize::from(order[index])];
                    let x = simd.part(channel) + simd.part(prior);
                    alphas = Step { x, z: simd.part(parity[index]) }.forward::<EXACT>(alphas);
                }
            }
        }

        let (mut betas, mut margin) = (pinned, simd.splat_part(IMPOSSIBLE));
        let mut kept = [(pinned, zero); BLOCK];
        for block in (0..blocks).rev() {
            let (first, count) = (block * BLOCK, BLOCK.min(order.len() - block * BLOCK));
            let (order, parity) = (&order[first..][..count], &parity[first..][..count]);
            alphas = unrolled!(k in [0, 1, 2, 3, 4, 5, 6, 7] => simd.part(checkpoints[block][k]));
            for index in 0..count {
                let [channel, prior] = systematic[usize::from(order[index])];
                let x = simd.part(channel) + simd.part(prior);
                kept[index] = (alphas, x);
                alphas = Step { x, z: simd.part(parity[index]) }.forward::<EXACT>(alphas);
            }
            betas = normalised(betas);
            for index in (0..count).rev() {
                let (bit, step) = (usize::from(order[index]), &kept[index]);
                let (x, z) = (step.1, simd.part(parity[index]));
                let [none, x_only, z_only, both] = join::<S, EXACT>(&step.0, betas);
                let of_x = extrinsic::<S, EXACT>([none, z_only], [x_only, both], z);
                systematic[bit][1] = (of_x * scale).register();
                if let Some(soft) = soft.get_mut(first + index) {
                    let of_z = extrinsic::<S, EXACT>([none, x_only], [z_only, both], x);
                    *soft = [of_x.register(), of_z.register()];
                }
                if let Some(signs) = signs.get_mut(bit) {
                    let posterior = x + of_x;
                    *signs = simd.byte_signs(posterior.register());
                    margin = margin.min(posterior ^ x.sign_bit());
                }
                betas = Step { x, z }.backward::<EXACT>(betas);
            }
        }
        margin
    }
}
