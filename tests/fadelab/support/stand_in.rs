//! A worker's side of the protocol, one message at a time.

use fadelab_common::{ENGINE_VERSION, Frames, Tally};
use fadelab_proto::{
    Connection, Features, GetTaskRequest, Hello, Lease, Outcome, RunTallies, WorkRequest,
    WorkResponse, outcome::Kind,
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

    /// Leases of one batch each.
    pub async fn take(&mut self, count: u32) -> Vec<Lease> {
        self.ask(WorkRequest { wanted: count, ..Default::default() }).await
    }

    /// Leases for so many threads. From now on each may be a run.
    pub async fn take_run(&mut self, threads: u32) -> Vec<Lease> {
        self.ask(WorkRequest { wanted: threads, takes_runs: true, ..Default::default() }).await
    }

    async fn ask(&mut self, request: WorkRequest) -> Vec<Lease> {
        let (wanted, mut leases) = (request.wanted as usize, Vec::new());
        self.requests.send(request).unwrap();
        while leases.iter().map(Lease::threads_fed).sum::<usize>() < wanted {
            leases.extend(self.receive().await.leases);
        }
        leases
    }

    /// Waits until its outcomes are committed or refused.
    pub async fn commit(&mut self, request: WorkRequest) {
        self.requests.send(request).unwrap();
        while self.receive().await.acknowledged == 0 {}
    }

    pub async fn report(&mut self, lease: &Lease, tally: Vec<u8>) {
        let outcome = Outcome { lease: lease.id, seconds: 0.01, kind: Some(Kind::Tally(tally)) };
        self.commit(WorkRequest { outcomes: vec![outcome], ..Default::default() }).await;
    }

    /// The tallies of the lease's first batches, and what became of the next.
    pub async fn report_run(
        &mut self,
        lease: &Lease,
        tallies: &[Tally],
        kind: Option<Kind>,
        seconds: f64,
    ) {
        let (lease, batches, packed) = (lease.id, tallies.len() as u32, Tally::pack(tallies));
        let outcomes = vec![Outcome { lease, seconds, kind }];
        let runs = vec![RunTallies { lease, batches, packed }];
        self.commit(WorkRequest { outcomes, runs, ..Default::default() }).await;
    }

    /// The true tally of `frames` frames from the lease's first.
    pub async fn simulate(&self, lease: &Lease, frames: u64) -> Tally {
        let task =
            self.connection.workers().get_task(GetTaskRequest { work: lease.work.clone() }).await;
        let task = task.unwrap().into_inner().task.unwrap();
        Rig::simulate(&task, Frames { first: lease.first_frame, count: frames })
    }
}
