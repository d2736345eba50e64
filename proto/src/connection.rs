//! One type for every way of reaching a coordinator.

use std::{
    error::Error,
    future::poll_fn,
    sync::{Arc, LazyLock},
    task::{Context, Poll},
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
    transport::Endpoint,
};

use crate::{
    Features,
    bounds_service_client::BoundsServiceClient,
    channels::{Channels, Unanswered},
    hold_service_client::HoldServiceClient,
    job_service_client::JobServiceClient,
    limit_worker_service_client::LimitWorkerServiceClient,
    replay_service_client::ReplayServiceClient,
    study_service_client::StudyServiceClient,
    wire::{GET_TASK, HOLD_SERVICE, PREFIX_BYTES, STRICT_SUBMIT, STUDY_SERVICE, SUBMIT, WORK},
    worker_service_client::WorkerServiceClient,
};

static KNOWN_FEATURES: LazyLock<HeaderValue> = LazyLock::new(|| {
    HeaderValue::try_from(Features::known().to_string()).expect("the .proto files are ASCII")
});

/// A client of `JobService`.
pub type JobClient = JobServiceClient<Connection>;
/// A client of `StudyService`.
pub type StudyClient = StudyServiceClient<Connection>;
/// A client of `HoldService`.
pub type HoldClient = HoldServiceClient<Connection>;
/// A client of `BoundsService`.
pub type BoundsClient = BoundsServiceClient<Connection>;
/// A client of `ReplayService`.
pub type ReplayClient = ReplayServiceClient<Connection>;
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
    channels: Arc<Channels>,
    authorization: Option<HeaderValue>,
}

impl Connection {
    /// Calls `routes` directly, with no socket between.
    pub fn in_process(routes: Routes) -> Self {
        Self(Route::InProcess(routes.prepare()))
    }

    /// Connects when first used, to one of `endpoints`, and moves to the next when that one fails.
    /// That always opens a new TCP connection, so a balancer can choose another coordinator.
    ///
    /// # Panics
    /// If there is no endpoint.
    pub fn network(endpoints: Vec<Endpoint>, authorization: Option<HeaderValue>) -> Self {
        Self(Route::Network(Arc::new(Network {
            channels: Channels::new(endpoints),
            authorization,
        })))
    }

    /// A client of `JobService` that takes replies of any size.
    pub fn jobs(&self) -> JobClient {
        JobClient::new(self.clone()).max_decoding_message_size(usize::MAX)
    }

    /// A client of `StudyService` that takes replies of any size.
    pub fn studies(&self) -> StudyClient {
        StudyClient::new(self.clone()).max_decoding_message_size(usize::MAX)
    }

    /// A client of `HoldService`.
    pub fn holds(&self) -> HoldClient {
        HoldClient::new(self.clone())
    }

    /// A client of `BoundsService`.
    pub fn bounds(&self) -> BoundsClient {
        BoundsClient::new(self.clone())
    }

    /// A client of `ReplayService` that takes replies of any size.
    pub fn replays(&self) -> ReplayClient {
        ReplayClient::new(self.clone()).max_decoding_message_size(usize::MAX)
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
        for _ in 0..self.channels.addresses() {
            let body = Body::new(Full::new(bytes.clone()));
            let response = self.send(Request::from_parts(head.clone(), body)).await?;
            if needed.is_empty() || !lacks_service(&response) {
                return Ok(response);
            }
        }
        Err(Status::failed_precondition(format!(
            "the coordinator is fadelab 0.1.0, which would ignore {needed}: upgrade it"
        )))
    }

    async fn send(&self, mut request: Request<Body>) -> Result<Response<Body>, Status> {
        if let Some(authorization) = &self.authorization {
            request.headers_mut().insert(AUTHORIZATION, authorization.clone());
        }
        let (mut channel, taken) = self.channels.take();
        let uri = request.uri().clone();
        let mut unanswered = Unanswered((uri.path() == WORK).then(|| taken.clone()));
        let response = match poll_fn(|context| channel.poll_ready(context)).await {
            Ok(()) => channel.call(request).await,
            Err(error) => Err(error),
        };
        unanswered.0 = None;
        let response = response.map_err(|error| {
            taken.move_on();
            let mut cause: &dyn Error = &error;
            while let Some(deeper) = cause.source() {
                cause = deeper;
            }
            Status::unavailable(format!("no coordinator answers at {}: {cause}", taken.address()))
        })?;
        if needs_another_coordinator(uri.path(), &response) {
            taken.move_on();
        }
        // A stream's status comes at its end.
        let broken = taken.clone();
        Ok(response.map(|body| {
            let body = body.map_frame(move |frame| {
                if let Some(status) = frame.trailers_ref().and_then(Status::from_header_map) {
                    taken.ended_with(&status);
                }
                frame
            });
            Body::new(body.map_err(move |status| {
                broken.move_on();
                status
            }))
        }))
    }
}

fn needs_another_coordinator(path: &str, response: &Response<Body>) -> bool {
    // A proxy that has no coordinator to ask answers in plain HTTP.
    let is_unavailable =
        has_code(response, Code::Unavailable) || response.status().is_server_error();
    // A 0.1.0 coordinator lacks these services, and cannot decode a task with a later field.
    let is_later_service =
        [STRICT_SUBMIT, HOLD_SERVICE, STUDY_SERVICE].iter().any(|it| path.starts_with(it));
    is_unavailable
        || is_later_service && lacks_service(response)
        || path == GET_TASK && has_code(response, Code::Internal)
}

fn lacks_service(response: &Response<Body>) -> bool {
    response.status() == StatusCode::NOT_FOUND || has_code(response, Code::Unimplemented)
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
