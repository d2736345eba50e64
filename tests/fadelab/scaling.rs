//! A benchmark: what a second worker gains, and how much work is thrown away.

use std::time::Instant;

use crate::support::{CODED, Cluster};

/// Returns the seconds, the share of the workers' time that no row needed, and the rows.
fn run(experiment: &str, workers: usize) -> (f64, f64, String) {
    let cluster = Cluster::start("");
    let mut workers: Vec<_> = (0..workers).map(|_| cluster.worker("")).collect();
    workers.iter_mut().for_each(|worker| worker.wait_for_log("connected"));
    let started = Instant::now();
    let rows = cluster.rows(cluster.submit(experiment));
    let seconds = started.elapsed().as_secs_f64();
    // Stopping them commits the time of the batches that they abandoned.
    for worker in workers {
        worker.signal("TERM");
        worker.wait().ok();
    }
    let busy = cluster.database.number("SELECT sum(busy_seconds) FROM worker_records");
    let used = cluster.database.number("SELECT sum(seconds) FROM points");
    (seconds, 1.0 - used / busy, rows)
}

#[test]
#[ignore = "a benchmark that needs two idle cores"]
fn two_workers_against_one() {
    let sized = |errors: f64| {
        let experiment =
            CODED.replace("max_frames = 300", "max_frames = 1e9").replace("[2, 5]", "[3, 4, 5]");
        experiment.replace("frame_errors = 120", &format!("frame_errors = {}", errors.round()))
    };
    let trial = 5000.0;
    let experiment = sized(trial * 60.0 / run(&sized(trial), 1).0);
    let (alone, _, expected) = run(&experiment, 1);
    let (together, wasted, rows) = run(&experiment, 2);
    assert_eq!(rows, expected);
    println!(
        "one worker {alone:.1} s, two {together:.1} s: {:.2} times as fast (goal 1.85)",
        alone / together
    );
    println!("audits and work past the stopping points: {:.1}% (goal under 5%)", wasted * 100.0);
}
