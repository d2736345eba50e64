//! Real workers that only pretend to simulate, so that two cores can stand in for ten thousand.

use std::{
    pin::Pin,
    sync::{
        Arc,
        atomic::{AtomicBool, AtomicU64, Ordering::Relaxed},
    },
    time::Duration,
};

use fadelab_common::{Frames, Matrices, Point, Tally};
use fadelab_proto::{Connection, Experiment, Lease, Row};
use fadelab_worker::{Batch, Executor, Finished, Halt, Worker};
use tokio_util::sync::CancellationToken;

use super::experiment;

const DEEP: &str = r#"
name = "deep"
esn0_db = 3
channel.awgn = {}
ber.levels = [{ length = 1000, rate = 0.5 }]
stop.max_frames = 1e13
"#;

/// What the batches of a deep point come to, as a function of their frames.
#[derive(Clone, Copy)]
pub struct Pretence {
    /// Of a batch that has its full size.
    frames: f64,
    /// What such a batch takes on average.
    seconds: f64,
    /// The chance that it has a frame error.
    error_chance: f64,
}

impl Pretence {
    pub fn new(seconds: f64, error_chance: f64) -> Self {
        let frames = point(&Self::experiment(1, 1)).batch(1000).unwrap().count as f64;
        Self { frames, seconds, error_chance }
    }

    pub fn experiment(seed: u64, frame_errors: u64) -> Experiment {
        experiment(&format!("seed = {seed}{DEEP}stop.frame_errors = {frame_errors}"))
    }

    /// Three iterations a frame, with a spread of one, and errors of about twenty bits.
    fn batch(self, Frames { first, count }: Frames) -> (Tally, f64) {
        let (mut random, size) = (fastrand::Rng::with_seed(first), count as f64 / self.frames);
        let mut noise = |scale: f64| (scale * (count as f64).sqrt() * (random.f64() - 0.5)) as i64;
        let (iterations, squares) = (3 * count as i64 + noise(3.0), 11 * count as i64 + noise(6.0));
        let bits = if random.f64() < self.error_chance * size { random.i64(1..40) } else { 0 };
        let sums =
            [bits.min(1), 0, bits, bits * bits, iterations, squares].map(|sum| 2 * sum as u64);
        let failed = if bits > 0 { vec![1, first + random.u64(..count)] } else { vec![0] };
        let mut bytes = Vec::new();
        for number in [&[count, 12][..], &sums, &sums, &failed].concat() {
            prost::encoding::encode_varint(number, &mut bytes);
        }
        (Tally::from_bytes(&bytes).unwrap(), self.seconds * size * (0.5 + random.f64()))
    }

    pub fn tallies(self, lease: &Lease) -> Vec<Tally> {
        let mut next = lease.first_frame;
        let tally = |&count: &u64| {
            next += count;
            self.batch(Frames { first: next - count, count }).0
        };
        [&lease.frames].into_iter().chain(&lease.later_frames).map(tally).collect()
    }

    /// The frames of a batch that has its full size, and the tally of one.
    pub fn full_batch(self) -> (u64, Tally) {
        let count = self.frames as u64;
        (count, self.batch(Frames { first: 0, count }).0)
    }

    /// How many frame errors the first `batches` have.
    pub fn frame_errors(self, batches: usize) -> u64 {
        let point = point(&Self::experiment(1, 1));
        let tallies = point.whole_batches_from(0).take(batches).map(|frames| self.batch(frames).0);
        tallies.map(|tally| tally.failed_frames().len() as u64).sum()
    }

    /// Checks a job's rows against a plain loop over its batches, and returns their seconds.
    pub fn verify(self, experiment: &Experiment, rows: &[Row]) -> f64 {
        let point = point(experiment);
        let (mut tally, mut seconds, mut numbers) = (point.empty_tally(), 0.0, 0..);
        while point.verdict(&tally).is_none() {
            let batch = self.batch(point.batch(numbers.next().unwrap()).unwrap());
            tally.merge(&batch.0);
            seconds += batch.1;
        }
        let expected = point.estimates(&tally).into_iter().map(|it| (it.value, it.high, it.frames));
        let stored = rows.iter().map(|row| (row.value, row.high, row.frames));
        assert_eq!(Vec::from_iter(stored), Vec::from_iter(expected));
        seconds
    }
}

fn point(experiment: &Experiment) -> Point {
    let experiment = fadelab_common::Experiment::new(experiment.clone(), &Matrices::default());
    experiment.unwrap().points().remove(0)
}

/// One worker's threads.
pub struct Pretender {
    pretence: Pretence,
    /// While it is set, the tallies are possible but wrong.
    pub lies: AtomicBool,
    busy_microseconds: Arc<AtomicU64>,
}

impl Executor for Pretender {
    fn run(self: Arc<Self>, batch: Batch) -> Pin<Box<dyn Future<Output = Finished> + Send>> {
        Box::pin(async move {
            let (mut tally, seconds) = self.pretence.batch(batch.frames);
            if self.lies.load(Relaxed) {
                tally = Pretence { error_chance: 1e9, ..self.pretence }.batch(batch.frames).0;
            }
            tokio::time::sleep(Duration::from_secs_f64(seconds)).await;
            if batch.cancel.load(Relaxed) {
                return (Err(Halt::Cancelled), seconds);
            }
            self.busy_microseconds.fetch_add((seconds * 1e6) as u64, Relaxed);
            (Ok(tally), seconds)
        })
    }
}

/// Dropping it stops the workers.
pub struct Fleet {
    pub workers: Vec<Arc<Pretender>>,
    pretence: Pretence,
    busy_microseconds: Arc<AtomicU64>,
    stop: CancellationToken,
}

impl Fleet {
    /// Each worker gets a connection from `connect`.
    pub fn start(
        pretence: Pretence,
        workers: usize,
        threads: u32,
        connect: impl Fn() -> Connection,
    ) -> Self {
        let (busy_microseconds, stop) = (Arc::default(), CancellationToken::new());
        let mut fleet = Self { workers: Vec::new(), pretence, busy_microseconds, stop };
        for index in 0..workers {
            fleet.add(&format!("stand-in-{index}"), threads, connect());
        }
        fleet
    }

    pub fn add(&mut self, name: &str, threads: u32, connection: Connection) -> &Pretender {
        let (pretence, busy_microseconds) = (self.pretence, self.busy_microseconds.clone());
        let pretender = Arc::new(Pretender { pretence, lies: false.into(), busy_microseconds });
        let worker = Worker::with_executor(connection, pretender.clone(), name, threads, "none");
        tokio::spawn(worker.run(self.stop.child_token()));
        self.workers.push(pretender);
        &self.workers[self.workers.len() - 1]
    }

    /// Of all the batches that have finished.
    pub fn busy_seconds(&self) -> f64 {
        self.busy_microseconds.load(Relaxed) as f64 / 1e6
    }
}

impl Drop for Fleet {
    fn drop(&mut self) {
        self.stop.cancel();
    }
}
