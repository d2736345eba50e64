//! `fadelab cancel`.

use anyhow::Result;
use fadelab_client::{Client, Target};

use crate::{
    options::{BackendArgs, Targets},
    stderr::note,
};

const EXAMPLES: &str = "\
Examples:
  fadelab cancel 12 --coordinator http://lab:50051

Submitting the experiment again goes on from where it stopped, and so does `fadelab resume`.";

/// End running jobs, and keep their results so far
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    #[command(flatten)]
    targets: Targets,
    #[command(flatten)]
    backend: BackendArgs,
}

pub async fn main(args: Args) -> Result<()> {
    let cancel = async |client: &Client| {
        let tell = |ended: Target, status: &str| {
            let kind = if let Target::Study(_) = ended { "study" } else { "job" };
            let outcome = if status == "done" { "was already done" } else { "is cancelled" };
            note(&format!("{kind} {ended} {outcome}"));
        };
        for target in args.targets.targets {
            client.cancel_target(target, tell).await?;
        }
        Ok(())
    };
    args.backend.call(cancel).await
}
