//! The fields of the `Experiment` message, from its descriptor, so that none is listed twice.

use std::{collections::HashMap, sync::LazyLock};

use prost::Message;
use prost_types::{
    FieldDescriptorProto, FileDescriptorSet,
    field_descriptor_proto::{Label, Type},
};

pub const EXPERIMENT: &str = ".fadelab.v1.Experiment";
const LEVEL: &str = ".fadelab.v1.Level";

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Real,
    /// With its largest value.
    Count(u64),
    Flag,
    Text,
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

static DESCRIPTORS: LazyLock<FileDescriptorSet> = LazyLock::new(|| {
    FileDescriptorSet::decode(fadelab_proto::DESCRIPTORS).expect("protox wrote the descriptors")
});

static MESSAGES: LazyLock<HashMap<String, Vec<Field>>> = LazyLock::new(|| {
    let mut messages = HashMap::new();
    for message in DESCRIPTORS.file.iter().flat_map(|file| &file.message_type) {
        let name = format!(".fadelab.v1.{}", message.name());
        let mut fields: Vec<_> = message.field.iter().map(field).collect();
        if name == LEVEL {
            fields.push(Field {
                name: "file",
                json_name: "file",
                kind: Kind::File,
                repeated: false,
            });
        }
        messages.insert(name, fields);
    }
    messages
});

pub fn fields(message: &str) -> &'static [Field] {
    &MESSAGES[message]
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
