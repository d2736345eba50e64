//! Searching for the capacity limits that a coordinator wants.

use std::time::Duration;

use fadelab_common::LimitSearch;
use fadelab_link::InstructionSet;
use fadelab_proto::{
    Backoff, Connection, ReportLimitRequest, TakeLimitSearchRequest, is_transient,
};
use tokio::time::sleep;
use tonic::Status;

use crate::find_limit;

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
    let Some(search) = taken.get_ref().experiment.as_ref().and_then(LimitSearch::of) else {
        return Ok(());
    };
    let hash = search.hash();
    let limit =
        find_limit(search, set).await.map_err(|error| Status::aborted(error.to_string()))?;
    let report = ReportLimitRequest { worker: name.into(), hash, limit: limit.map(Into::into) };
    client.report_limit(report).await.map(drop)
}
