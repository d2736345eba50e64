//! Taking searches for the required SNR a step further.
//!
//! A search is the row of `points` at position -1. Its plan is a [`Search`], its work has the task
//! without an SNR, and its rows are the answer. It has no batches of its own: whenever the job's
//! other points have all ended, it adds some, lets some go on, or ends. The [`stages`] of a
//! rare-event job go the same way.

mod stages;

use std::collections::HashMap;

use fadelab_common::{Point, Search, Tally};
use fadelab_proto::{Experiment, Features};

use super::{
    Store, features,
    progress::{Progress, read_tally},
    sql::{Sql, record},
    submission::{IS_SEARCH, NewPoint},
    submit::{insert_point, insert_works},
    upkeep,
};
use crate::{
    error::{Error, Result},
    tasks::compute,
};

const SEARCHES_PER_STEP: i64 = 8;

/// The condition that `p` is a search whose points have all ended, or wait for it.
fn is_due() -> String {
    format!(
        "p.status = 'running' AND {IS_SEARCH} AND p.ending IS NULL AND NOT EXISTS (
         SELECT 1 FROM points WHERE job = p.job AND status = 'running' AND work <> p.work)"
    )
}

record! {
    /// A point that a search has tried.
    struct Tried {
        id: i64,
        position: i64,
        plan: String,
        status: String,
        tally: Option<Vec<u8>>,
        next_batch: i64,
        seconds: f64,
        end_of_last_run: Option<i64>,
    }
}

impl Tried {
    fn read(&self) -> Result<(Point, Tally)> {
        let point = serde_json::from_str(&self.plan).map_err(Error::internal)?;
        Ok((point, read_tally(self.tally.as_deref().unwrap_or_default())?))
    }
}

/// What a step changes.
struct Moves {
    search: Progress,
    note: Option<String>,
    removed: Vec<i64>,
    added: Vec<NewPoint>,
    /// Each with its id and its new plan.
    continued: Vec<(i64, String, Progress)>,
}

impl Store {
    /// Returns whether any search has moved.
    pub(crate) async fn step_searches(&self) -> Result<bool> {
        let (is_due, can_run) = (is_due(), features::can_run(Features::known()));
        let due = format!(
            "SELECT p.job FROM points p JOIN job_records j ON j.id = p.job
             WHERE {is_due} AND {can_run} ORDER BY p.advanced_at LIMIT $1"
        );
        let due: Vec<(i64,)> = self.connection().await?.sql().all(&due, SEARCHES_PER_STEP).await?;
        let mut has_moved = false;
        // A transaction for each, because works must be locked in the order of their hashes.
        for (job,) in due {
            let mut transaction = self.transaction().await?;
            has_moved |= step(&mut transaction.sql(), job).await?;
            transaction.commit().await?;
        }
        Ok(has_moved)
    }
}

async fn step(sql: &mut Sql<'_>, job: i64) -> Result<bool> {
    // Whoever cancels the job locks it too, and so sees the points that are added here.
    let lock = "SELECT id FROM job_records WHERE id = $1 {lock_or_skip}";
    if sql.first::<(i64,)>(lock, job).await?.is_none() {
        return Ok(false);
    }
    let search = format!(
        "SELECT p.id, p.work, p.plan, w.task FROM points p JOIN works w ON w.id = p.work
         WHERE p.job = $1 AND {}",
        is_due()
    );
    let Some((id, work, plan, task)) =
        sql.first::<(i64, i64, String, Vec<u8>)>(&search, job).await?
    else {
        return Ok(false);
    };
    let tried = "
        SELECT id, position, plan, status, tally, next_batch, seconds,
            (SELECT number + batches FROM runs WHERE work = p.work AND number < p.next_batch
             ORDER BY number DESC LIMIT 1) AS end_of_last_run
        FROM points p
        WHERE job = $1 AND work <> $2 ORDER BY position";
    let tried: Vec<Tried> = sql.all(tried, (job, work)).await?;
    if let Some(unfinished) =
        tried.iter().find(|it| !["converged", "budget"].contains(&&*it.status))
    {
        // One that is running has just been reopened by a ban.
        let end = "
            UPDATE points SET status = $3, ended_at = {now}
            WHERE job = $1 AND work = $2 AND $3 <> 'running'";
        return sql.execute(end, (job, work, &unfinished.status)).await.map(|()| true);
    }

    let waiting = "SELECT position, id FROM points WHERE job = $1 AND work = $2";
    let waiting = HashMap::from_iter(sql.all::<(i64, i64)>(waiting, (job, work)).await?);
    let moves = compute(move || {
        let task = features::decode_task(&task)?.ok_or_else(|| Error::internal("a later task"))?;
        match task.asks_for_rare_events() {
            true => stages::moves(&plan, &task, &tried, &waiting),
            false => Moves::of_search(&plan, &task, &tried),
        }
    });
    let moves = moves.await?;
    sql.execute_list("DELETE FROM points WHERE id IN ({list})", (), &moves.removed).await?;
    insert_works(sql, moves.added.iter().collect()).await?;
    for point in &moves.added {
        insert_point(sql, job, point).await?;
    }
    for (point, plan, progress) in &moves.continued {
        let go_on = "
            UPDATE points SET plan = $2, status = 'running', ended_at = NULL, offered = 0
            WHERE id = $1";
        sql.execute(go_on, (*point, plan)).await?;
        progress.save(sql, *point).await?;
    }
    moves.search.save(sql, id).await?;
    if moves.search.ending.is_some() {
        sql.execute("UPDATE points SET failure = $2 WHERE id = $1", (id, &moves.note)).await?;
        upkeep::end_points(sql).await?;
    }
    Ok(true)
}

impl Moves {
    fn of_search(plan: &str, task: &Experiment, tried: &[Tried]) -> Result<Self> {
        let search: Search = serde_json::from_str(plan).map_err(Error::internal)?;
        let results = tried.iter().map(Tried::read).collect::<Result<Vec<_>>>()?;
        let earlier = results.iter().zip(tried);
        let earlier: HashMap<_, _> =
            earlier.map(|((at, sum), row)| (at.work_id(), (sum, row))).collect();

        let step = search.step(&results);
        let (mut added, mut continued) = (Vec::new(), Vec::new());
        for point in &step.next {
            if let Some((tally, row)) = earlier.get(point.work_id()) {
                // A run is read only from its start, and another job's may go on past this point's end.
                let progress = match row.end_of_last_run > Some(row.next_batch) {
                    true => Progress::start(point),
                    false => Progress::at(point, tally, row.next_batch as u64, row.seconds, None),
                };
                let plan = serde_json::to_string(point).map_err(Error::internal)?;
                continued.push((row.id, plan, progress));
            } else {
                let task = Experiment { esn0_db: Vec::from_iter(point.esn0_db()), ..task.clone() };
                added.push(NewPoint::new((tried.len() + added.len()) as i64, point, &task)?);
            }
        }
        let (note, seconds) = (step.note.clone(), tried.iter().map(|row| row.seconds).sum());
        Ok(Self {
            search: Progress::of_search(step, seconds),
            note,
            removed: Vec::new(),
            added,
            continued,
        })
    }
}
