//! Logs, on standard error.

use std::io::IsTerminal;

use anyhow::Result;
use tracing_subscriber::EnvFilter;

use crate::{exit::bad_input, stderr::AboveBars};

/// The options of a command that serves, and so logs what it does.
#[derive(Clone, Copy, clap::Args)]
pub struct Logs {
    /// How to write logs. FADELAB_LOG sets their level, as in FADELAB_LOG=fadelab=debug
    #[arg(long, env = "FADELAB_LOG_FORMAT", value_enum, default_value = "text")]
    log_format: LogFormat,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum LogFormat {
    Text,
    Json,
}

/// Other commands say what matters themselves, and log nothing unless asked.
pub fn start(logs: Option<Logs>) -> Result<()> {
    let usual = if logs.is_some() { "warn,fadelab=info" } else { "off" };
    let filter = std::env::var("FADELAB_LOG").ok().filter(|filter| !filter.is_empty());
    let filter = EnvFilter::try_new(filter.as_deref().unwrap_or(usual))
        .map_err(|error| bad_input(format!("FADELAB_LOG: {error}")))?;
    let logger = tracing_subscriber::fmt().with_env_filter(filter).with_writer(|| AboveBars);
    let logger = logger.log_internal_errors(false);
    if logs.is_some_and(|logs| logs.log_format == LogFormat::Json) {
        logger.json().flatten_event(true).init();
    } else {
        let colour = std::io::stderr().is_terminal() && std::env::var_os("NO_COLOR").is_none();
        logger.with_target(false).with_ansi(colour).init();
    }
    Ok(())
}
