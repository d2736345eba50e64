//! A horizontal axis along which each job has one place.

use fadelab_common::{Invalid, parameters};

use super::against::Against;
use super::columns::{column, job_columns};
use super::{job::JobResults, names, settings, sweep, vocabulary::Vocabulary};
use crate::axis::Axis;

/// Their values are numbers, but their order means nothing.
const LABELS: [&str; 4] = ["job", "name", "seed", parameters::VARIANT];

type Matcher<'a> = &'a dyn Fn(&str) -> bool;

/// A swept key, or a column of the view `jobs`.
pub(super) struct Key {
    pub name: String,
    pub is_swept: bool,
    /// Of each job. `None` where the key does not apply, as a scale to sum-product decoding.
    pub places: Vec<Option<f64>>,
    pub axis: Axis,
}

impl Key {
    /// By its whole name or its last words. Swept keys come before columns.
    pub fn named(jobs: &[JobResults], asked: &str) -> Result<Self, Invalid> {
        let keys = sweep::keys(jobs);
        let columns: Vec<_> = jobs.iter().map(job_columns).collect();
        let all: Vec<_> = columns.iter().take(1).flatten().map(|&(name, _)| name).collect();
        let has_values = |name: &&str| {
            columns.iter().flatten().any(|(column, value)| column == name && value.is_some())
        };
        let given: Vec<_> = all.iter().copied().filter(has_values).collect();
        let last_words = format!("_{asked}");
        let tiers: [(&[&str], Matcher); 5] = [
            (&keys, &|key| key == asked),
            (&keys, &|key| parameters::ends_in(key, asked)),
            (&all, &|name| name == asked),
            (&keys, &|key| key.ends_with(&last_words)),
            (&given, &|name| name.ends_with(&last_words)),
        ];
        let found =
            tiers.map(|(names, fits)| names.iter().filter(|it| fits(it)).copied().collect());
        let found: Vec<&str> =
            found.into_iter().find(|it: &Vec<_>| !it.is_empty()).unwrap_or_default();
        let problem = match found[..] {
            [key] if keys.contains(&key) => return Ok(Self::new(jobs, key, true)),
            [name] if given.contains(&name) => return Ok(Self::new(jobs, name, false)),
            [_, _, ..] => format!("{asked:?} could be any of {}", found.join(", ")),
            _ => {
                let of_rows = Against::COLUMNS.map(|(name, _)| name);
                let choices = [&keys[..], &of_rows, &given].concat().join(", ");
                format!("these jobs have no {asked:?}. Choose from {choices}")
            }
        };
        Err(Invalid::new("against", problem))
    }

    fn new(jobs: &[JobResults], name: &str, is_swept: bool) -> Self {
        let values: Vec<_> = match is_swept {
            true => settings::values(jobs, name),
            false if name == "name" => jobs.iter().map(|job| Some(job.name())).collect(),
            false => jobs.iter().map(|job| column(job, name)).collect(),
        };
        let vocabulary = Vocabulary::of(jobs);
        let label = names::axis(name, vocabulary.has_levels);
        let number = |value: &Option<String>| parameters::new(name, value.as_ref()?).number;
        let is_numeric = values.iter().all(|value| value.is_none() || number(value).is_some());
        let (places, axis);
        if is_numeric && !LABELS.iter().any(|label| parameters::ends_in(name, label)) {
            places = values.iter().map(number).collect::<Vec<_>>();
            let mut rising = sweep::distinct(places.iter().copied().flatten());
            rising.sort_by(f64::total_cmp);
            axis = Axis::of_values(label, &rising);
        } else {
            let categories = sweep::distinct(&values);
            let place = |value| categories.iter().position(|&it| it == value).map(|it| it as f64);
            places = values.iter().map(place).collect();
            let text = |value: &&Option<String>| match value {
                Some(value) if is_swept => vocabulary.value(name, value),
                _ => value.as_deref().unwrap_or("not set").to_owned(),
            };
            axis = Axis::categorical(label, categories.iter().map(text).collect());
        }
        Self { name: name.to_owned(), is_swept, places, axis }
    }

    pub fn is_categorical(&self) -> bool {
        !self.axis.categories.is_empty()
    }
}
