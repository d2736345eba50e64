//! Errors, and the exit status that each calls for.

use std::fmt::Display;

use fadelab_client::{Error as ClientError, ErrorKind};
use fadelab_coordinator::Error as StoreError;

use crate::stderr::note;

pub const INTERRUPTED: u8 = 130;

/// An error with an exit status other than 1.
#[derive(Debug, thiserror::Error)]
pub enum Exit {
    #[error("{0}")]
    BadInput(String),
    #[error("{0}")]
    Interrupted(String),
    /// Whoever was reading standard output has seen enough, as `head` does.
    #[error("standard output is closed")]
    OutputClosed,
}

/// An error that exits with status 2.
pub fn bad_input(message: impl Display) -> anyhow::Error {
    Exit::BadInput(message.to_string()).into()
}

/// Whether the same call would be refused again.
pub fn is_bad_input(error: &anyhow::Error) -> bool {
    matches!(error.downcast_ref(), Some(Exit::BadInput(_)))
        || matches!(error.downcast_ref(), Some(StoreError::BadInput(_) | StoreError::NotFound(_)))
        || error.downcast_ref().map(ClientError::kind) == Some(ErrorKind::BadInput)
        || error.is::<fadelab_common::Invalid>()
}

/// Says what went wrong, if anything did, and returns the exit status.
pub fn report(outcome: anyhow::Result<()>) -> u8 {
    let Err(error) = outcome else { return 0 };
    let error = error.downcast().map_or_else(|other| other, for_the_command_line);
    let (label, status) = match error.downcast_ref() {
        Some(Exit::OutputClosed) => return 0,
        Some(Exit::Interrupted(_)) => ("interrupted", INTERRUPTED),
        _ if is_bad_input(&error) => ("error", 2),
        _ => ("error", 1),
    };
    note(&format!("{label}: {error:#}"));
    status
}

/// The libraries know no flags, so the hints that name them are added here.
fn for_the_command_line(error: ClientError) -> anyhow::Error {
    let message = match &error {
        ClientError::BadOption(message) => with_flags(message),
        ClientError::Unauthorized(_) => format!("{error}; set it with FADELAB_TOKEN or --token"),
        ClientError::Interrupted => "the same command goes on from here".into(),
        ClientError::WorkerStopped => format!("{error}; FADELAB_LOG=info shows why"),
        _ => error.to_string(),
    };
    match error.kind() {
        ErrorKind::BadInput => bad_input(message),
        ErrorKind::Interrupted => Exit::Interrupted(message).into(),
        _ => anyhow::Error::msg(message),
    }
}

/// Spells each option that is named in backticks as its flag.
fn with_flags(message: &str) -> String {
    let spell = |(index, part): (usize, &str)| match index % 2 {
        0 => part.to_owned(),
        _ => format!("--{}", part.replace('_', "-")),
    };
    message.split('`').enumerate().map(spell).collect()
}
