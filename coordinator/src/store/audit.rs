//! Running batches again on other workers, and undoing the work of one that is outvoted.

use std::collections::BTreeMap;

use fadelab_common::ENGINE_VERSION;

use super::{
    advance::{Prefix, Reached},
    grant::new_lease_id,
    record::{Leased, Recorded, fail},
    sql::Sql,
    workers,
};
use crate::error::Result;

/// Queues a run of the batch that `first` stored, for a worker that has not run it yet.
pub(super) async fn queue(
    sql: &mut Sql<'_>,
    lease: &Leased,
    first: i64,
    second: Option<(i64, Vec<u8>)>,
) -> Result<()> {
    let insert = "
        INSERT INTO leases (id, work, number, frames, first_frame, job,
                            first_worker, second_worker, second_tally, state, expires_at, due_at)
        VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9, 'waiting', 0, 0)";
    let Leased { work, number, frames, first_frame, job, .. } = *lease;
    let (second, tally) = second.unzip();
    let values = (new_lease_id(), work, number, frames, first_frame, job, first, second, tally);
    sql.execute(insert, values).await
}

/// Takes the tally of a second or third run.
pub(super) async fn compare(
    sql: &mut Sql<'_>,
    lease: &Leased,
    worker: i64,
    tally: Vec<u8>,
    recorded: &mut Recorded,
) -> Result<()> {
    // This finds nothing if one of the three has been barred earlier in this transaction.
    let stored = "
        SELECT b.worker, b.tally FROM leases l
        JOIN batches b ON b.work = l.work AND b.number = l.number AND b.frames = l.frames
        WHERE l.id = $1 AND (SELECT barred FROM worker_records WHERE id = $2) IS NULL";
    let stored: Option<(i64, Vec<u8>)> = sql.first(stored, (lease.id, worker)).await?;
    let Some((first, first_tally)) = stored else { return Ok(()) };
    let (job, batch) = (lease.job, lease.number);

    let outvoted = match lease.second_worker {
        None => None,
        Some(second) if tally == first_tally => Some(second),
        Some(_) if lease.second_tally.as_ref() == Some(&tally) => Some(first),
        Some(_) => {
            recorded.disputed += 1;
            return fail(sql, lease, worker, "three workers gave three different tallies").await;
        }
    };
    sql.execute("DELETE FROM leases WHERE id = $1", lease.id).await?;
    if let Some(faulty) = outvoted {
        recorded.barred += 1;
        let why = format!("two other workers agreed against it on batch {batch} of job {job}");
        bar(sql, faulty, why).await
    } else if tally == first_tally {
        recorded.confirmed += 1;
        Ok(())
    } else {
        recorded.disputed += 1;
        tracing::warn!(job, batch, first, second = worker, "two workers disagree");
        queue(sql, lease, first, Some((worker, tally))).await
    }
}

/// Turns a worker away for good, and takes its batches out of every result.
async fn bar(sql: &mut Sql<'_>, worker: i64, why: String) -> Result<()> {
    let bar =
        "UPDATE worker_records SET barred = $2, alive_until = {now} WHERE id = $1 RETURNING name";
    let name = sql.first(bar, (worker, &why)).await?.map(|(name,): (String,)| name);
    tracing::error!(worker = name, why, "worker barred; its batches will be run again");
    workers::release_leases(sql, worker).await?;
    sql.execute("DELETE FROM leases WHERE first_worker = $1", worker).await?;
    // Its word no longer counts against the first run, which still needs a second.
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
