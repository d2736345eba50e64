//! The `fadelab` command: arguments in, text on the terminal out. The libraries do the work.

mod commands;
mod exit;
mod figure;
mod forecast;
mod input;
mod logging;
mod options;
mod output;
mod progress;
mod report;
mod signals;
mod stderr;
mod target;

use std::process::ExitCode;

use clap::Parser;
use fadelab_client::Machine;

fn main() -> ExitCode {
    let command = commands::Cli::parse().command;
    let outcome = logging::start(command.logs()).and_then(|()| {
        // Batches have threads of their own. These only carry messages.
        let threads = Machine::cores().clamp(2, 8) as usize;
        let mut runtime = tokio::runtime::Builder::new_multi_thread();
        let runtime = runtime.worker_threads(threads).enable_all().build()?;
        let outcome = runtime.block_on(command.main());
        runtime.shutdown_background();
        outcome
    });
    exit::report(outcome)
}
