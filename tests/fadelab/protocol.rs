//! What a coordinator makes of messages that are repeated, late or wrong.

use fadelab_common::ENGINE_VERSION;
use fadelab_proto::{ListJobsRequest, SubmitJobRequest};
use tonic::Code;

use crate::support::{StandIn, UNCODED, experiment, on_both_databases};

#[test]
fn a_repeated_result_counts_once() {
    let experiment = experiment(UNCODED);
    on_both_databases(0.0, async |rig| {
        let job = rig.submit(&experiment, 0).await;
        let mut worker = StandIn::join(rig.coordinator.connection(), "echo").await;
        let leases = worker.take(2).await;
        for lease in [&leases[1], &leases[0], &leases[0], &leases[1]] {
            let tally = worker.simulate(lease, lease.frames).await.to_bytes();
            worker.report(lease, tally).await;
        }
        assert_eq!(rig.count("runs").await, 2);
        rig.honest_worker("honest");
        assert!(rig.is_right(job, &experiment).await);
    });
}

#[test]
fn impossible_tallies_are_rejected() {
    let experiment = experiment(UNCODED);
    on_both_databases(0.0, async |rig| {
        let job = rig.submit(&experiment, 0).await;
        let mut worker = StandIn::join(rig.coordinator.connection(), "broken").await;
        let leases = worker.take(3).await;
        let too_few_frames = worker.simulate(&leases[0], leases[0].frames - 1).await.to_bytes();
        let failures_of_other_frames =
            worker.simulate(&leases[0], leases[1].frames).await.to_bytes();
        for (lease, tally) in
            leases.iter().zip([too_few_frames, failures_of_other_frames, vec![255; 40]])
        {
            worker.report(lease, tally).await;
        }
        assert_eq!(rig.count("runs").await, 0);
        assert_eq!(rig.count("leases WHERE cause LIKE 'impossible tally%'").await, 3);
        rig.honest_worker("honest");
        assert!(rig.is_right(job, &experiment).await);
    });
}

#[test]
fn a_worker_of_another_engine_version_is_refused() {
    on_both_databases(0.0, async |rig| {
        let joined =
            StandIn::join_as(rig.coordinator.connection(), "new", ENGINE_VERSION + 1).await;
        let refusal = joined.err().unwrap();
        assert_eq!(refusal.code(), Code::FailedPrecondition);
        assert!(refusal.message().contains(&format!("engine version {}", ENGINE_VERSION + 1)));
    });
}

#[test]
fn copies_of_a_request_make_one_job() {
    let experiment = Some(experiment(UNCODED));
    on_both_databases(0.0, async |rig| {
        let submit = async |id: &str| {
            let request = SubmitJobRequest {
                experiment: experiment.clone(),
                request_id: id.into(),
                ..Default::default()
            };
            rig.jobs().submit_job(request).await.unwrap().into_inner().job
        };
        let (first, second) = tokio::join!(submit("a"), submit("a"));
        assert_eq!([second, submit("a").await], [first; 2]);
        assert_ne!(submit("b").await, first);
        assert_eq!(
            rig.jobs().list_jobs(ListJobsRequest::default()).await.unwrap().get_ref().jobs.len(),
            2
        );
        assert_eq!(rig.count("works").await, 1, "even the second job shares the computation");
    });
}
