//! A benchmark: one coordinator and Postgres under a thousand workers that simulate nothing.

use std::{
    sync::{
        Arc, Mutex,
        atomic::{AtomicU64, Ordering::Relaxed},
    },
    time::{Duration, Instant},
};

use fadelab_common::Tally;
use fadelab_proto::{Outcome, outcome::Kind};

use crate::support::{Cluster, Postgres, StandIn, endless};

const WORKERS: u64 = 1000;
const JOBS: u64 = 4;
const PHASE: Duration = Duration::from_secs(12);

struct Shared {
    /// Of 1, 2, 4... frames without an error. Any batch's tally is a sum of these.
    tallies: Vec<Tally>,
    /// How long a batch takes on average.
    batch_milliseconds: AtomicU64,
    /// From a report to the next lease.
    waits: Mutex<Vec<Duration>>,
}

async fn work(mut worker: StandIn, shared: Arc<Shared>) {
    let mut lease = worker.take(1).await.remove(0);
    loop {
        let seconds =
            shared.batch_milliseconds.load(Relaxed) as f64 / 1e3 * (0.5 + fastrand::f64());
        tokio::time::sleep(Duration::from_secs_f64(seconds)).await;
        let mut parts = (0..shared.tallies.len()).filter(|bit| lease.frames >> bit & 1 == 1);
        let mut tally = shared.tallies[parts.next().unwrap()].clone();
        parts.for_each(|bit| tally.merge(&shared.tallies[bit]));
        let kind = Some(Kind::Tally(tally.to_bytes()));
        let reported = Instant::now();
        worker.send(vec![Outcome { lease: lease.id, seconds, kind }], 1);
        lease = loop {
            if let Some(lease) = worker.receive().await.leases.pop() {
                break lease;
            }
        };
        shared.waits.lock().unwrap().push(reported.elapsed());
    }
}

async fn measure(cluster: &Cluster, shared: &Shared, label: &str, batch_milliseconds: u64) {
    shared.batch_milliseconds.store(batch_milliseconds, Relaxed);
    tokio::time::sleep(PHASE / 3).await;
    // The batches that were run, and also added to their points' results.
    let counted = || cluster.database.number("SELECT sum(next_batch) FROM points");
    let committed = || cluster.database.number("SELECT sum(batches) FROM worker_records");
    let about = |file: &str| {
        std::fs::read_to_string(format!("/proc/{}/{file}", cluster.coordinator.id())).unwrap()
    };
    // User and system time, in hundredths of a second.
    let ticks =
        || about("stat").split(' ').skip(13).take(2).map(|n| n.parse::<f64>().unwrap()).sum();
    let (before, started) = ([committed(), counted(), ticks()], Instant::now());
    shared.waits.lock().unwrap().clear();
    tokio::time::sleep(PHASE).await;
    let mut waits = std::mem::take(&mut *shared.waits.lock().unwrap());
    let rate = |now: f64, before: f64| (now - before) / started.elapsed().as_secs_f64();
    let (committed, counted) = (rate(committed(), before[0]), rate(counted(), before[1]));
    let cpu = rate(ticks(), before[2]);
    waits.sort();
    let [median, p99] = [50, 99].map(|percent| waits[waits.len() * percent / 100].as_millis());
    let status = about("status");
    let kilobytes = status.split("VmRSS:").nth(1).unwrap().split_whitespace().next().unwrap();
    let megabytes = kilobytes.parse::<f64>().unwrap() / 1024.0;
    println!(
        "{label:34} {committed:11.0} {counted:9.0} {median:9} {p99:6} {megabytes:9.0} {cpu:5.0}"
    );
}

#[tokio::test(flavor = "multi_thread")]
#[ignore = "a benchmark that needs an idle machine"]
async fn a_thousand_workers() {
    rlimit::increase_nofile_limit(u64::MAX).unwrap();
    let postgres = Postgres::start("", &[]);
    let mut cluster = Cluster::on(postgres.create_database(), "");
    // The first was logging every batch.
    cluster.restart();
    cluster.coordinator.wait_for_log("listening on");
    for seed in 0..JOBS {
        cluster.submit(&endless(seed).replace("= 7", "= \"40:44\""));
    }
    let mut first = StandIn::join(cluster.connection(None), "first").await;
    let lease = first.take(1).await.remove(0);
    let mut tallies = vec![first.simulate(&lease, 1).await];
    first.report(&lease, first.simulate(&lease, lease.frames).await.to_bytes()).await;
    for bit in 0..32 {
        let mut doubled = tallies[bit].clone();
        doubled.merge(&tallies[bit]);
        tallies.push(doubled);
    }
    let shared =
        Arc::new(Shared { tallies, batch_milliseconds: 2000.into(), waits: Mutex::default() });
    let mut workers = Vec::new();
    for index in 0..WORKERS {
        let worker = StandIn::join(cluster.connection(None), &format!("stand-in-{index}")).await;
        workers.push(tokio::spawn(work(worker, shared.clone())));
    }

    println!("{:34} committed/s counted/s median ms p99 ms memory MB CPU %", "");
    println!("{:34} {:>11} {:9} {:9} {:>6} {:>9}", "goal", "1000 or more", "", "", "250", "500");
    for stored in ["empty", "a million stored"] {
        measure(&cluster, &shared, &format!("{stored}, 500 offered/s"), 2000).await;
        measure(&cluster, &shared, &format!("{stored}, flat out"), 100).await;
        if stored == "empty" {
            shared.batch_milliseconds.store(4000, Relaxed);
            // Among the running works' own batches, where they would hurt most.
            cluster.database.sql(
                "INSERT INTO runs SELECT w.id, -n, 1, 0, (SELECT tallies FROM runs LIMIT 1), n % 1000, 1
                 FROM works w, generate_series(1, 1000000 / (SELECT count(*) FROM works)) n",
            );
        }
    }
    assert!(workers.iter().all(|worker| !worker.is_finished()), "a worker lost its stream");
    assert_eq!(
        cluster.database.sql("SELECT count(*) FROM leases WHERE cause LIKE 'impossible%'"),
        "0"
    );
    workers.iter().for_each(|worker| worker.abort());
}
