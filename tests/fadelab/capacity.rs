//! Who finds a chart's capacity limit, and how often.

use fadelab_common::LimitSearch;
use fadelab_proto::{CapacityLimit, ReportLimitRequest, TakeLimitSearchRequest};

use crate::support::{Cluster, Folder, Run, StandIn, http, reseeded, wait_until};

/// A channel with memory, whose limit is cheap to simulate even without SIMD.
const BURSTY: &str = "
seed = 1
esn0_db = 3
channel.markov.states = [{ re = 1, next = [0.9, 0.1] }, { re = 0.3, next = [0.3, 0.7] }]
ber.levels = [{ length = 200, rate = 0.4 }]
stop.max_frames = 1
";
/// What 0.1.0 draws for it.
const LABEL: &str = "i.u.d. capacity, rate 0.400: −2.10 ± 0.01 dB";
const AWGN: &str = "esn0_db = 1\nchannel.awgn = {}\nber.levels = [{ length = 200, rate = 0.5 }]\n";

fn chart(cluster: &Cluster, job: u64) -> String {
    let (status, response) = http(&cluster.address, &format!("GET /jobs/{job}/chart.svg"), &[]);
    assert_eq!(status, 200, "{response}");
    response
}

/// Joins as a worker, and waits for a search.
async fn take_search(cluster: &Cluster, name: &str) -> LimitSearch {
    StandIn::join(cluster.connection(None), name).await;
    let request = TakeLimitSearchRequest { worker: name.into() };
    let taken = cluster.connection(None).limit_workers().take_limit_search(request).await.unwrap();
    LimitSearch::of(&taken.into_inner().experiment.unwrap()).unwrap()
}

#[test]
fn without_a_worker_a_chart_has_only_a_closed_form() {
    let cluster = Cluster::start("");
    assert!(chart(&cluster, cluster.submit(AWGN)).contains("BPSK capacity, rate 0.500: −2.82 dB"));
    assert!(!chart(&cluster, cluster.submit(BURSTY)).contains("capacity"));
    assert!(cluster.fadelab("plot 2").ok().contains(LABEL), "the client simulates it");
}

#[tokio::test(flavor = "multi_thread")]
async fn a_search_outlives_its_worker_is_done_once_and_is_no_job() {
    let cluster = Cluster::start("--lease-seconds 2");
    cluster.submit(BURSTY);
    take_search(&cluster, "dies").await;
    let mut worker = cluster.command("worker --threads 1").env("FADELAB_SIMD", "scalar").start();
    wait_until("the limit is stored", || {
        cluster.database.sql("SELECT count(*) FROM capacity_limits") == "1"
    });
    let log = worker.log();
    let found = log.lines().find(|line| line.contains("capacity limit found")).unwrap();
    assert!(found.contains("scalar"), "{found}");
    worker.kill();

    assert_eq!(cluster.submit(&reseeded(BURSTY, 2)), 2);
    assert!(chart(&cluster, 1).contains(LABEL) && chart(&cluster, 2).contains(LABEL));
    assert_eq!(cluster.database.sql("SELECT count(*) FROM limit_requests"), "0");
    assert_eq!(cluster.database.sql("SELECT count(*) FROM jobs"), "2");
}

#[tokio::test(flavor = "multi_thread")]
async fn the_limit_of_a_banned_worker_is_found_again() {
    let cluster = Cluster::start("");
    cluster.submit(BURSTY);
    let search = take_search(&cluster, "liar").await;
    let report = async |esn0_db| {
        let (rate, method) = (search.rate(), "simulated".into());
        let limit = Some(CapacityLimit { rate, esn0_db, method, half_width_db: Some(0.5) });
        let request =
            ReportLimitRequest { worker: "liar".into(), hash: search.hash(), limit, bounds: None };
        cluster.connection(None).limit_workers().report_limit(request).await
    };
    assert!(report(f64::NAN).await.unwrap_err().message().contains("limit.esn0_db"));
    report(3.25).await.unwrap();
    for svg in [chart(&cluster, 1), cluster.fadelab("plot 1").ok()] {
        assert!(svg.contains("3.25 ± 0.50 dB"), "the stored limit is used");
    }

    cluster.database.sql("UPDATE worker_records SET barred = 'outvoted'");
    assert!(!chart(&cluster, 1).contains("capacity"));
    report(3.25).await.unwrap();
    let _worker = cluster.worker("");
    wait_until("the chart has the true limit", || chart(&cluster, 1).contains(LABEL));
}

#[test]
fn a_local_limit_is_simulated_for_the_first_chart_only_and_obeys_the_simd_setting() {
    let folder = Folder::with(BURSTY);
    let with = |arguments: &str, set: &str| {
        let mut command = folder.command(arguments);
        command.env("FADELAB_SIMD", set).env("FADELAB_LOG", "fadelab=debug").finish()
    };
    let searched = |log: &str| {
        log.lines().find(|line| line.contains("capacity limit found")).map(str::to_owned)
    };
    let run = with("run experiment.toml", "");
    assert_eq!((run.code, searched(&run.stderr)), (Some(0), None));
    with("plot 1", "abacus").fails(2, "FADELAB_SIMD");

    let first = with("plot 1", "");
    assert!(searched(&first.stderr).is_some() && first.ok().contains(LABEL));
    let again = with("run experiment.toml --plot chart.svg", "");
    assert_eq!((again.code, searched(&again.stderr)), (Some(0), None));
    assert!(std::fs::read_to_string(folder.path().join("chart.svg")).unwrap().contains(LABEL));

    folder.write("awgn.toml", format!("{AWGN}stop.max_frames = 1"));
    let scalar = with("run awgn.toml --plot chart.svg", "scalar");
    assert!(searched(&scalar.stderr).unwrap().contains("scalar"));
}
