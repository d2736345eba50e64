//! The life of worker and coordinator processes.

use std::{sync::atomic::AtomicBool, time::Duration};

use fadelab_proto::Experiment;
use fadelab_worker::Worker;
use tokio_util::sync::CancellationToken;

use crate::support::{
    Cluster, Folder, Postgres, Rig, Rigged, Run, UNCODED, endless, http, wait_until,
};

#[test]
fn sigterm_hands_the_work_back() {
    let cluster = Cluster::start("--lease-seconds 3600");
    cluster.submit(&endless(1));
    let worker = cluster.worker("");
    let held = || cluster.database.number("SELECT count(*) FROM leases WHERE state = 'held'");
    wait_until("the worker has a batch", || held() > 0.0);
    worker.signal("TERM");
    worker.wait().ok();
    assert_eq!(held(), 0.0);
    assert_eq!(cluster.database.sql("SELECT count(*) FROM leases WHERE attempts > 0"), "0");
}

#[tokio::test(flavor = "multi_thread")]
async fn a_batch_that_outlasts_its_lease_keeps_it() {
    let cluster = Cluster::start("--lease-seconds 3");
    let job = cluster.submit(&format!("{UNCODED}stop.max_frames = 1"));
    let slow = Rigged(|task: &Experiment, frames, _: &AtomicBool| {
        std::thread::sleep(Duration::from_secs(5));
        Ok(Rig::simulate(task, frames))
    });
    let worker = Worker::new(cluster.connection(None), slow, "slow", 1, "test");
    tokio::spawn(worker.run(CancellationToken::new()));
    cluster.rows(job);
    assert!(!cluster.coordinator.log().contains("lease expired"));
}

#[test]
fn a_worker_can_exit_when_idle() {
    let cluster = Cluster::start("");
    let job = cluster.submit(UNCODED);
    cluster.worker("--idle-exit 2").wait().ok();
    assert_eq!(cluster.job(job)["status"], "done");
}

#[test]
#[cfg(target_os = "linux")]
fn a_batch_that_runs_out_of_memory_fails_its_job_and_no_other() {
    let cluster = Cluster::start("--lease-seconds 1");
    let huge = UNCODED.replace("length = 1000", "length = 3e7") + "stop.max_frames = 1";
    let (huge, small) = (cluster.submit(&huge), cluster.submit(UNCODED));
    let small_machine = || {
        let mut shell = cluster.folder.program("sh");
        let script =
            "ulimit -c 0; ulimit -d 100000; exec \"$0\" worker --threads 2 --coordinator $1";
        shell.args(["-c", script]).arg(Folder::binary()).arg(cluster.url()).start()
    };
    let (mut worker, mut deaths) = (small_machine(), 0);
    wait_until("both jobs end", || {
        if worker.exit_status().is_some() {
            (worker, deaths) = (small_machine(), deaths + 1);
        }
        cluster.coordinator.log().contains("point failed") && cluster.job(small)["status"] == "done"
    });
    cluster.fadelab(&format!("watch {huge}")).fails(1, "lack of memory");
    assert!((3..=12).contains(&deaths), "{deaths}");
    assert_eq!(cluster.rows(small), Folder::rows_of(UNCODED));
}

#[test]
fn health_metrics_and_logs_follow_the_coordinator() {
    let postgres = Postgres::start("fsync=off", &[]);
    let cluster = Cluster::on(postgres.create_database(), "--log-format json");
    let get = |path: &str| http(&cluster.address, &format!("GET {path}"), &[]);
    let job = cluster.submit(UNCODED);
    assert!(get("/metrics").1.contains("\nfadelab_running_jobs 1\n"));
    let _worker = cluster.worker("");
    cluster.rows(job);
    let stored = cluster.database.sql("SELECT coalesce(sum(batches), 0) FROM runs");
    let metrics = get("/metrics").1;
    assert!(
        metrics.contains(&format!("fadelab_batches_total{{outcome=\"stored\"}} {stored}\n")),
        "{metrics}"
    );
    assert!(metrics.contains("\nfadelab_connected_workers 1\n"));
    let log = cluster.coordinator.log();
    let mut events =
        log.lines().map(|line| serde_json::from_str::<serde_json::Value>(line).unwrap());
    assert!(events.any(|event| event["job"] == job && event["batch"] == 0));

    assert_eq!((get("/readyz").0, &*cluster.fadelab("health").ok()), (200, "ready\n"));
    postgres.kill();
    wait_until("it is not ready", || get("/readyz").0 == 503);
    assert_eq!((get("/healthz").0, get("/metrics").0), (200, 200));
    cluster.fadelab("health").fails(1, "database");
    postgres.restart();
    wait_until("it is ready again", || get("/readyz").0 == 200);

    cluster.coordinator.signal("TERM");
    cluster.coordinator.wait().ok();
}

#[test]
fn a_restored_backup_finishes_its_jobs() {
    let cluster = Cluster::start("");
    let experiment = UNCODED.replace("frame_errors = 1000", "frame_errors = 1e4");
    let job = cluster.submit(&experiment);
    let mut worker =
        cluster.command("worker --threads 1").env("FADELAB_LOG", "fadelab=debug").start();
    worker.wait_for_log("batch=2");
    worker.kill();
    let dump = cluster.database.client("pg_dump").finish().ok();

    let copy = Postgres::database();
    copy.sql(&dump);
    assert!(copy.number("SELECT coalesce(sum(batches), 0) FROM runs") > 0.0);
    let restored = Cluster::on(copy, "");
    let _worker = restored.worker("");
    assert_eq!(restored.rows(job), Folder::rows_of(&experiment));
}
