//! Released names of items that live elsewhere.

use fadelab_common::rows;
// A type alias would not let programs import the variants.
#[deprecated(note = "use `fadelab_common::rows::Cell`")]
pub use fadelab_common::rows::Cell;
use fadelab_proto::Row;

/// The names of the results table's columns, in order.
#[deprecated(note = "use `fadelab_common::rows::COLUMNS`")]
pub const COLUMNS: [&str; 13] = rows::COLUMNS;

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
