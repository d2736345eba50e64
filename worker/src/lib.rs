//! The fadelab worker: a batch in, a tally out.

mod deprecated;
pub mod engine;
mod limit;
mod network;

pub use limit::{find_bounds, find_limit};
#[doc(hidden)]
pub use network::{Batch, Executor, Finished, Halt};
pub use network::{Simulator, Worker};
