//! Which outputs of each step are sent.

use std::ops::Range;

use crate::Invalid;

const LONGEST_PERIOD: usize = 64;

/// For each step of a period, bit `i` says whether output `i` is sent.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Puncturing(pub Vec<u8>);

impl Puncturing {
    pub const FIELD: &str = "puncture_pattern";

    pub fn none(outputs: usize) -> Self {
        Self(vec![u8::MAX >> (8 - outputs)])
    }

    pub fn new(rows: &[Vec<bool>], outputs: usize) -> Result<Self, Invalid> {
        let refuse = |problem: String| Err(Invalid::new(Self::FIELD, problem));
        if rows.len() != outputs {
            let count = rows.len();
            return refuse(format!(
                "needs a row for each of the {outputs} outputs, but has {count}"
            ));
        }
        let period = rows[0].len();
        if let Some(other) = rows.iter().map(Vec::len).find(|&other| other != period) {
            return refuse(format!(
                "has rows of {period} and {other} bits, but they must be equal"
            ));
        }
        if !(1..=LONGEST_PERIOD).contains(&period) {
            return refuse(format!(
                "has rows of {period} bits, but must have 1 to {LONGEST_PERIOD}"
            ));
        }
        let mask = |step| rows.iter().rev().fold(0, |mask, row| mask << 1 | u8::from(row[step]));
        let pattern = Self((0..period).map(mask).collect());
        match pattern.sent_before(period) {
            sent if sent < period => refuse(format!(
                "sends {sent} bits for every {period} data bits, but the rate must be at most 1"
            )),
            _ => Ok(pattern),
        }
    }

    /// The bits that are sent in the first `steps`.
    pub fn sent_before(&self, steps: usize) -> usize {
        let sent = |masks: &[u8]| masks.iter().map(|it| it.count_ones() as usize).sum::<usize>();
        steps / self.0.len() * sent(&self.0) + sent(&self.0[..steps % self.0.len()])
    }

    /// Visits each bit that is sent in `steps`, in order, with its step and its output.
    #[inline(always)]
    pub fn for_each_sent(&self, steps: Range<usize>, mut visit: impl FnMut(usize, usize)) {
        let mut phase = steps.start % self.0.len();
        for step in steps {
            let mut mask = self.0[phase];
            while mask != 0 {
                visit(step, mask.trailing_zeros() as usize);
                mask &= mask - 1;
            }
            phase = if phase + 1 == self.0.len() { 0 } else { phase + 1 };
        }
    }
}
