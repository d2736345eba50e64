//! What Prometheus scrapes.

use prometheus_client::{
    encoding::text::encode,
    metrics::{
        counter::Counter,
        family::Family,
        gauge::Gauge,
        histogram::{Histogram, exponential_buckets},
    },
    registry::Registry,
};

use crate::{
    error::{Error, Result},
    store::{Recorded, Store},
};

type ByLabel<M> = Family<[(&'static str, &'static str); 1], M>;

pub(crate) struct Metrics {
    registry: Registry,
    outcomes: ByLabel<Counter>,
    banned_workers: Counter,
    /// What the database says: the backlog, and the paused workers.
    backlog: [Gauge; 4],
    pub workers: Gauge,
    pub failed_rounds: Counter,
    pub round_seconds: Histogram,
    pub lease_wait_seconds: Histogram,
}

impl Default for Metrics {
    fn default() -> Self {
        let seconds = || Histogram::new(exponential_buckets(1.0 / 1024.0, 2.0, 15));
        let mut metrics = Self {
            registry: Registry::with_prefix("fadelab"),
            outcomes: Family::default(),
            banned_workers: Counter::default(),
            backlog: Default::default(),
            workers: Gauge::default(),
            failed_rounds: Counter::default(),
            round_seconds: seconds(),
            lease_wait_seconds: seconds(),
        };
        let [jobs, points, batches, paused] = metrics.backlog.clone();
        macro_rules! register {
            ($($name:literal, $metric:expr, $help:literal;)+) => {
                $(metrics.registry.register($name, $help, $metric.clone());)+
            };
        }
        register! {
            "batches", metrics.outcomes, "Batches that workers reported, by outcome";
            "barred_workers", metrics.banned_workers, "Workers banned after a dispute";
            "paused_workers", paused, "Workers that are paused after failures";
            "connected_workers", metrics.workers, "Workers connected to this coordinator";
            "running_jobs", jobs, "Running jobs in the database";
            "running_points", points, "Running points in the database";
            "backlog_batches", batches, "Threads that could be busy now";
            "failed_rounds", metrics.failed_rounds, "Scheduling rounds that the database failed";
            "round_seconds", metrics.round_seconds, "The duration of a scheduling round";
            "lease_wait_seconds", metrics.lease_wait_seconds, "A worker's wait for a lease";
        }
        // So that every series exists from the start.
        metrics.count(&Recorded::default());
        metrics
    }
}

impl Metrics {
    pub fn count(&self, recorded: &Recorded) {
        let &Recorded { stored, late, failed, impossible, confirmed, disputed, banned } = recorded;
        let outcomes = [
            ("stored", stored),
            ("late", late),
            ("failed", failed),
            ("impossible", impossible),
            ("confirmed", confirmed),
            ("disputed", disputed),
        ];
        for (outcome, count) in outcomes {
            self.outcomes.get_or_create(&[("outcome", outcome)]).inc_by(count);
        }
        self.banned_workers.inc_by(banned);
    }

    /// In the OpenMetrics text format. The backlog is read from `store`, if there is one to ask.
    pub async fn render(&self, store: Option<&Store>) -> Result<String> {
        if let Some(store) = store {
            let backlog = store.backlog().await?;
            let counts = [backlog.jobs, backlog.points, backlog.batches, backlog.paused_workers];
            for (gauge, count) in self.backlog.iter().zip(counts) {
                gauge.set(count);
            }
        }
        let mut text = String::new();
        encode(&mut text, &self.registry).map_err(Error::internal)?;
        Ok(text)
    }
}
