//! `fadelab watch`.

use anyhow::Result;
use fadelab_client::{Client, Target, ensure_done};

use crate::{
    exit::Exit,
    options::{BackendArgs, Targets},
    output::ResultsOutput,
    report::Results,
    signals,
};

const EXAMPLES: &str = "\
Examples:
  fadelab watch 12 --coordinator http://lab:50051
  fadelab watch s3 --coordinator http://lab:50051

Ctrl-C leaves the jobs running. The exit status is 1 if a job failed or was cancelled.";

/// Follow jobs until they end, and print their results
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
    let client = args.backend.open().await?;
    let outcome = follow(&client, &args.targets.targets, args.output).await;
    client.close().await;
    outcome
}

pub async fn follow(client: &Client, targets: &[Target], output: ResultsOutput) -> Result<()> {
    let to_the_end = async {
        let jobs = client.jobs_of(targets).await?;
        let ended = client.follow(&jobs).await?;
        let printed = Results::read(client, &jobs, output).await?.print();
        ended.values().try_for_each(ensure_done)?;
        printed
    };
    let ids = targets.iter().map(Target::to_string).collect::<Vec<_>>().join(" ");
    let left = || {
        Exit::Interrupted(match targets {
            [Target::Job(_)] => format!("job {ids} goes on; `fadelab cancel {ids}` ends it"),
            _ => format!("the jobs go on; `fadelab cancel {ids}` ends them"),
        })
    };
    signals::stop_requested().run_until_cancelled(to_the_end).await.ok_or_else(left)?
}
