//! Committing what workers report. A tally and the end of its lease are one transaction, and a
//! report for a lease that has ended changes nothing, so a repeat counts once.

use std::collections::{BTreeSet, HashMap, HashSet};

use fadelab_common::{Frames, Point, Tally};
use fadelab_proto::{Outcome, outcome::Kind};

use super::{
    Store,
    advance::read_plan,
    audit::{self, Finding},
    lease::{Leased, fail},
    sql::Sql,
};
use crate::error::Result;

/// An outcome, and the worker that reports it.
#[derive(Clone)]
pub(crate) struct Report {
    pub worker: i64,
    pub outcome: Outcome,
}

/// How many reports came to what.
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

/// A lease, its report, and the tally in its canonical encoding.
type Finished<'a> = (Leased, &'a Report, Vec<u8>);

impl Store {
    /// `audit_share` of the new batches are queued to be run again.
    pub(crate) async fn record(&self, reports: &[Report], audit_share: f64) -> Result<Recorded> {
        let mut transaction = self.transaction().await?;
        let sql = &mut transaction.sql();
        let trusted = lock_workers(sql, reports).await?;
        let mut leases = lock_leases(sql, reports).await?;
        let plans = plans(sql, &leases).await?;

        let mut recorded = Recorded::default();
        let (mut finished, mut reruns) = (Vec::new(), Vec::new());
        for report in reports.iter().filter(|report| trusted.contains(&report.worker)) {
            let (worker, id) = (report.worker, report.outcome.lease as i64);
            let Some(lease) = leases.get(&id) else {
                recorded.late += u64::from(matches!(report.outcome.kind, Some(Kind::Tally(_))));
                continue;
            };
            match &report.outcome.kind {
                Some(Kind::Tally(bytes)) => match possible(&plans[&lease.work], lease, bytes) {
                    Ok(tally) => {
                        let list =
                            if lease.first_worker.is_some() { &mut reruns } else { &mut finished };
                        list.extend(leases.remove(&id).map(|lease| (lease, report, tally)));
                    }
                    Err(why) => {
                        recorded.impossible += 1;
                        fail(sql, lease, worker, &format!("impossible tally: {why}")).await?;
                    }
                },
                Some(Kind::Failure(cause)) => {
                    recorded.failed += 1;
                    fail(sql, lease, worker, cause).await?;
                }
                Some(Kind::Starting(_)) => {
                    let start = "
                        UPDATE leases SET state = 'alone', due_at = NULL
                        WHERE id = $1 AND worker = $2 AND state = 'held'";
                    sql.execute(start, (id, worker)).await?;
                }
                Some(Kind::Abandoned(_)) | None => {}
            }
        }

        recorded.stored = finished.len() as u64;
        store_batches(sql, &finished).await?;
        credit_workers(sql, reports, [&finished, &reruns], &plans).await?;
        for (lease, report, _) in finished.iter().filter(|_| fastrand::f64() < audit_share) {
            audit::queue(sql, lease, report.worker, None).await?;
        }
        // Last, so that banning a worker also removes what it has reported just now.
        for (lease, report, tally) in reruns {
            match audit::compare(sql, &lease, report.worker, tally).await? {
                Some(Finding::Confirmed) => recorded.confirmed += 1,
                Some(Finding::Disputed) => recorded.disputed += 1,
                Some(Finding::Banned) => recorded.banned += 1,
                None => {}
            }
        }
        transaction.commit().await?;
        Ok(recorded)
    }
}

/// Returns the workers that are not banned. Their rows stay locked, so they cannot become so.
async fn lock_workers(sql: &mut Sql<'_>, reports: &[Report]) -> Result<HashSet<i64>> {
    let workers: BTreeSet<_> = reports.iter().map(|report| report.worker).collect();
    let lock = "
        SELECT id FROM worker_records WHERE id IN ({list}) AND barred IS NULL ORDER BY id {lock}";
    let trusted: Vec<(i64,)> = sql.all_list(lock, (), &Vec::from_iter(workers)).await?;
    Ok(trusted.into_iter().map(|(id,)| id).collect())
}

#[derive(Default)]
struct Credit {
    busy_seconds: f64,
    batches: i64,
    symbols: f64,
    useful_seconds: f64,
}

/// Busy time counts every report. Batches and speed count the tallies that were of use.
async fn credit_workers(
    sql: &mut Sql<'_>,
    reports: &[Report],
    useful: [&[Finished<'_>]; 2],
    plans: &HashMap<i64, Point>,
) -> Result<()> {
    let mut credits = HashMap::<i64, Credit>::new();
    for report in reports {
        credits.entry(report.worker).or_default().busy_seconds += report.outcome.seconds;
    }
    for (lease, report, _) in useful.into_iter().flatten() {
        let credit = credits.entry(report.worker).or_default();
        credit.batches += 1;
        credit.symbols += lease.frames as f64 * plans[&lease.work].frame_length() as f64;
        credit.useful_seconds += report.outcome.seconds;
    }
    let row = |(worker, credit): (i64, Credit)| {
        let speed = Some(credit.symbols / credit.useful_seconds).filter(|speed| speed.is_finite());
        (worker, credit.batches, credit.busy_seconds, speed)
    };
    let update = "
        UPDATE worker_records
        SET batches = batches + v.column2, busy_seconds = busy_seconds + v.column3,
            symbols_per_second = coalesce(v.column4, symbols_per_second)
        FROM (VALUES {list}) AS v WHERE id = v.column1";
    sql.execute_list(update, (), &credits.into_iter().map(row).collect::<Vec<_>>()).await
}

async fn lock_leases(sql: &mut Sql<'_>, reports: &[Report]) -> Result<HashMap<i64, Leased>> {
    let mut ids: Vec<_> = reports.iter().map(|report| report.outcome.lease as i64).collect();
    ids.sort_unstable();
    let lock = "
        SELECT id, work, number, frames, first_frame, job, first_worker, second_worker, second_tally
        FROM leases WHERE id IN ({list}) ORDER BY id {lock}";
    let leases: Vec<Leased> = sql.all_list(lock, (), &ids).await?;
    Ok(leases.into_iter().map(|lease| (lease.id, lease)).collect())
}

async fn plans(sql: &mut Sql<'_>, leases: &HashMap<i64, Leased>) -> Result<HashMap<i64, Point>> {
    let works: HashSet<_> = leases.values().map(|lease| lease.work).collect();
    let query = "SELECT id, plan FROM works WHERE id IN ({list})";
    let stored: Vec<(i64, String)> = sql.all_list(query, (), &Vec::from_iter(works)).await?;
    let mut plans = HashMap::new();
    for (work, plan) in stored {
        plans.insert(work, read_plan(&plan).await?);
    }
    Ok(plans)
}

/// The tally in its canonical encoding, if the lease's frames can have produced it.
fn possible(point: &Point, lease: &Leased, bytes: &[u8]) -> Result<Vec<u8>, String> {
    let tally = Tally::from_bytes(bytes).map_err(|error| error.to_string())?;
    let frames = Frames { first: lease.first_frame as u64, count: lease.frames as u64 };
    point.check(&tally, frames).map_err(|error| error.to_string())?;
    Ok(tally.to_bytes())
}

async fn store_batches(sql: &mut Sql<'_>, finished: &[Finished<'_>]) -> Result<()> {
    let (mut ids, mut rows) = (Vec::new(), Vec::new());
    for (lease, Report { worker, outcome }, tally) in finished {
        tracing::debug!(job = lease.job, batch = lease.number, worker, "batch stored");
        let Leased { id, work, number, frames, first_frame, .. } = *lease;
        ids.push(id);
        rows.push((work, number, frames, first_frame, tally.clone(), *worker, outcome.seconds));
    }
    let insert = "
        INSERT INTO batches (work, number, frames, first_frame, tally, worker, seconds)
        VALUES {list} ON CONFLICT DO NOTHING";
    sql.execute_list(insert, (), &rows).await?;
    sql.execute_list("DELETE FROM leases WHERE id IN ({list})", (), &ids).await
}
