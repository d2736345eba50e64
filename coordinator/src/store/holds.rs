//! Cancelling and resuming jobs, and which runs wait for them. Each step locks the jobs' rows first.

use std::collections::HashSet;

use super::{
    Store,
    sql::{Sql, in_order},
};
use crate::error::Result;

const LAPSED_JOBS_PER_STEP: i64 = 100;

impl Store {
    /// After this, no hold starts the jobs again. The next upkeep drops their leases, unless another
    /// job needs them.
    pub(crate) async fn cancel(&self, jobs: &[u64]) -> Result<()> {
        let mut transaction = self.transaction().await?;
        let sql = &mut transaction.sql();
        let jobs = lock(sql, &in_order(jobs)).await?;
        let cancel = "
            UPDATE points SET status = 'cancelled', ended_at = {now}
            WHERE job IN ({list}) AND status = 'running'";
        sql.execute_list(cancel, (), &jobs).await?;
        sql.execute_list("DELETE FROM unheld_jobs WHERE job IN ({list})", (), &jobs).await?;
        transaction.commit().await
    }

    /// Starts the jobs' cancelled and failed points again.
    pub(crate) async fn resume(&self, jobs: &[u64]) -> Result<()> {
        let mut transaction = self.transaction().await?;
        let sql = &mut transaction.sql();
        let jobs = lock(sql, &in_order(jobs)).await?;
        // Or a run that died long ago would cancel them again.
        let lapsed = "DELETE FROM holds WHERE expires_at < {now} AND job IN ({list})";
        sql.execute_list(lapsed, (), &jobs).await?;
        resume(sql, &jobs).await?;
        transaction.commit().await
    }

    /// Takes or renews a hold on each of `jobs`. Returns those that `holder` did not hold.
    pub(crate) async fn hold(&self, holder: &str, jobs: &[i64], seconds: f64) -> Result<Vec<i64>> {
        let holder = holder.to_owned();
        let renew = "
            UPDATE holds SET expires_at = {now} + $2 WHERE holder = $1 AND job IN ({list})
            RETURNING job";
        // A long list is many statements, and in SQLite each would wait for the scheduler.
        let mut transaction = self.transaction().await?;
        let renewed = transaction.sql().all_list(renew, (&holder, seconds), jobs).await?;
        transaction.commit().await?;
        let renewed: HashSet<_> = ids(renewed);
        let new: Vec<_> = jobs.iter().copied().filter(|job| !renewed.contains(job)).collect();
        if new.is_empty() {
            return Ok(new);
        }
        let mut transaction = self.transaction().await?;
        let sql = &mut transaction.sql();
        let new = lock(sql, &new).await?;
        let insert = "
            INSERT INTO holds (job, holder, expires_at)
            SELECT id, $1, {now} + $2 FROM job_records WHERE id IN ({list}) ON CONFLICT DO NOTHING";
        sql.execute_list(insert, (&holder, seconds), &new).await?;
        let unheld = "SELECT job FROM unheld_jobs WHERE job IN ({list})";
        let unheld: Vec<_> = ids(sql.all_list(unheld, (), &new).await?);
        resume(sql, &unheld).await?;
        transaction.commit().await?;
        Ok(new)
    }

    /// Ends the holds of `holder`. Returns the jobs that this cancelled.
    pub(crate) async fn release(&self, holder: &str, jobs: &[i64]) -> Result<HashSet<i64>> {
        let mut transaction = self.transaction().await?;
        let sql = &mut transaction.sql();
        let jobs = lock(sql, jobs).await?;
        let end = "DELETE FROM holds WHERE (holder = $1 OR expires_at < {now}) AND job IN ({list})";
        sql.execute_list(end, (holder.to_owned(),), &jobs).await?;
        let cancel = "
            UPDATE points SET status = 'cancelled', ended_at = {now}
            WHERE status = 'running' AND job IN ({list})
              AND NOT EXISTS (SELECT 1 FROM holds WHERE holds.job = points.job)
            RETURNING job";
        let cancelled: HashSet<_> = ids(sql.all_list(cancel, (), &jobs).await?);
        let mark = "
            INSERT INTO unheld_jobs (job) SELECT id FROM job_records WHERE id IN ({list})
            ON CONFLICT DO NOTHING";
        sql.execute_list(mark, (), &Vec::from_iter(cancelled.iter().copied())).await?;
        transaction.commit().await?;
        Ok(cancelled)
    }

    /// Some of the jobs that have a hold that was not renewed.
    pub(crate) async fn jobs_with_lapsed_holds(&self) -> Result<Vec<i64>> {
        let query = "SELECT DISTINCT job FROM holds WHERE expires_at < {now} ORDER BY job LIMIT $1";
        Ok(ids(self.connection().await?.sql().all(query, LAPSED_JOBS_PER_STEP).await?))
    }

    /// Those of `jobs` that are running and held, each with the end of its last hold.
    pub(crate) async fn held_until(&self, jobs: &[i64]) -> Result<Vec<(i64, f64)>> {
        let query = "
            SELECT job, max(expires_at) FROM holds WHERE job IN ({list})
              AND EXISTS (SELECT 1 FROM points WHERE job = holds.job AND status = 'running')
            GROUP BY job ORDER BY job";
        self.connection().await?.sql().all_list(query, (), jobs).await
    }
}

/// Returns those that exist. `jobs` must be in order, so that two callers cannot deadlock.
pub(super) async fn lock(sql: &mut Sql<'_>, jobs: &[i64]) -> Result<Vec<i64>> {
    let query = "SELECT id FROM job_records WHERE id IN ({list}) ORDER BY id {lock}";
    Ok(ids(sql.all_list(query, (), jobs).await?))
}

fn ids<T: FromIterator<i64>>(rows: Vec<(i64,)>) -> T {
    rows.into_iter().map(|(id,)| id).collect()
}

/// The jobs must be locked.
pub(super) async fn resume(sql: &mut Sql<'_>, jobs: &[i64]) -> Result<()> {
    sql.execute_list("DELETE FROM unheld_jobs WHERE job IN ({list})", (), jobs).await?;
    let restart = "
        UPDATE points SET status = 'running', ended_at = NULL, failure = NULL, offered = next_batch
        WHERE job IN ({list}) AND status IN ('cancelled', 'failed')";
    sql.execute_list(restart, (), jobs).await
}
