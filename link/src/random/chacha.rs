//! ChaCha8 with a block in each lane. It gives the words of `rand_chacha`, several times as fast.

use bytemuck::{cast, cast_slice, cast_slice_mut};

use crate::simd::{Kernel, LANES, Lanes, Part, Simd};

/// Which of the two numbers goes up from lane to lane.
#[derive(Clone, Copy)]
pub(super) enum Counted {
    Block,
    Stream,
}

/// The orders of bytes that rotate each word left by one byte, and by two.
type ByteRotations = [[u8; 32]; 2];
static BYTE_ROTATIONS: ByteRotations = {
    let (mut orders, mut index) = ([[0; 32]; 2], 0);
    while index < 2 * 32 {
        let (bytes, place) = (1 + index / 32, index % 32);
        orders[bytes - 1][place] = (place % 16 / 4 * 4 + (place + 4 - bytes) % 4) as u8;
        index += 1;
    }
    orders
};

/// Fills consecutive blocks of one stream, or the same block of consecutive streams.
pub(super) struct Blocks<'a> {
    pub key: &'a [u8; 32],
    /// The numbers of the first block and of its stream.
    pub first: [u64; 2],
    pub counted: Counted,
    pub blocks: &'a mut [Lanes],
}

impl Kernel for Blocks<'_> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) {
        // Each word of the state: the constant, the key, the block's number and the stream's.
        let mut inputs = [Lanes::default(); LANES];
        let fixed = b"expand 32-byte k".as_chunks().0.iter().chain(self.key.as_chunks().0);
        for (input, &bytes) in inputs.iter_mut().zip(fixed) {
            *input = cast([u32::from_le_bytes(bytes); LANES]);
        }
        let halves = |number: u64| [number as u32, (number >> 32) as u32];
        for (input, half) in inputs[12..].iter_mut().zip(self.first.map(halves).as_flattened()) {
            *input = cast([*half; LANES]);
        }

        let (mut outputs, mut first) = (inputs, self.first[self.counted as usize]);
        // A compiler that sees these moves each rotation past the next step, which takes two.
        let rotations = std::hint::black_box(&BYTE_ROTATIONS);
        for blocks in self.blocks.chunks_mut(LANES) {
            let [low, high] = halves(first);
            let mut counts = [[0; LANES]; 2];
            for lane in 0..LANES {
                counts[0][lane] = low.wrapping_add(lane as u32);
                counts[1][lane] = high.wrapping_add(u32::from(counts[0][lane] < low));
            }
            inputs[12..].as_chunks_mut().0[self.counted as usize] = cast::<_, [Lanes; 2]>(counts);
            first = first.wrapping_add(LANES as u64);
            for part in 0..blocks.len().div_ceil(S::F32_LANES) {
                let mut state = [simd.splat_part(0.0); LANES];
                for word in 0..LANES {
                    state[word] = simd.part(cast_slice(&inputs[word].0)[part]);
                }
                let input = state;
                mix(simd, rotations, &mut state);
                for word in 0..LANES {
                    let sum = state[word].add_bits(input[word]);
                    cast_slice_mut(&mut outputs[word].0)[part] = sum.register();
                }
            }
            let transposed = simd.transpose(outputs);
            for lane in 0..LANES {
                if let Some(block) = blocks.get_mut(lane) {
                    *block = transposed[lane];
                }
            }
        }
    }
}

/// Eight rounds: on the columns of the 4 × 4 state, and on its diagonals, in turn.
#[inline(always)]
fn mix<S: Simd>(simd: S, rotations: &ByteRotations, state: &mut [Part<S>; LANES]) {
    for _ in 0..4 {
        round::<S, 0>(simd, rotations, state);
        round::<S, 1>(simd, rotations, state);
    }
}

#[inline(always)]
fn round<S: Simd, const SLANT: usize>(
    simd: S,
    rotations: &ByteRotations,
    state: &mut [Part<S>; LANES],
) {
    step::<S, SLANT>(simd, rotations, state, [0, 1, 3], 16);
    step::<S, SLANT>(simd, rotations, state, [2, 3, 1], 12);
    step::<S, SLANT>(simd, rotations, state, [0, 1, 3], 8);
    step::<S, SLANT>(simd, rotations, state, [2, 3, 1], 7);
}

/// In all four quarter rounds: `sum += term; mixed = (mixed ^ sum).rotate_left(bits)`, for rows of
/// the state.
#[inline(always)]
fn step<S: Simd, const SLANT: usize>(
    simd: S,
    rotations: &ByteRotations,
    state: &mut [Part<S>; LANES],
    rows: [usize; 3],
    bits: u32,
) {
    for quarter in 0..4 {
        let word = |row: usize| 4 * row + (quarter + SLANT * row) % 4;
        let (sum, term, mixed) = (word(rows[0]), word(rows[1]), word(rows[2]));
        state[sum] = state[sum].add_bits(state[term]);
        let value = state[mixed] ^ state[sum];
        let shuffled = match bits {
            8 | 16 => simd.shuffle_bytes(value.register(), &rotations[bits as usize / 16]),
            _ => None,
        };
        state[mixed] = match shuffled {
            Some(register) => simd.part(register),
            None => value.shift_left(bits) | value.shift_right(32 - bits),
        };
    }
}
