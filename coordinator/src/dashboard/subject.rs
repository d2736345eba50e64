//! What a page, a card or a line of the list is about.

use fadelab_common::parameters;
use fadelab_proto::{Job, Study, printable};

use crate::{error::Result, store::Store};

/// The address of a [`Subject`].
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Address {
    Job(u64),
    Study(u64),
}

impl Address {
    /// Of the job's study, if it is in one.
    pub fn of_whole(job: &Job) -> Self {
        job.study.map_or(Self::Job(job.job), Self::Study)
    }

    pub fn path(self) -> String {
        match self {
            Self::Job(job) => format!("/jobs/{job}"),
            Self::Study(study) => format!("/studies/{study}"),
        }
    }

    pub fn kind(self) -> &'static str {
        if let Self::Job(_) = self { "job" } else { "study" }
    }

    /// As the command line takes it.
    pub fn id(self) -> String {
        match self {
            Self::Job(job) => job.to_string(),
            Self::Study(study) => format!("s{study}"),
        }
    }
}

/// A job or a study.
pub(super) struct Subject {
    pub address: Address,
    /// Where it stands. A job counts as a study of one.
    pub whole: Study,
    pub jobs: Vec<Job>,
}

impl Subject {
    pub fn of_job(job: Job) -> Self {
        let name = match job.parameters.is_empty() {
            true => job.name.clone(),
            false => format!("{} ({})", job.name, parameters::describe_alone(&job.parameters)),
        };
        let (address, jobs) = (Address::Job(job.job), vec![job]);
        Self { address, whole: Study::of_jobs(0, name, &jobs), jobs }
    }

    pub async fn read(store: &Store, address: Address) -> Result<Self> {
        match address {
            Address::Job(job) => store.job(job).await.map(Self::of_job),
            Address::Study(study) => {
                let (whole, jobs) = store.study(study).await?;
                Ok(Self { address, whole, jobs })
            }
        }
    }

    pub fn name(&self) -> String {
        match self.address {
            _ if !self.whole.name.trim().is_empty() => printable(&self.whole.name),
            Address::Job(job) => format!("Job {job}"),
            Address::Study(study) => format!("Study s{study}"),
        }
    }
}
