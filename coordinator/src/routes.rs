//! The gRPC services of a coordinator, and the size of request that each takes.

use axum::{middleware::from_fn, routing::post_service};
use fadelab_proto::{
    Connection, MAX_REQUEST_BYTES, job_service_server::JobServiceServer,
    worker_service_server::WorkerServiceServer,
};
use tonic::service::Routes;

use crate::{Coordinator, intake, job_service::Jobs, worker_service::Workers};

/// For a client's requests that carry neither an experiment nor a matrix.
const SMALL_REQUEST_BYTES: usize = 1 << 20;

impl Coordinator {
    /// A way to call this coordinator from inside the process. It needs no token.
    pub fn connection(&self) -> Connection {
        Connection::in_process(self.routes())
    }

    pub(crate) fn routes(&self) -> Routes {
        let jobs = JobServiceServer::new(Jobs(self.clone()));
        let workers = WorkerServiceServer::new(Workers(self.clone()));
        let large = post_service(jobs.clone().max_decoding_message_size(MAX_REQUEST_BYTES));
        Routes::new(jobs.max_decoding_message_size(SMALL_REQUEST_BYTES))
            .add_service(workers.max_decoding_message_size(MAX_REQUEST_BYTES))
            .into_axum_router()
            .route("/fadelab.v1.JobService/UploadMatrix", large.clone())
            .route("/fadelab.v1.JobService/SubmitJob", large.layer(from_fn(intake::measure)))
            .into()
    }
}
