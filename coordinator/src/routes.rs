//! The gRPC services of a coordinator, and the size of request that each takes.

use axum::{
    extract::Request,
    http::Uri,
    middleware::{from_fn, map_request, map_response},
    routing::post_service,
};
use fadelab_proto::{
    Connection, MAX_REQUEST_BYTES,
    bounds_service_server::BoundsServiceServer,
    hold_service_server::HoldServiceServer,
    job_service_server::JobServiceServer,
    limit_worker_service_server::LimitWorkerServiceServer,
    replay_service_server::ReplayServiceServer,
    study_service_server::StudyServiceServer,
    wire::{STRICT_SUBMIT, SUBMIT, SUBMIT_STUDY},
    worker_service_server::WorkerServiceServer,
};
use tonic::service::Routes;

use crate::{
    Coordinator, bounds_service::Bounds, hold_service::Holds, intake, job_service::Jobs,
    limit_service::LimitWorkers, replay_service::Replays, shared_replies, study_service::Studies,
    worker_service::Workers,
};

/// For the requests that carry neither an experiment nor a matrix.
const SMALL_REQUEST_BYTES: usize = 1 << 20;

impl Coordinator {
    /// A way to call this coordinator from inside the process. It needs no token.
    pub fn connection(&self) -> Connection {
        Connection::in_process(self.for_requests().routes())
    }

    pub(crate) fn routes(&self) -> Routes {
        let jobs = JobServiceServer::new(Jobs(self.clone()));
        let workers = WorkerServiceServer::new(Workers(self.clone()));
        let large = post_service(jobs.clone().max_decoding_message_size(MAX_REQUEST_BYTES));
        let submit = large.clone().layer(from_fn(intake::measure));
        // Every submission is strict here. The second path only shows a client that it is.
        let strict_submit = submit.clone().layer(map_request(async |mut request: Request| {
            *request.uri_mut() = Uri::from_static(SUBMIT);
            request
        }));
        let studies = StudyServiceServer::new(Studies(self.clone()));
        let submit_study =
            post_service(studies.clone().max_decoding_message_size(MAX_REQUEST_BYTES))
                .layer(from_fn(intake::measure));
        let limit_workers = LimitWorkerServiceServer::new(LimitWorkers(self.clone()));
        let holds = HoldServiceServer::new(Holds(self.clone()));
        let bounds = BoundsServiceServer::new(Bounds(self.clone()));
        let replays = ReplayServiceServer::new(Replays(self.clone()));
        let jobs = jobs.max_decoding_message_size(SMALL_REQUEST_BYTES);
        let download = post_service(jobs.clone()).layer(map_response(shared_replies::insert));
        let fetch = post_service(workers.clone().max_decoding_message_size(SMALL_REQUEST_BYTES))
            .layer(map_response(shared_replies::insert));
        Routes::new(jobs)
            .add_service(studies.max_decoding_message_size(SMALL_REQUEST_BYTES))
            .add_service(holds.max_decoding_message_size(SMALL_REQUEST_BYTES))
            .add_service(bounds.max_decoding_message_size(SMALL_REQUEST_BYTES))
            .add_service(replays.max_decoding_message_size(SMALL_REQUEST_BYTES))
            .add_service(workers.max_decoding_message_size(MAX_REQUEST_BYTES))
            .add_service(limit_workers.max_decoding_message_size(SMALL_REQUEST_BYTES))
            .into_axum_router()
            .route("/fadelab.v1.WorkerService/GetTask", fetch.clone())
            .route("/fadelab.v1.WorkerService/GetMatrix", fetch)
            .route("/fadelab.v1.JobService/DownloadMatrix", download)
            .route("/fadelab.v1.JobService/UploadMatrix", large)
            .route(SUBMIT, submit)
            .route(SUBMIT_STUDY, submit_study)
            .route(STRICT_SUBMIT, strict_submit)
            .into()
    }
}
