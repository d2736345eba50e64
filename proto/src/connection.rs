//! One type for every way of reaching a coordinator.

use std::{
    error::Error,
    future::poll_fn,
    sync::{
        Arc, LazyLock,
        atomic::{AtomicUsize, Ordering},
    },
    task::{Context, Poll},
    time::Duration,
};

use http_body_util::{BodyExt, Full};
use tonic::{
    Code, Status,
    body::Body,
    codegen::{
        BoxFuture, Service,
        http::{HeaderValue, Request, Response, StatusCode, Uri, header::AUTHORIZATION},
    },
    service::Routes,
    transport::{Channel, Endpoint},
};

use crate::{
    Features,
    job_service_client::JobServiceClient,
    limit_worker_service_client::LimitWorkerServiceClient,
    wire::{GET_TASK, PREFIX_BYTES, STRICT_SUBMIT, SUBMIT},
    worker_service_client::WorkerServiceClient,
};

static KNOWN_FEATURES: LazyLock<HeaderValue> = LazyLock::new(|| {
    HeaderValue::try_from(Features::known().to_string()).expect("the .proto files are ASCII")
});

/// A client of `JobService`.
pub type JobClient = JobServiceClient<Connection>;
/// A client of `WorkerService`.
pub type WorkerClient = WorkerServiceClient<Connection>;
/// A client of `LimitWorkerService`.
pub type LimitWorkerClient = LimitWorkerServiceClient<Connection>;

/// The way to a coordinator, in this process or over the network. Clones share it.
///
/// It names this build's [`Features`] in every call, and never submits one of them to a coordinator
/// that would drop it.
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

    /// A client of `LimitWorkerService` that takes replies of any size.
    pub fn limit_workers(&self) -> LimitWorkerClient {
        LimitWorkerClient::new(self.clone()).max_decoding_message_size(usize::MAX)
    }
}

impl Network {
    /// Asking first for a coordinator's version would not do: the next call may reach another one.
    async fn submit(&self, request: Request<Body>) -> Result<Response<Body>, Status> {
        let (mut head, body) = request.into_parts();
        let bytes = body.collect().await?.to_bytes();
        let message = bytes.get(PREFIX_BYTES..).unwrap_or_default();
        // Every coordinator refuses a value that does not exist, and says why.
        let needed = Features::in_encoded("SubmitJobRequest", message)?;
        let needed = needed.shared_with(Features::known());
        if !needed.is_empty() {
            head.uri = Uri::from_static(STRICT_SUBMIT);
        }
        for _ in &self.coordinators {
            let current = self.current.load(Ordering::Relaxed);
            let body = Body::new(Full::new(bytes.clone()));
            let response = self.send(Request::from_parts(head.clone(), body)).await?;
            let lacks_service = response.status() == StatusCode::NOT_FOUND
                || has_code(&response, Code::Unimplemented);
            if needed.is_empty() || !lacks_service {
                return Ok(response);
            }
            self.current.fetch_max(current + 1, Ordering::Relaxed);
        }
        Err(Status::failed_precondition(format!(
            "the coordinator is fadelab 0.1.0, which would ignore {needed}: upgrade it"
        )))
    }

    async fn send(&self, mut request: Request<Body>) -> Result<Response<Body>, Status> {
        if let Some(authorization) = &self.authorization {
            request.headers_mut().insert(AUTHORIZATION, authorization.clone());
        }
        let current = self.current.load(Ordering::Relaxed);
        let (endpoint, channel) = &self.coordinators[current % self.coordinators.len()];
        let (mut channel, is_for_task) = (channel.clone(), request.uri().path() == GET_TASK);
        let response = match poll_fn(|context| channel.poll_ready(context)).await {
            Ok(()) => channel.call(request).await,
            Err(error) => Err(error),
        };
        // A 0.1.0 coordinator cannot decode a task with a later field, and another one may.
        let has_failed = |response| {
            has_code(response, Code::Unavailable)
                || is_for_task && has_code(response, Code::Internal)
        };
        if response.as_ref().map_or(true, has_failed) {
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

fn has_code(response: &Response<Body>, code: Code) -> bool {
    Status::from_header_map(response.headers()).is_some_and(|status| status.code() == code)
}

impl Service<Request<Body>> for Connection {
    type Response = Response<Body>;
    type Error = Status;
    type Future = BoxFuture<Self::Response, Status>;

    fn poll_ready(&mut self, _: &mut Context<'_>) -> Poll<Result<(), Status>> {
        Poll::Ready(Ok(()))
    }

    fn call(&mut self, mut request: Request<Body>) -> Self::Future {
        request.headers_mut().entry(Features::HEADER).or_insert_with(|| KNOWN_FEATURES.clone());
        match &mut self.0 {
            Route::InProcess(routes) => {
                let response = routes.call(request);
                Box::pin(async { response.await.map_err(|never| match never {}) })
            }
            Route::Network(network) => {
                let network = network.clone();
                Box::pin(async move {
                    match request.uri().path() {
                        SUBMIT => network.submit(request).await,
                        _ => network.send(request).await,
                    }
                })
            }
        }
    }
}
