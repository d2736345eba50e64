//! Runs of one experiment share a job, which ends with the last of them.

use fadelab_client::{Backend, CancellationToken, Error, Observer, Remote, Session};
use fadelab_proto::{HoldJobsRequest, ReleaseJobsRequest};
use tokio::task::JoinHandle;
use tonic::Code;

use crate::support::{
    Cluster, Folder, Postgres, Process, Run, endless, eventually, experiment, on_both_databases,
    wait_until,
};

/// Local runs of one endless job.
struct Runs {
    folder: Folder,
    database: String,
}

impl Runs {
    fn on_both_databases() -> [Self; 2] {
        let runs = |database| Self { folder: Folder::with(&endless(1)), database };
        ["fadelab.db".to_owned(), Postgres::database().url].map(runs)
    }

    fn command(&self, arguments: &str) -> std::process::Command {
        self.folder.command(&format!("{arguments} --database {}", self.database))
    }

    /// Once it holds the job, and works for it.
    fn start(&self) -> Process {
        let mut command = self.command("run experiment.toml --threads 1");
        let mut run = command.env("FADELAB_LOG", "fadelab=debug").start();
        run.wait_for_log("job held");
        run.wait_for_log("batch finished");
        run
    }

    fn status(&self) -> String {
        let jobs = self.command("jobs --format json").finish().ok();
        let jobs: Vec<serde_json::Value> = serde_json::from_str(&jobs).unwrap();
        assert_eq!(jobs.len(), 1);
        jobs[0]["status"].as_str().unwrap().to_owned()
    }
}

fn interrupt(run: Process) -> String {
    run.signal("INT");
    run.wait().fails(130, "interrupted").stderr
}

#[test]
fn only_the_last_run_to_stop_cancels_the_job() {
    for runs in Runs::on_both_databases() {
        let (first, second) = (runs.start(), runs.start());
        assert!(interrupt(first).contains("job 1 goes on for another run"));
        let batches = || second.log().matches("batch finished").count();
        let before = batches();
        wait_until("the second run goes on", || batches() > before + 1);
        assert_eq!(runs.status(), "running");
        interrupt(second);
        assert_eq!(runs.status(), "cancelled");
    }
}

#[test]
fn cancel_ends_every_run_and_a_killed_run_keeps_no_job() {
    for runs in Runs::on_both_databases() {
        let both = [runs.start(), runs.start()];
        runs.command("cancel 1").finish().ok();
        for run in both {
            run.wait().fails(1, "was cancelled");
        }
        let (mut killed, last) = (runs.start(), runs.start());
        killed.kill();
        interrupt(last);
        assert_eq!(runs.status(), "cancelled");
    }
}

async fn session(cluster: &Cluster) -> (CancellationToken, JoinHandle<Result<(), Error>>) {
    let backend = Backend::Cluster(Remote::new(&cluster.url()));
    let (stop, experiment) = (CancellationToken::new(), experiment(&endless(1)));
    let session = Session::open(&backend, None, Observer::default()).await.unwrap();
    let session = session.with_cancellation(stop.clone());
    (stop, tokio::spawn(async move { session.run_one(experiment).await.map(drop) }))
}

#[tokio::test(flavor = "multi_thread")]
async fn sessions_on_a_cluster_share_a_job_until_the_last_has_stopped_or_vanished() {
    let cluster = Cluster::start("--lease-seconds 1");
    let status = || cluster.database.sql("SELECT status FROM jobs");
    let [first, second] = [session(&cluster).await, session(&cluster).await];
    let holds = || cluster.database.number("SELECT count(*) FROM holds");
    eventually("both wait", async || holds() == 2.0).await;
    first.0.cancel();
    assert_eq!(first.1.await.unwrap(), Err(Error::Interrupted));
    assert_eq!(status(), "running");
    second.0.cancel();
    assert_eq!(second.1.await.unwrap(), Err(Error::Interrupted));
    assert_eq!(status(), "cancelled");

    let (_, vanishing) = session(&cluster).await;
    eventually("it waits", async || holds() == 1.0).await;
    vanishing.abort();
    eventually("the job is cancelled", async || status() == "cancelled").await;
}

#[test]
fn a_run_that_slept_past_its_hold_resumes_the_job() {
    // On SQLite, a frozen run may hold the only write lock.
    let [_, runs] = Runs::on_both_databases();
    let (sleeper, other) = (runs.start(), runs.start());
    sleeper.signal("STOP");
    interrupt(other);
    sleeper.signal("CONT");
    let batches = || sleeper.log().matches("batch finished").count();
    let before = batches();
    wait_until("it goes on", || batches() > before + 2 && runs.status() == "running");
    interrupt(sleeper);
}

#[test]
fn a_hold_resumes_only_a_job_that_nobody_cancelled() {
    on_both_databases(0.0, async |rig| {
        let job = rig.submit(&experiment(&endless(1)), 0).await;
        let holds = || rig.coordinator.connection().holds();
        let hold = async |holder: &str| {
            holds().hold_jobs(HoldJobsRequest { holder: holder.into(), jobs: vec![job, 99] }).await
        };
        let release = async |holder: &str| {
            let request = ReleaseJobsRequest { holder: holder.into(), jobs: vec![job] };
            holds().release_jobs(request).await.unwrap();
            assert_eq!(rig.job(job).await.status, "cancelled");
        };
        release("a").await;
        hold("b").await.unwrap();
        assert_eq!(rig.job(job).await.status, "running");
        release("b").await;
        rig.jobs().cancel_job(fadelab_proto::CancelJobRequest { job }).await.unwrap();
        hold("c").await.unwrap();
        assert_eq!(rig.job(job).await.status, "cancelled");

        let refusal = hold("").await.unwrap_err();
        assert!(refusal.code() == Code::InvalidArgument && refusal.message().starts_with("holder"));
    });
}
