//! Fetching tasks and matrices, once each.

use std::sync::Arc;

use fadelab_common::{Matrices, matrix_hashes};
use fadelab_link::Memo;
use fadelab_proto::{
    Backoff, Connection, Experiment, GetMatrixRequest, GetTaskRequest, is_transient,
};
use tokio::sync::OnceCell;
use tonic::{Code, Status};

/// A 0.1.0 coordinator fails on a task with a later field. The next call may reach a newer one.
const TRIES_AFTER_INTERNAL_ERROR: u32 = 8;
const TASKS_KEPT: usize = 64;
const MATRIX_SETS_KEPT: usize = 8;

#[derive(Clone)]
pub(super) struct Task {
    pub experiment: Arc<Experiment>,
    pub matrices: Arc<Matrices>,
}

pub(super) struct Tasks {
    connection: Connection,
    experiments: Recent<String, Experiment>,
    matrices: Recent<Vec<String>, Matrices>,
}

impl Tasks {
    pub fn new(connection: &Connection) -> Self {
        let (experiments, matrices) = (Recent::new(TASKS_KEPT), Recent::new(MATRIX_SETS_KEPT));
        Self { connection: connection.clone(), experiments, matrices }
    }

    /// Tries again while no coordinator is in reach.
    pub async fn get(&self, work: &str) -> Result<Task, Status> {
        let (mut backoff, mut tries) = (Backoff::default(), TRIES_AFTER_INTERNAL_ERROR);
        loop {
            match self.try_get(work).await {
                Err(status) if is_transient(&status) => {}
                Err(status) if status.code() == Code::Internal && tries > 0 => tries -= 1,
                task => return task,
            }
            tokio::time::sleep(backoff.next_pause()).await;
        }
    }

    async fn try_get(&self, work: &str) -> Result<Task, Status> {
        let cell = self.experiments.get(&work.to_owned(), Arc::default);
        let experiment = cell.get_or_try_init(|| self.fetch_experiment(work)).await?.clone();
        let hashes = matrix_hashes(&experiment);
        let cell = self.matrices.get(&hashes, Arc::default);
        let matrices = cell.get_or_try_init(|| self.fetch_matrices(hashes)).await?.clone();
        Ok(Task { experiment, matrices })
    }

    async fn fetch_experiment(&self, work: &str) -> Result<Arc<Experiment>, Status> {
        let reply =
            self.connection.workers().get_task(GetTaskRequest { work: work.into() }).await?;
        Ok(Arc::new(reply.into_inner().task.unwrap_or_default()))
    }

    /// A matrix is filed under the hash of what arrived, so a damaged one is never used.
    async fn fetch_matrices(&self, hashes: Vec<String>) -> Result<Arc<Matrices>, Status> {
        let mut matrices = Matrices::default();
        for hash in hashes {
            if matrices.get(&hash).is_none() {
                let reply = self.connection.workers().get_matrix(GetMatrixRequest { hash }).await?;
                matrices.insert(reply.into_inner().text);
            }
        }
        Ok(Arc::new(matrices))
    }
}

/// The values that were used last. Each is fetched once, however many batches wait for it.
type Recent<K, V> = Memo<K, Arc<OnceCell<Arc<V>>>>;
