//! `fadelab._native`, which the Python files in `../fadelab` give its public face.
//!
//! Those turn a user's values into JSON and into contiguous arrays of one type. All that is left to
//! check is checked here or in the libraries. `../fadelab/_native.pyi` has the signatures.

mod blocks;
mod errors;
mod jobs;
mod source;
mod waiting;

use pyo3::prelude::*;

#[pymodule]
mod _native {
    use std::ffi::OsString;

    use pyo3::prelude::*;

    #[pymodule_export]
    use crate::{
        blocks::{Channel, Code, Constellation, Detector, Interleaver},
        errors::Error,
        jobs::{Chart, Place, Study, cancel, design, list_jobs, plot, results, run, submit, wait},
        source::Source,
    };

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
    #[pymodule_export]
    const ENGINE_VERSION: u32 = fadelab_common::ENGINE_VERSION;

    #[pyfunction]
    fn command(py: Python<'_>, arguments: Vec<OsString>) -> u8 {
        py.detach(|| fadelab::main(arguments))
    }
}
