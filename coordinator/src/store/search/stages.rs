//! Taking a rare-event job to its next stage.
//!
//! The points that prepare it come after those of its SNRs, and no user sees them. Until an SNR is
//! prepared, a point that waits holds its place and its empty rows.

use std::collections::HashMap;

use fadelab_common::Stages;
use fadelab_proto::Experiment;

use super::{Moves, Tried};
use crate::{
    error::{Error, Result},
    store::{
        progress::Progress,
        submission::{NewPoint, PREPARATION},
    },
};

/// `waiting` has the id of the point that waits at each position.
pub(super) fn moves(
    plan: &str,
    task: &Experiment,
    tried: &[Tried],
    waiting: &HashMap<i64, i64>,
) -> Result<Moves> {
    let stages: Stages = serde_json::from_str(plan).map_err(Error::internal)?;
    let step = stages.step(task, &tried.iter().map(Tried::read).collect::<Result<Vec<_>>>()?);
    let (mut removed, mut added) = (Vec::new(), Vec::new());
    for ((position, prepared), point) in (0..).zip(&step.points).zip(stages.points()) {
        let waits = waiting.get(&position);
        match prepared {
            _ if tried.iter().any(|it| it.position == position) => {}
            Some((point, task)) => {
                removed.extend(waits);
                added.push(NewPoint::new(position, point, task)?);
            }
            // A ban has removed it.
            None if waits.is_none() => added.push(NewPoint::waiting(position, point, &stages)?),
            None => {}
        }
    }
    let preparations = Vec::from_iter(tried.iter().filter(|it| it.position >= PREPARATION));
    for (position, (point, task)) in
        (PREPARATION + preparations.len() as i64..).zip(&step.preparations)
    {
        added.push(NewPoint::new(position, point, task)?);
    }
    let search = Progress::of_stages(step.ending, preparations.iter().map(|it| it.seconds).sum());
    Ok(Moves { search, note: step.note, removed, added, continued: Vec::new() })
}
