//! Workers that fail their batches, and jobs that have no worker.

use std::sync::atomic::AtomicBool;

use fadelab_proto::{Experiment, Outcome, outcome::Kind};
use fadelab_worker::Simulator;

use crate::support::{
    Cluster, Folder, Rigged, Run, StandIn, UNCODED, endless, eventually, experiment, http,
    on_both_databases,
};

fn broken() -> impl Simulator {
    Rigged(|_: &Experiment, _, _: &AtomicBool| panic!("this machine is broken"))
}

#[test]
fn no_number_of_broken_workers_fails_a_job_while_a_sound_one_is_busy_elsewhere() {
    let experiment = experiment(&UNCODED.replace("= 7", "= [5, 6, 7]"));
    on_both_databases(0.0, async |rig| {
        let busy = StandIn::join(rig.coordinator.connection(), "sound").await;
        for index in 0..20 {
            rig.worker(&format!("broken-{index}"), 2, broken());
        }
        let job = rig.submit(&experiment, 0).await;
        eventually("every broken one has failed a first batch", async || {
            busy.send(Vec::new(), 0);
            rig.count("leases WHERE attempts >= 6 AND number = 0 AND state = 'waiting'").await == 3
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
    let experiment = experiment(&format!("{UNCODED}stop.max_frames = 1"));
    on_both_databases(0.0, async |rig| {
        let _idle = StandIn::join(rig.coordinator.connection(), "idle").await;
        rig.integer("UPDATE worker_records SET alive_until = 1e12 RETURNING id".into()).await;
        let mut workers = Vec::new();
        for index in 0..16 {
            workers.push(StandIn::join(rig.coordinator.connection(), &format!("{index}")).await);
        }
        rig.integer("UPDATE worker_records SET sound = 1 RETURNING id".into()).await;
        let job = rig.submit(&experiment, 0).await;
        for worker in &mut workers {
            let lease = worker.take(1).await.remove(0).id;
            let kind = Some(Kind::Failure("cursed".into()));
            worker.send(vec![Outcome { lease, seconds: 0.0, kind }], 0);
        }
        assert_eq!(rig.ended(job).await.note, "batch 0 failed 16 times: cursed");
    });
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
    assert_eq!((local.code, &*local.stderr), (Some(0), ""));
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
