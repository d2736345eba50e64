//! Waiting for a coordinator or its database to come back.

use std::time::{Duration, Instant};

use fadelab_proto::{Backoff, is_transient};
use tonic::Status;

use crate::observer::{Event, Observer};

/// A shorter outage is not worth a notice.
const QUIET: Duration = Duration::from_millis(500);

/// A series of failed calls.
#[derive(Default)]
pub(crate) struct Outage {
    began: Option<Instant>,
    mentioned: bool,
    backoff: Backoff,
}

impl Outage {
    /// Pauses before another try. It is an error if that cannot help, or `limit` has passed.
    pub async fn wait(
        &mut self,
        status: Status,
        limit: Duration,
        observer: &Observer,
    ) -> Result<(), Status> {
        let lasted = self.began.get_or_insert_with(Instant::now).elapsed();
        if !is_transient(&status) || lasted >= limit {
            return Err(status);
        }
        if lasted > QUIET && !std::mem::replace(&mut self.mentioned, true) {
            observer.emit(Event::Notice(&format!("{}; trying again", status.message())));
        }
        tokio::time::sleep(self.backoff.next_pause().min(limit - lasted)).await;
        Ok(())
    }
}
