//! Errors, and the exit status that each calls for.

use std::{fmt::Display, process::ExitCode};

use fadelab_coordinator::Error as StoreError;
use tonic::{Code, Status};

use crate::output;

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

pub fn from_status(status: Status) -> anyhow::Error {
    match status.code() {
        Code::Unauthenticated | Code::PermissionDenied => {
            bad_input(format!("{}; set it with FADELAB_TOKEN or --token", status.message()))
        }
        Code::InvalidArgument | Code::NotFound | Code::OutOfRange | Code::FailedPrecondition => {
            bad_input(status.message())
        }
        _ => anyhow::anyhow!("{}", status.message()),
    }
}

/// Says what went wrong, if anything did.
pub fn report(outcome: anyhow::Result<()>) -> ExitCode {
    let Err(error) = outcome else { return ExitCode::SUCCESS };
    let (label, status) = match (error.downcast_ref(), error.downcast_ref()) {
        (Some(Exit::OutputClosed), _) => return ExitCode::SUCCESS,
        (Some(Exit::Interrupted(_)), _) => ("interrupted", INTERRUPTED),
        (Some(Exit::BadInput(_)), _)
        | (_, Some(StoreError::BadInput(_) | StoreError::NotFound(_))) => ("error", 2),
        _ if error.is::<fadelab_common::Invalid>() => ("error", 2),
        _ => ("error", 1),
    };
    output::note(&format!("{label}: {error:#}"));
    ExitCode::from(status)
}
