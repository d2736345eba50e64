//! The one task that takes the store's steps for all of a coordinator's workers.
//!
//! A round commits every outcome that has arrived since the last one, and then serves every free
//! thread. The busier the coordinator, the more each transaction carries.

mod shortlist;
mod step;

use std::{collections::HashSet, mem, time::Duration};

use fadelab_proto::Backoff;
use tokio::{
    sync::mpsc,
    time::{Instant, sleep, sleep_until, timeout},
};
use tonic::Status;

use self::{shortlist::Shortlist, step::Step};
use crate::{
    Coordinator, Settings,
    error::{Error, Result},
    events::{Event, Health},
    roster::Roster,
    store::{Demand, Keeper, Pace, Store},
    tasks::spawn,
};

/// How often to look for what the clock, or another coordinator, has changed.
const TICK: Duration = Duration::from_millis(500);
/// After failing for this long, workers are told to find another coordinator.
const PATIENCE: Duration = Duration::from_secs(2);
/// A round that takes this long is given up. The next gets twice as long, in case it was sound.
const ROUND_LIMIT: Duration = Duration::from_secs(30);
const EVENTS_PER_ROUND: usize = 4096;
/// Workers that ask ahead can wait, so that a round serves more of them: this long for each such
/// worker, and this long at most.
const GATHERING: (Duration, Duration) = (Duration::from_micros(100), Duration::from_millis(100));
/// While every thread has work, points advance this much less often for each worker.
const ADVANCE_REST_PER_WORKER: Duration = Duration::from_millis(2);
/// In seconds. A worker that dies loses the run that it is on.
const LONGEST_RUN: f64 = 30.0;
/// So does a user who interrupts a run on this machine.
const LONGEST_LOCAL_RUN: f64 = 4.0;

impl Coordinator {
    /// Starts scheduling, on the current runtime.
    pub fn start(store: Store, settings: Settings) -> Self {
        let (coordinator, events) = Self::new(store, settings);
        spawn(Scheduler::new(coordinator.clone()).run(events));
        coordinator
    }
}

struct Scheduler {
    coordinator: Coordinator,
    keeper: Keeper,
    pace: Pace,
    roster: Roster,
    own_jobs: Option<Vec<i64>>,
    running_jobs: HashSet<i64>,
    shortlist: Shortlist,
    keep_workers: Step,
    keep_leases: Step,
    remove_banned_runs: Step,
    advance: Step,
    search: Step,
    upkeep: Step,
    grant: Step,
    next_tick: Instant,
    next_heartbeat: Instant,
}

impl Scheduler {
    fn new(coordinator: Coordinator) -> Self {
        let Settings { lease, own_jobs_only, .. } = coordinator.settings;
        let longest_seconds = if own_jobs_only { LONGEST_LOCAL_RUN } else { LONGEST_RUN };
        Self {
            keeper: Keeper::new(lease),
            pace: Pace { workers: 0, threads: 0, longest_seconds },
            roster: Roster::new(lease, coordinator.metrics.clone()),
            own_jobs: own_jobs_only.then(Vec::new),
            running_jobs: HashSet::new(),
            shortlist: Shortlist::Stale,
            keep_workers: Step::new(),
            keep_leases: Step::new(),
            remove_banned_runs: Step::new(),
            advance: Step::new(),
            search: Step::new(),
            upkeep: Step::new(),
            grant: Step::new(),
            next_tick: Instant::now(),
            next_heartbeat: Instant::now(),
            coordinator,
        }
    }

    fn next_round(&self) -> Instant {
        let Self {
            keep_workers,
            keep_leases,
            remove_banned_runs,
            advance,
            search,
            upkeep,
            grant,
            ..
        } = self;
        let steps = [keep_workers, keep_leases, remove_banned_runs, advance, search, upkeep, grant];
        let clock = self.next_tick.min(self.next_heartbeat);
        steps.into_iter().filter_map(Step::next_turn).fold(clock, Instant::min)
    }

    async fn run(mut self, mut events: mpsc::Receiver<Event>) {
        let stopping = self.coordinator.stopping.clone();
        let mut arrived = Vec::new();
        let mut trouble: Option<(Instant, Backoff)> = None;
        let mut round_limit = ROUND_LIMIT;
        loop {
            let next_round = self.next_round();
            let at_once = trouble.is_some() || next_round <= Instant::now();
            tokio::select! {
                biased;
                () = stopping.cancelled() => break,
                _ = events.recv_many(&mut arrived, EVENTS_PER_ROUND) => {}
                () = std::future::ready(()), if at_once => {}
                () = sleep_until(next_round) => {}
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
                let gathering = (GATHERING.0 * self.roster.prefetching()).min(GATHERING.1);
                // The timer would round a shorter pause up to a millisecond.
                if gathering > started.elapsed() + Duration::from_millis(1) {
                    sleep_until(started + gathering).await;
                }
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
                self.keep_workers.is_due = true;
            }
            Event::Received { stream, request } => {
                self.grant.is_due |= request.wanted > 0;
                self.keep_leases.is_due |= !request.holding.is_empty();
                self.roster.receive(stream, request);
            }
            Event::Closed { stream } => self.roster.close(stream),
            Event::Submitted { job } => {
                self.own_jobs.iter_mut().for_each(|jobs| jobs.push(job));
                self.shortlist = Shortlist::Stale;
                (self.advance.is_due, self.grant.is_due) = (true, true);
            }
            Event::Cancelled => {
                self.upkeep.is_due = true;
                self.keep_leases = Step { is_due: true, ..Step::new() };
            }
        }
    }

    /// A deadlock between coordinators is over at once, so a short failure is not reported.
    fn handle_failure(&mut self, error: &Error, failing_for: Duration) {
        self.coordinator.metrics.failed_rounds.inc();
        // Success must mean that the database answered, so the next round asks it something.
        (self.next_tick, self.next_heartbeat) = (Instant::now(), Instant::now());
        self.keep_workers = Step::new();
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
            (self.next_tick, self.shortlist) = (now + TICK, Shortlist::Stale);
            for step in [
                &mut self.keep_leases,
                &mut self.advance,
                &mut self.search,
                &mut self.upkeep,
                &mut self.grant,
            ] {
                step.is_due = true;
            }
        }
        if now >= self.next_heartbeat {
            self.next_heartbeat = now + self.coordinator.settings.heartbeat();
            self.keep_workers = Step { is_due: true, rested_at: now };
        }
        self.record().await?;
        // These two go before upkeep, so that a coordinator that stalled does not blame its workers.
        if let Some(began) = self.keep_workers.take_turn() {
            self.keep_workers().await?;
            self.keep_workers.rest_after(began);
        }
        if let Some(began) = self.keep_leases.take_turn() {
            self.keep_leases().await?;
            self.keep_leases.rest_after(began);
        }
        if self.remove_banned_runs.take_turn().is_some() {
            self.remove_banned_runs().await?;
        }
        if let Some(began) = self.advance.take_turn() {
            self.advance().await?;
            if self.shortlist_size().is_some() && !self.advance.is_due {
                self.advance.rest_after(began);
            }
        }
        if let Some(began) = self.search.take_turn() {
            self.search().await?;
            if self.shortlist_size().is_some() && !self.search.is_due {
                self.search.rest_after(began);
            }
        }
        if let Some(began) = self.upkeep.take_turn() {
            self.upkeep().await?;
            self.upkeep.rest_after(began);
        }
        if self.grant.take_turn().is_some() {
            self.grant().await?;
        }
        Ok(())
    }

    async fn record(&mut self) -> Result<()> {
        let Coordinator { store, settings, metrics, changes, .. } = &self.coordinator;
        if !self.roster.reports().is_empty() {
            let recorded = store.record(self.roster.reports(), settings.audit_share).await?;
            self.roster.acknowledge();
            metrics.count(&recorded);
            self.advance.is_due |= recorded.stored > 0;
            self.upkeep.is_due |= recorded.failed + recorded.impossible + recorded.confirmed > 0;
            self.grant.is_due = true;
            if recorded.banned > 0 {
                (self.keep_workers.is_due, self.remove_banned_runs.is_due) = (true, true);
                changes.send_replace(());
            }
        }
        let (streams, workers) = self.roster.leaving();
        if !workers.is_empty() {
            store.leave(&workers).await?;
            streams.into_iter().for_each(|stream| self.roster.close(stream));
            self.grant.is_due = true;
        }
        Ok(())
    }

    async fn keep_workers(&mut self) -> Result<()> {
        let store = &self.coordinator.store;
        self.roster.dismiss_silent();
        let presence = store.keep_workers(self.keeper, &self.roster.responsive_workers()).await?;
        (self.pace.workers, self.pace.threads) = (presence.workers, presence.threads);
        for (worker, why) in presence.banned {
            self.roster.dismiss_worker(worker, &Error::banned(&why).into());
            store.leave(&[worker]).await?;
        }
        Ok(())
    }

    async fn keep_leases(&mut self) -> Result<()> {
        let held = self.roster.leases_to_keep();
        self.roster.revoke(&self.coordinator.store.keep_leases(self.keeper, &held).await?);
        Ok(())
    }

    async fn remove_banned_runs(&mut self) -> Result<()> {
        if self.coordinator.store.remove_banned_runs().await? {
            for step in [&mut self.remove_banned_runs, &mut self.advance, &mut self.upkeep] {
                step.is_due = true;
            }
            self.grant.is_due = true;
        }
        Ok(())
    }

    async fn advance(&mut self) -> Result<()> {
        let step = self.coordinator.store.advance().await?;
        if step.points > 0 {
            self.coordinator.changes.send_replace(());
            self.grant.is_due = true;
        }
        self.advance.is_due = step.more;
        if !step.more {
            let others = self.roster.prefetching().saturating_sub(1);
            self.advance.rested_at = Instant::now() + (ADVANCE_REST_PER_WORKER * others).min(TICK);
        }
        if step.ended {
            (self.search.is_due, self.keep_leases.is_due) = (true, true);
            // A few threads would wait for the revocation, which costs little where they are few.
            if self.roster.prefetching() <= 1 {
                self.keep_leases.rested_at = Instant::now();
            }
        }
        Ok(())
    }

    async fn search(&mut self) -> Result<()> {
        if self.coordinator.store.step_searches().await? {
            self.coordinator.changes.send_replace(());
            (self.search.is_due, self.advance.is_due, self.grant.is_due) = (true, true, true);
        }
        Ok(())
    }

    async fn upkeep(&mut self) -> Result<()> {
        let upkeep = self.coordinator.store.upkeep().await?;
        if upkeep.has_ended_points {
            self.search.is_due = true;
            self.coordinator.changes.send_replace(());
        }
        let running = HashSet::from_iter(upkeep.running_jobs);
        if !running.is_subset(&self.running_jobs) {
            // The new job should not wait for the long runs of the others.
            self.roster.recall_runs(self.pace.shortest_seconds());
        }
        self.own_jobs.iter_mut().for_each(|jobs| jobs.retain(|job| running.contains(job)));
        self.running_jobs = running;
        self.remove_banned_runs.is_due |= upkeep.has_pending_ban;
        (self.keep_leases.is_due, self.grant.is_due) = (true, true);
        Ok(())
    }

    fn shortlist_size(&self) -> Option<i64> {
        Shortlist::size(self.running_jobs.len(), self.pace.threads)
    }

    /// `None` if the next grant is to look at all jobs.
    async fn take_shortlist(&mut self) -> Result<Option<Vec<i64>>> {
        Ok(match (mem::take(&mut self.shortlist), self.shortlist_size()) {
            (Shortlist::Spent, _) | (_, None) => None,
            (Shortlist::Jobs(jobs), _) => Some(jobs),
            (Shortlist::Stale, Some(size)) => {
                Some(self.coordinator.store.jobs_in_turn(self.own_jobs.as_deref(), size).await?)
            }
        })
    }

    async fn grant(&mut self) -> Result<()> {
        let (shortlist, mut has_fed_all) = (self.take_shortlist().await?, true);
        for features in self.roster.groups() {
            let asks = self.roster.asks(&features);
            if asks.is_empty() {
                continue;
            }
            let asked = asks.iter().map(|ask| ask.threads).sum();
            let pace = Pace { threads: self.pace.threads.max(asked), ..self.pace };
            let jobs = shortlist.clone().or_else(|| self.own_jobs.clone());
            let demand = Demand { asks, features, jobs, keeper: self.keeper, pace };
            let granted = self.coordinator.store.grant(&demand).await?;
            self.grant.is_due |= granted.more || !granted.leases.is_empty();
            if !self.roster.deliver(&demand.asks, granted.leases) {
                // Points run only so far ahead of their rows.
                (self.advance.rested_at, self.search.rested_at) = (Instant::now(), Instant::now());
                has_fed_all = false;
            }
        }
        if let Some(jobs) = shortlist {
            self.shortlist = if has_fed_all { Shortlist::Jobs(jobs) } else { Shortlist::Spent };
            self.grant.is_due |= !has_fed_all;
        }
        Ok(())
    }
}
