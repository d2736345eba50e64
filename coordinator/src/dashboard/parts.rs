//! What the pages have in common.

use axum::response::Html;
use fadelab_proto::{Experiment, Job, printable};
use maud::{DOCTYPE, Markup, html};

use super::words;
use crate::store::Overview;

pub fn page(title: &str, overview: Option<&Overview>, body: Markup) -> Html<String> {
    let page = html! {
        (DOCTYPE)
        html lang="en" {
            head {
                meta charset="utf-8";
                meta name="viewport" content="width=device-width, initial-scale=1";
                title { (title) " · fadelab" }
                link rel="icon" href="/icon.svg";
                link rel="stylesheet" href="/style.css";
                script type="module" src="/live.js" {}
                noscript { meta http-equiv="refresh" content="5"; }
            }
            body {
                p #stale role="alert" hidden { "The coordinator does not answer, so this page is out of date." }
                div #live {
                    header {
                        a.brand href="/" { img src="/icon.svg" alt=""; "fadelab" }
                        @if let Some(overview) = overview { (totals(overview)) }
                    }
                    main { (body) }
                    footer {
                        "fadelab " (env!("CARGO_PKG_VERSION"))
                        " · engine version " (fadelab_common::ENGINE_VERSION)
                    }
                }
            }
        }
    };
    Html(page.into_string())
}

fn totals(overview: &Overview) -> Markup {
    let busy = overview.present().filter(|worker| worker.status == "busy");
    let speed = busy.filter_map(|worker| worker.symbols_per_second).fold(0.0, |sum, own| sum + own);
    html! {
        dl.totals {
            div { dt { "running" } dd { (overview.running.len()) } }
            div { dt { "workers" } dd { (overview.present().count()) } }
            div { dt { "threads" } dd { (overview.threads()) } }
            div { dt { "symbols/s" } dd { (words::speed(speed)) } }
        }
    }
}

pub fn name(job: &Job) -> String {
    if job.name.trim().is_empty() { format!("Job {}", job.job) } else { printable(&job.name) }
}

/// An experiment in one line, which breaks between its parts.
pub fn summary(experiment: &Experiment) -> Markup {
    html! {
        p.summary {
            @for part in fadelab_plot::summary(experiment).split(" · ") { span { (part) } " " }
        }
    }
}

pub fn badge(status: &str) -> Markup {
    html! { span.badge.(status) { (status) } }
}

pub fn bar(share: f64) -> Markup {
    html! { progress max="100" value=(percent(share)) {} }
}

/// Rounded down, so that 100% means finished.
fn percent(share: f64) -> f64 {
    (100.0 * share).floor()
}

/// How long a job has left, or how long it took.
pub fn timing(job: &Job, overview: &Overview) -> String {
    match (job.ended_at, overview.seconds_left(job.job)) {
        (Some(end), _) => format!("ran {}", words::duration(end - job.submitted_at)),
        (None, Some(left)) => format!("about {} left", words::duration(left)),
        (None, None) if overview.threads() == 0 => "waiting for a worker".to_owned(),
        (None, None) => "waiting".to_owned(),
    }
}

/// A job's bar, with its timing and its note.
pub fn progress(job: &Job, overview: &Overview) -> Markup {
    html! {
        div.progress.(job.status) {
            (bar(job.progress))
            span { b { (percent(job.progress)) "%" } " · " (timing(job, overview)) }
        }
        p.note { (printable(&job.note)) }
    }
}
