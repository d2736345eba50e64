//! What coordinators, workers and clients agree on.
//!
//! A request becomes an [`Experiment`], which has a [`Point`] for each SNR. A point cuts its frames
//! into batches, and turns the sum of their [`Tally`]s into [`Estimate`]s and a verdict.
//! A [`Study`] is several experiments that are handled as one.
//! [`file`](mod@file) reads and writes experiments, and [`rows`] writes their results.

mod bounds;
mod capacity_limit;
mod code_cache;
mod deprecated;
mod experiment;
pub mod file;
mod fingerprint;
mod instruction_set;
mod interval;
pub mod job_list;
pub mod limits;
mod matrices;
mod other_limits;
pub mod parameters;
mod point;
mod request;
pub mod rows;
mod search;
mod stages;
mod study;
mod tally;
mod text;
pub mod words;

pub use bounds::{BoundCurves, BoundsMethod, FrameBounds};
pub use capacity_limit::{
    CapacityLimit, LimitMethod, LimitSearch, Unfinished, frame_length_and_rate,
};
pub use code_cache::CodeCache;
#[allow(deprecated)]
pub use deprecated::{LevelPlan, Measure};
pub use experiment::{Experiment, Forecast, LevelCodec, bits_per_symbol, degree_terms, parts};
pub use fadelab_link::{Invalid, Outage, bounds::Bound};
pub use instruction_set::instruction_set;
pub use matrices::{Matrices, matrix_hashes};
pub use other_limits::{binary_limit, outage};
pub use point::{Ending, Estimate, Frames, Point};
pub use search::{Search, SearchStep};
pub use stages::{StageStep, Stages};
pub use study::Study;
pub use tally::{FailureClass, Tally};
pub use text::decode_text;

/// Rises whenever an experiment would give other tallies or rows than before. Batches of different
/// versions are never mixed.
pub const ENGINE_VERSION: u32 = 2;
