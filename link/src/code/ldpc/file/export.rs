//! Writes a code's matrix as alist.

use std::collections::BTreeSet;
use std::fmt::Write;

use crate::code::ldpc::Code;
use crate::code::ldpc::graph::{Edge, Graph};

impl Code {
    /// The parity-check matrix in alist format, padded with zeros, with the rows in the order of
    /// decoding.
    ///
    /// Of a built code, the columns are exactly the bits sent. An imported code's punctured bits,
    /// which alist cannot mark, are its last columns.
    pub fn to_alist(&self) -> String {
        let mut matrix = self.matrix();
        if self.graph.lift > 1 {
            matrix = without_bits_from(self.length(), &matrix);
        }
        let columns = matrix.transposed();
        let sides = [&columns, &columns.transposed()];
        let mut text = String::new();
        if matrix.columns < matrix.row_count() {
            text += "# bits first\n";
        }
        write_line(&mut text, sides.map(Graph::row_count));
        write_line(&mut text, sides.map(|side| side.widest_row));
        for side in sides {
            write_line(&mut text, side.rows().map(<[Edge]>::len));
        }
        for side in sides {
            // One very wide row would make the padding quadratic.
            let is_even = side.widest_row * side.row_count() <= 64 * side.edges.len();
            let width = if is_even { side.widest_row } else { 1 };
            for row in side.rows() {
                let padding = (row.len()..width).map(|_| 0);
                write_line(&mut text, row.iter().map(|edge| edge.column() + 1).chain(padding));
            }
        }
        text
    }
}

fn write_line(text: &mut String, numbers: impl IntoIterator<Item = usize>) {
    for (index, number) in numbers.into_iter().enumerate() {
        let space = if index == 0 { "" } else { " " };
        write!(text, "{space}{number}").expect("a string takes any text");
    }
    text.push('\n');
}

/// The same code on the first `length` bits: one check of each later bit is added to its others.
fn without_bits_from(length: usize, matrix: &Graph) -> Graph {
    let mut rows: Vec<Vec<Edge>> = matrix.rows().map(<[Edge]>::to_vec).collect();
    for edge in (length..matrix.columns).map(|bit| Edge::new(bit, 0)) {
        let Some(first) = rows.iter().position(|row| row.contains(&edge)) else { continue };
        let spent = BTreeSet::from_iter(rows.remove(first));
        for row in rows.iter_mut().filter(|row| row.contains(&edge)) {
            *row = Vec::from_iter(&spent ^ &BTreeSet::from_iter(row.drain(..)));
        }
    }
    Graph::new(1, length, rows)
}
