//! What the steps that handle a lease have in common.

use super::{
    MAX_ATTEMPTS,
    features::worker_understands,
    sql::{Sql, record},
};
use crate::error::Result;

/// A batch that failed is kept from its worker for this long. A worker that fails at once is always
/// free, and would use up the attempts before a healthy one came.
const RETRY_ELSEWHERE_SECONDS: f64 = 60.0;
/// And for this long, where no other worker could run it.
const RETRY_SECONDS: f64 = 0.5;

record! {
    pub(super) struct Leased {
        id: i64,
        work: i64,
        number: i64,
        frames: i64,
        first_frame: i64,
        job: i64,
        first_worker: Option<i64>,
        second_worker: Option<i64>,
        second_tally: Option<Vec<u8>>,
    }
}

pub(super) fn new_lease_id() -> i64 {
    fastrand::i64(1..)
}

/// Counts an attempt against a lease, if `worker` still holds it.
pub(super) async fn fail(
    sql: &mut Sql<'_>,
    lease: &Leased,
    worker: i64,
    cause: &str,
) -> Result<()> {
    tracing::warn!(job = lease.job, batch = lease.number, worker, cause, "batch failed");
    let fail = "
        UPDATE leases SET attempts = attempts + 1, cause = $3,
            expires_at = {now} + CASE WHEN EXISTS (
                SELECT 1 FROM worker_records w
                WHERE w.alive_until > {now} AND w.serves_all = 1 AND {understands}
                  AND w.id NOT IN ($2, coalesce(first_worker, 0), coalesce(second_worker, 0)))
                THEN $5 ELSE $6 END,
            state = CASE WHEN attempts + 1 < $4 THEN 'waiting' ELSE 'dead' END,
            due_at = CASE WHEN attempts + 1 < $4 THEN 0 END
        WHERE id = $1 AND worker = $2 AND state IN ('held', 'alone')";
    let values =
        (lease.id, worker, cause.to_owned(), MAX_ATTEMPTS, RETRY_ELSEWHERE_SECONDS, RETRY_SECONDS);
    sql.execute(&fail.replace("{understands}", &worker_understands("leases.job")), values).await
}
