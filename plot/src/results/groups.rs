//! Decides which jobs lie on one curve, and names what tells the curves apart.

use std::collections::HashSet;

use fadelab_common::{parameters, words};

use super::columns::{apart_from, job_columns};
use super::view::{View, is_target};
use super::{job::JobResults, key::Key, names, sweep};

/// Jobs that share their curves.
pub(super) struct Group {
    pub jobs: Vec<usize>,
    /// One for each thing that differs between groups, in the same order in all. It is empty where
    /// that does not apply.
    pub words: Vec<String>,
}

pub(super) fn of(jobs: &[JobResults], view: &View) -> Vec<Group> {
    let mut groups = match view.key() {
        _ if sweep::is_study(jobs) => of_study(jobs, view),
        Some(key) => of_plain_jobs(jobs, view, key),
        None => (0..jobs.len())
            .map(|it| Group { jobs: vec![it], words: vec![jobs[it].label(jobs)] })
            .collect(),
    };
    if view.is_of_answers()
        && view.column().is_none()
        && !sweep::keys(jobs).into_iter().any(is_target)
    {
        for group in &mut groups {
            let search = jobs[group.jobs[0]].experiment.required_snr;
            group.words.push(search.as_ref().map(names::target).unwrap_or_default());
        }
    }
    for index in (0..groups[0].words.len()).rev() {
        if groups.iter().all(|group| group.words[index] == groups[0].words[index]) {
            groups.iter_mut().for_each(|group| drop(group.words.remove(index)));
        }
    }
    groups
}

fn of_study(jobs: &[JobResults], view: &View) -> Vec<Group> {
    let all = sweep::keys(jobs);
    let along = view.key().and_then(|key| match key.is_swept {
        true => Some(key.name.as_str()),
        false => key_behind(jobs, view, key, &all),
    });
    let keys: Vec<_> = all.iter().copied().filter(|&key| Some(key) != along).collect();
    let has_name = view.key().is_none_or(|key| key.name != "name");
    let words = |job: &JobResults| {
        let word = |key: &&str| job.parameter(key).map(|it| names::parameter(it, &all));
        let name = if has_name { job.experiment.name.clone() } else { String::new() };
        [name].into_iter().chain(keys.iter().map(|key| word(key).unwrap_or_default())).collect()
    };
    let joins = view.key().is_some() || view.is_along_snr() && sweep::sweeps_snr(jobs);
    let mut groups = Vec::new();
    for members in partition(jobs, |job| (words(job), target(job, view, along))) {
        let words: Vec<String> = words(&jobs[members[0]]);
        let with = |last| [&words[..], &[last]].concat();
        if members.len() == 1 || joins && !collide(jobs, view, &members) {
            groups.push(Group { jobs: members, words: with(String::new()) });
        } else {
            let alone =
                |it: usize| Group { jobs: vec![it], words: with(format!("job {}", jobs[it].id())) };
            groups.extend(members.into_iter().map(alone));
        }
    }
    groups
}

/// What a search looks for, unless that runs along the axis.
fn target(job: &JobResults, view: &View, along: Option<&str>) -> Option<String> {
    let matters = view.is_of_answers() && !along.is_some_and(is_target);
    job.experiment.required_snr.as_ref().filter(|_| matters).map(names::target)
}

/// The swept key that moves a job along a column, as a level's length does along `frame_length`.
fn key_behind<'a>(
    jobs: &[JobResults],
    view: &View,
    column: &Key,
    keys: &[&'a str],
) -> Option<&'a str> {
    let value = |job: &JobResults, key: &str| job.parameter(key).map(|it| it.value.clone());
    let moves = |key: &&str| {
        let others = keys.iter().filter(|other| *other != key);
        let others = |job: &JobResults| others.clone().map(|it| value(job, it)).collect::<Vec<_>>();
        let groups = partition(jobs, |job| (job.experiment.name.clone(), others(job)));
        groups.len() < jobs.len() && !groups.iter().any(|members| collide(jobs, view, members))
    };
    // Rounding lets a length move the rate a little, so the key of the same name comes first.
    let doubt = |key: &&str| {
        let field = key.rsplit('.').next().unwrap_or(key);
        (!column.name.ends_with(field), *key == parameters::VARIANT)
    };
    keys.iter().copied().filter(moves).min_by_key(doubt)
}

fn of_plain_jobs(jobs: &[JobResults], view: &View, key: &Key) -> Vec<Group> {
    let sets = match key.is_categorical() {
        // No line joins categories, so jobs need not be alike.
        true => partition(jobs, |job| target(job, view, None)),
        false => partition(jobs, |job| apart_from(&key.name, job.experiment.clone())),
    };
    let split = |members: Vec<usize>| match collide(jobs, view, &members) {
        true => members.into_iter().map(|member| vec![member]).collect(),
        false => vec![members],
    };
    let sets: Vec<_> = sets.into_iter().flat_map(split).collect();

    // A set is named by its jobs' one name, else by the columns that differ, else by its ids.
    let name = |set: &Vec<usize>| {
        let names = sweep::distinct(set.iter().map(|&job| jobs[job].name()));
        if let [name] = &names[..] { vec![name.clone()] } else { Vec::new() }
    };
    let columns = |set: &Vec<usize>| {
        let all: Vec<_> = set.iter().map(|&job| job_columns(&jobs[job])).collect();
        let word = |(index, (name, value)): (usize, &(&str, Option<String>))| {
            let is_shared = all.iter().all(|columns| columns[index].1 == *value);
            let tells =
                is_shared && !["job", "name", "seed", "confidence", &key.name].contains(name);
            let value = value.as_ref().filter(|_| tells)?;
            Some(names::parameter(&parameters::new(name, value), &[]))
        };
        all[0].iter().enumerate().map(|it| word(it).unwrap_or_default()).collect()
    };
    let ids = |set: &Vec<usize>| match set[..] {
        [job] => vec![jobs[job].label(jobs)],
        _ => {
            let mut ids: Vec<_> = set.iter().map(|&job| jobs[job].id()).collect();
            ids.sort_unstable();
            vec![format!("jobs {}", words::ranges(&ids))]
        }
    };
    let tells_apart = |words: &Vec<Vec<String>>| {
        !words.iter().any(Vec::is_empty) && sweep::distinct(words).len() == words.len()
    };
    let words = Some(sets.iter().map(name).collect()).filter(tells_apart);
    let words = words.or_else(|| Some(sets.iter().map(columns).collect()).filter(tells_apart));
    let words = words.unwrap_or_else(|| sets.iter().map(ids).collect());
    sets.into_iter().zip(words).map(|(jobs, words)| Group { jobs, words }).collect()
}

/// The indices of jobs that agree in `part`, in the order of first appearance.
fn partition<T: PartialEq>(
    jobs: &[JobResults],
    part: impl Fn(&JobResults) -> T,
) -> Vec<Vec<usize>> {
    let mut sets: Vec<(T, Vec<usize>)> = Vec::new();
    for (index, part) in jobs.iter().map(part).enumerate() {
        match sets.iter_mut().find(|(known, _)| *known == part) {
            Some((_, members)) => members.push(index),
            None => sets.push((part, vec![index])),
        }
    }
    sets.into_iter().map(|(_, members)| members).collect()
}

/// Whether two of these jobs would put a point at the same place on one curve.
fn collide(jobs: &[JobResults], view: &View, members: &[usize]) -> bool {
    let mut taken = HashSet::new();
    members.iter().any(|&member| {
        let place = view.key().and_then(|key| key.places[member]).map(f64::to_bits);
        let rows = jobs[member].rows.iter().filter(|row| row.quantity == view.quantities[0].name);
        let snrs: HashSet<_> = rows.map(|row| view.snr_unit.of(row).map(f64::to_bits)).collect();
        snrs.into_iter().any(|snr| !taken.insert((place, snr)))
    })
}
