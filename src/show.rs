//! `fadelab show`.

use anyhow::Result;
use fadelab_common::{file::to_toml, rows::title};

use crate::{client::Jobs, output::print, place::Place};

const EXAMPLES: &str = "\
Examples:
  fadelab show 12
  fadelab show 12 --coordinator http://lab:50051 > again.toml";

/// Print the experiment behind a job's results, and the engine version that ran it
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The job's id
    job: u64,
    #[command(flatten)]
    place: Place,
}

pub async fn main(args: Args) -> Result<()> {
    let jobs = Jobs::open(&args.place).await?;
    let (job, mut experiment) = jobs.get(args.job).await?;
    // With its matrices written out, the file runs anywhere.
    for level in experiment.levels_mut() {
        if let Some(hash) = level.matrix_hash.take() {
            level.matrix = Some(jobs.matrix(&hash).await?);
        }
    }
    jobs.close().await;
    let (title, version) = (title(job.job, &job.name), job.engine_version);
    print(&format!("# {title}\n# engine version {version}\n{}", to_toml(&experiment)))
}
