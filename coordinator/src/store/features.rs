//! Keeping a job away from the coordinators and workers that would misread it.
//!
//! A 0.1.0 coordinator that was running before the migration knows nothing of features. So a job
//! that needs one is stored with a negative engine version, which that coordinator does not serve,
//! and with tasks that it cannot decode.

use std::collections::HashMap;

use fadelab_common::ENGINE_VERSION;
use fadelab_proto::{Experiment, Features};
use prost::Message;

use super::sql::Sql;
use crate::error::{Error, Result};

/// No protobuf message starts with this byte.
const TASK_MARK: u8 = 0;

pub(super) fn stored_engine_version(needed: &Features) -> i64 {
    if needed.is_empty() { ENGINE_VERSION.into() } else { -i64::from(ENGINE_VERSION) }
}

pub(super) fn encode_task(task: &Experiment) -> Vec<u8> {
    let mark = (!Features::needed_by(task).is_empty()).then_some(TASK_MARK);
    mark.into_iter().chain(task.encode_to_vec()).collect()
}

/// `None` if a newer coordinator stored it with fields that this one would drop.
pub(super) fn decode_task(bytes: &[u8]) -> Result<Option<Experiment>> {
    let bytes = bytes.strip_prefix(&[TASK_MARK]).unwrap_or(bytes);
    let task = Experiment::decode(bytes).map_err(Error::internal)?;
    Ok((task.encoded_len() == bytes.len()).then_some(task))
}

/// As `worker_records.features` holds them. Only names from this build's .proto files are kept, so
/// the text is safe inside a statement.
pub(super) fn list(features: &Features) -> String {
    let known = features.shared_with(Features::known());
    known.iter().fold(",".to_owned(), |list, name| list + name + ",")
}

/// The condition that the expression `list` lacks feature `f`.
fn lacks(list: &str) -> String {
    format!("{{position}}({list}, ',' || f.feature || ',') = 0")
}

fn covers(list: &str, job: &str) -> String {
    format!("(SELECT count(*) FROM job_features f WHERE f.job = {job} AND {}) = 0", lacks(list))
}

/// The condition that worker `w` understands the job whose id is the expression `job`.
pub(super) fn worker_understands(job: &str) -> String {
    covers("CASE WHEN w.features_until > {now} THEN w.features ELSE '' END", job)
}

/// The condition that `features` include all that `job`, an expression for an id, needs.
pub(super) fn suffice_for(features: &Features, job: &str) -> String {
    covers(&format!("'{}'", list(features)), job)
}

/// The condition that this engine with `features` can run job `j`. A job without features, which is
/// the usual kind, takes one comparison.
pub(super) fn can_run(features: &Features) -> String {
    let covered = suffice_for(features, "j.id");
    let version = ENGINE_VERSION;
    format!("(j.engine_version = {version} OR j.engine_version = -{version} AND {covered})")
}

pub(super) async fn understands_every_job(sql: &mut Sql<'_>) -> Result<bool> {
    let query = format!("SELECT job FROM job_features f WHERE {} LIMIT 1", lacks("$1"));
    Ok(sql.first::<(i64,)>(&query, (list(Features::known()),)).await?.is_none())
}

/// What each of `jobs` needs, if it needs any.
pub(super) async fn of_jobs(sql: &mut Sql<'_>, jobs: &[i64]) -> Result<HashMap<i64, Features>> {
    let query = "SELECT job, feature FROM job_features WHERE job IN ({list}) ORDER BY job";
    let rows: Vec<(i64, String)> = sql.all_list(query, (), jobs).await?;
    let of_job = |rows: &[(i64, String)]| (rows[0].0, rows.iter().map(|row| &*row.1).collect());
    Ok(rows.chunk_by(|a, b| a.0 == b.0).map(of_job).collect())
}

/// A note for each of `jobs` that no connected worker understands.
pub(super) async fn notes(sql: &mut Sql<'_>, jobs: &[i64]) -> Result<HashMap<i64, String>> {
    if jobs.is_empty() {
        return Ok(HashMap::new());
    }
    let query = "
        SELECT DISTINCT CASE WHEN features_until > {now} THEN features ELSE '' END
        FROM worker_records WHERE alive_until > {now}";
    let lists: Vec<(String,)> = sql.all(query, ()).await?;
    let workers: Vec<Features> = lists.iter().map(|(list,)| list.split(',').collect()).collect();
    let note = |(job, needed): (i64, Features)| {
        let missing = workers.iter().map(|known| needed.without(known));
        let missing = missing.min_by_key(|missing| missing.iter().count())?;
        let note = format!("no connected worker understands {missing}: upgrade the workers");
        (!missing.is_empty()).then_some((job, note))
    };
    Ok(of_jobs(sql, jobs).await?.into_iter().filter_map(note).collect())
}
