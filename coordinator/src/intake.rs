//! Measuring a submission before it is decoded. Two bytes on the wire can stand for a message of
//! hundreds, so a limit on its size alone would bound neither the memory nor the time.

use axum::{
    body::to_bytes,
    extract::Request,
    middleware::Next,
    response::{IntoResponse, Response},
};
use fadelab_proto::{
    MAX_REQUEST_BYTES,
    schema::{self, Entry, Kind},
    wire::{PREFIX_BYTES, SUBMIT_STUDY},
};
use tonic::Status;

use crate::tasks::compute;

/// The most levels, each with the most degrees, come to 26,000.
const JOB_MESSAGES: usize = 1 << 16;
const STUDY_MESSAGES: usize = 1 << 18;
/// The largest channel takes 8 MiB.
const MAX_NUMBER_BYTES: usize = 16 << 20;

/// Passes on a `SubmitJob` or `SubmitStudy` call that is cheap to decode.
pub(crate) async fn measure(request: Request, next: Next) -> Response {
    let (head, body) = request.into_parts();
    let (kind, most) = match head.uri.path() {
        SUBMIT_STUDY => ("SubmitStudyRequest", STUDY_MESSAGES),
        _ => ("SubmitJobRequest", JOB_MESSAGES),
    };
    let measured = async {
        let bytes = to_bytes(body, PREFIX_BYTES + MAX_REQUEST_BYTES).await.map_err(|_| {
            let limit = MAX_REQUEST_BYTES >> 20;
            Status::out_of_range(format!("a request must be whole, and {limit} MiB at most"))
        })?;
        let count = move || {
            let message = bytes.get(PREFIX_BYTES..).unwrap_or_default();
            Ok(count_parts(kind, message, most).map(|()| bytes))
        };
        compute(count).await?
    };
    match measured.await {
        Ok(bytes) => next.run(Request::from_parts(head, bytes.into())).await,
        Err(refusal) => refusal.into_http::<axum::body::Body>().into_response(),
    }
}

fn count_parts(kind: &str, request: &[u8], most_messages: usize) -> Result<(), Status> {
    let (mut messages, mut number_bytes) = (0, 0);
    schema::walk(kind, request, &mut |Entry { field, payload, size, .. }| {
        match field.filter(|_| payload.is_some()).map(|field| &field.kind) {
            Some(Kind::Message(_)) => messages += 1,
            // Text takes no more room decoded.
            Some(Kind::Text(_)) => number_bytes += 2,
            _ => number_bytes += size,
        }
        if messages > most_messages || number_bytes > MAX_NUMBER_BYTES {
            let name = field.map_or("experiment", |field| &field.name);
            return Err(Status::invalid_argument(format!(
                "{name}: has too many entries; a request may hold {most_messages} messages and \
                 {} MiB of numbers",
                MAX_NUMBER_BYTES >> 20
            )));
        }
        Ok(())
    })
}
