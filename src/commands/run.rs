//! `fadelab run`.

use anyhow::Result;

use crate::{
    forecast,
    input::Experiments,
    options::{Database, Threads, open_session},
    report::Report,
};

const EXAMPLES: &str = "\
Examples:
  fadelab run curve.toml --plot curve.png
  fadelab run curve.toml --threads 4 --format csv > curve.csv
  fadelab run curve.toml --set ber.decoder.iterations=10,20,50 --plot iterations.pdf

Ctrl-C keeps what is finished, and the same command resumes. After a change to the SNRs, the
stopping rule or a sweep, only the missing frames are simulated.";

/// Run experiments on this machine, and print their results
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    #[command(flatten)]
    experiments: Experiments,
    #[command(flatten)]
    threads: Threads,
    #[command(flatten)]
    report: Report,
    #[command(flatten)]
    database: Database,
}

pub async fn main(args: Args) -> Result<()> {
    let study = args.experiments.study()?;
    args.report.check(&study)?;
    forecast::announce(&study);
    let session = open_session(&args.database.backend(), args.threads).await?;
    let run = session.complete_study(&study).await;
    args.report.finish(session, run).await
}
