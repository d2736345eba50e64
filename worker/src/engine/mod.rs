//! A batch in, a tally out.

mod self_test;

use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use fadelab_common::{CodeCache, Experiment, Frames, Invalid, Matrices, Tally};
use fadelab_link::{InstructionSet, Memo};
use fadelab_proto as proto;

/// Simulates batches. The threads of a process share one, so that each code is built once.
pub struct Engine {
    set: InstructionSet,
    tasks: Memo<proto::Experiment, Result<Arc<Experiment>, Invalid>>,
    pub(crate) codes: CodeCache,
}

/// Why a batch gave no tally.
#[derive(Debug, thiserror::Error)]
pub enum EngineError {
    /// It was told to stop.
    #[error("the batch was cancelled")]
    Cancelled,
    /// The task cannot be simulated.
    #[error(transparent)]
    Invalid(#[from] Invalid),
}

impl Engine {
    /// `set` changes the speed and no tally.
    pub fn new(set: InstructionSet) -> Self {
        Self { set, tasks: Memo::new(64), codes: CodeCache::default() }
    }

    /// Simulates frames of the task's first point, until done or until `cancel` is set.
    pub fn run(
        &self,
        task: &proto::Experiment,
        matrices: &Matrices,
        frames: Frames,
        cancel: &AtomicBool,
    ) -> Result<Tally, EngineError> {
        let experiment =
            self.tasks.get(task, || Experiment::of_task(task.clone(), matrices).map(Arc::new))?;
        experiment.simulate(0, frames, self.set, &self.codes, cancel)?.ok_or(EngineError::Cancelled)
    }
}
