//! What the services tell the scheduler, and what it tells them.

use fadelab_proto::{Features, WorkRequest};

use crate::roster::{Replies, StreamId};

pub(crate) enum Event {
    Joined { stream: StreamId, worker: i64, features: Features, replies: Replies },
    Received { stream: StreamId, request: WorkRequest },
    Closed { stream: StreamId },
    Submitted { job: i64 },
    Cancelled,
}

#[derive(Clone, PartialEq)]
pub(crate) enum Health {
    Ready,
    /// The database is out of reach.
    Waiting,
    Broken(String),
}
