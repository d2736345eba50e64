//! Adding stored batches to points, strictly in order, until their stopping rules hold.

use std::time::{Duration, Instant};

use fadelab_common::{Ending, Estimate, Point, Tally};
use fadelab_proto::Features;

use super::{
    Store,
    features::can_run,
    sql::{Sql, record, signed},
    upkeep,
};
use crate::{
    error::{Error, Result},
    tasks::compute,
};

/// These three bound a step, so that workers are never kept waiting behind it for long.
const POINTS_PER_STEP: i64 = 4;
const BATCHES_PER_STEP: i64 = 256;
const TIME_PER_POINT: Duration = Duration::from_millis(100);
const LARGE_PLAN_BYTES: usize = 16 << 10;

record! {
    /// A point as far as it has come.
    pub(super) struct Prefix {
        id: i64,
        work: i64,
        plan: String,
        tally: Option<Vec<u8>>,
        next_batch: i64,
        seconds: f64,
    }
}

record! {
    struct Batch {
        number: i64,
        frames: i64,
        tally: Vec<u8>,
        seconds: f64,
    }
}

/// All that follows from a point's first `next_batch` batches.
pub(super) struct Progress {
    tally: Vec<u8>,
    frames: u64,
    frames_expected: u64,
    seconds: f64,
    next_batch: u64,
    next_frames: Option<u64>,
    horizon: u64,
    ending: Option<Ending>,
    estimates: Vec<Estimate>,
}

/// Why a point has come no further.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Reached {
    /// Its stopping rule holds.
    End,
    /// Its next batch is not stored.
    Gap,
    /// The step has done enough.
    Pause,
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
            SELECT p.id, p.work, p.plan, p.tally, p.next_batch, p.seconds
            FROM points p JOIN job_records j ON j.id = p.job
            WHERE p.status = 'running' AND {can_run}
              AND (SELECT 1 FROM batches b WHERE b.work = p.work AND b.number = p.next_batch
                                             AND b.frames = p.next_frames) = 1
            ORDER BY p.advanced_at LIMIT $1 {skip_locked_p}";
        let ready = ready.replace("{can_run}", &can_run(Features::known()));
        let ready: Vec<Prefix> = sql.all(&ready, POINTS_PER_STEP).await?;
        let more = ready.len() as i64 == POINTS_PER_STEP;
        let mut step = Advanced { points: ready.len(), ended: false, more };
        for mut prefix in ready {
            let reached = prefix.extend(sql).await?;
            step.ended |= reached == Reached::End;
            step.more |= reached == Reached::Pause;
        }
        if step.ended {
            upkeep::end_points(sql).await?;
        }
        transaction.commit().await?;
        Ok(step)
    }
}

impl Prefix {
    /// Adds some of the batches that follow without a gap.
    pub async fn extend(&mut self, sql: &mut Sql<'_>) -> Result<Reached> {
        let following = "
            SELECT number, frames, tally, seconds FROM batches
            WHERE work = $1 AND number >= $2 AND number < $2 + $3 ORDER BY number";
        let batches = sql.all(following, (self.work, self.next_batch, BATCHES_PER_STEP)).await?;
        let (point, tally) = (read_plan(&self.plan).await?, self.tally.take());
        let (next_batch, seconds) = (self.next_batch as u64, self.seconds);
        let (progress, reached) = compute(move || {
            let tally =
                tally.map_or_else(|| Ok(point.empty_tally()), |bytes| read_tally(&bytes))?;
            Progress::after(&point, tally, next_batch, seconds, batches)
        })
        .await?;
        progress.save(sql, self.id).await?;
        self.next_batch = signed(progress.next_batch);
        self.seconds = progress.seconds;
        self.tally = Some(progress.tally);
        Ok(reached)
    }
}

impl Progress {
    pub fn start(point: &Point) -> Self {
        Self::at(point, &point.empty_tally(), 0, 0.0, None)
    }

    fn after(
        point: &Point,
        mut tally: Tally,
        mut next_batch: u64,
        mut seconds: f64,
        batches: Vec<Batch>,
    ) -> Result<(Self, Reached)> {
        let (started, last) = (Instant::now(), next_batch + BATCHES_PER_STEP as u64);
        let (mut ending, mut reached) = (None, Reached::Gap);
        for batch in batches {
            // The others lie past a gap, or were cut to another job's budget.
            let size = point.batch(next_batch).map(|frames| signed(frames.count));
            if batch.number == signed(next_batch) && Some(batch.frames) == size {
                tally.merge(&read_tally(&batch.tally)?);
                next_batch += 1;
                seconds += batch.seconds;
                ending = point.verdict(&tally);
                if ending.is_some() || next_batch == last || started.elapsed() > TIME_PER_POINT {
                    reached = if ending.is_some() { Reached::End } else { Reached::Pause };
                    break;
                }
            }
        }
        Ok((Self::at(point, &tally, next_batch, seconds, ending), reached))
    }

    fn at(
        point: &Point,
        tally: &Tally,
        next_batch: u64,
        seconds: f64,
        ending: Option<Ending>,
    ) -> Self {
        let next = point.batch(next_batch).filter(|_| ending.is_none());
        let (frames_expected, horizon) = if next.is_some() {
            let expected = point.frames_expected(tally);
            (expected, horizon(point, next_batch, expected))
        } else {
            (tally.frames(), next_batch)
        };
        Self {
            tally: tally.to_bytes(),
            frames: tally.frames(),
            frames_expected,
            seconds,
            next_batch,
            next_frames: next.map(|frames| frames.count),
            horizon,
            ending,
            estimates: point.estimates(tally),
        }
    }

    pub async fn save(&self, sql: &mut Sql<'_>, point: i64) -> Result<()> {
        let update = "
            UPDATE points SET tally = $2, frames = $3, frames_expected = $4, seconds = $5,
                next_batch = $6, next_frames = $7, horizon = $8, ending = $9, advanced_at = {now},
                offered = CASE WHEN offered > $6 THEN offered ELSE $6 END
            WHERE id = $1";
        let ending = self.ending.as_ref().map(|ending| match ending {
            Ending::Converged => "converged".to_owned(),
            Ending::Budget => "budget".to_owned(),
        });
        let values = (
            point,
            &self.tally,
            signed(self.frames),
            signed(self.frames_expected),
            self.seconds,
            signed(self.next_batch),
            self.next_frames.map(signed),
            signed(self.horizon),
            ending,
        );
        sql.execute(update, values).await?;

        // SQLite keeps neither NaN nor the sign of zero, and both databases must give the same rows.
        let real = |value: Option<f64>| value.filter(|value| value.is_finite()).map(|v| v + 0.0);
        let row = |(position, row): (i64, &Estimate)| {
            let (quantity, level) = (row.quantity.to_owned(), row.level.map(i64::from));
            let [x, value, low, high] = [row.x, row.value, row.low, row.high].map(real);
            let [frames, errors] = [row.frames, row.errors].map(|count| count.map(signed));
            (point, position, quantity, level, x, value, low, high, frames, errors)
        };
        let rows: Vec<_> = (0..).zip(&self.estimates).map(row).collect();
        let upsert = "
            INSERT INTO estimates (point, position, quantity, level, x, value, low, high, frames, errors)
            VALUES {list} ON CONFLICT (point, position) DO UPDATE SET
                x = excluded.x, value = excluded.value, low = excluded.low, high = excluded.high,
                frames = excluded.frames, errors = excluded.errors";
        sql.execute_list(upsert, (), &rows).await
    }
}

/// The first batch that is not worth running yet.
///
/// That is one past the forecast stop, so that an optimistic forecast idles nobody. Early forecasts
/// are poor, so it is also at most a few times what is already done.
fn horizon(point: &Point, next_batch: u64, frames_expected: u64) -> u64 {
    let (mut needed, mut beyond) = (next_batch, 5 * next_batch + 3);
    while beyond - needed > 1 {
        let middle = needed.midpoint(beyond);
        if point.batch(middle).is_some_and(|frames| frames.first < frames_expected) {
            needed = middle;
        } else {
            beyond = middle;
        }
    }
    beyond + u64::from(point.batch(beyond).is_some())
}

/// A plan with thousands of rows takes milliseconds, which is too long for the event loop.
pub(super) async fn read_plan(plan: &str) -> Result<Point> {
    let read = |plan: &str| serde_json::from_str(plan).map_err(Error::internal);
    if plan.len() < LARGE_PLAN_BYTES {
        return read(plan);
    }
    let plan = plan.to_owned();
    compute(move || read(&plan)).await
}

pub(super) fn read_tally(bytes: &[u8]) -> Result<Tally> {
    Tally::from_bytes(bytes).map_err(Error::internal)
}
