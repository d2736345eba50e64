//! The options that say where jobs are: behind a coordinator, or in a database.

use std::path::PathBuf;

use anyhow::Result;
use fadelab_proto::Connection;
use tonic::{
    codegen::http::{HeaderValue, Uri},
    transport::{Certificate, ClientTlsConfig, Endpoint},
};

use crate::exit::bad_input;

const HEADING: &str = "Connection";
const USUAL_DATABASE: &str = "sqlite://fadelab.db";
const USUAL_COORDINATOR: &str = "http://127.0.0.1:50051";
const USUAL_PORT: u16 = 50051;

/// The `--database` option.
#[derive(Clone, clap::Args)]
pub struct Database {
    /// postgres://... or sqlite://PATH [default: fadelab.db in this folder]
    #[arg(long, env = "FADELAB_DATABASE", hide_env_values = true)]
    #[arg(value_name = "URL", help_heading = HEADING)]
    database: Option<String>,
}

/// The options that reach a coordinator.
#[derive(Clone, clap::Args)]
pub struct Remote {
    /// The coordinator, as in http://127.0.0.1:50051, or several with commas between
    #[arg(long, env = "FADELAB_COORDINATOR", value_name = "URL", help_heading = HEADING)]
    coordinator: Option<String>,
    /// The coordinator's token. Other users can see a command line, so prefer the variable
    #[arg(long, env = "FADELAB_TOKEN", hide_env_values = true, help_heading = HEADING)]
    token: Option<String>,
    /// A PEM file of authorities to trust for https, in place of the system's
    #[arg(long, env = "FADELAB_TLS_CA", value_name = "FILE", help_heading = HEADING)]
    tls_ca: Option<PathBuf>,
}

/// The options of a command that works either way.
#[derive(Clone, clap::Args)]
pub struct Place {
    #[command(flatten)]
    remote: Remote,
    #[command(flatten)]
    database: Database,
}

pub enum Chosen<'a> {
    Remote(&'a Remote),
    Database(&'a Database),
}

/// Compose and batch schedulers pass a variable that is not set as an empty one.
pub fn given(value: &Option<String>) -> Option<&str> {
    value.as_deref().map(str::trim).filter(|value| !value.is_empty())
}

fn is_from(variable: &str, value: &Option<String>) -> bool {
    std::env::var(variable).ok() == *value
}

impl Place {
    /// An option beats a variable, and of two variables the coordinator's wins.
    pub fn choose(&self) -> Result<Chosen<'_>> {
        let (remote, database) = (&self.remote, &self.database);
        if given(&remote.coordinator).is_none() {
            Ok(Chosen::Database(database))
        } else if given(&database.database).is_none()
            || is_from("FADELAB_DATABASE", &database.database)
        {
            Ok(Chosen::Remote(remote))
        } else if is_from("FADELAB_COORDINATOR", &remote.coordinator) {
            Ok(Chosen::Database(database))
        } else {
            Err(bad_input("give --coordinator or --database, not both"))
        }
    }
}

impl Database {
    pub fn url(&self) -> &str {
        given(&self.database).unwrap_or(USUAL_DATABASE)
    }
}

impl Remote {
    /// Lets one set of variables serve a cluster's clients and workers alike.
    pub fn for_worker(mut self) -> Self {
        let token = std::env::var("FADELAB_WORKER_TOKEN").ok();
        if given(&token).is_some() && is_from("FADELAB_TOKEN", &self.token) {
            self.token = token;
        }
        self
    }

    /// Nothing is sent until the first call.
    pub fn connection(&self) -> Result<Connection> {
        let urls = given(&self.coordinator).unwrap_or(USUAL_COORDINATOR).split(',');
        let endpoints = urls.map(|url| self.endpoint(url.trim())).collect::<Result<_>>()?;
        let bearer = |token| {
            let mut header = HeaderValue::try_from(format!("Bearer {token}"))
                .map_err(|_| bad_input("--token: must be ASCII text without spaces"))?;
            header.set_sensitive(true);
            anyhow::Ok(header)
        };
        Ok(Connection::network(endpoints, given(&self.token).map(bearer).transpose()?))
    }

    fn endpoint(&self, url: &str) -> Result<Endpoint> {
        // The URL is not quoted: it may be a database's, with its password.
        let bad = || bad_input(format!("--coordinator: give a URL such as {USUAL_COORDINATOR}"));
        let url = match url.parse::<Uri>().map_err(|_| bad())? {
            uri if uri.scheme().is_some() => url.to_owned(),
            uri if uri.port().is_some() => format!("http://{url}"),
            _ => format!("http://{url}:{USUAL_PORT}"),
        };
        let uri: Uri = url.parse().map_err(|_| bad())?;
        let plain = uri.path() == "/" && !url.contains('@') && uri.host() != Some("");
        match uri.scheme_str().filter(|_| plain) {
            Some("http") if self.tls_ca.is_some() => {
                Err(bad_input("--tls-ca: has no use unless --coordinator starts with https://"))
            }
            Some("http") => Ok(uri.into()),
            Some("https") => Endpoint::from(uri)
                .tls_config(self.tls()?)
                .map_err(|error| bad_input(format!("--tls-ca: {:#}", anyhow::Error::from(error)))),
            _ => Err(bad()),
        }
    }

    fn tls(&self) -> Result<ClientTlsConfig> {
        let Some(path) = &self.tls_ca else {
            return Ok(ClientTlsConfig::new().with_native_roots());
        };
        let bad = |cause: String| bad_input(format!("--tls-ca: {}: {cause}", path.display()));
        let pem = std::fs::read(path).map_err(|error| bad(error.to_string()))?;
        if !String::from_utf8_lossy(&pem).contains("-----BEGIN CERTIFICATE-----") {
            return Err(bad("holds no PEM certificate".into()));
        }
        Ok(ClientTlsConfig::new().ca_certificate(Certificate::from_pem(pem)))
    }
}
