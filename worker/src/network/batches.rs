//! The leases that a worker has taken on, until their outcomes are acknowledged. They outlive streams.

use std::{collections::VecDeque, pin::pin, sync::Arc};

use fadelab_proto::{Lease, Outcome, Starting, WorkRequest, outcome::Kind};
use tokio::{task::JoinSet, time::Instant};
use tracing::Instrument;

use super::{
    executor::{Executor, Finished, Halt},
    run::{Report, Run},
};

/// A message takes no further outcome once it has this many bytes of tallies.
const REPORT_BYTES: usize = 1 << 20;

/// The progress of a lease that must run with nothing beside it.
#[derive(Clone, Copy, PartialEq)]
enum Alone {
    /// The coordinator has been told, and must commit that before the batch can kill the process.
    Announced(u64),
    Cleared(u64),
}

pub(super) struct Batches {
    executor: Arc<dyn Executor>,
    threads: usize,
    /// Oldest first.
    runs: Vec<Run>,
    /// Each batch that has a thread, with its lease and its place in the run.
    running: JoinSet<(u64, usize, Finished)>,
    alone: Option<Alone>,
    unacknowledged: VecDeque<Report>,
    /// How many of those the present stream has carried.
    sent: usize,
    busy_at: Instant,
}

impl Batches {
    pub fn new(executor: Arc<dyn Executor>, threads: usize) -> Self {
        Self {
            executor,
            threads,
            runs: Vec::new(),
            running: JoinSet::new(),
            alone: None,
            unacknowledged: VecDeque::new(),
            sent: 0,
            busy_at: Instant::now(),
        }
    }

    pub fn holding(&self) -> Vec<u64> {
        self.runs.iter().map(|run| run.lease.id).collect()
    }

    /// For how many more threads to ask, beyond those `asked` for already.
    pub fn room(&self, asked: usize) -> usize {
        if self.runs.iter().any(|run| run.lease.alone) {
            return 0;
        }
        let now = Instant::now();
        let room_after = |leads| {
            let busy: usize = self.runs.iter().map(|run| run.threads_kept_busy(now, leads)).sum();
            self.threads.saturating_sub(busy + asked)
        };
        // Runs that end at about the same time get one successor, or leases would only ever shrink.
        if room_after(1.0) > 0 { room_after(2.0) } else { 0 }
    }

    /// When to look at the runs again, if that is before `latest`.
    pub fn next_change(&self, latest: Instant) -> Instant {
        let now = Instant::now();
        self.runs.iter().filter_map(|run| run.next_change(now)).fold(latest, Instant::min)
    }

    pub fn idle_since(&self) -> Option<Instant> {
        self.runs.is_empty().then_some(self.busy_at)
    }

    /// A lease that expired while the coordinator was away may be given to its holder again.
    pub fn accept(&mut self, lease: Lease) {
        if self.runs.iter().all(|run| run.lease.id != lease.id) {
            self.runs.push(Run::new(lease, Instant::now()));
        }
    }

    pub fn revoke(&mut self, lease: u64) {
        self.runs.iter_mut().filter(|run| run.lease.id == lease).for_each(|run| run.cancel_from(0));
    }

    pub fn hand_back(&mut self) {
        self.runs.iter_mut().filter(|run| run.lease.batches() > 1).for_each(Run::close);
    }

    /// Keeps the tallies of the batches that have already finished.
    pub fn cancel_all(&mut self) {
        self.collect_finished();
        for mut run in self.runs.drain(..) {
            run.cancel_from(0);
            self.unacknowledged.push_back(run.into_report());
        }
    }

    pub fn start_what_can_run(&mut self) {
        let now = Instant::now();
        self.runs.iter_mut().for_each(|run| run.close_if_late(now));
        self.collect_finished();
        // What came before a lease that must run alone finishes first, and what came after waits.
        let shared = self.runs.iter().position(|run| run.lease.alone).unwrap_or(self.runs.len());
        for only_if_short in [true, false] {
            for index in 0..shared {
                while self.running.len() < self.threads
                    && self.runs[index].unstarted() > 0
                    && (!only_if_short || self.runs[index].is_short_of_threads())
                {
                    self.start(index, now);
                }
            }
        }
        if let Some(next) = self.runs.first().filter(|run| run.lease.alone && !run.has_started()) {
            let lease = next.lease.id;
            if self.alone == Some(Alone::Cleared(lease)) {
                self.alone = None;
                self.start(0, now);
            } else if self.alone.is_none() {
                self.alone = Some(Alone::Announced(lease));
                let kind = Some(Kind::Starting(Starting {}));
                self.unacknowledged.push_back((Outcome { lease, seconds: 0.0, kind }, None));
            }
        }
    }

    fn start(&mut self, run: usize, now: Instant) {
        let run = &mut self.runs[run];
        let (lease, (index, batch)) = (run.lease.id, run.start_next(now));
        let number = run.lease.batch + index as u64;
        let span = tracing::info_span!("batch", job = run.lease.job, batch = number);
        let frames = batch.frames.count;
        let finishing = self.executor.clone().run(batch);
        let logged = async move {
            let (tally, seconds) = finishing.await;
            match &tally {
                Ok(_) => tracing::debug!(frames, seconds, "batch finished"),
                Err(Halt::Failed(cause)) => tracing::warn!(cause, "batch failed"),
                Err(Halt::Cancelled) => tracing::debug!(seconds, "batch abandoned"),
            }
            (lease, index, (tally, seconds))
        };
        self.running.spawn(logged.instrument(span));
    }

    fn collect_finished(&mut self) {
        while let Some(Ok(finished)) = self.running.try_join_next() {
            self.finish(finished);
        }
        for run in self.runs.extract_if(.., |run| run.is_over()) {
            let lease = run.lease.id;
            self.alone.take_if(|(Alone::Announced(id) | Alone::Cleared(id))| *id == lease);
            self.unacknowledged.push_back(run.into_report());
            self.busy_at = Instant::now();
        }
    }

    /// Goes on with the leases until `event`, for want of a stream.
    pub async fn work_until<T>(&mut self, event: impl Future<Output = T>) -> T {
        let mut event = pin!(event);
        loop {
            self.start_what_can_run();
            tokio::select! {
                outcome = &mut event => return outcome,
                () = self.collect_one() => {}
            }
        }
    }

    /// Waits for a batch to finish. It is safe to cancel.
    pub async fn collect_one(&mut self) {
        match self.running.join_next().await {
            Some(finished) => self.finish(finished.expect("a batch's thread catches its panics")),
            None => std::future::pending().await,
        }
    }

    fn finish(&mut self, (lease, index, finished): (u64, usize, Finished)) {
        if let Some(run) = self.runs.iter_mut().find(|run| run.lease.id == lease) {
            run.finish(index, finished);
        }
    }

    /// The next message of outcomes, if there are any that this stream has not carried.
    pub fn unsent_report(&mut self) -> Option<WorkRequest> {
        let (mut request, mut bytes) = (WorkRequest::default(), 0);
        while let Some((outcome, run)) = self.unacknowledged.get(self.sent) {
            // The tallies of a run are told apart by its lease, which may have come twice.
            if bytes >= REPORT_BYTES || request.outcomes.iter().any(|it| it.lease == outcome.lease)
            {
                break;
            }
            if let Some(Kind::Tally(tally)) = &outcome.kind {
                bytes += tally.len();
            }
            bytes += run.as_ref().map_or(0, |run| run.packed.len());
            request.outcomes.push(outcome.clone());
            request.runs.extend(run.clone());
            self.sent += 1;
        }
        (!request.outcomes.is_empty()).then_some(request)
    }

    pub fn resend_outcomes(&mut self) {
        self.sent = 0;
    }

    pub fn acknowledge(&mut self, count: usize) {
        let count = count.min(self.sent);
        self.sent -= count;
        for (outcome, _) in self.unacknowledged.drain(..count) {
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
        self.runs.iter_mut().for_each(|run| run.cancel_from(0));
    }
}

#[cfg(test)]
mod tests {
    use std::pin::Pin;

    use fadelab_common::Tally;
    use tokio::sync::mpsc;

    use super::*;
    use crate::network::Batch;

    /// Tells of each batch that it starts.
    struct Announcer(mpsc::UnboundedSender<u64>);

    impl Executor for Announcer {
        fn run(self: Arc<Self>, batch: Batch) -> Pin<Box<dyn Future<Output = Finished> + Send>> {
            self.0.send(batch.frames.first).unwrap();
            Box::pin(async { (Ok(Tally::from_bytes(&[10, 0, 0]).unwrap()), 0.0) })
        }
    }

    #[tokio::test]
    async fn a_run_goes_on_without_a_stream() {
        let (sender, mut started) = mpsc::unbounded_channel();
        let mut batches = Batches::new(Arc::new(Announcer(sender)), 1);
        batches.accept(Lease { frames: 10, later_frames: vec![10; 2], ..Default::default() });
        for first in [0, 10, 20] {
            assert_eq!(batches.work_until(started.recv()).await, Some(first));
        }
    }
}
