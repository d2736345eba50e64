//! Reading jobs and their results.

use std::collections::HashMap;

use fadelab_common::file;
use fadelab_proto::{Experiment, Features, Job, Parameter, PointProgress, Row, overall_status};

use super::{
    Store, earlier, features, notes,
    progress::read_tally,
    sql::{Sql, in_order, record, signed},
    submission::{IS_SEARCH, PREPARATION, SEARCH},
};
use crate::{
    error::{Error, Result},
    tasks::compute,
};

const PREPARING: &str = "trial runs and the search for trapping sets come first";

record! {
    struct PointOfJob {
        job: i64,
        name: String,
        priority: i32,
        engine_version: i64,
        submitted_at: f64,
        study: Option<i64>,
        by_ebn0: i64,
        has_stages: i64,
        position: i64,
        esn0_db: Option<f64>,
        ebn0_db: Option<f64>,
        status: String,
        failure: Option<String>,
        frames: i64,
        frames_expected: i64,
        frame_errors: Option<i64>,
        seconds: f64,
        ended_at: Option<f64>,
    }
}

record! {
    struct StoredRow {
        study: Option<i64>,
        name: String,
        esn0_db: Option<f64>,
        ebn0_db: Option<f64>,
        quantity: String,
        level: Option<i64>,
        x: Option<f64>,
        value: Option<f64>,
        low: Option<f64>,
        high: Option<f64>,
        frames: Option<i64>,
        errors: Option<i64>,
        status: String,
    }
}

pub(super) fn no_job(job: u64) -> Error {
    Error::NotFound(format!("job {job}"))
}

impl Store {
    pub(crate) async fn job(&self, job: u64) -> Result<Job> {
        self.jobs(&[job]).await?.pop().ok_or_else(|| no_job(job))
    }

    /// Those of `jobs` that exist, newest first.
    pub(crate) async fn jobs(&self, jobs: &[u64]) -> Result<Vec<Job>> {
        let mut ids = in_order(jobs);
        ids.reverse();
        // The frame's FER follows a BER for the frame and for each level, of which there are 256 at most.
        let query = "
            SELECT p.job, j.name, j.priority, j.engine_version, j.submitted_at, j.study, j.by_ebn0,
                p.position, p.esn0_db, p.ebn0_db, p.status, p.failure, p.frames, p.frames_expected,
                p.seconds, p.ended_at,
                CASE WHEN p.position >= 0 THEN 0 ELSE (SELECT count(*) FROM job_features
                     WHERE job = j.id AND feature = 'Ber.method=rare_event') END AS has_stages,
                (SELECT errors FROM estimates WHERE point = p.id AND position <= 257
                   AND quantity = 'fer' ORDER BY position LIMIT 1) AS frame_errors
            FROM job_records j JOIN points p ON p.job = j.id
            WHERE j.id IN ({list}) ORDER BY j.id DESC, p.position";
        let mut connection = self.connection().await?;
        let sql = &mut connection.sql();
        let points: Vec<PointOfJob> = sql.all_list(query, (), &ids).await?;
        let running = points.iter().filter(|point| point.status == "running");
        let mut running: Vec<_> = running.map(|point| point.job).collect();
        running.dedup();
        let mut notes = notes::of_running_jobs(sql, &running).await?;
        let mut swept: Vec<_> = points.iter().filter_map(|it| it.study.and(Some(it.job))).collect();
        swept.dedup();
        let mut parameters = parameters(sql, &swept).await?;
        let job = |points: &[PointOfJob]| Job {
            parameters: parameters.remove(&points[0].job).unwrap_or_default(),
            ..summarise(points, notes.remove(&points[0].job))
        };
        Ok(points.chunk_by(|a, b| a.job == b.job).map(job).collect())
    }

    pub(crate) async fn list_jobs(&self, before: Option<u64>, limit: u32) -> Result<Vec<Job>> {
        let query = "SELECT id FROM job_records WHERE id < $1 ORDER BY id DESC LIMIT $2";
        self.page_of_jobs(query, before, limit).await
    }

    /// `query` gives the ids.
    pub(super) async fn page_of_jobs(
        &self,
        query: &str,
        before: Option<u64>,
        limit: u32,
    ) -> Result<Vec<Job>> {
        let values = (before.map_or(i64::MAX, signed), i64::from(limit));
        let ids: Vec<(i64,)> = self.connection().await?.sql().all(query, values).await?;
        self.jobs(&ids.into_iter().map(|(id,)| id as u64).collect::<Vec<_>>()).await
    }

    /// The experiment with its defaults filled in.
    pub(crate) async fn experiment(&self, job: u64) -> Result<Experiment> {
        let query = "SELECT experiment FROM job_records WHERE id = $1";
        let row = self.connection().await?.sql().first(query, signed(job)).await?;
        let (json,): (String,) = row.ok_or_else(|| no_job(job))?;
        let needed = features::of_jobs(&mut self.connection().await?.sql(), &[signed(job)]).await?;
        let unknown = needed.into_values().next().unwrap_or_default().without(Features::known());
        if !unknown.is_empty() {
            return Err(Error::too_old(&format!("job {job}"), &unknown, "version of fadelab"));
        }
        compute(move || file::from_json(&json).map_err(Error::internal)).await
    }

    /// With each point's first failed frames, and the classes of its failures.
    pub(crate) async fn job_with_failures(&self, id: u64) -> Result<Job> {
        let mut job = self.job(id).await?;
        let query = "
            SELECT tally FROM points WHERE job = $1 AND position >= 0 AND position < $2
            ORDER BY position";
        let tallies: Vec<(Option<Vec<u8>>,)> =
            self.connection().await?.sql().all(query, (signed(id), PREPARATION)).await?;
        // A later engine version's tally may be unreadable, and its frames could not be replayed.
        // A point that a ban has taken back to its start has none.
        compute(move || {
            for (point, (bytes,)) in job.points.iter_mut().zip(tallies) {
                if let Some(tally) = bytes.and_then(|bytes| read_tally(&bytes).ok()) {
                    point.failed_frames = tally.failed_frames().to_vec();
                    point.failure_classes =
                        tally.failure_classes().into_iter().map(Into::into).collect();
                }
            }
            Ok(job)
        })
        .await
    }

    /// `None` if the point still waits for its task.
    pub(crate) async fn task_of_point(&self, job: u64, point: u32) -> Result<Option<Experiment>> {
        let query = "
            SELECT w.task, (SELECT count(*) FROM points WHERE job = $1 AND work = p.work AND {is_search})
            FROM points p JOIN works w ON w.id = p.work
            WHERE p.job = $1 AND p.position = $2 AND p.position < $3";
        let (query, values) =
            (query.replace("{is_search}", IS_SEARCH), (signed(job), i64::from(point), PREPARATION));
        let row: Option<(Vec<u8>, i64)> =
            self.connection().await?.sql().first(&query, values).await?;
        let (task, waits) =
            row.ok_or_else(|| Error::NotFound(format!("point {point} in job {job}")))?;
        compute(move || Ok(features::decode_task(&task)?.filter(|_| waits == 0))).await
    }

    pub(crate) async fn results(&self, job: u64) -> Result<Vec<Row>> {
        // The view has no column to order by, and only an ORDER BY of its own binds a query.
        let query = "
            SELECT j.study, j.name, p.esn0_db, p.ebn0_db, e.quantity, e.level, e.x,
                e.value, e.low, e.high, e.frames, e.errors, p.status
            FROM job_records j JOIN points p ON p.job = j.id JOIN estimates e ON e.point = p.id
            WHERE j.id = $1 ORDER BY p.position, e.position";
        let mut connection = self.connection().await?;
        let rows: Vec<StoredRow> = connection.sql().all(query, signed(job)).await?;
        // A ban leaves a rare-event job without rows until it goes on.
        let exists = "SELECT id FROM job_records WHERE id = $1";
        if rows.is_empty() && connection.sql().first::<(i64,)>(exists, signed(job)).await?.is_none()
        {
            return Err(no_job(job));
        }
        let swept = rows.first().and_then(|row| row.study).and(Some(signed(job)));
        let parameters = parameters(&mut connection.sql(), swept.as_slice()).await?;
        let parameters = parameters.into_values().next().unwrap_or_default();
        let row = |row: StoredRow| Row {
            job,
            name: row.name,
            esn0_db: row.esn0_db,
            ebn0_db: row.ebn0_db,
            quantity: row.quantity,
            level: row.level.map(|level| level as u32),
            x: row.x,
            value: row.value,
            low: row.low,
            high: row.high,
            frames: row.frames.map(|frames| frames as u64),
            errors: row.errors.map(|errors| errors as u64),
            status: row.status,
            parameters: parameters.clone(),
        };
        Ok(rows.into_iter().map(row).collect())
    }
}

async fn parameters(sql: &mut Sql<'_>, jobs: &[i64]) -> Result<HashMap<i64, Vec<Parameter>>> {
    let query = "
        SELECT job, key, value, number FROM job_parameters WHERE job IN ({list})
        ORDER BY job, position";
    let mut parameters = HashMap::<_, Vec<_>>::new();
    for (job, key, value, number) in sql.all_list(query, (), jobs).await? {
        parameters.entry(job).or_default().push(Parameter { key, value, number });
    }
    Ok(parameters)
}

fn summarise(points: &[PointOfJob], waits_for: Option<String>) -> Job {
    let job = &points[0];
    let status = overall_status(points.iter().map(|point| &*point.status));
    let is_search = job.position == SEARCH && job.has_stages == 0;
    let (search, rest) = points.split_at((job.position == SEARCH).into());
    let (snrs, preparations) = rest.split_at(rest.partition_point(|it| it.position < PREPARATION));
    let counted = if is_search { search } else { snrs };
    let is_preparing = preparations.iter().any(|point| point.status == "running");
    let waits_for = waits_for.or(is_preparing.then(|| PREPARING.to_owned()));
    let share_done = |point: &PointOfJob| match point.status.as_str() {
        "converged" | "budget" => 1.0,
        _ => (point.frames as f64 / point.frames_expected.max(1) as f64).min(1.0),
    };
    let progress = |point: &PointOfJob| PointProgress {
        esn0_db: point.esn0_db,
        ebn0_db: point.ebn0_db,
        status: point.status.clone(),
        frames: point.frames as u64,
        frames_expected: point.frames_expected as u64,
        failed_frames: Vec::new(),
        failure_classes: Vec::new(),
        frame_errors: point.frame_errors.map(|errors| errors as u64),
        thread_seconds: point.seconds,
    };
    let last_end = points.iter().filter_map(|point| point.ended_at).reduce(f64::max);
    Job {
        job: job.job as u64,
        name: job.name.clone(),
        status: status.to_owned(),
        note: note(points, status, waits_for),
        priority: job.priority,
        engine_version: job.engine_version as u32,
        progress: counted.iter().map(share_done).sum::<f64>() / counted.len().max(1) as f64,
        submitted_at: job.submitted_at,
        ended_at: last_end.filter(|_| status != "running"),
        points: snrs.iter().map(progress).collect(),
        study: job.study.map(|study| study as u64),
        parameters: Vec::new(),
        by_ebn0: job.by_ebn0 == 1,
        is_search,
    }
}

fn note(points: &[PointOfJob], status: &str, waits_for: Option<String>) -> String {
    let PointOfJob { job, engine_version, study, .. } = points[0];
    let stranded = earlier::note(engine_version, job, study).filter(|_| status == "running");
    let failure = || points.iter().find_map(|point| point.failure.clone());
    stranded.or_else(failure).or(waits_for).unwrap_or_default()
}
