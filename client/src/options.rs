//! From a user's options and the environment to a backend.

use std::{env, path::PathBuf};

use fadelab_coordinator::Store;

use crate::{
    backend::{Backend, Remote},
    error::{Error, Result},
};

/// What a user has said of where jobs are. For each option that is `None`, its variable counts:
/// `FADELAB_DATABASE`, `FADELAB_COORDINATOR`, `FADELAB_TOKEN` or `FADELAB_TLS_CA`.
#[derive(Clone, Default)]
#[non_exhaustive]
pub struct BackendOptions {
    /// As in [`Backend::Database`].
    pub database: Option<String>,
    /// As in [`Remote`].
    pub coordinator: Option<String>,
    /// As in [`Remote`].
    pub token: Option<String>,
    /// As in [`Remote`].
    pub tls_ca: Option<PathBuf>,
}

/// Compose and batch schedulers pass a variable that is not set as an empty one.
fn given(option: &Option<String>, variable: &str) -> Option<String> {
    let value = option.clone().or_else(|| env::var(variable).ok())?;
    Some(value.trim().to_owned()).filter(|value| !value.is_empty())
}

impl BackendOptions {
    /// An option beats a variable, and of two variables the coordinator's wins.
    pub fn backend(&self) -> Result<Backend> {
        let is_remote = match (self.given_coordinator(), self.given_database()) {
            (None, _) => false,
            (Some(_), Some(_)) if self.database.is_some() && self.coordinator.is_some() => {
                return Err(Error::BadOption("give `coordinator` or `database`, not both".into()));
            }
            (Some(_), database) => database.and(self.database.as_ref()).is_none(),
        };
        Ok(if is_remote {
            Backend::Cluster(self.remote())
        } else {
            Backend::Database(self.database_url())
        })
    }

    /// The database, or else the default one.
    pub fn database_url(&self) -> String {
        self.given_database().unwrap_or_else(|| Backend::DEFAULT_DATABASE.to_owned())
    }

    /// The coordinator, or else the default one.
    pub fn remote(&self) -> Remote {
        let coordinator = self.given_coordinator();
        let mut remote = Remote::new(coordinator.as_deref().unwrap_or(Remote::DEFAULT_COORDINATOR));
        remote.token = given(&self.token, "FADELAB_TOKEN");
        let of_variable = || env::var_os("FADELAB_TLS_CA").filter(|it| !it.is_empty());
        remote.tls_ca = self.tls_ca.clone().or_else(|| of_variable().map(PathBuf::from));
        remote
    }

    fn given_database(&self) -> Option<String> {
        given(&self.database, "FADELAB_DATABASE")
    }

    fn given_coordinator(&self) -> Option<String> {
        given(&self.coordinator, "FADELAB_COORDINATOR")
    }
}

impl Backend {
    /// The same with absolute paths, for a program that may change its folder.
    #[must_use]
    pub fn anchored(self) -> Self {
        match self {
            Self::Database(url) => {
                let file = Store::sqlite_path(&url).filter(|&path| path != ":memory:");
                let path = file.and_then(|path| std::path::absolute(path).ok());
                let anchored = path.and_then(|path| Some(format!("sqlite://{}", path.to_str()?)));
                Self::Database(anchored.unwrap_or(url))
            }
            Self::Cluster(mut remote) => {
                remote.tls_ca =
                    remote.tls_ca.map(|path| std::path::absolute(&path).unwrap_or(path));
                Self::Cluster(remote)
            }
        }
    }
}
