//! This build beside a real 0.1.0, whose binary `FADELAB_RELEASED_BINARY` names.

use std::{env, path::PathBuf, process::Command};

use fadelab_proto::{Connection, GetTaskRequest};

use crate::support::{
    CODED, Cluster, Folder, OWN_DECODER, Postgres, Process, Run, UNCODED, http, reseeded,
    wait_until, without_job,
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

/// The capacity limit in a chart. The release draws it on the axis, however far from the curves.
fn limit(svg: &str) -> f64 {
    let (_, label) = svg.split_once("i.u.d. capacity").unwrap();
    label.split_once(": ").unwrap().1.split(' ').next().unwrap().parse().unwrap()
}

fn batches_by(cluster: &Cluster, worker: &str, job: u64) -> f64 {
    cluster.database.number(&format!(
        "SELECT count(*) FROM runs b JOIN points p USING (work)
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
    for command in ["plot 1 --no-limit --token client", "show 1 --token client"] {
        assert_eq!(cluster.fadelab(command).ok(), old(&cluster, command).finish().ok());
    }
    let plot = "plot 1 --token client";
    assert_eq!(limit(&cluster.fadelab(plot).ok()), limit(&old(&cluster, plot).finish().ok()));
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
    for command in ["show 2", "plot 2 --no-limit", "replay 2 0 --esn0-db 2 --format csv"] {
        assert_eq!(old(&cluster, command).finish().ok(), cluster.fadelab(command).ok());
    }
    assert_eq!(
        limit(&old(&cluster, "plot 2").finish().ok()),
        limit(&cluster.fadelab("plot 2").ok())
    );

    // Each audits the other, and they agree.
    let audited = reseeded(CODED, 2);
    assert_eq!(cluster.rows(cluster.submit(&audited)), Folder::rows_of(&audited));
    assert!(!cluster.coordinator.log().contains("disagree"));
}

#[tokio::test(flavor = "multi_thread")]
#[ignore = "needs FADELAB_RELEASED_BINARY"]
async fn an_old_coordinator_stops_scheduling_at_the_migration_and_its_jobs_go_on() {
    let mut before = old_cluster("--lease-seconds 2");
    let long = UNCODED.replace("frame_errors = 1000", "frame_errors = 1e5");
    let begun = before.submit(&long);
    let worker = old_worker(&before);
    wait_until("it has begun", || before.database.number("SELECT count(*) FROM batches") > 3.0);
    worker.signal("STOP");
    let after = Cluster::on(before.database.clone(), "");
    worker.signal("CONT");
    wait_until("the old one is not ready", || http(&before.address, "GET /readyz", &[]).0 == 503);

    // It still takes jobs, but gives out no task that it would misread.
    let plain = before.submit(CODED);
    let mut submit = after.folder.command("submit - --coordinator");
    submit.arg(format!("{},{}", before.url(), after.url()));
    assert_eq!(submit.start_with(OWN_DECODER).wait().ok(), "3\n");
    let work =
        before.database.sql("SELECT hash FROM works w JOIN points p ON p.work = w.id AND job = 3");
    let request = GetTaskRequest { work };
    assert!(before.connection(None).workers().get_task(request.clone()).await.is_err());
    // A connection starts at either one, and moves on from the old one.
    for _ in 0..16 {
        let endpoints = [&before, &after].map(|cluster| cluster.url().parse().unwrap());
        let mut both = Connection::network(endpoints.into(), None).workers();
        let first = both.get_task(request.clone()).await;
        assert!(first.is_ok() || both.get_task(request.clone()).await.is_ok());
    }
    old(&before, "show 3").finish().fails(1, "unknown field");

    before.coordinator.kill();
    let _workers = [old_worker(&after), after.worker("")];
    for (job, experiment) in [(begun, &*long), (plain, CODED), (3, OWN_DECODER)] {
        assert_eq!(after.rows(job), Folder::rows_of(experiment));
    }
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
