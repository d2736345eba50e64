//! The options that several commands share: where jobs are, and what simulates them.

use std::path::PathBuf;

use anyhow::Result;
use fadelab_client::{Backend, BackendOptions, Client, Machine, Remote, Session, Target};

use crate::{exit::Exit, progress, signals};

const HEADING: &str = "Connection";

/// The arguments of a command that takes any number of jobs.
#[derive(clap::Args)]
pub struct Targets {
    /// A job such as 12, a range such as 1-12, or a study such as s3
    #[arg(required = true, value_name = "JOB")]
    pub targets: Vec<Target>,
}

/// The `--threads` option.
#[derive(Clone, Copy, clap::Args)]
pub struct Threads {
    /// How many batches to simulate at once [default: the cores that this process may use]
    #[arg(long, env = "FADELAB_THREADS", value_name = "N")]
    #[arg(value_parser = clap::value_parser!(u32).range(1..=i64::from(Machine::MOST_THREADS)))]
    pub threads: Option<u32>,
}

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
pub struct RemoteArgs {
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
pub struct BackendArgs {
    #[command(flatten)]
    remote: RemoteArgs,
    #[command(flatten)]
    database: Database,
}

/// The options of a command that simulates here, or with `--coordinator` on a cluster.
#[derive(Clone, clap::Args)]
pub struct SessionArgs {
    #[command(flatten)]
    threads: Threads,
    #[command(flatten)]
    backend: BackendArgs,
}

/// Compose and batch schedulers pass a variable that is not set as an empty one.
pub fn given(value: &Option<String>) -> Option<&str> {
    value.as_deref().map(str::trim).filter(|value| !value.is_empty())
}

/// Parses a number from `low` to `high`.
pub fn within(low: f64, high: f64) -> impl Fn(&str) -> Result<f64, String> + Clone {
    move |text| {
        let number = text.parse().ok().filter(|number| (low..=high).contains(number));
        number.ok_or_else(|| format!("give a number from {low} to {high}"))
    }
}

fn is_from(variable: &str, value: &Option<String>) -> bool {
    std::env::var(variable).ok() == *value
}

/// clap has filled in the variable where the option was not given.
fn only_option(variable: &str, value: &Option<String>) -> Option<String> {
    value.clone().filter(|_| !is_from(variable, value))
}

impl BackendArgs {
    pub async fn open(&self) -> Result<Client> {
        Ok(Client::open(&self.choose()?, progress::observer()).await?)
    }

    /// Makes the calls of a short command.
    pub async fn call<T>(&self, calls: impl AsyncFnOnce(&Client) -> Result<T>) -> Result<T> {
        let stop = signals::stop_requested();
        let outcome = Client::for_calls(&self.choose()?, progress::observer(), &stop, calls).await;
        let outcome =
            outcome.ok_or_else(|| Exit::Interrupted("the command did not finish".into()))?;
        signals::exit_at_stop();
        outcome
    }

    pub fn choose(&self) -> Result<Backend> {
        let mut options = self.remote.options();
        options.database = self.database.options().database;
        Ok(options.backend()?)
    }
}

impl Database {
    fn options(&self) -> BackendOptions {
        let mut options = BackendOptions::default();
        options.database = only_option("FADELAB_DATABASE", &self.database);
        options
    }

    pub fn url(&self) -> String {
        self.options().database_url()
    }

    pub fn backend(&self) -> Backend {
        Backend::Database(self.url())
    }
}

impl RemoteArgs {
    /// Lets one set of variables serve a cluster's clients and workers alike.
    pub fn for_worker(mut self) -> Self {
        let token = std::env::var("FADELAB_WORKER_TOKEN").ok();
        if given(&token).is_some() && is_from("FADELAB_TOKEN", &self.token) {
            self.token = token;
        }
        self
    }

    fn options(&self) -> BackendOptions {
        let mut options = BackendOptions::default();
        options.coordinator = only_option("FADELAB_COORDINATOR", &self.coordinator);
        options.token.clone_from(&self.token);
        options.tls_ca.clone_from(&self.tls_ca);
        options
    }

    pub fn remote(&self) -> Remote {
        self.options().remote()
    }

    pub fn backend(&self) -> Backend {
        Backend::Cluster(self.remote())
    }
}

impl SessionArgs {
    pub fn backend(&self) -> Result<Backend> {
        self.backend.choose()
    }

    pub async fn open(&self) -> Result<Session> {
        open_session(&self.backend()?, self.threads).await
    }
}

/// A session that shows its progress, and that Ctrl-C interrupts.
pub async fn open_session(backend: &Backend, threads: Threads) -> Result<Session> {
    let session = Session::open(backend, threads.threads, progress::observer()).await?;
    Ok(session.with_cancellation(signals::stop_requested()))
}
