//! Standard output, which carries results and nothing else.

use std::io::{ErrorKind, Write};

use anyhow::{Context, Result};
use fadelab_common::rows::{COLUMNS, Cell, cells, title};
use fadelab_proto::{Row, printable};
use serde_json::Value;

use crate::{exit::Exit, pyber};

#[derive(Clone, Copy, Default, PartialEq, clap::ValueEnum)]
pub enum Format {
    /// Aligned and rounded, without the empty columns
    #[default]
    Table,
    /// Every column, at full precision
    Csv,
    /// An array of objects, at full precision
    Json,
}

/// The `--format` option.
#[derive(Clone, Copy, clap::Args)]
pub struct Output {
    /// How to print
    #[arg(long, value_enum, default_value_t, ignore_case = true)]
    pub format: Format,
}

#[derive(Clone, Copy, Default, clap::ValueEnum)]
enum ResultsFormat {
    /// Aligned and rounded, without the empty columns
    #[default]
    Table,
    /// Every column, at full precision
    Csv,
    /// An array of objects, at full precision
    Json,
    /// One job's BER and FER, as a trace for AFF3CT's PyBER
    Pyber,
}

/// The `--format` option of the commands that print results.
#[derive(Clone, Copy, clap::Args)]
pub struct ResultsOutput {
    /// How to print
    #[arg(long, value_enum, default_value_t, ignore_case = true)]
    format: ResultsFormat,
}

impl ResultsOutput {
    pub fn print_results(self, rows: &[Row]) -> Result<()> {
        let format = match self.format {
            ResultsFormat::Table => Format::Table,
            ResultsFormat::Csv => Format::Csv,
            ResultsFormat::Json => Format::Json,
            ResultsFormat::Pyber => return print(&pyber::trace(rows)?),
        };
        Output { format }.print_results(rows)
    }
}

/// Writes to standard output. A closed pipe is an error that ends the program quietly.
pub fn print(text: &str) -> Result<()> {
    let mut stdout = std::io::stdout().lock();
    match stdout.write_all(text.as_bytes()).and_then(|()| stdout.flush()) {
        Err(error) if error.kind() == ErrorKind::BrokenPipe => Err(Exit::OutputClosed.into()),
        written => written.context("cannot write to standard output"),
    }
}

impl Output {
    pub fn print_results(self, rows: &[Row]) -> Result<()> {
        if self.format != Format::Table {
            return self
                .print_table(&COLUMNS, rows.iter().map(|row| cells(row).to_vec()).collect());
        }
        // A job's id and name are said once, above its rows.
        let section = |rows: &[Row]| {
            let body: Vec<_> = rows.iter().map(|row| cells(row)[2..].to_vec()).collect();
            format!("{}\n{}", title(rows[0].job, &rows[0].name), aligned(&COLUMNS[2..], &body))
        };
        let sections: Vec<_> = rows.chunk_by(|a, b| a.job == b.job).map(section).collect();
        print(&sections.join("\n"))
    }

    pub fn print_table(self, header: &[&str], rows: Vec<Vec<Cell>>) -> Result<()> {
        print(&match self.format {
            Format::Table => aligned(header, &rows),
            Format::Csv => Cell::csv(header, rows),
            Format::Json => json(header, &rows),
        })
    }
}

fn json(header: &[&str], rows: &[Vec<Cell>]) -> String {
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
fn aligned(header: &[&str], rows: &[Vec<Cell>]) -> String {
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
