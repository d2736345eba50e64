//! The fadelab worker: a batch in, a tally out.

pub mod engine;
mod network;

pub use network::{Simulator, Worker};
