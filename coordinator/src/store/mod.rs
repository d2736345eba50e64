//! The database, which is the only state.
//!
//! A job has points. A point reads the batches of a work in order, and many points may read one
//! work. Consecutive batches travel together as a run, which is a lease until its tallies are
//! stored. Each step below is one transaction that any coordinator may take at any time, so none
//! depends on the last having been its own. None takes longer as a job's history grows.
//!
//! - [`grant`] hands out leases, and [`keeper`] keeps them alive;
//! - [`record`] turns a lease into a stored run, and [`audit`] checks a share of those;
//! - [`failures`] finds out whether a batch or its worker is at fault;
//! - [`ban`] undoes the work of a worker that fails an audit;
//! - [`advance`] adds runs to points and applies their stopping rules;
//! - [`search`] gives a search for the required SNR its next points;
//! - [`upkeep`] expires leases, and ends points.

mod advance;
mod audit;
mod ban;
mod connection;
mod delete;
mod earlier;
mod failures;
mod features;
mod grant;
mod holds;
mod jobs;
mod keeper;
mod lease;
mod limit_kinds;
mod limits;
mod migrate;
mod notes;
mod open;
mod overview;
mod pools;
mod postgres;
mod progress;
mod record;
mod search;
mod sql;
mod sqlite;
mod studies;
mod submission;
mod submit;
mod upkeep;
mod workers;

use self::{
    connection::{Connection, Pool},
    sql::{Dialect, Sql},
};
pub(crate) use self::{
    grant::{Ask, Demand, Pace},
    keeper::Keeper,
    limit_kinds::LimitKind,
    limits::LimitState,
    notes::UNATTENDED,
    overview::Overview,
    record::{Recorded, Report},
    submission::Submission,
    submit::Accepted,
};
use crate::error::Result;

/// A Postgres database or an SQLite file. Clones share the connections.
#[derive(Clone)]
pub struct Store {
    pool: Pool,
    dialect: Dialect,
    /// A temporary copy, which is removed with the last clone.
    copy: Option<std::sync::Arc<sqlite::Snapshot>>,
}

/// A connection of the pool, or a transaction that rolls back unless committed.
struct Handle {
    inner: Connection,
    dialect: Dialect,
}

impl Handle {
    fn sql(&mut self) -> Sql<'_> {
        Sql { connection: &mut self.inner, dialect: self.dialect }
    }

    async fn commit(mut self) -> Result<()> {
        self.inner.commit().await
    }
}

impl Store {
    async fn connection(&self) -> Result<Handle> {
        Ok(Handle { inner: self.pool.acquire().await?, dialect: self.dialect })
    }

    async fn transaction(&self) -> Result<Handle> {
        self.copy.as_deref().map_or(Ok(()), sqlite::Snapshot::explain_writing)?;
        let mut handle = self.connection().await?;
        handle.inner.begin().await?;
        Ok(handle)
    }

    /// The same database through another pool, which must be closed first. Callers that crowd it
    /// then wait only for each other.
    pub(crate) fn for_requests(&self) -> Self {
        let pool = match &self.pool {
            Pool::Postgres(pool) => Pool::Postgres(pool.for_requests()),
            Pool::Sqlite(pool) => Pool::Sqlite(pool.for_requests()),
        };
        Self { pool, ..self.clone() }
    }

    /// Closes the connections, which folds SQLite's log back into its file, and frees the file for
    /// other machines.
    pub async fn close(&self) {
        self.pool.close().await;
    }
}
