//! What could be said of a job to tell it from others, the most telling first.

use std::collections::BTreeSet;

use fadelab_proto::Decoder;

use super::columns::{decoders, job_columns};
use super::settings::{self, field};
use super::{job::JobResults, names, sweep, view::View, vocabulary::Vocabulary};

/// A longer value would crowd the legend.
const LONGEST_VALUE: usize = 32;
const HASH_DIGITS: usize = 6;
const WORD_LENGTHS: [&str; 3] = ["channel_bits", "message_bits", "belief_bits"];

pub(super) struct Trait {
    /// Of each job. It is empty where the trait does not apply.
    pub words: Vec<String>,
    /// Whether it is worth naming even where other words already tell the jobs apart.
    pub is_major: bool,
    pub is_rate: bool,
}

/// `behind` is a swept key that the horizontal axis stands for.
pub(super) fn of(jobs: &[JobResults], view: &View, behind: Option<&str>) -> Vec<Trait> {
    let vocabulary = Vocabulary::of(jobs);
    let axis = view.key().map(|key| key.name.as_str());
    let said = sweep::keys(jobs).into_iter().chain(axis);
    let mut said: Vec<_> = said.map(|key| vocabulary.label(key)).collect();
    let minor = |words| Trait { words, is_major: false, is_rate: false };
    let mut traits = Vec::new();
    if let Some(key) = behind {
        let word = |job: &JobResults| Some(vocabulary.word(key, &job.parameter(key)?.value));
        traits.push(minor(jobs.iter().map(|job| word(job).unwrap_or_default()).collect()));
    }
    if let Some(key) = view.key() {
        let unset = format!("{} not set", vocabulary.label(&key.name));
        let word = |place: &Option<f64>| place.map_or(unset.clone(), |_| String::new());
        traits.push(minor(key.places.iter().map(word).collect()));
    }
    if jobs.iter().flat_map(|job| decoders(&job.experiment)).any(|it| it.fixed_point.is_some()) {
        // The three word lengths read best as one word, unless one of them is named already.
        let labels = WORD_LENGTHS.map(|key| vocabulary.label(key));
        let has_lengths = !labels.iter().any(|label| said.contains(label));
        said.extend(labels.into_iter().filter(|_| has_lengths));
        let words = jobs.iter().map(|job| arithmetic(job, has_lengths)).collect();
        traits.push(Trait { words, is_major: true, is_rate: false });
    }

    let mut add = |key: &str, is_major: bool, values: Vec<Option<&String>>| {
        let label = vocabulary.label(key);
        if said.contains(&label) {
            return;
        }
        let word = |value: Option<&String>| match (field(key), value) {
            ("receiver_model", None) => "matched receiver".to_owned(),
            ("matrix_hash", Some(hash)) => {
                format!("{label} {}", hash.get(..HASH_DIGITS).unwrap_or(hash))
            }
            ("matrix_hash", None) => label.replace("matrix", "built code"),
            (_, Some(value)) if value.len() <= LONGEST_VALUE && value != "()" => {
                vocabulary.word(key, value)
            }
            _ => String::new(),
        };
        let words = values.into_iter().map(word).collect();
        traits.push(Trait { words, is_major, is_rate: key == "rate" });
        said.push(label);
    };
    let codes: Vec<_> = jobs.iter().map(kinds_of_codes).collect();
    if jobs.iter().flat_map(|job| job.experiment.levels()).any(|level| level.code.is_some()) {
        add("code", true, codes.iter().map(Option::as_ref).collect());
    }
    let columns: Vec<_> = jobs.iter().map(job_columns).collect();
    for (index, (name, _)) in columns[0].iter().enumerate() {
        if !["job", "name", "seed", "measure", "confidence", "bits_per_symbol"].contains(name) {
            add(name, true, columns.iter().map(|it| it[index].1.as_ref()).collect());
        }
    }
    let settings: Vec<_> = jobs.iter().map(settings::of).collect();
    let keys: BTreeSet<_> = settings.iter().flat_map(|it| it.keys().map(String::as_str)).collect();
    let mut keys = Vec::from_iter(keys);
    keys.retain(|key| !["name", "esn0_db", "ebn0_db"].contains(key));
    keys.sort_by_key(|key| {
        (key.starts_with("stop."), field(key) == "seed", field(key) == "matrix_hash")
    });
    for key in keys {
        add(key, false, settings.iter().map(|it| it.get(key)).collect());
    }
    traits
}

/// As in `floating point`, or `fixed point 6/6/8 bits`. Levels that differ have a part each.
fn arithmetic(job: &JobResults, has_lengths: bool) -> String {
    let word = |decoder: &Decoder| match &decoder.fixed_point {
        None => "floating point".to_owned(),
        Some(format) if has_lengths => format!("fixed point {}", names::word_lengths(format)),
        Some(_) => "fixed point".to_owned(),
    };
    sweep::distinct(decoders(&job.experiment).into_iter().map(word)).join(" + ")
}

/// As in `wifi`, or `nr + built`. Pilots do not count.
fn kinds_of_codes(job: &JobResults) -> Option<String> {
    let kinds =
        job.experiment.levels().filter(|it| it.rate() > 0.0).map(|level| match &level.code {
            Some(standard) => standard.as_str(),
            None if level.matrix_hash.is_some() => "matrix",
            None if level.rate() < 1.0 => "built",
            None => "none",
        });
    Some(sweep::distinct(kinds).join(" + ")).filter(|it| !it.is_empty())
}
