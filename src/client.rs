//! Jobs, through a coordinator or straight from a database. Either way the calls are the same RPCs.

use std::{
    collections::{BTreeMap, BTreeSet},
    time::{Duration, Instant},
};

use anyhow::{Result, bail};
use fadelab_common::rows::title;
use fadelab_coordinator::{Coordinator, Store};
use fadelab_proto::{self as proto, Backoff, Connection, Job, JobClient, Row, is_transient};
use tonic::{Response, Status};

use crate::{
    exit::from_status,
    output::note,
    place::{Chosen, Place, Remote},
    progress::Bars,
};

/// A coordinator that has never answered is more likely mistyped than restarting.
const FIRST_PATIENCE: Duration = Duration::from_secs(5);
const PATIENCE: Duration = Duration::from_secs(300);

/// A client that rides out the absence of a coordinator or its database.
pub struct Jobs {
    client: JobClient,
    /// The coordinator, if it is in this process.
    own: Option<Coordinator>,
}

impl Jobs {
    /// To read and cancel. Nothing is simulated.
    pub async fn open(place: &Place) -> Result<Self> {
        match place.choose()? {
            Chosen::Remote(remote) => Self::connect(remote).await,
            Chosen::Database(database) => {
                let store = Store::open_existing(database.url()).await?;
                Ok(Self::in_process(Coordinator::without_scheduler(store)))
            }
        }
    }

    pub async fn connect(remote: &Remote) -> Result<Self> {
        let jobs = Self::new(&remote.connection()?, None);
        let request = proto::ListJobsRequest { limit: 1, before: Some(0) };
        let probe = |mut client: JobClient| async move { client.list_jobs(request).await };
        jobs.call_for(FIRST_PATIENCE, probe).await?;
        Ok(jobs)
    }

    pub fn in_process(coordinator: Coordinator) -> Self {
        Self::new(&coordinator.connection(), Some(coordinator))
    }

    fn new(connection: &Connection, own: Option<Coordinator>) -> Self {
        Self { client: connection.jobs(), own }
    }

    /// Leaves an SQLite database as one file. Nothing is lost without it.
    pub async fn close(self) {
        if let Some(coordinator) = self.own {
            coordinator.stop().await;
        }
    }

    async fn call<T, F>(&self, rpc: impl Fn(JobClient) -> F) -> Result<T>
    where
        F: Future<Output = Result<Response<T>, Status>>,
    {
        self.call_for(PATIENCE, rpc).await
    }

    async fn call_for<T, F>(&self, patience: Duration, rpc: impl Fn(JobClient) -> F) -> Result<T>
    where
        F: Future<Output = Result<Response<T>, Status>>,
    {
        let mut outage = Outage::default();
        loop {
            match rpc(self.client.clone()).await {
                Ok(response) => return Ok(response.into_inner()),
                Err(status) => outage.wait(status, patience).await?,
            }
        }
    }

    /// Uploads the experiment's matrices first. It is repeated after a lost reply, so `request`
    /// needs a `request_id`.
    pub async fn submit(&self, mut request: proto::SubmitJobRequest) -> Result<u64> {
        for level in request.experiment.iter_mut().flat_map(proto::Experiment::levels_mut) {
            if let Some(text) = level.matrix.take_if(|_| level.matrix_hash.is_none()) {
                let text = &text;
                let upload = |mut client: JobClient| async move {
                    client.upload_matrix(proto::UploadMatrixRequest { text: text.clone() }).await
                };
                level.matrix_hash = Some(self.call(upload).await?.hash);
            }
        }
        let request = &request;
        Ok(self
            .call(|mut client| async move { client.submit_job(request.clone()).await })
            .await?
            .job)
    }

    /// A job with its failed frames, and its resolved experiment.
    pub async fn get(&self, job: u64) -> Result<(Job, proto::Experiment)> {
        let request = proto::GetJobRequest { job };
        let reply = self.call(|mut client| async move { client.get_job(request).await }).await?;
        Ok((reply.job.unwrap_or_default(), reply.experiment.unwrap_or_default()))
    }

    /// The newest `limit` jobs, newest first.
    pub async fn list(&self, limit: u32) -> Result<Vec<Job>> {
        let mut jobs: Vec<Job> = Vec::new();
        while jobs.len() < limit as usize {
            let before = jobs.last().map(|job| job.job);
            let request = proto::ListJobsRequest { limit: limit - jobs.len() as u32, before };
            let page =
                self.call(|mut client| async move { client.list_jobs(request).await }).await?;
            if page.jobs.is_empty() {
                break;
            }
            jobs.extend(page.jobs);
        }
        Ok(jobs)
    }

    pub async fn results(&self, job: u64) -> Result<Vec<Row>> {
        let request = proto::GetResultsRequest { job };
        Ok(self.call(|mut client| async move { client.get_results(request).await }).await?.rows)
    }

    /// The text of the matrix that a level names by `matrix_hash`.
    pub async fn matrix(&self, hash: &str) -> Result<String> {
        let download = |mut client: JobClient| async move {
            client.download_matrix(proto::DownloadMatrixRequest { hash: hash.into() }).await
        };
        Ok(self.call(download).await?.text)
    }

    pub async fn cancel(&self, job: u64) -> Result<Job> {
        let request = proto::CancelJobRequest { job };
        let reply = self.call(|mut client| async move { client.cancel_job(request).await }).await?;
        Ok(reply.job.unwrap_or_default())
    }

    pub async fn delete(&self, job: u64) -> Result<()> {
        let request = proto::DeleteJobRequest { job };
        self.call(|mut client| async move { client.delete_job(request).await }).await.map(drop)
    }

    /// Shows progress until all of `jobs` have ended, however long that takes. Returns them by id.
    pub async fn follow(&self, jobs: &[u64]) -> Result<BTreeMap<u64, Job>> {
        let mut running: BTreeSet<_> = jobs.iter().copied().collect();
        let mut bars = Bars::new(running.len());
        let (mut ended, mut outage) = (BTreeMap::new(), Outage::default());
        while let Some(&job) = running.first() {
            let other_jobs = running.iter().skip(1).copied().collect();
            let watch = async {
                let request = proto::WatchJobRequest { job, other_jobs };
                let mut updates = self.client.clone().watch_job(request).await?.into_inner();
                while let Some(job) = updates.message().await?.and_then(|update| update.job) {
                    outage = Outage::default();
                    bars.update(&job);
                    if !job.is_running() {
                        running.remove(&job.job);
                        ended.insert(job.job, job);
                    }
                }
                Ok(())
            };
            let status =
                watch.await.err().unwrap_or_else(|| Status::unavailable("the stream ended"));
            if !running.is_empty() {
                outage.wait(status, Duration::MAX).await?;
            }
        }
        Ok(ended)
    }
}

/// An error unless every point of the job met its stopping rule.
pub fn ensure_done(job: &Job) -> Result<()> {
    match job.status.as_str() {
        "done" => Ok(()),
        "failed" => bail!("{} failed: {}", title(job.job, &job.name), job.note),
        status => bail!("{} was {status}", title(job.job, &job.name)),
    }
}

/// A run of failed calls.
#[derive(Default)]
struct Outage {
    began: Option<Instant>,
    mentioned: bool,
    backoff: Backoff,
}

impl Outage {
    /// Pauses if another try is worthwhile, and is an error if not.
    async fn wait(&mut self, status: Status, patience: Duration) -> Result<()> {
        let lasted = self.began.get_or_insert_with(Instant::now).elapsed();
        if !is_transient(&status) || lasted >= patience {
            return Err(from_status(status));
        }
        if lasted > Duration::from_millis(500) && !std::mem::replace(&mut self.mentioned, true) {
            note(&format!("{}; trying again", status.message()));
        }
        tokio::time::sleep(self.backoff.next_pause().min(patience - lasted)).await;
        Ok(())
    }
}
