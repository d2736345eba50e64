//! The front page: the curves of what is running, then all jobs and studies, and the workers.

use axum::{
    extract::{Query, State},
    response::Html,
};
use fadelab_common::words;
use fadelab_proto::printable;
use maud::{Markup, html};

use super::{
    Dashboard,
    charts::{self, Options},
    parts,
    subject::{Address, Subject},
};
use crate::{
    error::{Error, Result},
    store::Overview,
};

const JOBS_PER_PAGE: usize = 20;
const MOST_CARDS: usize = 6;
/// A larger study is drawn only on its own page.
const MOST_JOBS_ON_A_CARD: usize = 64;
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
    let mut listed = Vec::new();
    let newest = store.list_newest_jobs(before, JOBS_PER_PAGE as u32 + 1).await?;
    let next_page = newest.get(JOBS_PER_PAGE).map(|_| newest[JOBS_PER_PAGE - 1].job);
    for job in newest.into_iter().take(JOBS_PER_PAGE) {
        listed.extend(match Address::of_whole(&job) {
            Address::Job(_) => Some(Subject::of_job(job)),
            study => unless_gone(Subject::read(store, study).await)?,
        });
    }

    let mut cards = Vec::new();
    if before.is_none() {
        let mut shown = Vec::new();
        for job in &overview.running {
            let address =
                job.study.map_or(Address::Job(job.job as u64), |it| Address::Study(it as u64));
            if shown.len() < MOST_CARDS && !shown.contains(&address) {
                shown.push(address);
            }
        }
        let latest = listed.iter().filter(|it| !it.whole.is_running()).map(|it| it.address);
        shown.extend(latest.take(FEWEST_CARDS.saturating_sub(shown.len())));
        for address in shown {
            cards.extend(unless_gone(card(&dashboard, address, &overview).await)?);
        }
    }
    let body = html! {
        div.cards { @for card in cards { (card) } }
        div.tables { (job_table(&listed, next_page, &overview)) (worker_table(&overview)) }
    };
    Ok(parts::page("Jobs", Some(&overview), body))
}

/// `None` if it was deleted a moment ago, or needs a newer coordinator.
fn unless_gone<T>(found: Result<T>) -> Result<Option<T>> {
    match found {
        Err(Error::NotFound(_) | Error::Refused(_)) => Ok(None),
        found => found.map(Some),
    }
}

async fn card(dashboard: &Dashboard, address: Address, overview: &Overview) -> Result<Markup> {
    let subject = Subject::read(&dashboard.coordinator.store, address).await?;
    let drawing = match subject.jobs.len() {
        ..=MOST_JOBS_ON_A_CARD => Some(dashboard.preview(&subject, &Options::default()).await?),
        _ => None,
    };
    Ok(html! {
        section.card {
            div.heading {
                h2 { a href=(address.path()) { (subject.name()) } }
                (parts::badge(&subject.whole.status))
            }
            @match &drawing {
                Some(drawing) => (parts::summary(&drawing.experiments)),
                None => p.summary { (subject.jobs.len()) " jobs" },
            }
            (parts::progress(&subject.whole, overview))
            @if let Some(drawing) = drawing { (charts::figure(drawing.chart, 640, 290).await?) }
        }
    })
}

fn job_table(jobs: &[Subject], next_page: Option<u64>, overview: &Overview) -> Markup {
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
                    @for subject @ Subject { address, whole, jobs } in jobs {
                        tr {
                            td.number { (address.id()) }
                            td.name {
                                a href=(address.path()) { (subject.name()) }
                                @if jobs.len() > 1 { span.summary { " " (jobs.len()) " jobs" } }
                            }
                            td { (parts::badge(&whole.status)) }
                            td.optional.(whole.status) { (parts::bar(whole.progress)) }
                            td.timing { (parts::timing(whole, overview)) }
                            td.optional { (words::duration(overview.now - whole.submitted_at)) " ago" }
                        }
                    }
                }
            }
            @if let Some(before) = next_page {
                p { a href={ "/?before=" (before) } { "Older jobs" } }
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
