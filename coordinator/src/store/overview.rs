//! What the dashboard and the metrics show of the whole cluster.

use super::{Store, sql::record};
use crate::error::Result;

record! {
    /// A row of the `workers` view.
    pub(crate) struct Worker {
        name: String,
        status: String,
        threads: i64,
        instruction_set: String,
        batches: i64,
        symbols_per_second: Option<f64>,
        note: Option<String>,
    }
}

record! {
    /// What is left of a running job.
    pub(crate) struct Remainder {
        job: i64,
        study: Option<i64>,
        priority: i64,
        thread_seconds: Option<f64>,
    }
}

/// The cluster at one moment.
pub(crate) struct Overview {
    /// In seconds since 1970, by the database's clock.
    pub now: f64,
    /// Those that are paused, the others that are present, and then those that were banned.
    pub workers: Vec<Worker>,
    /// In the order in which workers serve them.
    pub running: Vec<Remainder>,
}

/// The one row of the view `backlog`, and the workers that are paused.
#[derive(Clone, Copy, Default)]
pub(crate) struct Backlog {
    pub jobs: i64,
    pub points: i64,
    pub batches: i64,
    pub paused_workers: i64,
}

impl Store {
    pub(crate) async fn backlog(&self) -> Result<Backlog> {
        let query = "
            SELECT jobs, points, batches, (SELECT count(*) FROM workers WHERE status = 'paused')
            FROM backlog";
        let row = self.connection().await?.sql().first(query, ()).await?;
        let (jobs, points, batches, paused_workers) = row.unwrap_or_default();
        Ok(Backlog { jobs, points, batches, paused_workers })
    }

    pub(crate) async fn overview(&self) -> Result<Overview> {
        let workers = "
            SELECT name, status, threads, instruction_set, batches, symbols_per_second, note
            FROM workers WHERE status <> 'gone'
            ORDER BY status <> 'paused', status = 'barred', name";
        // A point's frames cost what they have so far, or else what its job's others have.
        let running = "
            SELECT p.job, j.study, j.priority, sum(
                CASE WHEN p.frames_expected > p.frames THEN p.frames_expected - p.frames ELSE 0 END
                * coalesce(p.seconds / nullif(p.frames, 0), (
                    SELECT avg(seconds / frames) FROM points WHERE job = p.job AND frames > 0))
                ) AS thread_seconds
            FROM points p JOIN job_records j ON j.id = p.job
            WHERE p.status = 'running' AND j.engine_version = $1
            GROUP BY p.job, j.study, j.priority ORDER BY j.priority DESC, p.job";
        let mut connection = self.connection().await?;
        let sql = &mut connection.sql();
        Ok(Overview {
            now: sql.first("SELECT {now}", ()).await?.map_or(0.0, |(now,)| now),
            workers: sql.all(workers, ()).await?,
            running: sql.all(running, i64::from(fadelab_common::ENGINE_VERSION)).await?,
        })
    }
}

impl Overview {
    pub fn present(&self) -> impl Iterator<Item = &Worker> {
        self.workers.iter().filter(|worker| worker.status != "barred")
    }

    pub fn threads(&self) -> i64 {
        self.present().filter(|it| it.status != "paused").map(|worker| worker.threads).sum()
    }

    /// A forecast for the last of `jobs` to end: jobs of a higher priority go first, and equals share the threads evenly.
    pub fn seconds_left(&self, jobs: &[u64]) -> Option<f64> {
        let own = self.running.iter().filter(|other| jobs.contains(&(other.job as u64)));
        let known = own.filter_map(|own| own.thread_seconds.map(|work| (own, work)));
        let (own, work) = known.max_by(|a, b| a.1.total_cmp(&b.1))?;
        let meanwhile = |other: &Remainder| match other.priority.cmp(&own.priority) {
            std::cmp::Ordering::Greater => other.thread_seconds,
            std::cmp::Ordering::Equal => Some(other.thread_seconds.unwrap_or(work).min(work)),
            std::cmp::Ordering::Less => Some(0.0),
        };
        let total: f64 = self.running.iter().map(meanwhile).sum::<Option<_>>()?;
        (self.threads() > 0).then(|| total / self.threads() as f64)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn time_left_follows_the_order_in_which_jobs_are_served() {
        let worker = Worker {
            name: String::new(),
            status: "busy".into(),
            threads: 2,
            instruction_set: String::new(),
            batches: 0,
            symbols_per_second: None,
            note: None,
        };
        let running = [(1, 5, 20.0), (2, 0, 10.0), (3, 0, 100.0)].map(|(job, priority, work)| {
            Remainder { job, study: None, priority, thread_seconds: Some(work) }
        });
        let mut overview = Overview { now: 0.0, workers: vec![worker], running: running.into() };
        let forecasts = [1, 2, 3, 4].map(|job| overview.seconds_left(&[job]));
        assert_eq!(forecasts, [Some(10.0), Some(20.0), Some(65.0), None]);
        assert_eq!(overview.seconds_left(&[3, 2, 4]), Some(65.0));
        overview.workers.clear();
        assert_eq!(overview.seconds_left(&[1]), None);
    }
}
