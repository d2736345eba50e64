//! The messages and gRPC services of package `fadelab.v1`, with their JSON mapping.

#[allow(missing_docs, clippy::all)]
mod generated {
    include!(concat!(env!("OUT_DIR"), "/fadelab.v1.rs"));
    include!(concat!(env!("OUT_DIR"), "/fadelab.v1.serde.rs"));
}

pub use generated::*;

/// The encoded file descriptor set, for gRPC reflection.
pub const DESCRIPTORS: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/descriptors.bin"));
