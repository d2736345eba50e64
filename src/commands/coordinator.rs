//! `fadelab coordinator`.

use std::{
    net::{IpAddr, SocketAddr, ToSocketAddrs},
    path::PathBuf,
    time::Duration,
};

use anyhow::Result;
use fadelab_coordinator::{Access, Coordinator, Listener, Settings, Store, Tls, Tokens};
use fadelab_proto::Backoff;

use crate::{
    exit::bad_input,
    logging::Logs,
    options::{Database, given, within},
    signals,
};

const EXAMPLES: &str = "\
Examples:
  fadelab coordinator
  FADELAB_TOKEN=... FADELAB_WORKER_TOKEN=... \\
    fadelab coordinator --listen 0.0.0.0:50051 --database postgres://fadelab@db/fadelab";

const SECURITY: &str = "Security";
/// How long calls that are under way may take to finish at the end.
const DRAIN_LIMIT: Duration = Duration::from_secs(3);

/// Schedule jobs for workers, and serve gRPC, the dashboard and metrics
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
#[group(id = "coordinator-options")]
pub struct Args {
    /// The address to serve on. Any but a loopback address needs the two tokens
    #[arg(long, env = "FADELAB_LISTEN", default_value = "127.0.0.1:50051")]
    #[arg(value_name = "ADDRESS", value_parser = address)]
    listen: SocketAddr,
    /// The share of batches to run again on a second worker, from 0 to 1
    #[arg(long, env = "FADELAB_AUDIT_SHARE", value_name = "SHARE")]
    #[arg(default_value_t = Settings::default().audit_share, value_parser = within(0.0, 1.0))]
    audit_share: f64,
    /// A silent worker loses its batches after this long
    #[arg(long, env = "FADELAB_LEASE_SECONDS", value_name = "SECONDS")]
    #[arg(default_value_t = Settings::default().lease.as_secs_f64(), value_parser = within(1.0, 3600.0))]
    lease_seconds: f64,
    /// Workers connect again after half to all of this time, and so spread over the coordinators
    #[arg(long, env = "FADELAB_CONNECTION_SECONDS", value_name = "SECONDS")]
    #[arg(default_value_t = Settings::default().connection_age.as_secs_f64(), value_parser = within(1.0, 1e9))]
    connection_seconds: f64,
    #[command(flatten)]
    pub logs: Logs,
    #[command(flatten)]
    database: Database,
    /// The token that clients, browsers and Prometheus must send
    #[arg(long, env = "FADELAB_TOKEN", hide_env_values = true, help_heading = SECURITY)]
    token: Option<String>,
    /// The token that workers must send
    #[arg(long, env = "FADELAB_WORKER_TOKEN", hide_env_values = true)]
    #[arg(value_name = "TOKEN", help_heading = SECURITY)]
    worker_token: Option<String>,
    /// Without tokens, serve whoever can reach the address
    #[arg(long, help_heading = SECURITY)]
    allow_unauthenticated: bool,
    /// In a container: the host's address for the port, which then decides if tokens are needed
    #[arg(long, env = "FADELAB_PUBLISHED_ON", value_name = "IP", help_heading = SECURITY)]
    published_on: Option<IpAddr>,
    /// Serve TLS with this PEM certificate chain
    #[arg(long, env = "FADELAB_TLS_CERT", requires = "tls_key")]
    #[arg(value_name = "FILE", help_heading = SECURITY)]
    tls_cert: Option<PathBuf>,
    /// The certificate's PEM private key
    #[arg(long, env = "FADELAB_TLS_KEY", requires = "tls_cert")]
    #[arg(value_name = "FILE", help_heading = SECURITY)]
    tls_key: Option<PathBuf>,
}

fn address(text: &str) -> Result<SocketAddr, &'static str> {
    let found = text.to_socket_addrs().ok().and_then(|all| all.min_by_key(SocketAddr::is_ipv6));
    found.ok_or("give an address and a port, as in 127.0.0.1:50051")
}

impl Args {
    fn access(&self) -> Result<Access> {
        match (given(&self.token), given(&self.worker_token)) {
            (Some(client), Some(worker)) => Ok(Access::Tokens(Tokens::new(client, worker)?)),
            (None, None) if self.allow_unauthenticated => Ok(Access::Anybody),
            (None, None) => Ok(Access::Loopback),
            _ => Err(bad_input("set both FADELAB_TOKEN and FADELAB_WORKER_TOKEN, or neither")),
        }
    }
}

pub async fn main(args: Args) -> Result<()> {
    let stop = signals::stop_requested();
    // Each worker has a connection, and the usual soft limit is 1,024 open files.
    if let Err(error) = rlimit::increase_nofile_limit(u64::MAX) {
        tracing::warn!(%error, "cannot raise the limit on open files");
    }
    let files = args.tls_cert.as_ref().zip(args.tls_key.as_ref());
    let tls = files.map(|(certificate, key)| Tls::from_files(certificate, key)).transpose()?;
    let listener = Listener::bind(args.listen, args.published_on, args.access()?, tls)?;
    let Some(store) = stop.run_until_cancelled(open(&args.database.url())).await else {
        return Ok(());
    };
    let mut settings = Settings::default();
    settings.audit_share = args.audit_share;
    settings.lease = Duration::from_secs_f64(args.lease_seconds);
    settings.connection_age = Duration::from_secs_f64(args.connection_seconds);
    let coordinator = Coordinator::start(store?, settings);

    tracing::info!("listening on {}", listener.url());
    let stopped = async {
        stop.cancelled().await;
        tracing::info!("stopping");
        coordinator.stop().await;
        tokio::time::sleep(DRAIN_LIMIT).await;
    };
    tokio::select! {
        served = coordinator.serve(listener, fadelab_common::file::to_toml) => served?,
        () = stopped => {}
    }
    coordinator.stop().await;
    Ok(())
}

/// The database may be starting too.
async fn open(url: &str) -> Result<Store> {
    let mut backoff = Backoff::default();
    loop {
        match Store::open(url).await {
            Err(error) if error.is_transient() => {
                tracing::warn!(%error, "waiting for the database")
            }
            store => return Ok(store?),
        }
        tokio::time::sleep(backoff.next_pause()).await;
    }
}
