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
mod digits;
mod error;
mod levels;
mod matrix;
mod numbers;
mod reader;
mod schema;
mod source;
mod study;
#[cfg(test)]
mod tests;
mod verbatim;
mod writer;

use std::{fs::File, io::Read, path::Path, str::FromStr};

use fadelab_proto as proto;

pub use self::{
    error::Error,
    matrix::{MatrixText, convert_matrix, read_matrix, read_matrix_bytes},
    numbers::{parse_columns, parse_fraction, parse_numbers},
    source::read_text,
    study::{Combination, StudyFile},
};
use self::{
    levels::{Levels, Loaded},
    reader::Reader,
};
use crate::Experiment;

/// A file that has been parsed, with the matrix files that it names. It is not validated yet, so
/// it may hold only some sections of an experiment.
#[derive(Clone, Debug)]
pub struct ExperimentFile {
    experiment: proto::Experiment,
    levels: Levels,
}

impl ExperimentFile {
    /// Matrix files are found relative to the folder of `path`.
    pub fn read(path: &Path) -> Result<Self, Error> {
        let folder = path.parent().unwrap_or(Path::new(""));
        Self::from_reader(&mut File::open(path)?, folder, &read_matrix_bytes)
    }

    /// Reads from any source. `read_matrix` gets the name of each matrix file, joined to `folder`.
    /// Pass [`read_matrix_bytes`] to open that file, or a function that opens nothing if the source
    /// is not trusted.
    pub fn from_reader<T: Into<Vec<u8>>>(
        source: &mut dyn Read,
        folder: &Path,
        read_matrix: &dyn Fn(&Path) -> Result<T, Error>,
    ) -> Result<Self, Error> {
        let read_matrix = |path: &Path| read_matrix(path).map(T::into);
        let reader = Reader::new(folder, &read_matrix, Loaded::default());
        Self::of_one(reader.document(&source::read_experiment(source)?)?, reader)
    }

    /// From the tables of a file, which a program has made. Matrix files are opened, relative to
    /// the current folder.
    pub fn from_value(tables: serde_json::Value) -> Result<Self, Error> {
        let reader = Reader::of_current_folder(Loaded::default());
        Self::of_one(reader.tables(tables)?, reader)
    }

    fn of_one(table: serde_json::Value, reader: Reader) -> Result<Self, Error> {
        match reader::STUDY_KEYS.iter().find(|key| table.get(key).is_some()) {
            Some(key) => Err(Error::Malformed(format!(
                "has `{key}`, and so holds several experiments, but one is needed here"
            ))),
            None => Self::new(table, &reader.finish()),
        }
    }

    fn new(mut table: serde_json::Value, loaded: &Loaded) -> Result<Self, Error> {
        let levels = Levels::resolve(&mut table, loaded);
        let experiment =
            serde_json::from_value(table).map_err(|it| Error::Malformed(it.to_string()));
        Ok(Self { experiment: experiment?, levels })
    }

    /// What the file says, without defaults. A level names its matrix file by `matrix_hash`.
    pub fn sections(&self) -> &proto::Experiment {
        &self.experiment
    }

    /// What the user should know about how its matrices were read.
    pub fn notes(&self) -> &[String] {
        &self.levels.notes
    }

    /// Checks that the file is a whole experiment, and fills in the defaults.
    pub fn validate(&self) -> Result<Experiment, Error> {
        if let Some(fault) = &self.levels.fault {
            return Err(fault.clone().into());
        }
        Experiment::new(self.experiment.clone(), &self.levels.matrices)
            .map_err(|invalid| self.levels.with_file_name(invalid).into())
    }

    /// As [`Self::validate`], for a caller that wants only the codes. The file need not have a
    /// channel or an SNR.
    pub fn validate_codes(&self) -> Result<Experiment, Error> {
        let mut whole = self.clone();
        let awgn = || proto::Channel { awgn: Some(proto::Awgn {}), ..Default::default() };
        whole.experiment.channel.get_or_insert_with(awgn);
        whole.validate().or_else(|refusal| {
            if !self.experiment.esn0_db.is_empty() || !refusal.to_string().starts_with("the SNR") {
                return Err(refusal);
            }
            whole.experiment.esn0_db = vec![0.0];
            whole.validate()
        })
    }
}

/// Matrix files are found relative to the current folder.
impl FromStr for ExperimentFile {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Self::from_reader(&mut text.as_bytes(), Path::new(""), &read_matrix_bytes)
    }
}

/// An experiment as a TOML file that reads back the same.
pub fn to_toml(experiment: &proto::Experiment) -> String {
    writer::to_toml(experiment, &[])
}

/// The tables of [`to_toml`], which [`ExperimentFile::from_value`] reads back.
pub fn to_value(experiment: &proto::Experiment) -> serde_json::Value {
    toml::from_str(&to_toml(experiment)).expect("the writer gives TOML")
}

/// Jobs as a TOML file whose variants give the same results.
pub fn study_to_toml(name: &str, jobs: &[proto::StudyJob]) -> String {
    writer::study_to_toml(name, jobs, &[])
}

/// An experiment from protobuf's JSON, as the database stores it. It reads no matrix file.
pub fn from_json(text: &str) -> Result<proto::Experiment, Error> {
    // Through a `Value`, so that the messages' large parser is compiled once, for files too.
    let experiment = serde_json::from_str(text).and_then(serde_json::from_value);
    experiment.map_err(|error| Error::Malformed(error.to_string()))
}
