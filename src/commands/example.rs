//! `fadelab example`.

use anyhow::Result;
use clap::builder::PossibleValuesParser;

use crate::output::print;

/// Each file's name and text. Its first line is a comment that sums it up.
pub const FILES: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/examples.rs"));

const EXAMPLES: &str = "\
Examples:
  fadelab example
  fadelab example awgn > curve.toml";

/// List the commented starter experiments, or print one
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The one to print
    #[arg(value_parser = PossibleValuesParser::new(FILES.iter().map(|file| file.0)))]
    #[arg(ignore_case = true)]
    name: Option<String>,
}

pub fn main(args: Args) -> Result<()> {
    let is_asked = |name: &str| args.name.as_ref().is_some_and(|it| it.eq_ignore_ascii_case(name));
    if let Some((_, text)) = FILES.iter().find(|(name, _)| is_asked(name)) {
        return print(text);
    }
    let width = FILES.iter().map(|(name, _)| name.len()).max().unwrap_or(0);
    let line = |(name, text): &(&str, &str)| {
        let summary = text.lines().next().unwrap_or_default().trim_start_matches(['#', ' ']);
        format!("{name:width$}  {summary}\n")
    };
    print(&FILES.iter().map(line).collect::<String>())
}
