//! Why a file is refused.

use crate::Invalid;

/// Why a file is refused. Every case is bad input. The message does not name the file.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The file cannot be opened or read.
    #[error(transparent)]
    Io(#[from] std::io::Error),
    /// It has only blank lines and comments.
    #[error("holds no experiment")]
    Empty,
    /// Its size, encoding or syntax is wrong, or a key, or a matrix file that it names.
    #[error("{0}")]
    Malformed(String),
    /// It describes an experiment that cannot run.
    #[error(transparent)]
    Invalid(#[from] Invalid),
}
