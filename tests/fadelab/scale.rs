//! Benchmarks: one coordinator and Postgres under ten thousand threads that simulate nothing.

use std::{
    sync::atomic::Ordering::Relaxed,
    time::{Duration, Instant},
};

use fadelab_proto::{
    CancelJobRequest, Experiment, GetResultsRequest, SubmitJobRequest, WatchJobRequest,
};
use tokio::{task::block_in_place, time::sleep};

use crate::support::{Cluster, Fleet, Postgres, Pretence, Run};

/// More frame errors than any benchmark reaches.
const ENDLESS: u64 = 1_000_000_000;

struct Bench {
    cluster: Cluster,
    fleet: Fleet,
    threads: f64,
    _postgres: Postgres,
}

impl Bench {
    /// Postgres has its stock settings. A batch takes a second on average.
    async fn start(pretence: Pretence, workers: usize, threads: u32) -> Self {
        rlimit::increase_nofile_limit(u64::MAX).unwrap();
        let postgres = Postgres::start("", &[]);
        let mut cluster = Cluster::on(postgres.create_database(), "");
        // The first was logging every run.
        cluster.restart();
        cluster.coordinator.wait_for_log("listening on");
        let fleet = Fleet::start(pretence, workers, threads, || cluster.connection(None));
        let threads = workers as f64 * f64::from(threads);
        let bench = Self { cluster, fleet, threads, _postgres: postgres };
        bench.wait_for(&format!("SELECT count(keeper) = {workers} FROM worker_records")).await;
        bench
    }

    fn number(&self, query: &str) -> f64 {
        block_in_place(|| self.cluster.database.number(query))
    }

    async fn wait_for(&self, condition: &str) {
        while self.number(&format!("SELECT CAST(({condition}) AS INTEGER)")) == 0.0 {
            sleep(Duration::from_secs(1)).await;
        }
    }

    async fn submit(&self, experiment: &Experiment) -> u64 {
        let request =
            SubmitJobRequest { experiment: Some(experiment.clone()), ..Default::default() };
        self.cluster.connection(None).jobs().submit_job(request).await.unwrap().into_inner().job
    }

    async fn wait_for_end(&self, job: u64) {
        let request = WatchJobRequest { job, other_jobs: Vec::new() };
        let updates = self.cluster.connection(None).jobs().watch_job(request).await;
        let mut updates = updates.unwrap().into_inner();
        while updates.message().await.unwrap().is_some() {}
    }

    /// Returns the seconds of the batches that the job's rows count.
    async fn verify(&self, job: u64, pretence: Pretence, experiment: &Experiment) -> f64 {
        let reply =
            self.cluster.connection(None).jobs().get_results(GetResultsRequest { job }).await;
        block_in_place(|| pretence.verify(experiment, &reply.unwrap().into_inner().rows))
    }

    fn of_coordinator(&self, file: &str) -> String {
        std::fs::read_to_string(format!("/proc/{}/{file}", self.cluster.coordinator.id())).unwrap()
    }

    fn cpu_seconds(&self) -> f64 {
        let stat = self.of_coordinator("stat");
        stat.split(' ').skip(13).take(2).map(|ticks| ticks.parse::<f64>().unwrap() / 100.0).sum()
    }

    fn peak_megabytes(&self) -> f64 {
        let status = self.of_coordinator("status");
        let kilobytes = status.split("VmHWM:").nth(1).unwrap().split_whitespace().next().unwrap();
        kilobytes.parse::<f64>().unwrap() / 1e3
    }

    fn database_megabytes(&self) -> f64 {
        self.number("SELECT pg_database_size(current_database()) / 1e6")
    }

    /// Prints what happens in the next `seconds`. Audits do not count as stored.
    async fn measure(&self, label: &str, seconds: u64) {
        let read = || {
            let stored = self.number("SELECT coalesce(sum(seconds), 0) FROM runs");
            let runs = self.number("SELECT count(*) FROM runs");
            let megabytes = self.number("SELECT pg_total_relation_size('runs') / 1e6");
            [self.fleet.busy_seconds(), stored, runs, self.cpu_seconds(), megabytes]
        };
        let (before, started) = (read(), Instant::now());
        sleep(Duration::from_secs(seconds)).await;
        let (seconds, after) = (started.elapsed().as_secs_f64(), read());
        let [busy, stored, runs, cpu, megabytes] = [0, 1, 2, 3, 4].map(|i| after[i] - before[i]);
        let [busy, useful] = [busy, stored].map(|time| 100.0 * time / (seconds * self.threads));
        println!(
            "{label}: {busy:.1}% busy, {useful:.1}% stored, {:.0} runs/s, {:.1} MB of runs for a \
             million core-seconds; coordinator {:.2} cores, {:.0} MB",
            runs / seconds,
            megabytes * 1e6 / stored,
            cpu / seconds,
            self.peak_megabytes(),
        );
    }

    /// Prints for how long batches still finish without having been told to stop.
    async fn time_cancelling(&self, job: u64) {
        let (started, mut busy, mut last) = (Instant::now(), 0.0, 0.0);
        self.cluster.connection(None).jobs().cancel_job(CancelJobRequest { job }).await.unwrap();
        while started.elapsed().as_secs() < 10 {
            if std::mem::replace(&mut busy, self.fleet.busy_seconds()) != busy {
                last = started.elapsed().as_secs_f64();
            }
            sleep(Duration::from_millis(10)).await;
        }
        println!("cancelled on every thread in {last:.2} s (goal 3)");
    }

    /// Runs jobs of one batch, one after the other, until `enough`. Prints their times.
    async fn time_small_jobs(&self, label: &str, enough: impl Fn(usize) -> bool) {
        let (mut small, mut times) = (Pretence::experiment(0, 1), Vec::new());
        small.stop.as_mut().unwrap().max_frames = Some(1);
        while !enough(times.len()) {
            small.seed = 1000 + self.number("SELECT max(job) FROM points") as u64;
            let started = Instant::now();
            self.wait_for_end(self.submit(&small).await).await;
            times.push(started.elapsed().as_secs_f64());
        }
        times.sort_by(f64::total_cmp);
        let (median, longest) = (times[times.len() / 2], times[times.len() - 1]);
        println!(
            "{label}: {} small jobs, median {median:.2} s, longest {longest:.2} s",
            times.len()
        );
    }
}

#[tokio::test(flavor = "multi_thread")]
#[ignore = "a benchmark that needs an idle machine"]
async fn one_point_on_250_workers_of_40_threads() {
    const BATCHES: usize = 3_000_000;
    let pretence = Pretence::new(1.0, 100.0 / BATCHES as f64);
    let deep = Pretence::experiment(1, pretence.frame_errors(BATCHES) + 1);
    let bench = Bench::start(pretence, 250, 40).await;
    let (empty, cpu, started) = (bench.database_megabytes(), bench.cpu_seconds(), Instant::now());
    let job = bench.submit(&deep).await;
    bench.wait_for_end(job).await;
    let (seconds, cpu) = (started.elapsed().as_secs_f64(), bench.cpu_seconds() - cpu);
    let useful = bench.verify(job, pretence, &deep).await;
    println!(
        "{useful:.3e} core-seconds in {seconds:.0} s: {:.1}% useful (goal 90), {:.0} runs/s, \
         {:.1} MB for a million (goal 20); coordinator {:.2} cores, {:.0} MB (goal 1000)",
        100.0 * useful / (seconds * bench.threads),
        bench.number("SELECT count(*) FROM runs") / seconds,
        (bench.database_megabytes() - empty) * 1e6 / useful,
        cpu / seconds,
        bench.peak_megabytes(),
    );

    // Another deep job keeps the cluster full, and its audits catch a worker that has gone bad.
    let endless = bench.submit(&Pretence::experiment(2, ENDLESS)).await;
    sleep(Duration::from_secs(20)).await;
    bench.time_small_jobs("before a ban", |jobs| jobs == 30).await;
    bench.fleet.workers[0].lies.store(true, Relaxed);
    let mended = "
        SELECT count(*) FROM worker_records, jobs
        WHERE barred IS NOT NULL AND ban_applied = 1 AND job = 1 AND status = 'done'";
    let started = Instant::now();
    bench.time_small_jobs("during a ban", |_| bench.number(mended) == 1.0).await;
    println!("caught, banned and run again in {:.0} s", started.elapsed().as_secs_f64());
    bench.time_cancelling(endless).await;
    bench.verify(job, pretence, &deep).await;
}

#[tokio::test(flavor = "multi_thread")]
#[ignore = "a benchmark that needs an idle machine"]
async fn one_point_on_10000_workers_of_one_thread() {
    let bench = Bench::start(Pretence::new(1.0, 1e-4), 10_000, 1).await;
    let job = bench.submit(&Pretence::experiment(1, ENDLESS)).await;
    bench.measure("first two minutes", 120).await;
    bench.measure("steady (goal 85)", 120).await;
    bench.time_cancelling(job).await;
}

#[tokio::test(flavor = "multi_thread")]
#[ignore = "a benchmark that needs an idle machine"]
async fn a_snapshot_of_four_minutes_beside_500_workers() {
    let bench = Bench::start(Pretence::new(1.0, 1e-4), 500, 1).await;
    bench.submit(&Pretence::experiment(1, ENDLESS)).await;
    sleep(Duration::from_secs(30)).await;
    bench.measure("before", 30).await;
    let snapshot =
        "BEGIN ISOLATION LEVEL REPEATABLE READ; SELECT * FROM jobs; SELECT pg_sleep(600);";
    let _analyst = bench.cluster.database.client("psql").start_with(snapshot);
    sleep(Duration::from_secs(180)).await;
    bench.measure("in its fourth minute", 60).await;
}

/// Release 0.1.0 stored each batch as a row.
#[tokio::test(flavor = "multi_thread")]
#[ignore = "a benchmark that needs an idle machine"]
async fn a_ban_on_four_million_rows() {
    let pretence = Pretence::new(1.0, 0.0);
    let bench = Bench::start(pretence, 8, 8).await;
    let job = bench.submit(&Pretence::experiment(1, ENDLESS)).await;
    bench.wait_for("SELECT count(*) > 0 FROM runs WHERE number > 100").await;
    bench.cluster.fadelab(&format!("cancel {job}")).ok();
    bench.wait_for("SELECT count(*) = 0 FROM leases").await;
    let (frames, tally) = pretence.full_batch();
    let tally: String = tally.to_bytes().iter().map(|byte| format!("{byte:02x}")).collect();
    bench.number(
        "INSERT INTO worker_records (id, name, threads, instruction_set, serves_all, joined_at, alive_until)
         OVERRIDING SYSTEM VALUE VALUES (99, 'liar', 1, '', 1, 0, 0);
         DELETE FROM runs WHERE number >= (SELECT next_batch FROM points); SELECT 1",
    );
    // In parts, since a statement of the tests has a time limit.
    for part in 0..4 {
        bench.number(&format!(
            "INSERT INTO runs SELECT work, next_batch + {part} * 1000000 + n, {frames}, 0, '\\x{tally}',
                 CASE WHEN n % 4 = 3 THEN 99 ELSE 1 END, 1, 1
             FROM points, generate_series(0, 999999) n; SELECT 1"
        ));
    }
    bench.number("UPDATE points SET rewound = 1; SELECT 1");
    bench.wait_for("SELECT next_batch >= 4e6 FROM points").await;

    bench.time_small_jobs("before a ban", |jobs| jobs == 30).await;
    bench.number("UPDATE worker_records SET barred = 'outvoted' WHERE id = 99; SELECT 1");
    let (mended, started) =
        ("SELECT ban_applied FROM worker_records WHERE id = 99", Instant::now());
    bench.time_small_jobs("during a ban", |_| bench.number(mended) == 1.0).await;
    println!("a million rows removed in {:.0} s", started.elapsed().as_secs_f64());
}
