//! Released names of items that live elsewhere.

use fadelab_common::rows;
use fadelab_proto::Row;

/// The names of the results table's columns, in order.
#[deprecated(note = "use `fadelab_common::rows::COLUMNS`")]
pub const COLUMNS: [&str; 13] = rows::COLUMNS;

/// One value of a table.
#[deprecated(note = "use `fadelab_common::rows::Cell`")]
pub type Cell<'a> = rows::Cell<'a>;

/// A row's values, in the order of the columns.
#[deprecated(note = "use `fadelab_common::rows::cells`")]
pub fn cells(row: &Row) -> [rows::Cell<'_>; 13] {
    rows::cells(row)
}

/// Results as CSV, under a header.
#[deprecated(note = "use `fadelab_common::rows::to_csv`")]
pub fn to_csv(rows: &[Row]) -> String {
    rows::to_csv(rows)
}
