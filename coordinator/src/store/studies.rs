//! Reading studies.

use fadelab_proto::{Job, Study};

use super::{Store, sql::signed};
use crate::error::{Error, Result};

impl Store {
    /// With its jobs, in their order.
    pub(crate) async fn study(&self, study: u64) -> Result<(Study, Vec<Job>)> {
        let query = "
            SELECT s.name, j.id FROM study_records s JOIN job_records j ON j.study = s.id
            WHERE s.id = $1 ORDER BY j.place";
        let rows: Vec<(String, i64)> =
            self.connection().await?.sql().all(query, signed(study)).await?;
        let ids: Vec<_> = rows.iter().map(|&(_, job)| job as u64).collect();
        let mut jobs = self.jobs(&ids).await?;
        jobs.sort_by_cached_key(|job| ids.iter().position(|&id| id == job.job));
        match rows.into_iter().next().filter(|_| !jobs.is_empty()) {
            Some((name, _)) => Ok((Study::of_jobs(study, name, &jobs), jobs)),
            None => Err(Error::NotFound(format!("study s{study}"))),
        }
    }

    pub(crate) async fn list_studies(&self, before: Option<u64>, limit: u32) -> Result<Vec<Study>> {
        let query = "SELECT id FROM study_records WHERE id < $1 ORDER BY id DESC LIMIT $2";
        let values = (before.map_or(i64::MAX, signed), i64::from(limit));
        let ids: Vec<(i64,)> = self.connection().await?.sql().all(query, values).await?;
        let mut studies = Vec::new();
        for (id,) in ids {
            match self.study(id as u64).await {
                // It was deleted a moment ago.
                Err(Error::NotFound(_)) => {}
                found => studies.push(found?.0),
            }
        }
        Ok(studies)
    }

    /// The newest job of each study, and each job that is in none. Newest first.
    pub(crate) async fn list_newest_jobs(
        &self,
        before: Option<u64>,
        limit: u32,
    ) -> Result<Vec<Job>> {
        let query = "
            SELECT id FROM job_records j WHERE id < $1
              AND (study IS NULL OR id = (SELECT max(id) FROM job_records WHERE study = j.study))
            ORDER BY id DESC LIMIT $2";
        self.page_of_jobs(query, before, limit).await
    }
}
