//! Min-sum on integers, as docs/fixed-point.md defines it.

use std::marker::PhantomData;

use super::fixed_point::{Constants, SCALE_BITS};
use super::rules::{CheckRule, Slot, Smallest};
use crate::simd::{Integer, Simd, Vector};

/// Each number fills all of a 32-bit word's lanes, but for `scale`.
#[derive(Clone, Copy)]
pub(super) struct IntegerMinSum<T> {
    message: u32,
    beliefs: [u32; 2],
    offset: u32,
    scale: u32,
    /// For every second lane.
    bias: u32,
    lane: PhantomData<T>,
}

impl<T: Integer> IntegerMinSum<T> {
    const LANE: u32 = u32::MAX >> (32 - T::BITS);
    /// A 1 in every second lane of a word.
    const EVEN: u32 = if T::BITS == 8 { 0x0001_0001 } else { 1 };

    pub fn new(Constants { message, belief, scale, bias, offset }: Constants) -> Self {
        let repeated = |value: i32| (value.cast_unsigned() & Self::LANE) * (u32::MAX / Self::LANE);
        Self {
            message: repeated(message),
            beliefs: [-belief, belief].map(repeated),
            offset: repeated(offset),
            scale,
            bias: bias * Self::EVEN,
            lane: PhantomData,
        }
    }

    #[inline(always)]
    fn clip<S: Simd>(self, belief: Vector<S>) -> Vector<S> {
        let [least, most] = self.beliefs;
        belief.max_as::<T>(belief.splat_bits(least)).min_as::<T>(belief.splat_bits(most))
    }

    /// The message of a smallest input. Even and odd lanes are multiplied apart, for room.
    #[inline(always)]
    fn corrected<S: Simd>(self, size: Vector<S>) -> Vector<S> {
        let mut scaled = self.scale_even_lanes(size);
        if const { T::BITS < 32 } {
            scaled = scaled | self.scale_even_lanes(size.shift_right(T::BITS)).shift_left(T::BITS);
        }
        scaled.sub_as::<T>(size.splat_bits(self.offset)).max_as::<T>(size.splat_bits(0))
    }

    #[inline(always)]
    fn scale_even_lanes<S: Simd>(self, size: Vector<S>) -> Vector<S> {
        let even = size.splat_bits(Self::LANE * Self::EVEN);
        let product = (size & even).mul_bits(size.splat_bits(self.scale));
        product.add_bits(size.splat_bits(self.bias)).shift_right(SCALE_BITS) & even
    }
}

impl<T: Integer> CheckRule for IntegerMinSum<T> {
    const UNROLLS: bool = T::BITS < 32;
    const WORDS_PER_LANE: usize = 4 / size_of::<T>();
    type State<S: Simd> = Smallest<S>;

    #[inline(always)]
    fn start<S: Simd>(self, simd: S) -> Smallest<S> {
        Smallest::up_to(simd.splat_bits(self.message))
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
            let input = simd.load(&slot.input);
            let mut size = input.max_as::<T>(simd.splat_bits(0).sub_as::<T>(input));
            if let Some(present) = present {
                size = present.choose(size, simd.splat_bits(self.message));
            }
            state.second = state.second.min_as::<T>(state.first.max_as::<T>(size));
            state.first = state.first.min_as::<T>(size);
        }
    }

    #[inline(always)]
    fn finish<S: Simd>(self, _: S, state: &mut Smallest<S>) {
        state.messages = [self.corrected(state.first), self.corrected(state.second)];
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
            let input = simd.load(&slots[k].input);
            let size = input.max_as::<T>(simd.splat_bits(0).sub_as::<T>(input));
            sizes[k] = state.first.if_less_as::<T>(size, state.messages[0], sizes[k]);
        }
        sizes
    }

    #[inline(always)]
    fn input<S: Simd, const FLOODING: bool>(self, belief: Vector<S>, old: Vector<S>) -> Vector<S> {
        let belief = if FLOODING { self.clip(belief) } else { belief };
        self.clip(belief.saturating_sub_as::<T>(old))
    }

    #[inline(always)]
    fn signed<S: Simd>(self, size: Vector<S>, sign: Vector<S>) -> Vector<S> {
        let zero = size.splat_bits(0);
        sign.if_less_as::<T>(zero, zero.sub_as::<T>(size), size)
    }

    #[inline(always)]
    fn sum<S: Simd, const FLOODING: bool>(self, a: Vector<S>, b: Vector<S>) -> Vector<S> {
        if FLOODING { a.add_as::<T>(b) } else { self.clip(a.saturating_add_as::<T>(b)) }
    }

    #[inline(always)]
    fn change<S: Simd>(self, old: Vector<S>, new: Vector<S>) -> Vector<S> {
        new.sub_as::<T>(old)
    }
}
