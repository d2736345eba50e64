//! The messages' fields, from the descriptors, and a walk over an encoded message.

use std::{
    collections::{HashMap, HashSet},
    sync::LazyLock,
};

use prost::{
    Message,
    encoding::{DecodeContext, WireType, decode_key, decode_varint, skip_field},
};
use prost_types::{
    FieldDescriptorProto, FileDescriptorProto, FileDescriptorSet, field_descriptor_proto::Type,
};
use tonic::Status;

use crate::DESCRIPTORS;

/// How deep messages may lie inside each other.
const MAX_DEPTH: usize = 32;
/// In a text field's comment, this starts the list of its values, each in quotes.
const CHOICES_MARK: &str = "one of \"";

/// A field of a message.
pub struct Field {
    /// As in the .proto file.
    pub name: String,
    pub(crate) number: u32,
    /// What it holds.
    pub kind: Kind,
}

/// What a field holds.
pub enum Kind {
    /// With its name.
    Message(String),
    /// With the values that it may take, unless it is free text.
    Text(Vec<String>),
    /// Numbers, flags or bytes.
    Other,
}

/// One field of an encoded message.
pub struct Entry<'a> {
    /// The name of the message that has it.
    pub message: &'a str,
    /// The field's number.
    pub number: u32,
    /// `None` if this build does not know the field.
    pub field: Option<&'static Field>,
    /// What follows the length, if the value has one.
    pub payload: Option<&'a [u8]>,
    /// In bytes, with its key.
    pub size: usize,
}

struct Schema {
    /// By the name without the package.
    messages: HashMap<String, Vec<Field>>,
    job_replies: HashSet<String>,
}

static SCHEMA: LazyLock<Schema> = LazyLock::new(|| {
    let files = FileDescriptorSet::decode(DESCRIPTORS).expect("protox wrote them").file;
    let mut messages = HashMap::new();
    for file in &files {
        for (index, message) in (0..).zip(&file.message_type) {
            let fields = (0..).zip(&message.field);
            let fields = fields.map(|(place, field)| read(field, comment(file, index, place)));
            messages.insert(message.name().to_owned(), fields.collect());
        }
    }
    let services = files.iter().flat_map(|file| &file.service);
    let for_clients = services.filter(|it| {
        ["JobService", "BoundsService", "HoldService", "ReplayService", "StudyService"]
            .contains(&it.name())
    });
    let methods = for_clients.flat_map(|it| &it.method);
    Schema { messages, job_replies: methods.map(|it| short(it.output_type())).collect() }
});

fn short(full_name: &str) -> String {
    full_name.trim_start_matches(".fadelab.v1.").to_owned()
}

fn comment(file: &FileDescriptorProto, message: i32, field: i32) -> &str {
    // The numbers of `message_type` in a file's descriptor, and of `field` in a message's.
    let path = [4, message, 2, field];
    let mut locations = file.source_code_info.iter().flat_map(|info| &info.location);
    locations.find(|location| location.path == path).map_or("", |it| it.leading_comments())
}

fn read(field: &FieldDescriptorProto, comment: &str) -> Field {
    let kind = match field.r#type() {
        Type::Message => Kind::Message(short(field.type_name())),
        Type::String => {
            let start = comment.to_ascii_lowercase().find(CHOICES_MARK).unwrap_or(comment.len());
            Kind::Text(comment[start..].split('"').skip(1).step_by(2).map(str::to_owned).collect())
        }
        _ => Kind::Other,
    };
    Field { name: field.name().to_owned(), number: field.number() as u32, kind }
}

pub(crate) fn fields(message: &str) -> &'static [Field] {
    SCHEMA.messages.get(message).map_or(&[], Vec::as_slice)
}

/// Whether a service for clients returns this message.
pub(crate) fn is_job_reply(message: &str) -> bool {
    SCHEMA.job_replies.contains(message)
}

/// The message, and every kind of message that it can hold at any depth.
pub(crate) fn parts(message: &'static str) -> Vec<&'static str> {
    let (mut found, mut next) = (vec![message], 0);
    while let Some(&message) = found.get(next) {
        for field in fields(message) {
            match &field.kind {
                Kind::Message(name) if !found.contains(&name.as_str()) => found.push(name),
                _ => {}
            }
        }
        next += 1;
    }
    found
}

/// Takes each field of a walk. An error ends the walk.
pub type Visitor<'v> = &'v mut dyn FnMut(Entry<'_>) -> Result<(), Status>;

/// Visits every field of an encoded `message` at any depth, and builds nothing.
pub fn walk(message: &str, bytes: &[u8], visit: Visitor<'_>) -> Result<(), Status> {
    walk_at(0, message, bytes, visit)
}

fn walk_at(depth: usize, message: &str, mut bytes: &[u8], visit: Visitor) -> Result<(), Status> {
    if depth > MAX_DEPTH {
        return Err(Status::invalid_argument(format!("messages may be {MAX_DEPTH} deep at most")));
    }
    let damaged = |error| Status::invalid_argument(format!("the {message} is damaged: {error}"));
    let fields = fields(message);
    while !bytes.is_empty() {
        let before = bytes.len();
        let (number, wire_type) = decode_key(&mut bytes).map_err(damaged)?;
        let mut value = bytes;
        skip_field(wire_type, number, &mut bytes, DecodeContext::default()).map_err(damaged)?;
        value = &value[..value.len() - bytes.len()];
        let payload = match wire_type {
            WireType::LengthDelimited => decode_varint(&mut value).ok().map(|_| value),
            _ => None,
        };
        let field = fields.iter().find(|field| field.number == number);
        visit(Entry { message, number, field, payload, size: before - bytes.len() })?;
        if let (Some(Field { kind: Kind::Message(inner), .. }), Some(payload)) = (field, payload) {
            walk_at(depth + 1, inner, payload, visit)?;
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A new value of an enum would pass unnoticed, and a nested message would have no fields.
    #[test]
    fn the_proto_files_use_only_what_the_walk_checks() {
        for file in FileDescriptorSet::decode(DESCRIPTORS).unwrap().file {
            assert!(file.enum_type.is_empty(), "{}", file.name());
            for message in file.message_type {
                let is_flat = message.enum_type.is_empty() && message.nested_type.is_empty();
                assert!(is_flat, "{}", message.name());
            }
        }
    }
}
