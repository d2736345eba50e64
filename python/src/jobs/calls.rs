//! Running, submitting, following, cancelling and reading.

use fadelab_client::{Client, Session, Target, ensure_done};
use fadelab_common::job_list;
use pyo3::prelude::*;

use super::{
    place::Place,
    progress::Display,
    study::Study,
    table::{self, Columns},
};
use crate::errors::refusal;

type Table<'py> = (Columns<'py>, Vec<String>);

pub(super) fn parse_targets(names: &[String]) -> PyResult<Vec<Target>> {
    let parse = |name: &String| {
        name.trim().parse().map_err(|advice| refusal(format!("jobs: is {name:?}; {advice}")))
    };
    names.iter().map(parse).collect()
}

#[pyfunction]
pub fn run<'py>(
    py: Python<'py>,
    place: &Place,
    study: &Study,
    threads: Option<&str>,
    display: Display<'py>,
    answers_only: bool,
) -> PyResult<Table<'py>> {
    let study = study.study.clone();
    let mut results = place.simulate(threads, display, async move |session: &Session| {
        let (jobs, outcome) = session.complete_study(&study).await;
        outcome?;
        Ok(session.client().all_results(&jobs).await?)
    })?;
    results.rows.retain(|row| !answers_only || row.is_required_snr());
    table::of_results(py, results)
}

/// Returns the ids of the jobs, and that of their study if they have one.
#[pyfunction]
pub fn submit(
    place: &Place,
    study: &Study,
    priority: i32,
    request_id: String,
    display: Display<'_>,
) -> PyResult<(Vec<u64>, Option<u64>)> {
    let study = study.study.clone();
    place.call(display, async move |client: &Client| {
        let (target, jobs) = client.queue(&study, priority, request_id).await?;
        Ok((jobs, if let Target::Study(study) = target { Some(study) } else { None }))
    })
}

#[pyfunction]
pub fn wait<'py>(
    py: Python<'py>,
    place: &Place,
    targets: Vec<String>,
    display: Display<'py>,
) -> PyResult<Table<'py>> {
    let targets = parse_targets(&targets)?;
    let results = place.call(display, async move |client: &Client| {
        let jobs = client.jobs_of(&targets).await?;
        client.follow(&jobs).await?.values().try_for_each(ensure_done)?;
        Ok(client.all_results(&jobs).await?)
    })?;
    table::of_results(py, results)
}

#[pyfunction]
pub fn results<'py>(
    py: Python<'py>,
    place: &Place,
    targets: Vec<String>,
    display: Display<'py>,
) -> PyResult<Table<'py>> {
    let targets = parse_targets(&targets)?;
    let results = place.call(display, async move |client: &Client| {
        Ok(client.all_results(&client.jobs_of(&targets).await?).await?)
    })?;
    table::of_results(py, results)
}

#[pyfunction]
pub fn cancel(place: &Place, targets: Vec<String>, display: Display<'_>) -> PyResult<()> {
    let targets = parse_targets(&targets)?;
    place.call(display, async move |client: &Client| {
        for target in targets {
            client.cancel_target(target, |_, _| {}).await?;
        }
        Ok(())
    })
}

#[pyfunction]
pub fn list_jobs<'py>(
    py: Python<'py>,
    place: &Place,
    limit: u32,
    display: Display<'py>,
) -> PyResult<Columns<'py>> {
    let jobs = place.call(display, async move |client: &Client| Ok(client.list(limit).await?))?;
    let (header, body) = job_list::table(&Vec::from_iter(&jobs));
    table::columns(py, &header, body)
}
