//! The files that commands read. The name `-` means standard input.

use std::path::{Path, PathBuf};

use anyhow::Result;
use fadelab_common::{
    Experiment, Study,
    file::{self, ExperimentFile, StudyFile},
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
        let names = self.files.iter().map(|path| shown(path).to_string());
        let files = Vec::from_iter(names.zip(files));
        Ok(StudyFile::validate_all(&files, &mut tell_note, &|| false)?)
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
    StudyFile::read(path)
}

/// A file's first experiment, which may lack a channel and SNRs. Any others must have its codes.
pub fn codes(path: &Path) -> Result<Experiment> {
    let codes = read_study(path)
        .and_then(|file| file.validate_codes(Experiment::has_codes_of, &mut tell_note));
    codes.map_err(|error| refusal(path, &error))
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

fn tell_note(text: &str) {
    note(&format!("note: {text}"));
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
