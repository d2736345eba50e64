//! The alternatives that `[sweep]`, `[[variants]]` and an override give.

use fadelab_proto::Parameter;
use serde_json::{Map, Value};
use sha2::{Digest, Sha256};

use super::path::{Assignment, Path};
use crate::file::{
    digits, numbers,
    reader::Reader,
    schema::{Field, Kind},
};
use crate::{limits, parameters};

/// One alternative: what it sets, and how its jobs are labelled.
#[derive(Clone)]
pub struct Choice {
    /// Where it was written, for an error.
    pub origin: String,
    pub assignments: Vec<Assignment>,
    pub label: Option<Parameter>,
}

/// The values of one swept key.
#[derive(Clone)]
pub struct Axis {
    pub key: String,
    pub choices: Vec<Choice>,
}

/// One of `[[variants]]`, with the sweep that it has of its own.
#[derive(Clone, Default)]
pub struct Variant {
    pub choice: Option<Choice>,
    pub axes: Vec<Axis>,
}

/// A dotted key without quotes arrives as tables inside each other.
pub fn sweep(reader: &Reader, prefix: &str, table: Value) -> Result<Vec<Axis>, String> {
    let Value::Object(table) = table else {
        return Err("must be a table of keys, each with a list of values".into());
    };
    let mut axes = Vec::new();
    for (key, values) in table {
        match values {
            Value::Object(ref inner) if !inner.is_empty() => {
                axes.extend(sweep(reader, &format!("{prefix}{key}."), values)?);
            }
            values => axes.push(axis(reader, &Path::parse(&format!("{prefix}{key}"))?, values)?),
        }
    }
    Ok(axes)
}

/// `values` is a list, a range, or one value.
pub fn axis(reader: &Reader, path: &Path, values: Value) -> Result<Axis, String> {
    let key = &path.text;
    let values = match values {
        Value::Array(values) => values,
        Value::String(range) if is_number(path.field) && range.contains(':') => {
            let numbers = numbers::range(&range).map_err(|cause| format!("{key}: {cause}"))?;
            numbers.into_iter().map(Value::from).collect()
        }
        value => vec![value],
    };
    if !(1..=limits::STUDY_JOBS).contains(&values.len()) {
        let (count, most) = (values.len(), limits::STUDY_JOBS);
        return Err(format!("{key}: has {count} values, but must have 1 to {most}"));
    }
    let (mut choices, mut seen) = (Vec::new(), Vec::new());
    for written in values {
        let value = reader.value(path.field, key, written.clone())?;
        let label = label(if is_number(path.field) { &value } else { &written });
        if seen.contains(&value) && path.field.kind != Kind::File {
            return Err(format!("{key}: has {label} twice. Give each value once"));
        }
        seen.push(value.clone());
        choices.push(Choice {
            origin: format!("the sweep of `{key}`"),
            assignments: Assignment::of(path, value),
            label: Some(parameters::new(key, &shortened(label))),
        });
    }
    Ok(Axis { key: key.clone(), choices })
}

pub fn variants(reader: &Reader, list: Value) -> Result<Vec<Variant>, String> {
    let tables = list.as_array().filter(|list| !list.is_empty());
    let tables = tables.ok_or("variants: must be a list of tables, each under [[variants]]")?;
    if tables.len() > limits::STUDY_JOBS {
        let (count, most) = (tables.len(), limits::STUDY_JOBS);
        return Err(format!("variants: has {count} entries, but the limit is {most}"));
    }
    let mut variants: Vec<Variant> = Vec::new();
    for (index, table) in tables.iter().enumerate() {
        let origin = format!("variants[{index}]");
        let table = table.as_object().cloned().ok_or_else(|| "must be a table".to_owned());
        let variant = table.and_then(|table| variant(reader, &origin, table));
        let variant = variant.map_err(|cause| format!("{origin}: {cause}"))?;
        let label = |variant: &Variant| variant.choice.as_ref().and_then(|it| it.label.clone());
        if variants.iter().any(|earlier| label(earlier) == label(&variant)) {
            return Err(format!(
                "{origin}: has the name of an earlier one. Give it its own `name`"
            ));
        }
        variants.push(variant);
    }
    Ok(variants)
}

fn variant(
    reader: &Reader,
    origin: &str,
    mut table: Map<String, Value>,
) -> Result<Variant, String> {
    let axes = table.shift_remove("sweep").map(|table| sweep(reader, "", table));
    let axes = axes.transpose().map_err(|cause| format!("sweep: {cause}"))?.unwrap_or_default();
    let name = match table.shift_remove("name") {
        None if table.is_empty() => "base".to_owned(),
        None => shortened(label(&table.clone().into())),
        Some(Value::String(name)) if name.chars().count() <= limits::PARAMETER_LENGTH => name,
        Some(_) => {
            let most = limits::PARAMETER_LENGTH;
            return Err(format!("name: must be text in quotes, of {most} characters at most"));
        }
    };
    let mut assignments = Vec::new();
    for (key, written) in table {
        let path = Path::parse(&key)?;
        assignments.extend(Assignment::of(&path, reader.value(path.field, &path.text, written)?));
    }
    let label = Some(parameters::new(parameters::VARIANT, &name));
    Ok(Variant { choice: Some(Choice { origin: origin.to_owned(), assignments, label }), axes })
}

/// What the text after `KEY=` says.
pub fn written(field: Field, text: &str) -> Value {
    let toml = |text: &str| {
        // The range 10:20 is also a time of day.
        let value = digits::parse_value(field.name, text.trim()).ok().filter(|it| !has_time(it))?;
        serde_json::to_value(value).ok()
    };
    if field.name == "name" {
        // A name may hold commas, so only a list of quoted names sweeps it.
        let is_names = |it: &Value| it.as_array().is_some_and(|it| it.iter().all(Value::is_string));
        return toml(text).filter(|it| it.is_string() || is_names(it)).unwrap_or(text.into());
    }
    let is_kind = |word: &str| {
        !word.is_empty() && word.chars().all(|it| it.is_ascii_lowercase() || it == '_')
    };
    if ["channel", "receiver_model", "interleaver"].contains(&field.name)
        && text.split(',').all(is_kind)
    {
        let mut kinds: Vec<_> =
            text.split(',').map(|kind| serde_json::json!({ kind: {} })).collect();
        return if kinds.len() == 1 { kinds.remove(0) } else { kinds.into() };
    }
    let is_text = matches!(field.kind, Kind::Text | Kind::Digits | Kind::File);
    // Text needs no quotes, whatever it looks like.
    let one = |text: &str| {
        let typed = toml(text).filter(|it| !is_text || it.is_string() || it.is_array());
        typed.unwrap_or_else(|| text.trim().into())
    };
    match one(text) {
        Value::String(_) if toml(text).is_none() && text.contains(',') => {
            toml(&format!("[{text}]")).unwrap_or_else(|| text.split(',').map(one).collect())
        }
        value => value,
    }
}

/// Whether `written` is several values of the field.
pub fn is_several(field: Field, written: &Value) -> bool {
    match written {
        Value::Array(values) => !field.repeated || values.first().is_some_and(Value::is_array),
        Value::String(text) => is_number(field) && !field.repeated && text.contains(':'),
        _ => false,
    }
}

fn has_time(value: &toml::Value) -> bool {
    value.is_datetime() || value.as_array().is_some_and(|items| items.iter().any(has_time))
}

fn is_number(field: Field) -> bool {
    matches!(field.kind, Kind::Real | Kind::Count(_))
}

/// A table is named by its fields' last words.
fn label(value: &Value) -> String {
    let entry = |(key, value): (&String, &Value)| {
        let word = key.rsplit('.').next().unwrap_or(key);
        match value.as_object() {
            Some(table) if table.is_empty() => word.to_owned(),
            Some(_) if ["ber", "decoder", "channel", "interleaver"].contains(&word) => label(value),
            Some(_) => format!("{word} ({})", label(value)),
            None => format!("{word} = {}", label(value)),
        }
    };
    match value {
        // The lines of a matrix would not tell it from the next.
        Value::String(text) if text.starts_with("%%MatrixMarket") => {
            format!("#{:.8}", format!("{:x}", Sha256::digest(text)))
        }
        Value::String(text) => text.clone(),
        Value::Array(items) if items.len() == 1 => label(&items[0]),
        Value::Array(items) => {
            let gap = if items.iter().any(Value::is_object) { "; " } else { ", " };
            format!("[{}]", items.iter().map(label).collect::<Vec<_>>().join(gap))
        }
        Value::Object(table) => table.iter().map(entry).collect::<Vec<_>>().join(", "),
        other => other.to_string(),
    }
}

fn shortened(label: String) -> String {
    match label.char_indices().nth(limits::PARAMETER_LENGTH - 1) {
        Some((end, _)) => format!("{}…", &label[..end]),
        None => label,
    }
}
