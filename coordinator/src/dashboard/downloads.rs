//! The files of a job or a study.

use axum::{
    extract::{Path, Query, State},
    http::header::{CONTENT_DISPOSITION, CONTENT_TYPE},
    response::{IntoResponse, Response},
};
use fadelab_common::{file::study_to_toml, rows::to_csv};
use fadelab_plot::Style;
use fadelab_proto::StudyJob;

use super::{
    Dashboard,
    charts::Options,
    subject::{Address, Subject},
};
use crate::{
    error::{Error, Result},
    tasks::compute,
};

pub(super) async fn of_job(
    State(dashboard): State<Dashboard>,
    Path((job, name)): Path<(u64, String)>,
    Query(options): Query<Options>,
) -> Result<Response> {
    file(&dashboard, Address::Job(job), &name, &options).await
}

pub(super) async fn of_study(
    State(dashboard): State<Dashboard>,
    Path((study, name)): Path<(u64, String)>,
    Query(options): Query<Options>,
) -> Result<Response> {
    file(&dashboard, Address::Study(study), &name, &options).await
}

async fn file(
    dashboard: &Dashboard,
    address: Address,
    name: &str,
    options: &Options,
) -> Result<Response> {
    let store = &dashboard.coordinator.store;
    let subject = Subject::read(store, address).await?;
    let (kind, bytes): (_, Vec<u8>) = match name {
        "results.csv" => {
            let mut rows = Vec::new();
            for &job in &subject.whole.jobs {
                rows.extend(store.results(job).await?);
            }
            ("text/csv; charset=utf-8", compute(move || Ok(to_csv(&rows).into())).await?)
        }
        "experiment.toml" => ("application/toml", toml(dashboard, subject).await?.into()),
        "chart.svg" => {
            let chart = dashboard.chart(&subject, options).await?;
            ("image/svg+xml", compute(move || Ok(chart.to_svg().into())).await?)
        }
        "chart.png" => {
            let chart = dashboard.chart(&subject, options).await?;
            ("image/png", compute(move || Ok(chart.to_png())).await?)
        }
        "chart.pdf" => {
            let chart = dashboard.chart(&subject, options).await?;
            ("application/pdf", compute(move || Ok(chart.style(Style::Print).to_pdf())).await?)
        }
        _ => return Err(Error::NotFound("such file".into())),
    };
    let disposition =
        format!("attachment; filename=\"{}-{}-{name}\"", address.kind(), address.id());
    Ok(([(CONTENT_TYPE, kind), (CONTENT_DISPOSITION, &disposition)], bytes).into_response())
}

async fn toml(dashboard: &Dashboard, subject: Subject) -> Result<String> {
    let (store, to_toml) = (&dashboard.coordinator.store, dashboard.to_toml);
    let mut jobs = Vec::new();
    for job in subject.jobs {
        let mut experiment = store.experiment(job.job).await?;
        // With its matrices written out, the file runs anywhere.
        for level in experiment.levels_mut() {
            if let Some(hash) = level.matrix_hash.take() {
                level.matrix = Some(store.matrix(&hash).await?);
            }
        }
        jobs.push(StudyJob { experiment: Some(experiment), parameters: job.parameters });
    }
    compute(move || match (subject.address, &jobs[0].experiment) {
        (Address::Job(_), Some(experiment)) => Ok(to_toml(experiment)),
        _ => Ok(study_to_toml(&subject.whole.name, &jobs)),
    })
    .await
}
