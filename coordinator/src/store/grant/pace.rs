//! How long a run is. That follows timing, and changes no result.

use fadelab_common::{Point, Tally};

/// Runs are at least so long that a coordinator gets about this many a second.
const RUNS_PER_SECOND: f64 = 50.0;
/// A stored run costs a row, which is small beside the tallies of this many batches.
const BATCHES_PER_ROW: f64 = 32.0;
/// Unless the coordinator needs longer ones, the runs under way come to this share of a job's work
/// so far. That bounds what is wasted when it stops, and how long a new job waits behind it.
const SHARE_UNDER_WAY: f64 = 1.0 / 8.0;
/// Threads are dealt to jobs in about this many parts, or else a worker's leases would be many.
const PARTS: i64 = 64;
const MOST_BATCHES: usize = 1 << 14;

/// The size of the cluster.
#[derive(Clone, Copy)]
pub(crate) struct Pace {
    pub workers: i64,
    pub threads: i64,
    pub longest_seconds: f64,
}

/// What is known of the batches that a run is taken from.
#[derive(Clone, Copy)]
pub(super) struct Supply {
    /// 0 if none has been timed.
    pub batch_seconds: f64,
    /// The batches that are worth running and have no worker.
    pub open_batches: i64,
    /// The thread time so far of the youngest job that competes with this one, itself included.
    pub youngest_job_seconds: f64,
}

impl Pace {
    /// On average, runs are shorter than this only where too few batches are left.
    pub fn shortest_seconds(self) -> f64 {
        (self.workers as f64 / RUNS_PER_SECOND).min(self.longest_seconds)
    }

    /// The most threads that go to one point at a time.
    pub(super) fn part_threads(self) -> i64 {
        (self.threads / PARTS).max(1)
    }

    /// The batches for each thread of a run on `threads` threads.
    pub(super) fn batches_per_thread(self, supply: Supply, threads: i64, jitter: f64) -> i64 {
        if supply.batch_seconds <= 0.0 {
            return 1;
        }
        let cluster = self.threads.max(1) as f64;
        let for_storage = BATCHES_PER_ROW * supply.batch_seconds / threads.max(1) as f64;
        let affordable = supply.youngest_job_seconds * SHARE_UNDER_WAY / cluster;
        let needed = self.workers as f64 / RUNS_PER_SECOND;
        let seconds = for_storage.min(affordable).max(needed) * jitter;
        let by_time = (seconds.min(self.longest_seconds) / supply.batch_seconds).round();
        // Half of a thread's share of what is left, so that all threads finish together.
        (by_time.min(supply.open_batches as f64 / (2.0 * cluster)) as i64).max(1)
    }
}

/// Makes a run up to a third longer or shorter, at random. Otherwise workers that began together
/// would always ask together, and a new job would wait for that moment.
pub(super) fn jitter() -> f64 {
    1.0 + (2.0 * fastrand::f64() - 1.0) / 3.0
}

/// The limit of a run's length, which keeps its message and its row small.
pub(super) fn most_batches(plan: &Point) -> i64 {
    (Tally::MOST_PACKED_SUMS / 4 / plan.sums().max(1)).clamp(1, MOST_BATCHES) as i64
}

#[cfg(test)]
mod tests {
    use super::*;

    const DEEP: Supply =
        Supply { batch_seconds: 1.0, open_batches: 1 << 30, youngest_job_seconds: 1e9 };

    fn length(workers: i64, threads_each: i64, supply: Supply) -> i64 {
        let pace = Pace { workers, threads: workers * threads_each, longest_seconds: 30.0 };
        pace.batches_per_thread(supply, threads_each, 1.0)
    }

    #[test]
    fn runs_are_as_long_as_the_coordinator_and_the_storage_need() {
        assert_eq!(length(250, 40, DEEP), 5);
        assert_eq!(length(3, 8, DEEP), 4);
        assert_eq!(length(3, 1, DEEP), 30);
        assert_eq!(length(10_000, 1, Supply { youngest_job_seconds: 0.0, ..DEEP }), 30);
        assert_eq!(length(10_000, 1, Supply { batch_seconds: 100.0, ..DEEP }), 1);
    }

    #[test]
    fn runs_are_short_beside_a_young_job_near_the_end_and_before_any_timing() {
        assert_eq!(length(3, 1, Supply { youngest_job_seconds: 10.0, ..DEEP }), 1);
        assert_eq!(length(250, 40, Supply { open_batches: 45_000, ..DEEP }), 2);
        assert_eq!(length(250, 40, Supply { batch_seconds: 0.0, ..DEEP }), 1);
    }
}
