//! Bit slices: eight words in the bytes of one, so that a step of scalar work serves them all.

use crate::simd::{InstructionSet, Loops};

/// The words of a slice.
pub(crate) const SLICED: usize = 8;

/// Bit `k` of each byte of `slice` becomes that of word `k`. Words have a bit in each byte.
pub(crate) fn pack<'a>(
    set: InstructionSet,
    words: impl Iterator<Item = &'a [u8]>,
    slice: &mut [u8],
) {
    slice.fill(0);
    set.run(Loops(
        #[inline(always)]
        || {
            for (index, word) in (0..SLICED).zip(words) {
                let own = 1 << index;
                for (all, bit) in slice.iter_mut().zip(word) {
                    *all |= bit.wrapping_neg() & own;
                }
            }
        },
    ));
}

/// The reverse of [`pack`], for words that lie end to end.
pub(crate) fn unpack(set: InstructionSet, slice: &[u8], words: &mut [u8]) {
    set.run(Loops(
        #[inline(always)]
        || {
            for (index, word) in (0..SLICED).zip(words.chunks_mut(slice.len())) {
                let own = 1 << index;
                for (bit, all) in word.iter_mut().zip(slice) {
                    *bit = (all & own).min(1);
                }
            }
        },
    ));
}
