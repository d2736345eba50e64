//! The polar codes of 5G's uplink control information (TS 38.212, 6.3.1.2 to 6.3.1.5).

use super::code::Role;
use super::ranking::LONGEST_MOTHER;
use super::rate_matching::Selection;
use super::{Construction, Crc, PolarCode, PolarSpec, RateMatching};
use crate::Invalid;

/// The most bits that a segment sends.
const LONGEST_SEGMENT: usize = 8192;

impl PolarCode {
    /// The whole chain: segmentation, CRC, parity checks, rate matching and the channel
    /// interleaver. It takes 12 to 1706 `information_bits`.
    pub fn nr_uplink(length: usize, information_bits: usize) -> Result<Self, Invalid> {
        let dimension = Invalid::unless_in("information_bits", information_bits, 12..=1706)?;
        let segments = if dimension >= 1013 || dimension >= 360 && length >= 1088 { 2 } else { 1 };
        let (crc, parity_checks) = if dimension < 20 { (Crc::NR_6, 3) } else { (Crc::NR_11, 0) };
        let bits = dimension.div_ceil(segments) + crc.bits();
        let most = if dimension >= 360 { 2 * LONGEST_SEGMENT } else { LONGEST_SEGMENT };
        Invalid::unless_in("length", length, segments * (bits + parity_checks)..=most)?;

        let spec = segment_spec(length / segments, dimension.div_ceil(segments), crc);
        let matching = spec.rate_matching.unwrap_or(RateMatching::Repeat);
        let positions = interleave(&matching.select(spec.mother, spec.length));
        let selection = Selection::new(spec.mother, &positions, spec.rate_matching);
        let segment = Self::new(spec, roles(&spec, parity_checks), selection);
        Ok(Self { length, dimension, segments, ..segment })
    }
}

/// 5.3.1: no mother code has a rate under 1/8, unless it is the shortest.
fn segment_spec(length: usize, dimension: usize, crc: Crc) -> PolarSpec {
    let bits = dimension + crc.bits();
    let usual = RateMatching::usual(length, bits);
    let by_length = length.next_power_of_two() / if usual == RateMatching::Repeat { 2 } else { 1 };
    let mother = by_length.min((8 * bits).next_power_of_two()).clamp(32, LONGEST_MOTHER);
    let matching = if length > mother { RateMatching::Repeat } else { usual };
    let rate_matching = (length != mother).then_some(matching);
    PolarSpec { length, dimension, crc: Some(crc), mother, rate_matching, is_systematic: false }
}

/// 5.3.1.2: the parity checks take the least reliable places. In a long word one of them takes the
/// most reliable row of the least weight instead.
fn roles(spec: &PolarSpec, parity_checks: usize) -> Vec<Role> {
    let (ranking, bits) = (spec.ranking(&Construction::Nr), spec.message_bits());
    let (weakest, strongest) =
        ranking[ranking.len() - bits - parity_checks..].split_at(parity_checks);
    let mut roles = vec![Role::Frozen; spec.mother];
    weakest.iter().for_each(|&index| roles[index] = Role::Parity);
    strongest.iter().for_each(|&index| roles[index] = Role::Message);
    if let Some(&last) = weakest.last().filter(|_| spec.length + 3 > 192 + bits) {
        let lightest = strongest.iter().rev().min_by_key(|index| index.count_ones());
        roles.swap(last, *lightest.expect("a message has bits"));
    }
    roles
}

/// 5.4.1.3: writes a triangle by rows, and reads it by columns.
fn interleave(items: &[usize]) -> Vec<usize> {
    let side = (1..).find(|side| side * (side + 1) / 2 >= items.len()).expect("sides are endless");
    let index = |row: usize, column| row * (2 * side + 1 - row) / 2 + column;
    let by_columns =
        (0..side).flat_map(|column| (0..side - column).map(move |row| index(row, column)));
    by_columns.filter_map(|index| items.get(index).copied()).collect()
}
