//! Several experiments that are handled as one.

use std::collections::BTreeMap;

use fadelab_proto::{self as proto, Parameter};
use prost::Message;

use crate::experiment::{at_most, check_text, of_escapes};
use crate::{Experiment, Invalid, Matrices, limits, parameters};

/// Valid experiments, each with the swept values that tell it from the others.
#[derive(Clone, Debug, Default)]
pub struct Study {
    name: String,
    jobs: Vec<(Experiment, Vec<Parameter>)>,
    keys: Vec<String>,
    points: usize,
    rows: usize,
    task_bytes: usize,
    label_bytes: usize,
}

impl Study {
    /// One without jobs.
    pub fn new(name: &str) -> Result<Self, Invalid> {
        check_text("name", name, limits::NAME_LENGTH)?;
        Ok(Self { name: name.to_owned(), ..Self::default() })
    }

    /// Validates a request, whose `matrix_hash` fields name texts in it or in `uploaded`. That can
    /// take minutes, so it asks `is_abandoned` before each job.
    pub fn of_request(
        request: proto::SubmitStudyRequest,
        mut uploaded: Matrices,
        is_abandoned: &dyn Fn() -> bool,
    ) -> Result<Self, Invalid> {
        if request.jobs.is_empty() {
            return Err(Invalid::new("jobs", "is empty"));
        }
        at_most("jobs", request.jobs.len(), limits::STUDY_JOBS, "jobs")?;
        for text in request.matrices {
            at_most("matrices", text.len(), limits::MATRIX_BYTES, "bytes in one matrix")?;
            uploaded.insert(text);
        }
        let mut study = Self::new(&request.name)?;
        for (index, job) in request.jobs.into_iter().enumerate() {
            if is_abandoned() {
                return Err(Invalid::new("", "the request was abandoned"));
            }
            let experiment = Experiment::new(job.experiment.unwrap_or_default(), &uploaded);
            let experiment = experiment.map_err(|invalid| invalid.within("experiment"));
            let pushed = experiment.and_then(|experiment| study.push(experiment, &job.parameters));
            pushed.map_err(|invalid| invalid.within(&format!("jobs[{index}]")))?;
        }
        Ok(study)
    }

    /// Adds a job, unless the study would grow past a limit.
    pub fn push(&mut self, experiment: Experiment, swept: &[Parameter]) -> Result<(), Invalid> {
        for (index, Parameter { key, value, .. }) in swept.iter().enumerate() {
            check_text("parameters.key", key, limits::PARAMETER_LENGTH)?;
            check_text("parameters.value", value, limits::PARAMETER_LENGTH)?;
            let is_path = |c: char| c.is_ascii_alphanumeric() || "_.[]".contains(c);
            if key.is_empty() || !key.chars().all(is_path) {
                return Err(Invalid::new("parameters.key", "must be the path of a field"));
            }
            if parameters::find(&swept[..index], key).is_some() {
                return Err(Invalid::new("parameters", format!("has `{key}` twice")));
            }
            if !self.keys.contains(key) {
                at_most("", self.keys.len() + 1, limits::STUDY_KEYS, "swept keys in the study")?;
                self.keys.push(key.clone());
            }
        }
        let (points, first) = (experiment.points.len(), &experiment.points[0]);
        self.points += points;
        let rows = points * first.estimates(&first.empty_tally()).len();
        self.rows += rows;
        // Each row of results carries its job's labels.
        let bytes = |it: &Parameter| size_of::<Parameter>() + it.key.len() + it.value.len();
        self.label_bytes += rows * swept.iter().map(bytes).sum::<usize>();
        at_most("", self.label_bytes, limits::LABEL_BYTES, "bytes of swept values in all rows")?;
        self.task_bytes += points * experiment.resolved().encoded_len();
        at_most("", self.jobs.len() + 1, limits::STUDY_JOBS, "jobs in the study")?;
        at_most("", self.points, limits::STUDY_POINTS, "SNRs in the study")?;
        at_most("", self.rows, limits::STUDY_ROWS, "rows of results in the study")?;
        at_most("", self.task_bytes, limits::TASK_BYTES, "bytes of tasks in the study")?;
        let swept = swept.iter().map(|it| parameters::new(&it.key, &it.value)).collect();
        self.jobs.push((experiment, swept));
        Ok(())
    }

    /// The same jobs under the name that they share, or else under a list of their names.
    pub fn named_after_its_jobs(self) -> Self {
        let mut names: Vec<_> = self.jobs.iter().map(|(experiment, _)| experiment.name()).collect();
        names.retain(|name| !name.is_empty());
        names.dedup();
        Self { name: names.join(", ").chars().take(limits::NAME_LENGTH).collect(), ..self }
    }

    /// Its label.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Each experiment with its swept values.
    pub fn jobs(&self) -> &[(Experiment, Vec<Parameter>)] {
        &self.jobs
    }

    /// Its experiment, if it has just one and sweeps nothing. That runs as a job of its own.
    pub fn alone(&self) -> Option<&Experiment> {
        match &self.jobs[..] {
            [(experiment, swept)] if swept.is_empty() => Some(experiment),
            _ => None,
        }
    }

    /// Those of its experiments and of its labels, each once.
    pub fn warnings(&self) -> Vec<String> {
        let mut by_field = BTreeMap::<String, (usize, String)>::new();
        for (experiment, swept) in &self.jobs {
            let of_labels = swept.iter().filter_map(|it| of_escapes(&it.key, &it.value));
            for warning in experiment.warnings().into_iter().chain(of_labels) {
                let field = warning.split(':').next().unwrap_or_default().to_owned();
                by_field.entry(field).or_insert((0, warning)).0 += 1;
            }
        }
        let scoped = |(jobs, warning)| match self.jobs.len() {
            1 => warning,
            all => format!("in {jobs} of {all} jobs, {warning}"),
        };
        by_field.into_values().map(scoped).collect()
    }

    /// The resolved experiments, with each matrix written out once.
    pub fn to_request(&self) -> proto::SubmitStudyRequest {
        let job = |(experiment, swept): &(Experiment, Vec<Parameter>)| proto::StudyJob {
            experiment: Some(experiment.resolved().clone()),
            parameters: swept.clone(),
        };
        proto::SubmitStudyRequest {
            name: self.name.clone(),
            jobs: self.jobs.iter().map(job).collect(),
            matrices: self.matrices().into_values().map(str::to_owned).collect(),
            ..Default::default()
        }
    }

    /// The text of each matrix that a job names, by its hash.
    pub fn matrices(&self) -> BTreeMap<&str, &str> {
        self.jobs.iter().flat_map(|(experiment, _)| experiment.matrices().iter()).collect()
    }
}
