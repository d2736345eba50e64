//! Searching for the limits that a coordinator wants.

use std::time::Duration;

use fadelab_common::{FrameBounds, LimitSearch};
use fadelab_link::InstructionSet;
use fadelab_proto::{
    Backoff, Connection, ReportLimitRequest, TakeLimitSearchRequest, TakeLimitSearchResponse,
    is_transient,
};
use tokio::time::sleep;
use tonic::Status;

use crate::{find_bounds, find_limit};

/// A 0.1.0 coordinator refuses the call, and may be upgraded later.
const PAUSE_AFTER_REFUSAL: Duration = Duration::from_secs(60);

/// Takes one search at a time, until it is dropped.
pub(super) async fn serve(connection: Connection, worker: String, set: InstructionSet) {
    let mut backoff = Backoff::default();
    loop {
        match take_one(&connection, &worker, set).await {
            Ok(()) => backoff = Backoff::default(),
            Err(status) if is_transient(&status) => sleep(backoff.next_pause()).await,
            Err(status) => {
                tracing::debug!(cause = status.message(), "no search for a capacity limit");
                sleep(PAUSE_AFTER_REFUSAL).await;
            }
        }
    }
}

async fn take_one(connection: &Connection, name: &str, set: InstructionSet) -> Result<(), Status> {
    let mut client = connection.limit_workers();
    let taken = client.take_limit_search(TakeLimitSearchRequest { worker: name.into() }).await?;
    let TakeLimitSearchResponse { experiment, bounds } = taken.into_inner();
    let Some(experiment) = experiment else { return Ok(()) };
    let aborted = |error: std::io::Error| Status::aborted(error.to_string());
    let mut report = ReportLimitRequest { worker: name.into(), ..Default::default() };
    if bounds {
        let Ok(frame) = FrameBounds::of(&experiment) else { return Ok(()) };
        report.hash = frame.hash();
        report.bounds = find_bounds(frame, set).await.map_err(aborted)?.map(Into::into);
    } else {
        let Some(search) = LimitSearch::of(&experiment) else { return Ok(()) };
        report.hash = search.hash();
        report.limit = find_limit(search, set).await.map_err(aborted)?.map(Into::into);
    }
    client.report_limit(report).await.map(drop)
}
