//! What each instruction set does in its own way.

use bytemuck::cast;

use super::rotations::source;
use super::{LANES, Lanes, Simd};

#[cfg(target_arch = "x86_64")]
impl Simd for pulp::x86::V4 {
    type Registers = [Self::f32s; 1];

    #[inline(always)]
    fn prefetch(self, line: *const Lanes) {
        self.sse._mm_prefetch::<{ std::arch::x86_64::_MM_HINT_T0 }>(line.cast());
    }

    /// Four perfect shuffles.
    #[inline(always)]
    fn transpose(self, mut rows: [Lanes; LANES]) -> [Lanes; LANES] {
        const HALVES: [[u32; LANES]; 2] = [
            [0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23],
            [8, 24, 9, 25, 10, 26, 11, 27, 12, 28, 13, 29, 14, 30, 15, 31],
        ];
        for _ in 0..LANES.ilog2() {
            let before = rows;
            for index in 0..LANES {
                let [a, b] = [before[index / 2], before[index / 2 + LANES / 2]];
                let sources = cast(HALVES[index % 2]);
                rows[index] = cast(self.avx512f._mm512_permutex2var_ps(cast(a), sources, cast(b)));
            }
        }
        rows
    }

    #[inline(always)]
    fn permute_registers(self, registers: Self::Registers, table: &Lanes) -> Self::Registers {
        cast(self.avx512f._mm512_permutexvar_ps(cast(*table), cast(registers)))
    }

    #[inline(always)]
    fn integers_to_floats(self, register: Self::f32s) -> Self::f32s {
        cast(self.avx512f._mm512_cvtepi32_ps(cast(register)))
    }
}

#[cfg(target_arch = "x86_64")]
impl Simd for pulp::x86::V3 {
    type Registers = [Self::f32s; 2];

    #[inline(always)]
    fn prefetch(self, line: *const Lanes) {
        self.sse._mm_prefetch::<{ std::arch::x86_64::_MM_HINT_T0 }>(line.cast());
    }

    /// A loop over the quarters would keep both squares in memory, and copy them whole.
    #[inline(always)]
    fn transpose(self, rows: [Lanes; LANES]) -> [Lanes; LANES] {
        let mut columns = [Lanes::default(); LANES];
        transpose_quarter::<0, 0>(self, &rows, &mut columns);
        transpose_quarter::<1, 0>(self, &rows, &mut columns);
        transpose_quarter::<0, 1>(self, &rows, &mut columns);
        transpose_quarter::<1, 1>(self, &rows, &mut columns);
        columns
    }

    #[inline(always)]
    fn shuffle_bytes(self, register: Self::f32s, order: &[u8; 32]) -> Option<Self::f32s> {
        Some(cast(self.avx2._mm256_shuffle_epi8(cast(register), cast(*order))))
    }

    #[inline(always)]
    fn permute_registers(self, [low, high]: Self::Registers, table: &Lanes) -> Self::Registers {
        let mut halves: Self::Registers = cast(*table);
        for half in &mut halves {
            let low = self.avx2._mm256_permutevar8x32_ps(cast(low), cast(*half));
            let high = self.avx2._mm256_permutevar8x32_ps(cast(high), cast(*half));
            *half = cast(self.avx._mm256_blendv_ps(low, high, cast(*half)));
        }
        halves
    }

    #[inline(always)]
    fn integers_to_floats(self, register: Self::f32s) -> Self::f32s {
        cast(self.avx._mm256_cvtepi32_ps(cast(register)))
    }
}

/// Eight rows of eight values take three perfect shuffles.
#[cfg(target_arch = "x86_64")]
#[inline(always)]
fn transpose_quarter<const DOWN: usize, const ACROSS: usize>(
    simd: pulp::x86::V3,
    rows: &[Lanes; LANES],
    columns: &mut [Lanes; LANES],
) {
    type Halves = [std::arch::x86_64::__m256; 2];
    let mut square = [simd.avx._mm256_setzero_ps(); 8];
    for k in 0..4 {
        let a = cast::<_, Halves>(rows[8 * DOWN + k])[ACROSS];
        let b = cast::<_, Halves>(rows[8 * DOWN + k + 4])[ACROSS];
        square[k] = simd.avx._mm256_permute2f128_ps::<0x20>(a, b);
        square[k + 4] = simd.avx._mm256_permute2f128_ps::<0x31>(a, b);
    }
    for _ in 0..2 {
        let before = square;
        for pair in 0..4 {
            let k = pair / 2 * 4 + pair % 2;
            square[2 * pair] = simd.avx._mm256_unpacklo_ps(before[k], before[k + 2]);
            square[2 * pair + 1] = simd.avx._mm256_unpackhi_ps(before[k], before[k + 2]);
        }
    }
    for k in 0..8 {
        bytemuck::cast_mut::<_, Halves>(&mut columns[8 * ACROSS + k])[DOWN] = square[k];
    }
}

#[cfg(target_arch = "aarch64")]
impl Simd for pulp::aarch64::Neon {
    type Registers = [Self::f32s; 4];

    #[inline(always)]
    fn permute_registers(self, [a, b, c, d]: Self::Registers, table: &Lanes) -> Self::Registers {
        let bytes = std::arch::aarch64::uint8x16x4_t(cast(a), cast(b), cast(c), cast(d));
        let mut quarters: Self::Registers = cast(*table);
        for quarter in &mut quarters {
            *quarter = cast(self.neon.vqtbl4q_u8(bytes, cast(*quarter)));
        }
        quarters
    }
}

impl Simd for pulp::Scalar {
    type Registers = [f32; LANES];

    #[inline(always)]
    fn permute_registers(self, values: Self::Registers, table: &Lanes) -> Self::Registers {
        table.0.map(|entry| values[source(entry.to_bits())])
    }
}
