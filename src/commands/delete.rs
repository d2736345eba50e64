//! `fadelab delete`.

use anyhow::Result;
use fadelab_client::{Client, Target};

use crate::{
    options::{BackendArgs, Targets},
    stderr::note,
};

const EXAMPLES: &str = "\
Examples:
  fadelab delete 12 20-25 s3

Batches and matrices that another job shares are kept. Cancel a running job first.";

/// Remove jobs that have ended, and free their space
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    #[command(flatten)]
    targets: Targets,
    #[command(flatten)]
    backend: BackendArgs,
}

pub async fn main(args: Args) -> Result<()> {
    let delete = async |client: &Client| {
        for target in args.targets.targets {
            if let Target::Study(study) = target {
                client.delete_study(study).await?;
                note(&format!("study {target} is deleted"));
                continue;
            }
            for job in client.jobs_of(&[target]).await? {
                client.delete(job).await?;
                note(&format!("job {job} is deleted"));
            }
        }
        Ok(())
    };
    args.backend.call(delete).await
}
