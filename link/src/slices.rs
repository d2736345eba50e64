//! Bit slices: eight words in the bytes of one, so that a step of scalar work serves them all.

/// The words of a slice.
pub(crate) const SLICED: usize = 8;

/// Bit `k` of each byte of `slice` becomes that of word `k`. Words have a bit in each byte.
pub(crate) fn pack<'a>(words: impl Iterator<Item = &'a [u8]>, slice: &mut [u8]) {
    slice.fill(0);
    for (index, word) in (0..SLICED).zip(words) {
        slice.iter_mut().zip(word).for_each(|(all, bit)| *all |= bit << index);
    }
}

/// The reverse of [`pack`], for words that lie end to end.
pub(crate) fn unpack(slice: &[u8], words: &mut [u8]) {
    for (index, word) in (0..SLICED).zip(words.chunks_mut(slice.len())) {
        word.iter_mut().zip(slice).for_each(|(bit, all)| *bit = all >> index & 1);
    }
}
