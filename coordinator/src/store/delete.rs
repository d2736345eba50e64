//! Deleting jobs, and whatever only they were using.

use super::{
    Store,
    jobs::no_job,
    sql::{Dialect, in_order},
};
use crate::error::{Error, Result};

/// An upload that no job has named is kept this long, for the job that is on its way.
const UPLOAD_GRACE_SECONDS: f64 = 86_400.0;

impl Store {
    /// Removes all of `jobs` or none.
    pub(crate) async fn delete(&self, jobs: &[u64]) -> Result<()> {
        let mut transaction = self.transaction().await?;
        let sql = &mut transaction.sql();
        // They are numbers, so they are safe inside a statement. One statement locks in one order.
        let ids: Vec<_> = in_order(jobs).iter().map(i64::to_string).collect();
        let of_jobs = |statement: &str| statement.replace("{jobs}", &ids.join(", "));
        // Locked in the order of `submit`, so that a job that is about to share one is seen below.
        let studies = "
            SELECT id FROM study_records
            WHERE id IN (SELECT study FROM job_records WHERE id IN ({jobs})) ORDER BY id {lock}";
        let studies: Vec<(i64,)> = sql.all(&of_jobs(studies), ()).await?;
        let matrices = "
            SELECT hash FROM matrices
            WHERE hash IN (SELECT matrix FROM job_matrices WHERE job IN ({jobs}))
               OR stored_at < {now} - $1 AND hash NOT IN (SELECT matrix FROM job_matrices)
            ORDER BY hash {lock}";
        let matrices: Vec<(String,)> = sql.all(&of_jobs(matrices), (UPLOAD_GRACE_SECONDS,)).await?;
        // A search that started again after a ban may have left works that no point names.
        let works = "
            SELECT id FROM works WHERE id IN (SELECT work FROM points WHERE job IN ({jobs}))
               OR NOT EXISTS (SELECT 1 FROM points WHERE work = works.id)
            ORDER BY hash {lock}";
        let works: Vec<(i64,)> = sql.all(&of_jobs(works), ()).await?;

        let points = "DELETE FROM points WHERE job IN ({jobs}) RETURNING job, status";
        let points: Vec<(i64, String)> = sql.all(&of_jobs(points), ()).await?;
        if points.is_empty() {
            return Err(no_job(jobs[0]));
        }
        if let Some((job, _)) = points.iter().find(|(_, status)| status == "running") {
            return Err(Error::Refused(format!("job {job} is running: cancel it first")));
        }
        sql.execute(&of_jobs("DELETE FROM job_records WHERE id IN ({jobs})"), ()).await?;
        let emptied = "
            DELETE FROM study_records WHERE id IN ({list})
              AND NOT EXISTS (SELECT 1 FROM job_records WHERE study = study_records.id)";
        sql.execute_list(emptied, (), &studies).await?;
        let unshared = "
            DELETE FROM works WHERE id IN ({list})
              AND NOT EXISTS (SELECT 1 FROM points WHERE work = works.id)";
        sql.execute_list(unshared, (), &works).await?;
        let unnamed = "
            DELETE FROM matrices WHERE hash IN ({list})
              AND NOT EXISTS (SELECT 1 FROM job_matrices WHERE matrix = matrices.hash)";
        sql.execute_list(unnamed, (), &matrices).await?;
        transaction.commit().await?;

        // Postgres vacuums by itself. The job is gone whether or not the file shrinks.
        let vacuum = async { self.connection().await?.sql().execute("VACUUM", ()).await };
        if self.dialect == Dialect::Sqlite
            && let Err(error) = vacuum.await
        {
            tracing::warn!(%error, "the freed space will be reused, but the file did not shrink");
        }
        Ok(())
    }
}
