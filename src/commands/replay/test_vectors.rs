//! The integers of a frame's fixed-point decoders, as tables of decimal text.

use std::fmt::Display;
use std::fs::{self, File};
use std::io::{BufWriter, Write};
use std::path::Path;

use anyhow::{Context, Result};
use fadelab_common::{CodeCache, Experiment, instruction_set};
use fadelab_link::ldpc::{LdpcCodec, TestVectors};
use fadelab_link::{Codec, LevelReplay, Replay};
use fadelab_proto::Decoder;

use crate::exit::bad_input;

/// Of one level's beliefs and messages, which are all held in memory.
const MOST_INTEGERS: u64 = 100_000_000;

/// A level whose decoder has `fixed_point`.
struct Level {
    number: usize,
    decoder: Decoder,
    codec: LdpcCodec,
}

/// Refuses an experiment that has none.
fn levels(experiment: &Experiment, codes: &CodeCache) -> Result<Vec<Level>> {
    let level = |number: usize| {
        let ber = experiment.resolved().ber.as_ref()?;
        let decoder = ber.levels[number - 1].decoder.clone().or_else(|| ber.decoder.clone());
        let decoder = decoder.filter(|decoder| decoder.fixed_point.is_some())?;
        Some(Level { number, decoder, codec: experiment.ldpc_codec(number, codes)? })
    };
    let levels: Vec<_> = experiment.ldpc_levels().into_iter().filter_map(level).collect();
    if levels.is_empty() {
        return Err(bad_input("--test-vectors: no level's decoder has `fixed_point`"));
    }
    Ok(levels)
}

pub fn write(
    experiment: &Experiment,
    codes: &CodeCache,
    replay: &Replay,
    (job, frame): (u64, u64),
    folder: &Path,
) -> Result<()> {
    let levels = levels(experiment, codes)?;
    for Level { number, codec, .. } in &levels {
        let (code, iterations) = (codec.code(), replay.levels[number - 1].outcome.iterations);
        let each = (code.columns() + code.edges()) as u64;
        if each * u64::from(iterations) > MOST_INTEGERS {
            return Err(bad_input(format!(
                "--test-vectors: level {number} has {iterations} iterations of {each} integers, \
                 but the limit is {MOST_INTEGERS} in all. Use fewer iterations, or a shorter code"
            )));
        }
    }
    refuse_other_levels(&levels, folder)?;
    fs::create_dir_all(folder).with_context(|| {
        format!("--test-vectors: cannot create the folder {}", folder.display())
    })?;
    let esn0_db = experiment.points()[0].esn0_db().map(|db| ("esn0_db", db.to_string()));
    let origin = [("job", job.to_string()), ("frame", frame.to_string())];
    let origin = Vec::from_iter(origin.into_iter().chain(esn0_db));
    levels
        .iter()
        .try_for_each(|level| level.write(&replay.levels[level.number - 1], &origin, folder))
}

/// Another frame's files would stay beside the new ones, and be taken for this frame's.
fn refuse_other_levels(levels: &[Level], folder: &Path) -> Result<()> {
    for entry in fs::read_dir(folder).into_iter().flatten().flatten() {
        let name = entry.file_name().to_string_lossy().into_owned();
        let number = name.strip_prefix("level").and_then(|it| it.strip_suffix("_parameters.txt"));
        if number.is_some_and(|number| levels.iter().all(|it| it.number.to_string() != number)) {
            return Err(bad_input(format!(
                "--test-vectors: {} is of another job. Use an empty folder",
                entry.path().display()
            )));
        }
    }
    Ok(())
}

impl Level {
    fn write(&self, replay: &LevelReplay, origin: &[(&str, String)], folder: &Path) -> Result<()> {
        let vectors = self.codec.test_vectors(&replay.llrs, instruction_set()?);
        let vectors = vectors.expect("its decoder has fixed point");
        let path = |name: &str| folder.join(format!("level{}_{name}.txt", self.number));
        let iterations = || vectors.rounds.iter().flat_map(|round| &round.iterations);
        let edges = (0..)
            .zip(&vectors.checks)
            .flat_map(|(check, columns)| columns.iter().map(move |&column| [check, column]));
        let steps = (1..).zip(&vectors.rounds).flat_map(|(round, it)| {
            (1..)
                .zip(&it.iterations)
                .map(move |(step, it)| [round, step, u32::from(it.checks_hold)])
        });
        let parameters = origin.iter().cloned().chain(self.parameters(&vectors));
        save(&path("parameters"), parameters.map(|(name, value)| [name.to_owned(), value]))?;
        save(&path("edges"), edges)?;
        save(&path("channel"), vectors.rounds.iter().map(|round| &round.channel))?;
        save(&path("iterations"), steps)?;
        save(&path("beliefs"), iterations().map(|it| &it.beliefs))?;
        save(&path("messages"), iterations().map(|it| &it.messages))?;
        save(&path("data"), [&replay.data])?;
        save(&path("data_columns"), [&vectors.data_columns])?;
        save(&path("sent"), [self.codec.encode(&replay.data)?])?;
        save(&path("sent_columns"), [&vectors.sent_columns])
    }

    /// The sizes of the other files, and then the decoder's fields.
    fn parameters(&self, vectors: &TestVectors) -> Vec<(&'static str, String)> {
        let (decoder, format) =
            (&self.decoder, self.decoder.fixed_point.clone().unwrap_or_default());
        let iterations: usize = vectors.rounds.iter().map(|round| round.iterations.len()).sum();
        vec![
            ("columns", self.codec.code().columns().to_string()),
            ("checks", vectors.checks.len().to_string()),
            ("edges", vectors.checks.iter().map(Vec::len).sum::<usize>().to_string()),
            ("rounds", vectors.rounds.len().to_string()),
            ("iterations", iterations.to_string()),
            ("schedule", decoder.schedule().to_owned()),
            ("scale", decoder.scale().to_string()),
            ("offset", decoder.offset().to_string()),
            ("step", format.step().to_string()),
            ("channel_bits", format.channel_bits().to_string()),
            ("message_bits", format.message_bits().to_string()),
            ("belief_bits", format.belief_bits().to_string()),
            ("rounding", format.rounding().to_owned()),
        ]
    }
}

fn save<Line: IntoIterator<Item: Display>>(
    path: &Path,
    lines: impl IntoIterator<Item = Line>,
) -> Result<()> {
    let write = || {
        let mut file = BufWriter::new(File::create(path)?);
        for line in lines {
            for (index, value) in line.into_iter().enumerate() {
                write!(file, "{}{value}", if index == 0 { "" } else { " " })?;
            }
            writeln!(file)?;
        }
        file.flush()
    };
    write().with_context(|| format!("cannot write {}", path.display()))
}
