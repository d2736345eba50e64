//! The stated limits: up to them a request is taken, and past them it is refused by name.

use fadelab_proto::{
    Experiment, Level, MAX_REQUEST_BYTES, SubmitJobRequest, UploadMatrixRequest, WatchJobRequest,
};
use tonic::Code;

use crate::support::{CODED, Cluster, UNCODED, experiment};

fn changed(base: &Experiment, change: impl FnOnce(&mut Experiment)) -> Experiment {
    let mut experiment = base.clone();
    change(&mut experiment);
    experiment
}

fn levels(experiment: &mut Experiment) -> &mut Vec<Level> {
    &mut experiment.ber.as_mut().unwrap().levels
}

#[test]
fn a_thousand_states_and_twenty_million_symbols_are_accepted() {
    let cluster = Cluster::start("");
    let long = UNCODED.replace("length = 1000", "length = 2e7");
    cluster.submit(
        &long.replace("awgn = {}", "gauss_markov = { alpha = 0.99, quantizer_levels = 32 }"),
    );
}

#[tokio::test]
async fn a_request_past_a_limit_is_refused_and_makes_no_job() {
    let cluster = Cluster::start("");
    let mut jobs = cluster.connection(None).jobs();
    let (coded, uncoded) = (experiment(CODED), experiment(UNCODED));
    let quantizer = |experiment: &mut Experiment| {
        let channel = experiment.channel.as_mut().unwrap();
        channel.gauss_markov.as_mut().unwrap().quantizer_levels = Some(u32::MAX);
    };
    let cases = [
        (changed(&coded, quantizer), "quantizer_levels"),
        (changed(&uncoded, |e| levels(e)[0].length = Some(4_000_000_000)), "ber.levels"),
        (changed(&uncoded, |e| *levels(e) = vec![levels(e)[0].clone(); 257]), "ber.levels"),
        (
            changed(&uncoded, |e| e.esn0_db = (0..1001).map(|n| f64::from(n) / 100.0).collect()),
            "esn0_db",
        ),
        // These two are refused before they are decoded.
        (
            changed(&uncoded, |e| *levels(e) = vec![Level::default(); 70_000]),
            "levels: has too many",
        ),
        (changed(&uncoded, |e| e.esn0_db = vec![0.0; 2_200_000]), "esn0_db: has too many"),
    ];
    for (experiment, field) in cases {
        let request = SubmitJobRequest { experiment: Some(experiment), ..Default::default() };
        let refusal = jobs.submit_job(request).await.unwrap_err();
        assert_eq!(refusal.code(), Code::InvalidArgument, "{refusal}");
        assert!(refusal.message().contains(field), "{refusal}");
    }

    let text = " ".repeat(fadelab_common::limits::MATRIX_BYTES + 1);
    let refusal = jobs.upload_matrix(UploadMatrixRequest { text }).await.unwrap_err();
    assert_eq!(refusal.code(), Code::InvalidArgument, "{refusal}");
    let request =
        SubmitJobRequest { request_id: " ".repeat(MAX_REQUEST_BYTES), ..Default::default() };
    assert_eq!(jobs.submit_job(request).await.unwrap_err().code(), Code::OutOfRange);
    let request = WatchJobRequest { job: 1, other_jobs: vec![1; 1 << 20] };
    assert_eq!(jobs.watch_job(request).await.unwrap_err().code(), Code::OutOfRange);
    assert_eq!(cluster.database.sql("SELECT count(*) FROM job_records"), "0");
}
