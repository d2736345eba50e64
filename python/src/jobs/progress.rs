//! Progress, on its way from a client's tasks to the thread that has called.

use std::{
    sync::{Arc, Mutex, MutexGuard, PoisonError},
    time::{Duration, Instant},
};

use fadelab::for_python::stderr_observer;
use fadelab_client::{CancellationToken, Event, Observer, Progress};
use fadelab_common::{rows::title, words};
use pyo3::prelude::*;

use crate::waiting::watched;

/// Each update of a notebook is a message to its browser.
const REDRAW: Duration = Duration::from_millis(200);

/// A name, the share that is done, and figures.
type Bar = (String, f64, String);

/// Where progress goes. This is a `_progress.Display`.
#[derive(FromPyObject)]
pub struct Display<'py> {
    /// Whether to write what the command does.
    on_stderr: bool,
    /// Takes the bar of the whole, those of points, and the latest notice.
    callback: Option<Bound<'py, PyAny>>,
    /// Takes the ids of the jobs that were waited for, in words, if an exception ends the wait.
    on_exception: Bound<'py, PyAny>,
}

#[derive(Default)]
struct Board {
    jobs: Vec<u64>,
    wait: Option<(Progress, Instant)>,
    notice: String,
    has_news: bool,
}

impl Board {
    fn post(&mut self, event: Event<'_>) {
        match (event, &mut self.wait) {
            (Event::WaitBegan(jobs), _) => {
                self.jobs = jobs.to_vec();
                self.wait = Some((Progress::new(jobs.len()), Instant::now()));
                self.notice.clear();
                return;
            }
            (Event::Progress(job), Some((progress, began))) => {
                // News of a job outdates any notice, such as that the coordinator is away.
                self.notice.clear();
                if job.is_running() && !job.note.is_empty() {
                    self.notice = format!("{}: {}", title(job.job, &job.name), job.note);
                }
                progress.update(job, began.elapsed().as_secs_f64());
            }
            (Event::Notice(text), _) => text.clone_into(&mut self.notice),
            _ => return,
        }
        self.has_news = true;
    }

    fn take_news(&mut self) -> Option<(Bar, Vec<Bar>, String)> {
        if !std::mem::take(&mut self.has_news) {
            return None;
        }
        let Some((progress, _)) = &self.wait else {
            return Some((Bar::default(), Vec::new(), self.notice.clone()));
        };
        let points = progress.points().into_iter();
        let points = points.map(|it| (it.name, it.share.min(1.0), it.figures + &it.swept));
        let whole = (progress.name(), progress.share(), progress.figures());
        Some((whole, points.collect(), self.notice.clone()))
    }
}

fn lock(board: &Mutex<Board>) -> MutexGuard<'_, Board> {
    board.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Display<'_> {
    /// As [`watched`], with the observer that feeds this display.
    pub(super) fn watch<T: Send + 'static>(
        &self,
        work: impl FnOnce(Observer, CancellationToken) -> anyhow::Result<T> + Send + 'static,
    ) -> PyResult<T> {
        let board = Arc::new(Mutex::new(Board::default()));
        let (posted, stderr) = (board.clone(), self.on_stderr.then(stderr_observer));
        let observer = Observer::new(move |event| {
            lock(&posted).post(event);
            stderr.iter().for_each(|observer| observer.emit(event));
        });
        let mut due = Instant::now();
        let glance = || {
            if Instant::now() < due {
                return Ok(());
            }
            due = Instant::now() + REDRAW;
            self.show(&board)
        };
        let outcome = watched(self.on_exception.py(), glance, |stop| work(observer, stop));
        if outcome.is_ok() {
            self.show(&board)?;
        } else {
            let jobs = words::ranges(&lock(&board).jobs);
            self.on_exception.call1((jobs,))?;
        }
        outcome
    }

    fn show(&self, board: &Mutex<Board>) -> PyResult<()> {
        let Some(callback) = &self.callback else { return Ok(()) };
        let news = lock(board).take_news();
        news.map_or(Ok(()), |news| callback.call1(news).map(drop))
    }
}
