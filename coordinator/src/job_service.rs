//! `JobService`: what clients call.

use std::{collections::HashMap, time::Duration};

use fadelab_common::{LimitSearch, Matrices, limits, matrix_hashes};
use fadelab_proto::{
    CancelJobRequest, CancelJobResponse, DeleteJobRequest, DeleteJobResponse,
    DownloadMatrixRequest, DownloadMatrixResponse, Features, GetJobRequest, GetJobResponse,
    GetResultsRequest, GetResultsResponse, Job, ListJobsRequest, ListJobsResponse,
    SubmitJobRequest, SubmitJobResponse, UploadMatrixRequest, UploadMatrixResponse,
    WatchJobRequest, WatchJobResponse, job_service_server::JobService,
};
use tokio::{
    sync::{mpsc, watch},
    time::{Instant, sleep, timeout},
};
use tokio_stream::wrappers::ReceiverStream;
use tonic::{Request, Response, Status, metadata::MetadataMap};

use crate::{
    Coordinator,
    error::{Error, Result},
    events::Event,
    shared_replies::Wanted,
    store::{LimitState, Submission, UNATTENDED},
    tasks::{compute, spawn},
};

const JOBS_PER_PAGE: (u32, u32) = (100, 1000);
const MAX_WATCHED_JOBS: usize = 100_000;
/// How soon a watcher learns of a change that another coordinator made.
const POLL: Duration = Duration::from_millis(500);
/// After this long without an answer from the database, a watcher is told to call again.
const READ_LIMIT: Duration = Duration::from_secs(60);

type Reply<T> = Result<Response<T>, Status>;
type Updates = mpsc::Sender<Result<WatchJobResponse, Status>>;

pub(crate) struct Jobs(pub Coordinator);

#[tonic::async_trait]
impl JobService for Jobs {
    type WatchJobStream = ReceiverStream<Result<WatchJobResponse, Status>>;

    async fn submit_job(&self, request: Request<SubmitJobRequest>) -> Reply<SubmitJobResponse> {
        let (coordinator, request) = (&self.0, request.into_inner());
        let Some(experiment) = &request.experiment else {
            return Err(Status::invalid_argument("experiment: is missing"));
        };
        let has_limit = experiment.ber.is_some();
        let permit = coordinator.validations.clone().acquire_owned().await;
        let mut texts = Vec::new();
        for hash in matrix_hashes(experiment) {
            match coordinator.store.matrix(&hash).await {
                Ok(text) => texts.push(text),
                // Validation names the level whose matrix is missing.
                Err(Error::NotFound(_)) => break,
                Err(error) => return Err(error.into()),
            }
        }
        let submission = compute(move || {
            let mut uploaded = Matrices::default();
            for text in texts {
                uploaded.insert(text);
            }
            Ok((Submission::new(request, &uploaded)?, permit))
        });
        // A submission holds its matrices until it is stored.
        let (submission, permit) = submission.await?;
        let job = coordinator.store.submit(submission).await?;
        drop(permit);
        tracing::info!(job, "job accepted");
        coordinator.tell(Event::Submitted { job }).await;
        if has_limit {
            coordinator.want_limit(job as u64);
        }
        Ok(Response::new(SubmitJobResponse { job: job as u64 }))
    }

    async fn get_job(&self, request: Request<GetJobRequest>) -> Reply<GetJobResponse> {
        let (store, id) = (&self.0.store, request.get_ref().job);
        let mut job = store.job(id).await?;
        for (point, failed) in job.points.iter_mut().zip(store.failed_frames(id).await?) {
            point.failed_frames = failed;
        }
        let experiment = store.experiment(id).await?;
        let (experiment, needed, hash) = compute(move || {
            let needed = Features::needed_by(&experiment);
            let hash = LimitSearch::of(&experiment).map(|search| search.hash());
            Ok((Some(experiment), needed, hash))
        })
        .await?;
        let unknown = understood(request.metadata()).map(|known| needed.without(&known));
        if let Some(unknown) = unknown.filter(|unknown| !unknown.is_empty()) {
            return Err(Error::too_old(&format!("job {id}"), &unknown, "client").into());
        }
        let mut capacity_limit = None;
        if let Some(hash) = hash {
            match store.limit(&hash).await? {
                LimitState::Found(limit) => capacity_limit = limit.map(Into::into),
                LimitState::Missing => self.0.want_limit(id),
                LimitState::Requested(_) => {}
            }
        }
        Ok(Response::new(GetJobResponse { job: Some(job), experiment, capacity_limit }))
    }

    async fn list_jobs(&self, request: Request<ListJobsRequest>) -> Reply<ListJobsResponse> {
        let ListJobsRequest { limit, before } = request.into_inner();
        let (usual, most) = JOBS_PER_PAGE;
        let limit = if limit == 0 { usual } else { limit.min(most) };
        Ok(Response::new(ListJobsResponse { jobs: self.0.store.list_jobs(before, limit).await? }))
    }

    async fn watch_job(&self, request: Request<WatchJobRequest>) -> Reply<Self::WatchJobStream> {
        let WatchJobRequest { job, other_jobs: mut jobs } = request.into_inner();
        if jobs.len() >= MAX_WATCHED_JOBS {
            let refusal = format!("other_jobs: must be fewer than {MAX_WATCHED_JOBS}");
            return Err(Status::invalid_argument(refusal));
        }
        jobs.push(job);
        let (coordinator, changes) = (self.0.clone(), self.0.changes.subscribe());
        let (updates, stream) = mpsc::channel(16);
        spawn(async move {
            let end = tokio::select! {
                end = follow(&coordinator, jobs, changes, &updates) => end.map_err(Status::from),
                () = updates.closed() => Ok(()),
                () = coordinator.stopping.cancelled() => {
                    Err(Status::unavailable("the coordinator is stopping"))
                }
            };
            if let Err(status) = end {
                let _ = updates.send(Err(status)).await;
            }
        });
        Ok(Response::new(ReceiverStream::new(stream)))
    }

    async fn cancel_job(&self, request: Request<CancelJobRequest>) -> Reply<CancelJobResponse> {
        let job = request.get_ref().job;
        self.0.cancel(job).await?;
        Ok(Response::new(CancelJobResponse { job: Some(self.0.store.job(job).await?) }))
    }

    async fn delete_job(&self, request: Request<DeleteJobRequest>) -> Reply<DeleteJobResponse> {
        let job = request.get_ref().job;
        self.0.store.delete(job).await?;
        tracing::info!(job, "job deleted");
        Ok(Response::new(DeleteJobResponse {}))
    }

    async fn get_results(&self, request: Request<GetResultsRequest>) -> Reply<GetResultsResponse> {
        let rows = self.0.store.results(request.get_ref().job).await?;
        Ok(Response::new(GetResultsResponse { rows }))
    }

    async fn upload_matrix(
        &self,
        request: Request<UploadMatrixRequest>,
    ) -> Reply<UploadMatrixResponse> {
        let text = request.into_inner().text;
        if text.len() > limits::MATRIX_BYTES {
            let (size, limit) = (text.len(), limits::MATRIX_BYTES);
            let refusal = format!("text: has {size} bytes, but a matrix may have {limit} at most");
            return Err(Status::invalid_argument(refusal));
        }
        let hash = self.0.store.upload_matrix(text).await?;
        Ok(Response::new(UploadMatrixResponse { hash }))
    }

    async fn download_matrix(
        &self,
        request: Request<DownloadMatrixRequest>,
    ) -> Reply<DownloadMatrixResponse> {
        let hash = request.into_inner().hash;
        // The shared copy outlasts a matrix that is deleted.
        self.0.store.ensure_matrix(&hash).await?;
        let (reply, _) = self.0.replies.open(&self.0.store, Wanted::Matrix(hash)).await?;
        Ok(reply.into_response())
    }
}

/// What a client understands, if that is known. A 0.1.0 client names no features, and is told apart
/// from tools such as grpcurl by its gRPC library.
fn understood(metadata: &MetadataMap) -> Option<Features> {
    let agent = metadata.get("user-agent").and_then(|agent| agent.to_str().ok());
    Features::of_caller(metadata)
        .or(agent.filter(|it| it.contains("tonic/")).map(|_| Features::default()))
}

/// Sends each job whenever it differs from what was last sent, until none is running.
async fn follow(
    coordinator: &Coordinator,
    jobs: Vec<u64>,
    mut changes: watch::Receiver<()>,
    updates: &Updates,
) -> Result<()> {
    let mut running: HashMap<u64, Option<Job>> = jobs.into_iter().map(|id| (id, None)).collect();
    let followed_since = Instant::now();
    loop {
        let started = Instant::now();
        let ids: Vec<_> = running.keys().copied().collect();
        let jobs = timeout(READ_LIMIT, coordinator.store.jobs(&ids)).await;
        let jobs = jobs.map_err(|_| Error::Timeout)??;
        if jobs.len() < ids.len() {
            let missing = ids.iter().find(|&&id| jobs.iter().all(|job| job.job != id));
            return Err(Error::NotFound(format!("job {}", missing.unwrap_or(&0))));
        }
        let reading = started.elapsed();
        for mut job in jobs.into_iter().rev() {
            // The worker of this process may be a moment behind its first job.
            if coordinator.settings.own_jobs_only && UNATTENDED.contains(&&*job.note) {
                job.note.clear();
            }
            let last = match job.is_running() {
                true => running.insert(job.job, Some(job.clone())),
                false => running.remove(&job.job),
            };
            if last.flatten().as_ref() != Some(&job) {
                let _ = updates.send(Ok(WatchJobResponse { job: Some(job) })).await;
            }
        }
        if running.is_empty() {
            return Ok(());
        }
        // A watcher costs the store little, and delays the news of an end by a tenth at most.
        sleep((reading * 4).max((followed_since.elapsed() / 10).min(POLL / 2))).await;
        let _ = timeout(POLL, changes.changed()).await;
    }
}
