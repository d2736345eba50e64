//! How people name jobs: `12`, `1-12`, or the study `s3`.

use std::str::FromStr;

use fadelab_common::Study;
use fadelab_proto::{SubmitJobRequest, SubmitStudyRequest};

use crate::{
    client::Client,
    error::{Error, Result},
};

const MOST_IN_A_RANGE: usize = 10_000;
const PAGE: u64 = 1000;

/// One job or several, as they are written and parsed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Target {
    /// By its id.
    Job(u64),
    /// Those of the jobs from the first to the second that exist.
    Range(u64, u64),
    /// All jobs of the study with this id.
    Study(u64),
}

impl FromStr for Target {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let id = |text: &str| {
            text.parse()
                .or(Err("give a job such as 12, a range such as 1-12, or a study such as s3"))
        };
        match (text.strip_prefix(['s', 'S']), text.split_once('-')) {
            (Some(study), _) => id(study).map(Self::Study),
            (None, None) => id(text).map(Self::Job),
            (None, Some((first, last))) if id(first)? > id(last)? => {
                Err("a range starts with its lower id")
            }
            (None, Some((first, last))) => Ok(Self::Range(id(first)?, id(last)?)),
        }
    }
}

impl std::fmt::Display for Target {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Job(job) => write!(f, "{job}"),
            Self::Range(first, last) => write!(f, "{first}-{last}"),
            Self::Study(study) => write!(f, "s{study}"),
        }
    }
}

impl Client {
    /// The ids of all the jobs that `targets` name, in the order given.
    pub async fn jobs_of(&self, targets: &[Target]) -> Result<Vec<u64>> {
        let mut jobs = Vec::new();
        for &target in targets {
            match target {
                Target::Job(job) => jobs.push(job),
                Target::Range(first, last) => jobs.extend(existing(self, first, last).await?),
                Target::Study(study) => jobs.extend(self.study(study).await?.0.jobs),
            }
        }
        Ok(jobs)
    }

    /// Submits a study, or a job of its own if it is a single experiment. Returns what names it,
    /// and the ids of its jobs. `request_id` may be empty.
    pub async fn queue(
        &self,
        study: &Study,
        priority: i32,
        request_id: String,
    ) -> Result<(Target, Vec<u64>)> {
        if let Some(alone) = study.alone() {
            let experiment = Some(alone.to_request());
            let request = SubmitJobRequest { experiment, priority, request_id, resume: false };
            let job = self.submit(request).await?;
            return Ok((Target::Job(job), vec![job]));
        }
        let request = SubmitStudyRequest { priority, request_id, ..study.to_request() };
        let (study, jobs) = self.submit_study(request).await?;
        Ok((Target::Study(study), jobs))
    }

    /// Cancels a study as one, and else job by job. `ended` gets each with the status that it has then.
    pub async fn cancel_target(&self, target: Target, ended: impl Fn(Target, &str)) -> Result<()> {
        if let Target::Study(study) = target {
            ended(target, &self.cancel_study(study).await?.status);
            return Ok(());
        }
        for job in self.jobs_of(&[target]).await? {
            ended(Target::Job(job), &self.cancel(job).await?.status);
        }
        Ok(())
    }
}

async fn existing(client: &Client, first: u64, last: u64) -> Result<Vec<u64>> {
    let (mut jobs, mut before) = (Vec::new(), last.saturating_add(1));
    while before > first {
        let page = client.list_before(Some(before), (before - first).min(PAGE) as u32).await?;
        before = page.last().map_or(first, |job| job.job);
        jobs.extend(page.iter().map(|job| job.job).filter(|&job| job >= first));
        if jobs.len() > MOST_IN_A_RANGE {
            return Err(Error::BadInput(format!(
                "{first}-{last}: a range may hold {MOST_IN_A_RANGE} jobs"
            )));
        }
    }
    if jobs.is_empty() {
        return Err(Error::BadInput(format!("there is no job from {first} to {last}")));
    }
    jobs.reverse();
    Ok(jobs)
}
