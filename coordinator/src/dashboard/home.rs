//! The front page: the curves of the running jobs, then all jobs, and the workers.

use axum::{
    extract::{Query, State},
    response::Html,
};
use fadelab_proto::{Job, printable};
use maud::{Markup, html};

use super::{
    Dashboard,
    charts::{self, Options},
    parts, words,
};
use crate::{
    error::{Error, Result},
    store::Overview,
};

const JOBS_PER_PAGE: usize = 20;
const MOST_CARDS: usize = 6;
/// The latest jobs fill the first row while few are running.
const FEWEST_CARDS: usize = 2;

#[derive(serde::Deserialize)]
pub(super) struct Paging {
    before: Option<u64>,
}

pub(super) async fn page(
    State(dashboard): State<Dashboard>,
    Query(Paging { before }): Query<Paging>,
) -> Result<Html<String>> {
    let store = &dashboard.coordinator.store;
    let overview = store.overview().await?;
    let jobs = store.list_jobs(before, JOBS_PER_PAGE as u32 + 1).await?;

    let mut cards = Vec::new();
    if before.is_none() {
        let running = overview.running.iter().take(MOST_CARDS).map(|job| job.job as u64);
        let mut shown = store.jobs(&running.collect::<Vec<_>>()).await?;
        let latest = jobs.iter().filter(|job| !job.is_running());
        shown.extend(latest.take(FEWEST_CARDS.saturating_sub(shown.len())).cloned());
        for job in &shown {
            match card(&dashboard, job, &overview).await {
                // It was deleted a moment ago, or needs a newer coordinator.
                Err(Error::NotFound(_) | Error::Refused(_)) => {}
                card => cards.push(card?),
            }
        }
    }
    let body = html! {
        div.cards { @for card in cards { (card) } }
        div.tables { (job_table(&jobs, &overview)) (worker_table(&overview)) }
    };
    Ok(parts::page("Jobs", Some(&overview), body))
}

async fn card(dashboard: &Dashboard, job: &Job, overview: &Overview) -> Result<Markup> {
    let drawing = dashboard.preview(job.job, &Options::default()).await?;
    let figure = charts::figure(drawing.chart, 640, 290).await?;
    Ok(html! {
        section.card {
            div.heading {
                h2 { a href={ "/jobs/" (job.job) } { (parts::name(job)) } }
                (parts::badge(&job.status))
            }
            (parts::summary(&drawing.experiment))
            (parts::progress(job, overview))
            (figure)
        }
    })
}

fn job_table(jobs: &[Job], overview: &Overview) -> Markup {
    html! {
        section.card #jobs {
            h2 { "Jobs" }
            @if jobs.is_empty() {
                p.summary { "None yet. Send one with " code { "fadelab submit FILE" } "." }
            } @else {
                table {
                    tr {
                        th.number { "Job" } th { "Name" } th { "Status" } th.optional { "Progress" }
                        th { "Time" } th.optional { "Submitted" }
                    }
                    @for job in jobs.iter().take(JOBS_PER_PAGE) {
                        tr {
                            td.number { (job.job) }
                            td.name { a href={ "/jobs/" (job.job) } { (parts::name(job)) } }
                            td { (parts::badge(&job.status)) }
                            td.optional.(job.status) { (parts::bar(job.progress)) }
                            td.timing { (parts::timing(job, overview)) }
                            td.optional { (words::duration(overview.now - job.submitted_at)) " ago" }
                        }
                    }
                }
            }
            @if jobs.len() > JOBS_PER_PAGE {
                p { a href={ "/?before=" (jobs[JOBS_PER_PAGE - 1].job) } { "Older jobs" } }
            }
        }
    }
}

fn worker_table(overview: &Overview) -> Markup {
    html! {
        section.card #workers {
            h2 { "Workers" }
            @if overview.workers.is_empty() {
                p.summary { "None. Start one with " code { "fadelab worker --coordinator URL" } "." }
            } @else {
                table {
                    tr {
                        th { "Name" } th { "Status" } th.number { "Threads" } th.optional { "SIMD" }
                        th.number.optional { "Batches" } th.number { "Symbols/s" }
                    }
                    @for worker in &overview.workers {
                        tr {
                            td.name {
                                (printable(&worker.name))
                                p.note { (printable(worker.note.as_deref().unwrap_or_default())) }
                            }
                            td { (parts::badge(&worker.status.replace("barred", "banned"))) }
                            td.number { (worker.threads) }
                            td.optional { (printable(&worker.instruction_set)) }
                            td.number.optional { (words::count(worker.batches as u64)) }
                            td.number { (worker.symbols_per_second.map(words::speed).unwrap_or_default()) }
                        }
                    }
                }
            }
        }
    }
}
