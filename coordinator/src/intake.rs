//! Measuring a submission before it is decoded. Two bytes on the wire can stand for a message of
//! hundreds, so a limit on its size alone would bound neither the memory nor the time.

use std::{collections::HashMap, sync::LazyLock};

use axum::{
    body::to_bytes,
    extract::Request,
    middleware::Next,
    response::{IntoResponse, Response},
};
use fadelab_proto::{DESCRIPTORS, MAX_REQUEST_BYTES};
use prost::{
    Message,
    encoding::{DecodeContext, WireType, decode_key, decode_varint, skip_field},
};
use prost_types::{FieldDescriptorProto, FileDescriptorSet, field_descriptor_proto::Type};
use tonic::Status;

/// A compression flag and a length come before each gRPC message.
const PREFIX_BYTES: usize = 5;
/// The most levels, each with the most degrees, come to 26,000.
const MAX_MESSAGES: usize = 1 << 16;
/// The largest channel takes 8 MiB.
const MAX_NUMBER_BYTES: usize = 16 << 20;

/// Each message's fields, by its full name.
static FIELDS: LazyLock<HashMap<String, Vec<FieldDescriptorProto>>> = LazyLock::new(|| {
    let files = FileDescriptorSet::decode(DESCRIPTORS).expect("the build wrote them").file;
    let messages = files.into_iter().flat_map(|file| file.message_type);
    messages.map(|message| (format!(".fadelab.v1.{}", message.name()), message.field)).collect()
});

/// Passes on a `SubmitJob` call that is cheap to decode.
pub(crate) async fn measure(request: Request, next: Next) -> Response {
    let (head, body) = request.into_parts();
    let measured = async {
        let bytes = to_bytes(body, PREFIX_BYTES + MAX_REQUEST_BYTES).await.map_err(|_| {
            let limit = MAX_REQUEST_BYTES >> 20;
            Status::out_of_range(format!("a request must be whole, and {limit} MiB at most"))
        })?;
        let count = move || {
            let message = bytes.get(PREFIX_BYTES..).unwrap_or_default();
            Census::default().add(".fadelab.v1.SubmitJobRequest", message).map(|()| bytes)
        };
        tokio::task::spawn_blocking(count).await.map_err(|_| Status::internal("no census"))?
    };
    match measured.await {
        Ok(bytes) => next.run(Request::from_parts(head, bytes.into())).await,
        Err(refusal) => refusal.into_http::<axum::body::Body>().into_response(),
    }
}

#[derive(Default)]
struct Census {
    messages: usize,
    number_bytes: usize,
}

impl Census {
    /// No message contains its own kind, so the recursion is shallow.
    fn add(&mut self, kind: &str, mut bytes: &[u8]) -> Result<(), Status> {
        let damaged = |error| Status::invalid_argument(format!("the request is damaged: {error}"));
        let fields = FIELDS.get(kind).map_or(&[][..], Vec::as_slice);
        while !bytes.is_empty() {
            let before = bytes.len();
            let (number, wire_type) = decode_key(&mut bytes).map_err(damaged)?;
            let mut value = bytes;
            skip_field(wire_type, number, &mut bytes, DecodeContext::default()).map_err(damaged)?;
            value = &value[..value.len() - bytes.len()];

            let field = fields.iter().find(|field| field.number() as u32 == number);
            match field.filter(|_| wire_type == WireType::LengthDelimited) {
                Some(field) if field.r#type() == Type::Message => {
                    self.messages += 1;
                    decode_varint(&mut value).map_err(damaged)?;
                    self.add(field.type_name(), value)?;
                }
                // Text takes no more room decoded.
                Some(field) if field.r#type() == Type::String => self.number_bytes += 2,
                _ => self.number_bytes += before - bytes.len(),
            }
            if self.messages > MAX_MESSAGES || self.number_bytes > MAX_NUMBER_BYTES {
                let name = field.map_or("experiment", FieldDescriptorProto::name);
                return Err(Status::invalid_argument(format!(
                    "{name}: has too many entries; a request may hold {MAX_MESSAGES} messages and \
                     {} MiB of numbers",
                    MAX_NUMBER_BYTES >> 20
                )));
            }
        }
        Ok(())
    }
}
