//! `LimitWorkerService`: hands searches for capacity limits to workers. The scheduler has no part
//! in it.

use std::time::Duration;

use fadelab_common::CapacityLimit;
use fadelab_proto::{
    Features, ReportLimitRequest, ReportLimitResponse, TakeLimitSearchRequest,
    TakeLimitSearchResponse, limit_worker_service_server::LimitWorkerService,
};
use tokio::time::timeout;
use tonic::{Request, Response, Status};

use crate::{Coordinator, Error, error::Result};

/// How soon a request that another coordinator made, or that a worker lost, is found.
const POLL: Duration = Duration::from_secs(1);
/// Under the server's limit on the time for a reply.
const LONGEST_WAIT: Duration = Duration::from_secs(100);

pub(crate) struct LimitWorkers(pub Coordinator);

#[tonic::async_trait]
impl LimitWorkerService for LimitWorkers {
    async fn take_limit_search(
        &self,
        request: Request<TakeLimitSearchRequest>,
    ) -> Result<Response<TakeLimitSearchResponse>, Status> {
        let understood = Features::of_caller(request.metadata()).unwrap_or_default();
        let next = timeout(LONGEST_WAIT, self.next_job(&request.get_ref().worker, &understood));
        let experiment = match self.0.stopping.run_until_cancelled(next).await {
            Some(Ok(job)) => match self.0.store.experiment(job?).await {
                // It was deleted a moment ago.
                Err(Error::NotFound(_)) => None,
                experiment => Some(experiment?),
            },
            Some(Err(_)) => None,
            None => return Err(Status::unavailable("the coordinator is stopping")),
        };
        Ok(Response::new(TakeLimitSearchResponse { experiment }))
    }

    async fn report_limit(
        &self,
        request: Request<ReportLimitRequest>,
    ) -> Result<Response<ReportLimitResponse>, Status> {
        let ReportLimitRequest { worker, hash, limit } = request.into_inner();
        let limit = CapacityLimit::try_from(limit.unwrap_or_default())
            .map_err(|invalid| Status::invalid_argument(invalid.within("limit").to_string()))?;
        self.0.store.record_limit(worker, hash, limit).await?;
        Ok(Response::new(ReportLimitResponse {}))
    }
}

impl LimitWorkers {
    /// The waiting workers ask the database one after the other, so their number costs it nothing.
    async fn next_job(&self, worker: &str, understood: &Features) -> Result<u64> {
        let Coordinator { store, settings, limits, .. } = &self.0;
        let seconds = settings.lease.as_secs_f64();
        loop {
            let _one_at_a_time = limits.polling.lock().await;
            if let Some(job) = store.take_limit_request(worker, understood, seconds).await? {
                return Ok(job);
            }
            let _ = timeout(POLL, limits.requested.notified()).await;
        }
    }
}
