//! Keeping calls and pages away from the scheduler's connections.

use super::Store;

/// The scheduler takes one step at a time, and a connection that it returns is not free at once.
const LEFT_TO_SCHEDULER: u32 = 2;

impl Store {
    /// The same database through another pool, which must be closed too. Callers that crowd it then
    /// wait only for each other. A database that allows a single connection keeps its one pool.
    pub(crate) fn for_requests(&self) -> Self {
        let options = self.pool.options().clone();
        let most = options.get_max_connections();
        if most == 1 {
            return self.clone();
        }
        let options = options.max_connections(most.saturating_sub(LEFT_TO_SCHEDULER).max(most / 2));
        let pool = options.connect_lazy_with((*self.pool.connect_options()).clone());
        Self { pool, ..self.clone() }
    }
}
