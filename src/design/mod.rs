//! `fadelab design`.

mod brief;
mod confirm;
mod explain;
mod facts;
mod plan;
mod spread;
mod target;

use std::path::PathBuf;

use anyhow::{Context, Result, bail};
use fadelab_common::{Experiment, Matrices, file::to_toml};

use self::{brief::Brief, confirm::Check, plan::Plan};
use crate::{
    exit::bad_input,
    output::print,
    session::{Session, SessionArgs},
};

const EXAMPLES: &str = "\
Examples:
  fadelab design --alpha 0.99 --quantizer-levels 4 --esn0-db 6 --out sed.toml
  fadelab design channel.toml --rate 0.5 --receiver ied --codes matched --out ied.toml
  fadelab design channel.toml --esn0-db 3 --interleaver random --delay 1000";

/// Design a scheme for a channel, confirm it by simulation, and write it as an experiment file
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    #[command(flatten)]
    options: brief::Options,
    /// Where to write the experiment [default: standard output]
    #[arg(long, short, alias = "output", value_name = "FILE")]
    out: Option<PathBuf>,
    #[command(flatten)]
    session: SessionArgs,
}

pub async fn main(args: Args) -> Result<()> {
    if let Some(out) = &args.out {
        let folder = out.parent().filter(|folder| !folder.as_os_str().is_empty());
        if out.is_dir() || folder.is_some_and(|folder| !folder.is_dir()) {
            return Err(bad_input("--out must name a file in a folder that exists"));
        }
        let source = args.options.file.as_ref().and_then(|file| file.canonicalize().ok());
        if source.is_some() && source == out.canonicalize().ok() {
            return Err(bad_input("--out would overwrite the channel's file. Choose another name"));
        }
    }
    let brief = Brief::new(args.options)?;
    let session = Session::open(&args.session).await?;
    let designed = design(&brief, &session).await;
    session.close().await;
    let (plan, explanation) = designed?;

    // Degrees and true rates go into the file, so that it stands by itself.
    let experiment = Experiment::new(plan.experiment(&brief), &Matrices::default())?;
    let comment: String =
        explanation.lines().map(|line| format!("# {line}").trim_end().to_owned() + "\n").collect();
    let text = format!("{comment}\n{}", to_toml(experiment.resolved()));
    match &args.out {
        Some(path) => {
            std::fs::write(path, text)
                .with_context(|| format!("cannot write {}", path.display()))?;
            print(&explanation)?;
        }
        None => print(&text)?,
    }
    if let Some(Check { passed: false, .. }) = plan.check.filter(|_| brief.options.delay.is_none())
    {
        bail!("the scheme misses its BER. Try a longer frame, fewer levels or more --back-off");
    }
    Ok(())
}

async fn design(brief: &Brief, session: &Session) -> Result<(Plan, String)> {
    let plan = target::meet(brief, session).await?;
    let facts = facts::gather(brief, &brief.lab(session, plan.esn0_db), &plan).await?;
    let explanation = explain::explain(brief, &plan, &facts);
    Ok((plan, explanation))
}
