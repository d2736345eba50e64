//! The fadelab worker: a batch in, a tally out.

pub mod engine;
