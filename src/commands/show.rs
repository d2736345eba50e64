//! `fadelab show`.

use anyhow::Result;
use fadelab_client::Client;
use fadelab_common::{file::to_toml, rows::title};

use crate::{options::BackendArgs, output::print};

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
    backend: BackendArgs,
}

pub async fn main(args: Args) -> Result<()> {
    let read = async |client: &Client| {
        let (job, mut experiment) = client.get(args.job).await?;
        // With its matrices written out, the file runs anywhere.
        for level in experiment.levels_mut() {
            if let Some(hash) = level.matrix_hash.take() {
                level.matrix = Some(client.matrix(&hash).await?);
            }
        }
        Ok((job, experiment))
    };
    let (job, experiment) = args.backend.call(read).await?;
    let (title, version) = (title(job.job, &job.name), job.engine_version);
    print(&format!("# {title}\n# engine version {version}\n{}", to_toml(&experiment)))
}
