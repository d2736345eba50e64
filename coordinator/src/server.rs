//! One port for gRPC, reflection, health, metrics and the pages.

use std::{
    net::{IpAddr, SocketAddr},
    pin::Pin,
    sync::Arc,
};

use axum::{
    Router,
    extract::State,
    http::{StatusCode, header::CONTENT_TYPE},
    middleware,
    response::{IntoResponse, Response},
    routing::get,
};
use fadelab_proto::Experiment;
use tokio::net::{TcpListener, TcpSocket};
use tonic::transport::server::TcpIncoming;
use tonic_health::{ServingStatus, server::HealthReporter};

use crate::{
    Access, Coordinator, Tls, access,
    connections::{self, sockets},
    dashboard,
    error::{Error, Result},
    tasks::spawn,
};

/// Room for every worker to return at once after a restart.
const PENDING_CONNECTIONS: u32 = 4096;

/// A bound port, and who may use it.
pub struct Listener {
    socket: TcpListener,
    address: SocketAddr,
    access: Access,
    tls: Option<Tls>,
}

impl Listener {
    /// Refuses an address that other machines could reach, if `access` is for this one only.
    /// In a container, the address that counts is the host's that the port is `published_on`.
    pub fn bind(
        address: SocketAddr,
        published_on: Option<IpAddr>,
        access: Access,
        tls: Option<Tls>,
    ) -> Result<Self> {
        let exposed = published_on.unwrap_or(address.ip());
        if matches!(access, Access::Loopback) && !exposed.is_loopback() {
            return Err(Error::BadInput(format!(
                "other machines could reach {exposed}; set FADELAB_TOKEN and \
                 FADELAB_WORKER_TOKEN, or pass --allow-unauthenticated"
            )));
        }
        let listen = || {
            let socket = if address.is_ipv4() { TcpSocket::new_v4() } else { TcpSocket::new_v6() }?;
            socket.set_reuseaddr(cfg!(unix))?;
            socket.bind(address)?;
            let socket = socket.listen(PENDING_CONNECTIONS)?;
            std::io::Result::Ok((socket.local_addr()?, socket))
        };
        let (address, socket) =
            listen().map_err(|error| Error::BadInput(format!("--listen: {address}: {error}")))?;
        Ok(Self { socket, address, access, tls })
    }

    /// What clients and workers pass as `--coordinator`.
    pub fn url(&self) -> String {
        format!("{}://{}", if self.tls.is_some() { "https" } else { "http" }, self.address)
    }
}

impl Coordinator {
    /// Serves until [`Coordinator::stop`]. The dashboard shows experiments as `to_toml` writes them.
    pub async fn serve(
        &self,
        listener: Listener,
        to_toml: fn(&Experiment) -> String,
    ) -> Result<()> {
        self.for_requests().boxed_server(listener, to_toml).await
    }

    /// The caller's crate compiles the body of an `async fn`, and may not be optimised. The box
    /// keeps HTTP/2 in this one.
    #[inline(never)]
    fn boxed_server(
        &self,
        listener: Listener,
        to_toml: fn(&Experiment) -> String,
    ) -> Pin<Box<dyn Future<Output = Result<()>> + Send + '_>> {
        Box::pin(self.run_server(listener, to_toml))
    }

    async fn run_server(
        &self,
        listener: Listener,
        to_toml: fn(&Experiment) -> String,
    ) -> Result<()> {
        let Listener { socket, access, tls, .. } = listener;
        let (reporter, health) = tonic_health::server::health_reporter();
        spawn(self.stopping.clone().run_until_cancelled_owned(report(self.clone(), reporter)));
        spawn(self.stopping.clone().run_until_cancelled_owned(self.clone().end_lapsed_holds()));
        let reflection = || {
            tonic_reflection::server::Builder::configure()
                .register_encoded_file_descriptor_set(fadelab_proto::DESCRIPTORS)
                .register_encoded_file_descriptor_set(tonic_health::pb::FILE_DESCRIPTOR_SET)
        };
        let grpc = self
            .routes()
            .add_service(health)
            .add_service(reflection().build_v1().map_err(Error::internal)?)
            .add_service(reflection().build_v1alpha().map_err(Error::internal)?);
        let router = grpc
            .into_axum_router()
            .merge(pages(self))
            .merge(dashboard::routes(self, to_toml))
            .fallback(StatusCode::NOT_FOUND)
            .layer(middleware::from_fn_with_state(Arc::new(access), access::guard));

        let incoming = TcpIncoming::from(socket).with_nodelay(Some(true));
        let incoming = match tls {
            Some(tls) => sockets(tls.accept(incoming)),
            None => sockets(incoming),
        };
        connections::serve(self, router, incoming).await;
        Ok(())
    }
}

/// What probes and scrapers read.
fn pages(coordinator: &Coordinator) -> Router {
    Router::new()
        .route("/healthz", get(alive))
        .route("/readyz", get(ready))
        .route("/metrics", get(metrics))
        .with_state(coordinator.clone())
}

/// Only a dead scheduler calls for a restart: a database that is away does not.
async fn alive(State(coordinator): State<Coordinator>) -> (StatusCode, &'static str) {
    match coordinator.events.is_closed() {
        true => (StatusCode::SERVICE_UNAVAILABLE, "the scheduler has stopped\n"),
        false => (StatusCode::OK, "ok\n"),
    }
}

async fn ready(State(coordinator): State<Coordinator>) -> (StatusCode, &'static str) {
    match coordinator.is_ready() {
        true => (StatusCode::OK, "ok\n"),
        false => (StatusCode::SERVICE_UNAVAILABLE, "cannot schedule\n"),
    }
}

async fn metrics(State(coordinator): State<Coordinator>) -> Response {
    const OPEN_METRICS: &str = "application/openmetrics-text; version=1.0.0; charset=utf-8";
    let store = coordinator.is_ready().then_some(&coordinator.store);
    match coordinator.metrics.render(store).await {
        Ok(text) => ([(CONTENT_TYPE, OPEN_METRICS)], text).into_response(),
        Err(error) => (StatusCode::SERVICE_UNAVAILABLE, error.to_string()).into_response(),
    }
}

/// Keeps the standard health service in step with the scheduler.
async fn report(coordinator: Coordinator, reporter: HealthReporter) {
    let mut health = coordinator.health.subscribe();
    loop {
        let ready = coordinator.is_ready();
        let status = if ready { ServingStatus::Serving } else { ServingStatus::NotServing };
        for service in
            ["", "fadelab.v1.JobService", "fadelab.v1.StudyService", "fadelab.v1.WorkerService"]
        {
            reporter.set_service_status(service, status).await;
        }
        let _ = health.changed().await;
    }
}
