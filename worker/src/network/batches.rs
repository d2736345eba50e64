//! The batches that a worker has taken on, from lease to acknowledged outcome. They outlive streams.

use std::{
    any::Any,
    collections::{HashMap, VecDeque},
    panic::{AssertUnwindSafe, catch_unwind},
    sync::{
        Arc,
        atomic::{AtomicBool, Ordering},
    },
    time::Duration,
};

use fadelab_common::Frames;
use fadelab_proto::{Abandoned, Connection, Lease, Outcome, Starting, outcome::Kind};
use tokio::{
    sync::{Semaphore, oneshot},
    task::JoinSet,
    time::{Instant, sleep},
};
use tracing::Instrument;

use super::{Simulator, tasks::Tasks};
use crate::engine::EngineError;

const STACK_BYTES: usize = 8 << 20;
/// A cancelled batch has this long, or up to twice, to stop before its thread is left behind.
const GRACE: Duration = Duration::from_secs(1);

/// The progress of a lease that must run with nothing beside it.
#[derive(Clone, Copy, PartialEq)]
enum Alone {
    /// The coordinator has been told, and must commit that before the batch can kill the process.
    Announced(u64),
    Cleared(u64),
    Running,
}

pub(super) struct Batches {
    simulator: Arc<dyn Simulator>,
    tasks: Arc<Tasks>,
    threads: usize,
    /// Bounds the threads that are left behind, and so their memory.
    stragglers: Arc<Semaphore>,
    queued: VecDeque<Lease>,
    /// Each lease's flag that cancels it.
    running: HashMap<u64, Arc<AtomicBool>>,
    finishing: JoinSet<Outcome>,
    alone: Option<Alone>,
    unacknowledged: VecDeque<Outcome>,
    /// How many of those the present stream has carried.
    sent: usize,
    busy_at: Instant,
}

impl Batches {
    pub fn new(connection: &Connection, simulator: Arc<dyn Simulator>, threads: usize) -> Self {
        Self {
            simulator,
            tasks: Arc::new(Tasks::new(connection)),
            threads,
            stragglers: Arc::new(Semaphore::new(threads)),
            queued: VecDeque::new(),
            running: HashMap::new(),
            finishing: JoinSet::new(),
            alone: None,
            unacknowledged: VecDeque::new(),
            sent: 0,
            busy_at: Instant::now(),
        }
    }

    pub fn holding(&self) -> Vec<u64> {
        self.running.keys().copied().chain(self.queued.iter().map(|lease| lease.id)).collect()
    }

    /// How many more leases it could start.
    pub fn room(&self) -> usize {
        match self.alone.is_none() && self.queued.is_empty() {
            true => self.threads.saturating_sub(self.running.len()),
            false => 0,
        }
    }

    pub fn idle_since(&self) -> Option<Instant> {
        (self.running.is_empty() && self.queued.is_empty()).then_some(self.busy_at)
    }

    /// A lease that expired while the coordinator was away may be given to its holder again.
    pub fn accept(&mut self, lease: Lease) {
        if !self.holding().contains(&lease.id) {
            self.queued.push_back(lease);
        }
    }

    pub fn revoke(&mut self, lease: u64) {
        self.queued.retain(|queued| queued.id != lease);
        if matches!(self.alone, Some(Alone::Announced(id) | Alone::Cleared(id)) if id == lease) {
            self.alone = None;
        }
        if let Some(cancel) = self.running.get(&lease) {
            cancel.store(true, Ordering::Relaxed);
        }
    }

    /// Keeps the outcomes of the batches that have already finished.
    pub fn cancel_all(&mut self) {
        self.collect_finished();
        self.running.values().for_each(|cancel| cancel.store(true, Ordering::Relaxed));
    }

    pub fn start_what_can_run(&mut self) {
        while let Some(next) = self.queued.front() {
            match self.alone {
                None if next.alone && self.running.is_empty() => {
                    self.alone = Some(Alone::Announced(next.id));
                    let kind = Some(Kind::Starting(Starting {}));
                    self.unacknowledged.push_back(Outcome { lease: next.id, seconds: 0.0, kind });
                    return;
                }
                None if !next.alone && self.running.len() < self.threads => {}
                Some(Alone::Cleared(_)) => self.alone = Some(Alone::Running),
                _ => return,
            }
            if let Some(lease) = self.queued.pop_front() {
                self.start(lease);
            }
        }
    }

    fn start(&mut self, lease: Lease) {
        let cancel = Arc::new(AtomicBool::new(false));
        self.running.insert(lease.id, cancel.clone());
        let span = tracing::info_span!("batch", job = lease.job, batch = lease.batch);
        let (simulator, tasks) = (self.simulator.clone(), self.tasks.clone());
        let stragglers = self.stragglers.clone();
        let batch = async move {
            let (kind, seconds) = match run(simulator, &tasks, &lease, cancel, stragglers).await {
                Ok(done) => done,
                Err(cause) => (Kind::Failure(cause), 0.0),
            };
            match &kind {
                Kind::Failure(cause) => tracing::warn!(cause, "batch failed"),
                Kind::Tally(_) => tracing::debug!(frames = lease.frames, seconds, "batch finished"),
                _ => tracing::debug!(seconds, "batch abandoned"),
            }
            Outcome { lease: lease.id, seconds, kind: Some(kind) }
        };
        self.finishing.spawn(batch.instrument(span));
    }

    pub fn collect_finished(&mut self) {
        while let Some(Ok(outcome)) = self.finishing.try_join_next() {
            self.finish(outcome);
        }
    }

    /// Waits for a batch to finish. It is safe to cancel.
    pub async fn collect_one(&mut self) {
        match self.finishing.join_next().await {
            Some(outcome) => self.finish(outcome.expect("a batch's thread catches its panics")),
            None => std::future::pending().await,
        }
    }

    fn finish(&mut self, outcome: Outcome) {
        self.running.remove(&outcome.lease);
        self.alone.take_if(|alone| *alone == Alone::Running);
        self.unacknowledged.push_back(outcome);
        self.busy_at = Instant::now();
    }

    pub fn unsent_outcomes(&mut self) -> Vec<Outcome> {
        let sent = std::mem::replace(&mut self.sent, self.unacknowledged.len());
        self.unacknowledged.range(sent..).cloned().collect()
    }

    pub fn resend_outcomes(&mut self) {
        self.sent = 0;
    }

    pub fn acknowledge(&mut self, count: usize) {
        let count = count.min(self.sent);
        self.sent -= count;
        for outcome in self.unacknowledged.drain(..count) {
            if matches!(outcome.kind, Some(Kind::Starting(_)))
                && self.alone == Some(Alone::Announced(outcome.lease))
            {
                self.alone = Some(Alone::Cleared(outcome.lease));
            }
        }
    }
}

impl Drop for Batches {
    fn drop(&mut self) {
        self.cancel_all();
    }
}

/// Returns what came of the batch, and the seconds that it took.
async fn run(
    simulator: Arc<dyn Simulator>,
    tasks: &Tasks,
    lease: &Lease,
    cancel: Arc<AtomicBool>,
    stragglers: Arc<Semaphore>,
) -> Result<(Kind, f64), String> {
    let task = tasks.get(&lease.work).await.map_err(|status| status.message().to_owned())?;
    let frames = Frames { first: lease.first_frame, count: lease.frames };
    let (done, mut outcome) = oneshot::channel();
    let (started, cancelled) = (Instant::now(), cancel.clone());
    let simulate = move || {
        let tally = || {
            let tally = simulator.simulate(&task.experiment, &task.matrices, frames, &cancel);
            tally.map(|tally| tally.to_bytes())
        };
        let kind = match catch_unwind(AssertUnwindSafe(tally)) {
            Ok(Ok(tally)) => Kind::Tally(tally),
            Ok(Err(EngineError::Cancelled)) => Kind::Abandoned(Abandoned {}),
            Ok(Err(error)) => Kind::Failure(error.to_string()),
            Err(panic) => Kind::Failure(format!("panic: {}", panic_message(&*panic))),
        };
        let _ = done.send((kind, started.elapsed().as_secs_f64()));
    };
    // A thread of its own, unlike one of tokio's, does not hold up the process's exit.
    let thread = std::thread::Builder::new().name("batch".into()).stack_size(STACK_BYTES);
    thread.spawn(simulate).map_err(|error| format!("cannot start a thread: {error}"))?;

    // Some steps of a huge frame take minutes, and look at no flag.
    let ignores_cancel = async {
        while !cancelled.load(Ordering::Relaxed) {
            sleep(GRACE).await;
        }
        sleep(GRACE).await;
        stragglers.acquire_owned().await
    };
    tokio::select! {
        outcome = &mut outcome => outcome.map_err(|error| error.to_string()),
        permit = ignores_cancel => {
            tokio::spawn(async move { drop((outcome.await, permit)) });
            Ok((Kind::Abandoned(Abandoned {}), started.elapsed().as_secs_f64()))
        }
    }
}

fn panic_message(panic: &(dyn Any + Send)) -> &str {
    let owned = panic.downcast_ref::<String>().map(String::as_str);
    owned.or(panic.downcast_ref::<&str>().copied()).unwrap_or("no message")
}
