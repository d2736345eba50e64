//! Choosing what each free thread does next.

mod deal;
mod due;
mod pace;
mod shares;
mod source;

use std::{
    collections::{BTreeMap, HashMap, HashSet},
    sync::Arc,
};

use fadelab_common::Point;
use fadelab_proto::{Features, Lease};

pub(crate) use self::pace::Pace;
use self::{
    deal::{Again, Dealer, Fresh},
    due::{Due, Standing},
    pace::{Supply, jitter, most_batches},
    shares::Shares,
    source::{Cursor, Source},
};
use super::{
    Keeper, Store,
    failures::SHARED_ATTEMPTS,
    features::can_run,
    lease::{self, Leased},
    progress::read_plans,
    sql::Sql,
};
use crate::error::Result;

/// A run is overdue after this many times its expected duration, and this many seconds more.
const OVERDUE: (f64, f64) = (3.0, 2.0);
/// Each time that a lease goes to one more worker, it gets this many times as long.
const PATIENCE: f64 = 8.0;
/// The seconds expected of a batch before any of its point has been timed.
const UNTIMED_SECONDS: f64 = 2.0;

/// The free threads of one worker's stream.
#[derive(Clone, Copy)]
pub(crate) struct Ask {
    pub stream: u64,
    pub worker: i64,
    pub threads: i64,
    /// Otherwise each lease is one batch.
    pub takes_runs: bool,
}

/// Who wants work.
pub(crate) struct Demand {
    /// Longest waiting first. There is at least one.
    pub asks: Vec<Ask>,
    /// What all these workers understand.
    pub features: Arc<Features>,
    /// If given, these are the only jobs to serve.
    pub jobs: Option<Vec<i64>>,
    pub keeper: Keeper,
    pub pace: Pace,
}

#[derive(Default)]
pub(crate) struct Granted {
    /// Each with its stream.
    pub leases: Vec<(u64, Lease)>,
    /// Some batches turned out to be stored or leased already; there may be others behind them.
    pub more: bool,
}

/// A lease on its way to a worker.
struct Grant {
    ask: Ask,
    lease: Leased,
    threads: i64,
    copies: i64,
    message: Lease,
}

impl Store {
    pub(crate) async fn grant(&self, demand: &Demand) -> Result<Granted> {
        if demand.jobs.as_ref().is_some_and(Vec::is_empty) {
            return Ok(Granted::default());
        }
        let mut transaction = self.transaction().await?;
        let granted = grant(&mut transaction.sql(), demand).await?;
        transaction.commit().await?;
        Ok(granted)
    }

    /// The most urgent running jobs, and of equals those that have waited longest for a lease.
    pub(crate) async fn jobs_in_turn(&self, among: Option<&[i64]>, count: i64) -> Result<Vec<i64>> {
        if among.is_some_and(<[_]>::is_empty) {
            return Ok(Vec::new());
        }
        let query = "
            SELECT p.job FROM points p JOIN job_records j ON j.id = p.job WHERE {served}
            GROUP BY p.job, j.priority ORDER BY j.priority DESC, max(p.served_at), p.job LIMIT $1";
        let query = scoped(query, among, Features::known());
        let jobs: Vec<(i64,)> = self.connection().await?.sql().all(&query, count).await?;
        Ok(jobs.into_iter().map(|(job,)| job).collect())
    }
}

impl Demand {
    /// Fills in `{served}`, the condition that point `p` of job `j` is ours to serve, and `{listed}`,
    /// the part of it that needs only `p`.
    fn scoped(&self, statement: &str) -> String {
        scoped(statement, self.jobs.as_deref(), &self.features)
    }
}

fn scoped(statement: &str, jobs: Option<&[i64]>, features: &Features) -> String {
    let mut listed = "p.status = 'running'".to_owned();
    if let Some(jobs) = jobs {
        let jobs: Vec<_> = jobs.iter().map(i64::to_string).collect();
        listed += &format!(" AND p.job IN ({})", jobs.join(", "));
    }
    statement
        .replace("{served}", &format!("{listed} AND {}", can_run(features)))
        .replace("{listed}", &listed)
}

async fn grant(sql: &mut Sql<'_>, demand: &Demand) -> Result<Granted> {
    let mut shares = Shares::read(sql, demand).await?;
    if shares.is_empty() {
        return Ok(Granted::default());
    }
    let threads = demand.asks.iter().map(|ask| ask.threads).sum();
    let mut due = due::lock(sql, demand, threads).await?;
    let mut sources = source::lock(sql, demand, threads).await?;
    if due.is_empty() && sources.is_empty() {
        return Ok(Granted::default());
    }
    let standings = due::standings(sql, &demand.asks).await?;

    let (taken, fresh, again) = Default::default();
    let (pace, shares, due) = (demand.pace, &mut shares, &mut due[..]);
    let mut dealer = Dealer { pace, shares, due, sources: &sources, taken, fresh, again };
    for (index, ask) in demand.asks.iter().enumerate() {
        if let Some(standing) = standings.get(&ask.worker) {
            dealer.deal(index, ask, standing);
        }
    }
    let Dealer { fresh, again, .. } = dealer;

    let mut grants = lease_again(sql, demand, due, &again).await?;
    let (new, more) = lease_fresh(sql, demand, shares, &standings, &mut sources, &fresh).await?;
    grants.extend(new);
    let leases = grants.into_iter().map(|grant| (grant.ask.stream, grant.message)).collect();
    Ok(Granted { leases, more })
}

impl Grant {
    /// `work` is the hash of the lease's work, and its seconds per frame if those are known.
    fn new(ask: Ask, lease: Leased, threads: i64, plan: &Point, work: (&str, Option<f64>)) -> Self {
        let later_frames: Vec<u64> = lease.batch_frames(plan).skip(1).map(|it| it.count).collect();
        let frames = lease.frames as f64 + later_frames.iter().sum::<u64>() as f64;
        let batch_seconds = work.1.unwrap_or(0.0) * frames / lease.batches as f64;
        let message = Lease {
            id: lease.id as u64,
            work: work.0.to_owned(),
            first_frame: lease.first_frame as u64,
            frames: lease.frames as u64,
            alone: lease.attempts >= SHARED_ATTEMPTS,
            job: lease.job as u64,
            batch: lease.number as u64,
            later_frames,
            threads: ask.takes_runs.then_some(threads as u32),
            batch_seconds,
        };
        Self { ask, lease, threads, copies: 0, message }
    }

    fn seconds_until_overdue(&self) -> f64 {
        let batch = Some(self.message.batch_seconds).filter(|&seconds| seconds > 0.0);
        let turns = (self.lease.batches as f64 / self.threads.max(1) as f64).ceil();
        let overdue = batch.unwrap_or(UNTIMED_SECONDS) * turns * OVERDUE.0 + OVERDUE.1;
        overdue * PATIENCE.powi(self.copies as i32)
    }
}

/// A lease that goes whole to one worker keeps its id. So a slow holder goes on, and the first
/// report counts. Any other is replaced by its parts.
async fn lease_again(
    sql: &mut Sql<'_>,
    demand: &Demand,
    due: &[Due],
    deals: &[Again],
) -> Result<Vec<Grant>> {
    let plans =
        read_plans(sql, deals.iter().map(|deal| due[deal.due].lease.work).collect()).await?;
    let (mut grants, mut replaced, mut parts) = (Vec::new(), HashSet::new(), Vec::new());
    for &Again { ask, due: index, threads, skipped, batches } in deals {
        let Due { lease, terms, dealt } = &due[index];
        let (plan, is_whole) = (&plans[&lease.work], batches == lease.batches);
        let part = if is_whole { lease.clone() } else { lease.part(plan, skipped, batches) };
        if !is_whole {
            parts.push(part.clone());
            if replaced.insert(lease.id) {
                parts.extend(lease.rest(plan, *dealt));
            }
        }
        let work = (&*terms.hash, terms.seconds_per_frame);
        let copies = if is_whole { terms.copies } else { 0 };
        grants.push(Grant { copies, ..Grant::new(demand.asks[ask], part, threads, plan, work) });
    }
    lease::remove(sql, &Vec::from_iter(replaced)).await?;
    lease::queue(sql, &parts).await?;

    let hold = "
        UPDATE leases SET state = 'held', keeper = $1, expires_at = {now} + $2, worker = v.column2,
            job = v.column3, threads = v.column4, copies = v.column5, due_at = {now} + v.column6
        FROM (VALUES {list}) AS v WHERE id = v.column1 RETURNING id";
    let row = |it: &Grant| {
        (
            it.lease.id,
            it.ask.worker,
            it.lease.job,
            it.threads,
            it.copies,
            it.seconds_until_overdue(),
        )
    };
    let rows: Vec<_> = grants.iter().map(row).collect();
    let held = sql.all_list(hold, (demand.keeper.id, demand.keeper.seconds), &rows).await?;
    Ok(only(grants, held))
}

/// Also returns whether a source has moved on without feeding all the threads that it was dealt.
async fn lease_fresh(
    sql: &mut Sql<'_>,
    demand: &Demand,
    shares: &Shares,
    standings: &HashMap<i64, Standing>,
    sources: &mut [Source],
    deals: &[Fresh],
) -> Result<(Vec<Grant>, bool)> {
    let (mut grants, mut more) = (Vec::new(), false);
    let mut by_source = BTreeMap::<usize, Vec<&Fresh>>::new();
    deals.iter().for_each(|deal| by_source.entry(deal.source).or_default().push(deal));
    // Two jobs may share a work, and what the first takes is not in the database yet.
    let mut served = HashMap::new();
    for (index, deals) in by_source {
        let source = &mut sources[index];
        if served.contains_key(&source.work) {
            more = true;
            continue;
        }
        let Some(mut cursor) = Cursor::open(sql, source).await? else { continue };
        let youngest_job_seconds = shares.youngest_seconds(source.job);
        for deal in deals {
            let (ask, mut free) = (demand.asks[deal.ask], deal.threads);
            // A worker whose threads were split by chance soon has them together again.
            let width = standings[&ask.worker].threads.min(demand.pace.part_threads()).max(free);
            while free > 0
                && let Some(gap) = cursor.next_gap(source)
            {
                let batch_seconds = source.seconds_per_frame.unwrap_or(0.0) * gap.frames as f64;
                let open_batches = source.horizon - source.offered;
                let supply = Supply { batch_seconds, open_batches, youngest_job_seconds };
                let each = demand.pace.batches_per_thread(supply, width, jitter());
                let most = if ask.takes_runs { most_batches(&cursor.plan) } else { 1 };
                let batches = gap.batches.min(free * each).min(most);
                let threads = (batches + each - 1) / each;
                (free, source.offered) = (free - threads, source.offered + batches);
                let work = (&*source.hash, source.seconds_per_frame);
                grants.push(Grant::new(
                    ask,
                    Leased { batches, ..gap },
                    threads,
                    &cursor.plan,
                    work,
                ));
            }
            more |= free > 0;
        }
        served.insert(source.work, (source.id, source.offered));
    }
    let serve = "
        UPDATE points SET offered = v.column2, served_at = {now}
        FROM (VALUES {list}) AS v WHERE id = v.column1";
    sql.execute_list(serve, (), &Vec::from_iter(served.into_values())).await?;

    let insert = "
        INSERT INTO leases (id, work, number, batches, first_frame, frames, job, worker, threads,
                            due_at, keeper, expires_at, state)
        SELECT column1, column2, column3, column4, column5, column6, column7, column8, column9,
            {now} + column10, $1, {now} + $2, 'held'
        FROM (VALUES {list}) AS v WHERE true ON CONFLICT DO NOTHING RETURNING id";
    let row = |grant: &Grant| {
        let Leased { id, work, number, batches, first_frame, frames, job, .. } = grant.lease;
        let (worker, overdue) = (grant.ask.worker, grant.seconds_until_overdue());
        (id, work, number, batches, first_frame, frames, job, worker, grant.threads, overdue)
    };
    let rows: Vec<_> = grants.iter().map(row).collect();
    let inserted = sql.all_list(insert, (demand.keeper.id, demand.keeper.seconds), &rows).await?;
    Ok((only(grants, inserted), more))
}

/// Those of `grants` whose leases have one of `ids`.
fn only(mut grants: Vec<Grant>, ids: Vec<(i64,)>) -> Vec<Grant> {
    let ids: HashSet<_> = ids.into_iter().collect();
    grants.retain(|grant| ids.contains(&(grant.lease.id,)));
    grants
}
