//! Keeping calls and pages away from the scheduler's connections.

use sqlx::{Database, Pool};

/// The scheduler takes one step at a time, and a connection that it returns is not free at once.
pub(super) const FOR_SCHEDULER: u32 = 2;

/// A pool with the settings and hooks of `pool`, and `connections` of its own.
pub(super) fn beside<D: Database>(pool: &Pool<D>, connections: u32) -> Pool<D> {
    let options = pool.options().clone().max_connections(connections);
    options.connect_lazy_with((*pool.connect_options()).clone())
}
