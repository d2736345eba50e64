//! Chooses the chart for the results of one or several jobs.

mod against;
mod bounds;
mod columns;
mod curves;
mod differences;
mod engines;
mod groups;
mod job;
mod key;
mod likeness;
mod limit;
mod names;
mod outage;
mod overlays;
mod quantity;
mod selection;
mod settings;
mod styling;
mod summary;
mod sweep;
mod traits;
mod view;
mod vocabulary;

use fadelab_common::Invalid;

pub use self::against::Against;
pub use self::columns::job_columns;
pub use self::job::JobResults;
pub use self::selection::Selection;
pub use self::summary::summary;
use self::view::View;
use crate::chart::Chart;

impl Chart {
    /// The chart that suits these jobs. Points that have no frames yet are left out.
    pub fn of_results(jobs: &[JobResults], selection: &Selection) -> Result<Self, Invalid> {
        let view = View::choose(jobs, selection)?;
        let groups = groups::of(jobs, &view);
        let curves = curves::gather(jobs, &groups, &view);

        let [x_axis, y_axis] = view.axes(jobs, curves.iter().any(|it| it.source.level.is_some()));
        let mut chart = Self::new(summary::title(jobs, &view), x_axis, y_axis)
            .subtitle(summary::shared(jobs, &view))
            .note(summary::note(jobs, &curves));
        chart.is_title_automatic = true;
        let mut series = styling::series(&curves, &groups, &view);
        // Beside outside curves or limits, those of a lone job need its name.
        let has_others = !selection.overlays.is_empty() || selection.shows_bounds;
        if has_others && (jobs.len() == 1 || series.len() == 1) {
            for series in series.iter_mut().filter(|it| it.section == 0) {
                if !series.label.is_empty() || curves.len() == 1 {
                    series.label = names::joined([&jobs[0].name(), &series.label]);
                }
            }
        }
        series.extend(overlays::series(&selection.overlays, jobs, &view)?);
        if selection.shows_bounds {
            bounds::check(jobs, &view)?;
            series.extend(bounds::series(jobs, &groups, &curves, &series, &view));
        }
        chart = series.into_iter().fold(chart, Chart::series);
        if !selection.hides_limits {
            chart = outage::series(jobs, &curves, &view).into_iter().fold(chart, Chart::series);
            chart.references = limit::lines(jobs, &groups, &view);
        }
        if let ([job], true) = (jobs, view.quantities[0].is_error_rate())
            && let Some(search) = &job.experiment.required_snr
        {
            let target = search.ber.unwrap_or(search.fer());
            chart = chart.horizontal(target, format!("target {}", names::target(search)));
        }
        Ok(chart)
    }
}
