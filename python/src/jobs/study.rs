//! Experiments that are known to run.

use std::sync::Arc;

use fadelab_common::file::StudyFile;
use pyo3::prelude::*;

use crate::{source::Source, waiting::in_background};

#[pyclass(frozen, module = "fadelab._native")]
pub struct Study {
    pub(super) study: Arc<fadelab_common::Study>,
    /// What its user should hear before any work.
    #[pyo3(get)]
    warnings: Vec<String>,
}

#[pymethods]
impl Study {
    /// `as_searches` leaves out the targets in `stop`, as `fadelab required-snr` does.
    #[new]
    fn new(py: Python<'_>, sources: Vec<Source>, as_searches: bool) -> PyResult<Self> {
        let prepare = move |file: &mut StudyFile| {
            if as_searches {
                file.drop_error_targets();
            }
        };
        in_background(py, move |stop| {
            let files = sources.iter().map(|source| source.study(prepare));
            let files = files.collect::<Result<Vec<_>, _>>()?;
            let named = Vec::from_iter(sources.iter().map(Source::name).zip(&files));
            let mut warnings = Vec::new();
            let mut note = |text: &str| warnings.push(text.to_owned());
            let study = StudyFile::validate_all(&named, &mut note, &|| stop.is_cancelled())?;
            warnings.extend(study.warnings());
            Ok(Self { study: Arc::new(study), warnings })
        })
    }

    /// Whether each of its jobs searches for an SNR.
    #[getter]
    fn has_only_searches(&self) -> bool {
        self.study.jobs().iter().all(|(experiment, _)| experiment.search().is_some())
    }
}
