//! Starting tasks. The work is boxed, so that tokio's task code is compiled once for all callers.

use std::{any::Any, pin::Pin};

use crate::error::{Error, Result};

pub(crate) fn spawn(task: impl Future<Output: Send> + Send + 'static) {
    let task: Pin<Box<dyn Future<Output = ()> + Send>> = Box::pin(async { drop(task.await) });
    tokio::spawn(task);
}

/// Runs CPU-heavy work off the event loop.
pub(crate) async fn compute<T: Send + 'static>(
    work: impl FnOnce() -> Result<T> + Send + 'static,
) -> Result<T> {
    let work: Box<dyn FnOnce() -> Box<dyn Any + Send> + Send> = Box::new(|| Box::new(work()));
    let output = tokio::task::spawn_blocking(work).await.map_err(Error::internal)?;
    *output.downcast().expect("the work returned this type")
}
