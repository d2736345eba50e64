//! Opening a database.

use std::{
    path::{Path, PathBuf},
    sync::Arc,
};

use super::{
    Store,
    connection::Pool,
    postgres,
    sql::Dialect,
    sqlite::{self, Snapshot},
};
use crate::{
    error::{Error, Result},
    tasks::compute,
};

/// SQLite: cannot open, not a database.
const WRONG_FILE: [&str; 2] = ["14", "26"];

impl Store {
    /// Opens `postgres://...`, `sqlite://PATH` or a bare path, and runs the migrations. A missing
    /// SQLite file is created.
    pub async fn open(url: &str) -> Result<Self> {
        match locate(url, true)? {
            Some(path) => Self::open_file(&path).await.map_err(|error| explain(&path, error)),
            None => Self::on_postgres(url).await?.migrated().await,
        }
    }

    /// As [`Store::open`], but a missing SQLite file is an error, and the database may be
    /// read-only. A file that would have to be changed for reading is read through a temporary copy.
    pub async fn open_existing(url: &str) -> Result<Self> {
        let Some(path) = locate(url, false)? else {
            let store = Self::on_postgres(url).await?;
            return if store.is_up_to_date().await? { Ok(store) } else { store.migrated().await };
        };
        Box::pin(Self::read_file(&path)).await.map_err(|error| explain(&path, error))
    }

    /// The file that a URL names, or `None` for Postgres. It is empty under any other scheme.
    #[doc(hidden)]
    pub fn sqlite_path(url: &str) -> Option<&str> {
        match url.split_once("://") {
            Some(("postgres" | "postgresql", _)) => None,
            Some(("sqlite", path)) => Some(path),
            None => Some(url.strip_prefix("sqlite:").unwrap_or(url)),
            Some(_) => Some(""),
        }
    }

    async fn open_file(path: &Path) -> Result<Self> {
        Self::on_sqlite(path, false).await?.migrated().await
    }

    async fn read_file(path: &Path) -> Result<Self> {
        let copy = || {
            let path = path.to_owned();
            compute(move || Snapshot::of(&path))
        };
        let is_writable = sqlite::is_writable(path);
        // A reader who made the files beside it would keep its owner from writing.
        let snapshot = if !is_writable && !sqlite::has_companions(path) {
            copy().await?
        } else {
            match Self::on_sqlite(path, false).await {
                Ok(store) => match store.migrate().await {
                    Err(error) if error.is_read_only() => store.into_snapshot().await?,
                    migrated => return store.or_closed(migrated).await,
                },
                Err(error) if error.is_disk_full() => copy().await?.for_lack_of_room(path),
                Err(error) if error.is_read_only() || !is_writable => copy().await?,
                Err(error) => return Err(error),
            }
        };
        Self::open_file(&snapshot.path()).await?.close().await;
        // It refuses changes, as the file does, because they would be lost.
        let store = Self::on_sqlite(&snapshot.path(), true).await?;
        Ok(Self { copy: Some(Arc::new(snapshot)), ..store })
    }

    async fn into_snapshot(self) -> Result<Snapshot> {
        let snapshot = Snapshot::empty()?;
        let path = snapshot.path().display().to_string();
        self.connection().await?.sql().execute("VACUUM INTO $1", (&path,)).await?;
        self.close().await;
        Ok(snapshot)
    }

    async fn migrated(self) -> Result<Self> {
        let migrated = self.migrate().await;
        self.or_closed(migrated).await
    }

    async fn or_closed(self, outcome: Result<()>) -> Result<Self> {
        if outcome.is_err() {
            self.close().await;
        }
        outcome.map(|()| self)
    }

    async fn on_postgres(url: &str) -> Result<Self> {
        let pool = Pool::Postgres(Box::pin(postgres::Pool::connect(url)).await?);
        Ok(Self { pool, dialect: Dialect::Postgres, copy: None })
    }

    async fn on_sqlite(path: &Path, query_only: bool) -> Result<Self> {
        let pool = Pool::Sqlite(Box::pin(sqlite::Pool::connect(path, query_only)).await?);
        Ok(Self { pool, dialect: Dialect::Sqlite, copy: None })
    }
}

/// Names the file, if the fault is in it or its folder. Waiting would not help.
fn explain(path: &Path, error: Error) -> Error {
    let cause = match &error {
        Error::Database(sqlx::Error::Io(cause)) => cause.to_string(),
        Error::Database(sqlx::Error::Database(cause))
            if cause.code().is_some_and(|code| WRONG_FILE.contains(&&*code)) =>
        {
            cause.message().to_owned()
        }
        _ => return error,
    };
    Error::BadInput(format!("--database: cannot use {}: {cause}", path.display()))
}

/// The file, unless it is Postgres. Errors never quote a URL, which may hold a password.
fn locate(url: &str, create: bool) -> Result<Option<PathBuf>> {
    // Programs that open an `AnyConnection` beside a store count on this.
    sqlx::any::install_default_drivers();
    let Some(path) = Store::sqlite_path(url) else { return Ok(None) };
    if path.is_empty() || path == ":memory:" {
        return Err(Error::BadInput("--database: give postgres://... or sqlite://PATH".into()));
    }
    let folder = Path::new(path).parent().filter(|folder| !folder.as_os_str().is_empty());
    if let Some(folder) = folder.filter(|folder| !folder.is_dir()) {
        return Err(Error::NotFound(format!("folder {} for the database", folder.display())));
    }
    if Path::new(path).is_dir() {
        return Err(Error::BadInput(format!("--database: {path} is a folder")));
    }
    if !create && !Path::new(path).exists() {
        return Err(Error::NotFound(format!(
            "database at {path}: name one with --database, or a coordinator with --coordinator"
        )));
    }
    let path = Path::new(path);
    sqlite::resolve(path).map(Some).map_err(|error| explain(path, error.into()))
}
