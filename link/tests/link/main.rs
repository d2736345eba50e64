//! The link against independent models.

mod estimator;
mod replay;
