//! The points that have batches to hand out, and finding those that nobody has run yet.

use std::collections::VecDeque;

use fadelab_common::Point;

use super::Demand;
use crate::{
    error::Result,
    store::{
        lease::{Leased, new_lease_id},
        progress::read_plan,
        sql::{Sql, record, signed},
    },
};

const MOST_SOURCES: i64 = 256;
/// A step passes over this many stored or leased runs of a point at most.
const RUNS_PER_STEP: i64 = 2000;

record! {
    /// A point with batches to hand out.
    pub(super) struct Source {
        id: i64,
        job: i64,
        work: i64,
        hash: String,
        plan: String,
        next_batch: i64,
        offered: i64,
        horizon: i64,
        seconds_per_frame: Option<f64>,
    }
}

/// Locks the sources that are next in turn, `count` at most. Jobs take turns, so that one job's many
/// points do not crowd out the next job's. A new point first reads what other jobs have stored,
/// which may be all that it needs.
pub(super) async fn lock(sql: &mut Sql<'_>, demand: &Demand, count: i64) -> Result<Vec<Source>> {
    let sources = "
        WITH shares AS MATERIALIZED ({shares}),
        turns AS MATERIALIZED (
            SELECT id, row_number() OVER (
                PARTITION BY job ORDER BY offered - next_batch, next_batch, position) AS turn
            FROM points p WHERE {listed} AND offered < horizon
              AND (served_at > 0 OR (SELECT 1 FROM runs WHERE work = p.work
                  AND number = p.next_batch AND frames = p.next_frames) IS NULL))
        SELECT p.id, p.job, p.work, p.plan, p.next_batch, p.offered, p.horizon,
            (SELECT hash FROM works WHERE id = p.work) AS hash,
            CASE WHEN p.frames > 0 THEN p.seconds / p.frames END AS seconds_per_frame
        FROM turns t JOIN points p ON p.id = t.id JOIN shares s ON s.job = p.job
        WHERE p.status = 'running' AND p.offered < p.horizon
        ORDER BY s.priority DESC, s.threads + t.turn, s.served_at, p.job
        LIMIT $1 {skip_locked_p}";
    let sources = demand.scoped(&sources.replace("{shares}", super::shares::QUERY));
    sql.all(&sources, count.min(MOST_SOURCES)).await
}

/// Walks through a source's batches from `offered` on.
pub(super) struct Cursor {
    pub plan: Point,
    /// The runs ahead that are stored or leased, also for other jobs: number, frames and batches.
    taken: VecDeque<(i64, i64, i64)>,
    /// From here on, more runs may be taken than are known.
    known_until: i64,
}

impl Cursor {
    /// `None` if another coordinator is handing out the same work's batches just now.
    pub async fn open(sql: &mut Sql<'_>, source: &Source) -> Result<Option<Self>> {
        let lock = "SELECT id FROM works WHERE id = $1 {lock_or_skip}";
        if sql.first::<(i64,)>(lock, source.work).await?.is_none() {
            return Ok(None);
        }
        // One statement, so that a lease which is just turning into a run is seen as one of them.
        let taken = "
            SELECT number, frames, batches FROM (
                SELECT number, frames, batches FROM runs
                WHERE work = $1 AND number >= $2 AND number < $3 ORDER BY number LIMIT $4) AS stored
            UNION ALL
            SELECT number, frames, batches FROM (
                SELECT number, frames, batches FROM leases
                WHERE work = $1 AND number >= $2 AND number < $3 AND first_worker IS NULL
                ORDER BY number LIMIT $4) AS leased
            ORDER BY number LIMIT $4";
        let values = (source.work, source.offered, source.horizon, RUNS_PER_STEP);
        let taken: Vec<(i64, i64, i64)> = sql.all(taken, values).await?;
        let last = taken.get(RUNS_PER_STEP as usize - 1);
        let known_until = last.map_or(source.horizon, |&(number, ..)| number);
        Ok(Some(Self { plan: read_plan(&source.plan).await?, taken: taken.into(), known_until }))
    }

    /// Moves to the next batch that is neither stored nor leased, and returns a lease of all such
    /// batches that follow it without a gap.
    pub fn next_gap(&mut self, source: &mut Source) -> Option<Leased> {
        let whole = signed(self.plan.whole_batches());
        while source.offered < self.known_until {
            let number = source.offered;
            let Some(batch) = self.plan.batch(number as u64) else { break };
            let frames = signed(batch.count);
            // A batch that the budget cuts is a run of its own.
            let limit = if number < whole { whole } else { number + 1 };
            let mut next = None;
            while let Some(&(start, size, batches)) = self.taken.front() {
                if start > number {
                    break;
                }
                self.taken.pop_front();
                next = next.max(((start, size) == (number, frames)).then_some(start + batches));
            }
            if let Some(next) = next {
                source.offered = next.min(limit);
                continue;
            }
            let next_taken = self.taken.front().map_or(i64::MAX, |&(start, ..)| start);
            return Some(Leased {
                id: new_lease_id(),
                work: source.work,
                number,
                batches: next_taken.min(limit).min(self.known_until) - number,
                first_frame: signed(batch.first),
                frames,
                job: source.job,
                attempts: 0,
                worker: None,
                run: None,
                first_worker: None,
                second_worker: None,
                second_tally: None,
            });
        }
        None
    }
}
