//! `fadelab replay`.

mod classes;
mod dump;
mod engine;
mod test_vectors;

use std::{ops::Range, path::PathBuf};

use anyhow::Result;
use fadelab_client::Client;
use fadelab_common::rows::Cell;
use fadelab_common::{CodeCache, Experiment, Matrices, instruction_set, matrix_hashes};
use fadelab_link::{Outcome, Replay, ReplayStep};
use fadelab_proto::{self as proto, FailureClass, Job, PointProgress};

use crate::{
    exit::bad_input,
    options::BackendArgs,
    output::{Format, Output, print},
    stderr::note,
};

/// An SNR may be given as a table or a chart rounds it.
const TOLERANCE_DB: f64 = 0.0051;

const EXAMPLES: &str = "\
Examples:
  fadelab replay 12                           List each point's first failed frames
  fadelab replay 12 731 --esn0-db 4.2         Errors per level, round and iteration
  fadelab replay 12 --classes                 The trapping sets that its failures are stuck on
  fadelab replay 12 --class 8,2 --esn0-db 4.2
  fadelab replay 12 731 --esn0-db 4.2 --dump frame
  fadelab replay 12 731 --esn0-db 4.2 --test-vectors vectors";

/// List a job's failed frames, or run one frame again and show how it was decoded
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The job's id
    job: u64,
    /// The frame's number, counting from 0 at each point
    #[arg(value_parser = clap::value_parser!(u64).range(..u64::MAX), group = "one_frame")]
    frame: Option<u64>,
    /// List the classes of the failures, with the share of the FER that each has
    #[arg(long, conflicts_with = "one_frame")]
    classes: bool,
    /// In place of FRAME: a frame of this class, as in 8,2 or large
    #[arg(long, value_name = "A,B", value_parser = classes::Name::parse, group = "one_frame")]
    class: Option<classes::Name>,
    /// The point, if the job has several
    #[arg(long, value_name = "DB", allow_negative_numbers = true)]
    esn0_db: Option<f64>,
    /// The point, by its Eb/N0
    #[arg(long, value_name = "DB", allow_negative_numbers = true, conflicts_with = "esn0_db")]
    ebn0_db: Option<f64>,
    /// Write the frame's bits, symbols, samples and LLRs to this folder, as .npy files
    #[arg(long, value_name = "FOLDER", requires = "one_frame")]
    dump: Option<PathBuf>,
    /// Write a fixed-point decoder's integers after each iteration to this folder, as text
    #[arg(long, value_name = "FOLDER", requires = "one_frame")]
    test_vectors: Option<PathBuf>,
    #[command(flatten)]
    output: Output,
    #[command(flatten)]
    backend: BackendArgs,
}

/// A job, with all that it takes to run its frames again.
struct Stored {
    job: Job,
    resolved: proto::Experiment,
    matrices: Matrices,
    codes: CodeCache,
}

pub async fn main(args: Args) -> Result<()> {
    let has_frame = args.frame.is_some() || args.class.is_some();
    let read = async |client: &Client| {
        let (job, resolved) = client.get(args.job).await?;
        let mut matrices = Matrices::default();
        for hash in matrix_hashes(&resolved).iter().filter(|_| has_frame || args.classes) {
            matrices.insert(client.matrix(hash).await?);
        }
        let task = match choose_point(&args, &job) {
            Ok(point) if has_frame && resolved.asks_for_rare_events() => {
                client.task(args.job, point as u32).await?
            }
            _ => None,
        };
        Ok((Stored { job, resolved, matrices, codes: CodeCache::default() }, task))
    };
    let (stored, task) = args.backend.call(read).await?;
    let Stored { job, resolved, matrices, codes } = &stored;
    if resolved.ber.is_none() {
        return Err(bad_input(format!("job {} has no frames to replay: only `ber` has", job.job)));
    }
    engine::refuse_later(job)?;
    if args.classes || args.class.is_some() {
        classes::refuse_other_codes(resolved)?;
    }
    if args.classes {
        let classes =
            listed_points(&args, job)?.map(|it| Ok((&job.points[it], stored.classes(it)?)));
        return classes::print(&classes.collect::<Result<Vec<_>>>()?, args.output);
    }
    if !has_frame {
        return list(&args, job);
    }

    let point = choose_point(&args, job)?;
    let frame = match args.class {
        Some(name) => stored.classes(point)?.iter().find(|it| name.is_of(it)).map(|it| it.frame),
        None => args.frame,
    };
    let frame =
        frame.ok_or_else(|| bad_input("--class: this point has no such failure. See --classes"))?;
    let experiment = match task {
        Some(task) => Experiment::of_task(task, matrices)?,
        None if resolved.asks_for_rare_events() => {
            return Err(bad_input("this point has no frames yet: its trial run has not ended"));
        }
        None => stored.experiment(point)?,
    };
    let replay = experiment.replay(0, frame, instruction_set()?, codes)?;
    let counted = job.points[point].frames;
    if frame >= counted {
        note(&format!("this point has counted {counted} frames, and frame {frame} is not one"));
    }
    if let Some(folder) = &args.test_vectors {
        test_vectors::write(&experiment, codes, &replay, (job.job, frame), folder)?;
    }
    if let Some(folder) = &args.dump {
        dump::write(&replay, folder)?;
    }
    report(&experiment, &replay, frame, args.output)
}

impl Stored {
    /// With that one point. The experiment of a search does not have the SNRs that were tried.
    fn experiment(&self, point: usize) -> Result<Experiment> {
        let (esn0_db, ebn0_db) = (Vec::from_iter(self.job.points[point].esn0_db), Vec::new());
        let one_point =
            proto::Experiment { esn0_db, ebn0_db, required_snr: None, ..self.resolved.clone() };
        engine::confirm(Experiment::new(one_point, &self.matrices), &self.job, point, &self.codes)
    }

    fn classes(&self, point: usize) -> Result<Vec<FailureClass>> {
        let PointProgress { failed_frames, failure_classes, .. } = &self.job.points[point];
        if self.resolved.asks_for_rare_events() || failed_frames.is_empty() {
            return Ok(failure_classes.clone());
        }
        classes::of_failed_frames(&self.experiment(point)?, failed_frames, &self.codes)
    }
}

/// All of them, unless one is chosen.
fn listed_points(args: &Args, job: &Job) -> Result<Range<usize>> {
    match args.esn0_db.or(args.ebn0_db) {
        Some(_) => choose_point(args, job).map(|point| point..point + 1),
        None => Ok(0..job.points.len()),
    }
}

fn choose_point(args: &Args, job: &Job) -> Result<usize> {
    let (option, asked, snr): (_, _, fn(&PointProgress) -> Option<f64>) = match args.ebn0_db {
        Some(_) => ("--ebn0-db", args.ebn0_db, |point| point.ebn0_db),
        None => ("--esn0-db", args.esn0_db, |point| point.esn0_db),
    };
    let snrs: Vec<f64> = job.points.iter().filter_map(snr).collect();
    let nearest = match asked {
        None => (job.points.len() == 1).then_some(0),
        Some(_) if snrs.is_empty() => {
            return Err(bad_input(format!("{option}: this job's channel takes no SNR")));
        }
        Some(asked) => (snrs.iter().map(|snr| (snr - asked).abs()).enumerate())
            .filter(|&(_, distance)| distance <= TOLERANCE_DB)
            .min_by(|a, b| a.1.total_cmp(&b.1))
            .map(|(point, _)| point),
    };
    let choices: Vec<_> = snrs.iter().map(|snr| ((snr * 1e4).round() / 1e4).to_string()).collect();
    nearest.ok_or_else(|| bad_input(format!("{option}: give one of {}", choices.join(", "))))
}

fn list(args: &Args, job: &Job) -> Result<()> {
    let points = &job.points[listed_points(args, job)?];
    let row = |point: &PointProgress, frames| {
        let [esn0, ebn0] =
            [point.esn0_db, point.ebn0_db].map(|db| db.map_or(Cell::Empty, Cell::Real));
        vec![esn0, ebn0, frames]
    };
    if args.output.format != Format::Table {
        let rows = points.iter().flat_map(|point| {
            point.failed_frames.iter().map(|&frame| row(point, Cell::Integer(frame.into())))
        });
        return args.output.print_table(&["esn0_db", "ebn0_db", "frame"], rows.collect());
    }
    let numbers = |point: &PointProgress| match &point.failed_frames[..] {
        [] => "none".to_owned(),
        frames => frames.iter().map(u64::to_string).collect::<Vec<_>>().join(" "),
    };
    let texts: Vec<_> = points.iter().map(numbers).collect();
    let rows = points.iter().zip(&texts).map(|(point, text)| row(point, Cell::Text(text)));
    args.output.print_table(&["esn0_db", "ebn0_db", "first failed frames"], rows.collect())
}

fn report(experiment: &Experiment, replay: &Replay, frame: u64, output: Output) -> Result<()> {
    let levels = || (1..).zip(&replay.levels).filter(|(_, level)| !level.steps.is_empty());
    let rows = levels().flat_map(|(number, level)| {
        shown(&level.steps, output.format).map(move |step| {
            let &ReplayStep { round, iteration, code_bit_errors, bit_errors, .. } = step;
            let counts = [number, round.into(), iteration.into(), code_bit_errors].map(Some);
            let cell = |count: Option<u64>| count.map_or(Cell::Empty, |n| Cell::Integer(n.into()));
            counts.into_iter().chain([bit_errors]).map(cell).collect()
        })
    });
    let header = ["level", "round", "iteration", "code_bit_errors", "bit_errors"];
    output.print_table(&header, rows.collect())?;
    if output.format != Format::Table {
        return Ok(());
    }
    let mut text = "\n".to_owned();
    for (number, level) in levels() {
        let fields = experiment.resolved().levels().nth(number as usize - 1);
        let (ending, bit_errors) = (ending(level.outcome, fields), level.outcome.bit_errors);
        let bits = level.data.len();
        text +=
            &format!("level {number}: {bit_errors} of {bits} information bits wrong, {ending}\n");
    }
    let total: u64 = levels().map(|(_, level)| level.outcome.bit_errors).sum();
    let bits: usize = levels().map(|(_, level)| level.data.len()).sum();
    print(&format!("{text}frame {frame}: {total} of {bits} information bits wrong\n"))
}

/// How the decoding of a level with these `fields` ended.
fn ending(outcome: Outcome, fields: Option<&proto::Level>) -> String {
    let Outcome { bit_errors, iterations, gave_up } = outcome;
    let code = fields.map_or("", proto::Level::code);
    let has_crc = code == "nr_polar" || fields.is_some_and(|it| it.crc.is_some());
    match (code, iterations, gave_up, bit_errors) {
        (_, _, true, _) if has_crc => "no path passed the CRC".to_owned(),
        (.., 0) if has_crc => "passed the CRC".to_owned(),
        _ if has_crc => "a wrong word passed the CRC".to_owned(),
        ("polar" | "convolutional", ..) => "decoded with no check".to_owned(),
        ("lte_turbo", ..) => format!("stopped at iteration {iterations}"),
        (_, 0, ..) => "uncoded".to_owned(),
        (_, _, true, _) => format!("gave up at iteration {iterations}"),
        (.., 0) => format!("decoded at iteration {iterations}"),
        _ => format!("found a wrong codeword at iteration {iterations}"),
    }
}

/// A table skips the iterations that changed neither count, short of a round's last.
fn shown(steps: &[ReplayStep], format: Format) -> impl Iterator<Item = &ReplayStep> {
    let counts = |step: &ReplayStep| (step.round, step.code_bit_errors, step.bit_errors);
    let is_shown = move |&(index, step): &(usize, &ReplayStep)| {
        let is_last = steps.get(index + 1).is_none_or(|next| next.round != step.round);
        format != Format::Table
            || is_last
            || index == 0
            || counts(&steps[index - 1]) != counts(step)
    };
    steps.iter().enumerate().filter(is_shown).map(|(_, step)| step)
}
