//! Workers that fail their batches, and jobs that have no worker.

use std::sync::atomic::AtomicBool;

use fadelab_proto::{Experiment, Outcome, Starting, WorkRequest, outcome::Kind};
use fadelab_worker::Simulator;

use crate::support::{
    Cluster, Folder, Rigged, Run, StandIn, UNCODED, endless, eventually, experiment, http,
    on_both_databases, wait_until,
};

fn broken() -> impl Simulator {
    Rigged(|_: &Experiment, _, _: &AtomicBool| panic!("this machine is broken"))
}

async fn take_and_report(worker: &mut StandIn, kind: Kind) {
    let lease = worker.take(1).await.remove(0).id;
    let outcomes = vec![Outcome { lease, seconds: 0.0, kind: Some(kind) }];
    worker.commit(WorkRequest { outcomes, ..Default::default() }).await;
}

#[test]
fn no_number_of_broken_workers_fails_a_job_while_a_sound_one_is_busy_elsewhere() {
    let experiment = experiment(&UNCODED.replace("= 7", "= [5, 6, 7]"));
    on_both_databases(0.0, async |rig| {
        let busy = StandIn::join(rig.coordinator.connection(), "sound").await;
        for index in 0..20 {
            rig.worker(&format!("broken-{index}"), 2, broken());
        }
        eventually("all have joined", async || rig.count("workers").await == 21).await;
        // They were sound until a moment ago.
        rig.integer("UPDATE worker_records SET sound = 1 RETURNING id".into()).await;
        let job = rig.submit(&experiment, 0).await;
        eventually("every broken one has failed a first batch", async || {
            busy.send(Vec::new(), 0);
            rig.count("leases WHERE attempts >= 20 AND number = 0 AND state = 'waiting'").await == 3
        })
        .await;
        let waiting = rig.job(job).await;
        assert_eq!(waiting.status, "running");
        assert!(waiting.note.contains("waiting for other workers to try: panic"), "{waiting:?}");

        rig.honest_worker("sound");
        assert!(rig.is_right(job, &experiment).await);
        assert_eq!(rig.count("workers WHERE status = 'paused' AND name = 'sound'").await, 0);
        let paused = "workers WHERE status = 'paused' AND note LIKE '%this machine is broken'";
        assert!(rig.count(paused).await >= 6);
    });
}

#[test]
fn a_job_that_every_worker_fails_ends_with_the_cause_and_pauses_nobody() {
    let experiment = experiment(UNCODED);
    on_both_databases(0.0, async |rig| {
        for index in 0..3 {
            rig.worker(&format!("worker-{index}"), 1, broken());
        }
        let failed = rig.ended(rig.submit(&experiment, 0).await).await;
        assert_eq!(failed.status, "failed");
        assert!(failed.note.contains("times: panic: this machine is broken"), "{}", failed.note);
        assert_eq!(rig.count("workers WHERE status = 'paused'").await, 0);
    });
}

#[test]
fn a_batch_that_sixteen_sound_workers_fail_does_not_wait_for_the_rest() {
    let other = experiment(&endless(2));
    let experiment = experiment(&format!("{UNCODED}stop.max_frames = 1"));
    on_both_databases(0.0, async |rig| {
        let _idle = StandIn::join(rig.coordinator.connection(), "idle").await;
        rig.integer("UPDATE worker_records SET alive_until = 1e12 RETURNING id".into()).await;
        let mut workers = Vec::new();
        for index in 0..16 {
            workers.push(StandIn::join(rig.coordinator.connection(), &format!("{index}")).await);
        }
        let job = rig.submit(&experiment, 0).await;
        for worker in &mut workers {
            take_and_report(worker, Kind::Failure("cursed".into())).await;
        }
        rig.submit(&other, 1).await;
        for worker in &mut workers {
            assert_eq!(rig.job(job).await.status, "running");
            let lease = worker.take(1).await.remove(0);
            worker.report(&lease, worker.simulate(&lease, lease.frames).await.to_bytes()).await;
        }
        assert_eq!(rig.ended(job).await.note, "batch 0 failed 16 times: cursed");
    });
}

#[tokio::test(flavor = "multi_thread")]
async fn the_only_sound_worker_keeps_its_try_through_an_outage_and_one_death() {
    let experiment = format!("{UNCODED}stop.max_frames = 1");
    let mut cluster = Cluster::start("--lease-seconds 2");
    let job = cluster.submit(&experiment);
    let _busy = StandIn::join(cluster.connection(None), "sound").await;
    for index in 0..6 {
        let mut broken = StandIn::join(cluster.connection(None), &format!("{index}")).await;
        take_and_report(&mut broken, Kind::Failure("broken".into())).await;
    }
    cluster.coordinator.kill();
    cluster.database.sql(
        "UPDATE worker_records SET alive_until = 1, keeper = (SELECT id FROM coordinators);
         UPDATE coordinators SET alive_until = alive_until - 100",
    );
    cluster.restart();
    cluster.coordinator.wait_for_log("listening on");
    wait_until("it has scheduled", || {
        cluster.database.sql("SELECT count(*) FROM coordinators") == "2"
    });
    wait_until("a round has ended", || {
        !http(&cluster.address, "GET /metrics", &[]).1.contains("round_seconds_count 0\n")
    });
    assert_eq!(cluster.job(job)["status"], "running");

    let mut dying = StandIn::join(cluster.connection(None), "sound").await;
    take_and_report(&mut dying, Kind::Starting(Starting {})).await;
    drop(dying);
    cluster.coordinator.wait_for_log("its worker died");
    let _back = cluster.worker("--name sound");
    assert_eq!(cluster.rows(job), Folder::rows_of(&experiment));
}

#[tokio::test(flavor = "multi_thread")]
async fn a_paused_worker_is_shown_and_works_again_once_it_is_mended() {
    let cluster = Cluster::start("");
    let _sound = cluster.worker("--name sound");
    let mut flaky = StandIn::join(cluster.connection(None), "flaky").await;
    let status = || cluster.database.sql("SELECT status FROM workers WHERE name = 'flaky'");
    eventually("both are there", async || {
        cluster.database.sql("SELECT count(*) FROM workers") == "2"
    })
    .await;
    cluster.submit(&endless(1));
    let kind = Some(Kind::Failure("<b>disk</b> full".into()));
    let fail = |lease| Outcome { lease, seconds: 0.0, kind: kind.clone() };
    let outcomes = flaky.take(3).await.iter().map(|lease| fail(lease.id)).collect();
    flaky.send(outcomes, 0);
    eventually("it is paused", async || {
        flaky.send(Vec::new(), 0);
        status() == "paused"
    })
    .await;
    assert!(http(&cluster.address, "GET /metrics", &[]).1.contains("\nfadelab_paused_workers 1\n"));
    let page = http(&cluster.address, "GET /", &[]).1;
    assert!(page.contains("other workers finished: &lt;b&gt;disk&lt;/b&gt; full"), "{page}");

    cluster.database.sql("UPDATE worker_records SET paused_until = 0");
    let lease = flaky.take(1).await.remove(0);
    flaky.report(&lease, flaky.simulate(&lease, lease.frames).await.to_bytes()).await;
    assert_eq!(cluster.database.sql("SELECT sum(strikes) FROM worker_records"), "0");
}

#[test]
fn a_job_without_a_worker_says_so() {
    let cluster = Cluster::start("");
    let mut waiting = cluster.command("submit - --wait").start_with(UNCODED);
    waiting.wait_for_log("no worker is connected");
    assert!(cluster.job(1)["note"].as_str().unwrap().contains("fadelab worker"));
    let _worker = cluster.worker("");
    waiting.wait().ok();
    assert_eq!(cluster.job(1)["note"], "");

    let local = Folder::with(UNCODED).fadelab("run experiment.toml");
    assert!(local.code == Some(0) && !local.stderr.contains("worker"), "{}", local.stderr);
}

#[test]
fn the_job_of_a_killed_run_says_that_nothing_is_running_it() {
    let folder = Folder::with(&endless(1));
    let mut run = folder.command("run experiment.toml --threads 1").start();
    wait_until("it has rows", || folder.fadelab("results 1 --format csv").stdout.contains("\n1,"));
    run.kill();
    let lapse =
        "UPDATE coordinators SET alive_until = 0; UPDATE worker_records SET alive_until = 0";
    folder.program("sqlite3").args(["fadelab.db", lapse]).finish().ok();
    assert!(folder.fadelab("jobs").ok().contains("nothing is running it"));
}

#[test]
fn the_backlog_leaves_out_jobs_of_another_engine_version() {
    let experiment = experiment(UNCODED);
    on_both_databases(0.0, async |rig| {
        rig.submit(&experiment, 0).await;
        eventually("it schedules", async || rig.count("coordinators").await == 1).await;
        assert_eq!(rig.count("backlog WHERE jobs = 1 AND batches > 0").await, 1);
        rig.integer("UPDATE job_records SET engine_version = 0 RETURNING id".into()).await;
        assert_eq!(rig.count("backlog WHERE jobs = 0 AND batches = 0").await, 1);
    });
}
