//! Keeping calls and pages away from the scheduler's connections.

use sqlx::{Database, Pool};

/// The scheduler takes one step at a time, and a connection that it returns is not free at once.
const LEFT_TO_SCHEDULER: u32 = 2;

/// A pool with the settings and hooks of `pool`, and none of its connections.
pub(super) fn beside<D: Database>(pool: &Pool<D>) -> Pool<D> {
    let options = pool.options().clone();
    let most = options.get_max_connections().saturating_sub(LEFT_TO_SCHEDULER).max(1);
    options.max_connections(most).connect_lazy_with((*pool.connect_options()).clone())
}
