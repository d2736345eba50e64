//! Jobs, through a coordinator or straight from a database. Either way the calls are the same RPCs.

use std::{
    collections::{BTreeMap, BTreeSet},
    hash::{BuildHasher, RandomState},
    time::Duration,
};

use fadelab_common::{
    BoundCurves, CapacityLimit, FrameBounds, LimitSearch, instruction_set, rows::title, words,
};
use fadelab_coordinator::{Coordinator, Store};
use fadelab_proto::{self as proto, Connection, Job, Row, Study};
use fadelab_worker::{find_bounds, find_limit};
use tokio_util::sync::CancellationToken;
use tonic::{Code, Response, Status, codegen::BoxFuture};

use crate::{
    backend::Backend,
    error::{Error, Result},
    observer::{Event, Observer},
    outage::Outage,
};

const RETRY_LIMIT: Duration = Duration::from_secs(300);

/// A coordinator that has never answered is more likely mistyped than restarting. One that answers
/// that its database is away is not, and only an answer has headers.
fn first_retry_limit(status: &Status) -> Duration {
    if status.metadata().is_empty() { Duration::from_secs(5) } else { RETRY_LIMIT }
}

/// Starts one try of a call. The box keeps tonic's large futures out of every caller's.
type Rpc<'a, T> = &'a (dyn Fn(&Connection) -> BoxFuture<Response<T>, Status> + Sync);

/// An [`Rpc`] that sends a copy of `$request`.
macro_rules! rpc {
    ($method:ident, $request:ident) => {
        rpc!(jobs, $method, $request)
    };
    ($service:ident, $method:ident, $request:ident) => {
        &|connection: &Connection| {
            let (mut client, request) = (connection.$service(), Clone::clone(&$request));
            Box::pin(async move { client.$method(request).await })
        }
    };
}

/// Makes single calls on jobs, and runs none of their batches.
///
/// While the coordinator or its database is out of reach, a call is repeated for five minutes.
/// Dropping a call's future abandons the call, and leaves the jobs as they are.
pub struct Client {
    connection: Connection,
    /// The coordinator, if it is in this process.
    own: Option<Coordinator>,
    observer: Observer,
}

impl Client {
    /// Checks that the backend answers. A database must exist already.
    pub async fn open(backend: &Backend, observer: Observer) -> Result<Self> {
        match backend {
            Backend::Database(url) => {
                let store = Box::pin(Store::open_existing(url)).await.map_err(Error::of_store)?;
                Ok(Self::in_process(Coordinator::without_scheduler(store), observer))
            }
            Backend::Cluster(remote) => {
                let client = Self { connection: remote.connection()?, own: None, observer };
                let request = proto::ListJobsRequest { limit: 1, before: Some(0) };
                client.call_for(first_retry_limit, rpc!(list_jobs, request)).await?;
                Ok(client)
            }
        }
    }

    /// Opens a client, makes `calls`, and closes it so that other machines can have an SQLite file.
    /// `None` if `stop` was cancelled first, which leaves the jobs as they are.
    pub async fn for_calls<T, E: From<Error>>(
        backend: &Backend,
        observer: Observer,
        stop: &CancellationToken,
        calls: impl AsyncFnOnce(&Self) -> Result<T, E>,
    ) -> Option<Result<T, E>> {
        let client = match stop.run_until_cancelled(Self::open(backend, observer)).await? {
            Ok(client) => client,
            Err(error) => return Some(Err(error.into())),
        };
        let outcome = stop.run_until_cancelled(calls(&client)).await;
        client.close().await;
        outcome
    }

    pub(crate) fn in_process(coordinator: Coordinator, observer: Observer) -> Self {
        Self { connection: coordinator.connection(), own: Some(coordinator), observer }
    }

    /// Where this client's events go.
    pub fn observer(&self) -> &Observer {
        &self.observer
    }

    /// Leaves an SQLite database as one file. Nothing is lost without it.
    pub async fn close(self) {
        if let Some(coordinator) = self.own {
            coordinator.stop().await;
        }
    }

    async fn call<T>(&self, rpc: Rpc<'_, T>) -> Result<T> {
        Ok(self.call_for(|_| RETRY_LIMIT, rpc).await?)
    }

    /// `None` if the coordinator is 0.1.0, and lacks the RPC.
    async fn call_if_known<T>(&self, rpc: Rpc<'_, T>) -> Result<Option<T>> {
        match self.call_for(|_| RETRY_LIMIT, rpc).await {
            Err(status) if status.code() == Code::Unimplemented => Ok(None),
            reply => Ok(Some(reply?)),
        }
    }

    async fn call_on_study<T>(&self, rpc: Rpc<'_, T>) -> Result<T> {
        let too_old = || Error::BadInput("this coordinator knows no studies: upgrade it".into());
        self.call_if_known(rpc).await?.ok_or_else(too_old)
    }

    async fn call_for<T>(
        &self,
        limit: fn(&Status) -> Duration,
        rpc: Rpc<'_, T>,
    ) -> Result<T, Status> {
        let mut outage = Outage::default();
        loop {
            let status = match rpc(&self.connection).await {
                Ok(response) => return Ok(response.into_inner()),
                Err(status) => status,
            };
            let limit = limit(&status);
            outage.wait(status, limit, &self.observer).await?;
        }
    }

    /// Queues a job, and returns its id. Matrices that levels hold as text are uploaded first. A
    /// request without a `request_id` gets a random one, so that a lost reply makes no second job.
    pub async fn submit(&self, mut request: proto::SubmitJobRequest) -> Result<u64> {
        if request.request_id.is_empty() {
            request.request_id = random_id();
        }
        if let Some(experiment) = &mut request.experiment {
            let levels: Vec<_> = experiment.levels_mut().collect();
            for level in levels {
                if let Some(text) = level.matrix.take_if(|_| level.matrix_hash.is_none()) {
                    let upload = proto::UploadMatrixRequest { text };
                    level.matrix_hash = Some(self.call(rpc!(upload_matrix, upload)).await?.hash);
                }
            }
        }
        Ok(self.call(rpc!(submit_job, request)).await?.job)
    }

    /// Queues all of a study's jobs or none, as [`Client::submit`] does one. Returns the study's id
    /// and those of its jobs.
    pub async fn submit_study(
        &self,
        mut request: proto::SubmitStudyRequest,
    ) -> Result<(u64, Vec<u64>)> {
        if request.request_id.is_empty() {
            request.request_id = random_id();
        }
        for text in std::mem::take(&mut request.matrices) {
            let upload = proto::UploadMatrixRequest { text };
            self.call(rpc!(upload_matrix, upload)).await?;
        }
        let reply = self.call_on_study(rpc!(studies, submit_study, request)).await?;
        Ok((reply.study, reply.jobs))
    }

    /// A study and its jobs.
    pub async fn study(&self, study: u64) -> Result<(Study, Vec<Job>)> {
        let request = proto::GetStudyRequest { study };
        let reply = self.call_on_study(rpc!(studies, get_study, request)).await?;
        Ok((reply.study.ok_or_else(incomplete_reply)?, reply.jobs))
    }

    /// Ends the running points of a study's jobs, and keeps their results so far.
    pub async fn cancel_study(&self, study: u64) -> Result<Study> {
        let request = proto::CancelStudyRequest { study };
        self.call_on_study(rpc!(studies, cancel_study, request))
            .await?
            .study
            .ok_or_else(incomplete_reply)
    }

    /// Queues the cancelled and failed points of a study's jobs again. An unfinished study of an
    /// earlier engine version is cancelled, and runs again as the new study that this returns.
    pub async fn resume_study(&self, study: u64) -> Result<Study> {
        let request = proto::ResumeStudyRequest { study };
        let reply = self.call_on_study(rpc!(studies, resume_study, request)).await?;
        let resumed = reply.study.ok_or_else(incomplete_reply)?;
        if resumed.study != study {
            let new = words::study(resumed.study, &resumed.jobs);
            self.observer.emit(Event::Notice(&format!("study s{study} runs again as {new}")));
        }
        Ok(resumed)
    }

    /// Removes a study that has ended, as [`Client::delete`] does each of its jobs.
    pub async fn delete_study(&self, study: u64) -> Result<()> {
        let request = proto::DeleteStudyRequest { study };
        self.call_on_study(rpc!(studies, delete_study, request)).await.map(drop)
    }

    /// A job with its failed frames, and its resolved experiment.
    pub async fn get(&self, job: u64) -> Result<(Job, proto::Experiment)> {
        let request = proto::GetJobRequest { job };
        let reply = self.call(rpc!(get_job, request)).await?;
        reply.job.zip(reply.experiment).ok_or_else(incomplete_reply)
    }

    /// What workers get for one of a job's points, counting from 0. A rare-event point has no task
    /// until it is prepared.
    pub async fn task(&self, job: u64, point: u32) -> Result<Option<proto::Experiment>> {
        let request = proto::GetPointTaskRequest { job, point };
        Ok(self.call(rpc!(replays, get_point_task, request)).await?.task)
    }

    /// The capacity limit of a `ber` job, if it has one. Unless it is stored, it is found in this
    /// process, which can take a few seconds. Without a coordinator between, it is then stored.
    pub async fn capacity_limit(&self, job: u64) -> Result<Option<CapacityLimit>> {
        let request = proto::GetJobRequest { job };
        let reply = self.call(rpc!(get_job, request)).await?;
        if let Some(Ok(stored)) = reply.capacity_limit.map(CapacityLimit::try_from) {
            return Ok(Some(stored));
        }
        let Some(search) = reply.experiment.as_ref().and_then(LimitSearch::of) else {
            return Ok(None);
        };
        let found = find_limit(search.clone(), instruction_set()?).await;
        let limit = found.map_err(|error| Error::Failed(error.to_string()))?;
        // The database may be read-only, and the limit is good all the same.
        if let (Some(coordinator), Some(limit)) = (&self.own, limit)
            && let Err(error) = Box::pin(coordinator.store_limit(&search, limit)).await
        {
            tracing::debug!(%error, "the capacity limit is not stored");
        }
        Ok(limit)
    }

    /// The finite-length limits of a `ber` job, if it has any. They are found and stored as the
    /// [capacity limit](Self::capacity_limit) is.
    pub async fn bounds(&self, job: u64) -> Result<Option<BoundCurves>> {
        let request = proto::GetBoundsRequest { job };
        let reply = self.call_if_known(rpc!(bounds, get_bounds, request)).await?;
        if let Some(Ok(stored)) = reply.and_then(|it| it.bounds).map(BoundCurves::try_from) {
            return Ok(Some(stored));
        }
        let Ok(frame) = FrameBounds::of(&self.get(job).await?.1) else { return Ok(None) };
        let found = find_bounds(frame.clone(), instruction_set()?).await;
        let curves = found.map_err(|error| Error::Failed(error.to_string()))?;
        if let (Some(coordinator), Some(curves)) = (&self.own, &curves)
            && let Err(error) = Box::pin(coordinator.store_bounds(&frame, curves.clone())).await
        {
            tracing::debug!(%error, "the finite-length limits are not stored");
        }
        Ok(curves)
    }

    /// The newest `limit` jobs, newest first.
    pub async fn list(&self, limit: u32) -> Result<Vec<Job>> {
        self.list_before(None, limit).await
    }

    /// As [`Client::list`], of the jobs whose ids are lower than `before`.
    pub async fn list_before(&self, before: Option<u64>, limit: u32) -> Result<Vec<Job>> {
        let mut jobs: Vec<Job> = Vec::new();
        while jobs.len() < limit as usize {
            let before = jobs.last().map(|job| job.job).or(before);
            let request = proto::ListJobsRequest { limit: limit - jobs.len() as u32, before };
            let page = self.call(rpc!(list_jobs, request)).await?;
            if page.jobs.is_empty() {
                break;
            }
            jobs.extend(page.jobs);
        }
        Ok(jobs)
    }

    /// A job's rows as they stand.
    pub async fn results(&self, job: u64) -> Result<Vec<Row>> {
        let request = proto::GetResultsRequest { job };
        Ok(self.call(rpc!(get_results, request)).await?.rows)
    }

    /// The text of the matrix that a level names by `matrix_hash`.
    pub async fn matrix(&self, hash: &str) -> Result<String> {
        let request = proto::DownloadMatrixRequest { hash: hash.into() };
        Ok(self.call(rpc!(download_matrix, request)).await?.text)
    }

    /// Ends a job's running points, and keeps their results so far.
    pub async fn cancel(&self, job: u64) -> Result<Job> {
        let request = proto::CancelJobRequest { job };
        self.call(rpc!(cancel_job, request)).await?.job.ok_or_else(incomplete_reply)
    }

    /// Removes a job that has ended, with the batches and matrices that no other job shares.
    pub async fn delete(&self, job: u64) -> Result<()> {
        let request = proto::DeleteJobRequest { job };
        self.call(rpc!(delete_job, request)).await.map(drop)
    }

    /// Returns how long the holds last, or `None` if the coordinator has no holds.
    pub(crate) async fn hold(&self, holder: &str, jobs: &[u64]) -> Result<Option<Duration>> {
        let request = proto::HoldJobsRequest { holder: holder.into(), jobs: jobs.into() };
        let reply = self.call_if_known(rpc!(holds, hold_jobs, request)).await?;
        Ok(reply.and_then(|reply| Duration::try_from_secs_f64(reply.seconds).ok()))
    }

    /// Returns the jobs that go on for others, or `None` if the coordinator has no holds.
    pub(crate) async fn release(&self, holder: &str, jobs: &[u64]) -> Result<Option<Vec<u64>>> {
        let request = proto::ReleaseJobsRequest { holder: holder.into(), jobs: jobs.into() };
        Ok(self.call_if_known(rpc!(holds, release_jobs, request)).await?.map(|reply| reply.held))
    }

    /// Reports progress until all of `jobs` have ended, however long that takes. Returns them by id.
    pub async fn follow(&self, jobs: &[u64]) -> Result<BTreeMap<u64, Job>> {
        let mut running: BTreeSet<_> = jobs.iter().copied().collect();
        let _wait = self.observer.begin_wait(&Vec::from_iter(running.iter().copied()));
        let (mut ended, mut outage) = (BTreeMap::new(), Outage::default());
        while let Some(&job) = running.first() {
            let other_jobs = running.iter().skip(1).copied().collect();
            let watch = Box::pin(async {
                let request = proto::WatchJobRequest { job, other_jobs };
                let mut updates = self.connection.jobs().watch_job(request).await?.into_inner();
                while let Some(job) = updates.message().await?.and_then(|update| update.job) {
                    outage = Outage::default();
                    self.observer.emit(Event::Progress(&job));
                    if !job.is_running() {
                        running.remove(&job.job);
                        ended.insert(job.job, job);
                    }
                }
                Ok(())
            });
            let status =
                watch.await.err().unwrap_or_else(|| Status::unavailable("the stream ended"));
            if !running.is_empty() {
                outage.wait(status, Duration::MAX, &self.observer).await?;
            }
        }
        Ok(ended)
    }
}

/// An error unless every point of the job met its stopping rule.
pub fn ensure_done(job: &Job) -> Result<()> {
    let title = title(job.job, &job.name);
    match job.status.as_str() {
        "done" => Ok(()),
        "failed" => Err(Error::Failed(format!("{title} failed: {}", job.note))),
        status => Err(Error::Failed(format!("{title} was {status}"))),
    }
}

fn incomplete_reply() -> Error {
    Error::Failed("the coordinator's reply is incomplete".into())
}

/// From the operating system's entropy, which seeds the standard library's hashers.
pub(crate) fn random_id() -> String {
    let seed = RandomState::new();
    format!("{:016x}{:016x}", seed.hash_one(0), seed.hash_one(1))
}
