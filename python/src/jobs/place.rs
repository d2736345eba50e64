//! Where jobs are, and calls that go there.

use std::path::PathBuf;

use anyhow::Result;
use fadelab::for_python::block_on;
use fadelab_client::{Backend, BackendOptions, Client, Error, Machine, Session};
use pyo3::prelude::*;

use super::progress::Display;
use crate::errors::{exception, refusal};

/// It may hold a token or a password, so Python can compare it but not read it.
#[pyclass(frozen, eq, hash, module = "fadelab._native")]
#[derive(PartialEq, Eq, Hash)]
pub struct Place(Backend);

#[pymethods]
impl Place {
    /// With `needs_coordinator`, the usual one stands in where none is named.
    #[new]
    fn new(
        database: Option<String>,
        coordinator: Option<String>,
        token: Option<String>,
        tls_ca: Option<PathBuf>,
        needs_coordinator: bool,
    ) -> PyResult<Self> {
        let mut options = BackendOptions::default();
        (options.database, options.coordinator) = (database, coordinator);
        (options.token, options.tls_ca) = (token, tls_ca);
        let backend = match needs_coordinator {
            true => Backend::Cluster(options.remote()),
            false => options.backend().map_err(|error| exception(error.into()))?,
        };
        Ok(Self(backend.anchored()))
    }

    /// The same coordinator with another token or other authorities. A database stays as it is.
    fn with_credentials(&self, token: Option<String>, tls_ca: Option<PathBuf>) -> Self {
        let mut backend = self.0.clone();
        if let Backend::Cluster(remote) = &mut backend {
            remote.token = token.or(remote.token.take());
            remote.tls_ca = tls_ca.or(remote.tls_ca.take());
        }
        Self(backend.anchored())
    }
}

impl Place {
    /// Makes calls that simulate nothing. Ctrl-C abandons them, and leaves the jobs as they are.
    pub(super) fn call<T: Send + 'static>(
        &self,
        display: Display<'_>,
        calls: impl AsyncFnOnce(&Client) -> Result<T> + Send + 'static,
    ) -> PyResult<T> {
        let backend = self.0.clone();
        display.watch(move |observer, stop| {
            block_on(async {
                let outcome = Client::for_calls(&backend, observer, &stop, calls).await;
                outcome.ok_or(Error::Interrupted)?
            })
        })
    }

    /// Runs experiments. Ctrl-C cancels their jobs, which keep their finished batches.
    pub(super) fn simulate<T: Send + 'static>(
        &self,
        threads: Option<&str>,
        display: Display<'_>,
        runs: impl AsyncFnOnce(&Session) -> Result<T> + Send + 'static,
    ) -> PyResult<T> {
        let (backend, threads) = (self.0.clone(), threads.map(parse_threads).transpose()?);
        display.watch(move |observer, stop| {
            block_on(async {
                let session = Session::open(&backend, threads, observer).await?;
                let session = session.with_cancellation(stop);
                let outcome = runs(&session).await;
                session.close().await;
                outcome
            })
        })
    }
}

fn parse_threads(text: &str) -> PyResult<u32> {
    let most = Machine::MOST_THREADS;
    let threads = text.trim().parse().ok().filter(|threads| (1..=most).contains(threads));
    let problem = || format!("threads: is {text}, but must be a whole number from 1 to {most}");
    threads.ok_or_else(|| refusal(problem()))
}
