//! `fadelab cancel`.

use anyhow::Result;
use fadelab_client::Client;

use crate::{options::BackendArgs, stderr::note};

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
    backend: BackendArgs,
}

pub async fn main(args: Args) -> Result<()> {
    let cancel = async |client: &Client| {
        for job in args.jobs {
            match client.cancel(job).await?.status.as_str() {
                "done" => note(&format!("job {job} was already done")),
                _ => note(&format!("job {job} is cancelled")),
            }
        }
        Ok(())
    };
    args.backend.call(cancel).await
}
