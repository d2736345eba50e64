//! Moves one word's values into its lane of the vectors, and out of it.

use std::ops::Range;

use bytemuck::{Pod, cast_slice, cast_slice_mut};

use crate::simd::{InstructionSet, Lanes, Loops, ROUNDER};

/// What the vectors hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum LaneType {
    F32,
    I8,
    I16,
    I32,
}

/// Calls a function that is generic over the [`Value`] of a [`LaneType`].
macro_rules! typed {
    ($type:expr, $self:ident.$method:ident $arguments:tt) => {
        match $type {
            LaneType::F32 => $self.$method::<f32> $arguments,
            LaneType::I8 => $self.$method::<i8> $arguments,
            LaneType::I16 => $self.$method::<i16> $arguments,
            LaneType::I32 => $self.$method::<i32> $arguments,
        }
    };
}

impl LaneType {
    pub fn bytes(self) -> usize {
        match self {
            Self::I8 => 1,
            Self::I16 => 2,
            Self::F32 | Self::I32 => 4,
        }
    }
}

pub(super) trait Value: Pod + PartialOrd {
    /// For an integer, `value` is whole and fits.
    fn from_f32(value: f32) -> Self;
    fn to_f32(self) -> f32;
}

macro_rules! values {
    ($($type:ty: $value:ident => $conversion:expr;)+) => {$(
        impl Value for $type {
            #[inline(always)]
            fn from_f32($value: f32) -> Self {
                $conversion as Self
            }

            #[inline(always)]
            fn to_f32(self) -> f32 {
                self as f32
            }
        }
    )+};
}

// The sum has a small integer in its low bits. That is quicker than a cast, which saturates.
values! {
    f32: value => value;
    i8: value => (value + ROUNDER).to_bits();
    i16: value => (value + ROUNDER).to_bits();
    i32: value => value;
}

/// One of the words in the vectors. Its value at place p is number `p * words + index` of all.
#[derive(Clone, Copy)]
pub(super) struct Lane {
    pub lane_type: LaneType,
    pub words: usize,
    pub index: usize,
}

impl Lane {
    /// Its bit in a set of words: that of its sign in the first place's bytes.
    pub fn sign_bit(self) -> u32 {
        ((self.index + 1) * self.lane_type.bytes() - 1) as u32
    }

    /// Clears its bits in every place of a vector.
    pub fn clear(self, vector: &mut Lanes) {
        let (bits, words) = (8 * self.lane_type.bytes(), cast_slice_mut::<_, u32>(&mut vector.0));
        let (first, shift) = (self.index * bits / 32, self.index * bits % 32);
        for word in words[first..].iter_mut().step_by(self.words * bits / 32) {
            *word &= !(u32::MAX >> (32 - bits) << shift);
        }
    }

    /// `places` has each value's, or is empty if they are in order.
    pub fn write(self, values: &[f32], places: &[u32], vectors: &mut [Lanes]) {
        typed!(self.lane_type, self.write_as(values, places, vectors));
    }

    /// The reverse of [`Self::write`].
    pub fn read(self, vectors: &[Lanes], places: &[u32], values: &mut [f32]) {
        typed!(self.lane_type, self.read_as(vectors, places, values));
    }

    /// Fills `out` with the decisions on `bits`.
    pub fn decide(self, vectors: &[Lanes], places: &[u32], bits: Range<usize>, out: &mut [u8]) {
        typed!(self.lane_type, self.decide_as(vectors, places, bits, out));
    }

    /// As [`Self::decide`], from the signs of words side by side.
    pub fn decide_by_signs(self, set: InstructionSet, signs: &[u64], out: &mut [u8]) {
        let sign_bit = self.sign_bit();
        set.run(Loops(
            #[inline(always)]
            || out.iter_mut().zip(signs).for_each(|(bit, all)| *bit = (all >> sign_bit) as u8 & 1),
        ));
    }

    fn write_as<T: Value>(self, values: &[f32], places: &[u32], vectors: &mut [Lanes]) {
        let (all, index) = (cast_slice_mut::<_, T>(vectors), self.index);
        if !places.is_empty() {
            for (&place, &value) in places.iter().zip(values) {
                all[place as usize * self.words + index] = T::from_f32(value);
            }
        } else if self.words == 1 {
            all.iter_mut().zip(values).for_each(|(lane, &value)| *lane = T::from_f32(value));
        } else {
            assert!(index < self.words);
            let places = all.chunks_exact_mut(self.words);
            places.zip(values).for_each(|(place, &value)| place[index] = T::from_f32(value));
        }
    }

    fn read_as<T: Value>(self, vectors: &[Lanes], places: &[u32], values: &mut [f32]) {
        self.convert(vectors, places, 0..values.len(), values, T::to_f32);
    }

    fn decide_as<T: Value>(
        self,
        all: &[Lanes],
        places: &[u32],
        bits: Range<usize>,
        out: &mut [u8],
    ) {
        self.convert(all, places, bits, out, |belief: T| u8::from(belief < T::zeroed()));
    }

    #[inline(always)]
    fn convert<T: Value, U>(
        self,
        vectors: &[Lanes],
        places: &[u32],
        range: Range<usize>,
        out: &mut [U],
        convert: impl Fn(T) -> U,
    ) {
        let (all, index) = (cast_slice::<_, T>(vectors), self.index);
        if !places.is_empty() {
            for (out, &place) in out.iter_mut().zip(&places[range]) {
                *out = convert(all[place as usize * self.words + index]);
            }
        } else if self.words == 1 {
            out.iter_mut().zip(&all[range]).for_each(|(out, &value)| *out = convert(value));
        } else {
            assert!(index < self.words);
            let places = all[range.start * self.words..].chunks_exact(self.words);
            out.iter_mut().zip(places).for_each(|(out, place)| *out = convert(place[index]));
        }
    }
}
