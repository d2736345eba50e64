//! One job's page: its chart, its points and its experiment.

use axum::{
    extract::{Path, Query, State},
    response::Html,
};
use fadelab_common::words;
use fadelab_proto::{Job, PointProgress, Row, printable};
use maud::{Markup, html};

use super::{
    Dashboard,
    charts::Options,
    parts,
    subject::{Address, Subject},
};
use crate::{error::Result, tasks::compute};

/// A chain given state by state can run to megabytes, which are left to the download.
const CHARACTERS_SHOWN: usize = 20_000;
const CLASSES_SHOWN: usize = 4;

pub(super) async fn page(
    State(dashboard): State<Dashboard>,
    Path(id): Path<u64>,
    Query(options): Query<Options>,
) -> Result<Html<String>> {
    let store = &dashboard.coordinator.store;
    let (subject, overview) =
        (Subject::of_job(store.job_with_failures(id).await?), store.overview().await?);
    let (job, drawing) = (&subject.jobs[0], dashboard.preview(&subject, &options).await?);
    let (experiment, to_toml) = (drawing.experiments[0].clone(), dashboard.to_toml);
    let text = compute(move || Ok(to_toml(&experiment))).await?;
    let points = point_table(job, &drawing.rows, options.against.as_deref());
    let classes = class_table(job);
    let body = html! {
        div.job {
            div.column { (parts::chart_card(&subject, &overview, drawing, &options).await?) (points) (classes) }
            section.card {
                div.heading {
                    h2 { "Experiment" }
                    a.button href={ (subject.address.path()) "/experiment.toml" } { "TOML" }
                }
                p.summary {
                    "Job " (id)
                    @if let Some(study) = job.study {
                        " of " a href=(Address::Study(study).path()) { "study s" (study) }
                    }
                    " · engine version " (job.engine_version) " · priority " (job.priority)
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
    Ok(parts::page(&subject.name(), Some(&overview), body))
}

/// A phone has room for one SNR, which is the chart's.
fn point_table(job: &Job, rows: &[Row], against: Option<&str>) -> Markup {
    let headlines = [("ber", "BER"), ("fer", "FER"), ("rate", "Rate"), ("capacity", "Capacity")];
    let of_frames: Vec<_> = rows.iter().filter(|row| row.level.is_none()).collect();
    let column = |(name, heading)| {
        let rows: Vec<_> = of_frames.iter().filter(|row| row.quantity == name).collect();
        (rows.len() == job.points.len()).then_some((heading, rows))
    };
    let columns: Vec<_> = headlines.into_iter().filter_map(column).collect();
    let decimals = if job.is_search { 3 } else { 2 };
    let has_ebn0 = job.points.iter().any(|point| point.ebn0_db.is_some());
    let by_ebn0 = has_ebn0 && against.map_or(job.by_ebn0, |key| key == "ebn0_db");
    let unit = if by_ebn0 { ("Eb/N0", "required_ebn0_db") } else { ("Es/N0", "required_esn0_db") };
    let mut points: Vec<_> = job.points.iter().enumerate().collect();
    if job.is_search {
        points.sort_by(|(_, a), (_, b)| a.esn0_db().total_cmp(&b.esn0_db()));
    }
    let decibels =
        |value: Option<f64>| value.map(|db| format!("{db:.decimals$}")).unwrap_or_default();
    html! {
        section.card #points {
            h2 { "Points" }
            @for row in rows.iter().filter(|row| row.quantity == unit.1) {
                p #answer { "Required " (unit.0) ": " b { (required_snr(row)) } }
            }
            table {
                tr {
                    th.number.optional[by_ebn0] { "Es/N0" }
                    @if has_ebn0 { th.number.optional[!by_ebn0] { "Eb/N0" } }
                    @for (heading, _) in &columns { th.number { (heading) } }
                    th.number { "Frames" } th.optional { "Progress" } th { "Status" }
                }
                @for (index, point) in points {
                    tr {
                        td.number.optional[by_ebn0] { (decibels(point.esn0_db)) }
                        @if has_ebn0 { td.number.optional[!by_ebn0] { (decibels(point.ebn0_db)) } }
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

/// The largest classes of a rare-event job's failures.
fn class_table(job: &Job) -> Markup {
    let points = Vec::from_iter(job.points.iter().filter(|it| !it.failure_classes.is_empty()));
    let snr = |it: &PointProgress| if job.by_ebn0 { it.ebn0_db } else { it.esn0_db };
    let classes = |point: &PointProgress| {
        let largest = point.failure_classes.iter().take(CLASSES_SHOWN);
        let share = |it| format!("{} {:.0}%", words::failure_class(it), 100.0 * it.share);
        Vec::from_iter(largest.map(share)).join(" · ")
    };
    html! {
        section.card #classes hidden[points.is_empty()] {
            h2 { "Failures" }
            table {
                tr { th.number { @if job.by_ebn0 { "Eb/N0" } @else { "Es/N0" } } th { "Share of the FER, by (bits, odd checks)" } }
                @for point in points {
                    tr {
                        td.number { @if let Some(db) = snr(point) { (format!("{db:.2}")) } }
                        td { (classes(point)) }
                    }
                }
            }
        }
    }
}

fn required_snr(row: &Row) -> String {
    match (row.value, row.low, row.high) {
        (Some(db), Some(low), Some(high)) => format!("{db:.3} dB ({low:.3} to {high:.3})"),
        (_, Some(low), _) => format!("above {low:.3} dB"),
        (.., Some(high)) => format!("below {high:.3} dB"),
        _ => "not known yet".to_owned(),
    }
}

fn value(row: &Row) -> String {
    match (row.value, matches!(&*row.quantity, "ber" | "fer"), row.high) {
        (Some(0.0), true, Some(high)) => format!("< {high:.1e}"),
        (Some(rate), true, _) => format!("{rate:.2e}"),
        (Some(bits), false, _) => format!("{bits:.4}"),
        (None, ..) => String::new(),
    }
}

fn share_done(point: &PointProgress) -> f64 {
    match point.status.as_str() {
        "converged" | "budget" => 1.0,
        _ => (point.frames as f64 / point.frames_expected.max(1) as f64).min(1.0),
    }
}
