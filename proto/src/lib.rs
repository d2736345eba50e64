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

pub use connection::{Connection, HoldClient, JobClient, LimitWorkerClient, WorkerClient};
pub use features::Features;
pub use generated::*;
pub use retry::{Backoff, is_planned_reconnect, is_transient, planned_reconnect};

/// The encoded file descriptor set, for gRPC reflection.
pub const DESCRIPTORS: &[u8] = include_bytes!("../generated/descriptors.bin");

/// The largest request that a coordinator reads.
pub const MAX_REQUEST_BYTES: usize = 80 << 20;

impl Experiment {
    /// Every level that may name a matrix.
    pub fn levels_mut(&mut self) -> impl Iterator<Item = &mut Level> {
        let code = self.decoder_exit.iter_mut().flat_map(|exit| &mut exit.code);
        self.ber.iter_mut().flat_map(|ber| &mut ber.levels).chain(code)
    }
}

impl Job {
    /// Whether any of its points is still running.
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
