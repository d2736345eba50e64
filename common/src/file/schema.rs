//! The fields of the `Experiment` message, from its descriptor, so that none is listed twice.

use std::{
    collections::{HashMap, VecDeque},
    sync::LazyLock,
};

use prost::Message;
use prost_types::{
    FieldDescriptorProto, FileDescriptorSet,
    field_descriptor_proto::{Label, Type},
};

pub const EXPERIMENT: &str = ".fadelab.v1.Experiment";
/// A file may give its `name` alone.
pub const MODULATION: &str = ".fadelab.v1.Modulation";
const LEVEL: &str = ".fadelab.v1.Level";

/// A level's lists of columns or bits, which may hold ranges.
pub const COLUMN_LISTS: [&str; 3] = ["puncture", "shorten", "frozen"];
/// A level's text fields that may be written without quotes, since their values are digits.
pub const DIGITS: [&str; 4] = ["crc", "generators", "feedback", "puncture_pattern"];

/// What a level has in files only.
const SHORTHANDS: [(&str, Kind); 3] =
    [("file", Kind::File), ("lifting", Kind::Count(u32::MAX as u64)), ("variable", Kind::Text)];

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Real,
    /// With its largest value.
    Count(u64),
    Flag,
    Text,
    /// Text that may be written as a bare number.
    Digits,
    /// The path of a matrix.
    File,
    /// With its full name.
    Message(&'static str),
}

#[derive(Clone, Copy)]
pub struct Field {
    pub name: &'static str,
    /// The spelling in grpcurl's output.
    pub json_name: &'static str,
    pub kind: Kind,
    pub repeated: bool,
}

/// A whole experiment. Its name is the key around it in a `SubmitJob` request.
pub const ROOT: Field = Field {
    name: "experiment",
    json_name: "experiment",
    kind: Kind::Message(EXPERIMENT),
    repeated: false,
};

impl Field {
    /// Its name in the message, which has a hash where a file has a path.
    pub fn stored_name(&self) -> &'static str {
        if self.kind == Kind::File { "matrix_hash" } else { self.name }
    }

    pub fn lists_columns(&self) -> bool {
        COLUMN_LISTS.contains(&self.name)
    }
}

static DESCRIPTORS: LazyLock<FileDescriptorSet> = LazyLock::new(|| {
    FileDescriptorSet::decode(fadelab_proto::DESCRIPTORS).expect("protox wrote the descriptors")
});

static MESSAGES: LazyLock<HashMap<String, Vec<Field>>> = LazyLock::new(|| {
    let mut messages = HashMap::new();
    for message in DESCRIPTORS.file.iter().flat_map(|file| &file.message_type) {
        let name = format!(".fadelab.v1.{}", message.name());
        let mut fields: Vec<_> = message.field.iter().map(field).collect();
        if name == LEVEL {
            let digits = fields.iter_mut().filter(|field| DIGITS.contains(&field.name));
            digits.for_each(|field| field.kind = Kind::Digits);
            let field = |(name, kind)| Field { name, json_name: name, kind, repeated: false };
            fields.extend(SHORTHANDS.map(field));
        }
        messages.insert(name, fields);
    }
    messages
});

pub fn fields(message: &str) -> &'static [Field] {
    &MESSAGES[message]
}

/// The field with this key, or else what to tell the user.
pub fn find(message: &str, key: &str) -> Result<Field, String> {
    let fields = fields(message);
    if let Some(&field) = fields.iter().find(|field| key == field.name || key == field.json_name) {
        return Ok(field);
    }
    let shown: String = key.chars().take(100).collect();
    let likeness = |field: &Field| strsim::jaro_winkler(&shown.to_lowercase(), field.name);
    let nearest = fields.iter().max_by(|a, b| likeness(a).total_cmp(&likeness(b)));
    let hint = nearest.filter(|field| likeness(field) > 0.8);
    let hint = hint.map(|field| format!(" (is it `{}`?)", field.name)).unwrap_or_default();
    let is_top_level = ["name", "seed", "esn0_db", "ebn0_db"].contains(&key);
    let hint = if is_top_level { " (move it above the first section)" } else { &hint };
    Err(format!("unknown key `{shown}`{hint}; {}", valid_keys(message)))
}

pub fn valid_keys(message: &str) -> String {
    let names: Vec<_> = fields(message).iter().map(|field| field.name).collect();
    if names.is_empty() {
        "it takes no keys".into()
    } else {
        format!("valid keys: {}", names.join(", "))
    }
}

/// The path of a field with this name, and among several the one nearest the top.
pub fn path_to(name: &str) -> Option<String> {
    let mut tables = VecDeque::from([(String::new(), EXPERIMENT)]);
    while let Some((prefix, message)) = tables.pop_front() {
        for field in fields(message) {
            if field.name == name {
                return Some(format!("{prefix}{name}"));
            }
            if let Kind::Message(inner) = field.kind {
                let entry = if field.repeated { "[0]" } else { "" };
                tables.push_back((format!("{prefix}{}{entry}.", field.name), inner));
            }
        }
    }
    None
}

fn field(descriptor: &'static FieldDescriptorProto) -> Field {
    let kind = match descriptor.r#type() {
        Type::Double | Type::Float => Kind::Real,
        Type::Uint32 => Kind::Count(u32::MAX.into()),
        Type::Uint64 => Kind::Count(u64::MAX),
        Type::Bool => Kind::Flag,
        Type::Message => Kind::Message(descriptor.type_name()),
        _ => Kind::Text,
    };
    let repeated = descriptor.label() == Label::Repeated;
    Field { name: descriptor.name(), json_name: descriptor.json_name(), kind, repeated }
}
