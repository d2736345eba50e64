//! Names what tells groups of jobs apart.

use fadelab_common::{frame_length_and_rate, parameters, words};

use super::traits::{self, Trait};
use super::{job::JobResults, sweep, view::View};

/// More differences are named only where two entries would else read the same.
const MOST_WORDS: usize = 3;

/// Jobs that share their curves.
pub(super) struct Group {
    pub jobs: Vec<usize>,
    /// One for each thing that differs between groups, in the same order in all. It is empty where
    /// that does not apply.
    pub words: Vec<String>,
}

/// Takes groups whose first word is their name, and leaves each with words that no other has.
pub(super) fn name(groups: &mut [Group], jobs: &[JobResults], view: &View, behind: Option<&str>) {
    let names: Vec<_> = groups.iter().map(|group| group.words[0].clone()).collect();
    // The curves of different quantities are told apart by those.
    let shown = |group: &Group| -> Vec<_> {
        view.quantities.iter().map(|it| jobs[group.jobs[0]].has(it.name)).collect()
    };
    let kinds: Vec<_> = groups.iter().map(shown).collect();
    let traits = traits::of(jobs, view, behind);
    let mut added = vec![vec![String::new(); traits.len() + 1]; groups.len()];
    for (name, kind) in sweep::distinct(names.iter().zip(&kinds)) {
        let of_kind = (0..groups.len()).filter(|&it| kinds[it] == *kind);
        let (own, mut others): (Vec<_>, Vec<_>) = of_kind.partition(|&it| names[it] == *name);
        // A job with no name and no parameters must also be told from those that have them.
        if !name.is_empty() || own.iter().all(|&it| family(&groups[it], jobs).is_some()) {
            others.clear();
        }
        let rivals: Vec<_> = own.iter().chain(&others).map(|&it| &groups[it]).collect();
        for (index, words) in own.iter().zip(tell_apart(&rivals, own.len(), &traits, jobs)) {
            added[*index] = words;
        }
    }
    groups.iter_mut().zip(added).for_each(|(group, words)| group.words.extend(words));

    for index in (0..groups[0].words.len()).rev() {
        if groups.iter().all(|group| group.words[index] == groups[0].words[index]) {
            groups.iter_mut().for_each(|group| drop(group.words.remove(index)));
        }
    }
    if groups.len() > 1 && !sweep::is_study(jobs) {
        name_by_id(groups, jobs);
    }
    // A curve without words would have no entry.
    for ((group, name), kind) in groups.iter_mut().zip(names).zip(&kinds) {
        let has_rival = kinds.iter().filter(|other| *other == kind).count() > 1;
        if has_rival && group.words.iter().all(String::is_empty) {
            let word = if name.is_empty() { ids(group, jobs) } else { name };
            group.words.iter_mut().take(1).for_each(|first| first.clone_from(&word));
        }
    }
}

/// A plain job that nothing else tells from the others gets its id, after any name.
fn name_by_id(groups: &mut [Group], jobs: &[JobResults]) {
    let label = |group: &Group| {
        let (job, id) = (&jobs[group.jobs[0]], ids(group, jobs));
        let is_bare = group.words.iter().all(|word| word.is_empty() || *word == id);
        (group.jobs.len() == 1 && is_bare).then(|| match job.experiment.name.trim() {
            "" => job.name(),
            name => format!("{name} ({id})"),
        })
    };
    let labels: Vec<_> = groups.iter().map(label).collect();
    if labels.iter().any(Option::is_some) && groups[0].words.is_empty() {
        groups.iter_mut().for_each(|group| group.words.push(String::new()));
    }
    for (group, label) in groups.iter_mut().zip(labels) {
        if let Some(label) = label {
            group.words.fill(String::new());
            group.words[0] = label;
        }
    }
}

/// For the first `count` groups: a word for each trait that is worth naming, and then the ids.
fn tell_apart(
    groups: &[&Group],
    count: usize,
    traits: &[Trait],
    jobs: &[JobResults],
) -> Vec<Vec<String>> {
    let pairs = (0..count).flat_map(|a| (a + 1..groups.len()).map(move |b| (a, b)));
    let mut alike: Vec<_> =
        pairs.filter(|&(a, b)| groups[a].words[1..] == groups[b].words[1..]).collect();
    let families: Vec<_> = groups.iter().map(|group| family(group, jobs)).collect();
    let first_of_family =
        |family: &Option<_>| families.iter().position(|other| family.is_some() && other == family);
    let firsts: Vec<_> = families.iter().map(first_of_family).collect();
    let (mut all, mut named) = (vec![Vec::new(); count], 0);
    for it in traits {
        let words: Option<Vec<_>> = groups.iter().map(|group| shared(group, it, jobs)).collect();
        let mut words = words.unwrap_or_else(|| vec![String::new(); groups.len()]);
        let before = alike.len();
        alike.retain(|&(a, b)| words[a] == words[b] || b >= count && words[a].is_empty());
        // What changes within a study follows from its parameters, which are named already.
        let is_unswept = firsts
            .iter()
            .zip(&words)
            .all(|(first, word)| first.is_none_or(|it| words[it] == *word));
        let mut given = words.iter().filter(|word| !word.is_empty());
        let differs = given.next().is_some_and(|first| given.any(|word| word != first));
        if alike.len() < before || it.is_major && is_unswept && differs && named < MOST_WORDS {
            named += 1;
        } else {
            words.fill(String::new());
        }
        all.iter_mut().zip(words).for_each(|(all, word)| all.push(word));
    }
    let mut needs_id = vec![false; groups.len()];
    alike.into_iter().for_each(|(a, b)| (needs_id[a], needs_id[b]) = (true, true));
    for ((words, group), needs_id) in all.iter_mut().zip(groups).zip(needs_id) {
        words.push(if needs_id { ids(group, jobs) } else { String::new() });
    }
    all
}

/// The word that is true of all the group's jobs.
fn shared(group: &Group, it: &Trait, jobs: &[JobResults]) -> Option<String> {
    let word = &it.words[group.jobs[0]];
    if group.jobs.iter().all(|&job| it.words[job] == *word) {
        return Some(word.clone());
    }
    let (label, _) = word.split_once(" = ").filter(|_| it.is_rate)?;
    let rate = |&job: &usize| Some(frame_length_and_rate(&jobs[job].experiment)?.1);
    let rates: Vec<_> = group.jobs.iter().map(rate).collect::<Option<_>>()?;
    let is_near = rates.iter().all(|rate| (rate - rates[0]).abs() <= 0.01);
    is_near.then(|| format!("{label} ≈ {:.2}", rates[0]))
}

/// Rows carry no mark of their study, so the keys stand in for it.
fn family<'a>(group: &Group, jobs: &'a [JobResults]) -> Option<Vec<&'a str>> {
    let job = &jobs[group.jobs[0]];
    if job.parameter(parameters::VARIANT).is_some() {
        return Some(vec![parameters::VARIANT]);
    }
    let keys: Vec<_> = job.parameters().iter().map(|it| it.key.as_str()).collect();
    (!keys.is_empty()).then_some(keys)
}

fn ids(group: &Group, jobs: &[JobResults]) -> String {
    let mut ids: Vec<_> = group.jobs.iter().map(|&job| jobs[job].id()).collect();
    ids.sort_unstable();
    format!("{} {}", if ids.len() == 1 { "job" } else { "jobs" }, words::ranges(&ids))
}
