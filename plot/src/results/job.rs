//! What a chart is made from.

use fadelab_common::CapacityLimit;
use fadelab_proto::{Experiment, Row};

/// One job's part in a chart.
#[derive(Clone, Debug)]
pub struct JobResults {
    pub(super) experiment: Experiment,
    pub(super) rows: Vec<Row>,
    pub(super) limit: Option<CapacityLimit>,
}

impl JobResults {
    /// A job's resolved experiment, and its rows.
    pub fn new(experiment: Experiment, rows: Vec<Row>) -> Self {
        Self { experiment, rows, limit: None }
    }

    /// Marks a limit on a chart of error rates against the SNR.
    pub fn with_limit(self, limit: Option<CapacityLimit>) -> Self {
        Self { limit, ..self }
    }

    pub(super) fn id(&self) -> u64 {
        self.rows.first().map_or(0, |row| row.job)
    }

    pub(super) fn has(&self, quantity: &str) -> bool {
        self.rows.iter().any(|row| row.quantity == quantity)
    }

    /// Its name, with its id where the name alone would not tell it from the others.
    pub(super) fn label(&self, all: &[Self]) -> String {
        let name = &self.experiment.name;
        match all.iter().filter(|job| job.experiment.name == *name).count() {
            _ if name.trim().is_empty() => format!("Job {}", self.id()),
            1 => name.clone(),
            _ => format!("{name} (job {})", self.id()),
        }
    }
}
