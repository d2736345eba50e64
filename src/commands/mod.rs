//! The subcommands. Each has a file of its own.

mod bounds;
mod cancel;
mod check;
mod code;
mod completions;
mod coordinator;
mod delete;
mod design;
mod example;
mod health;
mod jobs;
mod paper;
mod plot;
mod replay;
mod required_snr;
mod results;
mod resume;
mod run;
mod show;
mod submit;
mod watch;
mod worker;

use clap::{Parser, Subcommand};

pub use self::design::Flags as DesignFlags;
use crate::logging::Logs;

const EXAMPLES: &str = "\
Examples:
  fadelab example awgn > curve.toml         Start from a commented file
  fadelab run curve.toml --plot curve.png   Simulate here, on all cores
  fadelab run curve.toml --format csv       The same rows again, as CSV
  fadelab run curve.toml --set seed=1,2,3   A study: one job for each value
  fadelab submit curve.toml --wait          Simulate on a cluster

Exit status: 0 done, 1 failed while running, 2 bad input, 130 interrupted.";

/// Monte-Carlo simulation of coded links, on one machine or a cluster
#[derive(Parser)]
#[command(name = "fadelab", version, long_version = long_version(), after_help = EXAMPLES)]
#[command(max_term_width = 100)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    Run(run::Args),
    RequiredSnr(required_snr::Args),
    Check(check::Args),
    Example(example::Args),
    Submit(submit::Args),
    Jobs(jobs::Args),
    Watch(watch::Args),
    Results(results::Args),
    Plot(plot::Args),
    Replay(replay::Args),
    Code(code::Args),
    Bounds(bounds::Args),
    Show(show::Args),
    Cancel(cancel::Args),
    Resume(resume::Args),
    Delete(delete::Args),
    Design(design::Args),
    Paper(paper::Args),
    Coordinator(coordinator::Args),
    Worker(worker::Args),
    Health(health::Args),
    Completions(completions::Args),
}

impl Command {
    pub async fn main(self) -> anyhow::Result<()> {
        match self {
            Self::Run(args) => run::main(args).await,
            Self::RequiredSnr(args) => required_snr::main(args).await,
            Self::Check(args) => check::main(args),
            Self::Example(args) => example::main(args),
            Self::Submit(args) => submit::main(args).await,
            Self::Jobs(args) => jobs::main(args).await,
            Self::Watch(args) => watch::main(args).await,
            Self::Results(args) => results::main(args).await,
            Self::Plot(args) => plot::main(args).await,
            Self::Replay(args) => replay::main(args).await,
            Self::Code(args) => code::main(args),
            Self::Bounds(args) => bounds::main(args),
            Self::Show(args) => show::main(args).await,
            Self::Cancel(args) => cancel::main(args).await,
            Self::Resume(args) => resume::main(args).await,
            Self::Delete(args) => delete::main(args).await,
            Self::Design(args) => design::main(args).await,
            Self::Paper(args) => paper::main(args).await,
            Self::Coordinator(args) => coordinator::main(args).await,
            Self::Worker(args) => worker::main(args).await,
            Self::Health(args) => health::main(args).await,
            Self::Completions(args) => completions::main(args),
        }
    }

    pub fn logs(&self) -> Option<Logs> {
        match self {
            Self::Coordinator(args) => Some(args.logs),
            Self::Worker(args) => Some(args.logs),
            _ => None,
        }
    }
}

fn long_version() -> &'static str {
    format!("{} (engine {})", env!("CARGO_PKG_VERSION"), fadelab_common::ENGINE_VERSION).leak()
}
