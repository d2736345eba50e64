//! The results table as cells, and as CSV.

use fadelab_proto::{Parameter, Row, printable};

use crate::{Estimate, Experiment, parameters};

/// The names of the results table's columns, in order.
pub const COLUMNS: [&str; 13] = [
    "job", "name", "esn0_db", "ebn0_db", "quantity", "level", "x", "value", "low", "high",
    "frames", "errors", "status",
];

/// One value of a table.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Cell<'a> {
    /// It does not apply, or was never simulated.
    Empty,
    /// A whole number.
    Integer(i128),
    /// A finite number.
    Real(f64),
    /// Text, which may be a user's.
    Text(&'a str),
}

/// A row's values, in the order of [`COLUMNS`].
pub fn cells(row: &Row) -> [Cell<'_>; 13] {
    let real = |value: Option<f64>| value.map_or(Cell::Empty, Cell::Real);
    let count = |value: Option<u64>| value.map_or(Cell::Empty, |count| Cell::Integer(count.into()));
    [
        count(Some(row.job)),
        Cell::Text(&row.name),
        real(row.esn0_db),
        real(row.ebn0_db),
        Cell::Text(&row.quantity),
        count(row.level.map(u64::from)),
        real(row.x),
        real(row.value),
        real(row.low),
        real(row.high),
        count(row.frames),
        count(row.errors),
        Cell::Text(&row.status),
    ]
}

/// The value of `key`, for a table.
pub fn swept_cell<'a>(parameters: &'a [Parameter], key: &str) -> Cell<'a> {
    match parameters::find(parameters, key) {
        None => Cell::Empty,
        Some(Parameter { value, number: None, .. }) => Cell::Text(value),
        Some(Parameter { value, number: Some(number), .. }) => {
            value.parse().map_or(Cell::Real(*number), Cell::Integer)
        }
    }
}

impl Cell<'_> {
    /// Numbers keep full precision. Text cannot act as a spreadsheet's formula or a terminal's
    /// escape sequence.
    pub fn to_csv_field(self) -> String {
        match self {
            Self::Empty => String::new(),
            Self::Integer(count) => count.to_string(),
            Self::Real(value) => format!("{value:?}"),
            Self::Text(text) => {
                let text = printable(text);
                let formula = text.trim_start().starts_with(['=', '+', '-', '@']);
                if formula { format!("'{text}") } else { text }
            }
        }
    }

    /// A table as CSV, under a header.
    pub fn csv<R: IntoIterator<Item = Self>>(
        header: &[&str],
        rows: impl IntoIterator<Item = R>,
    ) -> String {
        let mut writer = csv::Writer::from_writer(Vec::new());
        writer.write_record(header).expect("memory takes every write");
        for row in rows {
            let fields = row.into_iter().map(Cell::to_csv_field);
            writer.write_record(fields).expect("every row is as long as the header");
        }
        let bytes = writer.into_inner().expect("memory takes every write");
        String::from_utf8(bytes).expect("every field was text")
    }
}

/// How a job is named to people, above its rows and in messages.
pub fn title(job: u64, name: &str) -> String {
    if name.is_empty() { format!("job {job}") } else { format!("job {job}: {}", printable(name)) }
}

/// The swept keys that these rows add to [`COLUMNS`]. A swept SNR or name has its column already.
pub fn swept_keys(rows: &[Row]) -> Vec<&str> {
    let jobs = rows.chunk_by(|a, b| a.job == b.job).map(|rows| &rows[0].parameters[..]);
    parameters::keys(jobs).into_iter().filter(|key| !COLUMNS.contains(key)).collect()
}

/// The header and the cells of results, with a column for each swept key.
pub fn table(rows: &[Row]) -> (Vec<&str>, impl Iterator<Item = Vec<Cell<'_>>>) {
    let keys = swept_keys(rows);
    let header = [&COLUMNS[..], &keys].concat();
    let body = rows.iter().map(move |row| {
        let swept = keys.iter().map(|key| swept_cell(&row.parameters, key));
        cells(row).into_iter().chain(swept).collect()
    });
    (header, body)
}

/// Results as CSV, under a header.
pub fn to_csv(rows: &[Row]) -> String {
    let (header, body) = table(rows);
    Cell::csv(&header, body)
}

impl Experiment {
    /// The rows that it has before its first frame, as job `job`.
    pub fn empty_rows(&self, job: u64, parameters: &[Parameter]) -> Vec<Row> {
        let answer = self.search().map(|search| (None, None, search.step(&[]).estimates));
        let points = self.points.iter();
        let points = points.map(|it| (it.esn0_db, it.ebn0_db, it.estimates(&it.empty_tally())));
        let rows = |(esn0_db, ebn0_db, estimates): (_, _, Vec<Estimate>)| {
            estimates.into_iter().map(move |Estimate { quantity, level, x, .. }| Row {
                job,
                name: self.name().to_owned(),
                esn0_db,
                ebn0_db,
                quantity: quantity.to_owned(),
                level,
                x,
                parameters: parameters.to_vec(),
                ..Row::default()
            })
        };
        answer.into_iter().chain(points).flat_map(rows).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn csv_keeps_precision_and_leaves_absent_values_empty() {
        let row = Row {
            job: 7,
            name: "a, \"b\"".into(),
            esn0_db: Some(-3.0),
            quantity: "ber".into(),
            value: Some(0.1 + 0.2),
            low: Some(1.5e-9),
            errors: Some(0),
            status: "budget".into(),
            ..Row::default()
        };
        let expected = "7,\"a, \"\"b\"\"\",-3.0,,ber,,,0.30000000000000004,1.5e-9,,,0,budget";
        assert_eq!(to_csv(&[row]).lines().nth(1), Some(expected));
    }

    #[test]
    fn a_name_is_neither_a_formula_nor_an_escape_sequence() {
        let field = |text| Cell::Text(text).to_csv_field();
        assert_eq!(field("=1+1"), "'=1+1");
        assert_eq!(field(" @SUM(A1)"), "' @SUM(A1)");
        assert_eq!(field("\t=1\x1b[2J"), "\\t=1\\u{1b}[2J");
        assert_eq!(field("α = 0.97"), "α = 0.97");
    }

    #[test]
    fn only_a_finite_number_is_one() {
        let cells = [("k", "10"), ("k", "0.5"), ("k", "inf"), (parameters::VARIANT, "1e3")];
        let parameters = cells.map(|(key, value)| [parameters::new(key, value)]);
        let cells = parameters.each_ref().map(|it| swept_cell(it, &it[0].key));
        assert_eq!(
            cells,
            [Cell::Integer(10), Cell::Real(0.5), Cell::Text("inf"), Cell::Text("1e3")]
        );
    }
}
