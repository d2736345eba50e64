//! A job's files.

use axum::{
    extract::{Path, Query, State},
    http::header::{CONTENT_DISPOSITION, CONTENT_TYPE},
    response::{IntoResponse, Response},
};
use fadelab_common::rows::to_csv;

use super::{Dashboard, charts::Options};
use crate::{
    error::{Error, Result},
    tasks::compute,
};

pub(super) async fn file(
    State(dashboard): State<Dashboard>,
    Path((job, file)): Path<(u64, String)>,
    Query(options): Query<Options>,
) -> Result<Response> {
    let store = &dashboard.coordinator.store;
    let (kind, bytes): (_, Vec<u8>) = match file.as_str() {
        "results.csv" => {
            let rows = store.results(job).await?;
            ("text/csv; charset=utf-8", compute(move || Ok(to_csv(&rows).into())).await?)
        }
        "experiment.toml" => {
            let (mut experiment, to_toml) = (store.experiment(job).await?, dashboard.to_toml);
            // With its matrices written out, the file runs anywhere.
            for level in experiment.levels_mut() {
                if let Some(hash) = level.matrix_hash.take() {
                    level.matrix = Some(store.matrix(&hash).await?);
                }
            }
            ("application/toml", compute(move || Ok(to_toml(&experiment).into())).await?)
        }
        "chart.svg" => {
            let chart = dashboard.chart(job, &options).await?;
            ("image/svg+xml", compute(move || Ok(chart.to_svg().into())).await?)
        }
        "chart.png" => {
            let chart = dashboard.chart(job, &options).await?;
            ("image/png", compute(move || Ok(chart.to_png())).await?)
        }
        _ => return Err(Error::NotFound("such file".into())),
    };
    let disposition = format!("attachment; filename=\"job-{job}-{file}\"");
    Ok(([(CONTENT_TYPE, kind), (CONTENT_DISPOSITION, &disposition)], bytes).into_response())
}
