//! When each of the scheduler's steps has its turn.

use std::mem;

use tokio::time::Instant;

use super::TICK;

const REST_PER_TURN: u32 = 10;

/// A step that rests between its turns, so that it cannot take up a busy coordinator.
pub(super) struct Step {
    /// It might find something to do.
    pub is_due: bool,
    pub rested_at: Instant,
}

impl Step {
    pub fn new() -> Self {
        Self { is_due: false, rested_at: Instant::now() }
    }

    pub fn next_turn(&self) -> Option<Instant> {
        self.is_due.then_some(self.rested_at)
    }

    /// Returns when the turn began, if it has come.
    pub fn take_turn(&mut self) -> Option<Instant> {
        let now = Instant::now();
        (now >= self.rested_at && mem::take(&mut self.is_due)).then_some(now)
    }

    /// The rest grows with the time that the turn took.
    pub fn rest_after(&mut self, began: Instant) {
        self.rested_at = Instant::now() + (began.elapsed() * REST_PER_TURN).min(TICK);
    }
}
