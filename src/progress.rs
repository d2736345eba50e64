//! Progress bars, on standard error and only on a terminal.

use std::{
    collections::HashMap,
    sync::{Mutex, PoisonError},
    time::Duration,
};

use fadelab_client::{Event, Observer};
use fadelab_common::rows::title;
use fadelab_proto::{Job, PointProgress};
use indicatif::{HumanCount, ProgressBar, ProgressStyle};

use crate::stderr::{SCREEN, note};

/// One job gets a bar for each point, if they fit on a screen.
const MOST_POINT_BARS: usize = 16;
const STEPS: u64 = 1000;

/// Shows a client's progress as bars, and its notices as notes.
pub fn observer() -> Observer {
    let bars = Mutex::new(None);
    Observer::new(move |event| {
        let mut bars = bars.lock().unwrap_or_else(PoisonError::into_inner);
        match event {
            Event::WaitBegan(jobs) => *bars = Some(Bars::new(jobs.len())),
            Event::Progress(job) => bars.iter_mut().for_each(|bars| bars.update(job)),
            Event::WaitEnded => *bars = None,
            Event::Notice(text) => note(text),
            _ => {}
        }
    })
}

/// The bars of some jobs. Dropping it clears them.
struct Bars {
    count: usize,
    overall: ProgressBar,
    points: Vec<ProgressBar>,
    latest: HashMap<u64, Job>,
}

impl Bars {
    fn new(jobs: usize) -> Self {
        let overall = SCREEN
            .add(bar("{prefix:>12.bold} {bar:30.green/dim} {percent:>3}% {elapsed:>4} {wide_msg}"));
        overall.enable_steady_tick(Duration::from_millis(500));
        Self { count: jobs, overall, points: Vec::new(), latest: HashMap::new() }
    }

    fn update(&mut self, job: &Job) {
        let before = self.latest.insert(job.job, job.clone());
        if job.is_running() && !job.note.is_empty() && before.is_none_or(|old| old.note != job.note)
        {
            note(&format!("{}: {}", title(job.job, &job.name), job.note));
        }
        let progress: f64 = self.latest.values().map(|job| job.progress).sum();
        self.overall.set_position((progress / self.count as f64 * STEPS as f64) as u64);
        if self.count > 1 {
            let ended = self.latest.values().filter(|job| !job.is_running()).count();
            self.overall.set_prefix(format!("{} jobs", self.count));
            self.overall.set_message(format!("{ended} ended"));
            return;
        }
        self.overall.set_prefix(format!("job {}", job.job));
        self.overall.set_message(fadelab_proto::printable(&job.name));
        if job.points.len() <= MOST_POINT_BARS {
            let template = "{prefix:>12} {bar:30.cyan/dim} {wide_msg}";
            self.points.resize_with(job.points.len(), || SCREEN.add(bar(template)));
            self.points.iter().zip(&job.points).for_each(|(bar, point)| show_point(bar, point));
        }
    }
}

impl Drop for Bars {
    fn drop(&mut self) {
        for bar in self.points.iter().chain([&self.overall]) {
            bar.finish_and_clear();
            SCREEN.remove(bar);
        }
    }
}

fn bar(template: &str) -> ProgressBar {
    let style = ProgressStyle::with_template(template).expect("the template is valid");
    let bar = ProgressBar::hidden().with_style(style.progress_chars("━╸─"));
    bar.set_length(STEPS);
    bar
}

fn show_point(bar: &ProgressBar, point: &PointProgress) {
    let (frames, expected) = (point.frames, point.frames_expected.max(1));
    bar.set_prefix(point.esn0_db.map(|db| format!("{db:.2} dB")).unwrap_or_default());
    bar.set_position((frames as f64 / expected as f64 * STEPS as f64) as u64);
    bar.set_message(match point.status.as_str() {
        "running" => format!("{} of about {} frames", HumanCount(frames), HumanCount(expected)),
        status => format!("{} frames, {status}", HumanCount(frames)),
    });
}
