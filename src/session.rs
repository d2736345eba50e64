//! Running experiments to their end, here or on a cluster.

use std::{pin::pin, time::Duration};

use anyhow::{Result, anyhow};
use fadelab_coordinator::{Coordinator, Settings, Store};
use fadelab_proto::{Experiment, Row, SubmitJobRequest};
use tokio::{task::JoinHandle, time::timeout};
use tokio_util::sync::CancellationToken;
use tonic::Status;

use crate::{
    client::{Jobs, ensure_done},
    exit::Exit,
    machine::{self, Machine, Threads},
    place::{Chosen, Database, Place},
    signals,
};

/// After Ctrl-C, how long to try to cancel the jobs.
const CANCEL_LIMIT: Duration = Duration::from_secs(10);

/// The options of a command that simulates here, or with `--coordinator` on a cluster.
#[derive(Clone, clap::Args)]
pub struct SessionArgs {
    #[command(flatten)]
    threads: Threads,
    #[command(flatten)]
    place: Place,
}

/// Somewhere to run experiments. One that it has run before is read back, or resumed.
pub struct Session {
    jobs: Jobs,
    /// The same id and experiment give the same job.
    request_id: String,
    local: Option<Local>,
}

/// A coordinator and a worker in this process.
struct Local {
    coordinator: Coordinator,
    worker: JoinHandle<Result<(), Status>>,
    /// Stops the worker, and shows that it has stopped.
    stop: CancellationToken,
}

impl Session {
    pub async fn open(args: &SessionArgs) -> Result<Self> {
        match args.place.choose()? {
            Chosen::Database(database) => Self::local(database, args.threads).await,
            Chosen::Remote(remote) => {
                // Two people who run one experiment share its batches, but not a Ctrl-C.
                let user = whoami::username().unwrap_or_default();
                let request_id = format!("run by {user}@{}", machine::host_name());
                Ok(Self { jobs: Jobs::connect(remote).await?, request_id, local: None })
            }
        }
    }

    pub async fn local(database: &Database, threads: Threads) -> Result<Self> {
        let machine = Machine::test(threads)?;
        let coordinator = Coordinator::start(Store::open(database.url()).await?, Settings::local());
        let stop = CancellationToken::new();
        let working = machine.into_worker(coordinator.connection(), None).run(stop.clone());
        let stopped = stop.clone().drop_guard();
        let worker = tokio::spawn(async move {
            let _stopped = stopped;
            working.await
        });
        let jobs = Jobs::in_process(coordinator.clone());
        Ok(Self {
            jobs,
            request_id: "run".into(),
            local: Some(Local { coordinator, worker, stop }),
        })
    }

    pub fn jobs(&self) -> &Jobs {
        &self.jobs
    }

    /// Runs the experiments side by side, and returns the rows of each. It is an error if one is
    /// invalid, fails or is cancelled, and on Ctrl-C. A level may hold its matrix's text.
    pub async fn run(&self, experiments: Vec<Experiment>) -> Result<Vec<Vec<Row>>> {
        let mut ids = Vec::new();
        self.complete(experiments, &mut ids).await?;
        let mut results = Vec::new();
        for id in ids {
            results.push(self.jobs.results(id).await?);
        }
        Ok(results)
    }

    /// As [`Session::run`], but gives the jobs' ids, which are of use even after an error. An
    /// error leaves none of them running.
    pub async fn complete(&self, experiments: Vec<Experiment>, ids: &mut Vec<u64>) -> Result<()> {
        let outcome = self.submit_and_follow(experiments, ids).await;
        if outcome.is_err() {
            let cancel_all = async {
                for &id in ids.iter() {
                    self.jobs.cancel(id).await?;
                }
                anyhow::Ok(())
            };
            // The first error is the one to report.
            let _ = timeout(CANCEL_LIMIT, cancel_all).await;
        }
        outcome
    }

    async fn submit_and_follow(
        &self,
        experiments: Vec<Experiment>,
        ids: &mut Vec<u64>,
    ) -> Result<()> {
        let stop = signals::stop_requested();
        let interrupted = || Exit::Interrupted("the same command goes on from here".into());
        for experiment in experiments {
            if stop.is_cancelled() {
                return Err(interrupted().into());
            }
            let request_id = self.request_id.clone();
            let request = SubmitJobRequest {
                experiment: Some(experiment),
                priority: 0,
                request_id,
                resume: true,
            };
            // The reply is worth a short wait: only a job whose id is known can be cancelled.
            let mut submit = pin!(self.jobs.submit(request));
            ids.push(match stop.run_until_cancelled(&mut submit).await {
                Some(id) => id?,
                None => timeout(CANCEL_LIMIT / 5, submit).await.map_err(|_| interrupted())??,
            });
        }
        tokio::select! {
            ended = self.jobs.follow(ids) => ended?.values().try_for_each(ensure_done),
            () = stop.cancelled() => Err(interrupted().into()),
            cause = self.breakdown() => Err(anyhow!(cause)),
        }
    }

    async fn breakdown(&self) -> String {
        let Some(Local { coordinator, stop, .. }) = &self.local else {
            return std::future::pending().await;
        };
        tokio::select! {
            cause = coordinator.broken() => cause,
            () = stop.cancelled() => "the worker has stopped; FADELAB_LOG=info shows why".into(),
        }
    }

    /// Stops the threads, and leaves an SQLite database as one file. Nothing is lost without it.
    pub async fn close(self) {
        if let Some(Local { worker, stop, .. }) = self.local {
            stop.cancel();
            if let Ok(Err(refusal)) = worker.await {
                tracing::error!(cause = refusal.message(), "the worker was turned away");
            }
        }
        self.jobs.close().await;
    }
}
