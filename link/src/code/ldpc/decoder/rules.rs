//! What a check tells each of its bits, given what the others told it.

use std::f32::consts::{LN_2, LOG2_E};

use crate::simd::{Lanes, ROUNDER, Simd, Vector, polynomials};

/// The default limit of channel LLRs and messages, and the largest: the odds of much larger LLRs
/// are not normal numbers.
pub(super) const LLR_LIMIT: f32 = 64.0;

/// What a check remembers of one edge between its input and its message.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Slot {
    pub input: Lanes,
    odds: Lanes,
    before: [Lanes; 2],
}

/// The size of a check's messages. It accumulates its inputs in order, then emits its messages in
/// reverse, `N` at a time.
pub(super) trait CheckRule: Copy {
    /// Whether rows of common degrees get code of their own.
    const UNROLLS: bool;
    const WORDS_PER_LANE: usize = 1;
    type State<S: Simd>: Copy;

    fn start<S: Simd>(self, simd: S) -> Self::State<S>;
    /// Where `present` is 0, a check does not have the edge.
    fn accumulate<S: Simd, const N: usize>(
        self,
        simd: S,
        state: &mut Self::State<S>,
        slots: &mut [Slot; N],
        present: Option<Vector<S>>,
    );
    fn finish<S: Simd>(self, simd: S, state: &mut Self::State<S>);
    fn emit<S: Simd, const N: usize>(
        self,
        simd: S,
        state: &mut Self::State<S>,
        slots: &[Slot; N],
    ) -> [Vector<S>; N];

    /// What a bit tells a check, whose `old` message its belief includes.
    #[inline(always)]
    fn input<S: Simd, const FLOODING: bool>(self, belief: Vector<S>, old: Vector<S>) -> Vector<S> {
        belief - old
    }

    /// `size` with the sign bit of `sign`.
    #[inline(always)]
    fn signed<S: Simd>(self, size: Vector<S>, sign: Vector<S>) -> Vector<S> {
        size | sign.sign_bit()
    }

    /// A new belief: from an input and a message, or under flooding from a belief and a change.
    #[inline(always)]
    fn sum<S: Simd, const FLOODING: bool>(self, a: Vector<S>, b: Vector<S>) -> Vector<S> {
        a + b
    }

    #[inline(always)]
    fn change<S: Simd>(self, old: Vector<S>, new: Vector<S>) -> Vector<S> {
        new - old
    }
}

/// The exact rule, on the odds `exp(-|LLR|)` that a sign is wrong.
///
/// The odds of a sum of two bits are `(a + b) / (1 + a b)`. They are kept as fractions, which need
/// no division and, unlike products of tanh, lose no precision at large LLRs. Both parts at most
/// double with each edge, so `WIDE` checks rescale them.
#[derive(Clone, Copy)]
pub(super) struct SumProduct<const WIDE: bool> {
    /// Of the inputs, and so of the messages, which are smaller.
    pub limit: f32,
}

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
    const UNROLLS: bool = !WIDE;
    type State<S: Simd> = Odds<S>;

    #[inline(always)]
    fn start<S: Simd>(self, simd: S) -> Odds<S> {
        // exp(-LLR_LIMIT): the message of a check with one bit.
        Odds { wrong: simd.splat(1.603_811e-28), right: simd.splat(1.0) }
    }

    #[inline(always)]
    fn accumulate<S: Simd, const N: usize>(
        self,
        simd: S,
        before: &mut Odds<S>,
        slots: &mut [Slot; N],
        present: Option<Vector<S>>,
    ) {
        let mut sizes = [simd.splat(self.limit); N];
        for k in 0..N {
            sizes[k] = simd.load(&slots[k].input).abs().min(sizes[k]);
        }
        let mut odds = exps_of_minus(sizes);
        for k in 0..N {
            if let Some(present) = present {
                odds[k] = odds[k] & present;
            }
            slots[k].odds = odds[k].lanes();
            slots[k].before = [before.wrong.lanes(), before.right.lanes()];
            Self::include(before, odds[k]);
        }
    }

    #[inline(always)]
    fn finish<S: Simd>(self, simd: S, state: &mut Odds<S>) {
        *state = Odds { wrong: simd.splat(0.0), right: simd.splat(1.0) };
    }

    #[inline(always)]
    fn emit<S: Simd, const N: usize>(
        self,
        simd: S,
        after: &mut Odds<S>,
        slots: &[Slot; N],
    ) -> [Vector<S>; N] {
        let mut others = [*after; N];
        for k in (0..N).rev() {
            let (wrong, right) = (simd.load(&slots[k].before[0]), simd.load(&slots[k].before[1]));
            others[k] = Odds {
                wrong: wrong.mul_add(after.right, right * after.wrong),
                right: wrong.mul_add(after.wrong, right * after.right),
            };
            Self::include(after, simd.load(&slots[k].odds));
        }
        sizes_of_llrs(simd, others)
    }
}

/// `exp(-x)` for x in `0..=LLR_LIMIT`, with a relative error under 4e-6. Exactly 1 at 0.
#[inline(always)]
fn exps_of_minus<S: Simd, const N: usize>(xs: [Vector<S>; N]) -> [Vector<S>; N] {
    let (rounder, factor) = (xs[0].splat(ROUNDER), xs[0].splat(-LOG2_E));
    let (mut rounded, mut fractions) = (xs, xs);
    for k in 0..N {
        rounded[k] = xs[k].mul_add(factor, rounder);
    }
    for k in 0..N {
        fractions[k] = xs[k].mul_add(factor, rounder - rounded[k]);
    }
    let coefficients = [1.0, 0.693_124_2, 0.240_240_99, 0.055_906_425, 0.009_582_853];
    let mut exps = polynomials(fractions, coefficients);
    for k in 0..N {
        exps[k] = exps[k].add_bits(rounded[k].shift_left(23));
    }
    exps
}

/// `ln(right / wrong)` within 1e-5. A ratio that is 1 but for rounding gives exactly 0, so that an
/// erased bit silences its checks.
#[inline(always)]
fn sizes_of_llrs<S: Simd, const N: usize>(simd: S, odds: [Odds<S>; N]) -> [Vector<S>; N] {
    // The ratio is 2^n (1 + s) / (1 - s) with |s| < 0.2, and ln of the last factor is 2 atanh(s).
    let [mut s, mut squares, mut sizes] = [[simd.splat(0.0); N]; 3];
    for k in (0..N).rev() {
        let Odds { wrong, right } = odds[k];
        let octaves =
            right.sub_bits(wrong).add_bits(simd.splat_bits(1 << 22)) & simd.splat_bits(0xff80_0000);
        let scaled = wrong.add_bits(octaves);
        s[k] = (right - scaled) / (right + scaled);
        sizes[k] = (octaves.bits_to_float())
            .mul_add(simd.splat(LN_2 / (1 << 23) as f32), simd.splat(-3e-7));
    }
    for k in (0..N).rev() {
        squares[k] = s[k] * s[k];
    }
    let slopes = polynomials(squares, [1.999_790_8, 0.687_318_9]);
    for k in 0..N {
        sizes[k] = s[k].mul_add(slopes[k], sizes[k]).max(simd.splat(0.0));
    }
    sizes
}

/// The smallest of the other inputs, times `scale`, less `offset`.
#[derive(Clone, Copy)]
pub(super) struct MinSum {
    pub scale: f32,
    pub offset: f32,
    pub limit: f32,
}

#[derive(Clone, Copy)]
pub(super) struct Smallest<S: Simd> {
    pub first: Vector<S>,
    pub second: Vector<S>,
    /// The messages to all other edges, and to the edge with the smallest input.
    pub messages: [Vector<S>; 2],
}

impl<S: Simd> Smallest<S> {
    #[inline(always)]
    pub fn up_to(limit: Vector<S>) -> Self {
        Self { first: limit, second: limit, messages: [limit; 2] }
    }
}

impl CheckRule for MinSum {
    const UNROLLS: bool = true;
    type State<S: Simd> = Smallest<S>;

    #[inline(always)]
    fn start<S: Simd>(self, simd: S) -> Smallest<S> {
        Smallest::up_to(simd.splat(self.limit))
    }

    #[inline(always)]
    fn accumulate<S: Simd, const N: usize>(
        self,
        simd: S,
        state: &mut Smallest<S>,
        slots: &mut [Slot; N],
        present: Option<Vector<S>>,
    ) {
        for slot in slots {
            let mut size = simd.load(&slot.input).abs();
            if let Some(present) = present {
                size = present.choose(size, simd.splat(self.limit));
            }
            state.second = state.second.min(state.first.max(size));
            state.first = state.first.min(size);
        }
    }

    #[inline(always)]
    fn finish<S: Simd>(self, simd: S, state: &mut Smallest<S>) {
        let (scale, offset) = (simd.splat(self.scale), simd.splat(-self.offset));
        state.messages = [
            state.first.mul_add(scale, offset).max(simd.splat(0.0)),
            state.second.mul_add(scale, offset).max(simd.splat(0.0)),
        ];
    }

    #[inline(always)]
    fn emit<S: Simd, const N: usize>(
        self,
        simd: S,
        state: &mut Smallest<S>,
        slots: &[Slot; N],
    ) -> [Vector<S>; N] {
        let mut sizes = [state.messages[1]; N];
        for k in 0..N {
            let size = simd.load(&slots[k].input).abs();
            sizes[k] = state.first.if_less(size, state.messages[0], sizes[k]);
        }
        sizes
    }
}
