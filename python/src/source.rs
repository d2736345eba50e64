//! An experiment as the user gave it: a file or tables, and changes to its fields.

use std::path::PathBuf;

use fadelab_common::{
    Invalid,
    file::{self, ExperimentFile, StudyFile},
};
use fadelab_proto as proto;
use pyo3::prelude::*;
use serde_json::Value;

use crate::errors::refusal;

#[pyclass(frozen, from_py_object, module = "fadelab._native")]
#[derive(Clone)]
pub struct Source {
    path: Option<PathBuf>,
    tables: Value,
    changes: Vec<(String, Value)>,
}

#[pymethods]
impl Source {
    /// Without a `path`, the `tables` count. They and each change are JSON.
    #[new]
    fn new(path: Option<PathBuf>, tables: &str, changes: Vec<(String, String)>) -> PyResult<Self> {
        let changes = changes.into_iter().map(|(key, value)| Ok((key, json(&value)?)));
        Ok(Self { path, tables: json(tables)?, changes: changes.collect::<PyResult<_>>()? })
    }
}

impl Source {
    /// What a refusal starts with. Tables have no name.
    pub fn name(&self) -> String {
        self.path.as_ref().map(|path| path.display().to_string()).unwrap_or_default()
    }

    pub fn refuse(&self, error: file::Error) -> Invalid {
        Invalid::new(self.name(), error)
    }

    /// With its changes. `prepare` comes before those.
    pub fn study(&self, prepare: impl FnOnce(&mut StudyFile)) -> Result<StudyFile, Invalid> {
        let read = match &self.path {
            Some(path) => StudyFile::read(path),
            None => StudyFile::from_value(self.tables.clone()),
        };
        let mut file = read.map_err(|error| self.refuse(error))?;
        prepare(&mut file);
        for (key, value) in &self.changes {
            file.set_value(key, value.clone()).map_err(|error| Invalid::new("", error))?;
        }
        Ok(file)
    }

    /// One experiment, or some of its sections. It takes no changes.
    pub fn experiment(&self) -> Result<ExperimentFile, Invalid> {
        let read = match &self.path {
            Some(path) => ExperimentFile::read(path),
            None => ExperimentFile::from_value(self.tables.clone()),
        };
        read.map_err(|error| self.refuse(error))
    }

    pub fn sections(&self) -> PyResult<proto::Experiment> {
        Ok(self.experiment().map_err(refusal)?.sections().clone())
    }
}

fn json(text: &str) -> PyResult<Value> {
    serde_json::from_str(text).map_err(refusal)
}
