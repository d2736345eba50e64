//! A resolved experiment as a list of keys and values, spelled as a sweep spells them.

use std::collections::BTreeMap;

use toml::Value;

use super::{columns::column, job::JobResults};

pub(super) type Settings = BTreeMap<String, String>;

pub(super) fn of(job: &JobResults) -> Settings {
    let mut settings = Settings::from([("seed".to_owned(), job.experiment.seed.to_string())]);
    if let Ok(Value::Table(table)) = Value::try_from(&job.experiment) {
        table.into_iter().for_each(|(key, value)| flatten(key, value, &mut settings));
    }
    // Resolving drops a model that equals the channel.
    if let (None, Ok(channel)) =
        (&job.experiment.receiver_model, Value::try_from(&job.experiment.channel))
    {
        flatten("receiver_model".to_owned(), channel, &mut settings);
    }
    settings
}

fn flatten(key: String, value: Value, settings: &mut Settings) {
    match value {
        Value::Table(table) if !table.is_empty() => {
            table.into_iter().for_each(|(name, it)| flatten(format!("{key}.{name}"), it, settings));
        }
        Value::Array(levels) if key == "ber.levels" => {
            for (index, level) in levels.into_iter().enumerate() {
                flatten(format!("{key}[{index}]"), level, settings);
            }
        }
        value => drop(settings.insert(key, text(&value))),
    }
}

fn text(value: &Value) -> String {
    match value {
        Value::String(text) => text.clone(),
        Value::Integer(number) => number.to_string(),
        Value::Float(number) => number.to_string(),
        Value::Boolean(truth) => truth.to_string(),
        Value::Datetime(time) => time.to_string(),
        Value::Array(items) => {
            format!("[{}]", items.iter().map(text).collect::<Vec<_>>().join(", "))
        }
        Value::Table(table) => {
            let pairs = table.iter().map(|(key, value)| format!("{key} = {}", text(value)));
            format!("({})", pairs.collect::<Vec<_>>().join(", "))
        }
    }
}

/// The last word of a key.
pub(super) fn field(key: &str) -> &str {
    key.rsplit('.').next().unwrap_or(key)
}

/// Each job's value of a swept key. A job that does not sweep the key may still set it.
pub(super) fn values(jobs: &[JobResults], key: &str) -> Vec<Option<String>> {
    let own = |job: &JobResults| {
        let of_column = || column(job, field(key));
        // The column knows whether a level's own decoder overrides the experiment's.
        let value = match key {
            "channel" | "interleaver" | "modulation" => of_column(),
            "modulation.name" => column(job, "modulation"),
            _ if field(key) == "block" => of_column(),
            "receiver_model" => of_column().or_else(|| column(job, "channel")),
            "ber.decoder.adaptive" | "ber.decoder.early_stop" => of(job).remove(key),
            _ if key.starts_with("ber.decoder.") => of_column(),
            _ if key.contains("decoder.") => of(job).remove(key).or_else(of_column),
            _ if key.starts_with("interleaver.") && field(key) == "levels" => of_column(),
            _ => of(job).remove(key),
        }?;
        // A sweep may spell the same number in another way, as 1.0 for 1.
        let mut swept = jobs.iter().filter_map(|job| job.parameter(key));
        let same = swept.find(|it| it.number.is_some() && it.number == value.parse().ok());
        Some(same.map_or(value, |it| it.value.clone()))
    };
    let value = |job: &JobResults| job.parameter(key).map(|it| it.value.clone());
    jobs.iter().map(|job| value(job).or_else(|| own(job))).collect()
}
