//! `fadelab bounds`.

use std::path::PathBuf;

use anyhow::Result;
use fadelab_common::{Experiment, FrameBounds, Invalid, file::parse_numbers, instruction_set};
use fadelab_link::bounds::{BiAwgnCode, Bound, check_target};
use fadelab_proto::Row;

use crate::{
    exit::bad_input,
    input::Experiments,
    output::{BoundsOutput, BoundsTable},
    stderr::note,
};

const MOST_VALUES: usize = 1000;

const EXAMPLES: &str = "\
Examples:
  fadelab bounds --length 128 --information-bits 64 --ebn0-db 1:0.5:4
  fadelab bounds --length 1024 --information-bits 512 --fer 1e-3,1e-5
  fadelab bounds curve.toml --format csv

On AWGN with BPSK or QPSK, no code is better than the meta-converse, and some code is about as good
as the random-coding union bound (RCU). Any other link has only a normal approximation, from the
measured mean and variance of a frame's information.";

/// Show the frame error rate that the best code of a given size could reach
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// Experiments that give the sizes, the channel and the SNRs; - reads standard input
    #[arg(value_name = "FILE", required_unless_present_any = ["length", "information_bits"])]
    files: Vec<PathBuf>,
    /// Change a field of the files, as in channel.bsc.error=0.05,0.1
    #[arg(long, value_name = "KEY=VALUE", requires = "files", conflicts_with = "length")]
    set: Vec<String>,
    /// The code bits of a frame, sent by BPSK on AWGN
    #[arg(long, value_name = "N", requires = "information_bits", conflicts_with = "files")]
    length: Option<u64>,
    /// The data bits of a frame, without its CRC
    #[arg(long, value_name = "K", requires = "length", conflicts_with = "files")]
    information_bits: Option<u64>,
    /// Eb/N0 in dB, as in 1,1.5,2 or the range 1:0.5:4
    #[arg(long, value_name = "LIST", allow_hyphen_values = true, group = "places")]
    ebn0_db: Option<String>,
    /// Es/N0 in dB, likewise
    #[arg(long, value_name = "LIST", allow_hyphen_values = true, group = "places")]
    esn0_db: Option<String>,
    /// Find the SNR at which each limit falls to this frame error rate, or to several
    #[arg(long, value_name = "RATE", value_delimiter = ',', group = "places")]
    #[arg(allow_negative_numbers = true)]
    fer: Vec<f64>,
    #[command(flatten)]
    output: BoundsOutput,
}

/// Where the limits are wanted.
enum Places {
    /// Each point's Es/N0 and Eb/N0, if the channel takes an SNR.
    Snrs(Vec<Option<(f64, f64)>>),
    Fers(Vec<f64>),
}

pub fn main(args: Args) -> Result<()> {
    if let Some((length, information_bits)) = args.length.zip(args.information_bits) {
        let code = BiAwgnCode::new(length, information_bits).map_err(as_flag)?;
        let frame = FrameBounds::bi_awgn(code);
        let places = args.places(&frame)?.ok_or_else(|| {
            bad_input("give SNRs, as in `--ebn0-db 1:0.5:4`, or a target, as in `--fer 1e-3`")
        })?;
        let (rows, by_ebn0) = (rows(&frame, &places)?, args.esn0_db.is_none());
        return args.output.print(&[BoundsTable { frame, by_ebn0, rows }]);
    }
    let study = Experiments::new(args.files.clone(), args.set.clone()).study()?;
    let mut tables = Vec::new();
    for (experiment, parameters) in study.jobs() {
        let frame = FrameBounds::of(experiment.resolved())?;
        let places = args.places(&frame)?.map_or_else(|| own_places(experiment), Ok)?;
        let name = experiment.name();
        let named = |row| Row { name: name.to_owned(), parameters: parameters.clone(), ..row };
        let rows = rows(&frame, &places)?.into_iter().map(named).collect();
        let by_ebn0 = args.ebn0_db.is_some()
            || args.esn0_db.is_none() && experiment.resolved().asks_for_ebn0();
        tables.push(BoundsTable { frame, by_ebn0, rows });
    }
    args.output.print(&tables)
}

impl Args {
    /// Those that the options give, if any.
    fn places(&self, frame: &FrameBounds) -> Result<Option<Places>> {
        let (flag, list) = match (&self.ebn0_db, &self.esn0_db) {
            (Some(list), _) => ("--ebn0-db", list),
            (_, Some(list)) => ("--esn0-db", list),
            _ if self.fer.is_empty() => return Ok(None),
            _ => {
                let fers = self.fer.iter().map(|&fer| check_target(fer).map_err(as_flag));
                return Ok(Some(Places::Fers(fers.collect::<Result<_>>()?)));
            }
        };
        let values =
            parse_numbers(list, MOST_VALUES).map_err(|it| bad_input(format!("{flag}: {it}")))?;
        let rate_db = 10.0 * frame.rate().log10();
        let snrs = |db: f64| {
            let snrs = if self.ebn0_db.is_some() { (db + rate_db, db) } else { (db, db - rate_db) };
            let refusal = |why| bad_input(format!("{flag}: at {db} dB, {why}"));
            frame.check_snr(snrs.0).map(|_| Some(snrs)).map_err(refusal)
        };
        Ok(Some(Places::Snrs(values.into_iter().map(snrs).collect::<Result<_>>()?)))
    }
}

fn own_places(experiment: &Experiment) -> Result<Places> {
    match experiment.resolved().required_snr {
        Some(search) if search.ber.is_none() => Ok(Places::Fers(vec![search.fer()])),
        Some(_) => Err(bad_input("the limits are frame error rates: give `--fer`, or SNRs")),
        None => {
            let points = experiment.points().into_iter();
            Ok(Places::Snrs(points.map(|it| it.esn0_db().zip(it.ebn0_db())).collect()))
        }
    }
}

fn rows(frame: &FrameBounds, places: &Places) -> Result<Vec<Row>> {
    let (set, mut rows) = (instruction_set()?, Vec::new());
    match places {
        Places::Fers(fers) => {
            for &fer in fers {
                rows.extend(frame.rows_for_fer(fer, set)?);
            }
        }
        Places::Snrs(snrs) => {
            for snrs in snrs {
                // As it was typed, and not by way of Es/N0.
                let typed = |row| Row { ebn0_db: snrs.map(|it| it.1), ..row };
                rows.extend(frame.rows(snrs.map(|it| it.0), set)?.into_iter().map(typed));
            }
        }
    }
    if !rows.iter().any(|row| row.quantity == Bound::NormalApproximation.name()) {
        note("note: the normal approximation is left out: it needs over log2(n) / 2 data bits");
    }
    if frame.knows_gains() {
        note("note: this is for a receiver that is told the gains, so the true limit is higher");
    }
    Ok(rows)
}

fn as_flag(refusal: Invalid) -> anyhow::Error {
    let flag = format!("--{}", refusal.field().replace('_', "-"));
    bad_input(refusal.to_string().replacen(refusal.field(), &flag, 1))
}
