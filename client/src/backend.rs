//! Where jobs are: behind a coordinator, or in a database.

use std::{error::Error as _, path::PathBuf};

use fadelab_proto::Connection;
use tonic::{
    codegen::http::{HeaderValue, Uri},
    transport::{Certificate, ClientTlsConfig, Endpoint},
};

use crate::error::{Error, Result};

const DEFAULT_PORT: u16 = 50051;

/// Where jobs are kept and run. It has no `Debug`, because it may hold a password or a token.
#[derive(Clone, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Backend {
    /// The database at `postgres://...` or `sqlite://PATH`, or an SQLite file's bare path. Jobs run
    /// in this process.
    Database(String),
    /// A coordinator. Jobs run on its workers.
    Cluster(Remote),
}

impl Backend {
    /// `fadelab.db` in the current folder.
    pub const DEFAULT_DATABASE: &str = "sqlite://fadelab.db";
}

/// How to reach a coordinator.
#[derive(Clone, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Remote {
    /// Its URL, or several with commas between. `http://` and the usual port may be left out.
    pub coordinator: String,
    /// Sent with each call.
    pub token: Option<String>,
    /// A PEM file of the authorities to trust for `https`, in place of the system's.
    pub tls_ca: Option<PathBuf>,
}

impl Remote {
    /// Where a coordinator listens by default.
    pub const DEFAULT_COORDINATOR: &str = "http://127.0.0.1:50051";

    /// Without a token, and trusting the system's authorities.
    pub fn new(coordinator: &str) -> Self {
        Self { coordinator: coordinator.to_owned(), token: None, tls_ca: None }
    }

    /// Checks the fields. Nothing is sent until the first call.
    pub fn connection(&self) -> Result<Connection> {
        let urls = self.coordinator.split(',');
        let endpoints = urls.map(|url| self.endpoint(url.trim())).collect::<Result<_>>()?;
        Ok(Connection::network(endpoints, self.token.as_deref().map(bearer).transpose()?))
    }

    fn endpoint(&self, url: &str) -> Result<Endpoint> {
        // The URL is not quoted: it may be a database's, with its password.
        let bad =
            || refusal("coordinator", &format!("give a URL such as {}", Self::DEFAULT_COORDINATOR));
        let url = match url.parse::<Uri>().map_err(|_| bad())? {
            uri if uri.scheme().is_some() => url.to_owned(),
            uri if uri.port().is_some() => format!("http://{url}"),
            _ => format!("http://{url}:{DEFAULT_PORT}"),
        };
        let uri: Uri = url.parse().map_err(|_| bad())?;
        let plain = uri.path() == "/" && !url.contains('@') && uri.host() != Some("");
        match uri.scheme_str().filter(|_| plain) {
            Some("http") if self.tls_ca.is_some() => {
                Err(refusal("tls_ca", "has no use unless `coordinator` starts with https://"))
            }
            Some("http") => Ok(uri.into()),
            Some("https") => Endpoint::from(uri).tls_config(self.tls()?).map_err(|error| {
                let causes = std::iter::successors(error.source(), |&cause| cause.source());
                let causes: String = causes.map(|cause| format!(": {cause}")).collect();
                refusal("tls_ca", &format!("{error}{causes}"))
            }),
            _ => Err(bad()),
        }
    }

    fn tls(&self) -> Result<ClientTlsConfig> {
        let Some(path) = &self.tls_ca else {
            return Ok(ClientTlsConfig::new().with_native_roots());
        };
        let bad = |cause: &str| refusal("tls_ca", &format!("{}: {cause}", path.display()));
        let pem = std::fs::read(path).map_err(|error| bad(&error.to_string()))?;
        if !String::from_utf8_lossy(&pem).contains("-----BEGIN CERTIFICATE-----") {
            return Err(bad("holds no PEM certificate"));
        }
        Ok(ClientTlsConfig::new().ca_certificate(Certificate::from_pem(pem)))
    }
}

fn bearer(token: &str) -> Result<HeaderValue> {
    let mut header = HeaderValue::try_from(format!("Bearer {token}"))
        .map_err(|_| refusal("token", "must be ASCII text without spaces"))?;
    header.set_sensitive(true);
    Ok(header)
}

fn refusal(option: &str, problem: &str) -> Error {
    Error::BadOption(format!("`{option}`: {problem}"))
}
