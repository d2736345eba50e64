//! `fadelab submit`.

use anyhow::Result;
use fadelab_client::{Client, Target};
use fadelab_common::words;

use super::watch;
use crate::{
    forecast,
    input::Experiments,
    options::RemoteArgs,
    output::{ResultsOutput, print},
    progress,
    report::Report,
    stderr::note,
};

const EXAMPLES: &str = "\
Examples:
  job=$(fadelab submit curve.toml --coordinator http://lab:50051)
  fadelab submit curve.toml --wait --format csv > curve.csv

The coordinator is http://127.0.0.1:50051 unless one is named.";

/// Send experiments to a coordinator, and print each job's id
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    #[command(flatten)]
    experiments: Experiments,
    /// Follow the jobs, and print their results in place of their ids
    #[arg(long)]
    wait: bool,
    /// A job gets workers before any job of a lower priority; equals share them
    #[arg(long, default_value_t = 0, allow_negative_numbers = true, value_name = "N")]
    priority: i32,
    /// Makes the command safe to repeat: the same id and experiments give the same jobs
    #[arg(long, value_name = "ID", value_parser = clap::builder::NonEmptyStringValueParser::new())]
    request_id: Option<String>,
    #[command(flatten)]
    output: ResultsOutput,
    #[command(flatten)]
    remote: RemoteArgs,
}

pub async fn main(args: Args) -> Result<()> {
    let study = args.experiments.study()?;
    if args.wait {
        Report::printing(args.output).check(&study)?;
    }
    forecast::announce(&study);
    let client = Client::open(&args.remote.backend(), progress::observer()).await?;
    let request_id = args.request_id.unwrap_or_default();
    let (target, jobs) = client.queue(&study, args.priority, request_id).await?;
    match target {
        Target::Study(study) => note(&format!("submitted {}", words::study(study, &jobs))),
        _ if args.wait => note(&format!("submitted job {target}")),
        _ => {}
    }
    match args.wait {
        true => watch::follow(&client, &[target], args.output).await,
        false => print(&jobs.iter().map(|job| format!("{job}\n")).collect::<String>()),
    }
}
