//! The stages of a rare-event job.
//!
//! Each SNR is screened. Where failures are too rare to count, the code is searched, and a trial run
//! follows. If that leans on sets that were found only once, the search goes on. Then the replicas
//! run. Each stage is an ordinary [`Point`], and there is no state beyond their tallies. What an SNR
//! gets does not depend on the job's other SNRs.

mod stage;

use std::collections::BTreeMap;

use fadelab_proto as proto;
use fadelab_rare::{Catalogue, Screening, Trial, Tuning};
use serde::{Deserialize, Serialize};

pub(crate) use self::stage::Stage;
use crate::fingerprint::fingerprint;
use crate::point::{Batches, Counted, Preparation, Replicas, Statistics};
use crate::tally::Details;
use crate::{ENGINE_VERSION, Ending, Point, Tally};

/// How often a search may double its probes.
const DOUBLINGS: u32 = 3;
/// A probe's nominal running time.
const PROBE_NANOSECONDS: f64 = 8e6;
/// Where the trial run finds no failure, so many frames give an upper limit.
const FRAMES_IF_UNSEEN: u64 = 100_000;
/// A note names so many SNRs.
const NOTED_POINTS: usize = 3;

/// The plan of one rare-event experiment. Databases store it as JSON.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Stages {
    pub(crate) work_id: String,
    /// One for each SNR, as it is if it is counted.
    pub(crate) points: Vec<Point>,
    pub(crate) by_ebn0: bool,
    pub(crate) search_effort: u32,
    /// The nominal running time of one decoding.
    pub(crate) nanoseconds: f64,
}

/// Where the stages stand.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct StageStep {
    /// Points that prepare others and have not been run, each with its task. They have no rows.
    pub preparations: Vec<(Point, proto::Experiment)>,
    /// For each SNR, its point and task once it is prepared.
    pub points: Vec<Option<(Point, proto::Experiment)>>,
    /// `None` while there are points to run.
    pub ending: Option<Ending>,
    /// Why points have not converged.
    pub note: Option<String>,
}

impl Stages {
    /// Tells it from the plan of any other link.
    pub fn work_id(&self) -> &str {
        &self.work_id
    }

    /// The experiment's points. They have the rows of those that will take their places.
    pub fn points(&self) -> &[Point] {
        &self.points
    }

    /// What follows from the points that have been run. Each must have ended. `task` is the
    /// experiment's, at any SNR.
    pub fn step(&self, task: &proto::Experiment, run: &[(Point, Tally)]) -> StageStep {
        let mut planner = Planner { stages: self, task, run, wanted: BTreeMap::new() };
        let prepared = Vec::from_iter(self.points.iter().map(|point| planner.prepare(point)));
        let shortfall = |prepared: &Option<Prepared>| {
            let Prepared { point, caveat, .. } = prepared.as_ref()?;
            let tally = planner.tally(point)?;
            let has_converged = point.verdict(tally) == Some(Ending::Converged);
            Some((!has_converged).then(|| self.shortfall(point, tally, caveat.as_deref())))
        };
        let shortfalls = prepared.iter().map(shortfall).collect::<Option<Vec<_>>>();
        let shortfalls = shortfalls.map(|all| Vec::from_iter(all.into_iter().flatten()));
        let ending = |all: &Vec<_>| if all.is_empty() { Ending::Converged } else { Ending::Budget };
        StageStep {
            preparations: planner.wanted.into_values().collect(),
            points: prepared.into_iter().map(|it| it.map(|it| (it.point, it.task))).collect(),
            ending: shortfalls.as_ref().map(ending),
            note: shortfalls.filter(|all| !all.is_empty()).map(note),
        }
    }

    fn shortfall(&self, point: &Point, tally: &Tally, caveat: Option<&str>) -> String {
        let why = match (&point.statistics, caveat) {
            (Statistics::Replicas(replicas), _) => replicas.shortfall(tally),
            (_, Some(caveat)) => caveat.to_owned(),
            _ => "the budget in `stop` is too small for `relative_half_width`".to_owned(),
        };
        match if self.by_ebn0 { point.ebn0_db } else { point.esn0_db } {
            Some(db) => format!("at {} dB, {why}", (db * 1e4).round() / 1e4),
            None => why,
        }
    }
}

fn note(mut shortfalls: Vec<String>) -> String {
    let more = shortfalls.split_off(shortfalls.len().min(NOTED_POINTS)).len();
    shortfalls.extend((more > 0).then(|| format!("{more} more did not converge")));
    shortfalls.join("; ")
}

struct Prepared {
    point: Point,
    task: proto::Experiment,
    /// Why it is counted, although its failures are rare.
    caveat: Option<String>,
}

struct Planner<'a> {
    stages: &'a Stages,
    task: &'a proto::Experiment,
    run: &'a [(Point, Tally)],
    /// By their work and budget.
    wanted: BTreeMap<(String, u64), (Point, proto::Experiment)>,
}

impl<'a> Planner<'a> {
    fn tally(&self, point: &Point) -> Option<&'a Tally> {
        let is_it =
            |it: &Point| it.work_id == point.work_id && it.batches.budget == point.batches.budget;
        self.run.iter().find(|(it, _)| is_it(it)).map(|(_, tally)| tally)
    }

    /// What a preparation has found. If it has not been run, it is wanted.
    fn details(&mut self, (point, task): (Point, proto::Experiment)) -> Option<&'a Details> {
        let tally = self.tally(&point);
        if tally.is_none() {
            self.wanted.insert((point.work_id.clone(), point.batches.budget), (point, task));
        }
        tally?.details.as_deref()
    }

    fn prepare(&mut self, counted: &Point) -> Option<Prepared> {
        let screening = self.one_frame(counted, &Stage::Screening, Preparation::Screening);
        let Details::Screening(screening) = self.details(screening)? else { return None };
        if screening.is_frequent {
            return Some(self.counted(counted, u64::MAX, None));
        }
        for doublings in 0..=DOUBLINGS {
            let search = self.search(counted, screening, doublings);
            let Details::Catalogue(catalogue) = self.details(search)? else { return None };
            let trial =
                self.one_frame(counted, &Stage::Trial(catalogue.clone()), Preparation::Trial);
            let Details::Trial(trial) = self.details(trial)? else { return None };
            return Some(match trial {
                Trial::Rare(tuning) if tuning.wants_more_sets() && doublings < DOUBLINGS => {
                    continue;
                }
                Trial::Rare(tuning) => self.replicas(counted, catalogue, tuning),
                Trial::Frequent => self.counted(counted, u64::MAX, None),
                Trial::Unseen => {
                    let caveat = "the trial run found no failure down to a FER of 1e-40";
                    self.counted(counted, FRAMES_IF_UNSEEN, Some(caveat.to_owned()))
                }
            });
        }
        None
    }

    fn task_at(&self, point: &Point) -> proto::Experiment {
        proto::Experiment { esn0_db: Vec::from_iter(point.esn0_db), ..self.task.clone() }
    }

    fn counted(&self, point: &Point, most_frames: u64, caveat: Option<String>) -> Prepared {
        let mut point = point.clone();
        point.batches.budget = point.batches.budget.min(most_frames);
        Prepared { task: self.task_at(&point), point, caveat }
    }

    fn one_frame(
        &self,
        at: &Point,
        stage: &Stage,
        kind: Preparation,
    ) -> (Point, proto::Experiment) {
        let batches = Batches::new(at.frame_length(), 1, f64::INFINITY, 1);
        staged(
            self.task_at(at),
            stage,
            Point { batches, statistics: Statistics::Preparation(kind), ..at.clone() },
        )
    }

    /// Its task has the code and the decoder alone, so that all channels, SNRs and seeds share it.
    fn search(
        &self,
        at: &Point,
        screening: &Screening,
        doublings: u32,
    ) -> (Point, proto::Experiment) {
        let bare = |ber: &proto::Ber| proto::Ber {
            levels: ber
                .levels
                .iter()
                .map(|it| proto::Level { scramble: None, ..it.clone() })
                .collect(),
            feedback: None,
            passes: None,
            ..ber.clone()
        };
        let awgn = Some(proto::Awgn::default());
        let task = proto::Experiment {
            esn0_db: vec![0.0],
            channel: Some(proto::Channel { awgn, ..Default::default() }),
            ber: self.task.ber.as_ref().map(bare),
            ..Default::default()
        };
        let mut batches = Batches::new(at.frame_length(), 1, PROBE_NANOSECONDS, 0);
        // A batch that a budget cuts could not be shared with a longer search.
        let probes = (screening.probes * u64::from(self.stages.search_effort)) << doublings;
        batches.budget = batches.whole_frames(probes);
        let statistics = Statistics::Preparation(Preparation::Search);
        let (work_id, esn0_db, ebn0_db) = Default::default();
        staged(task, &Stage::Search, Point { work_id, esn0_db, ebn0_db, batches, statistics })
    }

    fn replicas(&self, counted: &Point, catalogue: &Catalogue, tuning: &Tuning) -> Prepared {
        let Statistics::Counted(Counted { rates, target }) = &counted.statistics else {
            unreachable!("a rare-event point is counted until it is prepared")
        };
        let (budget, decodings) = (counted.batches.budget, tuning.decodings());
        if budget < decodings {
            let caveat = format!("the budget is under the {decodings} frames of one replica");
            return self.counted(counted, budget, Some(caveat));
        }
        let (length, nanoseconds) = (counted.frame_length(), self.stages.nanoseconds);
        let point = Point {
            batches: Batches::new(
                length,
                decodings as usize,
                nanoseconds,
                budget - budget % decodings,
            ),
            statistics: Statistics::Replicas(Replicas::new(*target, rates.frame_bits(), tuning)),
            ..counted.clone()
        };
        let stage = Stage::Replicas(catalogue.clone(), tuning.clone());
        let (point, task) = staged(self.task_at(counted), &stage, point);
        Prepared { point, task, caveat: None }
    }
}

/// Puts the stage into the task, and gives the point that task's work.
fn staged(mut task: proto::Experiment, stage: &Stage, point: Point) -> (Point, proto::Experiment) {
    task.ber.iter_mut().for_each(|ber| ber.stage = Some(stage.to_text()));
    (Point { work_id: fingerprint(&(ENGINE_VERSION, &task)), ..point }, task)
}
