//! All of a polar code but its frozen set.

use super::rate_matching::Selection;
use super::{Crc, RateMatching};
use crate::Invalid;

/// The sizes of a polar code. With a [`Construction`](super::Construction) it builds the code.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct PolarSpec {
    pub(super) length: usize,
    pub(super) dimension: usize,
    pub(super) crc: Option<Crc>,
    pub(super) mother: usize,
    pub(super) rate_matching: Option<RateMatching>,
    pub(super) is_systematic: bool,
}

impl PolarSpec {
    /// The most bits of a word.
    pub const MAX_LENGTH: usize = 1 << 20;

    /// The CRC comes on top of the `information_bits`. By default, `rate_matching` is 5G's choice.
    pub fn new(
        length: usize,
        information_bits: usize,
        crc: Option<Crc>,
        rate_matching: Option<RateMatching>,
    ) -> Result<Self, Invalid> {
        Invalid::unless_in("length", length, 2..=Self::MAX_LENGTH)?;
        let dimension = Invalid::unless_in("information_bits", information_bits, 1..=length)?;
        let bits = dimension + crc.map_or(0, Crc::bits);
        if length.is_power_of_two() && rate_matching.is_some() {
            let problem = "has no effect where the length is a power of two. Leave it out";
            return Err(Invalid::new("rate_matching", problem));
        }
        let rate_matching = (!length.is_power_of_two())
            .then(|| rate_matching.unwrap_or(RateMatching::usual(length, bits)));
        let is_repeated = rate_matching == Some(RateMatching::Repeat);
        let mother = length.next_power_of_two() / if is_repeated { 2 } else { 1 };
        if bits > length.min(mother) {
            let with_crc = if crc.is_some() { " with the CRC" } else { "" };
            let room = length.min(mother);
            let problem =
                format!("comes to {bits} bits{with_crc}, but the code has room for {room}");
            return Err(Invalid::new("information_bits", problem));
        }
        Ok(Self { length, dimension, crc, mother, rate_matching, is_systematic: false })
    }

    /// Whether the message stands in the codeword, at the positions that are not frozen. That
    /// lowers the BER, and leaves the FER as it is.
    #[must_use]
    pub fn systematic(self, is_systematic: bool) -> Self {
        Self { is_systematic, ..self }
    }

    /// See [`Self::systematic`].
    pub fn is_systematic(&self) -> bool {
        self.is_systematic
    }

    /// The bits sent.
    pub fn length(&self) -> usize {
        self.length
    }

    /// The data bits, without the CRC.
    pub fn dimension(&self) -> usize {
        self.dimension
    }

    /// The power of two that is the length before rate matching.
    pub fn mother_length(&self) -> usize {
        self.mother
    }

    /// It follows the data in the message.
    pub fn crc(&self) -> Option<Crc> {
        self.crc
    }

    /// `None` where the mother code is sent whole, and once.
    pub fn rate_matching(&self) -> Option<RateMatching> {
        self.rate_matching
    }

    /// The data bits and the CRC.
    pub(super) fn message_bits(&self) -> usize {
        self.dimension + self.crc.map_or(0, Crc::bits)
    }

    /// The position in the mother code of each bit sent. They rise, and copies come last.
    pub(super) fn positions(&self) -> Vec<usize> {
        let matching = self.rate_matching.unwrap_or(RateMatching::Repeat);
        let mut positions = matching.select(self.mother, self.length);
        positions.chunks_mut(self.mother).for_each(<[_]>::sort_unstable);
        positions
    }

    /// How often each bit of the mother code is sent.
    pub(super) fn copies(&self) -> Vec<u32> {
        let mut copies = vec![0; self.mother];
        self.positions().into_iter().for_each(|position| copies[position] += 1);
        copies
    }

    pub(super) fn selection(&self) -> Selection {
        Selection::new(self.mother, &self.positions(), self.rate_matching)
    }
}
