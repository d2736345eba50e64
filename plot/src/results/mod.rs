//! Chooses the chart for the results of one or several jobs.

mod against;
mod curves;
mod job;
mod limit;
mod quantity;
mod summary;

use fadelab_common::Invalid;
use fadelab_proto::Row;

pub use self::against::Against;
pub use self::job::JobResults;
use self::quantity::Quantity;
pub use self::summary::summary;
use crate::Chart;

/// What to show. Whatever is left open follows from the measure.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Selection {
    /// Names from the results' `quantity` column, which must share their axes.
    pub quantities: Vec<String>,
    /// The horizontal axis.
    pub against: Option<Against>,
    /// Whether each level gets a curve beside that of the whole frame.
    pub levels: bool,
}

impl Chart {
    /// The chart that suits these jobs. Points that have no frames yet are left out.
    pub fn of_results(jobs: &[JobResults], selection: &Selection) -> Result<Self, Invalid> {
        let mut quantities = Quantity::choose(jobs, &selection.quantities)?;
        // Two quantities of every level would hide each other.
        if selection.levels && selection.quantities.is_empty() && quantities[0].is_error_rate() {
            quantities.truncate(1);
        }
        let against = choose_against(jobs, &quantities, selection.against)?;
        let curves = curves::gather(jobs, &quantities, against, selection.levels);

        let title = if let [job] = jobs { job.label(jobs) } else { String::new() };
        let y_axis = Quantity::y_axis(&quantities);
        let mut chart = Self::new(title, against.axis(quantities[0]), y_axis)
            .subtitle(summary::shared(jobs, against))
            .note(summary::note(jobs, &curves));
        for series in curves::series(&curves, jobs) {
            chart = chart.series(series);
        }
        if quantities[0].is_error_rate() {
            for (snr_db, label) in limit::lines(jobs, against) {
                chart = chart.vertical(snr_db, label);
            }
        }
        Ok(chart)
    }
}

fn choose_against(
    jobs: &[JobResults],
    quantities: &[&Quantity],
    asked: Option<Against>,
) -> Result<Against, Invalid> {
    let fits = |against: &Against| {
        let is_shown = |row: &&Row| quantities.iter().any(|shown| shown.name == row.quantity);
        jobs.iter().all(|job| job.rows.iter().filter(is_shown).any(|row| against.of(row).is_some()))
    };
    let experiments = || jobs.iter().map(|job| &job.experiment);
    let preferences = if experiments().any(|experiment| !experiment.ebn0_db.is_empty()) {
        [Against::X, Against::Ebn0, Against::Level]
    } else if experiments().any(|it| it.esn0_db.len() > 1 || it.ber.is_some()) {
        [Against::X, Against::Esn0, Against::Level]
    } else {
        [Against::X, Against::Level, Against::Esn0]
    };
    asked.map_or(preferences.into_iter().find(fits), |asked| Some(asked).filter(fits)).ok_or_else(
        || {
            let columns = Against::COLUMNS.iter().filter(|(_, against)| fits(against));
            let names: Vec<_> = columns.map(|&(name, _)| name).collect();
            let problem = format!("must be one of these results' columns: {}", names.join(", "));
            Invalid::new("against", problem)
        },
    )
}
