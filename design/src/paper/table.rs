//! Our own Tables I to III, beside the paper's.

use fadelab_common::rows::Cell;

use super::{claim::Claim, schemes::Published};
use crate::{layout::Layout, measured::Measured};

pub struct Table {
    pub number: u32,
    pub title: &'static str,
    /// How the rates were chosen.
    pub caption: &'static str,
    pub schemes: Vec<Scheme>,
}

/// Our design for one of the paper's rows, at the same frame length.
pub struct Scheme {
    pub published: Published,
    pub layout: Layout,
    pub esn0_db: f64,
    pub rates: Vec<Measured>,
}

/// One level of a scheme.
pub struct Entry {
    pub level: u32,
    pub length: u32,
    pub rate: Measured,
    pub papers_length: u32,
    pub papers_rate: f64,
}

impl Scheme {
    pub fn entries(&self) -> Vec<Entry> {
        let (lengths, papers) =
            (self.layout.lengths(self.published.symbols()), self.published.levels());
        let entry = |k: usize| Entry {
            level: k as u32 + 1,
            length: lengths[k],
            rate: self.rates[k],
            papers_length: papers[k].length(),
            papers_rate: papers[k].rate(),
        };
        (0..lengths.len()).map(entry).collect()
    }

    /// Whether the overall rate that the paper prints is that of its own levels.
    pub fn arithmetic(&self) -> Claim {
        let subject =
            format!("Printed overall rate, against its own levels: {}", self.published.label);
        let computed = Measured::exact(self.published.rate());
        let claim = Claim::new(subject, self.published.overall_rate, 0.00005, computed);
        Claim { digits: 4, is_arithmetic: true, ..claim }
    }
}

impl Table {
    pub fn to_csv(&self) -> String {
        let labels: Vec<_> = self.schemes.iter().map(|scheme| scheme.layout.to_string()).collect();
        let rows = self.schemes.iter().zip(&labels).flat_map(|(scheme, label)| {
            scheme.entries().into_iter().map(move |entry| {
                [
                    Cell::Text(label),
                    Cell::Real(scheme.esn0_db),
                    Cell::Integer(entry.level.into()),
                    Cell::Integer(entry.length.into()),
                    Cell::Real(entry.rate.value),
                    Cell::Real(entry.rate.low),
                    Cell::Real(entry.rate.high),
                    Cell::Integer(entry.papers_length.into()),
                    Cell::Real(entry.papers_rate),
                ]
            })
        });
        Cell::csv(
            &[
                "scheme",
                "esn0_db",
                "level",
                "length",
                "rate",
                "low",
                "high",
                "paper_length",
                "paper_rate",
            ],
            rows,
        )
    }
}
