//! Which job has the best claim on a free thread.

use std::{cmp::Reverse, collections::HashMap};

use super::Demand;
use crate::{
    error::Result,
    store::sql::{Sql, record},
};

/// A job that has no rival needs no count of its threads, which may be many thousands.
pub(super) const QUERY: &str = "
    SELECT p.job, j.priority, max(p.served_at) AS served_at,
        CASE WHEN count(p.ending) < count(*) THEN sum(p.seconds) END AS seconds,
        CASE WHEN count(*) OVER () = 1 THEN 0 ELSE
            (SELECT coalesce(sum(threads), 0) FROM leases WHERE state = 'held' AND job = p.job)
        END AS threads
    FROM points p JOIN job_records j ON j.id = p.job WHERE {served} GROUP BY p.job, j.priority";

record! {
    struct Share {
        job: i64,
        priority: i64,
        threads: i64,
        seconds: Option<f64>,
    }
}

/// The running jobs that these workers can serve.
pub(super) struct Shares(HashMap<i64, Share>);

impl Shares {
    pub async fn read(sql: &mut Sql<'_>, demand: &Demand) -> Result<Self> {
        let shares: Vec<Share> = sql.all(&demand.scoped(QUERY), ()).await?;
        Ok(Self(shares.into_iter().map(|share| (share.job, share)).collect()))
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The least is the best: the highest priority, and then the fewest threads. `None` for a job
    /// that began a moment ago.
    pub fn claim(&self, job: i64) -> Option<(Reverse<i64>, i64)> {
        self.0.get(&job).map(|share| (Reverse(share.priority), share.threads))
    }

    pub fn add(&mut self, job: i64, threads: i64) {
        self.0.entry(job).and_modify(|share| share.threads += threads);
    }

    /// The least thread time of `job` and of those that may take threads from it.
    pub fn youngest_seconds(&self, job: i64) -> f64 {
        let priority = self.0.get(&job).map_or(i64::MIN, |share| share.priority);
        let rivals = self.0.values().filter(|share| share.priority >= priority);
        rivals.filter_map(|share| share.seconds).reduce(f64::min).unwrap_or(0.0)
    }
}
