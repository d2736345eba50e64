//! Runs of many batches, which change no row however they are cut up.

use std::{sync::atomic::Ordering::Relaxed, time::Duration};

use fadelab_common::Tally;
use fadelab_proto::{
    CancelJobRequest, Experiment, Lease, Outcome, RunTallies, WorkRequest, outcome::Kind,
};

use crate::support::{
    Cluster, Fleet, Folder, Pretence, Rig, StandIn, UNCODED, eventually, experiment,
    on_both_databases, wait_until,
};

/// About ten thousand batches, each of a millisecond.
fn deep() -> (Pretence, Experiment) {
    (Pretence::new(0.001, 0.01), Pretence::experiment(1, 100))
}

fn with_budget(experiment: &Experiment, frames: u64) -> Experiment {
    let mut experiment = experiment.clone();
    experiment.stop.as_mut().unwrap().max_frames = Some(frames);
    experiment
}

async fn verify(rig: &Rig, job: u64, pretence: Pretence, experiment: &Experiment) {
    assert_eq!(rig.ended(job).await.status, "done");
    pretence.verify(experiment, &rig.rows(job).await);
}

async fn total(rig: &Rig, column: &str, table: &str) -> i64 {
    rig.integer(format!("SELECT CAST(coalesce(sum({column}), 0) AS BIGINT) FROM {table}")).await
}

#[test]
fn jobs_that_stop_inside_stored_runs_share_them() {
    let (pretence, deep) = deep();
    on_both_databases(0.05, async |rig| {
        let _fleet = Fleet::start(pretence, 3, 4, || rig.coordinator.connection());
        verify(rig, rig.submit(&deep, 0).await, pretence, &deep).await;
        let (runs, batches) = (rig.count("runs").await, total(rig, "batches", "runs").await);
        assert!(batches > 8 * runs, "{batches} batches in {runs} runs");

        let (frames, _) = pretence.full_batch();
        let looser = [37, 38, 39].map(|errors| Pretence::experiment(1, errors));
        let cut = [3000, 3001, 3002].map(|batches| with_budget(&deep, batches * frames + 7));
        for experiment in looser.iter().chain(&cut) {
            verify(rig, rig.submit(experiment, 0).await, pretence, experiment).await;
        }
        assert_eq!(total(rig, "batches", "runs").await, batches + 3, "only the cut ones are new");
    });
}

#[test]
fn jobs_that_share_a_work_run_each_batch_once() {
    let (pretence, deep) = deep();
    let (frames, _) = pretence.full_batch();
    let experiments = [with_budget(&deep, 2000 * frames + 7), with_budget(&deep, 5000 * frames)];
    on_both_databases(0.0, async |rig| {
        let jobs = [rig.submit(&experiments[0], 0).await, rig.submit(&experiments[1], 0).await];
        let _fleet = Fleet::start(pretence, 3, 4, || rig.coordinator.connection());
        for (job, experiment) in jobs.into_iter().zip(&experiments) {
            verify(rig, job, pretence, experiment).await;
        }
        let needed = rig.integer("SELECT max(next_batch) + 1 FROM points".into()).await;
        assert_eq!(total(rig, "batches", "runs").await, needed);
    });
}

#[test]
fn a_ban_goes_back_to_a_checkpoint_and_gives_the_true_rows() {
    let pretence = Pretence::new(0.001, 0.001);
    let (frames, _) = pretence.full_batch();
    let sized = |batches| with_budget(&Pretence::experiment(1, 1_000_000), batches * frames);
    let (early, long) = (sized(17_000), sized(24_000));
    on_both_databases(0.02, async |rig| {
        let mut late = Fleet::start(pretence, 0, 1, || rig.coordinator.connection());
        let _honest = Fleet::start(pretence, 3, 8, || rig.coordinator.connection());
        let first = rig.submit(&early, 0).await;
        verify(rig, first, pretence, &early).await;
        let job = rig.submit(&long, 0).await;
        let ended_at = rig.job(first).await.ended_at;
        late.add("liar", 8, rig.coordinator.connection()).lies.store(true, Relaxed);
        let banned = "worker_records WHERE barred IS NOT NULL";
        eventually("the liar is banned", async || rig.count(banned).await == 1).await;
        verify(rig, job, pretence, &long).await;
        assert_eq!(rig.job(first).await.ended_at, ended_at, "it counted none of its batches");
        assert_eq!(rig.count(&format!("runs WHERE worker IN (SELECT id FROM {banned})")).await, 0);

        // Without the runs before its checkpoint, only that can give a point its rows again.
        rig.integer("UPDATE runs SET tallies = 'x' WHERE number = 0 RETURNING work".into()).await;
        let blame = "
            UPDATE runs SET worker = (SELECT id FROM worker_records WHERE name = 'liar')
            WHERE number = (SELECT max(number) FROM runs) RETURNING work";
        rig.integer(blame.into()).await;
        rig.integer("UPDATE worker_records SET ban_applied = 0 RETURNING id".into()).await;
        let applied = format!("{banned} AND ban_applied = 1");
        eventually("the run is removed", async || rig.count(&applied).await == 1).await;
        verify(rig, job, pretence, &long).await;
    });
}

#[test]
fn a_job_can_be_read_while_a_ban_has_taken_it_back_to_its_start() {
    let experiment = experiment(UNCODED);
    on_both_databases(0.0, async |rig| {
        let job = rig.submit(&experiment, 0).await;
        rig.integer("UPDATE points SET tally = NULL RETURNING id".into()).await;
        assert_eq!(rig.job(job).await.status, "running");
    });
}

#[test]
fn a_lone_worker_leaves_few_audits_open() {
    let (pretence, _) = deep();
    on_both_databases(1.0, async |rig| {
        let _fleet = Fleet::start(pretence, 1, 1, || rig.coordinator.connection());
        rig.submit(&Pretence::experiment(1, 1_000_000), 0).await;
        eventually("many runs are stored", async || rig.count("runs").await > 130).await;
        assert_eq!(rig.count("leases WHERE first_worker IS NOT NULL").await, 100);
    });
}

/// Reports single batches as slow, until the worker gets a long run.
async fn take_long_run(worker: &mut StandIn, pretence: Pretence) -> Lease {
    loop {
        let lease = worker.take_run(1).await.remove(0);
        if lease.batches() >= 8 {
            return lease;
        }
        worker.report_run(&lease, &pretence.tallies(&lease), None, lease.batches() as f64).await;
    }
}

#[test]
fn what_a_worker_leaves_of_a_run_goes_to_others_even_to_those_of_the_release() {
    let (pretence, deep) = deep();
    on_both_databases(0.0, async |rig| {
        let job = rig.submit(&deep, 0).await;
        let mut worker = StandIn::join(rig.coordinator.connection(), "worker").await;
        let run = take_long_run(&mut worker, pretence).await;
        let failure = Some(Kind::Failure("no".into()));
        for _repeat in 0..2 {
            worker.report_run(&run, &pretence.tallies(&run)[..3], failure.clone(), 3.0).await;
        }
        let failed = format!("leases WHERE number = {} AND batches = 1", run.batch + 3);
        assert_eq!(rig.count(&format!("{failed} AND attempts = 1")).await, 1);

        let mut old = StandIn::join_as_released(rig.coordinator.connection(), "old").await;
        for (lease, number) in old.take(3).await.iter().zip(run.batch + 3..) {
            assert_eq!((lease.batch, lease.batches(), lease.threads), (number, 1, None));
            old.report(lease, pretence.tallies(lease)[0].to_bytes()).await;
        }
        let _fleet = Fleet::start(pretence, 2, 4, || rig.coordinator.connection());
        verify(rig, job, pretence, &deep).await;
    });
}

#[test]
fn impossible_runs_are_rejected() {
    let (pretence, deep) = deep();
    on_both_databases(0.0, async |rig| {
        let job = rig.submit(&deep, 0).await;
        let mut worker = StandIn::join(rig.coordinator.connection(), "worker").await;
        let run = take_long_run(&mut worker, pretence).await;
        let stored = total(rig, "batches", "runs").await;
        let mut tallies = pretence.tallies(&run);
        let doubled = tallies[5].clone();
        tallies[5].merge(&doubled);
        worker.report_run(&run, &tallies, None, 1.0).await;
        for (batches, packed) in [(u32::MAX, Tally::pack(&tallies)), (2, vec![255; 40])] {
            let lease = worker.take_run(1).await.remove(0).id;
            let outcomes = vec![Outcome { lease, seconds: 1.0, kind: None }];
            let runs = vec![RunTallies { lease, batches, packed }];
            worker.commit(WorkRequest { outcomes, runs, ..Default::default() }).await;
        }
        assert_eq!(total(rig, "batches", "runs").await, stored);
        assert_eq!(rig.count("leases WHERE cause LIKE 'impossible tally%'").await, 3);
        let _fleet = Fleet::start(pretence, 2, 4, || rig.coordinator.connection());
        verify(rig, job, pretence, &deep).await;
    });
}

#[test]
fn a_new_job_recalls_long_runs_and_a_cancelled_one_revokes_them() {
    let (pretence, deep) = deep();
    on_both_databases(0.0, async |rig| {
        let job = rig.submit(&deep, 0).await;
        let mut worker = StandIn::join(rig.coordinator.connection(), "worker").await;
        let run = take_long_run(&mut worker, pretence).await;
        let urgent = rig.submit(&experiment(UNCODED), 1).await;
        while !worker.receive().await.hand_back {}
        worker.report_run(&run, &pretence.tallies(&run)[..1], None, 1.0).await;
        assert_eq!(worker.take_run(1).await[0].job, urgent, "before what was handed back");

        rig.jobs().cancel_job(CancelJobRequest { job: urgent }).await.unwrap();
        let rest = worker.take_run(1).await.remove(0);
        assert_eq!((rest.job, rest.batch), (job, run.batch + 1));
        rig.jobs().cancel_job(CancelJobRequest { job }).await.unwrap();
        while !worker.receive().await.revoked.contains(&rest.id) {}
    });
}

#[test]
fn jobs_share_the_threads_of_one_worker() {
    let experiments = [1, 2].map(|seed| Pretence::experiment(seed, 100));
    on_both_databases(0.0, async |rig| {
        let jobs = [rig.submit(&experiments[0], 0).await, rig.submit(&experiments[1], 0).await];
        let mut worker = StandIn::join(rig.coordinator.connection(), "worker").await;
        let leases = worker.take_run(6).await;
        let shares: Vec<_> = leases.iter().map(|lease| (lease.job, lease.threads_fed())).collect();
        assert_eq!(shares, [(jobs[0], 3), (jobs[1], 3)]);
    });
}

#[tokio::test(flavor = "multi_thread")]
async fn heartbeats_rewrite_no_lease_and_no_worker() {
    let cluster = Cluster::start("--lease-seconds 1");
    let job = cluster.submit(UNCODED);
    let mut worker = StandIn::join(cluster.connection(None), "worker").await;
    worker.take(2).await;
    let database = &cluster.database;
    let versions = || {
        database.sql(
            "SELECT xmin::text FROM leases UNION SELECT xmin::text FROM worker_records ORDER BY 1",
        )
    };
    let beat_until = async |condition: &str| {
        while database.sql(condition) != "t" {
            worker.send(Vec::new(), 0);
            tokio::time::sleep(Duration::from_millis(25)).await;
        }
    };
    beat_until("SELECT keeper IS NOT NULL FROM worker_records").await;
    let before = versions();
    beat_until("SELECT alive_until > (SELECT max(expires_at) + 2 FROM leases) FROM coordinators")
        .await;
    assert_eq!(versions(), before);

    drop(worker);
    wait_until("the job has no worker", || cluster.job(job)["note"] != "");
    let _worker = cluster.worker("");
    assert_eq!(cluster.rows(job), Folder::rows_of(UNCODED));
}
