//! The figures and tables of Li and Collins, "Design and Analysis of Successive Decoding With
//! Finite Levels for the Markov Channel", simulated again and compared with the paper's numbers.

mod ber_curve;
mod budget;
mod claim;
mod codes;
mod delay;
mod exit_charts;
mod figure;
mod ied_errors;
mod rates;
mod report;
mod result;
mod schemes;
mod sed_errors;
mod study;
mod table;

use std::ops::RangeInclusive;

use fadelab_client::{Result, Session};

pub use self::budget::Budget;
use self::{result::FigureResult, study::Study};
use crate::range::check_range;

/// The figures that can be regenerated. Tables I and II come with 4, and Table III with 6.
pub const FIGURES: RangeInclusive<u32> = 3..=16;

/// A text file for the caller to save. The report links to the others, so they belong in one folder.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct OutputFile {
    /// Such as `fig03.svg`.
    pub name: String,
    /// SVG, CSV, TOML or HTML.
    pub text: String,
}

/// The figures that have been regenerated so far.
pub struct Paper {
    budget: Budget,
    results: Vec<FigureResult>,
}

impl Paper {
    /// Without figures yet. It is an error if the budget is out of range.
    pub fn new(budget: Budget) -> Result<Self> {
        budget.check()?;
        Ok(Self { budget, results: Vec::new() })
    }

    /// Regenerates one of [`FIGURES`]. Returns it as SVG and as CSV, its tables as CSV, and its
    /// schemes as experiment files.
    pub async fn add_figure(&mut self, session: &Session, number: u32) -> Result<Vec<OutputFile>> {
        check_range("number", Some(number), FIGURES)?;
        let result = Box::pin(measure(&Study::new(session, self.budget), number)).await?;
        let mut files = vec![
            file(format!("fig{number:02}.svg"), result.figure.to_svg(self.budget)),
            file(format!("fig{number:02}.csv"), result.figure.to_csv()),
        ];
        for table in &result.tables {
            files.push(file(format!("table{}.csv", table.number), table.to_csv()));
        }
        files.extend(result.schemes.iter().map(|it| file(it.name.clone(), it.text.clone())));
        self.results.retain(|earlier| earlier.figure.number != number);
        self.results.push(result);
        Ok(files)
    }

    /// Each number that the paper states for these figures, beside ours, as CSV.
    pub fn comparison(&self) -> OutputFile {
        file("comparison.csv".into(), result::comparison_csv(&self.results))
    }

    /// One HTML page with the figures, the tables and the comparison.
    pub fn report(&self) -> OutputFile {
        file("report.html".into(), report::html(&self.results, self.budget))
    }
}

async fn measure(study: &Study<'_>, number: u32) -> Result<FigureResult> {
    match number {
        3 => rates::utility(study).await,
        4 => rates::against_levels(study).await,
        5 => sed_errors::compare(study).await,
        6 => exit_charts::supported_rates(study).await,
        7..=10 => exit_charts::chart(study, number).await,
        11..=14 => ied_errors::compare(study, number).await,
        _ => delay::against_levels(study, number).await,
    }
}

fn file(name: String, text: String) -> OutputFile {
    OutputFile { name, text }
}
