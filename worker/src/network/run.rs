//! One lease on a worker: which of its batches have started, and when it will need a successor.

use std::{
    collections::BTreeMap,
    sync::{
        Arc,
        atomic::{AtomicBool, Ordering},
    },
    time::Duration,
};

use fadelab_common::{Frames, Tally};
use fadelab_proto::{Abandoned, Lease, Outcome, RunTallies, outcome::Kind};
use tokio::time::Instant;

use super::executor::{Batch, Finished, Halt};

/// No batch starts later than this many seconds after its lease came, which bounds what is lost if
/// the worker dies.
const LONGEST_SECONDS: f64 = 50.0;
/// The next lease is asked for when this share of a run is left. A busy coordinator answers later,
/// and also makes runs longer.
const LEAD_SHARE: f64 = 0.2;
const LEAD_SECONDS: (f64, f64) = (0.3, 3.0);
/// The end of a longer batch is too hard to foresee, and a wait after it costs little.
const LONGEST_FORESEEN_SECONDS: f64 = 10.0;

/// An outcome, with the tallies if its lease has several batches.
pub(super) type Report = (Outcome, Option<RunTallies>);

pub(super) struct Run {
    pub lease: Lease,
    /// No batch from this one on is started.
    end: usize,
    /// One for each batch that has started.
    tallies: Vec<Option<Tally>>,
    running: BTreeMap<usize, (Instant, Arc<AtomicBool>)>,
    next_frame: u64,
    /// The first batch that failed, and why.
    failure: Option<(usize, String)>,
    thread_seconds: f64,
    /// As the coordinator expects, and then as measured here.
    batch_seconds: f64,
    lead_seconds: f64,
    deadline: Option<Instant>,
}

impl Run {
    pub fn new(lease: Lease, now: Instant) -> Self {
        let batch_seconds = lease.batch_seconds.max(0.0);
        let planned = batch_seconds * lease.batches().div_ceil(lease.threads_fed().max(1)) as f64;
        let lead_seconds = (planned * LEAD_SHARE).clamp(LEAD_SECONDS.0, LEAD_SECONDS.1);
        let allowed = (2.0 * (planned + lead_seconds) + 1.0).min(LONGEST_SECONDS);
        Self {
            end: lease.batches(),
            tallies: Vec::new(),
            running: BTreeMap::new(),
            next_frame: lease.first_frame,
            failure: None,
            thread_seconds: 0.0,
            batch_seconds,
            lead_seconds,
            // A 0.1.0 coordinator names no threads, and takes nothing back.
            deadline: (lease.threads.is_some() && !lease.alone)
                .then(|| now + Duration::from_secs_f64(allowed)),
            lease,
        }
    }

    pub fn unstarted(&self) -> usize {
        self.end.saturating_sub(self.tallies.len())
    }

    pub fn has_started(&self) -> bool {
        !self.tallies.is_empty()
    }

    pub fn is_over(&self) -> bool {
        self.unstarted() == 0 && self.running.is_empty()
    }

    /// Whether it has fewer threads than it was meant for. An audit that came on top takes any.
    pub fn is_short_of_threads(&self) -> bool {
        self.running.len() < self.lease.threads_fed() || self.lease.threads_fed() == 0
    }

    /// The next batch, and its place in the run.
    pub fn start_next(&mut self, now: Instant) -> (usize, Batch) {
        let index = self.tallies.len();
        let count = index.checked_sub(1).map_or(self.lease.frames, |i| self.lease.later_frames[i]);
        let frames = Frames { first: self.next_frame, count };
        self.next_frame = self.next_frame.saturating_add(count);
        let cancel = Arc::new(AtomicBool::new(false));
        self.tallies.push(None);
        self.running.insert(index, (now, cancel.clone()));
        (index, Batch { work: self.lease.work.clone(), frames, cancel })
    }

    pub fn finish(&mut self, index: usize, (tally, seconds): Finished) {
        self.running.remove(&index);
        self.thread_seconds += seconds;
        match tally {
            Ok(tally) => {
                self.tallies[index] = Some(tally);
                self.batch_seconds = self.batch_seconds.midpoint(seconds);
            }
            Err(halt) => {
                if let Halt::Failed(cause) = halt
                    && self.failure.as_ref().is_none_or(|(earlier, _)| index < *earlier)
                {
                    self.failure = Some((index, cause));
                }
                self.cancel_from(index);
            }
        }
    }

    /// Lets the batches that are running finish, and starts no more.
    pub fn close(&mut self) {
        self.end = self.end.min(self.tallies.len());
    }

    pub fn close_if_late(&mut self, now: Instant) {
        if self.deadline.take_if(|deadline| *deadline <= now).is_some() {
            self.close();
        }
    }

    pub fn cancel_from(&mut self, index: usize) {
        self.close();
        for (_, (_, cancel)) in self.running.range(index..) {
            cancel.store(true, Ordering::Relaxed);
        }
    }

    /// The seconds until it leaves a thread free, if that can be foreseen.
    fn seconds_left(&self, now: Instant) -> Option<f64> {
        let batch = self.batch_seconds;
        let oldest = self.running.values().next();
        let age = oldest.map_or(0.0, |(started, _)| (now - *started).as_secs_f64());
        let is_foreseeable = self.has_started()
            && self.lease.batch_seconds > 0.0
            && batch <= LONGEST_FORESEEN_SECONDS
            && age <= 2.0 * batch + self.lead_seconds;
        let queue = self.unstarted() as f64 * batch / self.lease.threads_fed().max(1) as f64;
        is_foreseeable.then(|| queue + (batch - age).max(0.0))
    }

    /// The threads that it will still keep busy after `leads` times its lead.
    pub fn threads_kept_busy(&self, now: Instant, leads: f64) -> usize {
        match self.seconds_left(now) {
            Some(left) if left <= leads * self.lead_seconds => 0,
            _ => self.lease.threads_fed().min(self.running.len() + self.unstarted()),
        }
    }

    /// When it next needs attention, even if no batch finishes.
    pub fn next_change(&self, now: Instant) -> Option<Instant> {
        let until_lead = self.seconds_left(now).map(|left| left - self.lead_seconds);
        let lead = until_lead.filter(|&seconds| seconds > 0.0);
        let lead = lead.map(|seconds| now + Duration::from_secs_f64(seconds + 0.01));
        lead.into_iter().chain(self.deadline.filter(|_| self.unstarted() > 0)).min()
    }

    /// Only the batches before the first that gave no tally count.
    pub fn into_report(self) -> Report {
        let (lease, seconds) = (self.lease.id, self.thread_seconds);
        let done: Vec<Tally> = self.tallies.into_iter().map_while(|tally| tally).collect();
        let kind = match (self.failure, &done[..]) {
            (Some((index, cause)), _) if index == done.len() => Some(Kind::Failure(cause)),
            (_, [tally]) if self.lease.batches() == 1 => Some(Kind::Tally(tally.to_bytes())),
            _ if done.len() == self.lease.batches() => None,
            _ => Some(Kind::Abandoned(Abandoned {})),
        };
        let run = (self.lease.batches() > 1 && !done.is_empty()).then(|| RunTallies {
            lease,
            batches: done.len() as u32,
            packed: Tally::pack(&done),
        });
        (Outcome { lease, seconds, kind }, run)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Of batches of 10 frames, which are expected to take a second each.
    fn run(batches: usize, threads: u32, now: Instant) -> Run {
        let lease = Lease {
            first_frame: 100,
            frames: 10,
            later_frames: vec![10; batches - 1],
            threads: Some(threads),
            batch_seconds: 1.0,
            ..Default::default()
        };
        Run::new(lease, now)
    }

    fn tally() -> Finished {
        (Ok(Tally::from_bytes(&[10, 0, 0]).unwrap()), 1.0)
    }

    #[test]
    fn a_failure_keeps_the_batches_before_it_and_cancels_those_after() {
        let now = Instant::now();
        let mut run = run(10, 4, now);
        let batches: Vec<_> = (0..4).map(|_| run.start_next(now).1).collect();
        assert_eq!(batches[3].frames, Frames { first: 130, count: 10 });
        run.finish(2, (Err(Halt::Failed("no".into())), 0.5));
        let cancelled = |index: usize| batches[index].cancel.load(Ordering::Relaxed);
        assert_eq!([cancelled(1), cancelled(3)], [false, true]);
        [3, 1, 0].into_iter().for_each(|index| run.finish(index, tally()));
        assert!(run.is_over());
        let (outcome, tallies) = run.into_report();
        assert_eq!((outcome.kind, outcome.seconds), (Some(Kind::Failure("no".into())), 3.5));
        assert_eq!(tallies.unwrap().batches, 2);
    }

    #[test]
    fn a_successor_is_wanted_shortly_before_the_end_but_not_behind_a_batch_that_hangs() {
        let start = Instant::now();
        let at = |seconds| start + Duration::from_secs_f64(seconds);
        let mut run = run(2, 2, start);
        assert_eq!(run.threads_kept_busy(at(0.9), 1.0), 2, "it has not started");
        run.start_next(start);
        run.start_next(start);
        let busy = [0.5, 0.9, 5.0].map(|seconds| run.threads_kept_busy(at(seconds), 1.0));
        assert_eq!(busy, [2, 0, 2]);
        assert!((at(0.7)..at(0.8)).contains(&run.next_change(start).unwrap()));
    }

    #[test]
    fn a_slow_worker_reports_within_a_minute_and_hands_back_the_rest() {
        let mut now = Instant::now();
        let mut run = run(30, 1, now);
        while !run.is_over() {
            let (index, _) = run.start_next(now);
            now += Duration::from_secs(5);
            run.finish(index, tally());
            run.close_if_late(now);
        }
        let (outcome, tallies) = run.into_report();
        assert_eq!(outcome.kind, Some(Kind::Abandoned(Abandoned {})));
        assert_eq!(tallies.unwrap().batches, 10);
    }
}
