//! What a set of jobs sweeps.

use fadelab_common::{parameters, rows};

use super::{against::Against, job::JobResults};

/// Whether the jobs are compared by their parameters. One job of a study is like any other job.
pub(super) fn is_study(jobs: &[JobResults]) -> bool {
    jobs.len() > 1 && jobs.iter().any(|job| !job.parameters().is_empty())
}

pub(super) fn are_searches(jobs: &[JobResults]) -> bool {
    jobs.iter().all(|job| job.experiment.required_snr.is_some())
}

/// The swept keys, without the SNR and the name, which the rows hold already.
pub(super) fn keys(jobs: &[JobResults]) -> Vec<&str> {
    let keys = parameters::keys(jobs.iter().map(JobResults::parameters));
    keys.into_iter().filter(|key| !rows::COLUMNS.contains(key)).collect()
}

/// Whether the sweep makes a job of each SNR.
pub(super) fn sweeps_snr(jobs: &[JobResults]) -> bool {
    let mut parameters = jobs.iter().flat_map(JobResults::parameters);
    !are_searches(jobs) && parameters.any(|it| matches!(&*it.key, "esn0_db" | "ebn0_db"))
}

/// Eb/N0 if every job's SNRs were given or searched that way.
pub(super) fn snr_unit(jobs: &[JobResults]) -> Against {
    if jobs.iter().all(JobResults::is_by_ebn0) { Against::Ebn0 } else { Against::Esn0 }
}

/// Each value once, in the order of first appearance.
pub(super) fn distinct<T: PartialEq>(values: impl IntoIterator<Item = T>) -> Vec<T> {
    let mut seen = Vec::new();
    for value in values {
        if !seen.contains(&value) {
            seen.push(value);
        }
    }
    seen
}

/// For jobs that have no curve of their own: the numeric key with most values, else the first key
/// with several, else the name.
pub(super) fn default_key(jobs: &[JobResults]) -> &str {
    let merit = |key: &&str| {
        let given: Vec<_> = jobs.iter().filter_map(|job| job.parameter(key)).collect();
        let count = distinct(given.iter().map(|it| &it.value)).len();
        let is_numeric = given.iter().all(|it| it.number.is_some()) && !key.ends_with("seed");
        (count > 1, is_numeric.then_some((count, given.len())))
    };
    let best = keys(jobs).into_iter().rev().max_by_key(merit);
    best.filter(|key| merit(key).0).unwrap_or("name")
}
