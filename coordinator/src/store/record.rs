//! Committing what workers report. Tallies and the end of their lease are one transaction, and a
//! report for a lease that has ended changes nothing, so a repeat counts once.

use std::collections::{BTreeSet, HashMap, HashSet};

use fadelab_common::{Point, Tally};
use fadelab_proto::{Outcome, RunTallies, outcome::Kind};

use super::{
    Store,
    audit::{self, Finding},
    failures::{blame, fail},
    lease::{self, Leased},
    progress::read_plans,
    sql::Sql,
    workers::{self, Credit},
};
use crate::error::Result;

/// An outcome, and the worker that reports it.
pub(crate) struct Report {
    pub worker: i64,
    pub outcome: Outcome,
    pub run: Option<RunTallies>,
}

/// How many batches came to what.
#[derive(Default)]
pub(crate) struct Recorded {
    pub stored: u64,
    pub late: u64,
    pub failed: u64,
    pub impossible: u64,
    pub confirmed: u64,
    pub disputed: u64,
    pub banned: u64,
}

/// A report that has been checked against its lease.
struct Checked<'a> {
    lease: Leased,
    plan: &'a Point,
    worker: i64,
    seconds: f64,
    /// Of the lease's first batches.
    tallies: Vec<Tally>,
    /// Why the next batch has none.
    failure: Option<String>,
}

impl Store {
    /// `audit_share` of the new batches are queued to be run again.
    pub(crate) async fn record(&self, reports: &[Report], audit_share: f64) -> Result<Recorded> {
        let mut transaction = self.transaction().await?;
        let sql = &mut transaction.sql();
        let trusted = lock_workers(sql, reports).await?;
        let mut leases = lock_leases(sql, reports).await?;
        let plans = read_plans(sql, leases.values().map(|lease| lease.work).collect()).await?;

        let (mut recorded, mut checked) = (Recorded::default(), Vec::new());
        for report in reports.iter().filter(|report| trusted.contains(&report.worker)) {
            let (worker, id) = (report.worker, report.outcome.lease as i64);
            let Some(lease) = leases.get(&id) else {
                recorded.late += report.batches();
                continue;
            };
            if let Some(Kind::Starting(_)) = report.outcome.kind {
                let start = "
                    UPDATE leases SET state = 'alone', due_at = NULL
                    WHERE id = $1 AND worker = $2 AND state = 'held'";
                sql.execute(start, (id, worker)).await?;
            } else if let Some(report) = check(report, lease, &plans[&lease.work], &mut recorded) {
                leases.remove(&id);
                checked.push(report);
            }
        }

        workers::credit(sql, credits(reports, &checked)).await?;
        for done in checked.iter().filter(|it| it.lease.attempts > 0 && !it.tallies.is_empty()) {
            blame(sql, &done.lease, done.worker).await?;
        }
        let (firsts, reruns): (Vec<_>, Vec<_>) =
            checked.iter().partition(|it| it.lease.first_worker.is_none());
        recorded.stored = store_runs(sql, &firsts, audit_share).await?;
        for report in firsts {
            requeue(sql, report).await?;
        }
        // Last, so that a ban also covers what its worker has reported just now.
        for report in reruns {
            let Checked { lease, plan, worker, tallies, .. } = report;
            if !tallies.is_empty() {
                match audit::compare(sql, lease, plan, *worker, tallies).await? {
                    Some(Finding::Confirmed(batches)) => recorded.confirmed += batches,
                    Some(Finding::Disputed) => recorded.disputed += 1,
                    Some(Finding::Banned) => recorded.banned += 1,
                    None => continue,
                }
            }
            requeue(sql, report).await?;
        }
        transaction.commit().await?;
        Ok(recorded)
    }
}

impl Report {
    /// How many tallies it claims to have.
    fn batches(&self) -> u64 {
        match (&self.run, &self.outcome.kind) {
            (Some(run), _) => run.batches.into(),
            (None, kind) => matches!(kind, Some(Kind::Tally(_))).into(),
        }
    }

    /// Its tallies, if the lease's batches can have produced them.
    fn tallies(&self, lease: &Leased, plan: &Point) -> Result<Vec<Tally>, String> {
        let packed = match (&self.run, &self.outcome.kind) {
            (Some(RunTallies { packed, .. }), _) | (None, Some(Kind::Tally(packed))) => packed,
            (None, _) => return Ok(Vec::new()),
        };
        if !(1..=lease.batches as u64).contains(&self.batches()) {
            return Err(format!("{} tallies for {} batches", self.batches(), lease.batches));
        }
        let tallies =
            Tally::unpack(packed, self.batches() as usize).map_err(|it| it.to_string())?;
        for (tally, frames) in tallies.iter().zip(lease.batch_frames(plan)) {
            plan.check(tally, frames).map_err(|error| error.to_string())?;
        }
        Ok(tallies)
    }
}

/// `None` if the report changes nothing: tallies count from whomever, and all else from the holder.
fn check<'a>(
    report: &Report,
    lease: &Leased,
    plan: &'a Point,
    recorded: &mut Recorded,
) -> Option<Checked<'a>> {
    let (tallies, failure) = match (report.tallies(lease, plan), &report.outcome.kind) {
        (Ok(tallies), Some(Kind::Failure(cause))) => {
            recorded.failed += 1;
            (tallies, Some(cause.clone()))
        }
        (Ok(tallies), _) => (tallies, None),
        (Err(why), _) => {
            recorded.impossible += 1;
            (Vec::new(), Some(format!("impossible tally: {why}")))
        }
    };
    let (worker, seconds) = (report.worker, report.outcome.seconds);
    (!tallies.is_empty() || lease.worker == Some(worker)).then(|| Checked {
        lease: lease.clone(),
        plan,
        worker,
        seconds,
        tallies,
        failure,
    })
}

/// Returns the workers that are not banned. Their rows stay locked, so they cannot become so.
async fn lock_workers(sql: &mut Sql<'_>, reports: &[Report]) -> Result<HashSet<i64>> {
    let workers: BTreeSet<_> = reports.iter().map(|report| report.worker).collect();
    let lock = "
        SELECT id FROM worker_records WHERE id IN ({list}) AND barred IS NULL ORDER BY id {lock}";
    let trusted: Vec<(i64,)> = sql.all_list(lock, (), &Vec::from_iter(workers)).await?;
    Ok(trusted.into_iter().map(|(id,)| id).collect())
}

async fn lock_leases(sql: &mut Sql<'_>, reports: &[Report]) -> Result<HashMap<i64, Leased>> {
    let mut ids: Vec<_> = reports.iter().map(|report| report.outcome.lease as i64).collect();
    ids.sort_unstable();
    let lock = "SELECT {columns}, l.job FROM leases l WHERE id IN ({list}) ORDER BY id {lock}";
    let lock = lock.replace("{columns}", Leased::COLUMNS);
    let leases: Vec<Leased> = sql.all_list(&lock, (), &ids).await?;
    Ok(leases.into_iter().map(|lease| (lease.id, lease)).collect())
}

/// Busy time counts every report. Batches and speed count the tallies that were of use.
fn credits(reports: &[Report], checked: &[Checked<'_>]) -> HashMap<i64, Credit> {
    let mut credits = HashMap::<i64, Credit>::new();
    for report in reports.iter().filter(|report| report.outcome.seconds > 0.0) {
        credits.entry(report.worker).or_default().busy_seconds += report.outcome.seconds;
    }
    for report in checked.iter().filter(|report| !report.tallies.is_empty()) {
        let credit = credits.entry(report.worker).or_default();
        let frames: f64 = report.tallies.iter().map(|tally| tally.frames() as f64).sum();
        credit.batches += report.tallies.len() as i64;
        credit.symbols += frames * report.plan.frame_length() as f64;
        credit.useful_seconds += report.seconds;
    }
    credits
}

/// Ends the leases that brought tallies, and returns the number of batches.
async fn store_runs(sql: &mut Sql<'_>, reports: &[&Checked<'_>], audit_share: f64) -> Result<u64> {
    let (mut ids, mut rows, mut audits, mut stored) = (Vec::new(), Vec::new(), Vec::new(), 0);
    for report in reports.iter().filter(|report| !report.tallies.is_empty()) {
        let &&Checked { plan, worker, seconds, .. } = report;
        let run = Leased { batches: report.tallies.len() as i64, ..report.lease.clone() };
        let Leased { id, work, number, batches, first_frame, frames, job, .. } = run;
        tracing::debug!(job, batch = number, batches, worker, "run stored");
        let packed = Tally::pack(&report.tallies);
        ids.push(id);
        rows.push((work, number, batches, first_frame, frames, packed, worker, seconds));
        audits.extend(audit::sample(&run, plan, worker, audit_share));
        stored += batches as u64;
    }
    let insert = "
        INSERT INTO runs (work, number, batches, first_frame, frames, tallies, worker, seconds)
        VALUES {list} ON CONFLICT DO NOTHING";
    sql.execute_list(insert, (), &rows).await?;
    lease::remove(sql, &ids).await?;
    audit::queue(sql, audits).await?;
    Ok(stored)
}

/// Lets the batches without a tally wait for a worker again. One that failed is a lease of its own.
async fn requeue(sql: &mut Sql<'_>, report: &Checked<'_>) -> Result<()> {
    let Checked { lease, plan, worker, failure, .. } = report;
    let done = report.tallies.len() as i64;
    match failure {
        _ if done == lease.batches => return Ok(()),
        Some(cause) if lease.batches == 1 => return fail(sql, lease, *worker, cause).await,
        None if done == 0 => {
            let release = "
                UPDATE leases SET state = 'waiting', worker = NULL, keeper = NULL, due_at = 0
                WHERE id = $1 AND state IN ('held', 'alone')";
            return sql.execute(release, lease.id).await;
        }
        Some(_) if done == 0 => lease::remove(sql, &[lease.id]).await?,
        _ => {}
    }
    let failed = failure.as_ref().map(|cause| (lease.part(plan, done, 1), cause));
    let rest = lease.rest(plan, done + i64::from(failed.is_some()));
    let parts = failed.iter().map(|(part, _)| part.clone()).chain(rest);
    lease::queue(sql, &Vec::from_iter(parts)).await?;
    match failed {
        Some((part, cause)) => fail(sql, &part, *worker, cause).await,
        None => Ok(()),
    }
}
