//! `fadelab check`.

use std::path::PathBuf;

use anyhow::Result;

use crate::{input, output::print};

const EXAMPLES: &str = "\
Examples:
  fadelab check curve.toml
  fadelab check curve.toml --format json |
    grpcurl -plaintext -d @ 127.0.0.1:50051 fadelab.v1.JobService/SubmitJob";

/// Validate an experiment, and show it with its defaults filled in
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The experiment, in TOML or JSON; - reads standard input
    file: PathBuf,
    /// How to print
    #[arg(long, value_enum, default_value = "toml", ignore_case = true)]
    format: Format,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    /// An experiment file that gives the same results
    #[value(alias = "table")]
    Toml,
    /// The request that SubmitJob takes
    Json,
}

pub fn main(args: Args) -> Result<()> {
    let file = input::parse(&args.file)?;
    let experiment = input::validate(&file, &args.file)?;
    print(&match args.format {
        Format::Toml => file.to_toml(&experiment),
        Format::Json => {
            let request = serde_json::json!({ "experiment": experiment.to_request() });
            format!("{request:#}\n")
        }
    })
}
