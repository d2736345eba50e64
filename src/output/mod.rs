//! Standard output, which carries results and nothing else.

mod bounds;
mod grid;
mod notation;
mod pyber;
mod summary;
mod table;

use std::io::{ErrorKind, IsTerminal, Write};

use anyhow::{Context, Result};
use fadelab_common::{
    parameters::describe_alone,
    rows::{self, COLUMNS, Cell, cells},
};
use fadelab_proto::{Experiment, Row};

pub use self::bounds::{BoundsOutput, BoundsTable};
use self::table::{aligned, json};
use crate::exit::Exit;

/// The widest that a summary gets, unless its numbers need more.
const SUMMARY_COLUMNS: usize = 100;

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

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum ResultsFormat {
    /// One line for each point
    Summary,
    /// Aligned and rounded, without the empty columns
    Table,
    /// Every column, at full precision
    Csv,
    /// An array of objects, at full precision
    Json,
    /// One job's BER and FER, as a trace for AFF3CT's PyBER
    Pyber,
}

/// The options of the commands that print results.
#[derive(Clone, Copy, clap::Args)]
pub struct ResultsOutput {
    /// How to print [default: summary on a terminal, else table]
    #[arg(long, value_enum, ignore_case = true)]
    format: Option<ResultsFormat>,
    /// Show each level beside the whole frame
    #[arg(long)]
    pub levels: bool,
}

impl ResultsOutput {
    fn format(self) -> ResultsFormat {
        let is_terminal = std::io::stdout().is_terminal();
        self.format.unwrap_or(if is_terminal {
            ResultsFormat::Summary
        } else {
            ResultsFormat::Table
        })
    }

    pub fn needs_experiments(self) -> bool {
        self.format() == ResultsFormat::Summary
    }

    /// Whether a sentence may follow the rows.
    pub fn is_for_people(self) -> bool {
        matches!(self.format(), ResultsFormat::Summary | ResultsFormat::Table)
    }

    /// Refuses a format that cannot hold such rows. Most formats hold any, and take none of them.
    pub fn check(self, rows: impl Iterator<Item = Row>) -> Result<()> {
        match self.format() {
            ResultsFormat::Pyber => pyber::trace(&Vec::from_iter(rows)).map(drop),
            _ => Ok(()),
        }
    }

    /// If it [needs](Self::needs_experiments) them, `experiments` are those of the rows' jobs.
    pub fn print_results(self, rows: &[Row], experiments: &[(u64, Experiment)]) -> Result<()> {
        let format = match self.format() {
            ResultsFormat::Csv => Format::Csv,
            ResultsFormat::Json => Format::Json,
            ResultsFormat::Table => return print(&tables(rows)),
            ResultsFormat::Pyber => return print(&pyber::trace(rows)?),
            ResultsFormat::Summary => {
                let terminal = terminal_size::terminal_size_of(std::io::stdout());
                let width = terminal.map_or(usize::MAX, |(width, _)| width.0.into());
                return print(&summary::text(
                    rows,
                    experiments,
                    self.levels,
                    width.min(SUMMARY_COLUMNS),
                ));
            }
        };
        let (header, body) = rows::table(rows);
        Output { format }.print_table(&header, body.collect())
    }
}

/// A job's id, name and swept values are said once, above its rows.
fn tables(rows: &[Row]) -> String {
    let section = |rows: &[Row]| {
        let body: Vec<_> = rows.iter().map(|row| cells(row)[2..].to_vec()).collect();
        let Row { job, name, parameters, .. } = &rows[0];
        let swept = if parameters.is_empty() {
            "".into()
        } else {
            format!(" ({})", describe_alone(parameters))
        };
        format!("{}{swept}\n{}", rows::title(*job, name), aligned(&COLUMNS[2..], &body))
    };
    rows.chunk_by(|a, b| a.job == b.job).map(section).collect::<Vec<_>>().join("\n")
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
    pub fn print_table(self, header: &[&str], rows: Vec<Vec<Cell>>) -> Result<()> {
        print(&match self.format {
            Format::Table => aligned(header, &rows),
            Format::Csv => Cell::csv(header, rows),
            Format::Json => json(header, &rows),
        })
    }
}
