//! This build beside a real 0.1.0, whose binary `FADELAB_RELEASED_BINARY` names.

use std::{env, path::PathBuf, process::Command};

use fadelab_proto::{Connection, GetTaskRequest};

use crate::support::{
    CODED, Cluster, Folder, OWN_DECODER, Postgres, Process, Run, UNCODED, reseeded, wait_until,
    without_job,
};

fn released() -> PathBuf {
    let path = env::var_os("FADELAB_RELEASED_BINARY");
    let path = path.expect("set FADELAB_RELEASED_BINARY to the path of a fadelab 0.1.0 binary");
    std::fs::canonicalize(path).expect("FADELAB_RELEASED_BINARY names no file")
}

fn old_cluster(options: &str) -> Cluster {
    Cluster::of(released(), Postgres::database(), options)
}

/// The old `fadelab`, pointed at this coordinator.
fn old(cluster: &Cluster, arguments: &str) -> Command {
    let mut command = cluster.folder.program(released());
    command.args(arguments.split_whitespace()).env("FADELAB_COORDINATOR", cluster.url());
    command
}

fn old_worker(cluster: &Cluster) -> Process {
    old(cluster, "worker --threads 1 --name old").start()
}

fn batches_by(cluster: &Cluster, worker: &str, job: u64) -> f64 {
    cluster.database.number(&format!(
        "SELECT count(*) FROM batches b JOIN points p USING (work)
         JOIN worker_records w ON w.id = b.worker WHERE p.job = {job} AND w.name = '{worker}'"
    ))
}

#[test]
#[ignore = "needs FADELAB_RELEASED_BINARY"]
fn a_new_client_and_worker_use_an_old_coordinator_for_what_it_understands() {
    let cluster = old_cluster("--token client --worker-token worker");
    let _worker = cluster.worker("--token worker");
    let submit = |experiment| {
        cluster.command("submit - --wait --format csv --token client").start_with(experiment).wait()
    };
    submit(OWN_DECODER).fails(2, "would ignore Level.decoder: upgrade it");
    assert_eq!(cluster.database.sql("SELECT count(*) FROM jobs"), "0");

    assert_eq!(without_job(&submit(CODED).ok()), Folder::rows_of(CODED));
    for command in ["plot 1 --token client", "show 1 --token client"] {
        assert_eq!(cluster.fadelab(command).ok(), old(&cluster, command).finish().ok());
    }
}

#[test]
#[ignore = "needs FADELAB_RELEASED_BINARY"]
fn an_old_client_and_worker_use_a_new_coordinator_for_what_they_understand() {
    let cluster = Cluster::start("--audit-share 1");
    let own = cluster.submit(OWN_DECODER);
    let _old = old_worker(&cluster);
    let rows = old(&cluster, "submit - --wait --format csv").start_with(CODED).wait().ok();
    assert_eq!(without_job(&rows), Folder::rows_of(CODED));
    assert!(cluster.job(own)["note"].as_str().unwrap().contains("no connected worker understands"));

    let _new = cluster.worker("--name new");
    let rows = old(&cluster, &format!("watch {own} --format csv")).finish().ok();
    assert_eq!(without_job(&rows), Folder::rows_of(OWN_DECODER));
    assert_eq!(batches_by(&cluster, "old", own), 0.0);
    for command in ["show 1", "plot 1", "replay 1 0"] {
        old(&cluster, command).finish().fails(2, "job 1 uses Level.decoder");
    }
    for command in ["show 2", "plot 2", "replay 2 0 --esn0-db 2 --format csv"] {
        assert_eq!(old(&cluster, command).finish().ok(), cluster.fadelab(command).ok());
    }

    // Each audits the other, and they agree.
    let audited = reseeded(CODED, 2);
    assert_eq!(cluster.rows(cluster.submit(&audited)), Folder::rows_of(&audited));
    assert!(!cluster.coordinator.log().contains("disagree"));
}

#[tokio::test(flavor = "multi_thread")]
#[ignore = "needs FADELAB_RELEASED_BINARY"]
async fn an_old_coordinator_on_a_migrated_database_serves_only_what_it_understands() {
    let before = old_cluster("");
    let after = Cluster::on(before.database.clone(), "");
    let mut submit = after.folder.command("submit - --priority 1 --coordinator");
    submit.arg(format!("{},{}", before.url(), after.url()));
    assert_eq!(submit.start_with(OWN_DECODER).wait().ok(), "1\n");

    let _workers = [old_worker(&before), before.worker("--name new-at-old")];
    wait_until("both have joined", || before.database.sql("SELECT count(*) FROM workers") == "2");
    assert_eq!(after.rows(after.submit(UNCODED)), Folder::rows_of(UNCODED));
    assert_eq!(before.database.sql("SELECT offered FROM points WHERE job = 1"), "0");
    let work =
        before.database.sql("SELECT hash FROM works w JOIN points p ON p.work = w.id AND job = 1");
    let request = GetTaskRequest { work };
    assert!(before.connection(None).workers().get_task(request.clone()).await.is_err());
    // A connection starts at either one, and moves on from the old one.
    for _ in 0..16 {
        let endpoints = [&before, &after].map(|cluster| cluster.url().parse().unwrap());
        let mut both = Connection::network(endpoints.into(), None).workers();
        let first = both.get_task(request.clone()).await;
        assert!(first.is_ok() || both.get_task(request.clone()).await.is_ok());
    }
    old(&before, "show 1").finish().fails(1, "unknown field");

    let _new = after.worker("");
    assert_eq!(after.rows(1), Folder::rows_of(OWN_DECODER));
}

#[test]
#[ignore = "needs FADELAB_RELEASED_BINARY"]
fn a_job_does_not_wait_for_an_audit_by_a_worker_that_moved_to_an_old_coordinator() {
    let before = old_cluster("");
    let after = Cluster::on(before.database.clone(), "--audit-share 1 --lease-seconds 2");
    after.worker("--name moving").wait_for_log("connected");
    let mut moved = before.worker("--name moving");
    moved.wait_for_log("connected");

    let _staying = after.worker("--name staying");
    assert_eq!(after.rows(after.submit(OWN_DECODER)), Folder::rows_of(OWN_DECODER));
}

#[test]
#[ignore = "needs FADELAB_RELEASED_BINARY"]
fn the_old_binary_refuses_a_migrated_file() {
    let folder = Folder::with(UNCODED);
    let old_run =
        || folder.program(released()).args(["run", "experiment.toml", "--format=csv"]).finish();
    let rows = old_run().ok();
    assert_eq!(folder.fadelab("results 1 --format csv").ok(), rows);
    old_run().fails(2, "a newer fadelab has upgraded this database");
}
