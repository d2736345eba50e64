//! `fadelab show`.

use anyhow::Result;
use fadelab_client::{Client, Target};
use fadelab_common::{
    file::{study_to_toml, to_toml},
    rows::title,
    words,
};
use fadelab_proto::{Experiment, Job, StudyJob};

use crate::{options::BackendArgs, output::print};

const EXAMPLES: &str = "\
Examples:
  fadelab show 12
  fadelab show 12 --coordinator http://lab:50051 > again.toml";

/// Print the experiment behind a job's results, and the engine version that ran it
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// A job such as 12, a range such as 1-12, or a study such as s3
    job: Target,
    #[command(flatten)]
    backend: BackendArgs,
}

pub async fn main(args: Args) -> Result<()> {
    let read = async |client: &Client| {
        let (name, ids) = match args.job {
            Target::Study(study) => client.study(study).await.map(|(it, _)| (it.name, it.jobs))?,
            target => (String::new(), client.jobs_of(&[target]).await?),
        };
        let mut jobs = Vec::new();
        for job in ids {
            jobs.push(standing_alone(client, job).await?);
        }
        Ok((name, jobs))
    };
    let (name, jobs) = args.backend.call(read).await?;
    let mut versions: Vec<_> = jobs.iter().map(|(job, _)| job.engine_version.to_string()).collect();
    versions.sort_unstable();
    versions.dedup();
    let ids: Vec<_> = jobs.iter().map(|(job, _)| job.job).collect();
    let (title, text) = match (args.job, &jobs[..]) {
        (Target::Job(_), [(job, experiment)]) => (title(job.job, &job.name), to_toml(experiment)),
        (target, _) => {
            let part =
                |(job, it): (Job, _)| StudyJob { experiment: Some(it), parameters: job.parameters };
            let text = study_to_toml(&name, &Vec::from_iter(jobs.into_iter().map(part)));
            match target {
                Target::Study(study) => (words::study(study, &ids), text),
                _ => (format!("jobs {}", words::ranges(&ids)), text),
            }
        }
    };
    print(&format!("# {title}\n# engine version {}\n{text}", versions.join(", ")))
}

/// With its matrices written out, the file runs anywhere.
async fn standing_alone(client: &Client, job: u64) -> Result<(Job, Experiment)> {
    let (job, mut experiment) = client.get(job).await?;
    for level in experiment.levels_mut() {
        if let Some(hash) = level.matrix_hash.take() {
            level.matrix = Some(client.matrix(&hash).await?);
        }
    }
    Ok((job, experiment))
}
