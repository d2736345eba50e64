//! Who is working.

use fadelab_proto::{Features, Hello};

use super::{Store, features, sql::Sql};
use crate::error::{Error, Result};

impl Store {
    /// Returns the worker's id, and why it is banned if it is.
    pub(crate) async fn register(
        &self,
        hello: &Hello,
        understood: &Features,
        serves_all: bool,
        seconds: f64,
    ) -> Result<(i64, Option<String>)> {
        let upsert = "
            INSERT INTO worker_records
                (name, threads, instruction_set, serves_all, features, features_until, joined_at,
                 alive_until)
            VALUES ($1, $2, $3, $5, $6, {now} + $4, {now}, {now} + $4)
            ON CONFLICT (name) DO UPDATE SET threads = $2, instruction_set = $3, serves_all = $5,
                features = $6, features_until = {now} + $4,
                alive_until = CASE WHEN worker_records.barred IS NULL THEN {now} + $4
                                   ELSE worker_records.alive_until END
            RETURNING id, barred";
        let (threads, serves_all) = (i64::from(hello.threads), i64::from(serves_all));
        let list = features::list(understood);
        let values = (&hello.name, threads, &hello.instruction_set, seconds, serves_all, list);
        let row = self.connection().await?.sql().first(upsert, values).await?;
        row.ok_or_else(|| Error::internal("a worker was not registered"))
    }

    pub(crate) async fn keep_alive(&self, workers: &[i64], seconds: f64) -> Result<()> {
        let extend = "
            UPDATE worker_records SET alive_until = {now} + $1, features_until = {now} + $1
            WHERE id IN (
                SELECT id FROM worker_records WHERE id IN ({list}) AND barred IS NULL {skip_locked})";
        self.connection().await?.sql().execute_list(extend, (seconds,), workers).await
    }

    /// Those of `workers` that are banned, and why.
    pub(crate) async fn banned(&self, workers: &[i64]) -> Result<Vec<(i64, String)>> {
        let query =
            "SELECT id, barred FROM worker_records WHERE id IN ({list}) AND barred IS NOT NULL";
        self.connection().await?.sql().all_list(query, (), workers).await
    }

    /// Takes back a worker's leases, and counts no attempt against them.
    pub(crate) async fn leave(&self, worker: i64) -> Result<()> {
        let mut transaction = self.transaction().await?;
        let sql = &mut transaction.sql();
        let leave =
            "UPDATE worker_records SET alive_until = {now}, features_until = 0 WHERE id = $1";
        sql.execute(leave, worker).await?;
        release_leases(sql, worker).await?;
        transaction.commit().await
    }
}

pub(super) async fn release_leases(sql: &mut Sql<'_>, worker: i64) -> Result<()> {
    let release = "
        UPDATE leases SET state = 'waiting', expires_at = 0, due_at = 0
        WHERE state IN ('held', 'alone') AND worker = $1";
    sql.execute(release, worker).await
}
