//! `fadelab jobs`.

use std::{
    collections::HashSet,
    time::{Duration, SystemTime, UNIX_EPOCH},
};

use anyhow::Result;
use fadelab_client::{Client, Target};
use fadelab_common::{
    job_list, parameters,
    rows::{Cell, swept_cell},
    words,
};
use fadelab_proto::{Job, Study};
use indicatif::HumanDuration;

use crate::{
    options::BackendArgs,
    output::{Format, Output},
};

const EXAMPLES: &str = "\
Examples:
  fadelab jobs
  fadelab jobs s3
  fadelab jobs --coordinator http://lab:50051 --format json

The table has one line for each study. CSV and JSON have one for each job.";

/// List jobs and studies, newest first
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// Only these, job by job: a study such as s3, a range such as 1-12, or a job
    #[arg(value_name = "JOB", conflicts_with = "limit")]
    targets: Vec<Target>,
    /// How many at most
    #[arg(long, default_value_t = 100, value_name = "N")]
    limit: u32,
    #[command(flatten)]
    output: Output,
    #[command(flatten)]
    backend: BackendArgs,
}

/// One line of the list. That of a study has the study's figures in the fields of `job`.
struct Entry {
    job: Job,
    study: Option<Study>,
}

pub async fn main(args: Args) -> Result<()> {
    let is_table = args.output.format == Format::Table;
    let read = async |client: &Client| {
        if is_table && args.targets.is_empty() {
            return with_studies_as_one(client, args.limit as usize).await;
        }
        let mut jobs =
            if args.targets.is_empty() { client.list(args.limit).await? } else { Vec::new() };
        for job in client.jobs_of(&args.targets).await? {
            jobs.push(client.get(job).await?.0);
        }
        Ok(jobs.into_iter().map(|job| Entry { job, study: None }).collect())
    };
    let entries: Vec<Entry> = args.backend.call(read).await?;
    let jobs = Vec::from_iter(entries.iter().map(|entry| &entry.job));
    if is_table {
        return print_in_words(&entries, &job_list::swept_keys(&jobs), args.output);
    }
    let (header, rows) = job_list::table(&jobs);
    args.output.print_table(&header, rows)
}

async fn with_studies_as_one(client: &Client, limit: usize) -> Result<Vec<Entry>> {
    let (mut entries, mut seen, mut before) = (Vec::new(), HashSet::new(), None);
    while entries.len() < limit {
        let page =
            client.list_before(before, (limit - entries.len()).clamp(100, 1000) as u32).await?;
        let Some(oldest) = page.last() else { break };
        before = Some(oldest.job);
        for job in page {
            match job.study {
                _ if entries.len() == limit => break,
                None => entries.push(Entry { job, study: None }),
                Some(study) if seen.insert(study) => {
                    let (study, _) = client.study(study).await?;
                    let engine_version = job.engine_version;
                    let Study { name, status, note, priority, progress, submitted_at, .. } =
                        study.clone();
                    let job = Job {
                        name,
                        status,
                        note,
                        priority,
                        progress,
                        submitted_at,
                        engine_version,
                        ..Job::default()
                    };
                    entries.push(Entry { job, study: Some(study) });
                }
                Some(_) => {}
            }
        }
    }
    Ok(entries)
}

fn print_in_words(entries: &[Entry], keys: &[&str], output: Output) -> Result<()> {
    let now = SystemTime::now().duration_since(UNIX_EPOCH)?.as_secs_f64();
    let in_words = |Entry { job, study }: &Entry| {
        let age = Duration::try_from_secs_f64(now - job.submitted_at).unwrap_or_default();
        let study = study.as_ref().map(|it| format!("s{} ({})", it.study, words::ranges(&it.jobs)));
        let progress = format!("{:3.0}%", (job.progress * 100.0).floor());
        (study, progress, format!("{} ago", HumanDuration(age)))
    };
    let words: Vec<_> = entries.iter().map(in_words).collect();
    let is_mixed = entries.iter().any(|it| it.job.engine_version != entries[0].job.engine_version);
    let mut rows = Vec::new();
    for (Entry { job, .. }, (study, progress, age)) in entries.iter().zip(&words) {
        let [id, name, status, _, priority, .., engine, note] = job_list::cells(job)[..] else {
            continue;
        };
        let swept = keys.iter().map(|key| swept_cell(&job.parameters, key));
        let first = [study.as_deref().map_or(id, Cell::Text), name].into_iter().chain(swept);
        let state = [status, Cell::Text(progress), priority, Cell::Text(age)];
        rows.push(first.chain(state).chain(is_mixed.then_some(engine)).chain([note]).collect());
    }
    let swept: Vec<_> = keys.iter().map(|key| parameters::short_key(key, keys)).collect();
    let (state, engine) =
        (["status", "progress", "priority", "submitted"], is_mixed.then_some("engine"));
    let header = [&["job", "name"][..], &swept, &state, engine.as_slice(), &["note"]];
    output.print_table(&header.concat(), rows)
}
