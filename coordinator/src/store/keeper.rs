//! A coordinator vouches for the workers that it hears from, and for their leases.
//!
//! They stay alive as long as its own row does, so a heartbeat writes one row however many there
//! are. It compares what it keeps with its streams again and again, which mends any lost update.

use std::{collections::HashSet, time::Duration};

use fadelab_common::ENGINE_VERSION;

use super::{Store, workers::IS_ALIVE};
use crate::error::Result;

/// The row of a coordinator that has stopped is removed after this many seconds.
const FORGET_SECONDS: f64 = 3600.0;
/// A lease that had expired, and is taken up again by its worker, is overdue after this many seconds.
const RESUMED_SECONDS: f64 = 60.0;

/// A coordinator, as the database knows it.
#[derive(Clone, Copy)]
pub(crate) struct Keeper {
    pub id: i64,
    /// How long it, or anything that it stops keeping, counts as alive.
    pub seconds: f64,
}

impl Keeper {
    pub fn new(lease: Duration) -> Self {
        Self { id: fastrand::i64(1..), seconds: lease.as_secs_f64() }
    }
}

/// What a coordinator learns at a heartbeat.
#[derive(Default)]
pub(crate) struct Presence {
    /// Those of its workers that are banned, and why.
    pub banned: Vec<(i64, String)>,
    /// Of its own workers, and those of other coordinators that serve every job.
    pub workers: i64,
    pub threads: i64,
}

impl Store {
    /// Keeps the coordinator alive, with these `workers` and no others.
    pub(crate) async fn keep_workers(
        &self,
        Keeper { id, seconds }: Keeper,
        workers: &HashSet<i64>,
    ) -> Result<Presence> {
        let mut transaction = self.transaction().await?;
        let sql = &mut transaction.sql();
        let renew = "
            INSERT INTO coordinators (id, engine_version, alive_since, alive_until)
            VALUES ($1, $2, {now}, {now} + $3)
            ON CONFLICT (id) DO UPDATE SET alive_until = {now} + $3, alive_since = CASE
                WHEN coordinators.alive_until < {now} THEN {now} ELSE coordinators.alive_since END";
        sql.execute(renew, (id, i64::from(ENGINE_VERSION), seconds)).await?;
        let forget = "
            DELETE FROM coordinators WHERE id IN (
                SELECT id FROM coordinators WHERE alive_until < {now} - $1 {skip_locked})";
        sql.execute(forget, (FORGET_SECONDS,)).await?;

        let kept = sql.all("SELECT id FROM worker_records WHERE keeper = $1", id).await?;
        let kept: HashSet<i64> = kept.into_iter().map(|(worker,)| worker).collect();
        let release = "
            UPDATE worker_records SET keeper = NULL, alive_until = {now} + $2 WHERE id IN (
                SELECT id FROM worker_records WHERE id IN ({list}) AND keeper = $1 {skip_locked})";
        let gone: Vec<_> = kept.difference(workers).copied().collect();
        sql.execute_list(release, (id, seconds), &gone).await?;
        let adopt = "
            UPDATE worker_records SET keeper = $1 WHERE id IN (
                SELECT id FROM worker_records WHERE id IN ({list}) AND barred IS NULL {skip_locked})";
        let new: Vec<_> = workers.difference(&kept).copied().collect();
        sql.execute_list(adopt, id, &new).await?;
        let banned =
            "SELECT id, barred FROM worker_records WHERE id IN ({list}) AND barred IS NOT NULL";
        let banned = sql.all_list(banned, (), &new).await?;

        let cluster = "
            SELECT count(*), coalesce(sum(threads), 0) FROM worker_records w
            WHERE (serves_all = 1 OR keeper = $1) AND barred IS NULL AND ";
        let cluster = sql.first(&(cluster.to_owned() + IS_ALIVE), id).await?;
        let (workers, threads) = cluster.unwrap_or_default();
        transaction.commit().await?;
        Ok(Presence { banned, workers, threads })
    }

    /// Keeps each `(lease, worker)` of `held` and no others. Returns the leases whose tallies nobody
    /// wants any more, from any worker.
    pub(crate) async fn keep_leases(
        &self,
        Keeper { id, seconds }: Keeper,
        held: &HashSet<(i64, i64)>,
    ) -> Result<HashSet<i64>> {
        let mut transaction = self.transaction().await?;
        let sql = &mut transaction.sql();
        let kept = "SELECT id, worker FROM leases WHERE state IN ('held', 'alone') AND keeper = $1";
        let kept: HashSet<(i64, i64)> = sql.all(kept, id).await?.into_iter().collect();
        let release = "
            UPDATE leases SET keeper = NULL, expires_at = {now} + $2 WHERE id IN (
                SELECT id FROM leases WHERE id IN ({list}) AND keeper = $1 {skip_locked})";
        let lost: Vec<_> = kept.difference(held).map(|&(lease, _)| lease).collect();
        sql.execute_list(release, (id, seconds), &lost).await?;

        let new: Vec<_> = held.difference(&kept).copied().collect();
        let ids: Vec<_> = new.iter().map(|&(lease, _)| lease).collect();
        let wanted = sql.all_list("SELECT id FROM leases WHERE id IN ({list})", (), &ids).await?;
        let wanted: HashSet<i64> = wanted.into_iter().map(|(lease,)| lease).collect();
        let (new, unwanted): (Vec<_>, Vec<_>) =
            new.into_iter().partition(|(lease, _)| wanted.contains(lease));
        // One that waits and still names its worker has expired, and was not lost after all.
        let adopt = "
            UPDATE leases SET keeper = $1,
                attempts = attempts - CASE WHEN state = 'waiting' AND attempts > 0 THEN 1 ELSE 0 END,
                due_at = CASE WHEN state = 'waiting' THEN {now} + $2 ELSE due_at END,
                state = CASE WHEN state = 'waiting' THEN 'held' ELSE state END
            WHERE id IN (SELECT id FROM leases
                         WHERE state <> 'dead' AND (id, worker) IN (VALUES {list}) {skip_locked})";
        sql.execute_list(adopt, (id, RESUMED_SECONDS), &new).await?;
        transaction.commit().await?;
        Ok(unwanted.into_iter().map(|(lease, _)| lease).collect())
    }
}
