//! The link against independent models.

mod continuous;
mod demapper;
mod design;
mod estimator;
mod fixed_point;
mod receiver;
mod replay;
mod soft_feedback;
