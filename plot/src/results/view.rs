//! Chooses a chart's quantities and its horizontal axis.

use fadelab_common::Invalid;
use fadelab_proto::Row;

use super::selection::Selection;
use super::{against::Against, job::JobResults, key::Key, names, quantity::Quantity, sweep};
use crate::axis::Axis;

pub(super) enum Horizontal {
    /// Each row has its place.
    Column(Against),
    /// Each job has its place.
    Key(Key),
}

/// What a chart of some jobs shows.
pub(super) struct View {
    pub quantities: Vec<&'static Quantity>,
    pub horizontal: Horizontal,
    pub with_levels: bool,
    /// Whether the rows are those of one level among several, as where a caller has chosen them.
    pub is_of_one_level: bool,
    /// Whether it compares jobs by their parameters, in place of showing all that each measured.
    pub is_comparison: bool,
    /// In which curves at different SNRs are named.
    pub snr_unit: Against,
}

impl View {
    pub fn choose(jobs: &[JobResults], selection: &Selection) -> Result<Self, Invalid> {
        if jobs.is_empty() {
            return Err(Invalid::new("", "there are no results"));
        }
        let (column, key) = (selection.against, selection.key());
        let is_study = sweep::is_study(jobs);
        let shows_answers = sweep::are_searches(jobs)
            && !selection.levels
            && column.map_or(jobs.len() > 1 || key.is_some(), |column| column == Against::X);
        let is_comparison = is_study || shows_answers || key.is_some();
        let unit = sweep::snr_unit(jobs);

        let mut asked = selection.quantities.clone();
        if asked.is_empty() && selection.shows_bounds && jobs.iter().all(|job| job.has("fer")) {
            asked.push("fer".to_owned());
        }
        if asked.is_empty() && is_comparison {
            let answer =
                if unit == Against::Ebn0 { "required_ebn0_db" } else { "required_esn0_db" };
            let usual = shows_answers.then_some(answer).into_iter().chain(["fer", "rate"]);
            let mut usual = usual.filter(|name| jobs.iter().all(|job| job.has(name)));
            asked.extend(usual.next().map(str::to_owned));
        }
        let mut quantities = Quantity::choose(jobs, &asked)?;
        // Two quantities of every level would hide each other.
        if selection.levels && asked.is_empty() && quantities[0].is_error_rate() {
            quantities.truncate(1);
        }

        let is_answer = quantities[0].required_unit().is_some();
        let lacks_curves = is_study
            && !sweep::sweeps_snr(jobs)
            && !fits(jobs, &quantities, Against::X)
            && jobs.iter().all(JobResults::has_one_snr);
        let swept_target = sweep::keys(jobs).into_iter().find(|it| is_target(it) && is_answer);
        let key = match column {
            None => key.or((is_answer || lacks_curves).then(|| sweep::default_key(jobs))),
            Some(Against::X) => swept_target,
            Some(_) => None,
        };
        let horizontal = match key {
            Some(key) => Horizontal::Key(Key::named(jobs, key)?),
            None => Horizontal::Column(choose_column(jobs, &quantities, column)?),
        };
        if let (Some(_), Some(mirrored)) = (key, quantities.iter().find(|it| it.is_mirrored())) {
            let problem = format!("must be x where {} shares the chart", mirrored.name);
            return Err(Invalid::new("against", problem));
        }
        let is_comparison = is_comparison || is_answer;
        let snr_unit = if is_comparison { unit } else { Against::Esn0 };
        let (with_levels, is_of_one_level) =
            (selection.levels, jobs.iter().any(JobResults::has_one_of_its_levels));
        Ok(Self { quantities, horizontal, with_levels, is_of_one_level, is_comparison, snr_unit })
    }

    pub fn column(&self) -> Option<Against> {
        match self.horizontal {
            Horizontal::Column(against) => Some(against),
            Horizontal::Key(_) => None,
        }
    }

    pub fn key(&self) -> Option<&Key> {
        match &self.horizontal {
            Horizontal::Column(_) => None,
            Horizontal::Key(key) => Some(key),
        }
    }

    pub fn is_along_snr(&self) -> bool {
        matches!(self.column(), Some(Against::Esn0 | Against::Ebn0))
    }

    /// Whether it shows the answers of searches.
    pub fn is_of_answers(&self) -> bool {
        self.quantities[0].required_unit().is_some()
    }

    pub fn x_axis(&self) -> Axis {
        match &self.horizontal {
            Horizontal::Column(_) if self.is_of_answers() => Axis::log("Target error rate"),
            Horizontal::Column(against) => against.axis(self.quantities[0].x_axis),
            Horizontal::Key(key) => key.axis.clone(),
        }
    }

    /// With several bits to a symbol, a level's rows are per code bit and the frame's per symbol.
    pub fn axes(&self, jobs: &[JobResults], has_level_curves: bool) -> [Axis; 2] {
        let mut axes = [self.x_axis(), self.y_axis(jobs)];
        let has_levels = has_level_curves || self.column() == Some(Against::Level);
        let unit = match self.quantities[0].name {
            _ if jobs.iter().all(|job| job.experiment.modulation.is_none()) => return axes,
            "rate" | "capacity" if has_levels => "bits/symbol; levels in bits/code bit",
            "exit" | "decoder_exit" | "exponent" | "e0" => "bits/code bit",
            _ => return axes,
        };
        let first = usize::from(self.column() != Some(Against::X));
        axes[first..].iter_mut().for_each(|it| it.label = it.label.replace("bits/symbol", unit));
        axes
    }

    fn y_axis(&self, jobs: &[JobResults]) -> Axis {
        let axis = Quantity::y_axis(&self.quantities, self.is_comparison);
        let targets = jobs.iter().flat_map(|job| &job.experiment.required_snr).map(names::target);
        match &sweep::distinct(targets)[..] {
            [target] if self.is_of_answers() => Axis::linear(format!("{} at {target}", axis.label)),
            _ => axis,
        }
    }
}

/// Whether the key sets what a search looks for.
pub(super) fn is_target(key: &str) -> bool {
    matches!(key, "required_snr.fer" | "required_snr.ber")
}

fn fits(jobs: &[JobResults], quantities: &[&Quantity], against: Against) -> bool {
    let is_shown = |row: &&Row| quantities.iter().any(|shown| shown.name == row.quantity);
    jobs.iter().all(|job| job.rows.iter().filter(is_shown).any(|row| against.of(row).is_some()))
}

fn choose_column(
    jobs: &[JobResults],
    quantities: &[&Quantity],
    asked: Option<Against>,
) -> Result<Against, Invalid> {
    let fits = |against: &Against| fits(jobs, quantities, *against);
    let has_curve =
        |job: &JobResults| job.experiment.esn0_db.len() > 1 || job.experiment.ber.is_some();
    let preferences = if jobs.iter().any(JobResults::is_by_ebn0) {
        [Against::X, Against::Ebn0, Against::Level]
    } else if jobs.iter().any(has_curve) || jobs.len() > 1 && sweep::sweeps_snr(jobs) {
        [Against::X, Against::Esn0, Against::Level]
    } else {
        [Against::X, Against::Level, Against::Esn0]
    };
    asked.map_or(preferences.into_iter().find(fits), |asked| Some(asked).filter(fits)).ok_or_else(
        || {
            let columns = Against::COLUMNS.iter().filter(|(_, against)| fits(against));
            let names: Vec<_> = columns.map(|&(name, _)| name).chain(sweep::keys(jobs)).collect();
            if names.is_empty() {
                return Invalid::new("", "these rows have no SNR, level or x to be drawn against");
            }
            let problem = format!("must be one of these results' columns: {}", names.join(", "));
            Invalid::new("against", problem)
        },
    )
}
