//! `JobService`: what clients call.

use fadelab_common::{LimitSearch, limits, matrix_hashes};
use fadelab_proto::{
    CancelJobRequest, CancelJobResponse, DeleteJobRequest, DeleteJobResponse,
    DownloadMatrixRequest, DownloadMatrixResponse, Features, GetJobRequest, GetJobResponse,
    GetResultsRequest, GetResultsResponse, ListJobsRequest, ListJobsResponse, SubmitJobRequest,
    SubmitJobResponse, UploadMatrixRequest, UploadMatrixResponse, WatchJobRequest,
    WatchJobResponse, job_service_server::JobService,
};
use tonic::{Request, Response, Status, metadata::MetadataMap};

use crate::{
    Coordinator,
    error::{Error, Result},
    shared_replies::Wanted,
    store::{LimitState, Submission},
    tasks::compute,
    watch::{Replies, Watch},
};

const MAX_WATCHED_JOBS: usize = 100_000;

pub(crate) type Reply<T> = Result<Response<T>, Status>;

/// How many entries a list has, if it is asked for `limit`.
pub(crate) fn page_size(limit: u32) -> u32 {
    if limit == 0 { 100 } else { limit.min(1000) }
}

pub(crate) struct Jobs(pub Coordinator);

#[tonic::async_trait]
impl JobService for Jobs {
    type WatchJobStream = Replies<WatchJobResponse>;

    async fn submit_job(&self, request: Request<SubmitJobRequest>) -> Reply<SubmitJobResponse> {
        let request = request.into_inner();
        let Some(experiment) = &request.experiment else {
            return Err(Status::invalid_argument("experiment: is missing"));
        };
        let hashes = matrix_hashes(experiment).into_iter().collect();
        let validate = Box::new(|uploaded| Submission::of_job(request, &uploaded));
        Ok(Response::new(SubmitJobResponse { job: self.0.accept(hashes, validate).await?.jobs[0] }))
    }

    async fn get_job(&self, request: Request<GetJobRequest>) -> Reply<GetJobResponse> {
        let (store, id) = (&self.0.store, request.get_ref().job);
        let job = store.job_with_failures(id).await?;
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
            match store.limit::<LimitSearch>(&hash).await? {
                LimitState::Found(limit) => capacity_limit = limit.map(Into::into),
                LimitState::Missing => self.0.want::<LimitSearch>(id),
                LimitState::Requested(_) => {}
            }
        }
        Ok(Response::new(GetJobResponse { job: Some(job), experiment, capacity_limit }))
    }

    async fn list_jobs(&self, request: Request<ListJobsRequest>) -> Reply<ListJobsResponse> {
        let ListJobsRequest { limit, before } = request.into_inner();
        let jobs = self.0.store.list_jobs(before, page_size(limit)).await?;
        Ok(Response::new(ListJobsResponse { jobs }))
    }

    async fn watch_job(&self, request: Request<WatchJobRequest>) -> Reply<Self::WatchJobStream> {
        let WatchJobRequest { job, other_jobs: mut jobs } = request.into_inner();
        if jobs.len() >= MAX_WATCHED_JOBS {
            let refusal = format!("other_jobs: must be fewer than {MAX_WATCHED_JOBS}");
            return Err(Status::invalid_argument(refusal));
        }
        jobs.push(job);
        Ok(self.0.stream(async move |coordinator, replies| {
            let mut watch = Watch::new(coordinator, &jobs);
            while let Some(changed) = watch.next().await? {
                for job in changed {
                    replies.send(WatchJobResponse { job: Some(job) }).await;
                }
            }
            Ok(())
        }))
    }

    async fn cancel_job(&self, request: Request<CancelJobRequest>) -> Reply<CancelJobResponse> {
        let job = request.get_ref().job;
        self.0.cancel(&[job]).await?;
        Ok(Response::new(CancelJobResponse { job: Some(self.0.store.job(job).await?) }))
    }

    async fn delete_job(&self, request: Request<DeleteJobRequest>) -> Reply<DeleteJobResponse> {
        let job = request.get_ref().job;
        self.0.store.delete(&[job]).await?;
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
