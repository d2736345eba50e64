//! Errors, and the exit status that each calls for.

use std::{fmt::Display, process::ExitCode};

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

/// Says what went wrong, if anything did.
pub fn report(outcome: anyhow::Result<()>) -> ExitCode {
    let Err(error) = outcome else { return ExitCode::SUCCESS };
    let error = error.downcast().map_or_else(|other| other, for_the_command_line);
    let (label, status) = match (error.downcast_ref(), error.downcast_ref()) {
        (Some(Exit::OutputClosed), _) => return ExitCode::SUCCESS,
        (Some(Exit::Interrupted(_)), _) => ("interrupted", INTERRUPTED),
        (Some(Exit::BadInput(_)), _)
        | (_, Some(StoreError::BadInput(_) | StoreError::NotFound(_))) => ("error", 2),
        _ if error.is::<fadelab_common::Invalid>() => ("error", 2),
        _ => ("error", 1),
    };
    note(&format!("{label}: {error:#}"));
    ExitCode::from(status)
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
