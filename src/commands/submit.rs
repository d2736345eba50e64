//! `fadelab submit`.

use std::path::PathBuf;

use anyhow::Result;
use fadelab_client::Client;
use fadelab_proto::SubmitJobRequest;

use super::watch;
use crate::{
    input,
    options::RemoteArgs,
    output::{ResultsOutput, print},
    progress,
    stderr::note,
};

const EXAMPLES: &str = "\
Examples:
  job=$(fadelab submit curve.toml --coordinator http://lab:50051)
  fadelab submit curve.toml --wait --format csv > curve.csv

The coordinator is http://127.0.0.1:50051 unless one is named.";

/// Send an experiment to a coordinator, and print the job's id
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The experiment, in TOML or JSON; - reads standard input
    file: PathBuf,
    /// Follow the job, and print its results in place of its id
    #[arg(long)]
    wait: bool,
    /// A job gets workers before any job of a lower priority; equals share them
    #[arg(long, default_value_t = 0, allow_negative_numbers = true, value_name = "N")]
    priority: i32,
    /// Makes the command safe to repeat: the same id and experiment give the same job
    #[arg(long, value_name = "ID", value_parser = clap::builder::NonEmptyStringValueParser::new())]
    request_id: Option<String>,
    #[command(flatten)]
    output: ResultsOutput,
    #[command(flatten)]
    remote: RemoteArgs,
}

pub async fn main(args: Args) -> Result<()> {
    let experiment = input::experiment(&args.file)?;
    let request = SubmitJobRequest {
        experiment: Some(experiment.to_request()),
        priority: args.priority,
        request_id: args.request_id.unwrap_or_default(),
        resume: false,
    };
    let client = Client::open(&args.remote.backend(), progress::observer()).await?;
    let job = client.submit(request).await?;
    if !args.wait {
        return print(&format!("{job}\n"));
    }
    note(&format!("submitted job {job}"));
    watch::follow(&client, job, args.output).await
}
