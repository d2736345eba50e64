//! `fadelab check`.

use anyhow::Result;
use fadelab_common::file::StudyFile;

use crate::{forecast, input::Experiments, output::print};

const EXAMPLES: &str = "\
Examples:
  fadelab check curve.toml
  fadelab check curve.toml --format json |
    grpcurl -plaintext -d @ 127.0.0.1:50051 fadelab.v1.JobService/SubmitJob";

/// Validate experiments, and show them with their defaults filled in
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    #[command(flatten)]
    experiments: Experiments,
    /// How to print
    #[arg(long, value_enum, default_value = "toml", ignore_case = true)]
    format: Format,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    /// An experiment file that gives the same results
    #[value(alias = "table")]
    Toml,
    /// The request that SubmitJob takes, or SubmitStudy for a study
    Json,
}

pub fn main(args: Args) -> Result<()> {
    let files = args.experiments.read()?;
    let study = args.experiments.validate(&files)?;
    forecast::announce(&study);
    let request = match (args.format, study.alone()) {
        (Format::Toml, _) => return print(&StudyFile::to_toml(&files, &study)),
        (Format::Json, Some(alone)) => serde_json::json!({ "experiment": alone.to_request() }),
        (Format::Json, None) => serde_json::to_value(study.to_request())?,
    };
    print(&format!("{request:#}\n"))
}
