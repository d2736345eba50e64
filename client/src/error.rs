//! What can go wrong, and whose fault it is.

use fadelab_common::Invalid;
use fadelab_coordinator::Error as StoreError;
use tonic::{Code, Status};

/// A result whose error is this crate's.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why a call did not succeed. [`Error::kind`] sorts the cases into three.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// An experiment, a job's id or a database is wrong.
    #[error("{0}")]
    BadInput(String),
    /// An option is wrong. The message puts the names of options, and nothing else, in backticks,
    /// so that a front end can spell them in its own way.
    #[error("{0}")]
    BadOption(String),
    /// The coordinator wants a token, or another one.
    #[error("{0}")]
    Unauthorized(String),
    /// The session's token was cancelled. Finished batches are kept.
    #[error("interrupted")]
    Interrupted,
    /// The worker in this process has stopped. It logs the cause through `tracing`.
    #[error("the worker has stopped")]
    WorkerStopped,
    /// A job failed or was cancelled, or the coordinator or its database failed.
    #[error("{0}")]
    Failed(String),
}

/// What a caller can do about an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The same call would be refused again.
    BadInput,
    /// The same call goes on from where this one stopped.
    Interrupted,
    /// Something failed while running.
    Failed,
}

impl Error {
    /// Whether the input was bad, the call was interrupted, or something failed.
    pub fn kind(&self) -> ErrorKind {
        match self {
            Self::BadInput(_) | Self::BadOption(_) | Self::Unauthorized(_) => ErrorKind::BadInput,
            Self::Interrupted => ErrorKind::Interrupted,
            Self::WorkerStopped | Self::Failed(_) => ErrorKind::Failed,
        }
    }

    pub(crate) fn of_store(error: StoreError) -> Self {
        match error {
            StoreError::BadInput(_) | StoreError::NotFound(_) => Self::BadInput(error.to_string()),
            _ => Self::Failed(error.to_string()),
        }
    }
}

impl From<Invalid> for Error {
    fn from(invalid: Invalid) -> Self {
        Self::BadInput(invalid.to_string())
    }
}

impl From<Status> for Error {
    fn from(status: Status) -> Self {
        let message = status.message().to_owned();
        match status.code() {
            Code::Unauthenticated | Code::PermissionDenied => Self::Unauthorized(message),
            Code::InvalidArgument
            | Code::NotFound
            | Code::OutOfRange
            | Code::FailedPrecondition => Self::BadInput(message),
            _ => Self::Failed(message),
        }
    }
}
