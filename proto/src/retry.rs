//! When to call again, and after how long.

use std::{error::Error, time::Duration};

use tonic::{Code, Status, metadata::MetadataValue};

const PLANNED_HEADER: &str = "fadelab-reconnect";

/// What a coordinator ends a worker's stream with when its connection is old.
pub fn planned_reconnect() -> Status {
    let mut status = Status::unavailable("the connection has reached its age: open a new one");
    status.metadata_mut().insert(PLANNED_HEADER, MetadataValue::from_static("planned"));
    status
}

/// Whether nothing failed, so that the caller should call again at once.
pub fn is_planned_reconnect(status: &Status) -> bool {
    status.code() == Code::Unavailable && status.metadata().contains_key(PLANNED_HEADER)
}

/// Whether the same call may succeed later: the coordinator or its database was out of reach.
pub fn is_transient(status: &Status) -> bool {
    match status.code() {
        Code::Unavailable | Code::Cancelled | Code::DeadlineExceeded | Code::Unknown => true,
        // A connection that breaks within a message is reported as an internal error too.
        Code::Internal => status.source().is_some() || status.message().contains("EOF"),
        _ => false,
    }
}

/// Pauses that double, with jitter so that a thousand workers do not return at once.
#[derive(Debug, Default)]
pub struct Backoff {
    failures: u32,
}

impl Backoff {
    const FIRST: Duration = Duration::from_millis(100);
    const LONGEST: Duration = Duration::from_secs(5);

    /// How long to pause after one more failure.
    pub fn next_pause(&mut self) -> Duration {
        let ceiling = (Self::FIRST * (1 << self.failures.min(16))).min(Self::LONGEST);
        self.failures = self.failures.saturating_add(1);
        ceiling.mul_f64(0.5 + fastrand::f64() / 2.0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn pauses_double_up_to_a_ceiling_and_differ() {
        fastrand::seed(1);
        let mut backoff = Backoff::default();
        let pauses: Vec<_> = (0..100).map(|_| backoff.next_pause().as_millis()).collect();
        assert!((50..=100).contains(&pauses[0]));
        assert!((400..=800).contains(&pauses[3]));
        assert!(pauses[6..].iter().all(|pause| (2500..=5000).contains(pause)));
        assert_ne!(pauses[98], pauses[99]);
    }
}
