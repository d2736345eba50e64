//! `fadelab paper`.

mod claim;
mod delay;
mod exit_charts;
mod figure;
mod ied_errors;
mod rates;
mod report;
mod sed_errors;
mod study;
mod sweep;
mod table;

use std::path::{Path, PathBuf};

use anyhow::{Context, Result};

use self::{
    claim::Claim,
    figure::Figure,
    study::{Budget, Study},
    table::Table,
};
use crate::{
    exit::bad_input,
    output::{note, print},
    session::{Session, SessionArgs},
};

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
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u64).range(1..=1 << 30))]
    ber_frames: Option<u64>,
    /// Frames of each information measure [default: 1024; 128 with --quick]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u64).range(16..=1 << 30))]
    survey_frames: Option<u64>,
    #[command(flatten)]
    session: SessionArgs,
}

/// One figure, with what goes with it.
pub struct Finding {
    figure: Figure,
    claims: Vec<Claim>,
    tables: Vec<Table>,
}

pub async fn main(args: Args) -> Result<()> {
    std::fs::create_dir_all(&args.out).map_err(|error| {
        bad_input(format!("cannot make the folder {}: {error}", args.out.display()))
    })?;
    let usual = if args.quick { Budget::QUICK } else { Budget::FULL };
    let budget = Budget {
        ber_frames: args.ber_frames.unwrap_or(usual.ber_frames),
        survey_frames: args.survey_frames.unwrap_or(usual.survey_frames),
        ..usual
    };
    let session = Session::open(&args.session).await?;
    let findings = find_all(&args, &Study::new(&session, budget)).await;
    session.close().await;
    let findings = findings?;

    write(&args.out, "comparison.csv", &claim::to_csv(&findings))?;
    write(&args.out, "report.html", &report::html(&findings, budget))?;
    print(&format!("{}\n", args.out.join("report.html").display()))
}

async fn find_all(args: &Args, study: &Study<'_>) -> Result<Vec<Finding>> {
    let mut findings = Vec::new();
    for number in (3..=16).filter(|number| args.figures.is_empty() || args.figures.contains(number))
    {
        note(&format!("figure {number}"));
        let finding = match number {
            3 => rates::utility(study).await?,
            4 => rates::against_levels(study).await?,
            5 => sed_errors::compare(study).await?,
            6 => exit_charts::supported_rates(study).await?,
            7..=10 => exit_charts::chart(study, number).await?,
            11..=14 => ied_errors::compare(study, number).await?,
            _ => delay::against_levels(study, number).await?,
        };
        let name = format!("fig{number:02}");
        write(&args.out, &format!("{name}.svg"), &finding.figure.to_svg(study.budget))?;
        write(&args.out, &format!("{name}.csv"), &finding.figure.to_csv())?;
        for table in &finding.tables {
            write(&args.out, &format!("table{}.csv", table.number), &table.to_csv())?;
        }
        findings.push(finding);
    }
    Ok(findings)
}

fn write(folder: &Path, name: &str, text: &str) -> Result<()> {
    let path = folder.join(name);
    std::fs::write(&path, text).with_context(|| format!("cannot write {}", path.display()))
}
