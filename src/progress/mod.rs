//! Progress on standard error: bars on a terminal, and otherwise a line now and then.

mod bars;

use std::{
    io::IsTerminal,
    sync::{Mutex, PoisonError},
    time::{Duration, Instant},
};

use fadelab_client::{Event, Observer, Progress};
use fadelab_common::rows::title;
use fadelab_proto::Job;

use self::bars::Bars;
use crate::stderr::note;

/// Without a terminal, each pause is as long as the wait so far, within these limits.
const PAUSE: (Duration, Duration) = (Duration::from_secs(5), Duration::from_secs(300));
/// A study's jobs report one by one, and are drawn together.
const REDRAW: Duration = Duration::from_millis(50);

/// Shows a client's progress, and its notices as notes.
pub fn observer() -> Observer {
    let wait = Mutex::new(None);
    Observer::new(move |event| {
        let mut wait = wait.lock().unwrap_or_else(PoisonError::into_inner);
        match event {
            Event::WaitBegan(jobs) => *wait = Some(Wait::new(jobs.len())),
            Event::Progress(job) => wait.iter_mut().for_each(|wait| wait.update(job)),
            Event::WaitEnded => *wait = None,
            Event::Notice(text) => note(text),
            _ => {}
        }
    })
}

struct Wait {
    state: Progress,
    bars: Option<Bars>,
    began: Instant,
    /// When to show it next, counted from `began`.
    due: Duration,
}

impl Wait {
    fn new(jobs: usize) -> Self {
        let bars = std::io::stderr().is_terminal().then(Bars::new);
        let due = if bars.is_some() { Duration::ZERO } else { PAUSE.0 };
        Self { state: Progress::new(jobs), bars, began: Instant::now(), due }
    }

    fn update(&mut self, job: &Job) {
        // What one job of a study waits for, most of them do.
        if job.is_running() && !job.note.is_empty() && !self.state.has_note(&job.note) {
            note(&format!("{}: {}", title(job.job, &job.name), job.note));
        }
        let elapsed = self.began.elapsed();
        self.state.update(job, elapsed.as_secs_f64());
        if let Some(bars) = &mut self.bars {
            if elapsed >= self.due || self.state.is_small() {
                bars.show(&self.state);
                self.due = elapsed + REDRAW;
            }
        } else if elapsed >= self.due && job.is_running() {
            note(&self.state.line(elapsed.as_secs_f64()));
            self.due = elapsed + elapsed.min(PAUSE.1);
        }
    }
}
