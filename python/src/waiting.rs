//! Long work, without the GIL and with an eye on Ctrl-C.
//!
//! The work never touches Python, so it may outlive the call and even the interpreter. Nothing is
//! kept between calls, so a process may fork after one.

use std::{
    sync::mpsc::{self, RecvTimeoutError},
    thread,
    time::{Duration, Instant},
};

use fadelab_client::CancellationToken;
use pyo3::prelude::*;

use crate::errors::{Error, exception};

/// How often Python's signal handlers get to run.
const GLANCE: Duration = Duration::from_millis(50);
/// How long work has to wind up after Ctrl-C, before it is left to do that alone.
const GRACE: Duration = Duration::from_millis(600);
/// That of a main thread, on which the command does the same work.
const STACK_BYTES: usize = 8 << 20;

/// Runs `work` on a thread of its own. An exception from a signal cancels its token.
pub fn in_background<T: Send + 'static>(
    py: Python<'_>,
    work: impl FnOnce(CancellationToken) -> anyhow::Result<T> + Send + 'static,
) -> PyResult<T> {
    watched(py, || Ok(()), work)
}

/// As [`in_background`], and calls `glance` now and then, whose exception does the same.
pub fn watched<T: Send + 'static>(
    py: Python<'_>,
    mut glance: impl FnMut() -> PyResult<()>,
    work: impl FnOnce(CancellationToken) -> anyhow::Result<T> + Send + 'static,
) -> PyResult<T> {
    let (stop, (done, mut outcome)) = (CancellationToken::new(), mpsc::channel());
    let token = stop.clone();
    let thread = thread::Builder::new().name("fadelab".into()).stack_size(STACK_BYTES);
    thread.spawn(move || done.send(work(token)).is_ok())?;
    let mut wait = |time| {
        let outcome = &mut outcome;
        py.detach(move || outcome.recv_timeout(time))
    };
    loop {
        match wait(GLANCE) {
            Ok(outcome) => return outcome.map_err(exception),
            Err(RecvTimeoutError::Disconnected) => {
                return Err(Error::new_err("fadelab has panicked. Standard error has the cause"));
            }
            Err(RecvTimeoutError::Timeout) => {}
        }
        if let Err(interruption) = py.check_signals().and_then(|()| glance()) {
            stop.cancel();
            drop(wait(GRACE));
            return Err(interruption);
        }
    }
}

/// For a loop on the caller's own thread, which has given up the GIL.
pub struct Signals(Instant);

impl Signals {
    pub fn new() -> Self {
        Self(Instant::now())
    }

    /// Cheap unless it is time for another look.
    pub fn check(&mut self) -> PyResult<()> {
        // Taking the GIL from a busy thread takes 5 ms.
        if self.0.elapsed() < 4 * GLANCE {
            return Ok(());
        }
        self.0 = Instant::now();
        Python::try_attach(|py| py.check_signals()).unwrap_or(Ok(()))
    }
}
