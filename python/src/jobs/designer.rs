//! The designer.

use fadelab::for_python::{DesignFlags, parse};
use fadelab_client::Session;
use fadelab_common::file;
use fadelab_design::{DesignSpec, Verdict};
use pyo3::prelude::*;

use super::{place::Place, progress::Display};
use crate::{errors::exception, source::Source, waiting::in_background};

/// The fields of a `fadelab.Design`, with its experiment as JSON.
#[derive(IntoPyObject)]
pub struct Design {
    experiment: String,
    rate: f64,
    pilot_only_rate: Option<f64>,
    verdict: &'static str,
    explanation: String,
    toml: String,
}

#[pyfunction]
pub fn design(
    py: Python<'_>,
    place: &Place,
    link: Option<Source>,
    flags: Vec<String>,
    written_by: String,
    threads: Option<&str>,
    display: Display<'_>,
) -> PyResult<Design> {
    // The flags only need to know that there is a file.
    let file = link.as_ref().map(|_| "link".to_owned());
    let flags: DesignFlags = parse(file.into_iter().chain(flags)).map_err(exception)?;
    let spec = in_background(py, move |_| {
        let file = link.as_ref().map(Source::experiment).transpose()?;
        let mut options = flags.options();
        options.written_by = Some(written_by);
        Ok(DesignSpec::new(&flags.sections_with(file.as_ref()), options)?)
    })?;
    let design = place.simulate(threads, display, async move |session: &Session| {
        Ok(fadelab_design::design(&spec, session).await?)
    })?;
    Ok(Design {
        experiment: file::to_value(&design.experiment).to_string(),
        rate: design.rate,
        pilot_only_rate: design.pilot_only_rate,
        verdict: match design.verdict {
            Verdict::Confirmed => "confirmed",
            Verdict::Missed => "missed",
            Verdict::NotSimulated => "not_simulated",
            _ => "not_shown",
        },
        toml: design.to_toml(),
        explanation: design.explanation,
    })
}
