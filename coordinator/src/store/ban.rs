//! Undoing the work of a worker that two others have outvoted.

use std::collections::BTreeMap;

use fadelab_proto::Features;

use super::{
    Store,
    advance::{Prefix, Reached},
    features::{can_run, understands_every_job},
    sql::Sql,
    workers,
};
use crate::error::Result;

/// Refuses a worker from now on, and takes its batches out of every result.
pub(super) async fn ban(sql: &mut Sql<'_>, worker: i64, why: String) -> Result<()> {
    let ban = "
        UPDATE worker_records SET barred = $2, ban_applied = $3, alive_until = {now}
        WHERE id = $1 RETURNING name";
    let applied = i64::from(understands_every_job(sql).await?);
    let name = sql.first(ban, (worker, &why, applied)).await?.map(|(name,): (String,)| name);
    tracing::error!(worker = name, why, "worker banned; its batches will be run again");
    workers::release_leases(sql, worker).await?;
    sql.execute("DELETE FROM leases WHERE first_worker = $1", worker).await?;
    // Its tally no longer counts against the first run, which still needs a second.
    let undispute = "
        UPDATE leases SET id = -id, second_worker = NULL, second_tally = NULL,
            state = 'waiting', due_at = 0, attempts = 0
        WHERE second_worker = $1";
    sql.execute(undispute, worker).await?;

    // `submit` locks its works too, so no point that reads these batches can be missed below.
    let tainted = "
        SELECT id, (SELECT min(number) FROM batches WHERE work = w.id AND worker = $1) FROM works w
        WHERE id IN (SELECT work FROM batches WHERE worker = $1) ORDER BY hash {lock}";
    let tainted: BTreeMap<i64, i64> = sql.all(tainted, worker).await?.into_iter().collect();
    sql.execute("DELETE FROM batches WHERE worker = $1", worker).await?;
    for (work, first_removed) in tainted {
        rewind(sql, work, first_removed).await?;
    }
    Ok(())
}

impl Store {
    /// An older coordinator that bans a worker removes its batches, but leaves their tallies in the
    /// jobs that it does not understand. This adds those jobs up again. Returns whether it did.
    pub(crate) async fn complete_bans(&self) -> Result<bool> {
        let pending = "SELECT id FROM worker_records WHERE barred IS NOT NULL AND ban_applied = 0";
        let pending: Vec<(i64,)> = self.connection().await?.sql().all(pending, ()).await?;
        if pending.is_empty() {
            return Ok(false);
        }
        let mut transaction = self.transaction().await?;
        let sql = &mut transaction.sql();
        if !understands_every_job(sql).await? {
            return Ok(false);
        }
        let claim = "
            UPDATE worker_records SET ban_applied = 1 WHERE id IN ({list}) AND ban_applied = 0
            RETURNING id";
        if sql.all_list::<(i64,), _, _>(claim, (), &pending).await?.is_empty() {
            return Ok(false);
        }
        let works = "
            SELECT id FROM works
            WHERE id IN (SELECT work FROM points WHERE job IN (SELECT job FROM job_features))
            ORDER BY hash {lock}";
        for (work,) in sql.all::<(i64,)>(works, ()).await? {
            rewind(sql, work, 0).await?;
        }
        transaction.commit().await?;
        Ok(true)
    }
}

/// Starts again every point that has counted a batch from `first_removed` on. One that had
/// finished runs again; one that was cancelled or failed keeps what comes before that batch.
async fn rewind(sql: &mut Sql<'_>, work: i64, first_removed: i64) -> Result<()> {
    // This also waits for any coordinator that is adding a removed batch to a point just now.
    sql.execute("UPDATE points SET offered = next_batch WHERE work = $1", work).await?;
    let reset = "
        UPDATE points SET tally = NULL, next_batch = 0, offered = 0, seconds = 0,
            status = CASE WHEN status IN ('converged', 'budget') THEN 'running' ELSE status END,
            ended_at = CASE WHEN status IN ('cancelled', 'failed') THEN ended_at END
        WHERE work = $1 AND next_batch > $2
          AND (SELECT 1 FROM job_records j WHERE j.id = points.job AND {can_run}) = 1
        RETURNING id, work, plan, tally, next_batch, seconds";
    let reset = reset.replace("{can_run}", &can_run(Features::known()));
    for mut prefix in sql.all::<Prefix>(&reset, (work, first_removed)).await? {
        while prefix.extend(sql).await? == Reached::Pause {}
    }
    Ok(())
}
