//! Running one batch on a thread of its own.

use std::{
    any::Any,
    panic::{AssertUnwindSafe, catch_unwind},
    pin::Pin,
    sync::{
        Arc,
        atomic::{AtomicBool, Ordering},
    },
    time::Duration,
};

use fadelab_common::{Frames, Matrices, Tally};
use fadelab_proto::{Connection, Experiment};
use tokio::{
    sync::{Semaphore, oneshot},
    time::{Instant, sleep},
};

use super::tasks::Tasks;
use crate::engine::{Engine, EngineError};

const STACK_BYTES: usize = 8 << 20;
/// A cancelled batch has this long, or up to twice, to stop before its thread is left behind.
const GRACE: Duration = Duration::from_secs(1);

/// What turns a batch into a tally. [`Engine`] is the real one.
pub trait Simulator: Send + Sync + 'static {
    /// As [`Engine::run`].
    fn simulate(
        &self,
        task: &Experiment,
        matrices: &Matrices,
        frames: Frames,
        cancel: &AtomicBool,
    ) -> Result<Tally, EngineError>;
}

impl Simulator for Engine {
    fn simulate(
        &self,
        task: &Experiment,
        matrices: &Matrices,
        frames: Frames,
        cancel: &AtomicBool,
    ) -> Result<Tally, EngineError> {
        self.run(task, matrices, frames, cancel)
    }
}

/// A batch to run.
pub struct Batch {
    /// Names its task.
    pub work: String,
    /// What to simulate.
    pub frames: Frames,
    /// Set once its tally is not wanted.
    pub cancel: Arc<AtomicBool>,
}

/// Why a batch gave no tally.
pub enum Halt {
    /// It was told to stop.
    Cancelled,
    /// With the cause.
    Failed(String),
}

/// What came of a batch, and the seconds for which a thread worked on it.
pub type Finished = (Result<Tally, Halt>, f64);

/// What runs a worker's batches.
pub trait Executor: Send + Sync {
    /// It is called for as many batches at once as the worker has threads.
    fn run(self: Arc<Self>, batch: Batch) -> Pin<Box<dyn Future<Output = Finished> + Send>>;
}

pub(super) struct Threads {
    simulator: Arc<dyn Simulator>,
    tasks: Tasks,
    /// Bounds the threads that are left behind, and so their memory.
    stragglers: Arc<Semaphore>,
}

impl Executor for Threads {
    fn run(self: Arc<Self>, batch: Batch) -> Pin<Box<dyn Future<Output = Finished> + Send>> {
        let failed = |cause| (Err(Halt::Failed(cause)), 0.0);
        Box::pin(async move { self.simulate(batch).await.unwrap_or_else(failed) })
    }
}

impl Threads {
    pub fn new(connection: &Connection, simulator: Arc<dyn Simulator>, threads: usize) -> Self {
        let stragglers = Arc::new(Semaphore::new(threads));
        Self { simulator, tasks: Tasks::new(connection), stragglers }
    }

    async fn simulate(&self, Batch { work, frames, cancel }: Batch) -> Result<Finished, String> {
        let task = self.tasks.get(&work).await.map_err(|status| status.message().to_owned())?;
        let (done, mut finished) = oneshot::channel();
        let (started, cancelled) = (Instant::now(), cancel.clone());
        let simulator = self.simulator.clone();
        let simulate = move || {
            let tally = || simulator.simulate(&task.experiment, &task.matrices, frames, &cancel);
            let tally = match catch_unwind(AssertUnwindSafe(tally)) {
                Ok(Ok(tally)) => Ok(tally),
                Ok(Err(EngineError::Cancelled)) => Err(Halt::Cancelled),
                Ok(Err(error)) => Err(Halt::Failed(error.to_string())),
                Err(panic) => Err(Halt::Failed(format!("panic: {}", panic_message(&*panic)))),
            };
            let _ = done.send((tally, started.elapsed().as_secs_f64()));
        };
        // A thread of its own, unlike one of tokio's, does not hold up the process's exit.
        let thread = std::thread::Builder::new().name("batch".into()).stack_size(STACK_BYTES);
        thread.spawn(simulate).map_err(|error| format!("cannot start a thread: {error}"))?;

        // Some steps of a huge frame take minutes, and look at no flag.
        let ignores_cancel = async {
            while !cancelled.load(Ordering::Relaxed) {
                sleep(GRACE).await;
            }
            sleep(GRACE).await;
            self.stragglers.clone().acquire_owned().await
        };
        tokio::select! {
            finished = &mut finished => finished.map_err(|error| error.to_string()),
            permit = ignores_cancel => {
                tokio::spawn(async move { drop((finished.await, permit)) });
                Ok((Err(Halt::Cancelled), started.elapsed().as_secs_f64()))
            }
        }
    }
}

fn panic_message(panic: &(dyn Any + Send)) -> &str {
    let owned = panic.downcast_ref::<String>().map(String::as_str);
    owned.or(panic.downcast_ref::<&str>().copied()).unwrap_or("no message")
}
