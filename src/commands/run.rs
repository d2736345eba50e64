//! `fadelab run`.

use std::path::PathBuf;

use anyhow::Result;

use super::plot::ChartFile;
use crate::{
    input,
    options::{Database, Threads, open_session},
    output::ResultsOutput,
};

const EXAMPLES: &str = "\
Examples:
  fadelab run curve.toml --plot curve.png
  fadelab run curve.toml --threads 4 --format csv > curve.csv

Ctrl-C keeps what is finished, and the same command resumes. After a change to the SNRs or the
stopping rule, only the missing frames are simulated.";

/// Run an experiment on this machine, and print its results
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The experiment, in TOML or JSON; - reads standard input
    file: PathBuf,
    /// Also draw the results, to a .svg or .png file
    #[arg(long, value_name = "FILE", value_parser = ChartFile::parser())]
    plot: Option<ChartFile>,
    #[command(flatten)]
    threads: Threads,
    #[command(flatten)]
    output: ResultsOutput,
    #[command(flatten)]
    database: Database,
}

pub async fn main(args: Args) -> Result<()> {
    let experiment = input::experiment(&args.file)?;
    let session = open_session(&args.database.backend(), args.threads).await?;
    let (ids, outcome) = session.complete(vec![experiment.to_request()]).await;
    // What was finished is worth printing whatever became of the rest.
    let rows = match ids.first() {
        Some(&job) => session.client().results(job).await,
        None => Ok(Vec::new()),
    };
    let printed = match rows {
        Ok(rows) if !rows.is_empty() => args.output.print_results(&rows),
        rows => rows.map(drop).map_err(Into::into),
    };
    let drawn = match (args.plot, ids.first()) {
        (Some(file), Some(&job)) if outcome.is_ok() => file.draw(session.client(), job).await,
        _ => Ok(()),
    };
    session.close().await;
    outcome?;
    drawn.and(printed)
}
