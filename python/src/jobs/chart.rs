//! Charts of jobs, or of the rows that a table has kept of them.

use std::{collections::HashMap, fs, path::PathBuf};

use fadelab::for_python::{ChartFile, ChartKind, Figure, parse};
use fadelab_client::Client;
use fadelab_common::Invalid;
use fadelab_proto::Row;
use pyo3::prelude::*;

use super::{calls::parse_targets, place::Place, progress::Display};
use crate::errors::{exception, refusal};

/// A row of a table. This is a `_plot.Kept`.
#[derive(FromPyObject)]
pub struct Kept {
    job: u64,
    esn0_db: Option<f64>,
    ebn0_db: Option<f64>,
    quantity: String,
    level: Option<u32>,
    x: Option<f64>,
    value: Option<f64>,
    low: Option<f64>,
    high: Option<f64>,
    status: String,
}

impl Kept {
    /// Only a point that was running may have moved on.
    fn agrees_with(&self, row: &Row) -> bool {
        let estimates = [(row.value, self.value), (row.low, self.low), (row.high, self.high)];
        is_near((row.ebn0_db, self.ebn0_db))
            && (self.status == "running" || estimates.into_iter().all(is_near))
    }
}

#[pyclass(frozen, module = "fadelab._native")]
pub struct Chart {
    figure: Figure,
    chart: fadelab_plot::Chart,
}

#[pymethods]
impl Chart {
    fn svg(&self, py: Python<'_>) -> Vec<u8> {
        self.render(py, ChartKind::Svg)
    }

    fn png(&self, py: Python<'_>) -> Vec<u8> {
        self.render(py, ChartKind::Png)
    }

    fn save(&self, py: Python<'_>, path: PathBuf) -> PyResult<()> {
        let name = path.display().to_string();
        let file = ChartFile::new(path).map_err(|cause| refusal(format!("{name}: {cause}")))?;
        Ok(fs::write(file.path, self.render(py, file.kind))?)
    }
}

impl Chart {
    fn render(&self, py: Python<'_>, kind: ChartKind) -> Vec<u8> {
        py.detach(|| self.figure.render(self.chart.clone(), kind))
    }
}

/// With `kept`, only those rows of the jobs are drawn.
#[pyfunction]
pub fn plot(
    place: &Place,
    targets: Vec<String>,
    kept: Option<Vec<Kept>>,
    levels: bool,
    flags: Vec<String>,
    display: Display<'_>,
) -> PyResult<Chart> {
    let (targets, figure) = (parse_targets(&targets)?, parse::<Figure>(flags).map_err(exception)?);
    place.call(display, async move |client: &Client| {
        let select = |job, rows| match &kept {
            Some(kept) => Ok(select(job, rows, kept)?),
            None => Ok(rows),
        };
        let jobs = figure.fetch_some(client, &client.jobs_of(&targets).await?, select).await?;
        Ok(Chart { chart: figure.chart(&jobs, levels)?, figure })
    })
}

/// To ten digits, since a table may have been through a CSV file.
fn rounded(number: Option<f64>) -> Option<String> {
    number.map(|number| format!("{:.9e}", number + 0.0))
}

/// A table's job ids mean nothing in another database, so its values must be the stored ones.
fn select(job: u64, mut rows: Vec<Row>, kept: &[Kept]) -> Result<Vec<Row>, Invalid> {
    let key = |esn0_db, quantity: &str, level, x| {
        (rounded(esn0_db), quantity.to_owned(), level, rounded(x))
    };
    let keys = rows.iter().map(|row| key(row.esn0_db, &row.quantity, row.level, row.x));
    let places: HashMap<_, usize> = keys.zip(0..).collect();
    let mut is_kept = vec![false; rows.len()];
    for given in kept.iter().filter(|it| it.job == job) {
        let quantity = &given.quantity;
        let place = places.get(&key(given.esn0_db, quantity, given.level, given.x));
        let Some(&place) = place.filter(|&&place| given.agrees_with(&rows[place])) else {
            let problem = format!(
                "a `{quantity}` row of job {job} is not as that job has it. The table was changed, \
                 the job has gone on, or it is in another database. Give the job's id, or draw \
                 numbers of your own with `overlay`"
            );
            return Err(Invalid::new("jobs", problem));
        };
        is_kept[place] = true;
    }
    let mut is_kept = is_kept.into_iter();
    rows.retain(|_| is_kept.next() == Some(true));
    Ok(rows)
}

fn is_near((stored, given): (Option<f64>, Option<f64>)) -> bool {
    match stored.zip(given) {
        Some((stored, given)) => (stored - given).abs() <= 1e-9 * stored.abs(),
        None => stored == given,
    }
}
