//! Where some jobs stand, and the words for it.

mod pace;

use std::collections::BTreeMap;

use fadelab_common::{parameters::describe_alone, words};
use fadelab_proto::{Job, PointProgress, printable};

use self::pace::Pace;

/// The most points that are shown.
const MOST_POINTS: usize = 16;

struct Followed {
    job: Job,
    /// Of each point's frames.
    paces: Vec<Pace>,
}

/// Follows the [`Event::Progress`](crate::Event::Progress) of one wait, for a front end to show.
/// Its words are for people, and may change in any release.
pub struct Progress {
    count: usize,
    jobs: BTreeMap<u64, Followed>,
    thread_seconds: f64,
    /// Of `thread_seconds`, which is how many threads work on these jobs.
    threads: Pace,
}

/// One point in words.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct PointWords {
    /// Its SNR, after its job if there are several.
    pub name: String,
    /// Of its expected frames.
    pub share: f64,
    /// Its error rate, its speed and its time left.
    pub figures: String,
    /// The swept values of its job, as they follow `figures`. Empty if it has none.
    pub swept: String,
}

impl Progress {
    /// For a wait on so many jobs.
    pub fn new(count: usize) -> Self {
        Self { count, jobs: BTreeMap::new(), thread_seconds: 0.0, threads: Pace::default() }
    }

    /// Small enough to draw after every change.
    #[doc(hidden)]
    pub fn is_small(&self) -> bool {
        self.count <= 2 * MOST_POINTS
    }

    /// Whether one of the jobs has this note.
    #[doc(hidden)]
    pub fn has_note(&self, note: &str) -> bool {
        self.jobs.values().any(|it| it.job.note == note)
    }

    /// `time` is in seconds since the wait began.
    pub fn update(&mut self, job: &Job, time: f64) {
        let seconds = |job: &Job| job.points.iter().map(|point| point.thread_seconds).sum::<f64>();
        let new = || Followed { job: job.clone(), paces: Vec::new() };
        let followed = self.jobs.entry(job.job).or_insert_with(new);
        self.thread_seconds += seconds(job) - seconds(&followed.job);
        self.threads.record(time, self.thread_seconds);
        followed.job.clone_from(job);
        followed.paces.resize_with(job.points.len(), Pace::default);
        for (pace, point) in followed.paces.iter_mut().zip(&job.points) {
            match point.status.as_str() {
                "running" => pace.record(time, point.frames as f64),
                _ => *pace = Pace::default(),
            }
        }
    }

    fn only_job(&self) -> Option<&Job> {
        self.jobs.values().next().filter(|_| self.count == 1).map(|it| &it.job)
    }

    /// The job, or how many there are.
    pub fn name(&self) -> String {
        self.only_job().map_or(format!("{} jobs", self.count), |job| format!("job {}", job.job))
    }

    /// Of all the work, from 0 to 1.
    pub fn share(&self) -> f64 {
        self.jobs.values().map(|it| it.job.progress).sum::<f64>() / self.count as f64
    }

    /// The time left, and the job's name or how many have ended.
    pub fn figures(&self) -> String {
        let ended = self.jobs.values().filter(|it| !it.job.is_running()).count();
        let rest = self.only_job().map_or(format!("{ended} ended"), |job| printable(&job.name));
        join([self.time_left(), Some(rest).filter(|rest| !rest.is_empty())])
    }

    /// A search does not know which SNRs it will try.
    fn time_left(&self) -> Option<String> {
        let is_known = self.jobs.values().all(|it| !it.job.is_search || !it.job.is_running());
        let left = self.seconds_left(&self.work_left(), f64::INFINITY).filter(|_| is_known)?;
        Some(format!("about {} left", words::duration(left)))
    }

    /// In thread seconds, for each running point. One without a frame counts as the others' mean.
    fn work_left(&self) -> Vec<f64> {
        let points = self.jobs.values().flat_map(|it| &it.job.points);
        let work: Vec<_> =
            points.filter(|point| point.status == "running").map(work_left).collect();
        let known = || work.iter().flatten();
        let mean = known().sum::<f64>() / known().count().max(1) as f64;
        work.iter().map(|work| work.unwrap_or(mean)).collect()
    }

    /// Points share the threads, so each other one gets as much as `own` meanwhile, or all it needs.
    fn seconds_left(&self, all: &[f64], own: f64) -> Option<f64> {
        Some(all.iter().map(|work| work.min(own)).sum::<f64>() / self.threads.per_second()?)
    }

    /// All points of one small job, and otherwise the first that are running.
    pub fn points(&self) -> Vec<PointWords> {
        let shows_all =
            self.only_job().is_some_and(|it| !it.is_search && it.points.len() <= MOST_POINTS);
        let all = self.work_left();
        let points = self.jobs.values().flat_map(|Followed { job, paces }| {
            job.points.iter().zip(paces).map(move |(point, pace)| (job, point, pace))
        });
        let shown = points.filter(|(_, point, _)| shows_all || point.status == "running");
        shown
            .take(MOST_POINTS)
            .map(|(job, point, pace)| self.words(job, point, pace, &all))
            .collect()
    }

    fn words(&self, job: &Job, point: &PointProgress, pace: &Pace, all: &[f64]) -> PointWords {
        let (unit, snr) =
            if job.by_ebn0 { ("Eb/N0", point.ebn0_db) } else { ("Es/N0", point.esn0_db) };
        let snr = snr.map(|db| format!("{unit} {} dB", (db * 1e3).round() / 1e3 + 0.0));
        let name = join([(self.count > 1).then(|| format!("job {}", job.job)), snr]);
        let counts = match point.frame_errors.filter(|_| point.frames > 0) {
            Some(0) | None => format!("{} frames", words::speed(point.frames as f64)),
            Some(errors) => format!("FER {:.1e}", errors as f64 / point.frames as f64),
        };
        let errors = point.frame_errors.map(|errors| match errors {
            1 => "1 error".to_owned(),
            errors => format!("{} errors", words::count(errors)),
        });
        let speed = pace.per_second().map(|frames| format!("{} frames/s", words::speed(frames)));
        let end = match point.status.as_str() {
            "running" => work_left(point)
                .and_then(|own| self.seconds_left(all, own))
                .map(|left| format!("{} left", words::duration(left))),
            status => Some(status.to_owned()),
        };
        let swept = match job.parameters.is_empty() {
            true => String::new(),
            false => format!(" ({})", describe_alone(&job.parameters)),
        };
        let share = point.frames as f64 / point.frames_expected.max(1) as f64;
        PointWords { name, share, swept, figures: join([Some(counts), errors, speed, end]) }
    }

    /// The whole in one line, with the point that is furthest behind among those shown.
    pub fn line(&self, elapsed: f64) -> String {
        let percent = (100.0 * self.share()).floor();
        let done =
            format!("{}: {percent}% after {}", self.name(), words::duration(elapsed.floor()));
        let points = self.points();
        let last =
            points.iter().min_by(|a, b| a.share.total_cmp(&b.share)).map(|it| match &*it.name {
                "" => format!("; {}", it.figures),
                name => format!("; {name}: {}", it.figures),
            });
        join([Some(done), self.time_left()]) + &last.unwrap_or_default()
    }
}

fn work_left(point: &PointProgress) -> Option<f64> {
    let frames = point.frames_expected.saturating_sub(point.frames) as f64;
    (point.frames > 0).then(|| frames * point.thread_seconds / point.frames as f64)
}

fn join(parts: impl IntoIterator<Item = Option<String>>) -> String {
    parts.into_iter().flatten().collect::<Vec<_>>().join(", ")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_point_shows_its_rate_speed_and_time_left_under_the_snr_that_was_asked_for() {
        // Two threads, a millisecond for each frame, and two points that share them.
        let job = |seconds: u64| {
            let point = |ebn0_db: f64, frames_expected| PointProgress {
                esn0_db: Some(ebn0_db - 3.0),
                ebn0_db: Some(ebn0_db),
                status: "running".into(),
                frames: 1000 * seconds,
                frames_expected,
                frame_errors: Some(3 * seconds),
                thread_seconds: seconds as f64,
                ..PointProgress::default()
            };
            let points = vec![point(1.5, 20_000), point(2.0, 100_000)];
            Job {
                job: 7,
                status: "running".into(),
                by_ebn0: true,
                progress: 0.3,
                points,
                ..Job::default()
            }
        };
        let mut state = Progress::new(1);
        (0..=10).for_each(|seconds| state.update(&job(seconds), seconds as f64));
        let first = &state.points()[0];
        assert_eq!(first.name, "Eb/N0 1.5 dB");
        assert_eq!(first.figures, "FER 3.0e-3, 30 errors, 1.00 k frames/s, 10 s left");
        let line = "job 7: 30% after 10 s, about 50 s left; Eb/N0 2 dB: FER 3.0e-3, 30 errors";
        assert_eq!(state.line(10.0), format!("{line}, 1.00 k frames/s, 50 s left"));
    }
}
