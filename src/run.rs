//! `fadelab run`.

use std::path::PathBuf;

use anyhow::Result;

use crate::{
    input, machine::Threads, output::ResultsOutput, place::Database, plot::ChartFile,
    session::Session,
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
    let session = Session::local(&args.database, args.threads).await?;
    let mut ids = Vec::new();
    let outcome = session.complete(vec![experiment.to_request()], &mut ids).await;
    // What was finished is worth printing whatever became of the rest.
    let rows = match ids.first() {
        Some(&job) => session.jobs().results(job).await,
        None => Ok(Vec::new()),
    };
    session.close().await;
    let (printed, drawn) = match rows {
        Ok(rows) if !rows.is_empty() => {
            let plot = args.plot.filter(|_| outcome.is_ok());
            let printed = args.output.print_results(&rows);
            (printed, plot.map_or(Ok(()), |file| file.draw(experiment.resolved(), &rows)))
        }
        rows => (rows.map(drop), Ok(())),
    };
    outcome.and(drawn).and(printed)
}
