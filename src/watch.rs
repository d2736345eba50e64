//! `fadelab watch`.

use anyhow::Result;

use crate::{
    client::{Jobs, ensure_done},
    exit::Exit,
    output::ResultsOutput,
    place::Place,
    signals,
};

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
    place: Place,
}

pub async fn main(args: Args) -> Result<()> {
    let jobs = Jobs::open(&args.place).await?;
    let outcome = follow(&jobs, args.job, args.output).await;
    jobs.close().await;
    outcome
}

pub async fn follow(jobs: &Jobs, job: u64, output: ResultsOutput) -> Result<()> {
    let to_the_end = async {
        let ended = jobs.follow(&[job]).await?;
        let printed = output.print_results(&jobs.results(job).await?);
        ended.values().try_for_each(ensure_done).and(printed)
    };
    let left = || Exit::Interrupted(format!("job {job} goes on; `fadelab cancel {job}` ends it"));
    signals::stop_requested().run_until_cancelled(to_the_end).await.ok_or_else(left)?
}
