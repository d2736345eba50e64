//! Keeping a job away from the coordinators and workers that would misread it.
//!
//! A 0.1.0 coordinator that was running before the migration knows nothing of features. It can no
//! longer schedule, but a worker may ask it for a task. So a task that needs a feature is stored in
//! a form that it cannot decode.

use std::collections::HashMap;

use fadelab_common::ENGINE_VERSION;
use fadelab_proto::{Experiment, Features};
use prost::Message;

use super::sql::Sql;
use crate::error::{Error, Result};

/// No protobuf message starts with this byte.
const TASK_MARK: u8 = 0;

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
    covers("w.features", job)
}

/// The condition that `features` include all that `job`, an expression for an id, needs.
pub(super) fn suffice_for(features: &Features, job: &str) -> String {
    covers(&format!("'{}'", list(features)), job)
}

/// The condition that this engine with `features` can run job `j`.
pub(super) fn can_run(features: &Features) -> String {
    format!("j.engine_version = {ENGINE_VERSION} AND {}", suffice_for(features, "j.id"))
}

/// What each of `jobs` needs, if it needs any.
pub(super) async fn of_jobs(sql: &mut Sql<'_>, jobs: &[i64]) -> Result<HashMap<i64, Features>> {
    let query = "SELECT job, feature FROM job_features WHERE job IN ({list}) ORDER BY job";
    let rows: Vec<(i64, String)> = sql.all_list(query, (), jobs).await?;
    let of_job = |rows: &[(i64, String)]| (rows[0].0, rows.iter().map(|row| &*row.1).collect());
    Ok(rows.chunk_by(|a, b| a.0 == b.0).map(of_job).collect())
}
