//! Deleting a job, and whatever only it was using.

use super::{
    Store,
    jobs::no_job,
    sql::{Dialect, signed},
};
use crate::error::{Error, Result};

/// An upload that no job has named is kept this long, for the job that is on its way.
const UPLOAD_GRACE_SECONDS: f64 = 86_400.0;

impl Store {
    pub(crate) async fn delete(&self, job: u64) -> Result<()> {
        let mut transaction = self.transaction().await?;
        let sql = &mut transaction.sql();
        let id = signed(job);
        // Locked in the order of `submit`, so that a job that is about to share one is seen below.
        let matrices = "
            SELECT hash FROM matrices
            WHERE hash IN (SELECT matrix FROM job_matrices WHERE job = $1)
               OR stored_at < {now} - $2 AND hash NOT IN (SELECT matrix FROM job_matrices)
            ORDER BY hash {lock}";
        let matrices: Vec<(String,)> = sql.all(matrices, (id, UPLOAD_GRACE_SECONDS)).await?;
        let works = "
            SELECT id FROM works WHERE id IN (SELECT work FROM points WHERE job = $1)
            ORDER BY hash {lock}";
        let works: Vec<(i64,)> = sql.all(works, id).await?;

        let points = "DELETE FROM points WHERE job = $1 RETURNING status";
        let statuses: Vec<(String,)> = sql.all(points, id).await?;
        if statuses.is_empty() {
            return Err(no_job(job));
        }
        if statuses.iter().any(|(status,)| status == "running") {
            return Err(Error::Refused(format!("job {job} is running: cancel it first")));
        }
        sql.execute("DELETE FROM job_records WHERE id = $1", id).await?;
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
