//! The `fadelab` command.

use std::process::ExitCode;

fn main() -> ExitCode {
    fadelab::main(std::env::args_os()).into()
}
