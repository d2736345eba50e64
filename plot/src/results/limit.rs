//! The lines that mark capacity limits.

use fadelab_common::{CapacityLimit, LimitMethod, parameters};
use fadelab_proto::Parameter;

use super::{against::Against, job::JobResults, names, sweep, view::View};
use crate::chart::Reference;

/// More would hide the curves.
const MOST_LINES: usize = 3;

/// Each different limit once, named after its first job where the rate alone would not tell.
pub(super) fn lines(jobs: &[JobResults], view: &View) -> Vec<Reference> {
    let (unit, vertical) = match (view.quantities[0].required_unit(), view.column()) {
        (Some(unit), _) => (unit, false),
        (None, Some(unit)) if view.quantities[0].is_error_rate() && view.is_along_snr() => {
            (unit, true)
        }
        _ => return Vec::new(),
    };
    let channels_differ = jobs.iter().any(|it| it.experiment.channel != jobs[0].experiment.channel);
    let limits = || jobs.iter().filter_map(|job| Some((job, job.limit?)));
    let rate = |limit: CapacityLimit| format!(", rate {:.3}", limit.rate());
    let rates_differ = sweep::distinct(limits().map(|(_, limit)| rate(limit))).len() > 1;
    let mut lines: Vec<Reference> = Vec::new();
    for (job, limit) in limits() {
        let at =
            limit.esn0_db() - if unit == Against::Ebn0 { 10.0 * limit.rate().log10() } else { 0.0 };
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
        lines.push(Reference { vertical, at, label: label + &owner, short_label });
    }
    lines
}

/// In a study, the parameters that set the channel.
fn owner(job: &JobResults, jobs: &[JobResults]) -> String {
    let keys = sweep::keys(jobs);
    let sets_channel =
        |it: &&Parameter| it.key.starts_with("channel") || it.key == parameters::VARIANT;
    let swept = job.parameters().iter().filter(sets_channel);
    let words: Vec<_> = swept.map(|parameter| names::parameter(parameter, &keys)).collect();
    if words.is_empty() { job.label(jobs) } else { names::joined(&words) }
}
