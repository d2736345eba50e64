//! The one task that takes the store's steps for all of a coordinator's workers.
//!
//! A round commits every outcome that has arrived since the last one, and then serves every free
//! thread. The busier the coordinator, the more each transaction carries.

use std::{mem, time::Duration};

use fadelab_proto::Backoff;
use tokio::{
    sync::mpsc,
    time::{Instant, sleep, sleep_until, timeout},
};
use tonic::Status;

use crate::{
    Coordinator, Settings,
    error::{Error, Result},
    events::{Event, Health},
    roster::Roster,
    store::{Demand, Store},
    tasks::spawn,
};

/// How often to look for what the clock, or another coordinator, has changed.
const TICK: Duration = Duration::from_millis(500);
/// After failing for this long, workers are told to find another coordinator.
const PATIENCE: Duration = Duration::from_secs(2);
/// A round that takes this long is given up. The next gets twice as long, in case it was sound.
const ROUND_LIMIT: Duration = Duration::from_secs(30);
const EVENTS_PER_ROUND: usize = 1024;

impl Coordinator {
    /// Starts scheduling, on the current runtime.
    pub fn start(store: Store, settings: Settings) -> Self {
        let (coordinator, events) = Self::new(store, settings);
        spawn(Scheduler::new(coordinator.clone()).run(events));
        coordinator
    }
}

/// The steps that might find something to do.
#[derive(Default)]
struct Due {
    advance: bool,
    upkeep: bool,
    revoke: bool,
    grant: bool,
}

struct Scheduler {
    coordinator: Coordinator,
    roster: Roster,
    own_jobs: Option<Vec<i64>>,
    due: Due,
    next_tick: Instant,
    next_renewal: Instant,
}

impl Scheduler {
    fn new(coordinator: Coordinator) -> Self {
        Self {
            roster: Roster::new(coordinator.settings.lease, coordinator.metrics.clone()),
            own_jobs: coordinator.settings.own_jobs_only.then(Vec::new),
            due: Due::default(),
            next_tick: Instant::now(),
            next_renewal: Instant::now(),
            coordinator,
        }
    }

    async fn run(mut self, mut events: mpsc::Receiver<Event>) {
        let stopping = self.coordinator.stopping.clone();
        let mut arrived = Vec::new();
        let mut trouble: Option<(Instant, Backoff)> = None;
        let mut round_limit = ROUND_LIMIT;
        loop {
            let at_once = trouble.is_some() || self.due.advance || self.due.grant;
            tokio::select! {
                biased;
                () = stopping.cancelled() => break,
                _ = events.recv_many(&mut arrived, EVENTS_PER_ROUND) => {}
                () = std::future::ready(()), if at_once => {}
                () = sleep_until(self.next_tick) => {}
            }
            arrived.drain(..).for_each(|event| self.take(event));

            let started = Instant::now();
            let round = timeout(round_limit, self.round()).await.unwrap_or(Err(Error::Timeout));
            self.coordinator.metrics.round_seconds.observe(started.elapsed().as_secs_f64());
            let Err(error) = round else {
                if trouble.take().is_some() {
                    self.report(Health::Ready);
                }
                round_limit = ROUND_LIMIT;
                continue;
            };
            if matches!(error, Error::Timeout) {
                round_limit *= 2;
            }
            let (since, backoff) = trouble.get_or_insert_with(|| (started, Backoff::default()));
            self.handle_failure(&error, since.elapsed());
            tokio::select! {
                () = stopping.cancelled() => break,
                () = sleep(backoff.next_pause()) => {}
            }
        }
        self.roster.dismiss_all(&Status::unavailable("the coordinator is stopping"));
    }

    fn take(&mut self, event: Event) {
        match event {
            Event::Joined { stream, worker, features, replies } => {
                self.roster.join(stream, worker, features, replies);
            }
            Event::Received { stream, request } => {
                self.due.grant |= request.wanted > 0;
                self.roster.receive(stream, request);
            }
            Event::Closed { stream } => self.roster.close(stream),
            Event::Submitted { job } => {
                self.own_jobs.iter_mut().for_each(|jobs| jobs.push(job));
                (self.due.advance, self.due.grant) = (true, true);
            }
            Event::Cancelled => self.due.upkeep = true,
        }
    }

    /// A deadlock between coordinators is over at once, so a short failure is not reported.
    fn handle_failure(&mut self, error: &Error, failing_for: Duration) {
        self.coordinator.metrics.failed_rounds.inc();
        // Success must mean that the database answered, so the next round asks it something.
        self.next_tick = Instant::now();
        if failing_for < PATIENCE {
            tracing::debug!(%error, "a scheduling round failed");
            return;
        }
        tracing::warn!(%error, "cannot schedule");
        self.roster.dismiss_all(&Status::unavailable(error.to_string()));
        let lasting = !error.is_transient();
        self.report(if lasting { Health::Broken(error.to_string()) } else { Health::Waiting });
    }

    fn report(&self, health: Health) {
        let recovered = health == Health::Ready;
        if self.coordinator.health.send_replace(health) != Health::Ready && recovered {
            tracing::info!("scheduling again");
        }
    }

    async fn round(&mut self) -> Result<()> {
        let now = Instant::now();
        if now >= self.next_tick {
            self.next_tick = now + TICK;
            self.due = Due { advance: true, upkeep: true, revoke: true, grant: true };
        }
        self.record().await?;
        // Before upkeep, so that a coordinator that stalled does not blame its workers for it.
        if Instant::now() >= self.next_renewal {
            self.renew().await?;
            self.next_renewal = now + self.coordinator.settings.heartbeat();
        }
        if mem::take(&mut self.due.advance) {
            self.advance().await?;
        }
        if mem::take(&mut self.due.upkeep) {
            self.upkeep().await?;
        }
        if mem::take(&mut self.due.revoke) {
            self.revoke().await?;
        }
        if mem::take(&mut self.due.grant) {
            self.grant().await?;
        }
        Ok(())
    }

    async fn record(&mut self) -> Result<()> {
        let Coordinator { store, settings, metrics, .. } = &self.coordinator;
        if !self.roster.reports().is_empty() {
            let recorded = store.record(self.roster.reports(), settings.audit_share).await?;
            self.roster.acknowledge();
            metrics.count(&recorded);
            self.due.advance |= recorded.stored > 0;
            self.due.upkeep |= recorded.failed + recorded.impossible + recorded.banned > 0;
            self.due.grant = true;
            if recorded.banned > 0 {
                self.next_renewal = Instant::now();
            }
        }
        for (stream, worker) in self.roster.leaving() {
            store.leave(worker).await?;
            self.roster.close(stream);
            self.due.grant = true;
        }
        Ok(())
    }

    async fn renew(&mut self) -> Result<()> {
        let Coordinator { store, settings, .. } = &self.coordinator;
        let seconds = settings.lease.as_secs_f64();
        self.roster.dismiss_silent();
        let workers = self.roster.responsive_workers();
        if workers.is_empty() {
            return Ok(());
        }
        store.renew(&self.roster.leases_to_renew(), seconds).await?;
        store.keep_alive(&workers, seconds).await?;
        for (worker, why) in store.banned(&workers).await? {
            self.roster.dismiss_worker(worker, &Error::banned(&why).into());
            store.leave(worker).await?;
        }
        Ok(())
    }

    async fn advance(&mut self) -> Result<()> {
        let step = self.coordinator.store.advance().await?;
        if step.points > 0 {
            self.coordinator.changes.send_replace(());
            self.due.grant = true;
        }
        self.due.advance = step.more;
        self.due.revoke |= step.ended;
        Ok(())
    }

    async fn upkeep(&mut self) -> Result<()> {
        let store = &self.coordinator.store;
        let rewound = store.complete_bans().await?;
        if store.upkeep().await? || rewound {
            self.coordinator.changes.send_replace(());
        }
        if let Some(jobs) = &mut self.own_jobs {
            *jobs = store.running(jobs).await?;
        }
        (self.due.revoke, self.due.grant) = (true, true);
        Ok(())
    }

    async fn revoke(&mut self) -> Result<()> {
        let held = self.roster.leases();
        if !held.is_empty() {
            self.roster.revoke_all_but(&self.coordinator.store.still_wanted(&held).await?);
        }
        Ok(())
    }

    async fn grant(&mut self) -> Result<()> {
        let lease_seconds = self.coordinator.settings.lease.as_secs_f64();
        for group in self.roster.groups() {
            let threads = self.roster.free_threads(&group);
            if threads.is_empty() {
                continue;
            }
            let (features, jobs) = (group.clone(), self.own_jobs.clone());
            let demand = Demand { threads, features, jobs, lease_seconds };
            let granted = self.coordinator.store.grant(demand).await?;
            self.due.grant |= granted.more || !granted.leases.is_empty();
            self.roster.deliver(&group, granted.leases);
        }
        Ok(())
    }
}
