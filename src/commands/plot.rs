//! `fadelab plot`.

use std::io::IsTerminal;

use anyhow::Result;
use fadelab_client::Client;

use crate::{
    exit::bad_input,
    figure::{ChartFile, Figure},
    options::{BackendArgs, Targets},
};

const EXAMPLES: &str = "\
Examples:
  fadelab plot 12 -o curve.png
  fadelab plot 12 13 --quantity fer --against ebn0_db -o both.svg
  fadelab plot s3 --against alpha --y-limits 0:1 -o rates.pdf
  fadelab plot 1-4 --overlay aff3ct.txt --legend bottom-left -o compared.pdf
  fadelab plot 12 --levels --coordinator http://lab:50051 > levels.svg";

/// Draw the results of jobs, as PDF, SVG or PNG
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    #[command(flatten)]
    targets: Targets,
    /// A .pdf, .svg or .png file to write [default: SVG on standard output]
    #[arg(long, short, alias = "output", value_name = "FILE", value_parser = ChartFile::parser())]
    out: Option<ChartFile>,
    /// Draw each level beside the whole frame
    #[arg(long)]
    levels: bool,
    #[command(flatten)]
    figure: Figure,
    #[command(flatten)]
    backend: BackendArgs,
}

pub async fn main(args: Args) -> Result<()> {
    if args.out.is_none() && std::io::stdout().is_terminal() {
        return Err(bad_input("name a file for the chart, as in `-o curve.png`"));
    }
    let read = async |client: &Client| {
        args.figure.fetch(client, &client.jobs_of(&args.targets.targets).await?).await
    };
    args.figure.write(&args.backend.call(read).await?, args.levels, args.out.as_ref())
}
