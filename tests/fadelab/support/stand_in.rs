//! A worker's side of the protocol, one message at a time.

use fadelab_common::{ENGINE_VERSION, Frames};
use fadelab_proto::{
    Connection, Features, GetTaskRequest, Hello, Lease, Outcome, WorkRequest, WorkResponse,
    outcome::Kind,
};
use tokio::sync::mpsc;
use tokio_stream::wrappers::UnboundedReceiverStream;
use tonic::{Request, Status, Streaming};

use super::Rig;

type Requests = UnboundedReceiverStream<WorkRequest>;

/// A request that names no features, like those of 0.1.0.
pub fn as_released<T>(message: T) -> Request<T> {
    let mut request = Request::new(message);
    request.metadata_mut().insert(Features::HEADER, "".parse().unwrap());
    request
}

pub struct StandIn {
    connection: Connection,
    requests: mpsc::UnboundedSender<WorkRequest>,
    responses: Streaming<WorkResponse>,
}

impl StandIn {
    pub async fn join(connection: Connection, name: &str) -> Self {
        Self::join_as(connection, name, ENGINE_VERSION).await.unwrap()
    }

    pub async fn join_as(
        connection: Connection,
        name: &str,
        engine_version: u32,
    ) -> Result<Self, Status> {
        Self::connect(connection, name, engine_version, Request::new).await
    }

    /// As a worker of 0.1.0.
    pub async fn join_as_released(connection: Connection, name: &str) -> Self {
        Self::connect(connection, name, ENGINE_VERSION, as_released).await.unwrap()
    }

    async fn connect(
        connection: Connection,
        name: &str,
        engine_version: u32,
        request: fn(Requests) -> Request<Requests>,
    ) -> Result<Self, Status> {
        let (requests, stream) = mpsc::unbounded_channel();
        let hello =
            Hello { name: name.into(), engine_version, threads: 1, instruction_set: "none".into() };
        requests.send(WorkRequest { hello: Some(hello), ..Default::default() }).unwrap();
        let responses = connection.workers().work(request(Requests::new(stream))).await?;
        Ok(Self { connection, requests, responses: responses.into_inner() })
    }

    pub fn send(&self, outcomes: Vec<Outcome>, wanted: u32) {
        self.requests.send(WorkRequest { outcomes, wanted, ..Default::default() }).unwrap();
    }

    pub async fn receive(&mut self) -> WorkResponse {
        self.responses.message().await.unwrap().unwrap()
    }

    pub async fn take(&mut self, count: u32) -> Vec<Lease> {
        self.send(Vec::new(), count);
        let mut leases = Vec::new();
        while leases.len() < count as usize {
            leases.extend(self.receive().await.leases);
        }
        leases
    }

    /// Waits until the tally is committed or refused.
    pub async fn report(&mut self, lease: &Lease, tally: Vec<u8>) {
        self.send(
            vec![Outcome { lease: lease.id, seconds: 0.01, kind: Some(Kind::Tally(tally)) }],
            0,
        );
        while self.receive().await.acknowledged == 0 {}
    }

    /// The true tally of `frames` frames from the lease's first.
    pub async fn simulate(&self, lease: &Lease, frames: u64) -> fadelab_common::Tally {
        let task =
            self.connection.workers().get_task(GetTaskRequest { work: lease.work.clone() }).await;
        let task = task.unwrap().into_inner().task.unwrap();
        Rig::simulate(&task, Frames { first: lease.first_frame, count: frames })
    }
}
