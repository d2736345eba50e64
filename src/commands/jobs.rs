//! `fadelab jobs`.

use std::time::{Duration, SystemTime, UNIX_EPOCH};

use anyhow::Result;
use fadelab_common::rows::Cell;
use fadelab_proto::Job;
use indicatif::HumanDuration;

use crate::{
    options::BackendArgs,
    output::{Format, Output},
};

const EXAMPLES: &str = "\
Examples:
  fadelab jobs
  fadelab jobs --coordinator http://lab:50051 --format json";

const COLUMNS: [&str; 9] = [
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

/// List jobs, newest first
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// How many at most
    #[arg(long, default_value_t = 100, value_name = "N")]
    limit: u32,
    #[command(flatten)]
    output: Output,
    #[command(flatten)]
    backend: BackendArgs,
}

pub async fn main(args: Args) -> Result<()> {
    let jobs = args.backend.call(async |client| Ok(client.list(args.limit).await?)).await?;
    if args.output.format != Format::Table {
        return args.output.print_table(&COLUMNS, jobs.iter().map(cells).collect());
    }
    let now = SystemTime::now().duration_since(UNIX_EPOCH)?.as_secs_f64();
    let in_words = |job: &Job| {
        let age = Duration::try_from_secs_f64(now - job.submitted_at).unwrap_or_default();
        [format!("{:3.0}%", (job.progress * 100.0).floor()), format!("{} ago", HumanDuration(age))]
    };
    let words: Vec<_> = jobs.iter().map(in_words).collect();
    let mut rows = Vec::new();
    for (job, [progress, age]) in jobs.iter().zip(&words) {
        let [id, name, status, _, priority, .., note] = cells(job)[..] else { continue };
        rows.push(vec![id, name, status, Cell::Text(progress), priority, Cell::Text(age), note]);
    }
    let header = ["job", "name", "status", "progress", "priority", "submitted", "note"];
    args.output.print_table(&header, rows)
}

/// In the order of [`COLUMNS`].
fn cells(job: &Job) -> Vec<Cell<'_>> {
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
