//! What a check tells each of its bits, given what the others told it.

use std::f32::consts::{LN_2, LOG2_E};

use crate::simd::{Lanes, Simd, Vector};

/// No channel LLR and no check's message is larger.
pub(super) const LLR_LIMIT: f32 = 64.0;

/// What a check remembers of one edge between hearing and answering it.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Slot {
    pub input: Lanes,
    odds: Lanes,
    before: [Lanes; 2],
}

/// The size of a check's messages. The check hears its edges in order, then answers them in reverse.
pub(super) trait CheckRule: Copy {
    type State<S: Simd>: Copy;

    fn start<S: Simd>(self, simd: S) -> Self::State<S>;
    fn hear<S: Simd>(self, state: &mut Self::State<S>, input: Vector<S>, slot: &mut Slot);
    fn turn<S: Simd>(self, simd: S, state: &mut Self::State<S>);
    fn answer<S: Simd>(self, simd: S, state: &mut Self::State<S>, slot: &Slot) -> Vector<S>;
}

/// The exact rule, on the odds `exp(-|LLR|)` that a sign is wrong.
///
/// The odds of a sum of two bits are `(a + b) / (1 + a b)`. They are kept as fractions, which need
/// no division and, unlike products of tanh, lose no precision at large LLRs. Both parts at most
/// double with each edge, so `WIDE` checks rescale them.
#[derive(Clone, Copy)]
pub(super) struct SumProduct<const WIDE: bool>;

/// The highest degree at which fractions cannot overflow.
pub(super) const NARROW_DEGREE: usize = 120;

#[derive(Clone, Copy)]
pub(super) struct Odds<S: Simd> {
    wrong: Vector<S>,
    right: Vector<S>,
}

impl<const WIDE: bool> SumProduct<WIDE> {
    #[inline(always)]
    fn include<S: Simd>(sum: &mut Odds<S>, odds: Vector<S>) {
        let Odds { wrong, right } = *sum;
        *sum = Odds { wrong: odds.mul_add(right, wrong), right: odds.mul_add(wrong, right) };
        if WIDE {
            *sum = Odds { wrong: sum.wrong / sum.right, right: odds.splat(1.0) };
        }
    }
}

impl<const WIDE: bool> CheckRule for SumProduct<WIDE> {
    type State<S: Simd> = Odds<S>;

    #[inline(always)]
    fn start<S: Simd>(self, simd: S) -> Odds<S> {
        // exp(-LLR_LIMIT): the answer of a check with one bit.
        Odds { wrong: simd.splat(1.603_811e-28), right: simd.splat(1.0) }
    }

    #[inline(always)]
    fn hear<S: Simd>(self, before: &mut Odds<S>, input: Vector<S>, slot: &mut Slot) {
        let odds = exp_of_minus(input.abs().min(input.splat(LLR_LIMIT)));
        slot.odds = odds.lanes();
        slot.before = [before.wrong.lanes(), before.right.lanes()];
        Self::include(before, odds);
    }

    #[inline(always)]
    fn turn<S: Simd>(self, simd: S, state: &mut Odds<S>) {
        *state = Odds { wrong: simd.splat(0.0), right: simd.splat(1.0) };
    }

    #[inline(always)]
    fn answer<S: Simd>(self, simd: S, after: &mut Odds<S>, slot: &Slot) -> Vector<S> {
        let (wrong, right) = (simd.load(&slot.before[0]), simd.load(&slot.before[1]));
        let size = ln_of_ratio(
            wrong.mul_add(after.wrong, right * after.right),
            wrong.mul_add(after.right, right * after.wrong),
        );
        Self::include(after, simd.load(&slot.odds));
        size
    }
}

/// `exp(-x)` for x in `0..=LLR_LIMIT`, with a relative error under 4e-6. Exactly 1 at 0.
#[inline(always)]
fn exp_of_minus<S: Simd>(x: Vector<S>) -> Vector<S> {
    // Adding this leaves the nearest integer in the low bits of the mantissa.
    let rounder = x.splat(12_582_912.0);
    let rounded = x.mul_add(x.splat(-LOG2_E), rounder);
    let fraction = x.mul_add(x.splat(-LOG2_E), rounder - rounded);
    fraction
        .polynomial([1.0, 0.693_124_2, 0.240_240_99, 0.055_906_425, 0.009_582_853])
        .add_bits(rounded.shift_left(23))
}

/// `ln(larger / smaller)` within 1e-5. A ratio that is 1 but for rounding gives exactly 0, so that
/// an erased bit silences its checks.
#[inline(always)]
fn ln_of_ratio<S: Simd>(larger: Vector<S>, smaller: Vector<S>) -> Vector<S> {
    // The ratio is 2^k (1 + s) / (1 - s) with |s| < 0.2, and ln of the last factor is 2 atanh(s).
    let octaves = larger.sub_bits(smaller).add_bits(larger.splat_bits(1 << 22))
        & larger.splat_bits(0xff80_0000);
    let scaled = smaller.add_bits(octaves);
    let s = (larger - scaled) / (larger + scaled);
    let whole = octaves.bits_to_float().mul_add(s.splat(LN_2 / (1 << 23) as f32), s.splat(-3e-7));
    s.mul_add((s * s).polynomial([1.999_790_8, 0.687_318_9]), whole).max(s.splat(0.0))
}

/// The smallest of the other inputs, times `scale`, less `offset`.
#[derive(Clone, Copy)]
pub(super) struct MinSum {
    pub scale: f32,
    pub offset: f32,
}

#[derive(Clone, Copy)]
pub(super) struct Smallest<S: Simd> {
    first: Vector<S>,
    second: Vector<S>,
    /// The answers to all other edges, and to the edge with the smallest input.
    answers: [Vector<S>; 2],
}

impl CheckRule for MinSum {
    type State<S: Simd> = Smallest<S>;

    #[inline(always)]
    fn start<S: Simd>(self, simd: S) -> Smallest<S> {
        let limit = simd.splat(LLR_LIMIT);
        Smallest { first: limit, second: limit, answers: [limit; 2] }
    }

    #[inline(always)]
    fn hear<S: Simd>(self, state: &mut Smallest<S>, input: Vector<S>, _: &mut Slot) {
        state.second = state.second.min(state.first.max(input.abs()));
        state.first = state.first.min(input.abs());
    }

    #[inline(always)]
    fn turn<S: Simd>(self, simd: S, state: &mut Smallest<S>) {
        let (scale, offset) = (simd.splat(self.scale), simd.splat(-self.offset));
        state.answers = [
            state.first.mul_add(scale, offset).max(simd.splat(0.0)),
            state.second.mul_add(scale, offset).max(simd.splat(0.0)),
        ];
    }

    #[inline(always)]
    fn answer<S: Simd>(self, simd: S, state: &mut Smallest<S>, slot: &Slot) -> Vector<S> {
        state.first.if_less(simd.load(&slot.input).abs(), state.answers[0], state.answers[1])
    }
}
