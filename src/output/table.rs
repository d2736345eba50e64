//! Cells as an aligned table, and as JSON.

use fadelab_common::rows::Cell;
use fadelab_proto::printable;
use serde_json::Value;

pub fn json(header: &[&str], rows: &[Vec<Cell>]) -> String {
    let value = |cell: &Cell| match *cell {
        Cell::Empty => Value::Null,
        Cell::Integer(count) => serde_json::Number::from_i128(count).into(),
        Cell::Real(value) => value.into(),
        Cell::Text(text) => text.into(),
    };
    let object = |row: &Vec<Cell>| {
        let object: Value = header.iter().copied().zip(row.iter().map(value)).collect();
        format!("\n  {object}")
    };
    format!("[{}\n]\n", rows.iter().map(object).collect::<Vec<_>>().join(","))
}

/// Numbers go to the right of their columns, and text to the left.
pub fn aligned(header: &[&str], rows: &[Vec<Cell>]) -> String {
    let mut lines = vec![String::new(); rows.len() + 1];
    for (index, name) in header.iter().enumerate() {
        let column = || rows.iter().map(|row| row[index]);
        if !rows.is_empty() && column().all(|cell| matches!(cell, Cell::Empty | Cell::Text(""))) {
            continue;
        }
        let is_estimate = matches!(*name, "value" | "low" | "high");
        let text = |cell| match cell {
            Cell::Empty => String::new(),
            Cell::Integer(count) => count.to_string(),
            Cell::Real(value) if is_estimate => significant(value),
            Cell::Real(value) => format!("{:?}", (value * 1e4).round() / 1e4 + 0.0),
            Cell::Text(text) => printable(text),
        };
        let texts: Vec<_> = std::iter::once(name.to_string()).chain(column().map(text)).collect();
        let width = texts.iter().map(|text| text.chars().count()).max().unwrap_or(0);
        let left = column().any(|cell| matches!(cell, Cell::Text(_)));
        for (line, text) in lines.iter_mut().zip(texts) {
            *line += &if left { format!("{text:width$}  ") } else { format!("{text:>width$}  ") };
        }
    }
    lines.iter().map(|line| line.trim_end().to_owned() + "\n").collect()
}

/// About four digits, and more where what counts is the distance from 1.
fn significant(value: f64) -> String {
    match value.abs() {
        0.0 => "0".to_owned(),
        0.99..1.0 => format!("{value:.6}"),
        0.01..10.0 => format!("{value:.4}"),
        10.0..1e4 => format!("{value:.2}"),
        _ => format!("{value:.3e}"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_table_is_aligned_rounded_and_inert() {
        let row =
            |x, value, name| vec![Cell::Real(x), Cell::Empty, Cell::Real(value), Cell::Text(name)];
        let rows = [row(4.0, 0.123456, "a"), row(-10.123456, 1.23456e-7, "\x1b[2J")];
        let expected = [
            "       x     value  name\n",
            "     4.0    0.1235  a\n",
            "-10.1235  1.235e-7  \\u{1b}[2J\n",
        ];
        assert_eq!(aligned(&["x", "level", "value", "name"], &rows), expected.concat());
    }
}
