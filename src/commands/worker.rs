//! `fadelab worker`.

use std::time::Duration;

use anyhow::{Result, anyhow};
use fadelab_client::Machine;
use tonic::Code;

use crate::{
    exit::bad_input,
    logging::Logs,
    options::{RemoteArgs, Threads, within},
    signals,
};

const EXAMPLES: &str = "\
Examples:
  fadelab worker
  FADELAB_WORKER_TOKEN=... fadelab worker --coordinator http://lab:50051 --idle-exit 300

The coordinator is http://127.0.0.1:50051 unless one is named. On Ctrl-C or SIGTERM the worker
hands its batches back.";

/// Simulate batches for a coordinator
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    #[command(flatten)]
    threads: Threads,
    /// Exit after this long without a batch
    #[arg(long, env = "FADELAB_IDLE_EXIT", value_name = "SECONDS", value_parser = within(0.1, 1e9))]
    idle_exit: Option<f64>,
    /// A name that no other worker has [default: HOST-PID]
    #[arg(long, env = "FADELAB_WORKER_NAME")]
    name: Option<String>,
    #[command(flatten)]
    pub logs: Logs,
    #[command(flatten)]
    remote: RemoteArgs,
}

pub async fn main(args: Args) -> Result<()> {
    let stop = signals::stop_requested();
    let connection = args.remote.for_worker().remote().connection()?;
    let mut worker = Machine::new(args.threads.threads)?.into_worker(connection, args.name);
    worker = worker.search_limits(fadelab_common::instruction_set()?);
    if let Some(seconds) = args.idle_exit {
        worker = worker.exit_when_idle(Duration::from_secs_f64(seconds));
    }
    worker.run(stop).await.map_err(|refusal| match refusal.code() {
        Code::Unauthenticated | Code::PermissionDenied => {
            bad_input(format!("{}; set it with FADELAB_WORKER_TOKEN or --token", refusal.message()))
        }
        Code::InvalidArgument => bad_input(refusal.message()),
        _ => anyhow!("refused: {}", refusal.message()),
    })
}
