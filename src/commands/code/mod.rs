//! `fadelab code`.

mod encode;
mod export;
mod level;
mod list;
mod source;
mod summary;
mod weak_sets;

use std::path::{Path, PathBuf};

use anyhow::Result;

use self::{level::LevelFlags, source::Chosen, summary::Summary, weak_sets::WeakSets};
use crate::{exit::bad_input, options::Threads, output::print};

const EXAMPLES: &str = "\
Examples:
  fadelab code --list
  fadelab code --code nr --length 1200 --information-bits 600 --modulation 16qam --encode < data.txt
  fadelab code --code wifi --length 648 --rate 5/6 --export h.alist
  fadelab code wimax.alist --puncture 529:576
  fadelab code --length 1008 --rate 0.5 --degrees 3:1
  fadelab code scheme.toml --level 3 --export level3.alist";

/// Show an LDPC code's size, rank, degrees, girth, threshold and trapping sets, export it, or encode
#[derive(clap::Args)]
#[command(after_help = EXAMPLES, allow_negative_numbers = true)]
pub struct Args {
    /// A parity-check matrix, or an experiment (.toml or .json)
    #[arg(required_unless_present_any = ["named", "list"], conflicts_with = "named")]
    file: Option<PathBuf>,
    /// The experiment's level, from 1 [default: its only code]
    #[arg(long, value_name = "K", conflicts_with_all = ["named", "of_matrix"])]
    level: Option<usize>,
    /// List the standard codes and their sizes, or only those of --code
    #[arg(long, conflicts_with_all = ["file", "level", "of_matrix", "export", "encode"])]
    list: bool,
    /// Write the matrix as alist instead; - is standard output
    #[arg(long, value_name = "FILE", conflicts_with = "format")]
    export: Option<PathBuf>,
    /// Read data as lines of 0 and 1 from standard input, and print the bits sent for each
    #[arg(long, conflicts_with_all = ["format", "export"])]
    encode: bool,
    /// The length of the search for light codewords and trapping sets; 0 leaves it out [default:
    /// from 128 to 4096, by the code]
    #[arg(long, value_name = "N", conflicts_with_all = ["list", "export", "encode"])]
    #[arg(value_parser = clap::value_parser!(u64).range(..=weak_sets::MOST_PROBES))]
    probes: Option<u64>,
    #[command(flatten)]
    threads: Threads,
    /// How to print
    #[arg(long, value_enum, default_value = "table", ignore_case = true)]
    format: Format,
    #[command(flatten)]
    flags: LevelFlags,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    /// Rounded, a line for each property
    Table,
    /// One object, at full precision
    Json,
}

pub fn main(args: Args) -> Result<()> {
    if args.list {
        return list::print_list(args.flags.only_the_code()?, args.format);
    }
    if args.encode && args.file.as_deref() == Some(Path::new("-")) {
        return Err(bad_input("--encode reads standard input, so FILE must name a file"));
    }
    let Chosen { codec, base_graph } =
        source::choose(args.file.as_deref(), args.level, &args.flags)?;
    let code = codec.code();
    let weak_sets = || WeakSets::find(codec.clone(), args.probes, args.threads.threads);
    match (args.export, args.format) {
        _ if args.encode => encode::encode_lines(code, std::io::stdin().lock()),
        (Some(path), _) => export::export(code, &path, args.file.as_deref()),
        (None, Format::Table) => print(&Summary::of(code, base_graph, weak_sets()?).table()),
        (None, Format::Json) => print(&Summary::of(code, base_graph, weak_sets()?).json()),
    }
}
