//! The codec of every RPC. prost drops a field that it does not know, and this refuses it.

use std::{marker::PhantomData, sync::LazyLock};

use prost::{Message, Name, bytes::Buf};
use tonic::{
    Status,
    codec::{BufferSettings, Codec, DecodeBuf, Decoder},
};
use tonic_prost::ProstEncoder;

use crate::schema;

static EXPERIMENT_PARTS: LazyLock<Vec<&str>> = LazyLock::new(|| schema::parts("Experiment"));

/// Each of a coordinator's thousands of open streams has two buffers. They grow when they must.
fn small_buffers() -> BufferSettings {
    BufferSettings::new(512, 32 << 10)
}

/// Sends `T` and receives `U`.
pub(crate) struct StrictCodec<T, U>(PhantomData<(T, U)>);

impl<T, U> Default for StrictCodec<T, U> {
    fn default() -> Self {
        Self(PhantomData)
    }
}

impl<T: Message + 'static, U: Name + Default + 'static> Codec for StrictCodec<T, U> {
    type Encode = T;
    type Decode = U;
    type Encoder = ProstEncoder<T>;
    type Decoder = StrictCodec<(), U>;

    fn encoder(&mut self) -> Self::Encoder {
        ProstEncoder::new(small_buffers())
    }

    fn decoder(&mut self) -> Self::Decoder {
        StrictCodec::default()
    }
}

impl<U: Name + Default> Decoder for StrictCodec<(), U> {
    type Item = U;
    type Error = Status;

    fn decode(&mut self, source: &mut DecodeBuf<'_>) -> Result<Option<U>, Status> {
        let bytes = source.copy_to_bytes(source.remaining());
        refuse_unknown_fields(U::NAME, &bytes)?;
        U::decode(&*bytes).map(Some).map_err(|error| Status::internal(error.to_string()))
    }

    fn buffer_settings(&self) -> BufferSettings {
        small_buffers()
    }
}

/// A newer coordinator may tell a client more about a job. Only the experiment must be understood.
fn refuse_unknown_fields(root: &str, bytes: &[u8]) -> Result<(), Status> {
    let is_for_client = schema::is_job_reply(root);
    schema::walk(root, bytes, &mut |entry| {
        if entry.field.is_some() || is_for_client && !EXPERIMENT_PARTS.contains(&entry.message) {
            return Ok(());
        }
        let refusal = |reader: &str| {
            format!(
                "field {} of message {} is unknown to this {reader} (fadelab {}): upgrade it",
                entry.number,
                entry.message,
                env!("CARGO_PKG_VERSION"),
            )
        };
        Err(match root.ends_with("Request") {
            true => Status::invalid_argument(refusal("coordinator")),
            false if is_for_client => Status::failed_precondition(refusal("client")),
            false => Status::failed_precondition(refusal("worker")),
        })
    })
}

#[cfg(test)]
mod tests {
    use std::{
        future::{Ready, ready},
        pin::pin,
        task::{Context, Poll, Waker},
    };

    use http_body_util::Full;
    use prost::{bytes::Bytes, encoding::bytes};
    use tonic::{
        body::Body,
        codegen::{
            Service,
            http::{Request, Response},
        },
    };

    use super::*;
    use crate::{GetTaskRequest, schema::Kind, worker_service_client::WorkerServiceClient};

    /// Field 999, with the value 1.
    const UNKNOWN: [u8; 3] = [0xb8, 0x3e, 1];

    fn inside(numbers: &[u32]) -> Vec<u8> {
        numbers.iter().rev().fold(UNKNOWN.to_vec(), |inner, &number| {
            let mut outer = Vec::new();
            bytes::encode(number, &inner, &mut outer);
            outer
        })
    }

    fn refusal(root: &str, numbers: &[u32]) -> Option<String> {
        refuse_unknown_fields(root, &inside(numbers)).err().map(|it| it.message().to_owned())
    }

    #[test]
    fn an_unknown_field_is_found_in_every_message_of_a_request() {
        let (mut paths, mut checked) = (vec![("SubmitJobRequest", Vec::new())], 0);
        while let Some((message, path)) = paths.pop() {
            let refusal = refusal("SubmitJobRequest", &path).unwrap();
            assert!(refusal.contains(&format!("field 999 of message {message} ")), "{refusal}");
            checked += 1;
            for field in schema::fields(message) {
                if let Kind::Message(inner) = &field.kind {
                    paths.push((inner, [&path[..], &[field.number]].concat()));
                }
            }
        }
        assert!(checked > 35, "{checked}");
    }

    /// A coordinator that gives one reply to every call.
    struct Canned(Vec<u8>);

    impl Service<Request<Body>> for Canned {
        type Response = Response<Full<Bytes>>;
        type Error = Status;
        type Future = Ready<Result<Self::Response, Status>>;

        fn poll_ready(&mut self, _: &mut Context<'_>) -> Poll<Result<(), Status>> {
            Poll::Ready(Ok(()))
        }

        fn call(&mut self, _: Request<Body>) -> Self::Future {
            let framed = [&[0][..], &(self.0.len() as u32).to_be_bytes(), &self.0].concat();
            ready(Ok(Response::new(Full::new(framed.into()))))
        }
    }

    #[test]
    fn a_generated_client_refuses_a_task_with_an_unknown_field() {
        let mut client = WorkerServiceClient::new(Canned(inside(&[1, 5])));
        let call = pin!(client.get_task(GetTaskRequest::default()));
        let Poll::Ready(reply) = call.poll(&mut Context::from_waker(Waker::noop())) else {
            panic!("the reply is at hand");
        };
        assert!(reply.unwrap_err().message().contains("field 999 of message Channel"));
    }

    #[test]
    fn a_worker_must_understand_everything_and_a_client_the_experiment() {
        assert!(refusal("GetTaskResponse", &[1, 10, 1]).unwrap().contains("this worker"));
        assert!(refusal("WorkResponse", &[1]).unwrap().contains("message Lease"));
        assert!(refusal("GetJobResponse", &[2, 5]).unwrap().contains("this client"));
        assert_eq!(refusal("GetJobResponse", &[1]), None);
        assert_eq!(refusal("GetResultsResponse", &[1]), None);
    }
}
