//! `LimitWorkerService`: hands searches for limits to workers. The scheduler has no part in it.

use std::time::Duration;

use fadelab_common::{BoundCurves, CapacityLimit, FrameBounds, Invalid, LimitSearch};
use fadelab_proto::{
    Features, ReportLimitRequest, ReportLimitResponse, TakeLimitSearchRequest,
    TakeLimitSearchResponse, limit_worker_service_server::LimitWorkerService,
};
use tokio::time::{Instant, timeout_at};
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
        let next = self.next_job(&request.get_ref().worker, &understood);
        let next = self.0.stopping.run_until_cancelled(next).await;
        let next = next.ok_or_else(|| Status::unavailable("the coordinator is stopping"))??;
        let Some((job, hash)) = next else { return Ok(Response::new(Default::default())) };
        let experiment = match self.0.store.experiment(job).await {
            // It was deleted a moment ago.
            Err(Error::NotFound(_)) => None,
            experiment => Some(experiment?),
        };
        let bounds = FrameBounds::is_hash(&hash);
        Ok(Response::new(TakeLimitSearchResponse { experiment, bounds }))
    }

    async fn report_limit(
        &self,
        request: Request<ReportLimitRequest>,
    ) -> Result<Response<ReportLimitResponse>, Status> {
        let ReportLimitRequest { worker, hash, limit, bounds } = request.into_inner();
        let store = &self.0.store;
        let within =
            |field| move |it: Invalid| Status::invalid_argument(it.within(field).to_string());
        if FrameBounds::is_hash(&hash) {
            let curves =
                BoundCurves::try_from(bounds.unwrap_or_default()).map_err(within("bounds"))?;
            store.record_limit::<FrameBounds>(worker, hash, curves.rate(), curves).await?;
        } else {
            let limit =
                CapacityLimit::try_from(limit.unwrap_or_default()).map_err(within("limit"))?;
            store.record_limit::<LimitSearch>(worker, hash, limit.rate(), limit).await?;
        }
        Ok(Response::new(ReportLimitResponse {}))
    }
}

impl LimitWorkers {
    /// `None` if no limit is wanted for a while. However many workers wait, they share one query
    /// in each [`POLL`]. Only the waits are cut short, since a query may have taken a request.
    async fn next_job(&self, worker: &str, understood: &Features) -> Result<Option<(u64, String)>> {
        let Coordinator { store, settings, limits, .. } = &self.0;
        let (deadline, seconds) = (Instant::now() + LONGEST_WAIT, settings.lease.as_secs_f64());
        loop {
            let own_turn = async {
                let found_none_at = limits.polling.lock().await;
                if let Some(then) = *found_none_at {
                    let _ = timeout_at(then + POLL, limits.requested.notified()).await;
                }
                found_none_at
            };
            let Ok(mut found_none_at) = timeout_at(deadline, own_turn).await else {
                return Ok(None);
            };
            let job = store.take_limit_request(worker, understood, seconds).await?;
            *found_none_at = job.is_none().then(Instant::now);
            if job.is_some() {
                return Ok(job);
            }
        }
    }
}
