//! The chart of a job or a study, as the query string asks for it.

use std::time::Duration;

use fadelab_common::{BoundCurves, FrameBounds, LimitSearch, parameters};
use fadelab_plot::{Chart, JobResults, Selection};
use fadelab_proto::{Experiment, Row};
use maud::{Markup, PreEscaped, html};

use super::{Dashboard, subject::Subject};
use crate::{error::Result, tasks::compute};

/// How long a page and a download wait for the capacity limit, at most.
const PAGE_PATIENCE: Duration = Duration::from_millis(300);
const DOWNLOAD_PATIENCE: Duration = Duration::from_secs(30);

/// The options of `fadelab plot`.
#[derive(Clone, Default, PartialEq, serde::Deserialize)]
pub(super) struct Options {
    pub quantity: Option<String>,
    pub against: Option<String>,
    #[serde(default)]
    pub levels: bool,
    #[serde(default)]
    pub bounds: bool,
}

impl Options {
    /// Only for options that have given a chart, and so hold known names.
    pub fn query(&self) -> String {
        let pairs = [
            self.quantity.as_ref().map(|name| format!("quantity={name}")),
            self.against.as_ref().map(|name| format!("against={name}")),
            self.levels.then(|| "levels=true".to_owned()),
            self.bounds.then(|| "bounds=true".to_owned()),
        ];
        format!("?{}", pairs.into_iter().flatten().collect::<Vec<_>>().join("&"))
    }

    fn selection(&self) -> Selection {
        let mut selection = Selection::default();
        selection.quantities.extend(self.quantity.clone());
        self.against.iter().for_each(|key| selection.set_against(key));
        selection.levels = self.levels;
        selection
    }

    /// Links that each switch one option on, or off again.
    pub fn choices(&self, rows: &[Row], takes_bounds: bool) -> Markup {
        let link = |label: &str, is_on: bool, other: Self| {
            html! { a href=(other.query()) aria-current=[is_on.then_some("true")] { (label) } }
        };
        let toggled = |current: &Option<String>, name: &str| {
            (current.as_deref() != Some(name)).then(|| name.to_owned())
        };
        let by_job: Vec<_> = rows.chunk_by(|a, b| a.job == b.job).collect();
        // Several searches show their answers, and one alone shows the SNRs that it tried.
        let shows_answers = by_job.len() > 1 && rows.iter().any(Row::is_required_snr);
        let mut quantities: Vec<&str> = Vec::new();
        for row in by_job[0].iter().filter(|row| row.is_required_snr() == shows_answers) {
            if !quantities.contains(&row.quantity.as_str()) {
                quantities.push(&row.quantity);
            }
        }
        quantities
            .retain(|name| by_job.iter().all(|rows| rows.iter().any(|it| it.quantity == *name)));
        let mut axes = Vec::new();
        if !shows_answers && by_job.iter().all(|rows| rows.iter().any(|row| row.ebn0_db.is_some()))
        {
            axes.extend([("Es/N0", "esn0_db"), ("Eb/N0", "ebn0_db")]);
        }
        let jobs: Vec<_> = by_job.iter().map(|rows| &rows[0].parameters[..]).collect();
        let keys = parameters::keys(jobs.iter().copied());
        let is_in_all = |key: &&&str| {
            jobs.len() > 1 && jobs.iter().all(|it| parameters::find(it, key).is_some())
        };
        axes.extend(
            keys.iter().filter(is_in_all).map(|&key| (parameters::short_key(key, &keys), key)),
        );
        let has_whole = rows.iter().any(|row| row.level.is_none());
        let has_levels = has_whole && rows.iter().any(|row| row.level > Some(1));
        html! {
            nav.choices aria-label="Chart options" {
                @if quantities.len() > 1 {
                    span {
                        @for name in quantities {
                            @let quantity = toggled(&self.quantity, name);
                            (link(name, quantity.is_none(), Self { quantity, ..self.clone() }))
                        }
                    }
                }
                @if axes.len() > 1 {
                    span {
                        i { "against" }
                        @for (label, name) in axes {
                            @let against = toggled(&self.against, name);
                            (link(label, against.is_none(), Self { against, ..self.clone() }))
                        }
                    }
                }
                @if has_levels {
                    @let other = Self { levels: !self.levels, ..self.clone() };
                    span { (link("per level", self.levels, other)) }
                }
                @if takes_bounds {
                    @let other = Self { bounds: !self.bounds, ..self.clone() };
                    span { (link("finite-length limits", self.bounds, other)) }
                }
            }
        }
    }
}

/// A chart, and what it was made from.
pub(super) struct Drawing {
    pub experiments: Vec<Experiment>,
    pub rows: Vec<Row>,
    /// A study may hold jobs that cannot share a chart.
    pub chart: Result<Chart>,
    /// Whether finite-length limits have a place on it.
    pub takes_bounds: bool,
}

impl Dashboard {
    /// For a page, which can show the capacity limit at its next refresh.
    pub(super) async fn preview(&self, subject: &Subject, options: &Options) -> Result<Drawing> {
        self.draw(subject, options, PAGE_PATIENCE).await
    }

    /// For a download, which waits for the capacity limit while a worker searches for it.
    pub(super) async fn chart(&self, subject: &Subject, options: &Options) -> Result<Chart> {
        self.draw(subject, options, DOWNLOAD_PATIENCE).await?.chart
    }

    async fn draw(
        &self,
        subject: &Subject,
        options: &Options,
        patience: Duration,
    ) -> Result<Drawing> {
        let (store, jobs) = (&self.coordinator.store, &subject.whole.jobs);
        let (mut experiments, mut rows) = (Vec::new(), Vec::new());
        for &job in jobs {
            experiments.push(store.experiment(job).await?);
            rows.push(store.results(job).await?);
        }
        let (owners, experiments) =
            compute(move || Ok((LimitSearch::first_owners(&experiments), experiments))).await?;
        let mut limits = Vec::new();
        for (place, owner) in owners.into_iter().enumerate() {
            limits.push(match owner.zip(LimitSearch::of(&experiments[place])) {
                Some((owner, _)) if owner < place => limits[owner],
                Some((_, search)) => {
                    self.coordinator.await_limit(jobs[place], search, patience).await?
                }
                None => None,
            });
        }
        let wanted = if options.bounds { &experiments[..] } else { &[] };
        let mut bounds = self.bounds(jobs, wanted.to_vec(), patience).await?.into_iter();
        let (selection, wants_bounds) = (options.selection(), options.bounds);
        compute(move || {
            let jobs = experiments.iter().cloned().zip(rows.iter().cloned()).zip(limits);
            let jobs: Vec<_> = jobs
                .map(|((it, rows), limit)| JobResults::new(it, rows).with_limit(limit))
                .map(|job| job.with_bounds(bounds.next().flatten()))
                .collect();
            let mut with_bounds = selection.clone();
            with_bounds.shows_bounds = true;
            // The option stays on while a visitor looks at charts that have no place for them.
            let bounded = Chart::of_results(&jobs, &with_bounds).ok();
            let takes_bounds = bounded.is_some();
            let chart = match bounded.filter(|_| wants_bounds) {
                Some(chart) => Ok(chart),
                None => Chart::of_results(&jobs, &selection).map_err(Into::into),
            };
            Ok(Drawing { experiments, rows: rows.concat(), chart, takes_bounds })
        })
        .await
    }

    /// Of each experiment's job. There are none where a chart has no room for them all.
    async fn bounds(
        &self,
        jobs: &[u64],
        experiments: Vec<Experiment>,
        patience: Duration,
    ) -> Result<Vec<Option<BoundCurves>>> {
        let owners = move || Ok((FrameBounds::first_owners(&experiments), experiments));
        let (owners, experiments) = compute(owners).await?;
        let mut bounds: Vec<Option<BoundCurves>> = Vec::new();
        for (place, owner) in owners.unwrap_or_default().into_iter().enumerate() {
            bounds.push(match owner.zip(FrameBounds::of(&experiments[place]).ok()) {
                Some((owner, _)) if owner < place => bounds[owner].clone(),
                Some((_, frame)) => {
                    self.coordinator.await_limit(jobs[place], frame, patience).await?
                }
                None => None,
            });
        }
        Ok(bounds)
    }
}

/// The chart at two sizes, of which the style sheet shows one: shrinking would blur its text.
pub(super) async fn figure(chart: Result<Chart>, width: u32, height: u32) -> Result<Markup> {
    compute(move || {
        let chart = match chart {
            Ok(chart) => chart.title("").subtitle(""),
            Err(why) => return Ok(html! { p.summary { "No chart: " (why) } }),
        };
        Ok(html! {
            figure.wide { (PreEscaped(chart.clone().size(width, height).to_svg())) }
            figure.narrow { (PreEscaped(chart.size(360, 280).to_svg())) }
        })
    })
    .await
}
