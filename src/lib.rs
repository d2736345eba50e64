//! The `fadelab` command: arguments in, text on the terminal out. The libraries do the work.
//!
//! It is a library so that the Python package can hold the command too.

mod commands;
mod exit;
mod figure;
#[doc(hidden)]
pub mod for_python;
mod forecast;
mod input;
mod logging;
mod options;
mod output;
mod progress;
mod report;
mod runtime;
mod signals;
mod stderr;

use std::ffi::OsString;

use clap::Parser;

/// Runs the command, once in a process, and returns its exit status. The first argument is the
/// program's name. It takes over the process's signals and logs, and may end the process.
#[doc(hidden)]
pub fn main(arguments: impl IntoIterator<Item = OsString>) -> u8 {
    let command = commands::Cli::parse_from(arguments).command;
    exit::report(logging::start(command.logs()).and_then(|()| runtime::block_on(command.main())))
}
