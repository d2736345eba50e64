//! The loop that talks to a coordinator: leases in, outcomes out.

mod batches;
mod executor;
mod limits;
mod run;
mod tasks;

use std::{sync::Arc, time::Duration};

use fadelab_common::ENGINE_VERSION;
use fadelab_link::InstructionSet;
use fadelab_proto::{Backoff, Connection, Hello, Lease, WorkRequest, WorkResponse};
use tokio::{
    sync::mpsc,
    task::JoinSet,
    time::{Instant, sleep, sleep_until, timeout},
};
use tokio_stream::wrappers::UnboundedReceiverStream;
use tokio_util::sync::CancellationToken;
use tonic::{Code, Status, Streaming};

pub use self::executor::{Batch, Executor, Finished, Halt, Simulator};
use self::{batches::Batches, executor::Threads};

/// A coordinator waits 10 s for its database before it says that it cannot take a worker.
const CONNECT_LIMIT: Duration = Duration::from_secs(20);
/// How long a worker that is stopping waits for its last outcomes to be committed.
const LEAVE_LIMIT: Duration = Duration::from_secs(3);

/// A simulator, and the threads that run it for a coordinator.
pub struct Worker {
    connection: Connection,
    hello: Hello,
    idle_limit: Option<Duration>,
    limit_set: Option<InstructionSet>,
    batches: Batches,
    backoff: Backoff,
}

/// One stream to a coordinator.
struct WorkStream {
    requests: mpsc::UnboundedSender<WorkRequest>,
    responses: Streaming<WorkResponse>,
    /// Threads for which leases were asked, and have not come.
    asked: usize,
    heartbeat: Duration,
    sent_at: Instant,
}

impl Worker {
    /// `name` should differ from every other worker's. `instruction_set` is only shown.
    pub fn new(
        connection: Connection,
        simulator: impl Simulator,
        name: &str,
        threads: u32,
        instruction_set: &str,
    ) -> Self {
        let executor = Threads::new(&connection, Arc::new(simulator), threads as usize);
        Self::with_executor(connection, Arc::new(executor), name, threads, instruction_set)
    }

    /// For benchmarks, whose workers only pretend to simulate.
    #[doc(hidden)]
    pub fn with_executor(
        connection: Connection,
        executor: Arc<dyn Executor>,
        name: &str,
        threads: u32,
        instruction_set: &str,
    ) -> Self {
        let (name, instruction_set) = (name.to_owned(), instruction_set.to_owned());
        Self {
            batches: Batches::new(executor, threads as usize),
            connection,
            hello: Hello { name, engine_version: ENGINE_VERSION, threads, instruction_set },
            idle_limit: None,
            limit_set: None,
            backoff: Backoff::default(),
        }
    }

    /// Makes [`Worker::run`] return once it has had no batch for this long.
    pub fn exit_when_idle(self, idle_limit: Duration) -> Self {
        Self { idle_limit: Some(idle_limit), ..self }
    }

    /// Makes it also search for capacity limits on `set`, one at a time, on one more thread.
    pub fn search_limits(self, set: InstructionSet) -> Self {
        Self { limit_set: Some(set), ..self }
    }

    /// Works until `stop` is cancelled, and then hands its leases back. It tries again after every
    /// failure of the network or the coordinator: an error means that the coordinator refused it.
    pub async fn run(mut self, stop: CancellationToken) -> Result<(), Status> {
        // Dropping the set ends its task.
        let mut background = JoinSet::new();
        if let Some(set) = self.limit_set {
            background.spawn(limits::serve(self.connection.clone(), self.hello.name.clone(), set));
        }
        // The last coordinator was sound, so a frozen one is not worth the leases.
        const PLANNED_CONNECT_LIMIT: Duration = Duration::from_secs(5);
        let (mut pause, mut limit) = (Duration::ZERO, CONNECT_LIMIT);
        loop {
            let idle = idle(self.idle_deadline());
            let connect = async {
                self.batches.work_until(sleep(pause)).await;
                let connecting = timeout(limit, self.connect());
                self.batches.work_until(connecting).await
            };
            let connected = tokio::select! {
                connected = connect => connected,
                () = stop.cancelled() => return Ok(()),
                () = idle => return Ok(()),
            };
            let end = match connected {
                Ok(Ok(stream)) => self.serve(stream, &stop).await,
                Ok(Err(status)) => Err(status),
                Err(_) => Err(Status::unavailable("the coordinator does not answer")),
            };
            match end {
                Err(status) if fadelab_proto::is_planned_reconnect(&status) => {
                    (pause, limit) = (Duration::ZERO, PLANNED_CONNECT_LIMIT);
                }
                Err(status) if !is_refusal(&status) => {
                    tracing::warn!(cause = status.message(), "not connected; trying again");
                    (pause, limit) = (self.backoff.next_pause(), CONNECT_LIMIT);
                }
                end => return end,
            }
        }
    }

    fn idle_deadline(&self) -> Option<Instant> {
        self.batches.idle_since()?.checked_add(self.idle_limit?)
    }

    fn connect(&mut self) -> impl Future<Output = Result<WorkStream, Status>> + use<> {
        let (requests, outgoing) = mpsc::unbounded_channel();
        self.batches.resend_outcomes();
        let (hello, holding) = (Some(self.hello.clone()), self.batches.holding());
        let first = WorkRequest { hello, holding, takes_runs: true, ..Default::default() };
        let _ = requests.send(first);
        let (mut workers, Hello { name, threads, .. }) =
            (self.connection.workers(), self.hello.clone());
        async move {
            let responses = workers.work(UnboundedReceiverStream::new(outgoing)).await?;
            tracing::info!(name, threads, "connected");
            Ok(WorkStream {
                requests,
                responses: responses.into_inner(),
                asked: 0,
                heartbeat: Duration::from_secs(1),
                sent_at: Instant::now(),
            })
        }
    }

    async fn serve(
        &mut self,
        mut stream: WorkStream,
        stop: &CancellationToken,
    ) -> Result<(), Status> {
        let opened_at = Instant::now();
        loop {
            self.send_news(&mut stream);
            let wake = self.batches.next_change(stream.sent_at + stream.heartbeat);
            let idle = idle(self.idle_deadline());
            tokio::select! {
                response = stream.responses.message() => {
                    let closed = || Status::unavailable("the coordinator closed the stream");
                    self.receive(&mut stream, response?.ok_or_else(closed)?);
                }
                () = self.batches.collect_one() => {}
                () = sleep_until(wake) => {}
                () = stop.cancelled() => break,
                () = idle => break,
            }
            // A coordinator that takes a worker and drops it at once has not recovered.
            if opened_at.elapsed() > stream.heartbeat {
                self.backoff = Backoff::default();
            }
        }
        self.batches.cancel_all();
        while let Some(report) = self.batches.unsent_report() {
            let _ = stream.requests.send(report);
        }
        let _ = stream.requests.send(WorkRequest { leaving: true, ..Default::default() });
        let closed = async { while let Ok(Some(_)) = stream.responses.message().await {} };
        let _ = timeout(LEAVE_LIMIT, closed).await;
        Ok(())
    }

    /// Sends the news, if there is any or a heartbeat is due.
    fn send_news(&mut self, stream: &mut WorkStream) {
        self.batches.start_what_can_run();
        let mut wanted = self.batches.room(stream.asked);
        loop {
            let report = self.batches.unsent_report();
            if report.is_none() && wanted == 0 && stream.sent_at.elapsed() < stream.heartbeat {
                return;
            }
            stream.asked += wanted;
            stream.sent_at = Instant::now();
            let wanted = std::mem::take(&mut wanted) as u32;
            // If the stream has broken, its responses say why.
            let _ = stream.requests.send(WorkRequest { wanted, ..report.unwrap_or_default() });
        }
    }

    fn receive(&mut self, stream: &mut WorkStream, response: WorkResponse) {
        let heartbeat = response.heartbeat_seconds.map(Duration::try_from_secs_f64);
        if let Some(Ok(heartbeat)) = heartbeat {
            stream.heartbeat = heartbeat.max(Duration::from_millis(10));
        }
        let fed: usize = response.leases.iter().map(Lease::threads_fed).sum();
        stream.asked = stream.asked.saturating_sub(fed);
        if response.hand_back {
            self.batches.hand_back();
        }
        self.batches.acknowledge(response.acknowledged as usize);
        response.leases.into_iter().for_each(|lease| self.batches.accept(lease));
        response.revoked.into_iter().for_each(|lease| self.batches.revoke(lease));
    }
}

async fn idle(deadline: Option<Instant>) {
    match deadline {
        Some(deadline) => sleep_until(deadline).await,
        None => std::future::pending().await,
    }
    tracing::info!("idle; exiting");
}

fn is_refusal(status: &Status) -> bool {
    use Code::{
        FailedPrecondition, InvalidArgument, PermissionDenied, Unauthenticated, Unimplemented,
    };
    matches!(
        status.code(),
        FailedPrecondition | InvalidArgument | PermissionDenied | Unauthenticated | Unimplemented
    )
}
