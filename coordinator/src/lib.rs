//! The fadelab coordinator: scheduling, the store and gRPC.
//!
//! A [`Coordinator`] keeps nothing that matters: all state is in its [`Store`]. The same one serves
//! a cluster over the network and `fadelab run` inside one process.

mod accept;
mod access;
mod bounds_service;
mod connections;
mod coordinator;
mod dashboard;
mod deprecated;
mod error;
mod events;
mod hold_service;
mod intake;
mod job_service;
mod limit_service;
mod limits;
mod metrics;
mod replay_service;
mod resume;
mod roster;
mod routes;
mod scheduler;
mod server;
mod shared_replies;
mod store;
mod study_service;
mod tasks;
mod tls;
mod watch;
mod worker_service;

pub use access::{Access, Tokens};
pub use coordinator::{Coordinator, Settings};
#[allow(deprecated)]
pub use deprecated::*;
pub use error::Error;
pub use server::Listener;
pub use store::Store;
pub use tls::Tls;
