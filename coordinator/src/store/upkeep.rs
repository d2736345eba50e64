//! What the passing of time calls for: renewing and expiring leases, and ending points.
//!
//! Rows that another coordinator has locked are skipped, and found again a moment later.

use std::collections::HashSet;

use super::{MAX_ATTEMPTS, SHARED_ATTEMPTS, Store, features::worker_understands, sql::Sql};
use crate::error::Result;

/// The one row of the view `backlog`.
#[derive(Clone, Copy, Default)]
pub(crate) struct Backlog {
    pub jobs: i64,
    pub points: i64,
    pub batches: i64,
}

impl Store {
    /// Extends each `(lease, worker)` that the worker still holds.
    pub(crate) async fn renew(&self, held: &[(i64, i64)], seconds: f64) -> Result<()> {
        let renew = "
            UPDATE leases SET expires_at = {now} + $1 WHERE id IN (
                SELECT id FROM leases WHERE state IN ('held', 'alone')
                  AND (id, worker) IN (VALUES {list}) {skip_locked})";
        self.connection().await?.sql().execute_list(renew, (seconds,), held).await
    }

    /// Those of `leases` whose tallies are still wanted, from whomever.
    pub(crate) async fn still_wanted(&self, leases: &[i64]) -> Result<HashSet<i64>> {
        let query = "SELECT id FROM leases WHERE id IN ({list})";
        let found: Vec<(i64,)> = self.connection().await?.sql().all_list(query, (), leases).await?;
        Ok(found.into_iter().map(|(id,)| id).collect())
    }

    /// Returns whether any point ended.
    pub(crate) async fn upkeep(&self) -> Result<bool> {
        let mut transaction = self.transaction().await?;
        let sql = &mut transaction.sql();
        expire_leases(sql).await?;
        // One coordinator may have begun a dispute over a batch just as another removed it.
        let orphans = "
            DELETE FROM leases WHERE id IN (
                SELECT id FROM leases
                WHERE first_worker IN (SELECT id FROM worker_records WHERE barred IS NOT NULL)
                {skip_locked})";
        sql.execute(orphans, ()).await?;
        let failed = fail_points(sql).await?;
        let ended = end_points(sql).await?;
        // A point may have passed over another job's lease just as that job dropped it.
        let refill = "
            UPDATE points SET offered = next_batch WHERE id IN (
                SELECT id FROM points p WHERE status = 'running' AND offered > next_batch
                  AND ending IS NULL
                  AND (SELECT 1 FROM leases WHERE work = p.work AND number = p.next_batch
                                              AND frames = p.next_frames) IS NULL
                  AND (SELECT 1 FROM batches WHERE work = p.work AND number = p.next_batch
                                               AND frames = p.next_frames) IS NULL
                {skip_locked})";
        sql.execute(refill, ()).await?;
        transaction.commit().await?;
        Ok(failed || ended)
    }

    pub(crate) async fn backlog(&self) -> Result<Backlog> {
        let query = "SELECT jobs, points, batches FROM backlog";
        let row = self.connection().await?.sql().first(query, ()).await?;
        Ok(row.map(|(jobs, points, batches)| Backlog { jobs, points, batches }).unwrap_or_default())
    }
}

/// A batch may be lost because of another one, or because of the network. So losses only ever move it to
/// running alone, and it takes losses while known to be running alone to fail it.
async fn expire_leases(sql: &mut Sql<'_>) -> Result<()> {
    let expire = "
        UPDATE leases SET
            attempts = CASE WHEN state = 'alone' OR attempts < $1 THEN attempts + 1 ELSE attempts END,
            state = CASE WHEN state = 'alone' AND attempts + 1 >= $2 THEN 'dead' ELSE 'waiting' END,
            due_at = CASE WHEN state = 'alone' AND attempts + 1 >= $2 THEN NULL ELSE 0 END,
            cause = 'its worker died while running nothing else, perhaps for lack of memory'
        WHERE id IN (SELECT id FROM leases
                     WHERE state IN ('held', 'alone') AND expires_at < {now} {skip_locked})
        RETURNING job, number, worker";
    let expired: Vec<(i64, i64, i64)> = sql.all(expire, (SHARED_ATTEMPTS, MAX_ATTEMPTS)).await?;
    for (job, batch, worker) in expired {
        tracing::info!(job, batch, worker, "lease expired");
    }
    Ok(())
}

/// A dead lease fails a point only once the point needs it, for it may stop before that batch.
/// An audit that could not be run is no evidence against a stored batch; a dispute is.
async fn fail_points(sql: &mut Sql<'_>) -> Result<bool> {
    let fail = "
        UPDATE points SET status = 'failed', ended_at = {now},
            failure = 'batch ' || l.number || ' failed ' || l.attempts || ' times: ' || l.cause
        FROM leases l
        WHERE l.state = 'dead' AND l.work = points.work AND points.status = 'running'
          AND (l.number = points.next_batch AND l.frames = points.next_frames
                   AND l.first_worker IS NULL
               OR l.number < points.next_batch AND l.second_worker IS NOT NULL)
        RETURNING failure";
    let failed: Vec<(String,)> = sql.all(fail, ()).await?;
    for (failure,) in &failed {
        tracing::error!(failure, "point failed");
    }
    Ok(!failed.is_empty())
}

/// Ends the points whose rule holds, and drops the leases that no point needs. Returns whether any
/// ended.
///
/// A point waits for every dispute among its batches, and for every audit that some living worker
/// could run.
pub(super) async fn end_points(sql: &mut Sql<'_>) -> Result<bool> {
    let end = "
        UPDATE points SET status = ending, ended_at = {now} WHERE id IN (
            SELECT id FROM points p WHERE status = 'running' AND ending IS NOT NULL
              AND (SELECT count(*) FROM leases l
                   WHERE l.work = p.work AND l.number < p.next_batch AND l.first_worker IS NOT NULL
                     AND (l.second_worker IS NOT NULL OR l.state <> 'dead' AND EXISTS (
                         SELECT 1 FROM worker_records w
                         WHERE w.alive_until > {now} AND w.serves_all = 1
                           AND w.id <> l.first_worker AND {understands}))) = 0
            {skip_locked})
        RETURNING job, position, status, frames";
    let end = end.replace("{understands}", &worker_understands("p.job"));
    let ended: Vec<(i64, i64, String, i64)> = sql.all(&end, ()).await?;
    for (job, point, status, frames) in &ended {
        tracing::info!(job, point, status, frames, "point ended");
    }
    let unneeded = "
        DELETE FROM leases WHERE id IN (
            SELECT id FROM leases l WHERE state IN ('waiting', 'held', 'alone', 'dead')
              AND second_worker IS NULL
              AND work NOT IN (SELECT work FROM points WHERE status = 'running' AND ending IS NULL)
              AND (SELECT count(*) FROM points p
                   WHERE p.work = l.work AND p.status = 'running'
                     AND (p.ending IS NULL OR l.number < p.next_batch)) = 0
            {skip_locked})";
    sql.execute(unneeded, ()).await?;
    // A dispute outlives its jobs, and whoever needs that batch next gets fresh attempts at it.
    let revive = "
        UPDATE leases SET state = 'waiting', attempts = 0, due_at = 0
        WHERE state = 'dead' AND second_worker IS NOT NULL
          AND work NOT IN (SELECT work FROM points WHERE status = 'running')";
    sql.execute(revive, ()).await?;
    Ok(!ended.is_empty())
}
