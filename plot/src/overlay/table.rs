//! An overlay's cells, as text.

use std::fmt::Display;

#[derive(Clone, Debug, Default)]
pub struct Table {
    pub header: Option<Row>,
    /// Each is as long as the header, or has two cells if there is none.
    pub rows: Vec<Row>,
}

#[derive(Clone, Debug)]
pub struct Row {
    /// Counts from 1.
    pub line: usize,
    pub cells: Vec<String>,
}

impl Row {
    pub fn problem(&self, cause: impl Display) -> String {
        format!("line {}: {cause}", self.line)
    }

    /// `None` if the cell is blank.
    pub fn number(&self, column: usize) -> Result<Option<f64>, String> {
        let cell = &self.cells[column];
        match number(cell) {
            _ if cell.is_empty() => Ok(None),
            Some(number) if number.abs() < 1e100 => Ok(Some(number + 0.0)),
            Some(_) => {
                Err(self.problem(format!("{} is not finite. Leave the cell blank", quoted(cell))))
            }
            None if number(&cell.replace(',', ".")).is_some() => {
                Err(self.problem(format!("{} has a decimal comma. Write a point", quoted(cell))))
            }
            None => Err(self.problem(format!("{} is not a number", quoted(cell)))),
        }
    }

    /// Its cells, for a message.
    pub fn listed(&self) -> String {
        self.cells.iter().take(24).map(|cell| quoted(cell)).collect::<Vec<_>>().join(", ")
    }
}

/// Text copied from a paper has a true minus sign.
pub fn number(cell: &str) -> Option<f64> {
    cell.replace('−', "-").parse().ok()
}

pub fn quoted(cell: &str) -> String {
    format!("\"{}\"", cell.chars().take(40).collect::<String>())
}

/// A column's name without case, punctuation and decibels, so that `Eb/N0 (dB)` is `ebn0_db`.
pub fn plain(name: &str) -> String {
    let letters: String = name.to_lowercase().chars().filter(|it| it.is_alphanumeric()).collect();
    let letters = letters.replace("ebno", "ebn0").replace("esno", "esn0");
    match letters.strip_suffix("db").filter(|rest| rest.ends_with("n0")).unwrap_or(&letters) {
        "bler" | "wer" | "frameerrorrate" | "blockerrorrate" => "fer",
        "biterrorrate" => "ber",
        "α" => "alpha",
        other => other,
    }
    .to_owned()
}
