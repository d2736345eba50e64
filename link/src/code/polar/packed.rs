//! Bits packed 32 to a lane, with a word of the code in each lane. The first bit is the highest.

use bytemuck::{cast_mut, cast_ref};

use crate::simd::{LANES, Lanes, Simd};

/// The bits of a lane.
pub(super) const WORD: usize = 32;

/// Entry `k` has the bits of `k` in its bytes, the highest first.
static SPREAD: [[u8; 8]; 256] = {
    let (mut spread, mut index) = ([[0; 8]; 256], 0);
    while index < 8 * 256 {
        spread[index / 8][index % 8] = (index / 8) as u8 >> (7 - index % 8) & 1;
        index += 1;
    }
    spread
};

/// Writes `bits`, which are one to a byte, into a lane.
#[inline(always)]
pub(super) fn pack(bits: &[u8], lane: usize, words: &mut [Lanes]) {
    let (whole, rest) = bits.as_chunks::<WORD>();
    for (bits, word) in whole.iter().zip(&mut *words) {
        let mut value = 0;
        for &bytes in bits.as_chunks().0 {
            value =
                value << 8 | u64::from_le_bytes(bytes).wrapping_mul(0x8040_2010_0804_0201) >> 56;
        }
        cast_mut::<_, [u32; LANES]>(word)[lane] = value as u32;
    }
    if !rest.is_empty() {
        let value = rest.iter().fold(0, |high, &bit| high << 1 | u32::from(bit));
        cast_mut::<_, [u32; LANES]>(&mut words[whole.len()])[lane] = value << (WORD - rest.len());
    }
}

/// The reverse of [`pack`].
#[inline(always)]
pub(super) fn unpack(words: &[Lanes], lane: usize, bits: &mut [u8]) {
    let (whole, rest) = bits.as_chunks_mut::<WORD>();
    for (bits, word) in whole.iter_mut().zip(words) {
        let value = cast_ref::<_, [u32; LANES]>(word)[lane];
        for (index, bytes) in bits.as_chunks_mut().0.iter_mut().enumerate() {
            *bytes = SPREAD[usize::from((value >> (24 - 8 * index)) as u8)];
        }
    }
    for (index, bit) in rest.iter_mut().enumerate() {
        *bit = (words[whole.len()].0[lane].to_bits() >> (WORD - 1 - index)) as u8 & 1;
    }
}

/// Multiplies by F^⊗n, which is its own inverse. A word of under 32 bits ends in zeros.
#[inline(always)]
pub(super) fn transform<S: Simd>(simd: S, words: &mut [Lanes]) {
    const FIRST_HALVES: [u32; 5] =
        [0xAAAA_AAAA, 0xCCCC_CCCC, 0xF0F0_F0F0, 0xFF00_FF00, 0xFFFF_0000];
    for word in &mut *words {
        let mut bits = simd.load(word);
        for stage in 0..FIRST_HALVES.len() {
            bits = bits ^ (bits.shift_left(1 << stage) & simd.splat_bits(FIRST_HALVES[stage]));
        }
        *word = bits.lanes();
    }
    for stage in 0..words.len().ilog2() {
        for pair in words.chunks_exact_mut(2 << stage) {
            let (first, second) = pair.split_at_mut(1 << stage);
            for (first, second) in first.iter_mut().zip(second) {
                *first = (simd.load(first) ^ simd.load(second)).lanes();
            }
        }
    }
}

/// Neighbouring bits that lie within one word of the message, and within one of the mother code.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Run {
    in_message: u32,
    in_mother: u32,
    length: u32,
}

/// Where in the mother code the bits of a message lie.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Places(Vec<Run>);

impl Places {
    pub fn new(positions: impl Iterator<Item = usize>) -> Self {
        let mut runs = Vec::<Run>::new();
        for (in_message, in_mother) in (0u32..).zip(positions.map(|it| it as u32)) {
            let starts_word =
                [in_message, in_mother].iter().any(|it| it.is_multiple_of(WORD as u32));
            match runs.last_mut() {
                Some(run) if run.in_mother + run.length == in_mother && !starts_word => {
                    run.length += 1
                }
                _ => runs.push(Run { in_message, in_mother, length: 1 }),
            }
        }
        Self(runs)
    }

    /// All other bits of `mother` become 0.
    #[inline(always)]
    pub fn deposit<S: Simd>(&self, simd: S, message: &[Lanes], mother: &mut [Lanes]) {
        mother.fill(Lanes::default());
        for run in &self.0 {
            copy(simd, (message, run.in_message), (mother, run.in_mother), run.length);
        }
    }

    /// The reverse of [`Self::deposit`].
    #[inline(always)]
    pub fn extract<S: Simd>(&self, simd: S, mother: &[Lanes], message: &mut [Lanes]) {
        message.fill(Lanes::default());
        for run in &self.0 {
            copy(simd, (mother, run.in_mother), (message, run.in_message), run.length);
        }
    }
}

/// Adds bits from a place within one word to a place within another.
#[inline(always)]
fn copy<S: Simd>(simd: S, from: (&[Lanes], u32), to: (&mut [Lanes], u32), length: u32) {
    let (source, target) = (&from.0[from.1 as usize / WORD], &mut to.0[to.1 as usize / WORD]);
    let bits =
        simd.load(source).shift_left(from.1 % 32) & simd.splat_bits(u32::MAX << (32 - length));
    *target = (simd.load(target) | bits.shift_right(to.1 % 32)).lanes();
}
