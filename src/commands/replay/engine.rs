//! Whether this engine gives the frames that a job counted.

use std::sync::atomic::AtomicBool;

use anyhow::Result;
use fadelab_common::{
    CodeCache, ENGINE_VERSION, Experiment, Frames, Invalid, Tally, instruction_set,
};
use fadelab_proto::{Job, PointProgress};

use crate::exit::bad_input;

/// How much of a point of an earlier engine version is run again: its first batches, and then
/// single frames that failed.
const BATCHES_CHECKED: u64 = 4;
const FAILURES_CHECKED: usize = 4;

/// Not even its list of failed frames can be trusted.
pub fn refuse_later(job: &Job) -> Result<()> {
    if job.engine_version > ENGINE_VERSION {
        return Err(refusal(job, "whose frames may differ: upgrade fadelab"));
    }
    Ok(())
}

/// Returns `experiment`, which has only the job's `point`, if it gives that point's frames.
pub fn confirm(
    experiment: Result<Experiment, Invalid>,
    job: &Job,
    point: usize,
    codes: &CodeCache,
) -> Result<Experiment> {
    if job.engine_version == ENGINE_VERSION {
        return Ok(experiment?);
    }
    let cause = match experiment {
        Err(invalid) => format!("which does not take its experiment ({invalid})"),
        Ok(it) if !it.has_bits_of_engine(job.engine_version, codes) => {
            "which builds its codes differently or rounds its LLRs differently".to_owned()
        }
        Ok(it) if !fails_alike(&it, &job.points[point], codes)? => {
            "on which other frames fail".to_owned()
        }
        Ok(experiment) => return Ok(experiment),
    };
    let way_out = format!("run what `fadelab show {}` prints, and replay that job", job.job);
    Err(refusal(job, &format!("{cause}: {way_out}")))
}

fn refusal(job: &Job, why: &str) -> anyhow::Error {
    let Job { job, engine_version, .. } = job;
    bad_input(format!(
        "job {job} ran on engine version {engine_version}, and this is {ENGINE_VERSION}, {why}"
    ))
}

/// Whether a sample of the frames that the point counted fail now exactly where they failed then.
fn fails_alike(experiment: &Experiment, stored: &PointProgress, codes: &CodeCache) -> Result<bool> {
    let failed = &stored.failed_frames;
    // A full list says nothing of the frames after its last.
    let known = failed.get(Tally::FAILED_FRAMES_KEPT - 1).map_or(stored.frames, |last| last + 1);
    let start = experiment.points()[0].whole_batch(BATCHES_CHECKED);
    let start = Frames { first: 0, count: start.map_or(known, |batch| batch.first.min(known)) };
    let later = failed.iter().filter(|&&frame| frame >= start.count).take(FAILURES_CHECKED);
    let samples = [start].into_iter().chain(later.map(|&first| Frames { first, count: 1 }));
    for frames in samples.filter(|frames| frames.count > 0) {
        let never = AtomicBool::new(false);
        let tally = experiment.simulate(0, frames, instruction_set()?, codes, &never)?;
        let then = failed.iter().filter(|frame| frames.numbers().contains(frame));
        if !tally.is_some_and(|tally| tally.failed_frames().iter().eq(then)) {
            return Ok(false);
        }
    }
    Ok(true)
}
