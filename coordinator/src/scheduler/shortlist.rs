//! The jobs that are next in turn, where there are far more jobs than threads.
//!
//! A grant ranks every job that it may serve. With a large study that would take longer than a short
//! batch does, so grants choose among a few jobs, which change twice a second.

/// A shortlist has this many jobs, and this many more for each thread.
const SIZE: (i64, i64) = (16, 4);

#[derive(Default)]
pub(super) enum Shortlist {
    /// It has to be read.
    #[default]
    Stale,
    Jobs(Vec<i64>),
    /// Its jobs have left threads without work, so the next grant looks at all.
    Spent,
}

impl Shortlist {
    /// `None` if so few jobs are running that a list would save nothing.
    pub fn size(running_jobs: usize, threads: i64) -> Option<i64> {
        Some(SIZE.0 + SIZE.1 * threads).filter(|&size| running_jobs as i64 > 2 * size)
    }
}
