//! One step of a code's trellis.
//!
//! A branch is numbered by the whole shift register: the bit that enters is its highest, and the
//! state that it leaves is the rest. It leads to the state `branch >> 1`.

/// The polynomials of a code. Each is a set of taps on a branch's number.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Trellis {
    pub memory: usize,
    /// One for each output.
    pub generators: Vec<u32>,
    /// Gives the data bit. Without feedback, that is the bit that enters.
    pub feedback: u32,
}

impl Trellis {
    pub fn states(&self) -> usize {
        1 << self.memory
    }

    pub fn outputs(&self) -> usize {
        self.generators.len()
    }

    /// Bit `i` is the branch's output `i`.
    pub fn label(&self, branch: usize) -> u8 {
        self.generators.iter().rev().fold(0, |label, &taps| label << 1 | parity(branch, taps))
    }

    #[inline(always)]
    pub fn data_bit(&self, branch: usize) -> u8 {
        parity(branch, self.feedback)
    }

    /// For each j, the labels from the states 2j and 2j + 1 to j, and then to j + states / 2.
    pub fn butterflies(&self) -> Vec<[u8; 4]> {
        let states = self.states();
        let labels = |even| [0, 1, states, states + 1].map(|offset| self.label(even + offset));
        (0..states).step_by(2).map(labels).collect()
    }
}

#[inline(always)]
fn parity(branch: usize, taps: u32) -> u8 {
    (branch as u32 & taps).count_ones() as u8 & 1
}
