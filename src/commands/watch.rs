//! `fadelab watch`.

use anyhow::Result;
use fadelab_client::{Client, ensure_done};

use crate::{exit::Exit, options::BackendArgs, output::ResultsOutput, signals};

const EXAMPLES: &str = "\
Examples:
  fadelab watch 12 --coordinator http://lab:50051

Ctrl-C leaves the job running. The exit status is 1 if the job failed or was cancelled.";

/// Follow a job until it ends, and print its results
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The job's id
    job: u64,
    #[command(flatten)]
    output: ResultsOutput,
    #[command(flatten)]
    backend: BackendArgs,
}

pub async fn main(args: Args) -> Result<()> {
    let client = args.backend.open().await?;
    let outcome = follow(&client, args.job, args.output).await;
    client.close().await;
    outcome
}

pub async fn follow(client: &Client, job: u64, output: ResultsOutput) -> Result<()> {
    let to_the_end = async {
        let ended = client.follow(&[job]).await?;
        let printed = output.print_results(&client.results(job).await?);
        ended.values().try_for_each(ensure_done)?;
        printed
    };
    let left = || Exit::Interrupted(format!("job {job} goes on; `fadelab cancel {job}` ends it"));
    signals::stop_requested().run_until_cancelled(to_the_end).await.ok_or_else(left)?
}
