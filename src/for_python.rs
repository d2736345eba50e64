//! What the Python package shares with the command. None of it is stable.
//!
//! A keyword of `plot` or `design` is parsed as its flag is, so the two cannot drift apart.

use anyhow::Result;
use clap::{Args, Command};

use crate::exit::bad_input;
pub use crate::{
    commands::DesignFlags,
    exit::is_bad_input,
    figure::{ChartFile, ChartKind, Figure},
    progress::observer as stderr_observer,
    runtime::block_on,
};

/// Reads `arguments` such as `--x-limits=1:3`. A refusal names the keyword, as in `x_limits`.
pub fn parse<A: Args>(arguments: impl IntoIterator<Item = String>) -> Result<A> {
    let mut command = A::augment_args(Command::new("").no_binary_name(true));
    let matches = command.try_get_matches_from_mut(arguments);
    matches.and_then(|matches| A::from_arg_matches(&matches)).map_err(|error| {
        let text = error.to_string();
        let cause = text.trim_start_matches("error: ").split("\n\n").next().unwrap_or_default();
        let mut cause = Vec::from_iter(cause.lines().map(str::trim)).join(" ");
        for flag in command.get_arguments() {
            cause = cause.replace(&flag.to_string(), flag.get_id().as_str());
        }
        bad_input(cause)
    })
}
