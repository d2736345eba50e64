//! `fadelab paper`.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use fadelab_client::Session;
use fadelab_design::paper::{Budget, FIGURES, OutputFile, Paper};

use crate::{exit::bad_input, options::SessionArgs, output::print, stderr::note};

const EXAMPLES: &str = "\
Examples:
  fadelab paper --out paper --quick
  fadelab paper --out paper --figures 3,4,15
  fadelab paper --out paper --coordinator http://lab:50051 --ber-frames 1000";

/// Regenerate the figures and tables of Li and Collins' paper, and compare them with its numbers
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The folder for the figures, the tables and report.html
    #[arg(long, short, alias = "output", value_name = "DIR")]
    out: PathBuf,
    /// Use codes a tenth as long, and fewer frames
    #[arg(long)]
    quick: bool,
    /// Only these, with commas between. Tables I and II come with 4, and III with 6 [default: 3 to 16]
    #[arg(long, value_name = "N", value_delimiter = ',', value_parser = clap::value_parser!(u32).range(3..=16))]
    figures: Vec<u32>,
    /// The most frames of a point of a BER curve [default: 20; 8 with --quick]
    #[arg(long, value_name = "N")]
    ber_frames: Option<u64>,
    /// Frames of each information measure [default: 1024; 128 with --quick]
    #[arg(long, value_name = "N")]
    survey_frames: Option<u64>,
    #[command(flatten)]
    session: SessionArgs,
}

pub async fn main(args: Args) -> Result<()> {
    let mut budget = if args.quick { Budget::QUICK } else { Budget::FULL };
    budget.ber_frames = args.ber_frames.unwrap_or(budget.ber_frames);
    budget.survey_frames = args.survey_frames.unwrap_or(budget.survey_frames);
    let mut paper = Paper::new(budget)?;
    std::fs::create_dir_all(&args.out).map_err(|error| {
        bad_input(format!("cannot make the folder {}: {error}", args.out.display()))
    })?;
    let session = args.session.open().await?;
    let outcome = add_figures(&args, &session, &mut paper).await;
    session.close().await;
    outcome?;

    write(&args.out, &paper.comparison())?;
    print(&format!("{}\n", write(&args.out, &paper.report())?.display()))
}

async fn add_figures(args: &Args, session: &Session, paper: &mut Paper) -> Result<()> {
    for number in FIGURES.filter(|number| args.figures.is_empty() || args.figures.contains(number))
    {
        note(&format!("figure {number}"));
        for file in paper.add_figure(session, number).await? {
            write(&args.out, &file)?;
        }
    }
    Ok(())
}

fn write(folder: &Path, file: &OutputFile) -> Result<PathBuf> {
    let path = folder.join(&file.name);
    std::fs::write(&path, &file.text)
        .with_context(|| format!("cannot write {}", path.display()))?;
    Ok(path)
}
