//! `fadelab delete`.

use anyhow::Result;
use fadelab_client::Client;

use crate::{options::BackendArgs, stderr::note};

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
    backend: BackendArgs,
}

pub async fn main(args: Args) -> Result<()> {
    let delete = async |client: &Client| {
        for job in args.jobs {
            client.delete(job).await?;
            note(&format!("job {job} is deleted"));
        }
        Ok(())
    };
    args.backend.call(delete).await
}
