//! Finite-length limits, which have the columns of results and belong to no job.

use std::io::IsTerminal;

use anyhow::Result;
use fadelab_common::{
    FrameBounds,
    parameters::describe_alone,
    rows::{self, COLUMNS, Cell, cells},
};
use fadelab_proto::{Row, printable};

use super::{
    Format, Output,
    grid::{Column, Grid, Line},
    notation::{Notation, decimals},
    print,
    table::aligned,
};

/// Each quantity with its heading, from the lowest FER to the highest.
const HEADINGS: [(&str, [&str; 2]); 4] = [
    ("meta_converse", ["meta-", "converse"]),
    ("normal_approximation", ["normal", "approximation"]),
    ("rcu", ["", "RCU"]),
    ("outage", ["", "outage"]),
];
const DOUBT: &str = "? The normal approximation is unreliable here.\n";

/// The limits of one frame.
pub struct BoundsTable {
    pub frame: FrameBounds,
    /// The unit of a summary's SNRs.
    pub by_ebn0: bool,
    pub rows: Vec<Row>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum BoundsFormat {
    /// One line for each point
    Summary,
    /// Aligned and rounded, without the empty columns
    Table,
    /// Every column, at full precision
    Csv,
    /// An array of objects, at full precision
    Json,
}

#[derive(Clone, Copy, clap::Args)]
pub struct BoundsOutput {
    /// How to print [default: summary on a terminal, else table]
    #[arg(long, value_enum, ignore_case = true)]
    format: Option<BoundsFormat>,
}

impl BoundsOutput {
    pub fn print(self, tables: &[BoundsTable]) -> Result<()> {
        let is_terminal = std::io::stdout().is_terminal();
        let usual = if is_terminal { BoundsFormat::Summary } else { BoundsFormat::Table };
        let sections = |body: fn(&BoundsTable) -> String| {
            print(&Vec::from_iter(tables.iter().map(|it| it.title() + &body(it))).join("\n"))
        };
        let format = match self.format.unwrap_or(usual) {
            BoundsFormat::Summary => return sections(BoundsTable::summary),
            BoundsFormat::Table => return sections(BoundsTable::aligned),
            BoundsFormat::Csv => Format::Csv,
            BoundsFormat::Json => Format::Json,
        };
        // The numbers only keep the frames' swept keys apart.
        let numbered = (1..)
            .zip(tables)
            .flat_map(|(job, table)| table.rows.iter().map(move |row| Row { job, ..row.clone() }));
        let numbered: Vec<_> = numbered.collect();
        let (header, body) = rows::table(&numbered);
        let body = body.map(|cells| [&[Cell::Empty], &cells[1..]].concat());
        Output { format }.print_table(&header, body.collect())
    }
}

impl BoundsTable {
    fn title(&self) -> String {
        let Row { name, parameters, .. } = &self.rows[0];
        let (n, k) = (self.frame.length(), self.frame.information_bits());
        let parts = [printable(name), describe_alone(parameters), format!("n = {n}, k = {k}")];
        Vec::from_iter(parts.into_iter().filter(|it| !it.is_empty())).join(", ") + "\n"
    }

    fn aligned(&self) -> String {
        let line = |row| {
            let mut cells = cells(row)[2..].to_vec();
            // A target is shown as the value, since as `x` it would be rounded to 0.
            if row.x.is_some() {
                cells[5] = std::mem::replace(&mut cells[4], Cell::Empty);
            }
            cells
        };
        aligned(&COLUMNS[2..], &Vec::from_iter(self.rows.iter().map(line)))
    }

    fn snr_db(&self, row: &Row) -> Option<f64> {
        if self.by_ebn0 { row.ebn0_db } else { row.esn0_db }
    }

    fn summary(&self) -> String {
        let unit = if self.by_ebn0 { "Eb/N0" } else { "Es/N0" };
        let places = decimals(self.rows.iter().filter_map(|row| self.snr_db(row)));
        let first = &self.rows[0];
        let per_line =
            1 + self.rows[1..].iter().take_while(|it| it.quantity != first.quantity).count();
        let mut grid = Grid { columns: Vec::new(), lines: Vec::new() };
        for line in self.rows.chunks(per_line) {
            let mut cells = vec![match line[0].x {
                Some(fer) => (Column::numbers("", "FER"), format!("{fer:e}")),
                None => (
                    Column::numbers(unit, "dB"),
                    self.snr_db(&line[0]).map_or(String::new(), |db| format!("{db:.places$}")),
                ),
            }];
            for (name, [top, bottom]) in HEADINGS {
                let Some(row) = line.iter().find(|row| row.quantity == name) else { continue };
                cells.push((Column::numbers(top, bottom), self.cell(row)));
                let interval =
                    Notation::Scientific.interval(row, 1).filter(|_| row.frames.is_some());
                cells.push((
                    Column::numbers("95% interval", "of its FER"),
                    interval.unwrap_or_default(),
                ));
            }
            let (columns, cells) = cells.into_iter().unzip();
            grid.columns = columns;
            grid.lines.push(Line::Cells(cells));
        }
        let what = match first.x {
            Some(_) => format!("The {unit} in dB that each limit needs:\n"),
            None => "The frame error rate of each limit:\n".to_owned(),
        };
        let has_doubts = self.rows.iter().any(|row| row.status == "unreliable");
        what + &grid.text(2) + if has_doubts { DOUBT } else { "" }
    }

    fn cell(&self, row: &Row) -> String {
        let text = match (row.x, row.value) {
            (Some(_), _) => self.snr_db(row).map_or("never".to_owned(), |db| format!("{db:.3}")),
            (None, Some(fer)) if fer > 0.0 => Notation::Scientific.write(fer, 2, f64::round),
            (None, _) => "< 1e-300".to_owned(),
        };
        if row.status == "unreliable" { format!("? {text}") } else { text }
    }
}
