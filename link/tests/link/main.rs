//! The link against independent models.

mod bounds;
mod continuous;
mod demapper;
mod density;
mod design;
mod detectors;
mod estimator;
mod fixed_point;
mod frames;
mod lmmse;
mod polar;
mod receiver;
mod replay;
mod soft_feedback;
mod trellises;
mod watched;
