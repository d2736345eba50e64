//! Experiment files: the `Experiment` message in TOML or JSON, with shorthands for people.

mod advice;
mod numbers;
mod reader;
mod schema;
#[cfg(test)]
mod tests;
mod writer;

use std::{
    fs::File,
    io::Read,
    path::{Path, PathBuf},
};

use anyhow::Result;
use fadelab_common::{Experiment, Matrices, decode_text};
use fadelab_proto::{self as proto, MAX_REQUEST_BYTES};

pub use self::writer::to_toml;
use crate::exit::bad_input;

/// A matrix file that a level names.
pub struct MatrixFile {
    /// The level, as errors name it.
    field: String,
    /// As the experiment spells it.
    name: String,
    /// The same file from any folder.
    path: PathBuf,
    hash: String,
}

/// Reads and validates an experiment, with the matrix files that it names.
pub fn read(path: &Path) -> Result<Experiment> {
    Ok(read_with_files(path)?.0)
}

pub fn read_with_files(path: &Path) -> Result<(Experiment, Vec<MatrixFile>)> {
    let parsed = parse_file(path)?;
    match Experiment::new(parsed.experiment, &parsed.matrices) {
        Ok(experiment) => Ok((experiment, parsed.files)),
        Err(invalid) => Err(refusal(path, naming_the_file(invalid.to_string(), &parsed.files))),
    }
}

/// Reads what may be only some sections of an experiment.
pub fn read_sections(path: &Path) -> Result<proto::Experiment> {
    Ok(parse_file(path)?.experiment)
}

/// Reads a file that is built into the program.
pub fn parse_text(text: &str) -> Result<proto::Experiment> {
    Ok(reader::parse(text, Path::new("")).map_err(anyhow::Error::msg)?.experiment)
}

fn parse_file(path: &Path) -> Result<reader::Parsed> {
    let bytes = if path == Path::new("-") { read_all(std::io::stdin()) } else { read_bytes(path) };
    let text = bytes.and_then(|bytes| {
        let text = decode_text(&bytes).map_err(|invalid| invalid.to_string())?;
        advice::check_encoding(&bytes).map(|()| text)
    });
    let folder = path.parent().unwrap_or(Path::new(""));
    text.and_then(|text| reader::parse(&text, folder)).map_err(|cause| refusal(path, cause))
}

fn refusal(path: &Path, cause: String) -> anyhow::Error {
    let shown = if path == Path::new("-") { Path::new("standard input") } else { path };
    bad_input(format!("{}: {cause}", shown.display()))
}

/// The resolved experiment with its matrices written out, which is all that a coordinator needs.
pub fn request(experiment: &Experiment) -> proto::Experiment {
    with_matrices(experiment.resolved().clone(), experiment.matrices())
}

fn with_matrices(mut experiment: proto::Experiment, matrices: &Matrices) -> proto::Experiment {
    for level in experiment.levels_mut() {
        if let Some(text) = level.matrix_hash.as_ref().and_then(|hash| matrices.get(hash)) {
            (level.matrix, level.matrix_hash) = (Some(text.to_owned()), None);
        }
    }
    experiment
}

/// A text file in any encoding that people save in. The error does not name it.
pub fn read_text(path: &Path) -> Result<String, String> {
    decode_text(&read_bytes(path)?).map_err(|invalid| invalid.to_string())
}

fn read_bytes(path: &Path) -> Result<Vec<u8>, String> {
    read_all(File::open(path).map_err(|error| error.to_string())?)
}

fn read_all(source: impl Read) -> Result<Vec<u8>, String> {
    let mut bytes = Vec::new();
    let mut source = source.take(MAX_REQUEST_BYTES as u64 + 1);
    source.read_to_end(&mut bytes).map_err(|error| error.to_string())?;
    if bytes.len() > MAX_REQUEST_BYTES {
        return Err(format!("is larger than {} MiB", MAX_REQUEST_BYTES >> 20));
    }
    Ok(bytes)
}

/// Validation sees a matrix, where the user wrote a file's name.
fn naming_the_file(message: String, files: &[MatrixFile]) -> String {
    let renamed = |file: &MatrixFile| {
        let rest = message.strip_prefix(&file.field)?.strip_prefix(".matrix")?;
        let cause = rest.strip_prefix("_hash").unwrap_or(rest);
        Some(format!("{}.file: {}{cause}", file.field, file.name))
    };
    files.iter().find_map(renamed).unwrap_or(message)
}
