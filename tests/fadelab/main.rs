//! The whole product, with real processes, real Postgres and real grpcurl. `scripts/test` installs
//! what they need.
#![cfg(unix)]

mod audits;
mod commands;
mod compose;
mod design;
mod dashboard;
mod examples;
mod faults;
mod grpcurl;
mod limits;
mod load;
mod paper;
mod manual;
mod plots;
mod protocol;
mod replay;
mod reproducible;
mod scaling;
mod scheduling;
mod security;
mod slurm;
mod support;
mod workers;
