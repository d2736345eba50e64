//! One run's claim on its jobs. Runs of the same experiment share a job, and only the last one to
//! stop may cancel it.

use std::{collections::BTreeMap, convert::Infallible, time::Duration};

use fadelab_proto::Job;
use tokio::time::sleep;

use crate::{
    client::{Client, random_id},
    error::Result,
    observer::Event,
};

const RENEWALS_PER_HOLD: u32 = 5;
/// For a coordinator that has not said how long a hold lasts.
const USUAL_PAUSE: Duration = Duration::from_secs(10);

pub(crate) struct Hold<'a> {
    client: &'a Client,
    holder: String,
}

impl<'a> Hold<'a> {
    pub fn new(client: &'a Client) -> Self {
        Self { client, holder: random_id() }
    }

    /// As [`Client::follow`], and holds the jobs meanwhile.
    pub async fn follow(&self, jobs: &[u64]) -> Result<BTreeMap<u64, Job>> {
        let mut lasts = self.client.hold(&self.holder, jobs).await?;
        loop {
            let ended = tokio::select! {
                ended = self.client.follow(jobs) => ended?,
                never = self.renew(jobs, lasts) => match never {},
            };
            let cancelled: Vec<_> =
                ended.values().filter(|job| job.status == "cancelled").collect();
            if cancelled.is_empty() {
                return Ok(ended);
            }
            // If this machine was asleep or cut off, its hold lapsed, and a new one resumes the jobs.
            lasts = self.client.hold(&self.holder, jobs).await?;
            for job in cancelled {
                if self.client.get(job.job).await?.0.status == "cancelled" {
                    return Ok(ended);
                }
            }
        }
    }

    async fn renew(&self, jobs: &[u64], mut lasts: Option<Duration>) -> Infallible {
        loop {
            sleep(lasts.map_or(USUAL_PAUSE, |lasts| lasts / RENEWALS_PER_HOLD)).await;
            match self.client.hold(&self.holder, jobs).await {
                Ok(renewed) => lasts = renewed.or(lasts),
                Err(error) => tracing::debug!(%error, "the hold on the jobs was not renewed"),
            }
        }
    }

    /// Cancels those of `jobs` that are running, unless another run holds them.
    pub async fn release(&self, jobs: &[u64]) -> Result<()> {
        let Some(held) = self.client.release(&self.holder, jobs).await? else {
            for &job in jobs {
                self.client.cancel(job).await?;
            }
            return Ok(());
        };
        let notice = match held[..] {
            [] => return Ok(()),
            [job] => format!("job {job} goes on for another run"),
            _ => format!("{} jobs go on for another run", held.len()),
        };
        self.client.observer().emit(Event::Notice(&notice));
        Ok(())
    }
}
