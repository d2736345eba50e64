//! Which bits of the mother code are sent (TS 38.212, 5.4.1).

use std::ops::Range;

/// An LLR is clipped to this, so that all sums stay finite.
pub(super) const LARGEST_LLR: f32 = 1e9;

/// Table 5.4.1.1-1.
const SUB_BLOCKS: [usize; 32] = [
    0, 1, 2, 4, 3, 5, 6, 7, 8, 16, 9, 17, 10, 18, 11, 19, 12, 20, 13, 21, 14, 22, 15, 23, 24, 25,
    26, 28, 27, 29, 30, 31,
];

/// How a polar code gets a length that is no power of two.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum RateMatching {
    /// Some bits of a longer code are not sent. That suits low rates.
    Puncture,
    /// Some bits of a longer code are always 0, and are not sent.
    Shorten,
    /// Some bits of a shorter code are sent twice.
    Repeat,
}

impl RateMatching {
    /// The standard's choice (5.3.1, 5.4.1.2) for a message of so many `bits`, with its CRC.
    pub(super) fn usual(length: usize, bits: usize) -> Self {
        if 16 * length <= 9 * length.next_power_of_two() && 16 * bits < 9 * length {
            Self::Repeat
        } else if 16 * bits <= 7 * length {
            Self::Puncture
        } else {
            Self::Shorten
        }
    }

    /// The position in the mother code of each bit sent, in the standard's order.
    pub(super) fn select(self, mother: usize, length: usize) -> Vec<usize> {
        let start = if self == Self::Puncture { mother - length } else { 0 };
        let block = mother / SUB_BLOCKS.len();
        // A code of under 32 bits has no sub-blocks.
        let interleaved =
            |at: usize| at.checked_div(block).map_or(at, |it| SUB_BLOCKS[it] * block + at % block);
        (start..start + length).map(|at| interleaved(at % mother)).collect()
    }
}

/// The way between the mother code and the bits sent.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Selection {
    runs: Vec<Range<usize>>,
    mother: usize,
    /// The LLR of a bit that is not sent.
    unsent_llr: f32,
    repeats: bool,
}

impl Selection {
    pub fn new(mother: usize, positions: &[usize], matching: Option<RateMatching>) -> Self {
        let runs = positions.chunk_by(|a, b| a + 1 == *b).map(|run| run[0]..run[0] + run.len());
        let unsent_llr = if matching == Some(RateMatching::Shorten) { LARGEST_LLR } else { 0.0 };
        Self { runs: runs.collect(), mother, unsent_llr, repeats: positions.len() > mother }
    }

    /// Whether the mother code is sent as it is.
    pub fn is_plain(&self) -> bool {
        self.runs.len() == 1 && self.runs[0].len() == self.mother
    }

    pub fn send(&self, mother: &[u8], mut sent: &mut [u8]) {
        for run in &self.runs {
            let part = sent.split_off_mut(..run.len()).expect("the word has the code's length");
            match part {
                [only] => *only = mother[run.start],
                _ => part.copy_from_slice(&mother[run.clone()]),
            }
        }
    }

    /// The LLRs of the mother code. Those of a repeated bit add up.
    pub fn recover(&self, mut llrs: &[f32], mother: &mut [f32]) {
        mother.fill(self.unsent_llr);
        for run in &self.runs {
            let part = llrs.split_off(..run.len()).expect("the word has the code's length");
            for (sum, llr) in mother[run.clone()].iter_mut().zip(part) {
                let before = if self.repeats { *sum } else { 0.0 };
                *sum = before + llr.clamp(-LARGEST_LLR, LARGEST_LLR);
            }
        }
    }
}
