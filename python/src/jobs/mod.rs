//! Jobs, here or on a cluster.

mod calls;
mod chart;
mod designer;
mod place;
mod progress;
mod study;
mod table;

pub use self::{
    calls::{cancel, list_jobs, results, run, submit, wait},
    chart::{Chart, plot},
    designer::design,
    place::Place,
    study::Study,
};
