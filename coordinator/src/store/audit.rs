//! Running batches again on other workers, and comparing the tallies.

use super::{
    ban::ban,
    lease::{Leased, fail, new_lease_id},
    sql::Sql,
};
use crate::error::Result;

/// What a second or third run of a batch led to.
pub(super) enum Finding {
    Confirmed,
    Disputed,
    Banned,
}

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
) -> Result<Option<Finding>> {
    // This finds nothing if one of the three has been banned earlier in this transaction.
    let stored = "
        SELECT b.worker, b.tally FROM leases l
        JOIN batches b ON b.work = l.work AND b.number = l.number AND b.frames = l.frames
        WHERE l.id = $1 AND (SELECT barred FROM worker_records WHERE id = $2) IS NULL";
    let stored: Option<(i64, Vec<u8>)> = sql.first(stored, (lease.id, worker)).await?;
    let Some((first, first_tally)) = stored else { return Ok(None) };
    let (job, batch) = (lease.job, lease.number);

    let outvoted = match lease.second_worker {
        None => None,
        Some(second) if tally == first_tally => Some(second),
        Some(_) if lease.second_tally.as_ref() == Some(&tally) => Some(first),
        Some(_) => {
            fail(sql, lease, worker, "three workers gave three different tallies").await?;
            return Ok(Some(Finding::Disputed));
        }
    };
    sql.execute("DELETE FROM leases WHERE id = $1", lease.id).await?;
    if let Some(faulty) = outvoted {
        let why = format!("two other workers agreed against it on batch {batch} of job {job}");
        ban(sql, faulty, why).await?;
        Ok(Some(Finding::Banned))
    } else if tally == first_tally {
        Ok(Some(Finding::Confirmed))
    } else {
        tracing::warn!(job, batch, first, second = worker, "two workers disagree");
        queue(sql, lease, first, Some((worker, tally))).await?;
        Ok(Some(Finding::Disputed))
    }
}
