//! What a point's first batches come to: its rows, and how far to run ahead of them.

use std::collections::{HashMap, HashSet};

use fadelab_common::{Ending, Estimate, FailureClass, Point, SearchStep, Tally};

use super::sql::{Sql, signed};
use crate::{
    error::{Error, Result},
    tasks::compute,
};

const LARGE_PLAN_BYTES: usize = 16 << 10;

/// All that follows from a point's first `next_batch` batches.
#[derive(Default)]
pub(super) struct Progress {
    tally: Vec<u8>,
    frames: u64,
    frames_expected: u64,
    seconds: f64,
    pub next_batch: u64,
    next_frames: Option<u64>,
    horizon: u64,
    pub ending: Option<Ending>,
    estimates: Vec<Estimate>,
    classes: Vec<FailureClass>,
}

impl Progress {
    pub fn start(point: &Point) -> Self {
        Self::at(point, &point.empty_tally(), 0, 0.0, None)
    }

    pub fn at(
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
            classes: tally.failure_classes(),
        }
    }

    /// Of the row that holds a search. `seconds` are those of all its points.
    pub fn of_search(step: SearchStep, seconds: f64) -> Self {
        let SearchStep { frames, frames_expected, ending, estimates, .. } = step;
        Self { frames, frames_expected, seconds, ending, estimates, ..Self::default() }
    }

    /// The same for the stages of a rare-event job.
    pub fn of_stages(ending: Option<Ending>, seconds: f64) -> Self {
        Self { seconds, ending, ..Self::default() }
    }

    /// Of a point that cannot start yet.
    pub fn waiting(point: &Point) -> Self {
        Self { next_frames: None, horizon: 0, ..Self::start(point) }
    }

    pub async fn save_checkpoint(&self, sql: &mut Sql<'_>, point: i64) -> Result<()> {
        let insert = "
            INSERT INTO checkpoints (point, next_batch, tally, seconds) VALUES ($1, $2, $3, $4)
            ON CONFLICT DO NOTHING";
        sql.execute(insert, (point, signed(self.next_batch), &self.tally, self.seconds)).await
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
        sql.execute_list(upsert, (), &rows).await?;
        self.save_classes(sql, point).await
    }

    /// A point never loses a class: a ban removes the whole point.
    async fn save_classes(&self, sql: &mut Sql<'_>, point: i64) -> Result<()> {
        let row = |(position, it): (i64, &FailureClass)| {
            let bits = it.class.map(|class| i64::from(class.bits));
            let odd_checks = it.class.map(|class| i64::from(class.odd_checks));
            (point, position, bits, odd_checks, it.share, signed(it.samples), signed(it.frame))
        };
        let upsert = "
            INSERT INTO class_shares (point, position, bits, odd_checks, share, samples, frame)
            VALUES {list} ON CONFLICT (point, position) DO UPDATE SET
                bits = excluded.bits, odd_checks = excluded.odd_checks, share = excluded.share,
                samples = excluded.samples, frame = excluded.frame";
        sql.execute_list(upsert, (), &Vec::from_iter((0..).zip(&self.classes).map(row))).await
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

/// A plan of each of these works. Its budget and stopping rule may be those of any job.
pub(super) async fn read_plans(
    sql: &mut Sql<'_>,
    works: HashSet<i64>,
) -> Result<HashMap<i64, Point>> {
    let query = "SELECT id, plan FROM works WHERE id IN ({list})";
    let stored: Vec<(i64, String)> = sql.all_list(query, (), &Vec::from_iter(works)).await?;
    let mut plans = HashMap::new();
    for (work, plan) in stored {
        plans.insert(work, read_plan(&plan).await?);
    }
    Ok(plans)
}

pub(super) fn read_tally(bytes: &[u8]) -> Result<Tally> {
    Tally::from_bytes(bytes).map_err(Error::internal)
}
