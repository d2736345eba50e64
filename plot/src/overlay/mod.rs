//! Curves from outside, read from a CSV file or an AFF3CT trace.

mod columns;
mod csv;
mod results;
mod table;
mod trace;
mod wanted;

use std::fmt::Display;

use fadelab_common::Invalid;
use fadelab_proto::printable;

use self::table::Table;
pub(crate) use self::wanted::{Curve, Wanted};

/// The most bytes of an overlay's text.
pub const OVERLAY_BYTES: usize = 4 << 20;
/// The most rows of data in an overlay.
pub const OVERLAY_ROWS: usize = 20_000;
/// The most curves that overlays add to one chart.
pub const OVERLAY_CURVES: usize = 18;

/// Curves from outside. Which of its columns are drawn follows from the chart that it joins.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Overlay {
    name: String,
    label: String,
    table: Table,
}

impl Overlay {
    /// Reads a CSV file or an AFF3CT trace. `name` is the label, unless the trace has a title.
    pub fn parse(name: &str, text: &str) -> Result<Self, Invalid> {
        let refuse = |problem| refusal(name, problem);
        if text.len() > OVERLAY_BYTES {
            return Err(refuse(format!("is larger than {} MiB", OVERLAY_BYTES >> 20)));
        }
        let text = text.trim_start_matches('\u{feff}').replace("\r\n", "\n").replace('\r', "\n");
        let text = trace::without_colours(&text);
        let is_trace = trace::is_one(&text);
        let table = if is_trace { trace::read(&text) } else { csv::read(&text) }.map_err(refuse)?;
        if table.rows.is_empty() {
            return Err(refuse("has no rows of numbers".to_owned()));
        }
        if let Some(row) = table.rows.get(OVERLAY_ROWS) {
            return Err(refuse(row.problem(format!("is beyond the limit of {OVERLAY_ROWS} rows"))));
        }
        let label = is_trace.then(|| trace::title(&text)).flatten().unwrap_or(name);
        let label = if label.trim().is_empty() { "overlay" } else { label };
        Ok(Self { name: name.to_owned(), label: label.to_owned(), table })
    }

    pub(crate) fn curves(&self, wanted: &Wanted) -> Result<Vec<Curve>, Invalid> {
        let read = if results::is_one(&self.table) { results::curves } else { columns::curves };
        read(&self.table, &self.label, wanted).map_err(|problem| self.refusal(problem))
    }

    pub(crate) fn refusal(&self, problem: impl Display) -> Invalid {
        refusal(&self.name, problem)
    }
}

fn refusal(name: &str, problem: impl Display) -> Invalid {
    Invalid::new("overlay", printable(&format!("{name}: {problem}")))
}
