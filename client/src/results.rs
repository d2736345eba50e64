//! The rows of several jobs, with what their reader should be told.

use fadelab_common::{rows::title, words};
use fadelab_proto::Row;

use crate::{client::Client, error::Result};

/// The rows of some jobs, one job after another.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Results {
    /// As they stand.
    pub rows: Vec<Row>,
    /// Why a search or a rare-event point has fallen short, for each job with one.
    pub shortfalls: Vec<String>,
    /// A sentence on the jobs' engine versions, if those differ.
    pub engines: Option<String>,
}

impl Client {
    /// As [`Client::results`], for any number of jobs.
    pub async fn all_results(&self, jobs: &[u64]) -> Result<Results> {
        let engines = words::engine_versions(engine_versions(self, jobs).await?);
        let mut results = Results { rows: Vec::new(), shortfalls: Vec::new(), engines };
        for &id in jobs {
            let rows = self.results(id).await?;
            let has_reasons = |row: &Row| row.is_required_snr() || row.is_estimated_part();
            if rows.iter().any(|row| has_reasons(row) && row.status == "budget") {
                let (job, _) = self.get(id).await?;
                if !job.is_running() && !job.note.is_empty() {
                    results.shortfalls.push(format!("{}: {}", title(id, &job.name), job.note));
                }
            }
            results.rows.extend(rows);
        }
        Ok(results)
    }
}

/// Of each job, if there are several. A list has them even where an experiment cannot be read.
async fn engine_versions(client: &Client, jobs: &[u64]) -> Result<Vec<(u64, u32)>> {
    let mut versions = Vec::new();
    for range in jobs.chunk_by(|a, b| b.checked_sub(*a) == Some(1)).filter(|_| jobs.len() > 1) {
        let before = range[range.len() - 1].saturating_add(1);
        let listed = client.list_before(Some(before), range.len() as u32).await?;
        versions.extend(listed.iter().map(|job| (job.job, job.engine_version)));
    }
    Ok(versions)
}
