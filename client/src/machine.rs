//! What this machine has to simulate with.

use fadelab_common::instruction_set;
use fadelab_proto::Connection;
use fadelab_worker::{Worker, engine::Engine};

use crate::error::{Error, Result};

/// This machine's engine, which has passed its self-test, and the threads to run it on.
pub struct Machine {
    engine: Engine,
    instruction_set: &'static str,
    threads: u32,
}

impl Machine {
    /// The most batches that a machine simulates at once.
    pub const MOST_THREADS: u32 = 4096;

    /// Runs the self-test. `threads` defaults to [`Machine::cores`].
    pub fn new(threads: Option<u32>) -> Result<Self> {
        Self::untested(threads)?.tested()
    }

    pub(crate) fn untested(threads: Option<u32>) -> Result<Self> {
        let threads = threads.unwrap_or_else(Self::cores);
        if !(1..=Self::MOST_THREADS).contains(&threads) {
            let problem = format!("`threads` must be from 1 to {}", Self::MOST_THREADS);
            return Err(Error::BadOption(problem));
        }
        let set = instruction_set()?;
        Ok(Self { engine: Engine::new(set), instruction_set: set.name(), threads })
    }

    pub(crate) fn tested(self) -> Result<Self> {
        self.engine.self_test().map_err(Error::Failed)?;
        Ok(self)
    }

    /// The cores that this process may use. It respects the CPU affinity that Slurm sets, and the
    /// cgroup quota that containers have.
    pub fn cores() -> u32 {
        let cores = std::thread::available_parallelism().map_or(1, usize::from);
        cores.min(Self::MOST_THREADS as usize) as u32
    }

    /// A worker for the coordinator at `connection`. The default name, `HOST-PID`, stays the same
    /// when a container restarts, so a ban on it stays in force.
    pub fn into_worker(self, connection: Connection, name: Option<String>) -> Worker {
        let name = name.unwrap_or_else(|| format!("{}-{}", host_name(), std::process::id()));
        Worker::new(connection, self.engine, &name, self.threads, self.instruction_set)
    }
}

pub(crate) fn host_name() -> String {
    whoami::hostname().unwrap_or_else(|_| "localhost".into())
}
