//! What can go wrong, and what callers are told.

use std::{borrow::Cow, io::ErrorKind};

use fadelab_common::Invalid;
use fadelab_proto::Features;
use sqlx::migrate::MigrateError;
use tonic::Status;

/// Why the coordinator could not do something.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A request or a setting is wrong.
    #[error("{0}")]
    BadInput(String),
    /// Something that was asked for does not exist.
    #[error("there is no {0}")]
    NotFound(String),
    /// The request is valid, but cannot be met now.
    #[error("{0}")]
    Refused(String),
    /// The database refused, or did not answer.
    #[error("database: {0}")]
    Database(sqlx::Error),
    /// The schema could not be brought up to date.
    #[error("database migration: {0}")]
    Migration(MigrateError),
    /// The database took too long.
    #[error("database: no answer")]
    Timeout,
    /// A fault of fadelab's own, or damaged data.
    #[error("internal error: {0}")]
    Internal(String),
}

impl Error {
    pub(crate) fn internal(cause: impl ToString) -> Self {
        Self::Internal(cause.to_string())
    }

    pub(crate) fn banned(why: &str) -> Self {
        Self::Refused(format!("this worker is banned: {why}"))
    }

    pub(crate) fn too_old(what: &str, unknown: &Features, reader: &str) -> Self {
        Self::Refused(format!(
            "{what} uses {unknown}, which this {reader} does not know: upgrade it"
        ))
    }

    fn of_database(&self) -> Option<&sqlx::Error> {
        match self {
            Self::Database(error)
            | Self::Migration(
                MigrateError::Execute(error) | MigrateError::ExecuteMigration(error, _),
            ) => Some(error),
            _ => None,
        }
    }

    fn code(&self) -> Option<Cow<'_, str>> {
        self.of_database()?.as_database_error()?.code()
    }

    fn io_kind(&self) -> Option<ErrorKind> {
        match self.of_database()? {
            sqlx::Error::Io(error) => Some(error.kind()),
            _ => None,
        }
    }

    pub(crate) fn is_disk_full(&self) -> bool {
        matches!(self.io_kind(), Some(ErrorKind::StorageFull | ErrorKind::QuotaExceeded))
    }

    /// Whether the server, the file or its folder takes no writes.
    pub(crate) fn is_read_only(&self) -> bool {
        if let Some(kind) = self.io_kind() {
            return matches!(kind, ErrorKind::PermissionDenied | ErrorKind::ReadOnlyFilesystem);
        }
        self.code().is_some_and(|code| match code.len() {
            5 => code == "25006",
            // SQLite: read-only, or it cannot make the files beside the database.
            _ => code.parse::<u32>().is_ok_and(|code| [8, 14].contains(&(code & 0xff))),
        })
    }

    /// Postgres shows a role no schema that it may not use.
    pub(crate) fn lacks_privilege(&self) -> bool {
        self.code().is_some_and(|code| code == "42501" || code == "3F000")
    }

    /// Whether the database is out of reach or busy, so that trying again may help.
    pub fn is_transient(&self) -> bool {
        use sqlx::Error as Sql;
        let Some(error) = self.of_database() else {
            return matches!(self, Self::Timeout);
        };
        match error {
            // rustls reports a certificate that it does not trust as invalid data.
            Sql::Io(error) => error.kind() != ErrorKind::InvalidData,
            Sql::PoolTimedOut | Sql::PoolClosed | Sql::Protocol(_) => true,
            Sql::Database(error) => error.code().is_some_and(|code| match code.len() {
                // Postgres: connection, read-only or timeout, deadlock, resources, shutdown; a lock.
                5 => ["08", "25", "40", "53", "57"].contains(&&code[..2]) || code == "55P03",
                // SQLite: busy.
                _ => code.parse::<u32>().is_ok_and(|code| code & 0xff == 5),
            }),
            _ => false,
        }
    }
}

impl From<sqlx::Error> for Error {
    fn from(error: sqlx::Error) -> Self {
        Self::Database(error)
    }
}

impl From<Invalid> for Error {
    fn from(invalid: Invalid) -> Self {
        Self::BadInput(invalid.to_string())
    }
}

impl From<std::io::Error> for Error {
    fn from(error: std::io::Error) -> Self {
        Self::Database(error.into())
    }
}

impl From<Error> for Status {
    fn from(error: Error) -> Self {
        match &error {
            Error::BadInput(_) => Status::invalid_argument(error.to_string()),
            Error::NotFound(_) => Status::not_found(error.to_string()),
            Error::Refused(_) => Status::failed_precondition(error.to_string()),
            _ if error.is_transient() => Status::unavailable(error.to_string()),
            _ => Status::internal(error.to_string()),
        }
    }
}

pub(crate) type Result<T, E = Error> = std::result::Result<T, E>;
