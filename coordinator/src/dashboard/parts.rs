//! What the pages have in common.

use axum::response::Html;
use fadelab_common::words;
use fadelab_proto::{Experiment, Job, Study, printable};
use maud::{DOCTYPE, Markup, html};

use super::{
    charts::{self, Drawing, Options},
    subject::{Address, Subject},
};
use crate::{error::Result, store::Overview};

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

/// What is true of all these experiments, in one line that breaks between its parts.
pub fn summary(experiments: &[Experiment]) -> Markup {
    let lines: Vec<_> = experiments.iter().map(fadelab_plot::summary).collect();
    let is_shared = |part: &&str| lines.iter().all(|line| line.split(" · ").any(|it| it == *part));
    let count = (lines.len() > 1).then(|| format!("{} jobs", lines.len()));
    html! {
        p.summary {
            @for part in count.as_deref().into_iter().chain(lines[0].split(" · ").filter(is_shared)) {
                span { (part) } " "
            }
        }
    }
}

/// The chart of a page, with its downloads and its buttons.
pub async fn chart_card(
    subject: &Subject,
    overview: &Overview,
    drawing: Drawing,
    options: &Options,
) -> Result<Markup> {
    let chart = match drawing.chart {
        Err(refusal) if *options != Options::default() => return Err(refusal),
        chart => chart,
    };
    let formats: &[_] = if chart.is_ok() { &["svg", "png", "pdf"] } else { &[] };
    let figure = charts::figure(chart, 820, 420).await?;
    let (Subject { address, whole, .. }, path) = (subject, subject.address.path());
    let has_stopped = |job: &Job| ["cancelled", "failed"].contains(&&*job.status);
    let can_resume = matches!(address, Address::Study(_)) && subject.jobs.iter().any(has_stopped);
    Ok(html! {
        section.card {
            div.heading { h1 { (subject.name()) } (badge(&whole.status)) }
            (summary(&drawing.experiments))
            (progress(whole, overview))
            (options.choices(&drawing.rows, drawing.takes_bounds))
            (figure)
            div.actions {
                a.button href={ (path) "/results.csv" } { "CSV" }
                @for format in formats {
                    a.button href={ (path) "/chart." (format) (options.query()) } { (format.to_uppercase()) }
                }
                @if whole.is_running() {
                    form method="post" action={ (path) "/cancel" } data-confirm={
                        "Cancel " (address.kind()) " " (address.id()) "? Its results so far are kept."
                    } {
                        button.button.danger #cancel { "Cancel " (address.kind()) }
                    }
                } @else if can_resume {
                    form method="post" action={ (path) "/resume" } data-confirm={ "Resume study " (address.id()) "?" } {
                        button.button #resume { "Resume study" }
                    }
                }
            }
        }
    })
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

/// How long it has left, or how long it took.
pub fn timing(whole: &Study, overview: &Overview) -> String {
    match (whole.ended_at, overview.seconds_left(&whole.jobs)) {
        (Some(end), _) => format!("ran {}", words::duration(end - whole.submitted_at)),
        (None, Some(left)) => format!("about {} left", words::duration(left)),
        (None, None) if overview.threads() == 0 => "waiting for a worker".to_owned(),
        (None, None) => "waiting".to_owned(),
    }
}

/// Its bar, with its timing and its note.
pub fn progress(whole: &Study, overview: &Overview) -> Markup {
    html! {
        div.progress.(whole.status) {
            (bar(whole.progress))
            span { b { (percent(whole.progress)) "%" } " · " (timing(whole, overview)) }
        }
        p.note { (printable(&whole.note)) }
    }
}
