//! `fadelab results`.

use anyhow::Result;
use fadelab_client::Client;

use crate::{options::BackendArgs, output::ResultsOutput};

const EXAMPLES: &str = "\
Examples:
  fadelab results 12
  fadelab results 12 13 --coordinator http://lab:50051 --format csv > both.csv";

/// Print the results of jobs, as they stand
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The jobs' ids
    #[arg(required = true, value_name = "JOB")]
    jobs: Vec<u64>,
    #[command(flatten)]
    output: ResultsOutput,
    #[command(flatten)]
    backend: BackendArgs,
}

pub async fn main(args: Args) -> Result<()> {
    let read = async |client: &Client| {
        let mut rows = Vec::new();
        for job in args.jobs {
            rows.extend(client.results(job).await?);
        }
        Ok(rows)
    };
    let rows = args.backend.call(read).await?;
    args.output.print_results(&rows)
}
