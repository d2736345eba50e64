//! The lines that mark capacity limits.

use fadelab_common::{CapacityLimit, LimitMethod, binary_limit, frame_length_and_rate};

use super::{against::Against, columns::column, differences::Group, job::JobResults};
use super::{names, summary, sweep, view::View, vocabulary::Vocabulary};
use crate::chart::Reference;

/// More would hide the curves.
pub(super) const MOST_LINES: usize = 3;
const CHANNEL_COLUMNS: [&str; 7] =
    ["channel", "alpha", "quantizer_levels", "doppler", "k_db", "taps", "step_degrees"];

/// Each different limit once, named after its first job where the rate alone would not tell.
pub(super) fn lines(jobs: &[JobResults], groups: &[Group], view: &View) -> Vec<Reference> {
    let (unit, vertical) = match (view.quantities[0].required_unit(), view.column()) {
        (Some(unit), _) => (unit, false),
        (None, Some(unit)) if view.quantities[0].is_error_rate() && view.is_along_snr() => {
            (unit, true)
        }
        _ => return of_binary_channels(jobs, view),
    };
    if !vertical && moves_along_axis(jobs, groups, view, unit) {
        return Vec::new();
    }
    let channels_differ = jobs.iter().any(|it| !it.has_link_of(&jobs[0]));
    // With few blocks to a frame, the mean capacity is no limit that a code could come near.
    let owners = jobs.iter().filter(|job| !job.has_few_blocks());
    let limits: Vec<_> = owners.filter_map(|job| Some((job, job.limit?))).collect();
    let rate = |limit: CapacityLimit| format!(", rate {:.3}", limit.rate());
    let rates_differ = sweep::distinct(limits.iter().map(|&(_, limit)| rate(limit))).len() > 1;
    let mut lines: Vec<Reference> = Vec::new();
    for (job, limit) in limits {
        let at = decibels(limit, unit);
        let own_capacity = format!("{} capacity", summary::constellation(&job.experiment));
        let (name, interval) = match limit.method() {
            LimitMethod::Exact => (&*own_capacity, String::new()),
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

/// Along a probability of error or erasure: where the capacity falls to each rate.
fn of_binary_channels(jobs: &[JobResults], view: &View) -> Vec<Reference> {
    let name = match view.key().map(|key| &*key.name) {
        _ if !view.quantities[0].is_error_rate() => return Vec::new(),
        Some("channel.bsc.error" | "error") => "BSC",
        Some("channel.bec.erasure" | "erasure") => "BEC",
        _ => return Vec::new(),
    };
    let of_kind = |job: &&JobResults| column(job, "channel") == Some(name.to_lowercase());
    let limit = |job: &JobResults| {
        Some((frame_length_and_rate(&job.experiment)?.1, binary_limit(&job.experiment)?))
    };
    let limits = sweep::distinct(jobs.iter().filter(of_kind).filter_map(limit));
    let line = |&(rate, at): &(f64, f64)| {
        let label = format!("{name} capacity, rate {rate:.3}: {at:.4}");
        Reference { vertical: true, at, short_label: Some(label.clone()), label, entry: None }
    };
    if limits.len() <= MOST_LINES { limits.iter().map(line).collect() } else { Vec::new() }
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
pub(super) fn owner(job: &JobResults, jobs: &[JobResults]) -> String {
    let vocabulary = Vocabulary::of(jobs);
    let swept = job.parameters().iter().filter(|it| it.key.starts_with("channel"));
    let swept: Vec<_> = swept.map(|it| vocabulary.word(&it.key, &it.value)).collect();
    let name = job.experiment.name.trim();
    let mut namesakes = jobs.iter().filter(|it| it.experiment.name.trim() == name);
    let has_own_name = namesakes.all(|it| it.has_link_of(job));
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
