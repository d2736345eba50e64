//! Undoing the work of a worker that two others have outvoted.

use std::collections::BTreeMap;

use fadelab_common::ENGINE_VERSION;

use super::{
    advance::{Prefix, Reached},
    sql::Sql,
    workers,
};
use crate::error::Result;

/// Refuses a worker from now on, and takes its batches out of every result.
pub(super) async fn ban(sql: &mut Sql<'_>, worker: i64, why: String) -> Result<()> {
    let ban =
        "UPDATE worker_records SET barred = $2, alive_until = {now} WHERE id = $1 RETURNING name";
    let name = sql.first(ban, (worker, &why)).await?.map(|(name,): (String,)| name);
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
          AND (SELECT engine_version FROM job_records WHERE id = points.job) = $3
        RETURNING id, work, plan, tally, next_batch, seconds";
    let values = (work, first_removed, i64::from(ENGINE_VERSION));
    for mut prefix in sql.all::<Prefix>(reset, values).await? {
        while prefix.extend(sql).await? == Reached::Pause {}
    }
    Ok(())
}
