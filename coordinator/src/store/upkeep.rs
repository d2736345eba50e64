//! What the passing of time calls for: expiring leases, and ending points.
//!
//! Rows that another coordinator has locked are skipped, and found again a moment later.

use super::{
    Store,
    ban::IS_TAINTED,
    failures::{self, SHARED_ATTEMPTS, has_yet_to_try},
    lease::Leased,
    sql::Sql,
    workers::IS_ALIVE,
};
use crate::error::Result;

/// What a step found.
pub(crate) struct Upkeep {
    pub has_ended_points: bool,
    /// A banned worker still has runs.
    pub has_pending_ban: bool,
    pub running_jobs: Vec<i64>,
}

impl Store {
    pub(crate) async fn upkeep(&self) -> Result<Upkeep> {
        let mut transaction = self.transaction().await?;
        let sql = &mut transaction.sql();
        expire_leases(sql).await?;
        failures::judge(sql).await?;
        // One coordinator may have begun a dispute over a batch just as another banned its worker.
        let orphans = "
            DELETE FROM leases WHERE id IN (
                SELECT id FROM leases WHERE first_worker IS NOT NULL
                  AND (SELECT barred FROM worker_records WHERE id = first_worker) IS NOT NULL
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
                  AND (SELECT 1 FROM runs WHERE work = p.work AND number = p.next_batch
                                            AND frames = p.next_frames) IS NULL
                {skip_locked})";
        sql.execute(refill, ()).await?;
        let bans =
            "SELECT id FROM worker_records WHERE barred IS NOT NULL AND ban_applied = 0 LIMIT 1";
        let has_pending_ban = sql.first::<(i64,)>(bans, ()).await?.is_some();
        let running = "SELECT DISTINCT job FROM points WHERE status = 'running'";
        let running_jobs = sql.all(running, ()).await?.into_iter().map(|(job,)| job).collect();
        transaction.commit().await?;
        Ok(Upkeep { has_ended_points: failed || ended, has_pending_ban, running_jobs })
    }
}

/// A batch may be lost because of another one, or because of the network. So losses only ever move it to
/// running alone, and it takes losses while known to be running alone to fail it.
async fn expire_leases(sql: &mut Sql<'_>) -> Result<()> {
    let expired = "
        SELECT {columns}, l.job FROM leases l WHERE state = $1 AND expires_at < {now}
          AND coalesce(keeper, 0) NOT IN (SELECT id FROM coordinators WHERE alive_until > {now})
        {skip_locked}";
    let expired = expired.replace("{columns}", Leased::COLUMNS);
    for lease in sql.all::<Leased>(&expired, ("alone".to_owned(),)).await? {
        failures::fail_by_death(sql, &lease).await?;
    }
    let mut lost = Vec::new();
    for Leased { id, job, number, worker, .. } in sql.all(&expired, ("held".to_owned(),)).await? {
        tracing::info!(job, batch = number, worker, "lease expired");
        lost.push(id);
    }
    let wait = "
        UPDATE leases SET state = 'waiting', due_at = 0, keeper = NULL,
            attempts = CASE WHEN attempts < $1 THEN attempts + 1 ELSE attempts END
        WHERE id IN ({list})";
    sql.execute_list(wait, SHARED_ATTEMPTS, &lost).await
}

/// A dead lease fails a point only once the point needs it, for it may stop before that batch.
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
/// A point waits for every dispute among its batches, for every audit that some living worker
/// could run, and for the runs of a banned worker to be removed.
pub(super) async fn end_points(sql: &mut Sql<'_>) -> Result<bool> {
    let end = "
        UPDATE points SET status = ending, ended_at = {now} WHERE id IN (
            SELECT id FROM points p WHERE status = 'running' AND ending IS NOT NULL
              AND (SELECT 1 FROM leases l
                   WHERE l.work = p.work AND l.number < p.next_batch AND l.first_worker IS NOT NULL
                     AND (l.second_worker IS NOT NULL OR l.state <> 'dead' AND EXISTS (
                         SELECT 1 FROM worker_records w WHERE {has_yet_to_try}))
                   LIMIT 1) IS NULL
              AND NOT {is_tainted}
            {skip_locked})
        RETURNING job, position, status, frames";
    let end = end.replace("{has_yet_to_try}", &has_yet_to_try(IS_ALIVE));
    let ended: Vec<(i64, i64, String, i64)> =
        sql.all(&end.replace("{is_tainted}", IS_TAINTED), ()).await?;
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
        UPDATE leases SET state = 'waiting', attempts = 0, exhausted_at = NULL, due_at = 0
        WHERE state = 'dead' AND second_worker IS NOT NULL
          AND work NOT IN (SELECT work FROM points WHERE status = 'running')
        RETURNING id";
    let revived: Vec<(i64,)> = sql.all(revive, ()).await?;
    sql.execute_list("DELETE FROM failures WHERE lease IN ({list})", (), &revived).await?;
    Ok(!ended.is_empty())
}
