//! DVB-S2: the inner code of EN 302 307, 5.3.2.

use super::sizes::StandardSize;
use super::table::{Line, section};
use crate::code::ldpc::Code;
use crate::code::ldpc::encoder::Encoder;
use crate::code::ldpc::fold::Circulants;
use crate::code::ldpc::graph::{Edge, Graph};

const TABLE: &str = include_str!("tables/dvb_s2.txt");

/// The data bits that share a line of addresses.
const GROUP: usize = 360;

fn addresses(size: &StandardSize) -> Vec<Line> {
    section(TABLE, &format!("{} {}", size.length, size.nominal_rate()))
}

pub(super) fn edges(size: &StandardSize) -> usize {
    let of_data = GROUP * addresses(size).iter().map(Vec::len).sum::<usize>();
    of_data + 2 * (size.length - size.dimension) - 1
}

pub(super) fn build(size: &StandardSize) -> Code {
    let checks = size.length - size.dimension;
    let mut columns = Graph::new(1, checks, [[]; 0]);
    for line in addresses(size) {
        for offset in (0..checks).step_by(checks / GROUP) {
            columns.push_row(line.iter().map(|entry| Edge::new((entry[0] + offset) % checks, 0)));
        }
    }
    // The accumulator.
    for check in 0..checks {
        columns.push_row((check..checks.min(check + 2)).map(|check| Edge::new(check, 0)));
    }
    let graph = columns.transposed();
    let encoder = Encoder::data_first(&graph, 0..size.length, size.dimension);
    // Checks that are q apart form a block row, and so do the parity bits.
    let q = checks / GROUP;
    let row_of_check = &|check| check % q * GROUP + check / q;
    let column_of_bit = &|bit: usize| match bit.checked_sub(size.dimension) {
        Some(parity) => size.dimension + row_of_check(parity),
        None => bit,
    };
    let circulants = Circulants { size: GROUP, row_of_check, column_of_bit };
    Code::new(graph, encoder, 0..size.length).reordered(&circulants)
}
