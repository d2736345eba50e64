//! Connecting to a database.

use std::{path::Path, sync::Arc, time::Duration};

use sqlx::{
    ConnectOptions, Connection,
    any::{AnyConnectOptions, AnyPoolOptions},
};

use super::{Store, sql::Dialect};
use crate::error::{Error, Result};

/// The time limit frees the locks of a coordinator that froze. The tables of a queue grow and
/// shrink faster than their statistics, so the planner is kept to the indexes.
const POSTGRES_SETTINGS: &str = "SET idle_in_transaction_session_timeout = '15s';
    SET enable_seqscan = off; SET enable_bitmapscan = off; SET jit = off;
    SET client_min_messages = warning";

/// A power cut may lose the last batches, which are then run again; it cannot damage the file.
const SQLITE_SETTINGS: &str =
    "PRAGMA busy_timeout = 30000; PRAGMA journal_mode = WAL; PRAGMA synchronous = NORMAL";

/// SQLite: cannot open, not a database. Postgres: no such role, wrong password, no such database.
const WRONG_DATABASE: [&str; 5] = ["14", "26", "28000", "28P01", "3D000"];

impl Store {
    /// Opens `postgres://...`, `sqlite://PATH` or a bare path, and runs the migrations. A missing
    /// SQLite file is created.
    pub async fn open(url: &str) -> Result<Self> {
        let store = Self::connect(url, true, false).await?;
        store.migrate().await.map(|()| store)
    }

    /// As [`Store::open`], but a missing SQLite file is an error. A read-only file of an older
    /// release is read through a temporary copy.
    pub async fn open_existing(url: &str) -> Result<Self> {
        let store = Self::connect(url, false, false).await?;
        match store.migrate().await {
            Err(error) if store.dialect == Dialect::Sqlite && error.is_read_only() => {
                Box::pin(store.migrated_copy()).await
            }
            migrated => migrated.map(|()| store),
        }
    }

    /// It refuses changes, as the file does, because they would be lost.
    async fn migrated_copy(self) -> Result<Self> {
        let folder = private_folder().map_err(sqlx::Error::Io)?;
        let path = folder.path().join("fadelab.db").display().to_string();
        self.connection().await?.sql().execute("VACUUM INTO $1", (&path,)).await?;
        self.close().await;
        Self::open(&path).await?.close().await;
        Ok(Self { copy: Some(Arc::new(folder)), ..Self::connect(&path, false, true).await? })
    }

    async fn connect(url: &str, create: bool, read_only: bool) -> Result<Self> {
        sqlx::any::install_default_drivers();
        let (dialect, url) = locate(url, create)?;
        let bad_url = |error| Error::BadInput(format!("--database: {error}"));
        let options: AnyConnectOptions = url.parse().map_err(bad_url)?;
        let options = options.disable_statement_logging();
        // The pool would hide the cause of a refused connection behind a timeout.
        let probe = async {
            let mut connection = options.connect().await?;
            if dialect == Dialect::Sqlite {
                sqlx::raw_sql("PRAGMA schema_version").execute(&mut connection).await?;
            }
            connection.close().await
        };
        probe.await.map_err(|error| match error {
            sqlx::Error::Configuration(_) => bad_url(error),
            sqlx::Error::Database(cause)
                if cause.code().is_some_and(|code| WRONG_DATABASE.contains(&&*code)) =>
            {
                Error::BadInput(format!("--database: {}", cause.message()))
            }
            _ => error.into(),
        })?;
        let (settings, connections) = match dialect {
            Dialect::Postgres => (POSTGRES_SETTINGS, 10),
            Dialect::Sqlite if read_only => ("PRAGMA query_only = ON", 4),
            Dialect::Sqlite => (SQLITE_SETTINGS, 4),
        };
        let pool = AnyPoolOptions::new()
            .max_connections(connections)
            .acquire_timeout(Duration::from_secs(10))
            .after_connect(move |connection, _| {
                Box::pin(async move { sqlx::raw_sql(settings).execute(connection).await.map(drop) })
            });
        Ok(Self { pool: pool.connect_lazy_with(options), dialect, copy: None })
    }
}

/// By default, every user of the machine can read a temporary folder.
fn private_folder() -> std::io::Result<tempfile::TempDir> {
    let mut folder = tempfile::Builder::new();
    #[cfg(unix)]
    folder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o700));
    folder.tempdir()
}

/// The dialect, and the URL as sqlx wants it. Errors never quote a URL, which may hold a password.
fn locate(url: &str, create: bool) -> Result<(Dialect, String)> {
    let path = match url.split_once("://") {
        Some(("postgres" | "postgresql", _)) => return Ok((Dialect::Postgres, url.to_owned())),
        Some(("sqlite", path)) => path,
        None => url.strip_prefix("sqlite:").unwrap_or(url),
        Some(_) => "",
    };
    if path.is_empty() || path == ":memory:" {
        return Err(Error::BadInput("--database: give postgres://... or sqlite://PATH".into()));
    }
    let folder = Path::new(path).parent().filter(|folder| !folder.as_os_str().is_empty());
    if let Some(folder) = folder.filter(|folder| !folder.is_dir()) {
        return Err(Error::NotFound(format!("folder {} for the database", folder.display())));
    }
    if !create && !Path::new(path).exists() {
        return Err(Error::NotFound(format!(
            "database at {path}: name one with --database, or a coordinator with --coordinator"
        )));
    }
    // Escaped whole, so that no part of a path is taken for a part of a URL.
    let escaped: String = path.bytes().map(|byte| format!("%{byte:02X}")).collect();
    Ok((Dialect::Sqlite, format!("sqlite:{escaped}?mode=rwc")))
}
