//! Validated requests, encoded for the database. Making one takes up to seconds of CPU time.

use fadelab_common::{ENGINE_VERSION, Experiment, Matrices, Point, Stages, Study};
use fadelab_proto::{self as proto, Features, Parameter};
use sha2::{Digest, Sha256};

use super::{features, progress::Progress};
use crate::error::{Error, Result};

/// The position of the row of `points` that holds a job's search or stages: see [`search`](super::search).
pub(super) const SEARCH: i64 = -1;
/// The condition that a row of `points` holds a search, and no SNR.
pub(super) const IS_SEARCH: &str = "position < 0";
/// The first position of the points that prepare a rare-event job's: see [`search`](super::search).
pub(super) const PREPARATION: i64 = 1 << 20;

/// One job of its own, or the jobs of a study.
pub(crate) struct Submission {
    pub(super) study: Option<NewStudy>,
    pub(super) jobs: Vec<NewJob>,
    pub(super) priority: i32,
    pub(super) resume: bool,
    /// By their hashes.
    pub(super) matrices: Vec<(String, Vec<u8>)>,
}

pub(super) struct NewStudy {
    pub name: String,
    pub request: Option<String>,
}

pub(super) struct NewJob {
    pub name: String,
    pub experiment: String,
    pub features: Features,
    pub request: Option<String>,
    pub by_ebn0: bool,
    pub parameters: Vec<Parameter>,
    pub matrices: Vec<String>,
    pub points: Vec<NewPoint>,
    pub has_limit: bool,
}

pub(super) struct NewPoint {
    pub position: i64,
    pub work: String,
    pub plan: String,
    pub esn0_db: Option<f64>,
    pub ebn0_db: Option<f64>,
    pub start: Progress,
    pub task: Vec<u8>,
}

impl Submission {
    pub fn of_job(request: proto::SubmitJobRequest, uploaded: &Matrices) -> Result<Self> {
        let experiment = Experiment::new(request.experiment.unwrap_or_default(), uploaded)?;
        let mut job = NewJob::new(&experiment, &[])?;
        job.request = identity(&request.request_id, [&*job.experiment]);
        let matrices = experiment.matrices().iter().map(stored_matrix).collect();
        let (priority, resume) = (request.priority, request.resume);
        Ok(Self { study: None, jobs: vec![job], priority, resume, matrices })
    }

    pub fn of_study(
        mut request: proto::SubmitStudyRequest,
        uploaded: Matrices,
        is_abandoned: &dyn Fn() -> bool,
    ) -> Result<Self> {
        let request_id = std::mem::take(&mut request.request_id);
        let (priority, resume) = (request.priority, request.resume);
        let study = Study::of_request(request, uploaded, is_abandoned)?;
        let jobs = study.jobs().iter().map(|(experiment, swept)| NewJob::new(experiment, swept));
        let mut jobs = jobs.collect::<Result<Vec<_>>>()?;
        let labels: Vec<_> = jobs.iter().map(|job| &job.parameters).collect();
        let labels = serde_json::to_string(&(study.name(), labels)).map_err(Error::internal)?;
        let experiments = jobs.iter().map(|job| &*job.experiment);
        let request = identity(&request_id, experiments.chain([&*labels]));
        for (place, job) in jobs.iter_mut().enumerate() {
            job.request = request.as_ref().map(|study| format!("{study}/{place}"));
        }
        let matrices = study.matrices().into_iter().map(stored_matrix).collect();
        let study = Some(NewStudy { name: study.name().to_owned(), request });
        Ok(Self { study, jobs, priority, resume, matrices })
    }

    /// For each job, whether it may have a capacity limit.
    pub fn limits(&self) -> Vec<bool> {
        self.jobs.iter().map(|job| job.has_limit).collect()
    }
}

fn stored_matrix((hash, text): (&str, &str)) -> (String, Vec<u8>) {
    (hash.to_owned(), text.as_bytes().to_vec())
}

/// What makes a request a repeat of an earlier one. Each part is JSON, so none runs into the next.
fn identity<'a>(request_id: &str, parts: impl IntoIterator<Item = &'a str>) -> Option<String> {
    let hash = Sha256::new().chain_update(ENGINE_VERSION.to_le_bytes());
    let hash = parts.into_iter().fold(hash, Sha256::chain_update).chain_update(request_id);
    (!request_id.is_empty()).then(|| format!("{:x}", hash.finalize()))
}

impl NewJob {
    fn new(experiment: &Experiment, parameters: &[Parameter]) -> Result<Self> {
        let resolved = experiment.resolved();
        let features = Features::needed_by(resolved);
        let unlisted = features.without(Features::known());
        if !unlisted.is_empty() {
            return Err(Error::internal(format!("experiment.proto does not list {unlisted}")));
        }
        let points = match experiment.stages() {
            Some(stages) => NewPoint::of_stages(&stages, experiment)?,
            None => NewPoint::of_experiment(experiment)?,
        };
        Ok(Self {
            name: experiment.name().to_owned(),
            experiment: serde_json::to_string(resolved).map_err(Error::internal)?,
            features,
            request: None,
            by_ebn0: resolved.asks_for_ebn0(),
            parameters: parameters.to_vec(),
            matrices: experiment.matrices().iter().map(|(hash, _)| hash.to_owned()).collect(),
            points,
            has_limit: resolved.ber.is_some(),
        })
    }
}

impl NewPoint {
    pub fn new(position: i64, point: &Point, task: &proto::Experiment) -> Result<Self> {
        Ok(Self {
            position,
            work: point.work_id().to_owned(),
            plan: serde_json::to_string(point).map_err(Error::internal)?,
            esn0_db: point.esn0_db().map(|db| db + 0.0),
            ebn0_db: point.ebn0_db().map(|db| db + 0.0),
            start: Progress::start(point),
            task: features::encode_task(task),
        })
    }

    fn of_experiment(experiment: &Experiment) -> Result<Vec<Self>> {
        let search = experiment.search().map(|search| {
            let start = Progress::of_search(search.step(&[]), 0.0);
            Self::of_planner(search.work_id(), serde_json::to_string(search), start, experiment)
        });
        let points = experiment.points().into_iter().enumerate();
        let points = points.map(|(at, point)| Self::new(at as i64, &point, &experiment.task(at)));
        search.into_iter().chain(points).collect()
    }

    fn of_stages(stages: &Stages, experiment: &Experiment) -> Result<Vec<Self>> {
        let (plan, start) = (serde_json::to_string(stages), Progress::of_stages(None, 0.0));
        let planner = Self::of_planner(stages.work_id(), plan, start, experiment)?;
        let first = stages.step(&experiment.task(0), &[]).preparations;
        let first =
            (PREPARATION..).zip(&first).map(|(at, (point, task))| Self::new(at, point, task));
        let waiting = (0..).zip(stages.points()).map(|(at, it)| Self::waiting(at, it, stages));
        [Ok(planner)].into_iter().chain(waiting).chain(first).collect()
    }

    /// It has its rows, but the work of its planner, which has no batches.
    pub fn waiting(position: i64, point: &Point, stages: &Stages) -> Result<Self> {
        let (work, start) = (stages.work_id().to_owned(), Progress::waiting(point));
        Ok(Self { work, start, ..Self::new(position, point, &proto::Experiment::default())? })
    }

    fn of_planner(
        work: &str,
        plan: serde_json::Result<String>,
        start: Progress,
        experiment: &Experiment,
    ) -> Result<Self> {
        let task = proto::Experiment { esn0_db: Vec::new(), ..experiment.task(0) };
        Ok(Self {
            position: SEARCH,
            work: work.to_owned(),
            plan: plan.map_err(Error::internal)?,
            esn0_db: None,
            ebn0_db: None,
            start,
            task: features::encode_task(&task),
        })
    }
}
