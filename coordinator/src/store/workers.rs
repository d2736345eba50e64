//! Who is working.

use std::collections::HashMap;

use fadelab_proto::{Features, Hello};

use super::{Store, features, sql::Sql};
use crate::error::{Error, Result};

/// The condition that worker `w` is alive.
pub(super) const IS_ALIVE: &str = "
    (w.alive_until > {now} OR w.keeper IN (SELECT id FROM coordinators WHERE alive_until > {now}))";

/// The condition that worker `w` is alive, or has had less than `seconds` to connect again.
pub(super) fn may_return(seconds: f64) -> String {
    format!(
        "(w.alive_until > {{now}} - {seconds}
          OR w.keeper IN (SELECT id FROM coordinators WHERE alive_until > {{now}} - {seconds})
          OR w.keeper IS NOT NULL AND NOT EXISTS (
              SELECT 1 FROM coordinators
              WHERE alive_until > {{now}} AND alive_since < {{now}} - {seconds}))"
    )
}

impl Store {
    /// Returns the worker's id, and why it is banned if it is. It counts as alive for `seconds`, in
    /// which its coordinator becomes its keeper.
    pub(crate) async fn register(
        &self,
        hello: &Hello,
        understood: &Features,
        serves_all: bool,
        seconds: f64,
    ) -> Result<(i64, Option<String>)> {
        let upsert = "
            INSERT INTO worker_records
                (name, threads, instruction_set, serves_all, features, joined_at, alive_until)
            VALUES ($1, $2, $3, $5, $6, {now}, {now} + $4)
            ON CONFLICT (name) DO UPDATE SET threads = $2, instruction_set = $3, serves_all = $5,
                features = $6,
                alive_until = CASE WHEN worker_records.barred IS NULL THEN {now} + $4 ELSE 0 END
            RETURNING id, barred";
        let (threads, serves_all) = (i64::from(hello.threads), i64::from(serves_all));
        let list = features::list(understood);
        let values = (&hello.name, threads, &hello.instruction_set, seconds, serves_all, list);
        let row = self.connection().await?.sql().first(upsert, values).await?;
        row.ok_or_else(|| Error::internal("a worker was not registered"))
    }

    /// Takes back the workers' leases, and counts no attempt against them.
    pub(crate) async fn leave(&self, workers: &[i64]) -> Result<()> {
        let mut transaction = self.transaction().await?;
        let sql = &mut transaction.sql();
        let leave = "
            UPDATE worker_records SET alive_until = 0, keeper = NULL
            WHERE id IN (SELECT id FROM worker_records WHERE id IN ({list}) ORDER BY id {lock})";
        sql.execute_list(leave, (), workers).await?;
        release_leases(sql, workers).await?;
        transaction.commit().await
    }
}

pub(super) async fn release_leases(sql: &mut Sql<'_>, workers: &[i64]) -> Result<()> {
    let release = "
        UPDATE leases SET state = 'waiting', worker = NULL, keeper = NULL, due_at = 0
        WHERE state IN ('held', 'alone') AND worker IN ({list})";
    sql.execute_list(release, (), workers).await
}

/// What a worker has done since its last credit.
#[derive(Default)]
pub(super) struct Credit {
    pub busy_seconds: f64,
    pub batches: i64,
    pub symbols: f64,
    pub useful_seconds: f64,
}

/// A tally also shows that its worker is sound.
pub(super) async fn credit(sql: &mut Sql<'_>, credits: HashMap<i64, Credit>) -> Result<()> {
    let row = |(worker, credit): (i64, Credit)| {
        let speed = Some(credit.symbols / credit.useful_seconds).filter(|speed| speed.is_finite());
        (worker, credit.batches, credit.busy_seconds, speed)
    };
    let update = "
        UPDATE worker_records
        SET batches = batches + v.column2, busy_seconds = busy_seconds + v.column3,
            symbols_per_second = coalesce(v.column4, symbols_per_second),
            sound = CASE WHEN v.column2 > 0 THEN 1 ELSE sound END,
            strikes = CASE WHEN v.column2 > 0 THEN 0 ELSE strikes END,
            paused_until = CASE WHEN v.column2 > 0 THEN 0 ELSE paused_until END
        FROM (VALUES {list}) AS v WHERE id = v.column1";
    sql.execute_list(update, (), &credits.into_iter().map(row).collect::<Vec<_>>()).await
}
