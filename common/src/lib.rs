//! What coordinators, workers and clients agree on.
//!
//! A request becomes an [`Experiment`], which has a [`Point`] for each SNR. A point cuts its frames
//! into batches, and turns the sum of their [`Tally`]s into [`Estimate`]s and a verdict.
//! [`file`](mod@file) reads and writes experiments, and [`rows`] writes their results.

mod capacity_limit;
mod code_cache;
mod deprecated;
mod experiment;
pub mod file;
mod fingerprint;
mod instruction_set;
mod interval;
pub mod limits;
mod matrices;
mod point;
mod request;
pub mod rows;
mod tally;
mod text;

pub use capacity_limit::{
    CapacityLimit, LimitMethod, LimitSearch, Unfinished, frame_length_and_rate,
};
pub use code_cache::CodeCache;
#[allow(deprecated)]
pub use deprecated::{LevelPlan, Measure};
pub use experiment::Experiment;
pub use fadelab_link::Invalid;
pub use instruction_set::instruction_set;
pub use matrices::{Matrices, matrix_hashes};
pub use point::{Ending, Estimate, Frames, Point};
pub use tally::Tally;
pub use text::decode_text;

/// Rises whenever an experiment would give other tallies or rows than before. Batches of different
/// versions are never mixed.
pub const ENGINE_VERSION: u32 = 1;
