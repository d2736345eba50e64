//! Gives out a code's matrix, as lists or as alist.

use std::collections::BTreeSet;
use std::fmt::Write;

use crate::code::ldpc::Code;
use crate::code::ldpc::graph::{Edge, Graph};
use crate::code::ldpc::sent::Role;

/// A code's parity-check matrix, and what the alist format cannot say of it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Export {
    /// Padded with zeros, and with the rows in the order of decoding.
    pub alist: String,
    /// The columns that are not sent, counted from 1.
    pub punctured: Vec<usize>,
    /// The columns that are always 0 and not sent, counted from 1.
    pub shortened: Vec<usize>,
    /// The last columns, each with a check of its own, that stand for further copies of bits.
    pub copies: usize,
    /// Whether the code sends the other columns in the order that they have here.
    pub is_in_order: bool,
    /// Whether a qc file's punctured columns were moved past others, to the end.
    pub has_moved: bool,
    /// The data bits of the matrix's code. A standard may use fewer of them.
    pub dimension: usize,
}

/// The matrix of [`Code::export`], and what its columns carry. They count from 0.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ParityChecks {
    /// The columns of each row's ones.
    pub rows: Vec<Vec<usize>>,
    /// How many there are.
    pub columns: usize,
    /// The column of each bit sent.
    pub sent: Vec<usize>,
    /// The column of each data bit.
    pub data: Vec<usize>,
    /// The columns that are always 0 and not sent.
    pub shortened: Vec<usize>,
}

/// A matrix in which each bit sent has a column of its own.
struct Unrolled {
    matrix: Graph,
    roles: Vec<Role>,
    /// The column of each bit sent.
    sent: Vec<usize>,
    /// And of each data bit.
    data: Vec<usize>,
    copies: usize,
}

impl Unrolled {
    fn columns_with(&self, role: Role) -> impl Iterator<Item = usize> {
        (0..self.roles.len()).filter(move |&column| self.roles[column] == role)
    }
}

impl Code {
    /// The `alist` of [`Self::export`].
    pub fn to_alist(&self) -> String {
        self.export().alist
    }

    /// The parity-check matrix.
    ///
    /// Of a built code, the columns are exactly the bits sent. The bits that a qc file punctures
    /// are the last columns. Any other code keeps its columns in their order.
    pub fn export(&self) -> Export {
        let unrolled = self.unrolled();
        let with = |role| unrolled.columns_with(role).map(|column| column + 1).collect();
        Export {
            alist: alist(&unrolled.matrix),
            punctured: with(Role::Punctured),
            shortened: with(Role::Shortened),
            copies: unrolled.copies,
            is_in_order: unrolled.sent.is_sorted(),
            has_moved: !self.file_order.is_sorted(),
            dimension: self.dimension() + self.encoder.further_checks(&self.graph),
        }
    }

    /// All that a decoder of your own needs.
    pub fn parity_checks(&self) -> ParityChecks {
        let unrolled = self.unrolled();
        let shortened = unrolled.columns_with(Role::Shortened).collect();
        let Unrolled { matrix, sent, data, .. } = unrolled;
        let rows = matrix.rows().map(|row| row.iter().map(|edge| edge.column()).collect());
        ParityChecks { rows: rows.collect(), columns: matrix.columns, sent, data, shortened }
    }

    fn unrolled(&self) -> Unrolled {
        let (mut matrix, mut roles) = (self.whole_matrix(), self.roles());
        let mut is_taken = vec![false; roles.len()];
        let mut sent = Vec::with_capacity(self.length());
        for bit in self.sent.bits() {
            if std::mem::replace(&mut is_taken[bit], true) || roles[bit] == Role::Shortened {
                sent.push(matrix.columns);
                matrix.push_row([bit, matrix.columns].map(|column| Edge::new(column, 0)));
                matrix.columns += 1;
            } else {
                sent.push(bit);
            }
        }
        let copies = matrix.columns - roles.len();
        roles.resize(matrix.columns, Role::Sent(1));
        let mut data = Vec::from_iter(self.encoder.data_runs().flat_map(|(in_graph, _)| in_graph));
        if self.graph.lift > 1 {
            matrix = on_bits_sent(&matrix, &roles);
            let kept =
                Vec::from_iter((0..roles.len()).filter(|&it| matches!(roles[it], Role::Sent(_))));
            for bit in sent.iter_mut().chain(&mut data) {
                *bit = kept.binary_search(bit).expect("a built code sends all of its data bits");
            }
            roles = vec![Role::Sent(1); matrix.columns];
        }
        Unrolled { matrix, roles, sent, data, copies }
    }
}

fn alist(matrix: &Graph) -> String {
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

fn write_line(text: &mut String, numbers: impl IntoIterator<Item = usize>) {
    for (index, number) in numbers.into_iter().enumerate() {
        let space = if index == 0 { "" } else { " " };
        write!(text, "{space}{number}").expect("a string takes any text");
    }
    text.push('\n');
}

/// The same code on the bits sent: one check of each punctured bit is added to its others.
fn on_bits_sent(matrix: &Graph, roles: &[Role]) -> Graph {
    let mut rows: Vec<Vec<Edge>> = matrix.rows().map(<[Edge]>::to_vec).collect();
    let punctured = (0..matrix.columns).filter(|&bit| roles[bit] == Role::Punctured);
    for edge in punctured.map(|bit| Edge::new(bit, 0)) {
        let Some(first) = rows.iter().position(|row| row.contains(&edge)) else { continue };
        let spent = BTreeSet::from_iter(rows.remove(first));
        for row in rows.iter_mut().filter(|row| row.contains(&edge)) {
            *row = Vec::from_iter(&spent ^ &BTreeSet::from_iter(row.drain(..)));
        }
    }
    let is_sent: Vec<_> = roles.iter().map(|role| matches!(role, Role::Sent(_))).collect();
    Graph::new(1, matrix.columns, rows).on_bits(&is_sent)
}
