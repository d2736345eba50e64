//! Telling a batch that cannot be run from a worker that cannot run it.
//!
//! A failure alone proves neither. A worker is to blame once another finishes the batch. The batch
//! is to blame once no worker is left to try it, or many sound ones have failed it.

use super::{
    features::worker_understands,
    lease::Leased,
    sql::{Sql, record},
    workers::may_return,
};
use crate::error::Result;

/// A batch is tried this many times at least before it fails its point.
pub(super) const ATTEMPTS: i64 = 6;
/// After this many, it runs alone on its worker, so that a crash shows which batch caused it.
pub(super) const SHARED_ATTEMPTS: i64 = 3;
/// The failures of this many sound workers are proof enough, however many others have not tried.
const TRUSTED_FAILURES: i64 = 16;
/// A worker that vanished this many seconds ago may only be reconnecting, so its try is waited for.
const ABSENCE_SECONDS: f64 = 20.0;
/// Where no other worker is left, one that failed a batch tries again after this many seconds.
const RETRY_SECONDS: f64 = 0.5;
/// A worker is paused once others have finished this many batches that it failed.
const STRIKES: i64 = 3;
/// The pause for each of those, and the longest, in seconds.
const PAUSE_SECONDS: (f64, f64) = (10.0, 600.0);

const DEATH: &str = "its worker died while running nothing else, perhaps for lack of memory";

/// The condition that worker `w`, which `is_there`, could still have its first try at lease `l`.
pub(super) fn has_yet_to_try(is_there: &str) -> String {
    format!(
        "{is_there} AND w.serves_all = 1 AND w.barred IS NULL AND w.paused_until < {{now}} AND {}
         AND w.id NOT IN (coalesce(l.first_worker, 0), coalesce(l.second_worker, 0))
         AND w.joined_at <= coalesce(l.exhausted_at, w.joined_at)
         AND (SELECT 1 FROM failures WHERE lease = l.id AND worker = w.id) IS NULL",
        worker_understands("l.job"),
    )
}

/// Counts an attempt by `worker` against a lease of one batch, which then waits.
pub(super) async fn fail(
    sql: &mut Sql<'_>,
    lease: &Leased,
    worker: i64,
    cause: &str,
) -> Result<()> {
    tracing::warn!(job = lease.job, batch = lease.number, worker, cause, "batch failed");
    let cause = cause.to_owned();
    let wait = "
        UPDATE leases SET attempts = attempts + 1, cause = $2, state = 'waiting', due_at = 0,
            worker = NULL, keeper = NULL, retry_at = NULL,
            exhausted_at = coalesce(exhausted_at, CASE WHEN attempts + 1 >= $3 THEN {now} END)
        WHERE id = $1";
    sql.execute(wait, (lease.id, &cause, ATTEMPTS)).await?;
    let note =
        "INSERT INTO failures (lease, worker, cause) VALUES ($1, $2, $3) ON CONFLICT DO NOTHING";
    sql.execute(note, (lease.id, worker, &cause)).await?;
    sql.execute("UPDATE worker_records SET sound = 0 WHERE id = $1", worker).await
}

/// As [`fail`], for a lease whose worker died while it ran alone. One death may be chance, so it
/// leaves the worker its try.
pub(super) async fn fail_by_death(sql: &mut Sql<'_>, lease: &Leased) -> Result<()> {
    let worker = lease.worker.unwrap_or_default();
    let last_cause = sql.first("SELECT cause FROM leases WHERE id = $1", lease.id).await?;
    fail(sql, lease, worker, DEATH).await?;
    if last_cause == Some((Some(DEATH.to_owned()),)) {
        return Ok(());
    }
    let forgive = "DELETE FROM failures WHERE lease = $1 AND worker = $2 AND cause = $3";
    sql.execute(forgive, (lease.id, worker, &DEATH.to_owned())).await
}

/// Blames the other workers that had failed the lease which `worker` has finished.
pub(super) async fn blame(sql: &mut Sql<'_>, lease: &Leased, worker: i64) -> Result<()> {
    let strike = "
        UPDATE worker_records SET strikes = strikes + 1, last_failure = f.cause,
            paused_until = CASE WHEN strikes + 1 < $3 THEN 0
                                WHEN (strikes + 1) * $4 < $5 THEN {now} + (strikes + 1) * $4
                                ELSE {now} + $5 END
        FROM failures f WHERE f.lease = $1 AND f.worker = id AND id <> $2
        RETURNING name, strikes, last_failure";
    let values = (lease.id, worker, STRIKES, PAUSE_SECONDS.0, PAUSE_SECONDS.1);
    let mut struck: Vec<(String, i64, String)> = sql.all(strike, values).await?;
    struck.retain(|&(_, strikes, _)| strikes >= STRIKES);
    for (worker, failures, cause) in &struck {
        tracing::warn!(worker, failures, cause, "worker paused");
    }
    Ok(())
}

record! {
    /// A lease that waits after a failure.
    struct Failed {
        id: i64,
        attempts: i64,
        trusted_failures: i64,
        awaits_others: i64,
        retry_at: Option<f64>,
    }
}

/// Decides who may try each failed lease next, or that it is dead.
pub(super) async fn judge(sql: &mut Sql<'_>) -> Result<()> {
    // Only a tally since its failure shows that a worker has not just broken. One that is sound at
    // other work may lack the memory for this, which others have.
    let trust = "
        UPDATE failures SET trusted = 1 WHERE (lease, worker) IN (
            SELECT f.lease, f.worker FROM failures f JOIN leases l ON l.id = f.lease
            WHERE f.trusted = 0 AND (SELECT sound FROM worker_records WHERE id = f.worker) = 1
              AND ((SELECT 1 FROM runs WHERE worker = f.worker AND work = l.work LIMIT 1) = 1
                   OR (SELECT 1 FROM runs WHERE work = l.work LIMIT 1) IS NULL)
            {skip_locked_l})";
    sql.execute(trust, ()).await?;
    let failed = "
        SELECT id, attempts, retry_at,
            (SELECT count(*) FROM failures WHERE lease = l.id AND trusted = 1) AS trusted_failures,
            CASE WHEN EXISTS (SELECT 1 FROM worker_records w WHERE {has_yet_to_try})
                 THEN 1 ELSE 0 END AS awaits_others
        FROM leases l WHERE id IN (SELECT lease FROM failures) AND state = 'waiting' {skip_locked}";
    let failed = failed.replace("{has_yet_to_try}", &has_yet_to_try(&may_return(ABSENCE_SECONDS)));
    let (mut dead, mut retried, mut reserved) = (Vec::new(), Vec::new(), Vec::new());
    for lease in sql.all::<Failed>(&failed, ()).await? {
        let awaits_others = lease.awaits_others == 1 && lease.trusted_failures < TRUSTED_FAILURES;
        match (awaits_others, lease.retry_at) {
            (false, _) if lease.attempts >= ATTEMPTS => dead.push(lease.id),
            (false, None) => retried.push(lease.id),
            (true, Some(_)) => reserved.push(lease.id),
            _ => {}
        }
    }
    let retry = "UPDATE leases SET retry_at = {now} + $1 WHERE id IN ({list})";
    sql.execute_list(retry, (RETRY_SECONDS,), &retried).await?;
    let reserve = "UPDATE leases SET retry_at = NULL WHERE id IN ({list})";
    sql.execute_list(reserve, (), &reserved).await?;
    // An audit that could not be run is no evidence against a stored batch; a dispute is.
    let drop = "
        DELETE FROM leases
        WHERE id IN ({list}) AND first_worker IS NOT NULL AND second_worker IS NULL";
    sql.execute_list(drop, (), &dead).await?;
    let give_up = "UPDATE leases SET state = 'dead', due_at = NULL WHERE id IN ({list})";
    sql.execute_list(give_up, (), &dead).await
}
