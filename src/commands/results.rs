//! `fadelab results`.

use anyhow::Result;
use fadelab_client::Client;

use crate::{
    options::{BackendArgs, Targets},
    output::ResultsOutput,
    report::Results,
};

const EXAMPLES: &str = "\
Examples:
  fadelab results 12
  fadelab results s3 --levels
  fadelab results 12 13 --coordinator http://lab:50051 --format csv > both.csv";

/// Print the results of jobs, as they stand
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    #[command(flatten)]
    targets: Targets,
    #[command(flatten)]
    output: ResultsOutput,
    #[command(flatten)]
    backend: BackendArgs,
}

pub async fn main(args: Args) -> Result<()> {
    let read = async |client: &Client| {
        let jobs = client.jobs_of(&args.targets.targets).await?;
        Results::read(client, &jobs, args.output).await
    };
    args.backend.call(read).await?.print()
}
