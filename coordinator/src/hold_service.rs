//! `HoldService`: lets runs share a job, which is cancelled when the last of them has gone.

use std::time::Duration;

use fadelab_proto::{
    HoldJobsRequest, HoldJobsResponse, ReleaseJobsRequest, ReleaseJobsResponse,
    hold_service_server::HoldService,
};
use tokio::time::{Instant, sleep};
use tonic::{Request, Response, Status};

use crate::{Coordinator, error::Result, events::Event};

const MAX_HOLDER_BYTES: usize = 200;
const MAX_JOBS: usize = 100_000;
const POLL: Duration = Duration::from_millis(100);

pub(crate) struct Holds(pub Coordinator);

#[tonic::async_trait]
impl HoldService for Holds {
    async fn hold_jobs(
        &self,
        request: Request<HoldJobsRequest>,
    ) -> Result<Response<HoldJobsResponse>, Status> {
        let HoldJobsRequest { holder, jobs } = request.into_inner();
        let (jobs, seconds) = (checked(&holder, jobs)?, self.0.settings.hold().as_secs_f64());
        // Any of them may have started again.
        for job in self.0.store.hold(&holder, &jobs, seconds).await? {
            tracing::debug!(job, "job held");
            self.0.tell(Event::Submitted { job }).await;
        }
        Ok(Response::new(HoldJobsResponse { seconds }))
    }

    async fn release_jobs(
        &self,
        request: Request<ReleaseJobsRequest>,
    ) -> Result<Response<ReleaseJobsResponse>, Status> {
        let ReleaseJobsRequest { holder, jobs } = request.into_inner();
        let (coordinator, jobs) = (&self.0, checked(&holder, jobs)?);
        coordinator.release(&holder, &jobs).await?;
        let first = coordinator.store.held_until(&jobs).await?;
        let mut held = first.clone();
        // A command's own coordinator ends with it, and then nobody would see a hold lapse. So it
        // waits until the other runs have shown that they are alive, or their holds have lapsed.
        let deadline = Instant::now() + coordinator.settings.hold() + POLL;
        while coordinator.settings.own_jobs_only
            && held.iter().any(|hold| first.contains(hold))
            && Instant::now() < deadline
        {
            sleep(POLL).await;
            coordinator.release(&holder, &jobs).await?;
            held = coordinator.store.held_until(&jobs).await?;
        }
        let held = held.into_iter().map(|(job, _)| job as u64).collect();
        Ok(Response::new(ReleaseJobsResponse { held }))
    }
}

/// Returns the jobs in order. An id that is out of range names no job.
fn checked(holder: &str, jobs: Vec<u64>) -> Result<Vec<i64>, Status> {
    if holder.is_empty() || holder.len() > MAX_HOLDER_BYTES || holder.contains(char::is_control) {
        let refusal = format!("holder: must be 1 to {MAX_HOLDER_BYTES} bytes of printable text");
        return Err(Status::invalid_argument(refusal));
    }
    if jobs.len() > MAX_JOBS {
        return Err(Status::invalid_argument(format!("jobs: must be {MAX_JOBS} at most")));
    }
    let mut jobs: Vec<_> = jobs.into_iter().filter_map(|job| job.try_into().ok()).collect();
    jobs.sort_unstable();
    jobs.dedup();
    Ok(jobs)
}

impl Coordinator {
    async fn release(&self, holder: &str, jobs: &[i64]) -> Result<()> {
        let cancelled = self.store.release(holder, jobs).await?;
        for job in &cancelled {
            tracing::info!(job, "job cancelled: no run waits for it");
        }
        if !cancelled.is_empty() {
            self.announce_cancellation().await;
        }
        Ok(())
    }

    /// Cancels the jobs whose runs were killed. It never returns.
    pub(crate) async fn end_lapsed_holds(self) {
        let (hold, mut reachable_since) = (self.settings.hold(), Instant::now());
        loop {
            sleep(self.settings.heartbeat()).await;
            // Nobody could renew a hold during an outage, so each gets its whole time again.
            if !self.is_ready() {
                reachable_since = Instant::now();
            } else if reachable_since.elapsed() > hold
                && let Err(error) = self.release_lapsed().await
            {
                tracing::debug!(%error, "cannot end the holds that have lapsed");
                reachable_since = Instant::now();
            }
        }
    }

    async fn release_lapsed(&self) -> Result<()> {
        loop {
            let jobs = self.store.jobs_with_lapsed_holds().await?;
            if jobs.is_empty() {
                return Ok(());
            }
            // No holder has this name.
            self.release("", &jobs).await?;
        }
    }
}
