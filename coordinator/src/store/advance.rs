//! Adding stored runs to points, strictly in order, until their stopping rules hold.

use std::time::{Duration, Instant};

use fadelab_common::{Point, Tally};
use fadelab_proto::Features;

use super::{
    Store,
    features::can_run,
    progress::{Progress, read_plan, read_tally},
    sql::{Sql, record, signed},
    upkeep,
};
use crate::{
    error::{Error, Result},
    tasks::compute,
};

/// These four bound a step, so that workers are never kept waiting behind it for long.
const POINTS_PER_STEP: i64 = 4;
const RUNS_PER_STEP: i64 = 2000;
const BYTES_PER_STEP: i64 = 1 << 20;
const TIME_PER_POINT: Duration = Duration::from_millis(100);
/// A point gets a checkpoint each time that it passes a multiple of this many batches.
const CHECKPOINT_BATCHES: u64 = 1 << 14;

record! {
    /// A point as far as it has come.
    struct Prefix {
        id: i64,
        work: i64,
        plan: String,
        tally: Option<Vec<u8>>,
        next_batch: i64,
        seconds: f64,
        rewound: i64,
    }
}

record! {
    struct Run {
        number: i64,
        frames: i64,
        batches: i64,
        tallies: Vec<u8>,
        seconds: f64,
    }
}

/// What a step did.
#[derive(Default)]
pub(crate) struct Advanced {
    pub points: usize,
    pub ended: bool,
    /// Another step would probably find more to do.
    pub more: bool,
}

impl Store {
    pub(crate) async fn advance(&self) -> Result<Advanced> {
        let mut transaction = self.transaction().await?;
        let sql = &mut transaction.sql();
        let ready = "
            SELECT p.id, p.work, p.plan, p.tally, p.next_batch, p.seconds, p.rewound
            FROM points p JOIN job_records j ON j.id = p.job
            WHERE p.id IN (SELECT id FROM points WHERE status = 'running'
                           UNION SELECT id FROM points WHERE rewound = 1)
              AND (p.rewound = 1 OR p.status = 'running' AND (
                  SELECT 1 FROM runs r WHERE r.work = p.work AND r.number = p.next_batch
                                         AND r.frames = p.next_frames) = 1)
              AND {can_run}
            ORDER BY p.advanced_at LIMIT $1 {skip_locked_p}";
        let ready = ready.replace("{can_run}", &can_run(Features::known()));
        let ready: Vec<Prefix> = sql.all(&ready, POINTS_PER_STEP).await?;
        let more = ready.len() as i64 == POINTS_PER_STEP;
        let mut step = Advanced { points: ready.len(), ended: false, more };
        for prefix in ready {
            prefix.extend(sql, &mut step).await?;
        }
        if step.ended {
            upkeep::end_points(sql).await?;
        }
        transaction.commit().await?;
        Ok(step)
    }
}

impl Prefix {
    /// Adds some of the runs that follow without a gap.
    async fn extend(self, sql: &mut Sql<'_>, step: &mut Advanced) -> Result<()> {
        let (id, before, was_rewound) = (self.id, self.next_batch as u64, self.rewound == 1);
        let point = read_plan(&self.plan).await?;
        let (runs, has_more) = self.following_runs(sql).await?;
        let (progress, has_paused) = compute(move || self.add(&point, runs)).await?;
        let has_more =
            (has_more || has_paused) && progress.ending.is_none() && progress.next_batch > before;
        progress.save(sql, id).await?;
        if progress.ending.is_none()
            && progress.next_batch / CHECKPOINT_BATCHES > before / CHECKPOINT_BATCHES
        {
            progress.save_checkpoint(sql, id).await?;
        }
        if was_rewound && !has_more {
            sql.execute("UPDATE points SET rewound = 0 WHERE id = $1", id).await?;
        }
        step.ended |= progress.ending.is_some();
        step.more |= has_more;
        Ok(())
    }

    /// Also returns whether more may follow. Most runs past a gap are not read, however many wait.
    async fn following_runs(&self, sql: &mut Sql<'_>) -> Result<(Vec<Run>, bool)> {
        let sizes = "
            SELECT number, batches, length(tallies) FROM runs WHERE work = $1 AND number >= $2
            ORDER BY number LIMIT $3";
        let sizes: Vec<(i64, i64, i64)> =
            sql.all(sizes, (self.work, self.next_batch, RUNS_PER_STEP)).await?;
        let (mut end, mut bytes) = (self.next_batch, 0);
        let mut has_more = sizes.len() as i64 == RUNS_PER_STEP;
        for (number, batches, length) in sizes {
            if number > end || bytes >= BYTES_PER_STEP {
                has_more = number <= end;
                break;
            }
            (end, bytes) = (end.max(number + batches), bytes + length);
        }
        let runs = "
            SELECT number, frames, batches, tallies, seconds FROM runs
            WHERE work = $1 AND number >= $2 AND number < $3 ORDER BY number LIMIT $4";
        // Twice the limit, so that no whole batch is parted from a cut one of the same number.
        Ok((sql.all(runs, (self.work, self.next_batch, end, 2 * RUNS_PER_STEP)).await?, has_more))
    }

    /// Also returns whether it stopped for lack of time.
    fn add(self, point: &Point, runs: Vec<Run>) -> Result<(Progress, bool)> {
        let tally = self.tally.as_deref().map_or_else(|| Ok(point.empty_tally()), read_tally)?;
        let (mut tally, mut next_batch, mut seconds) =
            (tally, self.next_batch as u64, self.seconds);
        let (started, whole) = (Instant::now(), point.whole_batches());
        let (mut ending, mut has_paused) = (None, false);
        for run in runs {
            // The others overlap an earlier run, or were cut to another job's budget.
            let size = point.batch(next_batch).map(|frames| signed(frames.count));
            if run.number != signed(next_batch) || Some(run.frames) != size {
                continue;
            }
            let tallies =
                Tally::unpack(&run.tallies, run.batches as usize).map_err(Error::internal)?;
            // Another job's run may go on past the batch that this job's budget cuts.
            let usable = tallies.len().min(whole.saturating_sub(next_batch).max(1) as usize);
            let added;
            (added, ending) = point.add_until_verdict(&mut tally, &tallies[..usable]);
            next_batch += added as u64;
            seconds += run.seconds * added as f64 / tallies.len() as f64;
            has_paused = started.elapsed() > TIME_PER_POINT;
            if ending.is_some() || has_paused {
                break;
            }
        }
        Ok((Progress::at(point, &tally, next_batch, seconds, ending), has_paused))
    }
}
