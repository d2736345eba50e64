//! What this machine has to simulate with.

use anyhow::{Result, anyhow};
use fadelab_common::instruction_set;
use fadelab_link::InstructionSet;
use fadelab_proto::Connection;
use fadelab_worker::{Worker, engine::Engine};

/// The `--threads` option.
#[derive(Clone, Copy, clap::Args)]
pub struct Threads {
    /// How many batches to simulate at once [default: the cores that this process may use]
    #[arg(long, env = "FADELAB_THREADS", value_name = "N")]
    #[arg(value_parser = clap::value_parser!(u32).range(1..=4096))]
    threads: Option<u32>,
}

/// Respects the CPU affinity that Slurm sets, and the cgroup quota that containers have.
pub fn cores() -> u32 {
    std::thread::available_parallelism().map_or(1, |cores| cores.get().min(4096) as u32)
}

pub fn host_name() -> String {
    whoami::hostname().unwrap_or_else(|_| "localhost".into())
}

/// An engine that has passed its self-test.
pub struct Machine {
    engine: Engine,
    instruction_set: InstructionSet,
    threads: u32,
}

impl Machine {
    pub fn test(threads: Threads) -> Result<Self> {
        let instruction_set = instruction_set()?;
        let engine = Engine::new(instruction_set);
        engine.self_test().map_err(|cause| anyhow!(cause))?;
        Ok(Self { engine, instruction_set, threads: threads.threads.unwrap_or_else(cores) })
    }

    /// The usual name survives a container's restart, and so does a bar on it.
    pub fn into_worker(self, connection: Connection, name: Option<String>) -> Worker {
        let name = name.unwrap_or_else(|| format!("{}-{}", host_name(), std::process::id()));
        Worker::new(connection, self.engine, &name, self.threads, self.instruction_set.name())
    }
}
