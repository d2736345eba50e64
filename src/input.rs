//! The files that commands read. The name `-` means standard input.

use std::{
    collections::HashSet,
    fs::File,
    path::{Path, PathBuf},
};

use anyhow::Result;
use fadelab_common::{
    Experiment, Study,
    file::{self, Combination, ExperimentFile, StudyFile},
    limits,
    parameters::describe_alone,
};

use crate::{exit::bad_input, stderr::note};

const STANDARD_INPUT: &str = "-";

/// The files of a command, and what is changed in them.
#[derive(clap::Args)]
pub struct Experiments {
    /// The experiments, in TOML or JSON; - reads standard input. Several make one study
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Change a field, as in ber.decoder.iterations=20. A list or a range, as in 10,20,50, sweeps it
    #[arg(long, value_name = "KEY=VALUE")]
    set: Vec<String>,
}

impl Experiments {
    /// For a command whose files are optional.
    pub fn new(files: Vec<PathBuf>, set: Vec<String>) -> Self {
        Self { files, set }
    }

    /// Validates every combination of every file.
    pub fn study(&self) -> Result<Study> {
        self.validate(&self.read()?)
    }

    pub fn read(&self) -> Result<Vec<StudyFile>> {
        let read = |path: &PathBuf| {
            let mut file = read_study(path).map_err(|error| refusal(path, &error))?;
            for setting in &self.set {
                file.set(setting).map_err(|error| bad_input(format!("--set: {error}")))?;
            }
            Ok(file)
        };
        self.files.iter().map(read).collect()
    }

    /// `files` are what [`Self::read`] gave.
    pub fn validate(&self, files: &[StudyFile]) -> Result<Study> {
        let combinations = self.files.iter().zip(files).map(|(path, file)| {
            Ok((path, file.combinations().map_err(|error| refusal(path, &error))?))
        });
        let combinations = combinations.collect::<Result<Vec<_>>>()?;
        let (size, most) = (files.iter().map(StudyFile::size).sum::<f64>(), limits::STUDY_JOBS);
        if size > most as f64 {
            return Err(bad_input(format!(
                "the files have {size} combinations, but a study may have {most} jobs"
            )));
        }
        let (mut study, mut said) = (Study::default(), HashSet::new());
        for (path, combinations) in combinations {
            for combination in combinations {
                let Combination { file, parameters, .. } =
                    combination.map_err(|it| refusal(path, &it))?;
                tell_notes(&file, &mut said);
                let experiment = file.validate().map_err(|error| match parameters.is_empty() {
                    true => refusal(path, &error),
                    false => bad_input(format!(
                        "{}: with {}: {error}",
                        shown(path),
                        describe_alone(&parameters)
                    )),
                })?;
                study
                    .push(experiment, &parameters)
                    .map_err(|invalid| refusal(path, &invalid.into()))?;
            }
        }
        Ok(study.named_after_its_jobs())
    }
}

fn read_study(path: &Path) -> Result<StudyFile, file::Error> {
    if path == Path::new(STANDARD_INPUT) {
        return StudyFile::from_reader(
            &mut std::io::stdin(),
            Path::new(""),
            &file::read_matrix_bytes,
        );
    }
    let folder = path.parent().unwrap_or(Path::new(""));
    StudyFile::from_reader(&mut File::open(path)?, folder, &file::read_matrix_bytes)
}

/// A file's first experiment, which may lack a channel and SNRs. Any others must have its codes.
pub fn codes(path: &Path) -> Result<Experiment> {
    let refused = |error: file::Error| refusal(path, &error);
    let (study, mut said) = (read_study(path).map_err(refused)?, HashSet::new());
    let mut experiments = study.combinations().map_err(refused)?.map(|combination| {
        let Combination { file, .. } = combination?;
        tell_notes(&file, &mut said);
        file.validate_codes()
    });
    let first = experiments.next().expect("a file has an experiment").map_err(refused)?;
    for other in experiments {
        if !other.map_err(refused)?.has_codes_of(&first) {
            let problem = "holds several experiments whose codes differ, but one is needed here";
            return Err(bad_input(format!("{}: {problem}", shown(path))));
        }
    }
    Ok(first)
}

/// Reads what may be only some sections of an experiment.
pub fn parse(path: &Path) -> Result<ExperimentFile> {
    let parsed = if path == Path::new(STANDARD_INPUT) {
        ExperimentFile::from_reader(&mut std::io::stdin(), Path::new(""), &file::read_matrix_bytes)
    } else {
        ExperimentFile::read(path)
    };
    parsed.map_err(|error| refusal(path, &error))
}

/// The jobs of a study often share a matrix, and so its notes.
fn tell_notes(file: &ExperimentFile, said: &mut HashSet<String>) {
    for text in file.notes().iter().filter(|&text| said.insert(text.clone())) {
        note(&format!("note: {text}"));
    }
}

fn shown(path: &Path) -> std::path::Display<'_> {
    if path == Path::new(STANDARD_INPUT) { Path::new("standard input") } else { path }.display()
}

fn refusal(path: &Path, error: &file::Error) -> anyhow::Error {
    let hint = match error {
        file::Error::Empty => ". `fadelab example` lists some to start from",
        _ => "",
    };
    bad_input(format!("{}: {error}{hint}", shown(path)))
}
