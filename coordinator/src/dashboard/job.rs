//! One job's page: its chart, its points and its experiment.

use axum::{
    extract::{Path, Query, State},
    response::Html,
};
use fadelab_proto::{Job, PointProgress, Row, printable};
use maud::{Markup, html};

use super::{
    Dashboard,
    charts::{self, Drawing, Options},
    parts, words,
};
use crate::{error::Result, tasks::compute};

/// A chain given state by state can run to megabytes, which are left to the download.
const CHARACTERS_SHOWN: usize = 20_000;

pub(super) async fn page(
    State(dashboard): State<Dashboard>,
    Path(id): Path<u64>,
    Query(options): Query<Options>,
) -> Result<Html<String>> {
    let store = &dashboard.coordinator.store;
    let (job, overview) = (store.job(id).await?, store.overview().await?);
    let Drawing { experiment, rows, chart } = dashboard.preview(id, &options).await?;
    let figure = charts::figure(chart, 820, 420).await?;
    let summary = parts::summary(&experiment);
    let to_toml = dashboard.to_toml;
    let text = compute(move || Ok(to_toml(&experiment))).await?;
    let file = |name: &str| format!("/jobs/{id}/{name}");
    let body = html! {
        div.job {
            div.column {
                section.card {
                    div.heading { h1 { (parts::name(&job)) } (parts::badge(&job.status)) }
                    (summary)
                    (parts::progress(&job, &overview))
                    (choices(&rows, &options))
                    (figure)
                    div.actions {
                        a.button href=(file("results.csv")) { "CSV" }
                        a.button href={ (file("chart.svg")) (options.query()) } { "SVG" }
                        a.button href={ (file("chart.png")) (options.query()) } { "PNG" }
                        @if job.is_running() {
                            form method="post" action=(file("cancel"))
                                data-confirm={ "Cancel job " (id) "? Its results so far are kept." }
                            {
                                button.button.danger #cancel { "Cancel job" }
                            }
                        }
                    }
                }
                (point_table(&job, &rows))
            }
            section.card {
                div.heading { h2 { "Experiment" } a.button href=(file("experiment.toml")) { "TOML" } }
                p.summary {
                    "Job " (id) " · engine version " (job.engine_version) " · priority " (job.priority)
                    " · submitted " (words::duration(overview.now - job.submitted_at)) " ago"
                }
                pre {
                    @for line in text.chars().take(CHARACTERS_SHOWN).collect::<String>().lines() {
                        (printable(line)) "\n"
                    }
                    @if text.chars().nth(CHARACTERS_SHOWN).is_some() { "…" }
                }
            }
        }
    };
    Ok(parts::page(&parts::name(&job), Some(&overview), body))
}

/// Links that each switch one option on, or off again.
fn choices(rows: &[Row], options: &Options) -> Markup {
    let link = |label: &str, is_on: bool, other: Options| {
        html! { a href=(other.query()) aria-current=[is_on.then_some("true")] { (label) } }
    };
    let toggled = |current: &Option<String>, name: &str| {
        (current.as_deref() != Some(name)).then(|| name.to_owned())
    };
    let mut quantities: Vec<&str> = Vec::new();
    for row in rows {
        if !quantities.contains(&row.quantity.as_str()) {
            quantities.push(&row.quantity);
        }
    }
    let has_whole = rows.iter().any(|row| row.level.is_none());
    let has_levels = has_whole && rows.iter().any(|row| row.level > Some(1));
    html! {
        nav.choices aria-label="Chart options" {
            @if quantities.len() > 1 {
                span {
                    @for name in quantities {
                        @let quantity = toggled(&options.quantity, name);
                        (link(name, quantity.is_none(), Options { quantity, ..options.clone() }))
                    }
                }
            }
            @if rows.iter().any(|row| row.ebn0_db.is_some()) {
                span {
                    @for (label, name) in [("Es/N0", "esn0_db"), ("Eb/N0", "ebn0_db")] {
                        @let against = toggled(&options.against, name);
                        (link(label, against.is_none(), Options { against, ..options.clone() }))
                    }
                }
            }
            @if has_levels {
                @let other = Options { levels: !options.levels, ..options.clone() };
                span { (link("per level", options.levels, other)) }
            }
        }
    }
}

fn point_table(job: &Job, rows: &[Row]) -> Markup {
    let headlines = [("ber", "BER"), ("fer", "FER"), ("rate", "Rate"), ("capacity", "Capacity")];
    let of_frames: Vec<_> = rows.iter().filter(|row| row.level.is_none()).collect();
    let column = |(name, heading)| {
        let rows: Vec<_> = of_frames.iter().filter(|row| row.quantity == name).collect();
        (rows.len() == job.points.len()).then_some((heading, rows))
    };
    let columns: Vec<_> = headlines.into_iter().filter_map(column).collect();
    let has_ebn0 = job.points.iter().any(|point| point.ebn0_db.is_some());
    let decibels = |value: Option<f64>| value.map(|db| format!("{db:.2}")).unwrap_or_default();
    html! {
        section.card #points {
            h2 { "Points" }
            table {
                tr {
                    th.number { "Es/N0" }
                    @if has_ebn0 { th.number.optional { "Eb/N0" } }
                    @for (heading, _) in &columns { th.number { (heading) } }
                    th.number { "Frames" } th.optional { "Progress" } th { "Status" }
                }
                @for (index, point) in job.points.iter().enumerate() {
                    tr {
                        td.number { (decibels(point.esn0_db)) }
                        @if has_ebn0 { td.number.optional { (decibels(point.ebn0_db)) } }
                        @for (_, rows) in &columns { td.number { (value(rows[index])) } }
                        td.number.frames { (words::count(point.frames)) }
                        td.optional.(point.status) { (parts::bar(share_done(point))) }
                        td { (parts::badge(&point.status)) }
                    }
                }
            }
        }
    }
}

fn value(row: &Row) -> String {
    match (row.value, row.errors, row.high) {
        (_, Some(0), Some(high)) => format!("< {high:.1e}"),
        (Some(rate), Some(_), _) => format!("{rate:.2e}"),
        (Some(bits), None, _) => format!("{bits:.4}"),
        (None, ..) => String::new(),
    }
}

fn share_done(point: &PointProgress) -> f64 {
    match point.status.as_str() {
        "converged" | "budget" => 1.0,
        _ => (point.frames as f64 / point.frames_expected.max(1) as f64).min(1.0),
    }
}
