//! The messages and gRPC services of package `fadelab.v1`, with their JSON mapping, and the
//! connection that clients and workers share.
//!
//! The generated messages may gain fields in any release. Build them with `..Default::default()`,
//! and match them with `..`.
//!
//! Both ends of an RPC refuse a field that they do not know, unless it only tells a client more
//! about a job. [`Features`] keeps later fields away from programs that would not notice them.

mod channels;
mod codec;
mod connection;
mod features;
mod retry;
#[doc(hidden)]
pub mod schema;
#[doc(hidden)]
pub mod wire;

#[allow(missing_docs, clippy::all)]
mod generated {
    include!("../generated/fadelab.v1.rs");
    include!("../generated/fadelab.v1.serde.rs");
}

pub use connection::{
    BoundsClient, Connection, HoldClient, JobClient, LimitWorkerClient, ReplayClient, StudyClient,
    WorkerClient,
};
pub use features::Features;
pub use generated::*;
pub use retry::{Backoff, is_planned_reconnect, is_transient, planned_reconnect};

/// The encoded file descriptor set, for gRPC reflection.
pub const DESCRIPTORS: &[u8] = include_bytes!("../generated/descriptors.bin");

/// The largest request that a coordinator reads.
pub const MAX_REQUEST_BYTES: usize = 80 << 20;

impl Channel {
    /// The symbols for which a gain holds, if it is `rayleigh` or `rician`.
    pub fn block(&self) -> Option<u32> {
        let given = self.rayleigh.map(|it| it.block).or(self.rician.map(|it| it.block))?;
        Some(given.unwrap_or(1))
    }
}

impl Experiment {
    /// Whether its SNRs are given as Eb/N0, which is also the default of a search.
    pub fn asks_for_ebn0(&self) -> bool {
        !self.ebn0_db.is_empty() || self.required_snr.is_some() && self.esn0_db.is_empty()
    }

    /// Whether its method is `rare_event`, once it has been validated.
    pub fn asks_for_rare_events(&self) -> bool {
        self.ber.as_ref().is_some_and(|ber| ber.method() == "rare_event")
    }

    /// The levels of `ber`, or the code of `decoder_exit`.
    pub fn levels(&self) -> impl Iterator<Item = &Level> {
        let code = self.decoder_exit.iter().flat_map(|exit| &exit.code);
        self.ber.iter().flat_map(|ber| &ber.levels).chain(code)
    }

    /// As [`Self::levels`].
    pub fn levels_mut(&mut self) -> impl Iterator<Item = &mut Level> {
        let code = self.decoder_exit.iter_mut().flat_map(|exit| &mut exit.code);
        self.ber.iter_mut().flat_map(|ber| &mut ber.levels).chain(code)
    }
}

impl Level {
    /// Whether its code is polar, convolutional or turbo, once it has been validated.
    pub fn has_code_without_graph(&self) -> bool {
        matches!(self.code(), "polar" | "nr_polar" | "convolutional" | "lte_turbo")
    }
}

impl Job {
    /// Whether any of its points is still running.
    pub fn is_running(&self) -> bool {
        self.status == "running"
    }
}

impl Row {
    /// Whether it is the answer of a search.
    pub fn is_required_snr(&self) -> bool {
        self.quantity.starts_with("required_")
    }

    /// Whether it is one of the parts of a rare-event point's FER that were not counted. The point
    /// is an estimate if any such part is above 0.
    pub fn is_estimated_part(&self) -> bool {
        matches!(&*self.quantity, "sampled_fer" | "split_fer")
    }
}

/// The status of a whole, from those of its parts: of a job's points, or of a study's jobs.
pub fn overall_status<'a>(parts: impl Iterator<Item = &'a str> + Clone) -> &'static str {
    let has = |status: &&str| parts.clone().any(|part| part == *status);
    ["running", "failed", "cancelled"].into_iter().find(has).unwrap_or("done")
}

impl Study {
    /// The study that has these jobs, in this order.
    pub fn of_jobs(study: u64, name: String, jobs: &[Job]) -> Self {
        let status = overall_status(jobs.iter().map(|job| &*job.status));
        let noted = jobs.iter().filter(|job| !job.note.is_empty());
        let note = |job: &Job| match jobs.len() == 1 || job.is_running() {
            true => job.note.clone(),
            false => format!("job {}: {}", job.job, job.note),
        };
        let last_end = jobs.iter().filter_map(|job| job.ended_at).reduce(f64::max);
        Self {
            study,
            name,
            status: status.to_owned(),
            note: noted.min_by_key(|job| job.status != status).map(note).unwrap_or_default(),
            priority: jobs.first().map_or(0, |job| job.priority),
            progress: jobs.iter().map(|job| job.progress).sum::<f64>() / jobs.len().max(1) as f64,
            submitted_at: jobs.iter().map(|job| job.submitted_at).reduce(f64::min).unwrap_or(0.0),
            ended_at: last_end.filter(|_| status != "running"),
            jobs: jobs.iter().map(|job| job.job).collect(),
        }
    }

    /// Whether any of its jobs is still running.
    pub fn is_running(&self) -> bool {
        self.status == "running"
    }
}

impl Lease {
    /// How many of the threads that its worker asked for it feeds.
    pub fn threads_fed(&self) -> usize {
        self.threads.unwrap_or(1) as usize
    }

    /// How many batches it has.
    pub fn batches(&self) -> usize {
        1 + self.later_frames.len()
    }
}

/// A user's text, with whatever a terminal would obey written as an escape.
pub fn printable(text: &str) -> String {
    let mut safe = String::with_capacity(text.len());
    for c in text.chars() {
        let reorders = matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
        if c.is_control() || reorders {
            safe.extend(c.escape_default());
        } else {
            safe.push(c);
        }
    }
    safe
}
