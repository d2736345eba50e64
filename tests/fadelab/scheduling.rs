//! Who gets which batch, and what becomes of one that is slow or fails.

use std::{
    sync::{
        Arc,
        atomic::{AtomicBool, AtomicU32, Ordering::SeqCst},
    },
    time::Duration,
};

use fadelab_common::Frames;
use fadelab_proto::{CancelJobRequest, DeleteJobRequest, Experiment};
use fadelab_worker::engine::EngineError;
use tonic::Code;

use crate::support::{
    Rig, Rigged, StandIn, UNCODED, endless, eventually, experiment, on_both_databases, reseeded,
    wait_until,
};

/// Hangs on each batch that `when` picks, until it is revoked. `hanging` counts those.
fn hanging(
    when: impl Fn(Frames) -> bool + Send + Sync + 'static,
    hanging: &Arc<AtomicU32>,
) -> impl fadelab_worker::Simulator {
    let hanging = hanging.clone();
    Rigged(move |task: &Experiment, frames, cancel: &AtomicBool| {
        if !when(frames) {
            return Ok(Rig::simulate(task, frames));
        }
        hanging.fetch_add(1, SeqCst);
        wait_until("the lease is revoked", || cancel.load(SeqCst));
        hanging.fetch_sub(1, SeqCst);
        Err(EngineError::Cancelled)
    })
}

#[test]
fn jobs_share_workers_equally_unless_one_has_priority() {
    let with_points =
        |seed, points| experiment(&endless(seed).replace("= 7", &format!("= \"1:{points}\"")));
    let experiments = [with_points(1, 30), with_points(2, 3), with_points(3, 2)];
    on_both_databases(0.0, async |rig| {
        let wide = rig.submit(&experiments[0], 0).await;
        let narrow = rig.submit(&experiments[1], 0).await;
        let mut worker = StandIn::join(rig.coordinator.connection(), "worker").await;
        let mut shares = async |count, jobs: [u64; 2]| {
            let leases = worker.take(count).await;
            jobs.map(|job| leases.iter().filter(|lease| lease.job == job).count())
        };
        assert_eq!(shares(8, [wide, narrow]).await, [4, 4]);
        let urgent = rig.submit(&experiments[2], 1).await;
        assert_eq!(shares(6, [urgent, wide]).await, [6, 0]);
    });
}

#[test]
fn delaying_every_batch_with_errors_changes_nothing() {
    // About every other batch has no error, and overtakes those that have.
    let experiment =
        experiment(&UNCODED.replace("= 7", "= 10").replace("errors = 1000", "errors = 12"));
    on_both_databases(0.0, async |rig| {
        let counts = Arc::new([AtomicU32::new(0), AtomicU32::new(0)]);
        let seen = counts.clone();
        let delaying = Rigged(move |task: &Experiment, frames, _: &AtomicBool| {
            let tally = Rig::simulate(task, frames);
            let has_errors = !tally.failed_frames().is_empty();
            seen[usize::from(has_errors)].fetch_add(1, SeqCst);
            std::thread::sleep(Duration::from_millis(if has_errors { 200 } else { 0 }));
            Ok(tally)
        });
        rig.worker("delaying", 6, delaying);
        assert!(rig.is_right(rig.submit(&experiment, 0).await, &experiment).await);
        assert!(counts.iter().all(|count| count.load(SeqCst) > 1), "{counts:?}");
    });
}

#[test]
fn a_job_does_not_wait_for_a_worker_that_hangs() {
    let experiment = experiment(UNCODED);
    on_both_databases(0.0, async |rig| {
        let stuck = Arc::new(AtomicU32::new(0));
        rig.worker("slow", 1, hanging(|frames| frames.first > 0, &stuck));
        let job = rig.submit(&experiment, 0).await;
        eventually("the worker hangs", async || stuck.load(SeqCst) == 1).await;
        rig.honest_worker("quick");
        assert!(rig.is_right(job, &experiment).await);
        eventually("the slow worker is freed", async || stuck.load(SeqCst) == 0).await;
    });
}

#[test]
fn a_job_does_not_wait_for_a_worker_that_hangs_on_a_batch_that_was_lost_before() {
    let experiment = experiment(UNCODED);
    on_both_databases(0.0, async |rig| {
        let stuck = Arc::new(AtomicU32::new(0));
        rig.worker("slow", 1, hanging(|frames| frames.first == 0, &stuck));
        let job = rig.submit(&experiment, 0).await;
        eventually("the worker hangs", async || stuck.load(SeqCst) == 1).await;
        rig.integer("UPDATE leases SET attempts = 2, due_at = 0 RETURNING id".into()).await;
        rig.honest_worker("quick");
        assert!(rig.is_right(job, &experiment).await);
    });
}

#[test]
fn a_worker_that_fails_every_batch_and_audit_fails_no_job() {
    let experiment = experiment(&format!("{UNCODED}stop.max_frames = 100"));
    on_both_databases(1.0, async |rig| {
        let mut sound = StandIn::join(rig.coordinator.connection(), "sound").await;
        let broken = |_: &Experiment, _, _: &AtomicBool| panic!("this machine is broken");
        rig.worker("broken", 1, Rigged(broken));
        let job = rig.submit(&experiment, 0).await;
        let kept_from_it = "leases WHERE attempts = 1 AND state = 'waiting' AND retry_at IS NULL";
        eventually("it has failed", async || rig.count(kept_from_it).await > 0).await;
        let lease = sound.take(1).await.remove(0);
        sound.report(&lease, sound.simulate(&lease, lease.frames).await.to_bytes()).await;
        assert!(rig.is_right(job, &experiment).await);
    });
}

#[test]
fn a_batch_that_panics_fails_its_point_and_nothing_else() {
    let poisoned = experiment(&reseeded(UNCODED, 13).replace("= 7", "= [6, 7]"));
    let sound = experiment(UNCODED);
    on_both_databases(0.0, async |rig| {
        let attempts = Arc::new(AtomicU32::new(0));
        let counted = attempts.clone();
        let panicking = Rigged(move |task: &Experiment, frames: Frames, _: &AtomicBool| {
            if task.seed == 13 && task.esn0_db == [7.0] && frames.numbers().contains(&500) {
                counted.fetch_add(1, SeqCst);
                panic!("frame 500 is cursed");
            }
            Ok(Rig::simulate(task, frames))
        });
        rig.worker("worker", 2, panicking);
        let (failing, other) = (rig.submit(&poisoned, 0).await, rig.submit(&sound, 0).await);
        let failed = rig.ended(failing).await;
        assert_eq!(failed.status, "failed");
        assert!(
            failed.note.contains("failed 6 times: panic: frame 500 is cursed"),
            "{}",
            failed.note
        );
        assert_eq!(attempts.load(SeqCst), 6);
        assert_eq!([&*failed.points[0].status, &*failed.points[1].status], ["converged", "failed"]);
        assert!((1..=500).contains(&failed.points[1].frames), "what came before it is kept");
        assert!(rig.is_right(other, &sound).await);
    });
}

#[test]
fn cancelling_keeps_partial_results_and_frees_the_workers() {
    let experiment = experiment(&endless(1));
    on_both_databases(0.0, async |rig| {
        let stuck = Arc::new(AtomicU32::new(0));
        let is_counted = Arc::new(AtomicBool::new(false));
        let hangs = is_counted.clone();
        rig.worker("worker", 2, hanging(move |_| hangs.load(SeqCst), &stuck));
        let job = rig.submit(&experiment, 0).await;
        eventually("a batch counts", async || rig.job(job).await.points[0].frames > 0).await;
        is_counted.store(true, SeqCst);
        eventually("both threads are busy", async || stuck.load(SeqCst) == 2).await;
        rig.jobs().cancel_job(CancelJobRequest { job }).await.unwrap();
        eventually("both are freed", async || stuck.load(SeqCst) == 0).await;
        let rows = rig.rows(job).await;
        assert!(rows.iter().all(|row| row.status == "cancelled" && row.frames > Some(0)));
        assert_eq!(rig.count("backlog WHERE batches = 0").await, 1);
    });
}

#[test]
fn a_cancelled_batch_that_does_not_stop_holds_up_no_other_job() {
    let (stubborn, next) = (experiment(&endless(13)), experiment(UNCODED));
    on_both_databases(0.0, async |rig| {
        let stuck = Arc::new(AtomicBool::new(false));
        let flag = stuck.clone();
        let deaf = Rigged(move |task: &Experiment, frames, _: &AtomicBool| {
            if task.seed == 13 {
                flag.store(true, SeqCst);
                wait_until("the test is over", || !flag.load(SeqCst));
            }
            Ok(Rig::simulate(task, frames))
        });
        rig.worker("worker", 1, deaf);
        let job = rig.submit(&stubborn, 0).await;
        eventually("the only thread is busy", async || stuck.load(SeqCst)).await;
        rig.jobs().cancel_job(CancelJobRequest { job }).await.unwrap();
        assert!(rig.is_right(rig.submit(&next, 0).await, &next).await);
        stuck.store(false, SeqCst);
    });
}

#[test]
fn cancelling_and_deleting_a_job_leaves_whole_the_one_that_shares_its_batches() {
    let (long, short) = (experiment(&endless(1)), experiment(UNCODED));
    on_both_databases(0.0, async |rig| {
        let delete = async |job| rig.jobs().delete_job(DeleteJobRequest { job }).await.map(drop);
        let first = rig.submit(&long, 0).await;
        let mut worker = StandIn::join(rig.coordinator.connection(), "worker").await;
        let leases = worker.take(2).await;
        worker
            .report(&leases[0], worker.simulate(&leases[0], leases[0].frames).await.to_bytes())
            .await;
        let second = rig.submit(&short, 0).await;

        assert_eq!(delete(first).await.unwrap_err().code(), Code::FailedPrecondition);
        assert_eq!(rig.job(first).await.status, "running");
        rig.jobs().cancel_job(CancelJobRequest { job: first }).await.unwrap();
        delete(first).await.unwrap();
        worker
            .report(&leases[1], worker.simulate(&leases[1], leases[1].frames).await.to_bytes())
            .await;
        assert_eq!(rig.count("runs").await, 2);
        rig.honest_worker("honest");
        assert!(rig.is_right(second, &short).await);

        delete(second).await.unwrap();
        for table in ["job_records", "points", "estimates", "works", "runs", "leases"] {
            assert_eq!(rig.count(table).await, 0, "{table}");
        }
    });
}
