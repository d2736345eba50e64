//! Accepting a job, with the tasks and matrices that its workers will ask for.

use fadelab_common::{ENGINE_VERSION, Experiment, Matrices};
use fadelab_proto::{self as proto, Features};
use sha2::{Digest, Sha256};

use super::{Store, features, progress::Progress, sql::Sql};
use crate::{
    error::{Error, Result},
    tasks::compute,
};

/// A validated request, encoded for the database.
pub(crate) struct Submission {
    name: String,
    experiment: String,
    features: Features,
    priority: i32,
    request: Option<String>,
    resume: bool,
    matrices: Vec<(String, Vec<u8>)>,
    points: Vec<NewPoint>,
}

struct NewPoint {
    work: String,
    plan: String,
    esn0_db: Option<f64>,
    ebn0_db: Option<f64>,
    start: Progress,
    task: Vec<u8>,
}

impl Submission {
    /// Takes up to seconds of CPU time.
    pub fn new(request: proto::SubmitJobRequest, uploaded: &Matrices) -> Result<Self> {
        let experiment = Experiment::new(request.experiment.unwrap_or_default(), uploaded)
            .map_err(|invalid| Error::BadInput(invalid.to_string()))?;
        let needed = Features::needed_by(experiment.resolved());
        let unlisted = needed.without(Features::known());
        if !unlisted.is_empty() {
            return Err(Error::internal(format!("experiment.proto does not list {unlisted}")));
        }
        let json = serde_json::to_string(experiment.resolved()).map_err(Error::internal)?;
        let identity = Sha256::new()
            .chain_update(ENGINE_VERSION.to_le_bytes())
            .chain_update(&json)
            .chain_update(&request.request_id);
        let point = |(index, point): (usize, fadelab_common::Point)| {
            Ok(NewPoint {
                work: point.work_id().to_owned(),
                plan: serde_json::to_string(&point).map_err(Error::internal)?,
                esn0_db: point.esn0_db().map(|db| db + 0.0),
                ebn0_db: point.ebn0_db().map(|db| db + 0.0),
                start: Progress::start(&point),
                task: features::encode_task(&experiment.task(index)),
            })
        };
        let matrix = |(hash, text): (&str, &str)| (hash.to_owned(), text.as_bytes().to_vec());
        Ok(Self {
            name: experiment.name().to_owned(),
            experiment: json,
            features: needed,
            priority: request.priority,
            request: (!request.request_id.is_empty()).then(|| format!("{:x}", identity.finalize())),
            resume: request.resume,
            matrices: experiment.matrices().iter().map(matrix).collect(),
            points: experiment
                .points()
                .into_iter()
                .enumerate()
                .map(point)
                .collect::<Result<_>>()?,
        })
    }
}

/// The update locks the row against [`Store::delete`].
const INSERT_MATRIX: &str = "
    INSERT INTO matrices (hash, text, stored_at) VALUES ($1, $2, {now})
    ON CONFLICT (hash) DO UPDATE SET stored_at = {now}";

impl Store {
    /// Returns the new job, or the one that an earlier copy of the request made.
    pub(crate) async fn submit(&self, job: Submission) -> Result<i64> {
        let mut transaction = self.transaction().await?;
        let sql = &mut transaction.sql();
        let earlier = "SELECT id FROM job_records WHERE request = $1";
        let id = loop {
            if let Some((id,)) = sql.first(earlier, (&job.request,)).await? {
                if job.resume {
                    resume(sql, id).await?;
                }
                break id;
            }
            // This finds nothing if another coordinator has just taken a copy of the request.
            let insert = "
                INSERT INTO job_records (name, experiment, engine_version, priority, request, submitted_at)
                VALUES ($1, $2, $3, $4, $5, {now}) ON CONFLICT DO NOTHING RETURNING id";
            let version = i64::from(ENGINE_VERSION);
            let values = (&job.name, &job.experiment, version, job.priority, &job.request);
            if let Some((id,)) = sql.first(insert, values).await? {
                insert_parts(sql, id, &job).await?;
                break id;
            }
        };
        transaction.commit().await?;
        Ok(id)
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

pub(super) async fn resume(sql: &mut Sql<'_>, job: i64) -> Result<()> {
    sql.execute("DELETE FROM unheld_jobs WHERE job = $1", job).await?;
    let restart = "
        UPDATE points SET status = 'running', ended_at = NULL, failure = NULL, offered = next_batch
        WHERE job = $1 AND status IN ('cancelled', 'failed')";
    sql.execute(restart, job).await
}

async fn insert_parts(sql: &mut Sql<'_>, id: i64, job: &Submission) -> Result<()> {
    let needed: Vec<_> = job.features.iter().map(|feature| (id, feature.to_owned())).collect();
    sql.execute_list("INSERT INTO job_features (job, feature) VALUES {list}", (), &needed).await?;
    for (hash, text) in &job.matrices {
        sql.execute(INSERT_MATRIX, (hash, text)).await?;
        sql.execute("INSERT INTO job_matrices (job, matrix) VALUES ($1, $2)", (id, hash)).await?;
    }
    // In one order for everybody, because each work stays locked: see `ban`.
    let mut points: Vec<_> = (0_i64..).zip(&job.points).collect();
    points.sort_by_key(|(_, point)| &point.work);
    for (position, point) in points {
        let work = "
            INSERT INTO works (hash, task, plan) VALUES ($1, $2, $3)
            ON CONFLICT (hash) DO UPDATE SET plan = works.plan";
        sql.execute(work, (&point.work, &point.task, &point.plan)).await?;
        let insert = "
            INSERT INTO points (job, position, work, plan, esn0_db, ebn0_db)
            SELECT $1, $2, id, $3, $4, $5 FROM works WHERE hash = $6 RETURNING id";
        let values = (id, position, &point.plan, point.esn0_db, point.ebn0_db, &point.work);
        for (point_id,) in sql.all(insert, values).await? {
            point.start.save(sql, point_id).await?;
        }
    }
    Ok(())
}
