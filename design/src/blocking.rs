//! Long computations, kept off the threads that carry messages.

use fadelab_client::{Error, Result};

/// Starts `work` at once, on a thread of its own.
pub fn spawn<T: Send + 'static>(
    work: impl FnOnce() -> Result<T> + Send + 'static,
) -> impl Future<Output = Result<T>> {
    let task = tokio::task::spawn_blocking(work);
    async { task.await.map_err(|error| Error::Failed(error.to_string()))? }
}

/// Runs all of `works` side by side, and returns their results in order.
pub async fn all<T: Send + 'static>(
    works: impl IntoIterator<Item = impl FnOnce() -> Result<T> + Send + 'static>,
) -> Result<Vec<T>> {
    let (tasks, mut results) = (Vec::from_iter(works.into_iter().map(spawn)), Vec::new());
    for task in tasks {
        results.push(task.await?);
    }
    Ok(results)
}
