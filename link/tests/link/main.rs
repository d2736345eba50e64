//! The link against independent models.

mod continuous;
mod design;
mod estimator;
mod receiver;
mod replay;
