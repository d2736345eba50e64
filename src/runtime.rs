//! The threads that carry messages. Batches have threads of their own.

use anyhow::Result;
use fadelab_client::Machine;

/// Runs `work` on a new runtime, and does not wait for the tasks that it leaves behind.
pub fn block_on<T>(work: impl Future<Output = Result<T>>) -> Result<T> {
    let threads = Machine::cores().clamp(2, 8) as usize;
    let mut runtime = tokio::runtime::Builder::new_multi_thread();
    let runtime = runtime.worker_threads(threads).enable_all().build()?;
    let outcome = runtime.block_on(work);
    runtime.shutdown_background();
    outcome
}
