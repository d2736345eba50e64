//! `fadelab cancel`.

use anyhow::Result;

use crate::{client::Jobs, output::note, place::Place};

const EXAMPLES: &str = "\
Examples:
  fadelab cancel 12 --coordinator http://lab:50051

Submitting the experiment again goes on from where it stopped.";

/// End running jobs, and keep their results so far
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
        match jobs.cancel(job).await?.status.as_str() {
            "done" => note(&format!("job {job} was already done")),
            _ => note(&format!("job {job} is cancelled")),
        }
    }
    jobs.close().await;
    Ok(())
}
