//! Encodes sixteen words at a time.

use super::code::{Block, PARITY_CLASSES, Role};
use super::packed::{WORD, pack, transform, unpack};
use crate::simd::{Kernel, LANES, Lanes, Simd};

/// The words lie end to end in both slices.
pub(super) struct Encode<'a> {
    pub block: &'a Block,
    pub data: &'a [u8],
    pub codewords: &'a mut [u8],
}

impl Kernel for Encode<'_> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) {
        let Block { spec, places, selection, .. } = self.block;
        let words = |bits: usize| vec![Lanes::default(); bits.div_ceil(WORD)];
        let (mut message, mut mother) = (words(spec.message_bits() + WORD), words(spec.mother));
        let mut scratch = [words(spec.mother), words(spec.mother), words(spec.mother)];
        let (mut is_free, mut bits) = (words(spec.mother), vec![0; spec.mother]);
        message.fill(simd.splat_bits(u32::MAX).lanes());
        places.deposit(simd, &message, &mut is_free);

        let groups = self.codewords.chunks_mut(LANES * spec.length);
        for (data, codewords) in self.data.chunks(LANES * spec.dimension).zip(groups) {
            message.fill(Lanes::default());
            for (lane, data) in data.chunks(spec.dimension).enumerate() {
                pack(data, lane, &mut message);
            }
            if let Some(crc) = spec.crc {
                let remainder = crc.remainder(simd, &message, spec.dimension);
                let (last, used) = (spec.dimension / WORD, (spec.dimension % WORD) as u32);
                message[last] = (simd.load(&message[last]) | remainder.shift_right(used)).lanes();
                message[last + 1] = remainder.shift_left(31 - used).shift_left(1).lanes();
            }
            places.deposit(simd, &message, &mut mother);
            if self.block.parity_checks > 0 {
                add_parity_checks(simd, &self.block.roles, &mut mother);
            }
            if spec.is_systematic {
                complete(simd, &is_free, &mut mother, &mut scratch);
            } else {
                transform(simd, &mut mother);
            }
            for (lane, codeword) in codewords.chunks_mut(spec.length).enumerate() {
                if selection.is_plain() {
                    unpack(&mother, lane, codeword);
                } else {
                    unpack(&mother, lane, &mut bits);
                    selection.send(&bits, codeword);
                }
            }
        }
    }
}

/// TS 38.212, 5.3.1.2.
#[inline(always)]
fn add_parity_checks<S: Simd>(simd: S, roles: &[Role], inputs: &mut [Lanes]) {
    let mut sums = [simd.splat(0.0); PARITY_CLASSES];
    for (index, role) in roles.iter().enumerate() {
        let (word, place) = (&mut inputs[index / WORD], (index % WORD) as u32);
        let sum = &mut sums[index % PARITY_CLASSES];
        match role {
            Role::Frozen => {}
            Role::Message => *sum = *sum ^ simd.load(word).shift_left(place).sign_bit(),
            Role::Parity => *word = (simd.load(word) | sum.shift_right(place)).lanes(),
        }
    }
}

/// Makes `word` the codeword that has its bits at the free positions.
///
/// With G the transform on those positions, a round multiplies what is still wrong by I + G². That
/// is nilpotent, since G is triangular. For the usual frozen sets it is 0, and one round is enough.
#[inline(always)]
fn complete<S: Simd>(
    simd: S,
    is_free: &[Lanes],
    word: &mut [Lanes],
    scratch: &mut [Vec<Lanes>; 3],
) {
    let [wanted, wrong, inputs] = scratch;
    wanted.copy_from_slice(word);
    wrong.copy_from_slice(word);
    inputs.fill(Lanes::default());
    loop {
        transform(simd, wrong);
        for index in 0..word.len() {
            let change = simd.load(&wrong[index]) & simd.load(&is_free[index]);
            inputs[index] = (simd.load(&inputs[index]) ^ change).lanes();
        }
        word.copy_from_slice(inputs);
        transform(simd, word);
        let mut any = simd.splat(0.0);
        for index in 0..word.len() {
            let differs = simd.load(&word[index]) ^ simd.load(&wanted[index]);
            wrong[index] = (differs & simd.load(&is_free[index])).lanes();
            any = any | simd.load(&wrong[index]);
        }
        if bytemuck::cast::<_, [u32; LANES]>(any.lanes()) == [0; LANES] {
            return;
        }
    }
}
