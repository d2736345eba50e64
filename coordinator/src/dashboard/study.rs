//! One study's page: its chart and its jobs.

use axum::{
    extract::{Path, Query, State},
    response::Html,
};
use fadelab_common::{parameters, words};
use fadelab_proto::{Job, printable};
use maud::{Markup, html};

use super::{
    Dashboard,
    charts::Options,
    parts,
    subject::{Address, Subject},
};
use crate::error::Result;

pub(super) async fn page(
    State(dashboard): State<Dashboard>,
    Path(id): Path<u64>,
    Query(options): Query<Options>,
) -> Result<Html<String>> {
    let store = &dashboard.coordinator.store;
    let (study, overview) =
        (Subject::read(store, Address::Study(id)).await?, store.overview().await?);
    let drawing = dashboard.preview(&study, &options).await?;
    let body = html! {
        div.job {
            (parts::chart_card(&study, &overview, drawing, &options).await?)
            section.card #members {
                div.heading {
                    h2 { "Jobs" }
                    a.button href={ (study.address.path()) "/experiment.toml" } { "TOML" }
                }
                p.summary {
                    "Study s" (id) " · priority " (study.whole.priority)
                    " · submitted " (words::duration(overview.now - study.whole.submitted_at)) " ago"
                }
                (job_table(&study.jobs))
            }
        }
    };
    Ok(parts::page(&study.name(), Some(&overview), body))
}

fn job_table(jobs: &[Job]) -> Markup {
    let keys = parameters::keys(jobs.iter().map(|job| &job.parameters[..]));
    let shares_name = jobs.iter().all(|job| job.name == jobs[0].name);
    let label = |job: &Job| {
        let name = if shares_name { String::new() } else { printable(&job.name) };
        let parts = [name, parameters::describe(&job.parameters, &keys)];
        let label = parts.into_iter().filter(|it| !it.is_empty()).collect::<Vec<_>>().join(", ");
        if label.is_empty() { format!("Job {}", job.job) } else { label }
    };
    html! {
        table {
            tr { th.number { "Job" } th { "Values" } th.optional { "Progress" } th { "Status" } }
            @for job in jobs {
                tr {
                    td.number { (job.job) }
                    td.name {
                        a href=(Address::Job(job.job).path()) { (label(job)) }
                        @if !job.is_running() { p.note { (printable(&job.note)) } }
                    }
                    td.optional.(job.status) { (parts::bar(job.progress)) }
                    td { (parts::badge(&job.status)) }
                }
            }
        }
    }
}
