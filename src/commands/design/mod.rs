//! `fadelab design`.

mod flags;

use std::path::PathBuf;

use anyhow::{Context, Result, ensure};
use fadelab_design::{DesignSpec, Verdict, design};

pub use self::flags::Flags;
use crate::{exit::bad_input, options::SessionArgs, output::print};

const EXAMPLES: &str = "\
Examples:
  fadelab design --alpha 0.99 --quantizer-levels 4 --esn0-db 6 --out sed.toml
  fadelab design --alpha 0.99 --quantizer-levels 4 --modulation 16qam --esn0-db 15
  fadelab design channel.toml --rate 0.5 --receiver ied --codes matched --out ied.toml
  fadelab design channel.toml --esn0-db 3 --levels best --word-error 1e-2 --until-shown
  fadelab design channel.toml --esn0-db 3 --schedule flooding --iterations 20
  fadelab design channel.toml --esn0-db 3 --interleaver random --delay 1000";

/// Design a scheme for a channel, test it by simulation, and write it as an experiment file
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    #[command(flatten)]
    flags: Flags,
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
        let source = args.flags.file.as_ref().and_then(|file| file.canonicalize().ok());
        if source.is_some() && source == out.canonicalize().ok() {
            return Err(bad_input("--out would overwrite the channel's file. Choose another name"));
        }
    }
    let spec = DesignSpec::new(&args.flags.sections()?, args.flags.options())?;
    let session = args.session.open().await?;
    let designed = design(&spec, &session).await;
    session.close().await;
    let designed = designed?;

    match &args.out {
        Some(path) => {
            std::fs::write(path, designed.to_toml())
                .with_context(|| format!("cannot write {}", path.display()))?;
            print(&designed.explanation)?;
        }
        None => print(&designed.to_toml())?,
    }
    ensure!(
        designed.verdict != Verdict::Missed,
        "the scheme was not shown to meet its error rate. Try a longer frame, fewer levels or more --back-off"
    );
    Ok(())
}
