//! A job's chart, as the query string asks for it.

use std::time::Duration;

use fadelab_common::LimitSearch;
use fadelab_plot::{Against, Chart, JobResults, Selection};
use fadelab_proto::{Experiment, Row};
use maud::{Markup, PreEscaped, html};

use super::Dashboard;
use crate::{
    error::{Error, Result},
    tasks::compute,
};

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
}

impl Options {
    /// Only for options that have given a chart, and so hold known names.
    pub fn query(&self) -> String {
        let pairs = [
            self.quantity.as_ref().map(|name| format!("quantity={name}")),
            self.against.as_ref().map(|name| format!("against={name}")),
            self.levels.then(|| "levels=true".to_owned()),
        ];
        format!("?{}", pairs.into_iter().flatten().collect::<Vec<_>>().join("&"))
    }

    fn selection(&self) -> Result<Selection> {
        let unknown = || Error::BadInput("against: must be esn0_db, ebn0_db, level or x".into());
        let against = self.against.as_deref().map(|name| Against::named(name).ok_or_else(unknown));
        let mut selection = Selection::default();
        selection.quantities.extend(self.quantity.clone());
        selection.against = against.transpose()?;
        selection.levels = self.levels;
        Ok(selection)
    }
}

/// A job's chart, and what it was made from.
pub(super) struct Drawing {
    pub experiment: Experiment,
    pub rows: Vec<Row>,
    pub chart: Chart,
}

impl Dashboard {
    /// For a page, which can show the capacity limit at its next refresh.
    pub(super) async fn preview(&self, job: u64, options: &Options) -> Result<Drawing> {
        self.draw(job, options, PAGE_PATIENCE).await
    }

    /// For a download, which waits for the capacity limit while a worker searches for it.
    pub(super) async fn chart(&self, job: u64, options: &Options) -> Result<Chart> {
        Ok(self.draw(job, options, DOWNLOAD_PATIENCE).await?.chart)
    }

    async fn draw(&self, job: u64, options: &Options, patience: Duration) -> Result<Drawing> {
        let (store, selection) = (&self.coordinator.store, options.selection()?);
        let (experiment, rows) = (store.experiment(job).await?, store.results(job).await?);
        let limit = match LimitSearch::of(&experiment) {
            Some(search) => self.coordinator.await_limit(job, search, patience).await?,
            None => None,
        };
        compute(move || {
            let results = JobResults::new(experiment.clone(), rows.clone()).with_limit(limit);
            let chart = Chart::of_results(&[results], &selection)
                .map_err(|invalid| Error::BadInput(invalid.to_string()))?;
            Ok(Drawing { experiment, rows, chart })
        })
        .await
    }
}

/// The chart at two sizes, of which the style sheet shows one: shrinking would blur its text.
pub(super) async fn figure(chart: Chart, width: u32, height: u32) -> Result<Markup> {
    compute(move || {
        let chart = chart.title("").subtitle("");
        Ok(html! {
            figure.wide { (PreEscaped(chart.clone().size(width, height).to_svg())) }
            figure.narrow { (PreEscaped(chart.size(360, 280).to_svg())) }
        })
    })
    .await
}
