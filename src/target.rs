//! How the command line names jobs: `12`, `1-12`, or the study `s3`.

use std::str::FromStr;

use anyhow::Result;
use fadelab_client::Client;

use crate::exit::bad_input;

const MOST_IN_A_RANGE: usize = 10_000;
const PAGE: u64 = 1000;

/// One argument.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Target {
    Job(u64),
    /// Those of the jobs from the first to the second that exist.
    Range(u64, u64),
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

impl Target {
    pub async fn jobs(self, client: &Client) -> Result<Vec<u64>> {
        match self {
            Self::Job(job) => Ok(vec![job]),
            Self::Range(first, last) => existing(client, first, last).await,
            Self::Study(study) => Ok(client.study(study).await?.0.jobs),
        }
    }
}

async fn existing(client: &Client, first: u64, last: u64) -> Result<Vec<u64>> {
    let (mut jobs, mut before) = (Vec::new(), last.saturating_add(1));
    while before > first {
        let page = client.list_before(Some(before), (before - first).min(PAGE) as u32).await?;
        before = page.last().map_or(first, |job| job.job);
        jobs.extend(page.iter().map(|job| job.job).filter(|&job| job >= first));
        if jobs.len() > MOST_IN_A_RANGE {
            return Err(bad_input(format!(
                "{first}-{last}: a range may hold {MOST_IN_A_RANGE} jobs"
            )));
        }
    }
    if jobs.is_empty() {
        return Err(bad_input(format!("there is no job from {first} to {last}")));
    }
    jobs.reverse();
    Ok(jobs)
}

/// The arguments of a command that takes any number of jobs.
#[derive(clap::Args)]
pub struct Targets {
    /// A job such as 12, a range such as 1-12, or a study such as s3
    #[arg(required = true, value_name = "JOB")]
    pub targets: Vec<Target>,
}

/// The ids of all their jobs, in the order given.
pub async fn jobs(targets: &[Target], client: &Client) -> Result<Vec<u64>> {
    let mut jobs = Vec::new();
    for target in targets {
        jobs.extend(target.jobs(client).await?);
    }
    Ok(jobs)
}
