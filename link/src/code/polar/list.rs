//! The size of the list, and what it costs.

use super::PolarSpec;
use crate::Invalid;
use crate::simd::{LANES, Lanes};

/// How many paths the decoder follows. By default it is 8, and adaptive.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ListDecoding {
    list: usize,
    is_adaptive: bool,
}

impl Default for ListDecoding {
    fn default() -> Self {
        Self { list: 8, is_adaptive: true }
    }
}

impl ListDecoding {
    /// A `list` of 1 is successive cancellation. An adaptive list starts at 1, and doubles while no
    /// path passes the CRC. Without a CRC the list is always whole.
    pub fn new(list: u32, is_adaptive: bool) -> Result<Self, Invalid> {
        if !list.is_power_of_two() || list > 32 {
            return Err(Invalid::new(
                "list",
                format!("is {list}, but must be 1, 2, 4, 8, 16 or 32"),
            ));
        }
        Ok(Self { list: list as usize, is_adaptive })
    }

    /// The most paths.
    pub fn list(self) -> u32 {
        self.list as u32
    }

    /// Whether the list grows only when the CRC fails.
    pub fn is_adaptive(self) -> bool {
        self.is_adaptive
    }

    /// The lists that a word may get, in turn.
    pub(super) fn lists(self, spec: &PolarSpec) -> Vec<usize> {
        let first = if self.is_adaptive && spec.crc.is_some() { 1 } else { self.list };
        (first.ilog2()..=self.list.ilog2()).map(|power| 1 << power).collect()
    }
}

impl PolarSpec {
    /// As [`Codec::cost`](crate::Codec::cost). Most words need only the first of their lists.
    pub fn cost(&self, decoding: ListDecoding) -> usize {
        let lists = decoding.lists(self);
        let paths = lists[0] + lists[1..].iter().sum::<usize>() / 16;
        let per_path = if decoding.list == 1 { 1 } else { 4 };
        self.mother * self.mother.ilog2() as usize * paths * per_path / 8 + self.length
    }

    /// The scratch memory of one decoder.
    pub fn decoder_bytes(&self, decoding: ListDecoding) -> usize {
        (2 * decoding.list.div_ceil(LANES) + 2) * self.mother * size_of::<Lanes>()
    }
}
