//! Gauss-Jordan elimination over GF(2), on the effects that bits have on the gap's checks.

use crate::slices::SLICED;

#[derive(Clone)]
pub(super) struct GapSolver {
    /// The length of a syndrome.
    words: usize,
    checks: usize,
    /// Bits with independent effects.
    bits: Vec<usize>,
    /// Subsets of the checks. The parity of subset `i` is flipped by `bits[i]` and by no other of
    /// `bits`; none of them flips the subsets beyond.
    subsets: Vec<u64>,
}

impl GapSolver {
    pub fn new(checks: usize) -> Self {
        let words = checks.div_ceil(64).max(1);
        let mut subsets = vec![0; checks * words];
        (0..checks).for_each(|check| subsets[check * words + check / 64] = 1 << (check % 64));
        Self { words, checks, bits: Vec::new(), subsets }
    }

    pub fn rank(&self) -> usize {
        self.bits.len()
    }

    pub fn has_full_rank(&self) -> bool {
        self.rank() == self.checks
    }

    /// Takes `bit` as a parity bit if no subset of those taken so far has the same effect.
    pub fn adopt(&mut self, bit: usize, effect: &[u64]) -> bool {
        let (words, place) = (self.words, self.rank() * self.words);
        let mut unused = self.subsets[place..].chunks_exact(words);
        let Some(found) = unused.position(|subset| parity(subset, effect)) else {
            return false;
        };
        let chosen = self.subsets[place + found * words..][..words].to_vec();
        self.subsets.copy_within(place..place + words, place + found * words);
        for subset in self.subsets.chunks_exact_mut(words) {
            if parity(subset, effect) {
                subset.iter_mut().zip(&chosen).for_each(|(word, other)| *word ^= other);
            }
        }
        self.subsets[place..][..words].copy_from_slice(&chosen);
        self.bits.push(bit);
        true
    }

    /// Sets those of `bits` that cancel `syndrome`. Both have a byte of each slice in turn.
    pub fn solve(&self, slices: usize, syndrome: &[u8], bits: &mut [u8]) {
        let mut of_word = vec![0; self.words];
        for slice in 0..slices {
            let any = syndrome[slice..].iter().step_by(slices).fold(0, |any, byte| any | byte);
            for word in (0..SLICED).filter(|word| any >> word & 1 == 1) {
                for (packed, checks) in of_word.iter_mut().zip(syndrome.chunks(64 * slices)) {
                    let checks =
                        checks.chunks_exact(slices).map(|it| u64::from(it[slice] >> word & 1));
                    *packed = checks.rfold(0, |all, check| all << 1 | check);
                }
                for (&bit, subset) in self.bits.iter().zip(self.subsets.chunks_exact(self.words)) {
                    bits[bit * slices + slice] |= u8::from(parity(subset, &of_word)) << word;
                }
            }
        }
    }
}

fn parity(subset: &[u64], syndrome: &[u64]) -> bool {
    subset.iter().zip(syndrome).fold(0, |sum, (a, b)| sum ^ (a & b)).count_ones() % 2 == 1
}
