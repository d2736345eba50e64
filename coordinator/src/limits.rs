//! Getting each limit found once. A coordinator works out the closed forms, and leaves every
//! simulation to a worker.

use std::time::Duration;

use fadelab_common::{BoundCurves, CapacityLimit, FrameBounds, LimitSearch};
use tokio::time::{Instant, sleep};

use crate::{
    Coordinator,
    error::Result,
    store::{LimitKind, LimitState},
    tasks::{compute, spawn},
};

const POLL: Duration = Duration::from_millis(50);
/// If no worker takes a request for this long, none is free or able to.
const UNTAKEN_SECONDS: f64 = 2.0;

impl Coordinator {
    /// Stores what [`LimitSearch::run`] gave, for `GetJob` and the dashboard.
    pub async fn store_limit(&self, search: &LimitSearch, limit: CapacityLimit) -> Result<()> {
        self.store.put_limit::<LimitSearch>(search.hash(), Some(limit)).await
    }

    /// Stores what [`FrameBounds::curves`] gave, for `GetBounds` and the dashboard.
    pub async fn store_bounds(&self, frame: &FrameBounds, curves: BoundCurves) -> Result<()> {
        self.store.put_limit::<FrameBounds>(frame.hash(), Some(curves)).await
    }

    /// Sees to a job's limit in the background. A command's own coordinator leaves that to the
    /// command, which knows whether it will draw a chart.
    pub(crate) fn want<K: LimitKind>(&self, job: u64) {
        if self.settings.own_jobs_only || self.events.is_closed() {
            return;
        }
        self.start_finding_limit::<K>(job);
    }

    fn start_finding_limit<K: LimitKind>(&self, job: u64) {
        let coordinator = self.clone();
        spawn(self.stopping.clone().run_until_cancelled_owned(async move {
            // Whoever wants the limit next tries again.
            if let Err(error) = coordinator.solve_or_request_limit::<K>(job).await {
                tracing::debug!(job, %error, "no limit");
            }
        }));
    }

    async fn solve_or_request_limit<K: LimitKind>(&self, job: u64) -> Result<()> {
        let _one_at_a_time = self.limits.solving.lock().await;
        let Some(search) = K::of(&self.store.experiment(job).await?) else {
            return Ok(());
        };
        let (hash, search) = compute(move || Ok((search.hash(), search))).await?;
        if !matches!(self.store.limit::<K>(&hash).await?, LimitState::Missing) {
            return Ok(());
        }
        let rate = search.rate();
        match compute(move || Ok(search.closed_form())).await? {
            Ok(limit) => self.store.put_limit::<K>(hash, limit).await,
            Err(_) => {
                self.store.request_limit(hash, job, rate).await?;
                self.limits.requested.notify_one();
                Ok(())
            }
        }
    }

    /// The limit of a job, whose search this is. It waits only while the limit is on its way, and
    /// for `patience` at most.
    pub(crate) async fn await_limit<K: LimitKind>(
        &self,
        job: u64,
        search: K,
        patience: Duration,
    ) -> Result<Option<K::Found>> {
        let hash = compute(move || Ok(search.hash())).await?;
        let (deadline, mut asked) = (Instant::now() + patience, false);
        loop {
            match self.store.limit::<K>(&hash).await? {
                LimitState::Found(limit) => return Ok(limit),
                LimitState::Requested(untaken) if untaken > UNTAKEN_SECONDS => return Ok(None),
                LimitState::Missing if !asked => {
                    self.start_finding_limit::<K>(job);
                    asked = true;
                }
                LimitState::Requested(_) | LimitState::Missing => {}
            }
            if Instant::now() >= deadline {
                return Ok(None);
            }
            sleep(POLL).await;
        }
    }
}
