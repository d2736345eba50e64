//! The fadelab coordinator: scheduling, the store and gRPC.
