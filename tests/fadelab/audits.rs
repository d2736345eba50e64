//! Workers whose tallies are possible, but wrong.

use std::sync::atomic::AtomicBool;

use fadelab_proto::Experiment;
use fadelab_worker::Simulator;
use tonic::Code;

use crate::support::{Rig, Rigged, StandIn, UNCODED, eventually, experiment, on_both_databases};

/// Under-reports errors, by simulating a quieter channel.
fn optimist() -> impl Simulator {
    Rigged(|task: &Experiment, frames, _: &AtomicBool| {
        Ok(Rig::simulate(
            &Experiment { esn0_db: vec![task.esn0_db[0] + 0.5], ..task.clone() },
            frames,
        ))
    })
}

#[test]
fn a_worker_that_under_reports_errors_is_barred_and_all_its_work_is_redone() {
    let base = experiment(UNCODED);
    let seeded = |seed| Experiment { seed, ..base.clone() };
    on_both_databases(0.25, async |rig| {
        let liar = rig.worker("liar", 1, optimist());
        let mut jobs = vec![rig.submit(&seeded(0), 0).await];
        assert!(!rig.is_right(jobs[0], &seeded(0)).await, "alone, it gets away with it");

        rig.honest_worker("second");
        rig.honest_worker("third");
        while rig.count("worker_records WHERE barred IS NOT NULL").await == 0 {
            jobs.push(rig.submit(&seeded(jobs.len() as u64), 0).await);
            rig.ended(jobs[jobs.len() - 1]).await;
        }
        let refusal = liar.await.unwrap().unwrap_err();
        assert_eq!(refusal.code(), Code::FailedPrecondition);
        assert!(refusal.message().contains("barred"), "{refusal}");
        for (seed, job) in (0..).zip(jobs) {
            assert!(rig.is_right(job, &seeded(seed)).await, "job {job}");
        }
        assert_eq!(rig.count("worker_records WHERE barred IS NOT NULL").await, 1);
        assert!(rig.worker("liar", 1, optimist()).await.unwrap().is_err(), "it stays barred");
    });
}

#[test]
fn a_third_run_decides_and_may_find_the_auditor_at_fault() {
    let experiment = experiment(&UNCODED.replace("frame_errors = 1000", "frame_errors = 1"));
    on_both_databases(1.0, async |rig| {
        let job = rig.submit(&experiment, 0).await;
        let mut honest = StandIn::join(rig.coordinator.connection(), "honest").await;
        let lease = honest.take(1).await.remove(0);
        let liar = rig.worker("liar", 1, optimist());
        eventually("the liar has joined", async || rig.count("worker_records").await == 2).await;
        honest.report(&lease, honest.simulate(&lease, lease.frames).await.to_bytes()).await;
        eventually("they disagree", async || rig.job(job).await.note.contains("disagree")).await;
        assert_eq!(rig.job(job).await.status, "running");

        rig.honest_worker("third");
        assert!(liar.await.unwrap().is_err());
        assert!(rig.is_right(job, &experiment).await);
        assert_eq!(rig.count("worker_records WHERE barred IS NULL").await, 2);
    });
}
