//! A coordinator inside the test, whose workers can be made to misbehave.

use std::sync::{LazyLock, atomic::AtomicBool};

use fadelab_common::{Estimate, Frames, Matrices, Tally};
use fadelab_coordinator::{Coordinator, Settings, Store};
use fadelab_link::InstructionSet;
use fadelab_proto::{self as proto, Experiment, Job, JobClient, Row};
use fadelab_worker::{
    Simulator, Worker,
    engine::{Engine, EngineError},
};
use sqlx::{AnyConnection, Connection};
use tokio::task::JoinHandle;
use tokio_util::sync::CancellationToken;
use tonic::Status;

use super::{DEADLINE, Folder, Postgres, Run};

static ENGINE: LazyLock<Engine> = LazyLock::new(|| Engine::new(InstructionSet::best()));

/// The message that an experiment file stands for.
pub fn experiment(toml: &str) -> Experiment {
    let json = Folder::new().command("check - --format json").start_with(toml).wait().ok();
    serde_json::from_str::<proto::SubmitJobRequest>(&json).unwrap().experiment.unwrap()
}

/// Runs one test body on SQLite, and then on Postgres.
pub fn on_both_databases(audit_share: f64, test: impl AsyncFn(&Rig)) {
    let folder = Folder::new();
    let sqlite = format!("sqlite://{}", folder.path().join("test.db").display());
    for url in [sqlite, Postgres::database().url] {
        eprintln!("on {url}");
        tokio::runtime::Runtime::new().unwrap().block_on(async {
            let mut settings = Settings::default();
            settings.audit_share = audit_share;
            let coordinator = Coordinator::start(Store::open(&url).await.unwrap(), settings);
            let rig = Rig { coordinator, url, stop: CancellationToken::new() };
            tokio::select! {
                () = test(&rig) => {}
                cause = rig.coordinator.broken() => panic!("{cause}"),
                () = tokio::time::sleep(DEADLINE) => panic!("the test hangs"),
            }
            rig.stop.cancel();
            rig.coordinator.stop().await;
        });
    }
}

/// A simulator made of a closure, which may call [`Rig::simulate`].
pub struct Rigged<F>(pub F);

impl<F> Simulator for Rigged<F>
where
    F: Fn(&Experiment, Frames, &AtomicBool) -> Result<Tally, EngineError> + Send + Sync + 'static,
{
    fn simulate(
        &self,
        task: &Experiment,
        _: &Matrices,
        frames: Frames,
        cancel: &AtomicBool,
    ) -> Result<Tally, EngineError> {
        self.0(task, frames, cancel)
    }
}

pub struct Rig {
    pub coordinator: Coordinator,
    url: String,
    stop: CancellationToken,
}

impl Rig {
    pub fn simulate(task: &Experiment, frames: Frames) -> Tally {
        ENGINE.run(task, &Matrices::default(), frames, &AtomicBool::new(false)).unwrap()
    }

    pub fn jobs(&self) -> JobClient {
        self.coordinator.connection().jobs()
    }

    pub fn worker(
        &self,
        name: &str,
        threads: u32,
        simulator: impl Simulator,
    ) -> JoinHandle<Result<(), Status>> {
        let worker = Worker::new(self.coordinator.connection(), simulator, name, threads, "test");
        tokio::spawn(worker.run(self.stop.clone()))
    }

    pub fn honest_worker(&self, name: &str) {
        self.worker(name, 1, Engine::new(InstructionSet::best()));
    }

    /// What `fadelab run` starts, on the same database.
    pub async fn local_coordinator(&self) -> Coordinator {
        Coordinator::start(Store::open(&self.url).await.unwrap(), Settings::local())
    }

    pub async fn submit(&self, experiment: &Experiment, priority: i32) -> u64 {
        let experiment = Some(experiment.clone());
        let request = proto::SubmitJobRequest { experiment, priority, ..Default::default() };
        self.jobs().submit_job(request).await.unwrap().into_inner().job
    }

    pub async fn job(&self, job: u64) -> Job {
        self.jobs().get_job(proto::GetJobRequest { job }).await.unwrap().into_inner().job.unwrap()
    }

    /// Waits for the job to end.
    pub async fn ended(&self, job: u64) -> Job {
        let request = proto::WatchJobRequest { job, other_jobs: Vec::new() };
        let mut updates = self.jobs().watch_job(request).await.unwrap().into_inner();
        let mut last = None;
        while let Some(update) = updates.message().await.unwrap() {
            last = update.job;
        }
        last.unwrap()
    }

    pub async fn rows(&self, job: u64) -> Vec<Row> {
        self.jobs().get_results(proto::GetResultsRequest { job }).await.unwrap().into_inner().rows
    }

    /// Whether the job, once it has ended, has the numbers that a plain loop over its batches gives.
    pub async fn is_right(&self, job: u64, experiment: &Experiment) -> bool {
        assert_eq!(self.ended(job).await.status, "done");
        let experiment =
            fadelab_common::Experiment::new(experiment.clone(), &Matrices::default()).unwrap();
        let mut expected = Vec::new();
        for (index, point) in experiment.points().iter().enumerate() {
            let (mut tally, mut batches) = (point.empty_tally(), 0..);
            while point.verdict(&tally).is_none() {
                let frames = point.batch(batches.next().unwrap()).unwrap();
                tally.merge(&Self::simulate(&experiment.task(index), frames));
            }
            expected.extend(point.estimates(&tally));
        }
        let stored = |row: Row| (row.value, row.low, row.high, row.frames, row.errors);
        let computed = |row: Estimate| (row.value, row.low, row.high, row.frames, row.errors);
        self.rows(job).await.into_iter().map(stored).eq(expected.into_iter().map(computed))
    }

    pub async fn count(&self, rows: &str) -> i64 {
        self.integer(format!("SELECT count(*) FROM {rows}")).await
    }

    /// Runs a statement that returns one integer.
    pub async fn integer(&self, statement: String) -> i64 {
        let mut connection = AnyConnection::connect(&self.url).await.unwrap();
        let query = sqlx::AssertSqlSafe(statement);
        let value = sqlx::query_scalar(query).fetch_one(&mut connection).await.unwrap();
        connection.close().await.unwrap();
        value
    }
}
