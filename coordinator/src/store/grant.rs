//! Choosing what each free thread does next.

use std::{
    cmp::Reverse,
    collections::{BTreeMap, HashMap, HashSet},
    sync::Arc,
};

use fadelab_proto::{Features, Lease};

use super::{
    SHARED_ATTEMPTS, Store,
    advance::read_plan,
    features::can_run,
    lease::new_lease_id,
    sql::{Sql, record, signed},
};
use crate::error::Result;

/// A batch is overdue after this many times its expected duration, and this many seconds more.
const OVERDUE: (f64, f64) = (3.0, 2.0);
/// Each time that a batch goes to one more worker, it gets this many times as long.
const PATIENCE: f64 = 8.0;
/// The seconds expected of a batch before any of its point has been timed.
const UNTIMED_SECONDS: f64 = 2.0;

/// Who wants work.
pub(crate) struct Demand {
    /// A worker's id for each free thread, longest waiting first.
    pub threads: Vec<i64>,
    /// What all these workers understand.
    pub features: Arc<Features>,
    /// If given, these are the only jobs to serve.
    pub jobs: Option<Vec<i64>>,
    pub lease_seconds: f64,
}

#[derive(Default)]
pub(crate) struct Granted {
    pub leases: Vec<(i64, Lease)>,
    /// Some batches turned out to be stored or leased already; there may be others behind them.
    pub more: bool,
}

record! {
    /// A lease that needs a worker, or a second one.
    struct DueLease {
        id: i64,
        hash: String,
        number: i64,
        frames: i64,
        first_frame: i64,
        job: i64,
        attempts: i64,
        copies: i64,
        avoid: Option<i64>,
        first_worker: Option<i64>,
        second_worker: Option<i64>,
        seconds_per_frame: Option<f64>,
    }
}

record! {
    /// A point with batches to hand out.
    struct Source {
        id: i64,
        job: i64,
        priority: i64,
        held: i64,
        work: i64,
        hash: String,
        plan: String,
        next_batch: i64,
        offered: i64,
        horizon: i64,
        seconds_per_frame: Option<f64>,
    }
}

impl Store {
    /// Leases that came back go first, because later batches are of no use without them.
    pub(crate) async fn grant(&self, mut demand: Demand) -> Result<Granted> {
        let mut granted = Granted::default();
        if demand.jobs.as_ref().is_some_and(Vec::is_empty) {
            return Ok(granted);
        }
        let mut transaction = self.transaction().await?;
        let sql = &mut transaction.sql();
        grant_due(sql, &mut demand, &mut granted).await?;
        if !demand.threads.is_empty() {
            grant_fresh(sql, &demand, &mut granted).await?;
        }
        transaction.commit().await?;
        Ok(granted)
    }
}

impl Demand {
    /// Fills in `{served}`, the condition that point `p` of job `j` is ours to serve.
    fn scoped(&self, statement: &str) -> String {
        let mut served = format!("p.status = 'running' AND {}", can_run(&self.features));
        if let Some(jobs) = &self.jobs {
            let jobs: Vec<_> = jobs.iter().map(i64::to_string).collect();
            served += &format!(" AND p.job IN ({})", jobs.join(", "));
        }
        statement.replace("{served}", &served)
    }
}

fn seconds_until_overdue(seconds_per_frame: Option<f64>, frames: i64) -> f64 {
    seconds_per_frame.map_or(UNTIMED_SECONDS, |seconds| seconds * frames as f64) * OVERDUE.0
        + OVERDUE.1
}

/// Hands out leases that are waiting, and overdue ones whose point has nothing else left to run.
/// The slow worker goes on, and the first tally to arrive counts.
async fn grant_due(sql: &mut Sql<'_>, demand: &mut Demand, granted: &mut Granted) -> Result<()> {
    let due_leases = "
        SELECT id, (SELECT hash FROM works WHERE id = l.work) AS hash, number, frames, first_frame,
            job, attempts, first_worker, second_worker,
            copies + CASE WHEN state = 'held' THEN 1 ELSE 0 END AS copies,
            CASE WHEN expires_at > {now} OR state = 'held' THEN worker END AS avoid,
            (SELECT max(seconds / frames) FROM points WHERE work = l.work AND frames > 0)
                AS seconds_per_frame
        FROM leases l
        WHERE due_at < {now}
          AND coalesce(first_worker, 0) <> $1 AND (state = 'waiting' OR worker <> $1)
          AND (SELECT count(*) FROM points p JOIN job_records j ON j.id = p.job
               WHERE p.work = l.work AND {served}
                 AND (l.state = 'waiting' OR p.offered >= p.horizon)) > 0
        ORDER BY due_at, number LIMIT $2 {skip_locked}";
    // What a lone worker may not take must not hide from it what it may.
    let first = demand.threads[0];
    let lone = if demand.threads.iter().all(|&worker| worker == first) { first } else { -1 };
    let values = (lone, demand.threads.len() as i64 + 16);
    let due_leases: Vec<DueLease> = sql.all(&demand.scoped(due_leases), values).await?;

    let mut rows = Vec::new();
    for due in due_leases {
        let excluded = [due.avoid, due.first_worker, due.second_worker];
        let eligible = |&worker: &i64| !excluded.contains(&Some(worker));
        let Some(thread) = demand.threads.iter().position(eligible) else { continue };
        let worker = demand.threads.remove(thread);
        let overdue = seconds_until_overdue(due.seconds_per_frame, due.frames);
        rows.push((due.id, worker, due.copies, overdue * PATIENCE.powi(due.copies as i32)));
        let lease = Lease {
            id: due.id as u64,
            work: due.hash,
            first_frame: due.first_frame as u64,
            frames: due.frames as u64,
            alone: due.attempts >= SHARED_ATTEMPTS,
            job: due.job as u64,
            batch: due.number as u64,
        };
        granted.leases.push((worker, lease));
    }
    let hold = "
        UPDATE leases SET state = 'held', worker = v.column2, copies = v.column3,
            expires_at = {now} + $1, due_at = {now} + v.column4
        FROM (VALUES {list}) AS v WHERE id = v.column1";
    sql.execute_list(hold, (demand.lease_seconds,), &rows).await
}

async fn grant_fresh(sql: &mut Sql<'_>, demand: &Demand, granted: &mut Granted) -> Result<()> {
    let sources = "
        WITH shares AS MATERIALIZED (
            SELECT p.job, j.priority, max(p.served_at) AS served_at,
                (SELECT count(*) FROM leases WHERE state = 'held' AND job = p.job) AS held
            FROM points p JOIN job_records j ON j.id = p.job WHERE {served} GROUP BY p.job, j.priority),
        turns AS MATERIALIZED (
            SELECT id, row_number() OVER (
                PARTITION BY job ORDER BY offered - next_batch, next_batch, position) AS turn
            FROM points WHERE status = 'running' AND offered < horizon)
        SELECT p.id, p.job, s.priority, s.held, p.work, p.plan, p.next_batch, p.offered, p.horizon,
            (SELECT hash FROM works WHERE id = p.work) AS hash,
            CASE WHEN p.frames > 0 THEN p.seconds / p.frames END AS seconds_per_frame
        FROM turns t JOIN points p ON p.id = t.id JOIN shares s ON s.job = p.job
        WHERE p.status = 'running' AND p.offered < p.horizon
        ORDER BY s.priority DESC, s.held + t.turn, s.served_at, p.job
        LIMIT $1 {skip_locked_p}";
    // Jobs take turns, so that one job's many points do not crowd out the next job's.
    let limit = demand.threads.len() as i64;
    let mut sources: Vec<Source> = sql.all(&demand.scoped(sources), limit).await?;

    let (mut rows, mut leases, mut plans) = (Vec::new(), Vec::new(), BTreeMap::new());
    let mut held: HashMap<i64, i64> = sources.iter().map(|s| (s.job, s.held)).collect();
    for &worker in &demand.threads {
        let Some(index) = fairest(&sources, &held) else { break };
        let source = &mut sources[index];
        if let std::collections::btree_map::Entry::Vacant(entry) = plans.entry(index) {
            entry.insert(read_plan(&source.plan).await?);
        }
        let number = source.offered;
        source.offered += 1;
        *held.entry(source.job).or_default() += 1;
        let Some(frames) = plans[&index].batch(number as u64) else { continue };
        let (id, count) = (new_lease_id(), signed(frames.count));
        let overdue = seconds_until_overdue(source.seconds_per_frame, count);
        rows.push((
            id,
            source.work,
            number,
            count,
            signed(frames.first),
            source.job,
            worker,
            overdue,
        ));
        let lease = Lease {
            id: id as u64,
            work: source.hash.clone(),
            first_frame: frames.first,
            frames: frames.count,
            alone: false,
            job: source.job as u64,
            batch: number as u64,
        };
        leases.push((worker, lease));
    }

    let offered: Vec<_> = plans.keys().map(|&i| (sources[i].id, sources[i].offered)).collect();
    let serve = "
        UPDATE points SET offered = v.column2, served_at = {now}
        FROM (VALUES {list}) AS v WHERE id = v.column1";
    sql.execute_list(serve, (), &offered).await?;

    // Another job may have leased or stored any of these. The look for stored ones comes second,
    // and so sees a batch whose lease ended while the insert was waiting for it.
    let insert = "
        INSERT INTO leases (id, work, number, frames, first_frame, job, worker, due_at,
                            expires_at, state)
        SELECT column1, column2, column3, column4, column5, column6, column7, {now} + column8,
            {now} + $1, 'held'
        FROM (VALUES {list}) AS v WHERE true ON CONFLICT DO NOTHING RETURNING id";
    let inserted: Vec<(i64,)> = sql.all_list(insert, (demand.lease_seconds,), &rows).await?;
    let stored = "
        DELETE FROM leases WHERE id IN ({list})
          AND (SELECT 1 FROM batches b WHERE b.work = leases.work AND b.number = leases.number
                                         AND b.frames = leases.frames) = 1
        RETURNING id";
    let stored: Vec<(i64,)> = sql.all_list(stored, (), &inserted).await?;
    let new: HashSet<_> = inserted.into_iter().filter(|id| !stored.contains(id)).collect();
    granted.more = new.len() < leases.len();
    granted.leases.extend(leases.into_iter().filter(|(_, l)| new.contains(&(l.id as i64,))));
    Ok(())
}

/// The highest priority, then the job with the fewest threads, then the batch that is nearest to
/// its point's prefix and so least likely to be wasted. Ties keep the query's order.
fn fairest(sources: &[Source], held: &HashMap<i64, i64>) -> Option<usize> {
    let open = (0..sources.len()).filter(|&index| sources[index].offered < sources[index].horizon);
    open.min_by_key(|&index| {
        let source = &sources[index];
        (Reverse(source.priority), held[&source.job], source.offered - source.next_batch)
    })
}
