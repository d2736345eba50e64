//! What a running job is waiting for, if its user can do something about it.

use std::collections::HashMap;

use fadelab_proto::Features;

use super::{features, sql::Sql, workers::IS_ALIVE};
use crate::error::Result;

const NO_WORKER: &str = "no worker is connected: start one with `fadelab worker`";
const NO_COORDINATOR: &str = "nothing is running it: repeat its command, or start a coordinator";
/// The notes that say only that nobody is at work.
pub(crate) const UNATTENDED: [&str; 2] = [NO_WORKER, NO_COORDINATOR];

pub(super) async fn of_running_jobs(
    sql: &mut Sql<'_>,
    jobs: &[i64],
) -> Result<HashMap<i64, String>> {
    if jobs.is_empty() {
        return Ok(HashMap::new());
    }
    let present = format!("FROM worker_records w WHERE barred IS NULL AND {IS_ALIVE}");
    let any = format!("SELECT id {present} AND paused_until < {{now}} LIMIT 1");
    if sql.first::<(i64,)>(&any, ()).await?.is_none() {
        let paused = format!("SELECT last_failure {present} AND last_failure IS NOT NULL LIMIT 1");
        let coordinator = "SELECT id FROM coordinators WHERE alive_until > {now} LIMIT 1";
        let is_scheduled = sql.first::<(i64,)>(coordinator, ()).await?.is_some();
        let note = match sql.first::<(String,)>(&paused, ()).await? {
            Some((cause,)) => format!("every connected worker is paused after failures: {cause}"),
            None if is_scheduled => NO_WORKER.to_owned(),
            None => NO_COORDINATOR.to_owned(),
        };
        return Ok(jobs.iter().map(|&job| (job, note.clone())).collect());
    }

    let mut notes = HashMap::new();
    let troubled = "
        SELECT p.job, l.number, l.second_worker, l.cause
        FROM leases l JOIN points p ON p.work = l.work AND p.status = 'running'
        WHERE p.job IN ({list}) AND l.id IN (
              SELECT lease FROM failures
              UNION SELECT id FROM leases WHERE first_worker IS NOT NULL AND second_worker IS NOT NULL)
          AND (l.second_worker IS NOT NULL AND p.ending IS NOT NULL
               OR l.exhausted_at IS NOT NULL AND l.number = p.next_batch)";
    let troubled: Vec<(i64, i64, Option<i64>, Option<String>)> =
        sql.all_list(troubled, (), jobs).await?;
    for (job, batch, second_worker, cause) in troubled {
        let note = match (second_worker, cause) {
            (None, Some(cause)) => {
                format!("batch {batch} keeps failing; waiting for other workers to try: {cause}")
            }
            _ => "two workers disagree on a batch; waiting for a third to decide".to_owned(),
        };
        notes.insert(job, note);
    }

    let needs = features::of_jobs(sql, jobs).await?;
    if !needs.is_empty() {
        let lists: Vec<(String,)> =
            sql.all(&format!("SELECT DISTINCT features {present}"), ()).await?;
        let known: Vec<Features> = lists.iter().map(|(list,)| list.split(',').collect()).collect();
        for (job, needed) in needs {
            let missing = known.iter().map(|known| needed.without(known));
            let missing = missing.min_by_key(|missing| missing.iter().count());
            if let Some(missing) = missing.filter(|missing| !missing.is_empty()) {
                let note =
                    format!("no connected worker understands {missing}: upgrade the workers");
                notes.insert(job, note);
            }
        }
    }
    Ok(notes)
}
