//! Long computations, kept off the threads that carry messages.

use fadelab_client::{Error, Result};

/// Starts `work` at once, on a thread of its own.
pub fn spawn<T: Send + 'static>(
    work: impl FnOnce() -> Result<T> + Send + 'static,
) -> impl Future<Output = Result<T>> {
    let task = tokio::task::spawn_blocking(work);
    async { task.await.map_err(|error| Error::Failed(error.to_string()))? }
}
