//! The workers' open streams: what each holds, wants and has reported.
//!
//! All of it may be lost at any time. A worker says it again on its next stream.

use std::{
    collections::{HashMap, HashSet, VecDeque},
    sync::Arc,
    time::{Duration, Instant},
};

use fadelab_proto::{Features, Lease, Outcome, WorkRequest, WorkResponse, outcome::Kind};
use tokio::sync::mpsc;
use tonic::Status;

use crate::{
    metrics::Metrics,
    store::{Ask, Report},
};

/// The most threads that one worker may have, and so ask for.
pub(crate) const MAX_THREADS: u32 = 4096;
/// A grant serves this many streams at most, and takes no further one after this many threads.
const STREAMS_PER_GRANT: usize = 1024;
const THREADS_PER_GRANT: i64 = 16_384;
/// A run of up to this many seconds is not worth recalling.
const SHORT_RUN: f64 = 2.0;
const MAX_CAUSE_CHARS: usize = 500;

pub(crate) type StreamId = u64;
pub(crate) type Replies = mpsc::UnboundedSender<Result<WorkResponse, Status>>;

struct Stream {
    worker: i64,
    /// One of the roster's groups.
    features: Arc<Features>,
    replies: Replies,
    takes_runs: bool,
    /// Each lease, with the seconds until its last batch should start.
    holding: HashMap<i64, f64>,
    wanted: u32,
    asked_at: Instant,
    received_at: Instant,
}

impl Stream {
    /// A stream that has closed is removed by its own event.
    fn send(&self, response: WorkResponse) {
        let _ = self.replies.send(Ok(response));
    }

    /// Whether its worker has missed fewer than two heartbeats.
    fn is_responsive(&self, lease: Duration, now: Instant) -> bool {
        now - self.received_at < lease / 2
    }
}

pub(crate) struct Roster {
    streams: HashMap<StreamId, Stream>,
    /// How many of them take runs.
    prefetching: u32,
    /// Each different set of features that a worker has. There is usually one.
    groups: Vec<Arc<Features>>,
    /// The streams that want leases, in turn.
    asking: VecDeque<StreamId>,
    leaving: HashSet<StreamId>,
    reports: Vec<Report>,
    unacknowledged: HashMap<StreamId, u32>,
    lease: Duration,
    metrics: Arc<Metrics>,
}

impl Roster {
    pub fn new(lease: Duration, metrics: Arc<Metrics>) -> Self {
        let (streams, prefetching, groups, asking, leaving, reports, unacknowledged) =
            Default::default();
        Self {
            streams,
            prefetching,
            groups,
            asking,
            leaving,
            reports,
            unacknowledged,
            lease,
            metrics,
        }
    }

    pub fn join(&mut self, id: StreamId, worker: i64, features: Features, replies: Replies) {
        self.groups.retain(|group| Arc::strong_count(group) > 1);
        let group = self.groups.iter().position(|group| **group == features).unwrap_or_else(|| {
            self.groups.push(Arc::new(features));
            self.groups.len() - 1
        });
        let stream = Stream {
            worker,
            features: self.groups[group].clone(),
            replies,
            takes_runs: false,
            holding: HashMap::new(),
            wanted: 0,
            asked_at: Instant::now(),
            received_at: Instant::now(),
        };
        self.streams.insert(id, stream);
        self.metrics.workers.set(self.streams.len() as i64);
    }

    pub fn receive(&mut self, id: StreamId, request: WorkRequest) {
        let Some(stream) = self.streams.get_mut(&id) else { return };
        stream.received_at = Instant::now();
        if request.takes_runs && !std::mem::replace(&mut stream.takes_runs, true) {
            self.prefetching += 1;
        }
        if request.leaving {
            self.leaving.insert(id);
        }
        let holding = request.holding.iter().take(4 * MAX_THREADS as usize);
        stream.holding.extend(holding.map(|&lease| (lease as i64, 0.0)));
        let mut runs: HashMap<_, _> =
            request.runs.into_iter().map(|run| (run.lease, run)).collect();
        for outcome in request.outcomes {
            if !matches!(outcome.kind, Some(Kind::Starting(_))) {
                stream.holding.remove(&(outcome.lease as i64));
            }
            *self.unacknowledged.entry(id).or_default() += 1;
            let (worker, run) = (stream.worker, runs.remove(&outcome.lease));
            self.reports.push(Report { worker, outcome: storable(outcome), run });
        }
        if stream.wanted == 0 && request.wanted > 0 {
            stream.asked_at = stream.received_at;
            self.asking.push_back(id);
        }
        stream.wanted += request.wanted.min(MAX_THREADS - stream.wanted);
    }

    pub fn close(&mut self, id: StreamId) {
        if let Some(stream) = self.streams.remove(&id) {
            self.prefetching -= u32::from(stream.takes_runs);
        }
        self.metrics.workers.set(self.streams.len() as i64);
    }

    /// How many workers ask for their next lease before they need it.
    pub fn prefetching(&self) -> u32 {
        self.prefetching
    }

    /// The outcomes that wait to be committed.
    pub fn reports(&self) -> &[Report] {
        &self.reports
    }

    pub fn acknowledge(&mut self) {
        self.reports.clear();
        for (id, acknowledged) in self.unacknowledged.drain() {
            if let Some(stream) = self.streams.get(&id) {
                stream.send(WorkResponse { acknowledged, ..Default::default() });
            }
        }
    }

    /// Streams that are leaving, and their workers.
    pub fn leaving(&mut self) -> (Vec<StreamId>, Vec<i64>) {
        self.leaving.retain(|id| self.streams.contains_key(id));
        self.leaving.iter().map(|id| (*id, self.streams[id].worker)).unzip()
    }

    fn responsive(&self) -> impl Iterator<Item = &Stream> {
        let now = Instant::now();
        self.streams.values().filter(move |stream| stream.is_responsive(self.lease, now))
    }

    pub fn responsive_workers(&self) -> HashSet<i64> {
        self.responsive().map(|stream| stream.worker).collect()
    }

    /// Each with its worker.
    pub fn leases_to_keep(&self) -> HashSet<(i64, i64)> {
        let mut leases = HashSet::new();
        for stream in self.responsive() {
            leases.extend(stream.holding.keys().map(|&lease| (lease, stream.worker)));
        }
        leases
    }

    pub fn revoke(&mut self, unwanted: &HashSet<i64>) {
        for stream in self.streams.values_mut().take_while(|_| !unwanted.is_empty()) {
            let revoked = stream.holding.extract_if(|lease, _| unwanted.contains(lease));
            let revoked: Vec<_> = revoked.map(|(lease, _)| lease as u64).collect();
            if !revoked.is_empty() {
                stream.send(WorkResponse { revoked, ..Default::default() });
            }
        }
    }

    /// Asks for the unstarted batches of the runs that are much longer than `shortest_seconds`.
    pub fn recall_runs(&mut self, shortest_seconds: f64) {
        let long = SHORT_RUN.max(2.0 * shortest_seconds);
        for stream in self.streams.values_mut() {
            if stream.holding.values().any(|&seconds| seconds > long) {
                stream.holding.values_mut().for_each(|seconds| *seconds = 0.0);
                stream.send(WorkResponse { hand_back: true, ..Default::default() });
            }
        }
    }

    /// Each different set of features. Smaller ones come first, as their workers have less choice.
    pub fn groups(&self) -> Vec<Arc<Features>> {
        let mut groups = self.groups.clone();
        groups.sort_by_key(|group| group.iter().count());
        groups
    }

    /// The group's streams that are next in turn.
    pub fn asks(&mut self, group: &Arc<Features>) -> Vec<Ask> {
        self.asking.retain(|id| self.streams.contains_key(id));
        let (mut asks, mut threads, now) = (Vec::new(), 0, Instant::now());
        for (&id, stream) in self.asking.iter().map(|id| (id, &self.streams[id])) {
            if asks.len() == STREAMS_PER_GRANT || threads >= THREADS_PER_GRANT {
                break;
            }
            if Arc::ptr_eq(&stream.features, group)
                && stream.is_responsive(self.lease, now)
                && !self.leaving.contains(&id)
            {
                let Stream { worker, takes_runs, wanted, .. } = *stream;
                asks.push(Ask { stream: id, worker, threads: wanted.into(), takes_runs });
                threads += i64::from(wanted);
            }
        }
        asks
    }

    /// Sends the leases that `asks` were granted. Returns whether they feed every thread of those.
    pub fn deliver(&mut self, asks: &[Ask], leases: Vec<(StreamId, Lease)>) -> bool {
        let is_idle = leases.is_empty();
        let mut by_stream = HashMap::<StreamId, Vec<Lease>>::new();
        leases.into_iter().for_each(|(id, lease)| by_stream.entry(id).or_default().push(lease));
        for (id, leases) in by_stream {
            let Some(stream) = self.streams.get_mut(&id) else { continue };
            for lease in &leases {
                stream.wanted = stream.wanted.saturating_sub(lease.threads_fed() as u32);
                let later_turns = (lease.batches() - 1) / lease.threads_fed().max(1);
                stream.holding.insert(lease.id as i64, later_turns as f64 * lease.batch_seconds);
            }
            self.metrics.lease_wait_seconds.observe(stream.asked_at.elapsed().as_secs_f64());
            stream.send(WorkResponse { leases, ..Default::default() });
        }
        let wants = |id: &StreamId| self.streams.get(id).is_some_and(|stream| stream.wanted > 0);
        let unfed: HashSet<_> = asks.iter().map(|ask| ask.stream).filter(wants).collect();
        self.asking.retain(wants);
        // These workers may all be paused, or have failed what is left. Others get their turn.
        if is_idle {
            self.asking.make_contiguous().sort_by_key(|id| unfed.contains(id));
        }
        unfed.is_empty()
    }

    pub fn dismiss_silent(&mut self) {
        let lease = self.lease;
        let status = Status::unavailable("the worker's heartbeats stopped");
        self.dismiss(|stream| stream.received_at.elapsed() > lease, &status);
    }

    pub fn dismiss_worker(&mut self, worker: i64, status: &Status) {
        self.dismiss(|stream| stream.worker == worker, status);
    }

    /// Workers send their unacknowledged outcomes again, so those are dropped too.
    pub fn dismiss_all(&mut self, status: &Status) {
        self.dismiss(|_| true, status);
        self.reports.clear();
        self.unacknowledged.clear();
    }

    fn dismiss(&mut self, whom: impl Fn(&Stream) -> bool, status: &Status) {
        for (_, stream) in self.streams.extract_if(|_, stream| whom(stream)) {
            self.prefetching -= u32::from(stream.takes_runs);
            let _ = stream.replies.send(Err(status.clone()));
        }
        self.metrics.workers.set(self.streams.len() as i64);
    }
}

/// One worker's bad values must not fail a transaction that carries everybody's outcomes.
fn storable(mut outcome: Outcome) -> Outcome {
    if !(0.0..1e7).contains(&outcome.seconds) {
        outcome.seconds = 0.0;
    }
    if let Some(Kind::Failure(cause)) = &mut outcome.kind {
        let printable = |c: char| if c.is_control() { ' ' } else { c };
        *cause = cause.chars().take(MAX_CAUSE_CHARS).map(printable).collect();
    }
    outcome
}
