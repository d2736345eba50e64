//! `fadelab code`.

use std::{
    path::{Path, PathBuf},
    sync::Arc,
};

use anyhow::{Context, Result};
use fadelab_common::{CodeCache, file::read_text, limits};
use fadelab_link::{
    ldpc::{Code, CodeSpec, DegreeDistribution, Structure},
    theory::{awgn_capacity, esn0_db_for},
};
use serde_json::json;

use crate::{exit::bad_input, input, output::print, stderr::note};

const EXAMPLES: &str = "\
Examples:
  fadelab code wimax.alist
  fadelab code --length 10000 --rate 0.5 --export h.alist
  fadelab code --length 1008 --rate 0.5 --degrees 3:1
  fadelab code scheme.toml --level 3 --export level3.alist";

/// Show an LDPC code's size, rank, degrees, girth and threshold, or export it as alist
#[derive(clap::Args)]
#[command(after_help = EXAMPLES, allow_negative_numbers = true)]
pub struct Args {
    /// A parity-check matrix in alist or qc format, or an experiment (.toml or .json)
    #[arg(required_unless_present = "length")]
    #[arg(conflicts_with_all = ["length", "rate", "degrees", "seed"])]
    file: Option<PathBuf>,
    /// The experiment's level, from 1 [default: its only code]
    #[arg(long, value_name = "K", conflicts_with = "length")]
    level: Option<usize>,
    /// Build a code that sends this many bits
    #[arg(long, value_name = "BITS", requires = "rate", value_parser = parse_length)]
    length: Option<usize>,
    /// Its rate, from 0.01 to 0.99
    #[arg(long)]
    rate: Option<f64>,
    /// Its bits' degrees, each with its share of the bits, as in 2:0.4,3:0.6 [default: designed]
    #[arg(long, value_name = "LIST", value_parser = parse_degrees)]
    degrees: Option<DegreeDistribution>,
    /// Seeds its construction [default: 0]
    #[arg(long)]
    seed: Option<u64>,
    /// Write the matrix as alist instead; - is standard output
    #[arg(long, value_name = "FILE", conflicts_with = "format")]
    export: Option<PathBuf>,
    /// How to print
    #[arg(long, value_enum, default_value = "table", ignore_case = true)]
    format: Format,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    /// Rounded, a line for each property
    Table,
    /// One object, at full precision
    Json,
}

fn parse_length(text: &str) -> Result<usize, &'static str> {
    let length = text.parse::<f64>().ok().filter(|length| *length >= 1.0 && length.fract() == 0.0);
    length.map(|length| length as usize).ok_or("give a whole number of bits, such as 10000 or 1e4")
}

fn parse_degrees(text: &str) -> Result<DegreeDistribution, String> {
    let term = |term: &str| {
        let (degree, share) = term.split_once(':')?;
        Some((degree.trim().parse().ok()?, share.trim().parse().ok()?))
    };
    let terms: Option<_> = text.split(',').map(term).collect();
    let terms = terms.ok_or("give pairs of a degree and a share, such as 2:0.4,3:0.6")?;
    DegreeDistribution::new(terms).map_err(|error| error.to_string())
}

pub fn main(args: Args) -> Result<()> {
    let code = match (&args.file, args.length.zip(args.rate)) {
        (Some(file), _) if args.level.is_some() || is_experiment(file) => {
            of_level(file, args.level)?
        }
        (Some(file), _) => Arc::new(read_matrix(file)?),
        (None, Some((length, rate))) => {
            let spec = CodeSpec::new(length, rate, args.degrees, args.seed.unwrap_or(0));
            Arc::new(spec.map_err(bad_input)?.build())
        }
        (None, None) => unreachable!("the arguments name a file, or a length and a rate"),
    };
    match (args.export, args.format) {
        (Some(path), _) => export(&code, &path, args.file.as_deref()),
        (None, Format::Table) => print(&Summary::of(&code).table()),
        (None, Format::Json) => print(&Summary::of(&code).json()),
    }
}

fn is_experiment(file: &Path) -> bool {
    let extension = file.extension().unwrap_or_default();
    extension.eq_ignore_ascii_case("toml") || extension.eq_ignore_ascii_case("json")
}

fn read_matrix(file: &Path) -> Result<Code> {
    let text = read_text(file).map_err(|error| error.to_string());
    let code = text.and_then(|text| Code::parse(&text).map_err(|error| error.to_string()));
    code.map_err(|cause| bad_input(format!("{}: {cause}", file.display())))
}

fn of_level(file: &Path, level: Option<usize>) -> Result<Arc<Code>> {
    let experiment = input::experiment(file)?;
    let coded = experiment.ldpc_levels();
    let level = level.or(coded.first().copied().filter(|_| coded.len() == 1));
    let file = file.display();
    match level.and_then(|level| experiment.ldpc_code(level, &CodeCache::default())) {
        Some(code) => Ok(code),
        None if coded.is_empty() => {
            Err(bad_input(format!("{file}: the experiment has no LDPC code")))
        }
        None => Err(bad_input(format!("{file}: --level must be one with a code: {coded:?}"))),
    }
}

fn export(code: &Code, path: &Path, source: Option<&Path>) -> Result<()> {
    let real = |path: &Path| path.canonicalize().ok();
    if real(path).is_some_and(|path| Some(path) == source.and_then(real)) {
        return Err(bad_input("--export names the file that is read: choose another"));
    }
    let text = code.to_alist();
    let columns = text.lines().find_map(|line| line.split(' ').next()?.parse::<usize>().ok());
    if let Some(punctured @ 1..) = columns.map(|columns| columns - code.length()) {
        note(&format!("note: the last {punctured} columns are punctured, which alist cannot say"));
    }
    if text.len() > limits::MATRIX_BYTES {
        let limit = limits::MATRIX_BYTES >> 20;
        note(&format!("note: an experiment cannot name this file, which is over {limit} MiB"));
    }
    if path == Path::new("-") {
        return print(&text);
    }
    std::fs::write(path, text).with_context(|| format!("cannot write {}", path.display()))
}

struct Summary<'a> {
    code: &'a Code,
    structure: Structure,
    rate: f64,
    /// The deviation of the noise.
    threshold: Option<f64>,
}

impl<'a> Summary<'a> {
    fn of(code: &'a Code) -> Self {
        let structure = code.structure();
        let threshold = structure.ensemble().and_then(|ensemble| ensemble.awgn_threshold());
        Self { code, structure, rate: code.dimension() as f64 / code.length() as f64, threshold }
    }

    fn threshold_ebn0_db(&self) -> Option<f64> {
        self.threshold.map(|sigma| -10.0 * (2.0 * self.rate * sigma * sigma).log10())
    }

    /// At which the capacity of the binary-input AWGN channel is the code's rate.
    fn limit_ebn0_db(&self) -> Option<f64> {
        (self.rate < 1.0).then(|| esn0_db_for(awgn_capacity, self.rate) - 10.0 * self.rate.log10())
    }

    fn edges(&self) -> usize {
        self.structure.bit_degrees.iter().map(|&(degree, bits)| degree as usize * bits).sum()
    }

    fn table(&self) -> String {
        let structure = &self.structure;
        let degrees = |terms: &[(u32, usize)]| {
            let terms = terms.iter().map(|(degree, count)| format!("{degree} (×{count})"));
            terms.collect::<Vec<_>>().join(", ")
        };
        let threshold = (self.threshold.zip(self.threshold_ebn0_db()))
            .map(|(sigma, db)| format!("Eb/N0 = {db:.2} dB, sigma = {sigma:.3}, on AWGN"));
        let limit = self.limit_ebn0_db().map(|db| format!("Eb/N0 = {db:.2} dB"));
        let lines = [
            ("length", Some(self.code.length().to_string())),
            ("dimension", Some(self.code.dimension().to_string())),
            ("rate", Some(format!("{:.4}", self.rate))),
            ("punctured", Some(structure.punctured.to_string())),
            ("checks", Some(structure.checks.to_string())),
            ("rank", Some(structure.rank.to_string())),
            ("edges", Some(self.edges().to_string())),
            ("bit degrees", Some(degrees(&structure.bit_degrees))),
            ("check degrees", Some(degrees(&structure.check_degrees))),
            ("girth", structure.girth.map(|girth| girth.to_string())),
            ("threshold", threshold.or(Some("not given by these degrees".into()))),
            ("limit", limit),
        ];
        let line = |(name, value): (&str, Option<String>)| {
            format!("{name:15}{}\n", value.as_deref().unwrap_or("none"))
        };
        lines.map(line).concat()
    }

    fn json(&self) -> String {
        let structure = &self.structure;
        let degrees = |terms: &[(u32, usize)]| -> Vec<_> {
            terms
                .iter()
                .map(|(degree, count)| json!({ "degree": degree, "count": count }))
                .collect()
        };
        let summary = json!({
            "length": self.code.length(),
            "dimension": self.code.dimension(),
            "rate": self.rate,
            "punctured": structure.punctured,
            "checks": structure.checks,
            "rank": structure.rank,
            "edges": self.edges(),
            "bit_degrees": degrees(&structure.bit_degrees),
            "check_degrees": degrees(&structure.check_degrees),
            "girth": structure.girth,
            "threshold_sigma": self.threshold,
            "threshold_ebn0_db": self.threshold_ebn0_db(),
            "limit_ebn0_db": self.limit_ebn0_db(),
        });
        format!("{summary:#}\n")
    }
}
