//! Storing jobs, with the tasks and matrices that their workers will ask for.

use fadelab_common::{ENGINE_VERSION, Matrices};
use fadelab_proto as proto;

use super::{
    Store, features, holds,
    sql::Sql,
    submission::{NewJob, NewPoint, NewStudy, Submission},
};
use crate::{
    error::{Error, Result},
    tasks::compute,
};

/// The ids that a submission has got, now or when an earlier copy of it came.
pub(crate) struct Accepted {
    pub study: Option<u64>,
    pub jobs: Vec<u64>,
}

/// The update locks the row against [`Store::delete`].
const INSERT_MATRIX: &str = "
    INSERT INTO matrices (hash, text, stored_at) VALUES ($1, $2, {now})
    ON CONFLICT (hash) DO UPDATE SET stored_at = {now}";

impl Store {
    /// Stores all of its jobs or none. A repeat brings back a study's jobs that were deleted.
    pub(crate) async fn submit(&self, submission: Submission) -> Result<Accepted> {
        let mut transaction = self.transaction().await?;
        let sql = &mut transaction.sql();
        let study = match &submission.study {
            Some(study) => Some(insert_study(sql, study).await?),
            None => None,
        };
        let (mut ids, mut new, mut repeated) = (Vec::new(), Vec::new(), Vec::new());
        for (place, job) in (0..).zip(&submission.jobs) {
            let (id, is_new) = insert_job(sql, job, submission.priority, study, place).await?;
            if is_new {
                new.push((id, job))
            } else {
                repeated.push(id)
            }
            ids.push(id as u64);
        }
        if submission.resume {
            repeated.sort_unstable();
            let repeated = holds::lock(sql, &repeated).await?;
            holds::resume(sql, &repeated).await?;
        }
        for (hash, text) in submission.matrices.iter().filter(|_| !new.is_empty()) {
            sql.execute(INSERT_MATRIX, (hash, text)).await?;
        }
        insert_works(sql, Vec::from_iter(new.iter().flat_map(|(_, job)| &job.points))).await?;
        for (id, job) in new {
            insert_parts(sql, id, job).await?;
        }
        transaction.commit().await?;
        Ok(Accepted { study: study.map(|id| id as u64), jobs: ids })
    }

    /// Returns the matrix's hash.
    pub(crate) async fn upload_matrix(&self, text: String) -> Result<String> {
        let hashed = || Ok((text.clone().into_bytes(), Matrices::default().insert(text)));
        let (bytes, hash) = compute(hashed).await?;
        self.connection().await?.sql().execute(INSERT_MATRIX, (&hash, bytes)).await?;
        Ok(hash)
    }

    pub(crate) async fn matrix(&self, hash: &str) -> Result<String> {
        let bytes = self.blob("matrix", "SELECT text FROM matrices WHERE hash = $1", hash).await?;
        String::from_utf8(bytes).map_err(Error::internal)
    }

    /// An error if there is no such matrix. It does not read the text.
    pub(crate) async fn ensure_matrix(&self, hash: &str) -> Result<()> {
        let query = "SELECT CAST('' AS {bytes}) FROM matrices WHERE hash = $1";
        self.blob("matrix", query, hash).await.map(drop)
    }

    /// `None` if it has fields that this coordinator does not know.
    pub(crate) async fn task(&self, work: &str) -> Result<Option<proto::Experiment>> {
        let bytes = self.blob("task", "SELECT task FROM works WHERE hash = $1", work).await?;
        compute(move || features::decode_task(&bytes)).await
    }

    async fn blob(&self, kind: &str, query: &str, hash: &str) -> Result<Vec<u8>> {
        let missing = || Error::NotFound(format!("{kind} with that hash"));
        if !hash.bytes().all(|byte| byte.is_ascii_hexdigit()) {
            return Err(missing());
        }
        let found = self.connection().await?.sql().first(query, (hash.to_owned(),)).await?;
        found.map(|(bytes,)| bytes).ok_or_else(missing)
    }
}

async fn insert_study(sql: &mut Sql<'_>, study: &NewStudy) -> Result<i64> {
    loop {
        let earlier = "SELECT id FROM study_records WHERE request = $1 {lock}";
        if let Some((id,)) = sql.first(earlier, (&study.request,)).await? {
            return Ok(id);
        }
        let insert = "
            INSERT INTO study_records (name, request) VALUES ($1, $2)
            ON CONFLICT DO NOTHING RETURNING id";
        if let Some((id,)) = sql.first(insert, (&study.name, &study.request)).await? {
            return Ok(id);
        }
    }
}

/// Also returns whether the job is new.
async fn insert_job(
    sql: &mut Sql<'_>,
    job: &NewJob,
    priority: i32,
    study: Option<i64>,
    place: i64,
) -> Result<(i64, bool)> {
    loop {
        let earlier = "SELECT id FROM job_records WHERE request = $1";
        if let Some((id,)) = sql.first(earlier, (&job.request,)).await? {
            return Ok((id, false));
        }
        // This finds nothing if another coordinator has just taken a copy of the request.
        let insert = "
            INSERT INTO job_records
                (name, experiment, engine_version, priority, request, study, place, by_ebn0, submitted_at)
            VALUES ($1, $2, $3, $4, $5, $6, $7, $8, {now}) ON CONFLICT DO NOTHING RETURNING id";
        let NewJob { name, experiment, request, .. } = job;
        let (version, by_ebn0) = (i64::from(ENGINE_VERSION), i64::from(job.by_ebn0));
        let values =
            (name, experiment, version, priority, request, study, study.and(Some(place)), by_ebn0);
        if let Some((id,)) = sql.first(insert, values).await? {
            return Ok((id, true));
        }
    }
}

async fn insert_parts(sql: &mut Sql<'_>, id: i64, job: &NewJob) -> Result<()> {
    let needed: Vec<_> = job.features.iter().map(|feature| (id, feature.to_owned())).collect();
    sql.execute_list("INSERT INTO job_features (job, feature) VALUES {list}", (), &needed).await?;
    let matrices: Vec<_> = job.matrices.iter().map(|hash| (id, hash)).collect();
    sql.execute_list("INSERT INTO job_matrices (job, matrix) VALUES {list}", (), &matrices).await?;
    let swept = (0_i64..).zip(&job.parameters);
    let swept: Vec<_> =
        swept.map(|(place, it)| (id, place, &it.key, &it.value, it.number)).collect();
    let insert = "INSERT INTO job_parameters (job, position, key, value, number) VALUES {list}";
    sql.execute_list(insert, (), &swept).await?;
    for point in &job.points {
        insert_point(sql, id, point).await?;
    }
    Ok(())
}

/// In one order for everybody, because each work stays locked: see `ban`.
pub(super) async fn insert_works(sql: &mut Sql<'_>, mut points: Vec<&NewPoint>) -> Result<()> {
    points.sort_by_key(|point| (&point.work, point.position));
    // A point that waits has its planner's work, and no task of its own.
    points.dedup_by_key(|point| &point.work);
    for point in points {
        let work = "
            INSERT INTO works (hash, task, plan) VALUES ($1, $2, $3)
            ON CONFLICT (hash) DO UPDATE SET plan = works.plan";
        sql.execute(work, (&point.work, &point.task, &point.plan)).await?;
    }
    Ok(())
}

/// Its work must be there.
pub(super) async fn insert_point(sql: &mut Sql<'_>, job: i64, point: &NewPoint) -> Result<()> {
    let insert = "
        INSERT INTO points (job, position, work, plan, esn0_db, ebn0_db)
        SELECT $1, $2, id, $3, $4, $5 FROM works WHERE hash = $6 RETURNING id";
    let values = (job, point.position, &point.plan, point.esn0_db, point.ebn0_db, &point.work);
    for (id,) in sql.all(insert, values).await? {
        point.start.save(sql, id).await?;
    }
    Ok(())
}
