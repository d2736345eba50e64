//! `WorkerService`: admits workers, and connects their streams to the scheduler.

use std::{
    future::pending,
    pin::pin,
    sync::atomic::{AtomicU64, Ordering},
};

use fadelab_common::ENGINE_VERSION;
use fadelab_proto::{
    Features, GetMatrixRequest, GetMatrixResponse, GetTaskRequest, GetTaskResponse, Hello,
    WorkRequest, WorkResponse, planned_reconnect, worker_service_server::WorkerService,
};
use tokio::{
    sync::mpsc,
    time::{Instant, sleep_until, timeout},
};
use tokio_stream::{StreamExt, wrappers::UnboundedReceiverStream};
use tonic::{Code, Request, Response, Status, Streaming, codegen::BoxStream};

use crate::{
    Coordinator, Error, connections::Retirement, events::Event, roster::MAX_THREADS,
    shared_replies::Wanted, tasks::spawn,
};

const MAX_NAME_BYTES: usize = 200;

pub(crate) struct Workers(pub Coordinator);

#[tonic::async_trait]
impl WorkerService for Workers {
    type WorkStream = BoxStream<WorkResponse>;

    async fn work(
        &self,
        request: Request<Streaming<WorkRequest>>,
    ) -> Result<Response<Self::WorkStream>, Status> {
        static STREAMS: AtomicU64 = AtomicU64::new(0);
        self.0.ensure_ready()?;
        let coordinator = self.0.clone();
        let retirement = request.extensions().get().map(|&Retirement(time)| time);
        let features = understood(&request).shared_with(Features::known());
        let mut requests = request.into_inner();
        let first = timeout(coordinator.settings.lease, requests.message()).await;
        let mut first =
            first.map_err(|_| Status::deadline_exceeded("no hello"))??.unwrap_or_default();
        let hello = first.hello.take();
        let hello = hello.ok_or_else(|| Status::invalid_argument("hello: is missing"))?;
        let worker = admit(&coordinator, &hello, &features).await?;
        tracing::info!(worker, name = hello.name, threads = hello.threads, "worker connected");

        let stream = STREAMS.fetch_add(1, Ordering::Relaxed);
        let (replies, responses) = mpsc::unbounded_channel();
        let heartbeat_seconds = Some(coordinator.settings.heartbeat().as_secs_f64());
        let _ = replies.send(Ok(WorkResponse { heartbeat_seconds, ..Default::default() }));
        spawn(async move {
            // The stream must end when the scheduler drops its sender.
            let refusals = replies.downgrade();
            let joined = Event::Joined { stream, worker, features, replies };
            let mut open = coordinator.tell(joined).await;
            let mut retired = pin!(async {
                match retirement {
                    Some(time) => sleep_until(time).await,
                    None => pending().await,
                }
            });
            let mut next = Some(first);
            while let Some(request) = next.filter(|_| open) {
                open = coordinator.tell(Event::Received { stream, request }).await;
                let message = tokio::select! {
                    message = requests.message() => message,
                    () = &mut retired => break,
                };
                next = message.unwrap_or_else(|status| {
                    if let (Code::InvalidArgument, Some(to)) = (status.code(), refusals.upgrade()) {
                        let _ = to.send(Err(status));
                    }
                    None
                });
            }
            coordinator.tell(Event::Closed { stream }).await;
            tracing::info!(worker, name = hello.name, "worker disconnected");
        });
        // After all that the scheduler has sent, so that no lease is lost on the way.
        let farewell = tokio_stream::iter(retirement)
            .filter_map(|time| (Instant::now() >= time).then(|| Err(planned_reconnect())));
        Ok(Response::new(Box::pin(UnboundedReceiverStream::new(responses).chain(farewell))))
    }

    async fn get_task(
        &self,
        request: Request<GetTaskRequest>,
    ) -> Result<Response<GetTaskResponse>, Status> {
        self.0.ensure_ready()?;
        let understood = understood(&request);
        let wanted = Wanted::Task(request.into_inner().work);
        let (reply, needed) = self.0.replies.open(&self.0.store, wanted).await?;
        let unknown = needed.without(&understood);
        if !unknown.is_empty() {
            return Err(Error::too_old("the task", &unknown, "worker").into());
        }
        Ok(reply.into_response())
    }

    async fn get_matrix(
        &self,
        request: Request<GetMatrixRequest>,
    ) -> Result<Response<GetMatrixResponse>, Status> {
        self.0.ensure_ready()?;
        let wanted = Wanted::Matrix(request.into_inner().hash);
        let (reply, _) = self.0.replies.open(&self.0.store, wanted).await?;
        Ok(reply.into_response())
    }
}

/// A 0.1.0 worker names no features.
fn understood<T>(request: &Request<T>) -> Features {
    Features::of_caller(request.metadata()).unwrap_or_default()
}

/// Returns the worker's id.
async fn admit(
    coordinator: &Coordinator,
    hello: &Hello,
    features: &Features,
) -> Result<i64, Status> {
    if hello.engine_version != ENGINE_VERSION {
        return Err(Status::failed_precondition(format!(
            "the worker has engine version {} and the coordinator {ENGINE_VERSION}, so their \
             results would differ: run the same release of fadelab on both",
            hello.engine_version
        )));
    }
    for (field, text) in [("name", &hello.name), ("instruction_set", &hello.instruction_set)] {
        if text.is_empty() || text.len() > MAX_NAME_BYTES || text.contains(char::is_control) {
            return Err(Status::invalid_argument(format!(
                "the worker's {field} must be 1 to {MAX_NAME_BYTES} bytes of printable text"
            )));
        }
    }
    if !(1..=MAX_THREADS).contains(&hello.threads) {
        return Err(Status::invalid_argument(format!("threads: must be 1 to {MAX_THREADS}")));
    }
    let seconds = coordinator.settings.lease.as_secs_f64();
    let serves_all = !coordinator.settings.own_jobs_only;
    match coordinator.store.register(hello, features, serves_all, seconds).await? {
        (worker, None) => Ok(worker),
        (_, Some(why)) => Err(Error::banned(&why).into()),
    }
}
