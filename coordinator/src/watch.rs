//! Streams of replies, and following jobs for them.

use std::{collections::HashMap, time::Duration};

use fadelab_proto::Job;
use tokio::{
    sync::{mpsc, watch},
    time::{Instant, sleep, timeout},
};
use tokio_stream::wrappers::ReceiverStream;
use tonic::{Response, Status};

use crate::{
    Coordinator,
    error::{Error, Result},
    store::UNATTENDED,
    tasks::spawn,
};

/// How soon a watcher learns of a change that another coordinator made.
const POLL: Duration = Duration::from_millis(500);
/// After this long without an answer from the database, a watcher is told to call again.
const READ_LIMIT: Duration = Duration::from_secs(60);

pub(crate) type Replies<T> = ReceiverStream<Result<T, Status>>;

/// The sending end of a stream.
pub(crate) struct Sender<T>(mpsc::Sender<Result<T, Status>>);

impl<T> Sender<T> {
    /// If the caller has gone, the stream's task is about to be dropped.
    pub async fn send(&self, reply: T) {
        let _ = self.0.send(Ok(reply)).await;
    }
}

impl Coordinator {
    /// A stream that `fill` writes to. It ends early if the caller leaves or the coordinator stops.
    pub(crate) fn stream<T: Send + 'static, F: Future<Output = Result<()>> + Send + 'static>(
        &self,
        fill: impl FnOnce(Coordinator, Sender<T>) -> F,
    ) -> Response<Replies<T>> {
        let (sender, stream) = mpsc::channel(4);
        let (filling, stopping) =
            (fill(self.clone(), Sender(sender.clone())), self.stopping.clone());
        spawn(async move {
            let end = tokio::select! {
                end = filling => end.map_err(Status::from),
                () = sender.closed() => Ok(()),
                () = stopping.cancelled() => Err(Status::unavailable("the coordinator is stopping")),
            };
            if let Err(status) = end {
                let _ = sender.send(Err(status)).await;
            }
        });
        Response::new(ReceiverStream::new(stream))
    }
}

/// Some jobs, followed until none is running.
pub(crate) struct Watch {
    coordinator: Coordinator,
    /// Each as it was last reported.
    running: HashMap<u64, Option<Job>>,
    changes: watch::Receiver<()>,
    began: Instant,
    /// How long the last read took.
    reading: Option<Duration>,
}

impl Watch {
    pub fn new(coordinator: Coordinator, jobs: &[u64]) -> Self {
        Self {
            running: jobs.iter().map(|&id| (id, None)).collect(),
            changes: coordinator.changes.subscribe(),
            began: Instant::now(),
            reading: None,
            coordinator,
        }
    }

    /// Waits for jobs that differ from what was last reported, oldest first. `None` at the end.
    pub async fn next(&mut self) -> Result<Option<Vec<Job>>> {
        while !self.running.is_empty() {
            if let Some(reading) = self.reading {
                // A watcher costs the store little, and delays the news of an end by a tenth at most.
                sleep((reading * 4).max((self.began.elapsed() / 10).min(POLL / 2))).await;
                let _ = timeout(POLL, self.changes.changed()).await;
            }
            let mut jobs = self.read().await?;
            jobs.retain(|job| {
                let last = match job.is_running() {
                    true => self.running.insert(job.job, Some(job.clone())),
                    false => self.running.remove(&job.job),
                };
                last.flatten().as_ref() != Some(job)
            });
            if !jobs.is_empty() {
                return Ok(Some(jobs));
            }
        }
        Ok(None)
    }

    async fn read(&mut self) -> Result<Vec<Job>> {
        let (started, ids) = (Instant::now(), Vec::from_iter(self.running.keys().copied()));
        let jobs = timeout(READ_LIMIT, self.coordinator.store.jobs(&ids)).await;
        let mut jobs = jobs.map_err(|_| Error::Timeout)??;
        if jobs.len() < ids.len() {
            let missing = ids.iter().find(|&&id| jobs.iter().all(|job| job.job != id));
            return Err(Error::NotFound(format!("job {}", missing.unwrap_or(&0))));
        }
        self.reading = Some(started.elapsed());
        jobs.reverse();
        // The worker of this process may be a moment behind its first job.
        if self.coordinator.settings.own_jobs_only {
            jobs.iter_mut()
                .filter(|job| UNATTENDED.contains(&&*job.note))
                .for_each(|job| job.note.clear());
        }
        Ok(jobs)
    }
}
