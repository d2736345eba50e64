//! The files that commands read. The name `-` means standard input.

use std::path::Path;

use anyhow::Result;
use fadelab_common::{
    Experiment,
    file::{self, ExperimentFile},
};

use crate::exit::bad_input;

const STANDARD_INPUT: &str = "-";

/// Reads and validates an experiment, with the matrix files that it names.
pub fn experiment(path: &Path) -> Result<Experiment> {
    validate(&parse(path)?, path)
}

/// Reads what may be only some sections of an experiment.
pub fn parse(path: &Path) -> Result<ExperimentFile> {
    let parsed = if path == Path::new(STANDARD_INPUT) {
        ExperimentFile::from_reader(&mut std::io::stdin(), Path::new(""), &file::read_text)
    } else {
        ExperimentFile::read(path)
    };
    parsed.map_err(|error| refusal(path, &error))
}

/// `path` is where the file came from.
pub fn validate(file: &ExperimentFile, path: &Path) -> Result<Experiment> {
    file.validate().map_err(|error| refusal(path, &error))
}

fn refusal(path: &Path, error: &file::Error) -> anyhow::Error {
    let shown = if path == Path::new(STANDARD_INPUT) { Path::new("standard input") } else { path };
    let hint = match error {
        file::Error::Empty => ". `fadelab example` lists some to start from",
        _ => "",
    };
    bad_input(format!("{}: {error}{hint}", shown.display()))
}
