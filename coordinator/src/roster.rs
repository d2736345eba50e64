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

use crate::{metrics::Metrics, store::Report};

/// The most threads that one worker may have, and so leases that it may ask for.
pub(crate) const MAX_THREADS: u32 = 4096;
const THREADS_PER_GRANT: usize = 256;
const MAX_CAUSE_CHARS: usize = 500;

pub(crate) type StreamId = u64;
pub(crate) type Replies = mpsc::UnboundedSender<Result<WorkResponse, Status>>;

struct Stream {
    worker: i64,
    /// One of the roster's groups.
    features: Arc<Features>,
    replies: Replies,
    holding: HashSet<i64>,
    wanted: u32,
    unacknowledged: u32,
    received_at: Instant,
    leaving: bool,
}

impl Stream {
    /// A stream that has closed is removed by its own event.
    fn send(&self, response: WorkResponse) {
        let _ = self.replies.send(Ok(response));
    }
}

pub(crate) struct Roster {
    streams: HashMap<StreamId, Stream>,
    /// Each different set of features that a worker has. There is usually one.
    groups: Vec<Arc<Features>>,
    /// A thread's stream, and when it asked. Longest waiting first.
    free: VecDeque<(StreamId, Instant)>,
    reports: Vec<Report>,
    lease: Duration,
    metrics: Arc<Metrics>,
}

impl Roster {
    pub fn new(lease: Duration, metrics: Arc<Metrics>) -> Self {
        let (streams, groups, free, reports) = Default::default();
        Self { streams, groups, free, reports, lease, metrics }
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
            holding: HashSet::new(),
            wanted: 0,
            unacknowledged: 0,
            received_at: Instant::now(),
            leaving: false,
        };
        self.streams.insert(id, stream);
        self.metrics.workers.set(self.streams.len() as i64);
    }

    pub fn receive(&mut self, id: StreamId, request: WorkRequest) {
        let Some(stream) = self.streams.get_mut(&id) else { return };
        stream.received_at = Instant::now();
        stream.leaving |= request.leaving;
        let holding = request.holding.iter().take(2 * MAX_THREADS as usize);
        stream.holding.extend(holding.map(|&lease| lease as i64));
        for outcome in request.outcomes {
            if !matches!(outcome.kind, Some(Kind::Starting(_))) {
                stream.holding.remove(&(outcome.lease as i64));
            }
            stream.unacknowledged += 1;
            self.reports.push(Report { worker: stream.worker, outcome: storable(outcome) });
        }
        let wanted = request.wanted.min(MAX_THREADS - stream.wanted);
        stream.wanted += wanted;
        self.free.extend(std::iter::repeat_n((id, stream.received_at), wanted as usize));
    }

    pub fn close(&mut self, id: StreamId) {
        self.streams.remove(&id);
        self.metrics.workers.set(self.streams.len() as i64);
    }

    /// The outcomes that wait to be committed.
    pub fn reports(&self) -> &[Report] {
        &self.reports
    }

    pub fn acknowledge(&mut self) {
        self.reports.clear();
        for stream in self.streams.values_mut().filter(|stream| stream.unacknowledged > 0) {
            let acknowledged = std::mem::take(&mut stream.unacknowledged);
            stream.send(WorkResponse { acknowledged, ..Default::default() });
        }
    }

    /// Streams that are leaving, with their workers.
    pub fn leaving(&self) -> Vec<(StreamId, i64)> {
        let leaving = self.streams.iter().filter(|(_, stream)| stream.leaving);
        leaving.map(|(&id, stream)| (id, stream.worker)).collect()
    }

    /// Whether a worker has missed fewer than two heartbeats.
    fn is_responsive(&self, stream: &Stream) -> bool {
        stream.received_at.elapsed() < self.lease / 2
    }

    fn responsive(&self) -> impl Iterator<Item = &Stream> {
        self.streams.values().filter(|stream| self.is_responsive(stream))
    }

    pub fn responsive_workers(&self) -> Vec<i64> {
        self.responsive().map(|stream| stream.worker).collect()
    }

    /// Each with its worker.
    pub fn leases_to_renew(&self) -> Vec<(i64, i64)> {
        let mut leases = Vec::new();
        for stream in self.responsive() {
            leases.extend(stream.holding.iter().map(|&lease| (lease, stream.worker)));
        }
        leases
    }

    pub fn leases(&self) -> Vec<i64> {
        self.streams.values().flat_map(|stream| &stream.holding).copied().collect()
    }

    pub fn revoke_all_but(&mut self, wanted: &HashSet<i64>) {
        for stream in self.streams.values_mut() {
            let unwanted = stream.holding.extract_if(|lease| !wanted.contains(lease));
            let revoked: Vec<_> = unwanted.map(|lease| lease as u64).collect();
            if !revoked.is_empty() {
                stream.send(WorkResponse { revoked, ..Default::default() });
            }
        }
    }

    /// Each different set of features. Smaller ones come first, as their workers have less choice.
    pub fn groups(&self) -> Vec<Arc<Features>> {
        let mut groups = self.groups.clone();
        groups.sort_by_key(|group| group.iter().count());
        groups
    }

    /// The worker of each of the group's threads that have waited longest.
    pub fn free_threads(&mut self, group: &Arc<Features>) -> Vec<i64> {
        self.free.retain(|(id, _)| self.streams.contains_key(id));
        let streams = self.free.iter().map(|(id, _)| &self.streams[id]);
        let streams = streams.filter(|stream| Arc::ptr_eq(&stream.features, group));
        let ready = streams.filter(|stream| self.is_responsive(stream) && !stream.leaving);
        ready.take(THREADS_PER_GRANT).map(|stream| stream.worker).collect()
    }

    /// Sends each lease to a free thread of its worker. An old and a new process may share a name,
    /// so the group must fit too.
    pub fn deliver(&mut self, group: &Arc<Features>, leases: Vec<(i64, Lease)>) {
        let mut by_worker = HashMap::<i64, VecDeque<Lease>>::new();
        for (worker, lease) in leases {
            by_worker.entry(worker).or_default().push_back(lease);
        }
        let mut by_stream = HashMap::<StreamId, Vec<Lease>>::new();
        let mut free = std::mem::take(&mut self.free);
        free.retain(|(id, asked_at)| {
            let stream = self.streams.get(id).filter(|stream| self.is_responsive(stream));
            let stream = stream.filter(|stream| Arc::ptr_eq(&stream.features, group));
            let lease = stream.and_then(|stream| by_worker.get_mut(&stream.worker)?.pop_front());
            let Some(lease) = lease else { return true };
            by_stream.entry(*id).or_default().push(lease);
            self.metrics.lease_wait_seconds.observe(asked_at.elapsed().as_secs_f64());
            false
        });
        self.free = free;
        for (id, leases) in by_stream {
            let Some(stream) = self.streams.get_mut(&id) else { continue };
            stream.wanted -= leases.len() as u32;
            stream.holding.extend(leases.iter().map(|lease| lease.id as i64));
            stream.send(WorkResponse { leases, ..Default::default() });
        }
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
        self.free.clear();
    }

    fn dismiss(&mut self, whom: impl Fn(&Stream) -> bool, status: &Status) {
        for (_, stream) in self.streams.extract_if(|_, stream| whom(stream)) {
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
