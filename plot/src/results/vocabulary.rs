//! Keys and values in the words of a legend.

use fadelab_common::parameters::{self, VARIANT};
use fadelab_proto::printable;

use super::{job::JobResults, names, settings::field, sweep};

const FILE: &str = "file = ";

/// Words that tell the keys and the files of some jobs apart.
pub(super) struct Vocabulary<'a> {
    keys: Vec<&'a str>,
    files: Vec<&'a str>,
    pub has_levels: bool,
}

impl<'a> Vocabulary<'a> {
    pub fn of(jobs: &'a [JobResults]) -> Self {
        let levels = |job: &JobResults| job.experiment.ber.as_ref().map_or(0, |it| it.levels.len());
        let files = jobs.iter().flat_map(JobResults::parameters).flat_map(|it| match &*it.value {
            path if field(&it.key) == "file" => vec![path],
            text => text.split(FILE).skip(1).map(leading_path).collect(),
        });
        let has_levels = jobs.iter().any(|job| levels(job) > 1);
        Self { keys: sweep::keys(jobs), files: sweep::distinct(files), has_levels }
    }

    /// Of a swept key, a setting or a column of `jobs`, as in `level 2 rate`.
    pub fn label(&self, key: &str) -> String {
        let label = plain_label(key, self.has_levels);
        let clashes = |other: &&str| *other != key && plain_label(other, self.has_levels) == label;
        if !self.keys.contains(&key) || !self.keys.iter().any(clashes) {
            label
        } else if names::level(key).is_some() {
            plain_label(key, true)
        } else {
            parameters::short_key(key, &self.keys).replace(['.', '_'], " ")
        }
    }

    /// As it stands on an axis of categories.
    pub fn value(&self, key: &str, value: &str) -> String {
        if field(key) == "file" {
            return self.file(value);
        }
        let numbers = value.trim_matches(['[', ']']).split(',').map(|it| it.trim().parse());
        if let (true, Ok(taps)) = (key.ends_with("taps"), numbers.collect::<Result<Vec<f64>, _>>())
        {
            return format!("[{}]", Vec::from_iter(taps.into_iter().map(names::short)).join(", "));
        }
        let mut parts = value.split(FILE);
        let start = parts.next().unwrap_or_default().to_owned();
        let text = parts.fold(start, |text, part| {
            let path = leading_path(part);
            format!("{text}{FILE}{}{}", self.file(path), &part[path.len()..])
        });
        // A variant without a name is named after the keys that it sets.
        let reworded = |part: &str| match part.split_once(" = ") {
            Some((key, value)) if is_raw(key) => self.pair(key, value),
            _ => part.to_owned(),
        };
        text.split(", ").map(reworded).collect::<Vec<_>>().join(", ")
    }

    /// As in `iterations = 10`.
    pub fn word(&self, key: &str, value: &str) -> String {
        let value = self.value(key, value);
        printable(&if key == VARIANT { value } else { self.pair(key, &value) })
    }

    /// A job's name, if it has one, and its parameters.
    pub fn describe(&self, name: &str, job: &JobResults) -> String {
        let swept = job.parameters().iter().map(|it| self.word(&it.key, &it.value));
        names::joined(&[name.to_owned()].into_iter().chain(swept).collect::<Vec<_>>())
    }

    fn pair(&self, key: &str, value: &str) -> String {
        let label = self.label(key);
        match (field(key), value.parse::<f64>()) {
            ("fer" | "ber", Ok(rate)) => format!("{label} = {}", names::error_rate(rate)),
            ("rate", Ok(rate)) if value.len() > 6 => format!("{label} = {rate:.3}"),
            ("design_esn0_db", Ok(db)) => format!("{label} = {}", names::decibels(db)),
            ("esn0_db" | "ebn0_db", _) => format!("{label} = {value} dB"),
            _ if label == "file" => value.to_owned(),
            _ => format!("{label} = {value}"),
        }
    }

    /// The stem, with as many folders as tell it from the other files, or else the ending too.
    fn file(&self, path: &str) -> String {
        let tail = |path: &str, folders: usize, has_ending: bool| {
            let start = path.rmatch_indices(['/', '\\']).nth(folders).map_or(0, |(at, _)| at + 1);
            let name = path.rfind(['/', '\\']).map_or(0, |at| at + 1);
            let dot = path.rfind('.').filter(|&dot| dot > name && !has_ending);
            path[start..dot.unwrap_or(path.len())].to_owned()
        };
        let depths = 0..=path.matches(['/', '\\']).count();
        let mut forms =
            [false, true].into_iter().flat_map(|it| depths.clone().map(move |n| (n, it)));
        let unique = forms.find_map(|(folders, has_ending)| {
            let own = tail(path, folders, has_ending);
            let is_other = |it: &&str| *it == path || tail(it, folders, has_ending) != own;
            self.files.iter().all(is_other).then_some(own)
        });
        unique.unwrap_or_else(|| path.to_owned())
    }
}

fn leading_path(text: &str) -> &str {
    let end = [", ", "; ", "]", ")"].iter().filter_map(|end| text.find(end)).min();
    &text[..end.unwrap_or(text.len())]
}

fn is_raw(key: &str) -> bool {
    let is_key = key.chars().all(|it| it.is_ascii_alphanumeric() || "._[]".contains(it));
    is_key && (key.contains(['.', '_']) || ["alpha", "fer", "ber", "file"].contains(&key))
}

fn plain_label(key: &str, has_levels: bool) -> String {
    let level = names::level(key).filter(|_| has_levels);
    let name = match field(key).trim_start_matches("model_") {
        "alpha" => "α",
        "quantizer_levels" => "quantiser levels",
        "doppler" => "Doppler",
        "step_degrees" => "phase step (°)",
        "k_db" => "K (dB)",
        "llr_limit" => "LLR limit",
        "crc" => "CRC",
        "design_esn0_db" => "design Es/N0",
        "feedback" if names::level(key).is_some() => "code feedback",
        "name" if key == "modulation.name" => "modulation",
        "receiver_model" => "model",
        "fer" => "FER",
        "ber" => "BER",
        "esn0_db" => "Es/N0",
        "ebn0_db" => "Eb/N0",
        "tolerance_db" => "tolerance (dB)",
        "frame_length" if !has_levels => "length",
        "rate" if key == "rate" && has_levels => "overall rate",
        "seed" if key != "seed" => "code seed",
        "matrix_hash" => "matrix",
        whole if whole.starts_with("levels[") => "code",
        other => &other.replace('_', " "),
    };
    match level {
        Some(level) => format!("level {level} {name}"),
        None if names::is_of_model(key) => format!("model {name}"),
        None => name.to_owned(),
    }
}
