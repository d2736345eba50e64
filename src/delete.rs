//! `fadelab delete`.

use anyhow::Result;

use crate::{client::Jobs, output::note, place::Place};

const EXAMPLES: &str = "\
Examples:
  fadelab delete 12 13

Batches and matrices that another job shares are kept. Cancel a running job first.";

/// Remove jobs that have ended, and free their space
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The jobs' ids
    #[arg(required = true, value_name = "JOB")]
    jobs: Vec<u64>,
    #[command(flatten)]
    place: Place,
}

pub async fn main(args: Args) -> Result<()> {
    let jobs = Jobs::open(&args.place).await?;
    for job in args.jobs {
        jobs.delete(job).await?;
        note(&format!("job {job} is deleted"));
    }
    jobs.close().await;
    Ok(())
}
