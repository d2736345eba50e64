//! The BCJR algorithm for one constituent code, whose eight states stay in registers.
//!
//! A branch's label is its systematic bit plus twice its parity bit, and it costs the sum of the
//! LLRs of its ones. Butterfly j joins the states 2j and 2j + 1 to j and j + 4. In LTE's code its
//! two straight branches have the label j, and its two crossed ones the complement.
//!
//! The forward costs are kept only at the start of each block, and are worked out again when the
//! backward recursion gets there. So they never leave the first cache.

use super::arithmetic::Arithmetic;
use super::code::MEMORY;
use crate::code::convolutional::Aligned;
use crate::simd::{Part, Simd};

pub(super) const STATES: usize = 1 << MEMORY;
/// The steps between two checkpoints.
pub(super) const BLOCK: usize = 32;
/// The values that [`Half::soft`] has for each step.
pub(super) const SOFT: usize = 3;

type States<S> = [Part<S>; STATES];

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
    fn along<A: Arithmetic>(self, label: usize, cost: Part<S>) -> Part<S> {
        match label {
            0 => cost,
            1 => A::add(cost, self.x),
            2 => A::add(cost, self.z),
            _ => A::add(cost, A::add(self.x, self.z)),
        }
    }

    /// The costs on one side of the butterflies `j` and 3 - `j`, from those on the other. The
    /// second one's straight branches have the label of the first one's crossed branches.
    #[inline(always)]
    fn cross<A: Arithmetic>(self, j: usize, [a, b, c, d]: [Part<S>; 4]) -> [Part<S>; 4] {
        A::either([
            [self.along::<A>(j, a), self.along::<A>(3 - j, b)],
            [self.along::<A>(3 - j, a), self.along::<A>(j, b)],
            [self.along::<A>(3 - j, c), self.along::<A>(j, d)],
            [self.along::<A>(j, c), self.along::<A>(3 - j, d)],
        ])
    }

    #[inline(always)]
    fn forward<A: Arithmetic>(self, alphas: States<S>) -> States<S> {
        let [[s0, s4, s3, s7], [s1, s5, s2, s6]] =
            unrolled!(j in [0, 1] => self.cross::<A>(j, earlier(j, &alphas)));
        [s0, s1, s2, s3, s4, s5, s6, s7]
    }

    /// Also fills in `joined`: the cost of each label, from the states on both sides alone.
    #[inline(always)]
    fn backward<A: Arithmetic>(
        self,
        alphas: &States<S>,
        betas: States<S>,
        joined: &mut [Part<S>; 4],
    ) -> States<S> {
        let [[s0, s1, s6, s7], [s2, s3, s4, s5]] = unrolled!(j in [0, 1] => {
            let ([a, b, c, d], [e, f, g, h]) = (earlier(j, alphas), later(j, &betas));
            let [straight, crossed, other_straight, other_crossed] = A::either([
                [A::add(a, e), A::add(b, f)],
                [A::add(b, e), A::add(a, f)],
                [A::add(c, g), A::add(d, h)],
                [A::add(d, g), A::add(c, h)],
            ]);
            [joined[j], joined[3 - j]] =
                A::either([[straight, other_crossed], [crossed, other_straight]]);
            self.cross::<A>(j, [e, f, g, h])
        });
        [s0, s1, s2, s3, s4, s5, s6, s7]
    }
}

/// The states that the butterflies `j` and 3 - `j` leave.
#[inline(always)]
fn earlier<S: Simd>(j: usize, states: &States<S>) -> [Part<S>; 4] {
    [states[2 * j], states[2 * j + 1], states[6 - 2 * j], states[7 - 2 * j]]
}

/// The states that they lead to.
#[inline(always)]
fn later<S: Simd>(j: usize, states: &States<S>) -> [Part<S>; 4] {
    [states[j], states[j + 4], states[3 - j], states[7 - j]]
}

/// A bit's extrinsic LLR. `zero` and `one` are its labels with the other bit 0, and then 1.
#[inline(always)]
fn extrinsic<S: Simd, A: Arithmetic>(
    zero: [Part<S>; 2],
    one: [Part<S>; 2],
    other: Part<S>,
) -> Part<S> {
    let [zero, one] =
        A::either([[zero[0], A::add(zero[1], other)], [one[0], A::add(one[1], other)]]);
    A::sub(one, zero)
}

/// State 0 is always possible, so its cost can be taken from all.
#[inline(always)]
fn normalised<S: Simd, A: Arithmetic>(states: States<S>) -> States<S> {
    unrolled!(state in [0, 1, 2, 3, 4, 5, 6, 7] => A::sub(states[state], states[0]))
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
    /// Of the soft output, and in each lane of what the other decoder gets.
    pub scales: (f32, Part<S>),
    pub checkpoints: &'a mut [[S::f32s; STATES]],
    /// If it is not empty: for each step, the posterior and the scaled extrinsic LLR of its
    /// systematic bit, and the extrinsic LLR of its parity bit.
    pub soft: &'a mut [[S::f32s; SOFT]],
    /// If it is not empty: for each data bit, the top bits of the bytes of its posterior LLRs.
    pub signs: &'a mut [u64],
}

/// Asks early for the systematic bit of a step, which the interleaver may have put anywhere.
#[inline(always)]
fn prefetch<S: Simd>(simd: S, systematic: &[[S::f32s; 2]], bit: u16) {
    simd.prefetch(systematic.as_ptr().wrapping_add(bit.into()).cast());
}

impl<S: Simd> Half<'_, S> {
    /// With `signs`, returns the least margin by which a posterior LLR confirms its input's sign.
    #[inline(always)]
    pub fn run<A: Arithmetic>(self, simd: S) -> Part<S> {
        let Self {
            systematic,
            order,
            parity,
            scales: (scale, of_priors),
            checkpoints,
            soft,
            signs,
        } = self;
        let (zero, scale) = (simd.splat_part(0.0), simd.splat_part(scale));
        let mut pinned = [A::impossible(simd); STATES];
        pinned[0] = zero;
        let (steps, blocks) = (order.len(), order.len().div_ceil(BLOCK));

        let mut alphas = pinned;
        for block in 0..blocks {
            alphas = normalised::<S, A>(alphas);
            checkpoints[block] = unrolled!(k in [0, 1, 2, 3, 4, 5, 6, 7] => alphas[k].register());
            if block + 1 == blocks {
                break;
            }
            let first = block * BLOCK;
            let (bits, parity) = (&order[first..][..BLOCK], &parity[first..][..BLOCK]);
            let next = &order[(first + BLOCK).min(steps - BLOCK)..][..BLOCK];
            for index in 0..BLOCK {
                prefetch(simd, systematic, next[index]);
                let [channel, prior] = systematic[usize::from(bits[index])];
                let x = A::add(simd.part(channel), simd.part(prior));
                alphas = Step { x, z: simd.part(parity[index]) }.forward::<A>(alphas);
            }
        }

        let (mut betas, mut margin) = (pinned, simd.splat_part(f32::MAX));
        let kept = &mut Aligned([(pinned, zero); BLOCK]).0;
        let joined = &mut Aligned([[zero; 4]; BLOCK]).0;
        for block in (0..blocks).rev() {
            let (first, count) = (block * BLOCK, BLOCK.min(steps - block * BLOCK));
            let (bits, parity) = (&order[first..][..count], &parity[first..][..count]);
            alphas = unrolled!(k in [0, 1, 2, 3, 4, 5, 6, 7] => simd.part(checkpoints[block][k]));
            for index in 0..count {
                let [channel, prior] = systematic[usize::from(bits[index])];
                let x = A::add(simd.part(channel), simd.part(prior));
                kept[index] = (alphas, x);
                alphas = Step { x, z: simd.part(parity[index]) }.forward::<A>(alphas);
            }
            betas = normalised::<S, A>(betas);
            for index in (0..count).rev() {
                let step = Step { x: kept[index].1, z: simd.part(parity[index]) };
                betas = step.backward::<A>(&kept[index].0, betas, &mut joined[index]);
            }
            let next = &order[first.saturating_sub(BLOCK)..][..count];
            for index in 0..count {
                prefetch(simd, systematic, next[index]);
                let (x, z) = (kept[index].1, simd.part(parity[index]));
                let (bit, [none, x_only, z_only, both]) = (usize::from(bits[index]), joined[index]);
                let of_x = extrinsic::<S, A>([none, z_only], [x_only, both], z);
                let (handed_on, posterior) = (A::scale(of_x, of_priors), A::add(x, of_x));
                systematic[bit][1] = handed_on.register();
                if let Some(soft) = soft.get_mut(first + index) {
                    let of_z = extrinsic::<S, A>([none, x_only], [z_only, both], x);
                    *soft =
                        [posterior.register(), A::scale(of_x, scale).register(), of_z.register()];
                }
                if let Some(signs) = signs.get_mut(bit) {
                    *signs = simd.byte_signs(posterior.register());
                    margin = margin.min(A::to_llr(posterior) ^ x.sign_bit());
                }
            }
        }
        margin
    }
}
