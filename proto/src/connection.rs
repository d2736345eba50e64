//! One type for every way of reaching a coordinator.

use std::{
    error::Error,
    future::poll_fn,
    sync::{
        Arc,
        atomic::{AtomicUsize, Ordering},
    },
    task::{Context, Poll},
    time::Duration,
};

use tonic::{
    Code, Status,
    body::Body,
    codegen::{
        BoxFuture, Service,
        http::{HeaderValue, Request, Response, header::AUTHORIZATION},
    },
    service::Routes,
    transport::{Channel, Endpoint},
};

use crate::{job_service_client::JobServiceClient, worker_service_client::WorkerServiceClient};

/// A client of `JobService`.
pub type JobClient = JobServiceClient<Connection>;
/// A client of `WorkerService`.
pub type WorkerClient = WorkerServiceClient<Connection>;

/// The way to a coordinator, in this process or over the network. Clones share it.
#[derive(Clone)]
pub struct Connection(Route);

#[derive(Clone)]
enum Route {
    InProcess(Routes),
    Network(Arc<Network>),
}

struct Network {
    coordinators: Vec<(Endpoint, Channel)>,
    /// Counts failures; the coordinator in use is this modulo their number.
    current: AtomicUsize,
    authorization: Option<HeaderValue>,
}

impl Connection {
    /// Calls `routes` directly, with no socket between.
    pub fn in_process(routes: Routes) -> Self {
        Self(Route::InProcess(routes.prepare()))
    }

    /// Connects when first used, to one of `endpoints`, and moves to the next when that one fails.
    ///
    /// # Panics
    /// If there is no endpoint.
    pub fn network(endpoints: Vec<Endpoint>, authorization: Option<HeaderValue>) -> Self {
        let current = AtomicUsize::new(fastrand::usize(..endpoints.len()));
        let connect = |endpoint: Endpoint| {
            // The pings find a coordinator that froze or was cut off, which sends no reset.
            let endpoint = endpoint
                .connect_timeout(Duration::from_secs(5))
                .http2_keep_alive_interval(Duration::from_secs(5))
                .keep_alive_timeout(Duration::from_secs(10));
            let channel = endpoint.connect_lazy();
            (endpoint, channel)
        };
        let coordinators = endpoints.into_iter().map(connect).collect();
        Self(Route::Network(Arc::new(Network { coordinators, current, authorization })))
    }

    /// A client of `JobService` that takes replies of any size.
    pub fn jobs(&self) -> JobClient {
        JobClient::new(self.clone()).max_decoding_message_size(usize::MAX)
    }

    /// A client of `WorkerService` that takes replies of any size.
    pub fn workers(&self) -> WorkerClient {
        WorkerClient::new(self.clone()).max_decoding_message_size(usize::MAX)
    }
}

impl Network {
    async fn send(self: Arc<Self>, mut request: Request<Body>) -> Result<Response<Body>, Status> {
        if let Some(authorization) = &self.authorization {
            request.headers_mut().insert(AUTHORIZATION, authorization.clone());
        }
        let current = self.current.load(Ordering::Relaxed);
        let (endpoint, channel) = &self.coordinators[current % self.coordinators.len()];
        let mut channel = channel.clone();
        let response = match poll_fn(|context| channel.poll_ready(context)).await {
            Ok(()) => channel.call(request).await,
            Err(error) => Err(error),
        };
        let unavailable = |response: &Response<Body>| {
            Status::from_header_map(response.headers())
                .is_some_and(|status| status.code() == Code::Unavailable)
        };
        if response.as_ref().map_or(true, unavailable) {
            self.current.fetch_max(current + 1, Ordering::Relaxed);
        }
        response.map_err(|error| {
            let mut cause: &dyn Error = &error;
            while let Some(deeper) = cause.source() {
                cause = deeper;
            }
            Status::unavailable(format!("no coordinator answers at {}: {cause}", endpoint.uri()))
        })
    }
}

impl Service<Request<Body>> for Connection {
    type Response = Response<Body>;
    type Error = Status;
    type Future = BoxFuture<Self::Response, Status>;

    fn poll_ready(&mut self, _: &mut Context<'_>) -> Poll<Result<(), Status>> {
        Poll::Ready(Ok(()))
    }

    fn call(&mut self, request: Request<Body>) -> Self::Future {
        match &mut self.0 {
            Route::InProcess(routes) => {
                let response = routes.call(request);
                Box::pin(async { response.await.map_err(|never| match never {}) })
            }
            Route::Network(network) => Box::pin(network.clone().send(request)),
        }
    }
}
