//! `fadelab code`.

mod encode;
mod export;
mod facts;
mod level;
mod list;
mod source;
mod summary;
mod weak_sets;

use std::path::{Path, PathBuf};

use anyhow::Result;
use fadelab_common::LevelCodec;

use self::{
    facts::Facts,
    level::LevelFlags,
    source::{Chosen, Snr},
    summary::Summary,
    weak_sets::WeakSets,
};
use crate::{exit::bad_input, options::Threads, output::print};

const EXAMPLES: &str = "\
Examples:
  fadelab code --list
  fadelab code --code nr --length 1200 --information-bits 600 --modulation 16qam --encode < data.txt
  fadelab code --code wifi --length 648 --rate 5/6 --export h.alist
  fadelab code wimax.alist --puncture 529:576
  fadelab code --length 1008 --rate 0.5 --degrees 3:1
  fadelab code --code polar --length 256 --information-bits 128 --crc 11 --export frozen.txt
  fadelab code --code convolutional --generators 133,171 --information-bits 1000
  fadelab code scheme.toml --level 3 --export level3.alist";

/// Show a code's size and structure, export it, or encode
#[derive(clap::Args)]
#[command(after_help = EXAMPLES, allow_negative_numbers = true)]
pub struct Args {
    /// A parity-check matrix, or an experiment (.toml or .json)
    #[arg(required_unless_present_any = ["named", "list"], conflicts_with = "named")]
    file: Option<PathBuf>,
    /// The experiment's level, from 1 [default: its only code]
    #[arg(long, value_name = "K", conflicts_with_all = ["named", "of_matrix"])]
    level: Option<usize>,
    #[command(flatten)]
    snr: Snr,
    /// List the named codes and their sizes, or only those of --code
    #[arg(long, conflicts_with_all = ["file", "level", "of_matrix", "export", "encode", "snr"])]
    list: bool,
    /// Write an LDPC code's matrix as alist instead, or a polar code's frozen bits; - is standard
    /// output
    #[arg(long, value_name = "FILE", conflicts_with = "format")]
    export: Option<PathBuf>,
    /// Read data as lines of 0 and 1 from standard input, and print the bits sent for each
    #[arg(long, conflicts_with_all = ["format", "export"])]
    encode: bool,
    /// For LDPC: the length of the search for light codewords and trapping sets; 0 leaves it out [default:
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
    let Chosen { codec, level, esn0_db } =
        source::choose(args.file.as_deref(), args.level, args.snr, &args.flags)?;
    if args.encode {
        return encode::encode_lines(codec.as_codec(), std::io::stdin().lock());
    }
    if let Some(path) = &args.export {
        return export::export(&codec, &level, path, args.file.as_deref());
    }
    let LevelCodec::Ldpc(codec) = &codec else {
        if args.probes.is_some() {
            return Err(bad_input("--probes: is only for an LDPC code. Leave it out"));
        }
        let facts = Facts::of(&codec, &level, esn0_db);
        return print(&match args.format {
            Format::Table => facts.table(),
            Format::Json => facts.json(),
        });
    };
    let weak_sets = WeakSets::find(codec.clone(), args.probes, args.threads.threads)?;
    let summary = Summary::of(codec.code(), level.base_graph, weak_sets);
    print(&match args.format {
        Format::Table => summary.table(),
        Format::Json => summary.json(),
    })
}
