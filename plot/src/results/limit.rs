//! The lines that mark capacity limits.

use fadelab_common::{CapacityLimit, LimitMethod};

use super::{against::Against, columns::column, differences::Group, job::JobResults};
use super::{names, sweep, view::View, vocabulary::Vocabulary};
use crate::chart::Reference;

/// More would hide the curves.
const MOST_LINES: usize = 3;
const CHANNEL_COLUMNS: [&str; 4] = ["channel", "alpha", "quantizer_levels", "doppler"];

/// Each different limit once, named after its first job where the rate alone would not tell.
pub(super) fn lines(jobs: &[JobResults], groups: &[Group], view: &View) -> Vec<Reference> {
    let (unit, vertical) = match (view.quantities[0].required_unit(), view.column()) {
        (Some(unit), _) => (unit, false),
        (None, Some(unit)) if view.quantities[0].is_error_rate() && view.is_along_snr() => {
            (unit, true)
        }
        _ => return Vec::new(),
    };
    if !vertical && moves_along_axis(jobs, groups, view, unit) {
        return Vec::new();
    }
    let channels_differ = jobs.iter().any(|it| it.experiment.channel != jobs[0].experiment.channel);
    let limits = || jobs.iter().filter_map(|job| Some((job, job.limit?)));
    let rate = |limit: CapacityLimit| format!(", rate {:.3}", limit.rate());
    let rates_differ = sweep::distinct(limits().map(|(_, limit)| rate(limit))).len() > 1;
    let mut lines: Vec<Reference> = Vec::new();
    for (job, limit) in limits() {
        let at = decibels(limit, unit);
        let (name, interval) = match limit.method() {
            LimitMethod::Exact => ("BPSK capacity", String::new()),
            LimitMethod::KnownState => ("known-state capacity", String::new()),
            LimitMethod::Simulated { half_width_db } => {
                ("i.u.d. capacity", format!(" ± {:.2}", half_width_db.max(0.01)))
            }
            _ => ("capacity limit", String::new()),
        };
        let (rate, value) = (rate(limit), format!("{at:.2}").replace('-', "−"));
        let label = format!("{name}{rate}: {value}{interval} dB");
        if lines.iter().any(|line| line.label.starts_with(&label)) {
            continue;
        }
        if lines.len() == MOST_LINES {
            return Vec::new();
        }
        let owner = if channels_differ { format!(", {}", owner(job, jobs)) } else { String::new() };
        let rate = if rates_differ { &rate } else { "" };
        let short_label = Some(format!("{name}{rate}: {value} dB{owner}"));
        lines.push(Reference { vertical, at, label: label + &owner, short_label, entry: None });
    }
    lines
}

fn decibels(limit: CapacityLimit, unit: Against) -> f64 {
    limit.esn0_db() - if unit == Against::Ebn0 { 10.0 * limit.rate().log10() } else { 0.0 }
}

/// A line across the plot would claim that its limit holds all along the axis.
fn moves_along_axis(jobs: &[JobResults], groups: &[Group], view: &View, unit: Against) -> bool {
    let Some(key) = view.key() else { return false };
    let limit = |job: usize| jobs[job].limit.map(|it| (100.0 * decibels(it, unit)).round());
    let limits = sweep::distinct((0..jobs.len()).map(limit));
    let places = |of: &Option<f64>| {
        sweep::distinct((0..jobs.len()).filter(|&it| limit(it) == *of).map(|it| key.places[it]))
    };
    let is_at_one_place = |of| matches!(places(of)[..], [Some(_)]);
    let has_places = sweep::distinct(key.places.iter().flatten()).len() > 1;
    groups.iter().any(|group| group.jobs.iter().any(|&job| limit(job) != limit(group.jobs[0])))
        || has_places && limits.iter().filter(|it| it.is_some()).any(is_at_one_place)
}

/// The parameters that set its channel, else a name of its own, else what its channel differs in.
fn owner(job: &JobResults, jobs: &[JobResults]) -> String {
    let vocabulary = Vocabulary::of(jobs);
    let swept = job.parameters().iter().filter(|it| it.key.starts_with("channel"));
    let swept: Vec<_> = swept.map(|it| vocabulary.word(&it.key, &it.value)).collect();
    let name = job.experiment.name.trim();
    let mut namesakes = jobs.iter().filter(|it| it.experiment.name.trim() == name);
    let has_own_name = namesakes.all(|it| it.experiment.channel == job.experiment.channel);
    let differing = CHANNEL_COLUMNS.iter().filter_map(|name| {
        let value = column(job, name)?;
        let differs = jobs.iter().filter_map(|it| column(it, name)).any(|other| other != value);
        differs.then(|| vocabulary.word(name, &value))
    });
    let choices = [
        names::joined(&swept),
        if has_own_name { name.to_owned() } else { String::new() },
        names::joined(&differing.collect::<Vec<_>>()),
        vocabulary.describe("", job),
    ];
    choices.into_iter().find(|it| !it.is_empty()).unwrap_or_else(|| format!("job {}", job.id()))
}
