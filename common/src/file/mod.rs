//! Experiment files: the `Experiment` message in TOML or JSON, with shorthands for people.
//!
//! ```
//! use fadelab_common::file::{self, ExperimentFile};
//!
//! let text = "esn0_db = '0:2:4'\nchannel.awgn = {}\ninformation_rate = {}";
//! let experiment = text.parse::<ExperimentFile>()?.validate()?;
//! assert!(file::to_toml(experiment.resolved()).contains("esn0_db = [0.0, 2.0, 4.0]"));
//! # Ok::<(), file::Error>(())
//! ```

mod advice;
mod error;
mod numbers;
mod reader;
mod schema;
mod source;
#[cfg(test)]
mod tests;
mod writer;

use std::{fs::File, io::Read, path::Path, str::FromStr};

use fadelab_proto as proto;

pub use self::{error::Error, source::read_text};
use crate::{Experiment, Invalid};

/// A file that has been parsed, with the matrix files that it names. It is not validated yet, so
/// it may hold only some sections of an experiment.
#[derive(Clone, Debug)]
pub struct ExperimentFile(reader::Parsed);

impl ExperimentFile {
    /// Matrix files are found relative to the folder of `path`.
    pub fn read(path: &Path) -> Result<Self, Error> {
        let folder = path.parent().unwrap_or(Path::new(""));
        Self::from_reader(&mut File::open(path)?, folder, &read_text)
    }

    /// Reads from any source. `read_matrix` gets the name of each matrix file, joined to `folder`.
    /// Pass [`read_text`] to open that file, or a function that opens nothing if the source is not
    /// trusted.
    pub fn from_reader(
        source: &mut dyn Read,
        folder: &Path,
        read_matrix: &dyn Fn(&Path) -> Result<String, Error>,
    ) -> Result<Self, Error> {
        let bytes = source::read_all(source)?;
        let text = source::decode(&bytes)?;
        advice::check_encoding(&bytes).map_err(Error::Malformed)?;
        reader::parse(&text, folder, read_matrix).map(Self)
    }

    /// What the file says, without defaults. A level names its matrix file by `matrix_hash`.
    pub fn sections(&self) -> &proto::Experiment {
        &self.0.experiment
    }

    /// Checks that the file is a whole experiment, and fills in the defaults.
    pub fn validate(&self) -> Result<Experiment, Error> {
        Experiment::new(self.0.experiment.clone(), &self.0.matrices)
            .map_err(|invalid| self.with_file_name(invalid).into())
    }

    /// As [`to_toml`], but a matrix that came from one of this file's matrix files is written as
    /// the absolute path of that file.
    pub fn to_toml(&self, experiment: &Experiment) -> String {
        writer::to_toml(&experiment.to_request(), &self.0.files)
    }

    /// Validation sees a matrix, where the user wrote a file's name.
    fn with_file_name(&self, invalid: Invalid) -> Invalid {
        let message = invalid.to_string();
        let renamed = |file: &source::MatrixFile| {
            let rest = message.strip_prefix(&file.field)?.strip_prefix(".matrix")?;
            let cause = rest.strip_prefix("_hash").unwrap_or(rest);
            Some(Invalid::new(format!("{}.file", file.field), format!("{}{cause}", file.name)))
        };
        self.0.files.iter().find_map(renamed).unwrap_or(invalid)
    }
}

/// Matrix files are found relative to the current folder.
impl FromStr for ExperimentFile {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Self::from_reader(&mut text.as_bytes(), Path::new(""), &read_text)
    }
}

/// An experiment as a TOML file that reads back the same.
pub fn to_toml(experiment: &proto::Experiment) -> String {
    writer::to_toml(experiment, &[])
}

/// An experiment from protobuf's JSON, as the database stores it. It reads no matrix file.
pub fn from_json(text: &str) -> Result<proto::Experiment, Error> {
    // Through a `Value`, so that the messages' large parser is compiled once, for files too.
    let experiment = serde_json::from_str(text).and_then(serde_json::from_value);
    experiment.map_err(|error| Error::Malformed(error.to_string()))
}
