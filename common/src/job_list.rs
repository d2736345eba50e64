//! A list of jobs as cells.

use fadelab_proto::Job;

use crate::parameters;
use crate::rows::{Cell, swept_cell};

/// The names of the columns that every list has, in order.
pub const COLUMNS: [&str; 9] = [
    "job",
    "name",
    "status",
    "progress",
    "priority",
    "submitted_at",
    "ended_at",
    "engine_version",
    "note",
];

/// The swept keys that these jobs add to [`COLUMNS`].
pub fn swept_keys<'a>(jobs: &[&'a Job]) -> Vec<&'a str> {
    let mut keys = parameters::keys(jobs.iter().map(|job| &job.parameters[..]));
    keys.retain(|key| !COLUMNS.contains(key));
    keys
}

/// The header and the cells. If a job is in a study, `study` and the swept keys come last.
pub fn table<'a>(jobs: &[&'a Job]) -> (Vec<&'a str>, Vec<Vec<Cell<'a>>>) {
    let (keys, has_studies) = (swept_keys(jobs), jobs.iter().any(|job| job.study.is_some()));
    let rows = jobs.iter().map(|job| {
        let swept = keys.iter().map(|key| swept_cell(&job.parameters, key));
        let study = job.study.map_or(Cell::Empty, |study| Cell::Integer(study.into()));
        cells(job).into_iter().chain(has_studies.then_some(study)).chain(swept).collect()
    });
    ([&COLUMNS[..], has_studies.then_some("study").as_slice(), &keys].concat(), rows.collect())
}

/// In the order of [`COLUMNS`].
pub fn cells(job: &Job) -> Vec<Cell<'_>> {
    vec![
        Cell::Integer(job.job.into()),
        Cell::Text(&job.name),
        Cell::Text(&job.status),
        Cell::Real(job.progress),
        Cell::Integer(job.priority.into()),
        Cell::Real(job.submitted_at),
        job.ended_at.map_or(Cell::Empty, Cell::Real),
        Cell::Integer(job.engine_version.into()),
        Cell::Text(&job.note),
    ]
}
