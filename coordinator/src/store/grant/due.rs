//! The leases that need a worker, or a second one, and who may have them.

use std::collections::{HashMap, HashSet};

use super::{Ask, Demand};
use crate::{
    error::Result,
    store::{
        lease::Leased,
        sql::{Sql, record},
    },
};

const MOST_LEASES: i64 = 1024;
/// Enough to look past the audits that one worker may not take.
const SPARE_LEASES: i64 = 128;
/// A lease that is overdue by this many seconds is copied even while there is other work, since the
/// point's rows cannot pass it.
const LONG_OVERDUE_SECONDS: f64 = 60.0;
/// A worker gets no new batch of a work while this many that it failed are undecided. A broken one
/// is always free, and would otherwise fail them all.
const OPEN_FAILURES: usize = 4;

record! {
    pub(super) struct Terms {
        hash: String,
        copies: i64,
        holder: Option<i64>,
        is_open_to_all: i64,
        exhausted_at: Option<f64>,
        seconds_per_frame: Option<f64>,
        open_batches: i64,
    }
}

pub(super) struct Due {
    pub lease: Leased,
    pub terms: Terms,
    /// How many of its first batches have been dealt.
    pub dealt: i64,
}

impl sqlx::FromRow<'_, sqlx::any::AnyRow> for Due {
    fn from_row(row: &sqlx::any::AnyRow) -> sqlx::Result<Self> {
        Ok(Self { lease: Leased::from_row(row)?, terms: Terms::from_row(row)?, dealt: 0 })
    }
}

/// Locks leases that are waiting, and overdue ones whose point has nothing else left to run. Each
/// counts as a lease of the most urgent job that needs it.
pub(super) async fn lock(sql: &mut Sql<'_>, demand: &Demand, threads: i64) -> Result<Vec<Due>> {
    let due = "
        SELECT {columns}, p.job, (SELECT hash FROM works WHERE id = l.work) AS hash, l.exhausted_at,
            l.copies + CASE WHEN l.state = 'held' THEN 1 ELSE 0 END AS copies,
            CASE WHEN l.state = 'held' THEN l.worker END AS holder,
            CASE WHEN l.retry_at < {now} THEN 1 ELSE 0 END AS is_open_to_all,
            CASE WHEN p.frames > 0 THEN p.seconds / p.frames END AS seconds_per_frame,
            CASE WHEN p.horizon > p.offered THEN p.horizon - p.offered ELSE 0 END AS open_batches
        FROM leases l JOIN points p ON p.id = (
            SELECT p.id FROM points p JOIN job_records j ON j.id = p.job
            WHERE p.work = l.work AND {served}
              AND (l.due_at < {now} - $3 OR p.offered >= p.horizon)
            ORDER BY j.priority DESC, p.id LIMIT 1)
        WHERE l.due_at < {now}
          AND coalesce(l.first_worker, 0) <> $1 AND (l.state = 'waiting' OR l.worker <> $1)
        ORDER BY l.second_worker IS NOT NULL, l.first_worker IS NOT NULL,
            (SELECT priority FROM job_records WHERE id = p.job) DESC, l.due_at, l.number
        LIMIT $2 {skip_locked_l}";
    // What a lone worker may not take must not hide from it what it may.
    let first = demand.asks[0].worker;
    let lone = if demand.asks.iter().all(|ask| ask.worker == first) { first } else { -1 };
    let values = (lone, threads.min(MOST_LEASES) + SPARE_LEASES, LONG_OVERDUE_SECONDS);
    sql.all(&demand.scoped(&due.replace("{columns}", Leased::COLUMNS)), values).await
}

/// What a worker may be given.
#[derive(Default)]
pub(super) struct Standing {
    pub threads: i64,
    joined_at: f64,
    failed_leases: HashSet<i64>,
    failures_by_work: HashMap<i64, usize>,
}

record! {
    struct WorkerAndFailure {
        worker: i64,
        threads: i64,
        joined_at: f64,
        lease: Option<i64>,
        work: Option<i64>,
    }
}

/// Those of the asking workers that are neither banned nor paused.
pub(super) async fn standings(sql: &mut Sql<'_>, asks: &[Ask]) -> Result<HashMap<i64, Standing>> {
    let query = "
        SELECT w.id AS worker, w.threads, w.joined_at, f.lease,
            (SELECT work FROM leases WHERE id = f.lease AND state <> 'dead') AS work
        FROM worker_records w LEFT JOIN failures f ON f.worker = w.id
        WHERE w.id IN ({list}) AND w.barred IS NULL AND w.paused_until < {now}";
    let workers: HashSet<_> = asks.iter().map(|ask| ask.worker).collect();
    let rows: Vec<WorkerAndFailure> = sql.all_list(query, (), &Vec::from_iter(workers)).await?;
    let mut standings = HashMap::<i64, Standing>::new();
    for WorkerAndFailure { worker, threads, joined_at, lease, work } in rows {
        let standing = standings.entry(worker).or_default();
        (standing.threads, standing.joined_at) = (threads, joined_at);
        standing.failed_leases.extend(lease);
        if let Some(work) = work {
            *standing.failures_by_work.entry(work).or_default() += 1;
        }
    }
    Ok(standings)
}

impl Standing {
    pub fn may_start(&self, work: i64) -> bool {
        self.failures_by_work.get(&work).is_none_or(|&failures| failures < OPEN_FAILURES)
    }

    pub fn may_take(&self, worker: i64, Due { lease, terms, dealt }: &Due) -> bool {
        let is_new_to_it = !self.failed_leases.contains(&lease.id);
        *dealt < lease.batches
            && ![terms.holder, lease.first_worker, lease.second_worker].contains(&Some(worker))
            && (is_new_to_it || terms.is_open_to_all == 1)
            && (lease.attempts > 0 && lease.batches == 1 || self.may_start(lease.work))
            // Or workers that crash and return under new names could keep it from a sound one.
            && terms.exhausted_at.is_none_or(|then| self.joined_at <= then || terms.holder.is_some())
    }
}
