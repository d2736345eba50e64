//! A vector as 64, 32 or 16 signed integers.

use bytemuck::{Pod, cast, cast_slice, cast_slice_mut};

/// The type of a lane.
pub(crate) trait Integer: Pod + Ord + Into<i32> {
    const BITS: u32 = 8 * size_of::<Self>() as u32;

    /// The low bits of `value`.
    fn wrap(value: i32) -> Self;

    #[inline(always)]
    fn saturate(value: i32) -> Self {
        let largest = i32::MAX >> (32 - Self::BITS);
        Self::wrap(value.clamp(-largest - 1, largest))
    }
}

macro_rules! integers {
    ($($type:ty)+) => {$(
        impl Integer for $type {
            #[inline(always)]
            fn wrap(value: i32) -> Self {
                value as Self
            }
        }
    )+};
}

integers!(i8 i16 i32);

/// Operations on the integers in one register. The defaults are the plain definitions.
///
/// Lanes of 32 bits do not saturate: their values must stay far from the ends.
pub(crate) trait IntegerLanes: pulp::Simd {
    #[inline(always)]
    fn add_lanes<T: Integer>(self, a: Self::f32s, b: Self::f32s) -> Self::f32s {
        each([a, b], |[a, b]| T::wrap(a.wrapping_add(b)))
    }

    #[inline(always)]
    fn sub_lanes<T: Integer>(self, a: Self::f32s, b: Self::f32s) -> Self::f32s {
        each([a, b], |[a, b]| T::wrap(a.wrapping_sub(b)))
    }

    #[inline(always)]
    fn saturating_add_lanes<T: Integer>(self, a: Self::f32s, b: Self::f32s) -> Self::f32s {
        each([a, b], |[a, b]| T::saturate(a.wrapping_add(b)))
    }

    #[inline(always)]
    fn saturating_sub_lanes<T: Integer>(self, a: Self::f32s, b: Self::f32s) -> Self::f32s {
        each([a, b], |[a, b]| T::saturate(a.wrapping_sub(b)))
    }

    #[inline(always)]
    fn min_lanes<T: Integer>(self, a: Self::f32s, b: Self::f32s) -> Self::f32s {
        each([a, b], |[a, b]| T::wrap(a.min(b)))
    }

    #[inline(always)]
    fn max_lanes<T: Integer>(self, a: Self::f32s, b: Self::f32s) -> Self::f32s {
        each([a, b], |[a, b]| T::wrap(a.max(b)))
    }

    /// `if a < b { then } else { otherwise }`
    #[inline(always)]
    fn if_less_lanes<T: Integer>(self, operands: [Self::f32s; 4]) -> Self::f32s {
        each(operands, |[a, b, then, otherwise]| T::wrap(if a < b { then } else { otherwise }))
    }

    /// Bit `k` is the top bit of byte `k`, counted from the lowest.
    #[inline(always)]
    fn byte_signs(self, register: Self::f32s) -> u64 {
        let register = [register];
        let words = cast_slice::<_, u32>(&register).iter().rev();
        // The product gathers a word's four top bits in its highest four.
        let signs = words.map(|word| (word & 0x8080_8080).wrapping_mul(0x0020_4081) >> 28);
        signs.fold(0, |all, signs| all << 4 | u64::from(signs))
    }
}

#[inline(always)]
fn each<R: Pod, T: Integer, const N: usize>(operands: [R; N], lane: impl Fn([i32; N]) -> T) -> R {
    let (mut result, values) = ([operands[0]], cast_slice::<R, T>(&operands));
    let count = values.len() / N;
    for (index, result) in cast_slice_mut(&mut result).iter_mut().enumerate() {
        *result = lane(std::array::from_fn(|operand| values[operand * count + index].into()));
    }
    result[0]
}

/// Methods of two operands, each from a feature's instructions for 8, 16 and 32 bits.
macro_rules! instructions {
    ($narrow:ident, $wide:ident; $($method:ident = $i8:ident $i16:ident $i32:ident;)+) => {$(
        #[inline(always)]
        fn $method<T: Integer>(self, a: Self::f32s, b: Self::f32s) -> Self::f32s {
            match const { T::BITS } {
                8 => cast(self.$narrow.$i8(cast(a), cast(b))),
                16 => cast(self.$narrow.$i16(cast(a), cast(b))),
                _ => cast(self.$wide.$i32(cast(a), cast(b))),
            }
        }
    )+};
}

#[cfg(target_arch = "x86_64")]
impl IntegerLanes for pulp::x86::V4 {
    instructions! {
        avx512bw, avx512f;
        add_lanes = _mm512_add_epi8 _mm512_add_epi16 _mm512_add_epi32;
        sub_lanes = _mm512_sub_epi8 _mm512_sub_epi16 _mm512_sub_epi32;
        saturating_add_lanes = _mm512_adds_epi8 _mm512_adds_epi16 _mm512_add_epi32;
        saturating_sub_lanes = _mm512_subs_epi8 _mm512_subs_epi16 _mm512_sub_epi32;
        min_lanes = _mm512_min_epi8 _mm512_min_epi16 _mm512_min_epi32;
        max_lanes = _mm512_max_epi8 _mm512_max_epi16 _mm512_max_epi32;
    }

    #[inline(always)]
    fn if_less_lanes<T: Integer>(self, operands: [Self::f32s; 4]) -> Self::f32s {
        let ([a, b, then, otherwise], narrow, wide) = (cast(operands), self.avx512bw, self.avx512f);
        cast(match const { T::BITS } {
            8 => {
                narrow._mm512_mask_blend_epi8(narrow._mm512_cmplt_epi8_mask(a, b), otherwise, then)
            }
            16 => narrow._mm512_mask_blend_epi16(
                narrow._mm512_cmplt_epi16_mask(a, b),
                otherwise,
                then,
            ),
            _ => wide._mm512_mask_blend_epi32(wide._mm512_cmplt_epi32_mask(a, b), otherwise, then),
        })
    }

    #[inline(always)]
    fn byte_signs(self, register: Self::f32s) -> u64 {
        self.avx512bw._mm512_movepi8_mask(cast(register))
    }
}

#[cfg(target_arch = "x86_64")]
impl IntegerLanes for pulp::x86::V3 {
    instructions! {
        avx2, avx2;
        add_lanes = _mm256_add_epi8 _mm256_add_epi16 _mm256_add_epi32;
        sub_lanes = _mm256_sub_epi8 _mm256_sub_epi16 _mm256_sub_epi32;
        saturating_add_lanes = _mm256_adds_epi8 _mm256_adds_epi16 _mm256_add_epi32;
        saturating_sub_lanes = _mm256_subs_epi8 _mm256_subs_epi16 _mm256_sub_epi32;
        min_lanes = _mm256_min_epi8 _mm256_min_epi16 _mm256_min_epi32;
        max_lanes = _mm256_max_epi8 _mm256_max_epi16 _mm256_max_epi32;
    }

    #[inline(always)]
    fn if_less_lanes<T: Integer>(self, operands: [Self::f32s; 4]) -> Self::f32s {
        let [a, b, then, otherwise] = cast(operands);
        let is_less = match const { T::BITS } {
            8 => self.avx2._mm256_cmpgt_epi8(b, a),
            16 => self.avx2._mm256_cmpgt_epi16(b, a),
            _ => self.avx2._mm256_cmpgt_epi32(b, a),
        };
        cast(self.avx2._mm256_blendv_epi8(otherwise, then, is_less))
    }

    #[inline(always)]
    fn byte_signs(self, register: Self::f32s) -> u64 {
        self.avx2._mm256_movemask_epi8(cast(register)).cast_unsigned().into()
    }
}

#[cfg(target_arch = "aarch64")]
impl IntegerLanes for pulp::aarch64::Neon {
    instructions! {
        neon, neon;
        add_lanes = vaddq_s8 vaddq_s16 vaddq_s32;
        sub_lanes = vsubq_s8 vsubq_s16 vsubq_s32;
        saturating_add_lanes = vqaddq_s8 vqaddq_s16 vaddq_s32;
        saturating_sub_lanes = vqsubq_s8 vqsubq_s16 vsubq_s32;
        min_lanes = vminq_s8 vminq_s16 vminq_s32;
        max_lanes = vmaxq_s8 vmaxq_s16 vmaxq_s32;
    }

    #[inline(always)]
    fn if_less_lanes<T: Integer>(self, [a, b, then, otherwise]: [Self::f32s; 4]) -> Self::f32s {
        let is_less = match const { T::BITS } {
            8 => self.neon.vcltq_s8(cast(a), cast(b)),
            16 => cast(self.neon.vcltq_s16(cast(a), cast(b))),
            _ => cast(self.neon.vcltq_s32(cast(a), cast(b))),
        };
        cast(self.neon.vbslq_u8(is_less, cast(then), cast(otherwise)))
    }
}

impl IntegerLanes for pulp::Scalar {}
