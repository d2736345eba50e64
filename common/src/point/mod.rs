//! One SNR of an experiment: its batches, its rows and its stopping rule.

mod adding;
mod batches;
mod errors;
mod exponent;
mod means;
mod moments;
mod rare_events;
mod rare_states;

use std::sync::atomic::AtomicBool;

pub(crate) use batches::Batches;
pub use batches::Frames;
pub(crate) use errors::{ErrorRates, ErrorTargets, Payload};
pub(crate) use exponent::rho_grid;
use fadelab_link::{SampleError, Sampler};
pub(crate) use means::{Line, Means, Quantity};
pub(crate) use rare_events::{Counted, FerTarget, Preparation, Replicas};
pub(crate) use rare_states::RareStates;
use serde::{Deserialize, Serialize};

use crate::fingerprint::fingerprint;
use crate::interval::Interval;
use crate::tally::Details;
use crate::{ENGINE_VERSION, Invalid, Tally};

/// All that a coordinator needs to run one SNR, without the channel or the codes.
///
/// Databases store it as JSON, so the names of its private fields are a format.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Point {
    pub(crate) work_id: String,
    pub(crate) esn0_db: Option<f64>,
    pub(crate) ebn0_db: Option<f64>,
    pub(crate) batches: Batches,
    pub(crate) statistics: Statistics,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) enum Statistics {
    ErrorRates(ErrorRates),
    Means(Means),
    Counted(Counted),
    Replicas(Replicas),
    Preparation(Preparation),
}

/// What a kind of measure makes of tallies.
pub(crate) trait Reporter {
    /// How many sums a tally has.
    fn sums(&self) -> usize;

    /// Whether these frames could have given this tally, whose shape is right.
    fn is_possible(&self, tally: &Tally, frames: Frames) -> bool;

    /// The same for its details.
    fn takes(&self, details: Option<&Details>, _frames: Frames) -> bool {
        details.is_none()
    }

    fn has_converged(&self, tally: &Tally) -> bool;

    /// Whether no more frames can make it converge. Then [`Self::cannot_converge`] must be false.
    fn is_hopeless(&self, _tally: &Tally) -> bool {
        false
    }

    /// True only if no tally on the way from `earlier` to `later` has converged. It may be false
    /// whenever that is hard to tell.
    fn cannot_converge(&self, _earlier: &Tally, _later: &Tally) -> bool {
        false
    }

    /// About how many frames the targets take; possibly infinitely many.
    fn forecast(&self, tally: &Tally) -> f64;

    fn estimates(&self, tally: &Tally) -> Vec<Estimate>;

    fn empty_tally(&self) -> Tally {
        Tally { frames: 0, sums: vec![0; self.sums()], failed_frames: Vec::new(), details: None }
    }
}

/// How a kind of measure makes its tallies.
pub(crate) trait Counter: Reporter {
    /// What its sampler reads from a frame.
    type Value;

    /// Adds the frame with this number.
    fn count(&self, tally: &mut Tally, frame: u64, values: &[Self::Value]) -> Result<(), Invalid>;

    /// `None` if `cancel` was set first.
    fn tally(
        &self,
        sampler: &mut dyn Sampler<Value = Self::Value>,
        frames: Frames,
        cancel: &AtomicBool,
    ) -> Result<Option<Tally>, Invalid> {
        let (mut tally, mut counted) = (self.empty_tally(), Ok(()));
        let finished = sampler.for_each_frame(frames.numbers(), cancel, &mut |frame, values| {
            if counted.is_ok() {
                counted = self.count(&mut tally, frame, values);
            }
        });
        match counted.map(|()| finished)? {
            Ok(()) => Ok(Some(tally)),
            Err(SampleError::Cancelled) => Ok(None),
            Err(error) => Err(Invalid::new("", error)),
        }
    }
}

/// Why a point needs no more frames.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    /// Its targets are met.
    Converged,
    /// Its budget is spent, or the rest of it could not help.
    Budget,
}

/// One row of a point's results. Before the first frame, only its first three fields are set.
#[derive(Clone, Debug, PartialEq)]
pub struct Estimate {
    /// Such as `ber` or `capacity`.
    pub quantity: &'static str,
    /// Counts from 1; `None` for the whole frame.
    pub level: Option<u32>,
    /// Where on its curve it lies.
    pub x: Option<f64>,
    /// The estimate.
    pub value: Option<f64>,
    /// The lower confidence limit.
    pub low: Option<f64>,
    /// The upper confidence limit.
    pub high: Option<f64>,
    /// The frames behind it.
    pub frames: Option<u64>,
    /// The bits or frames in error.
    pub errors: Option<u64>,
}

impl Estimate {
    fn new(quantity: &'static str, tally: &Tally, interval: impl FnOnce() -> Interval) -> Self {
        let interval = (tally.frames > 0).then(interval);
        Self {
            quantity,
            level: None,
            x: None,
            value: interval.map(|interval| interval.value),
            low: interval.map(|interval| interval.low),
            high: interval.map(|interval| interval.high),
            frames: interval.map(|_| tally.frames),
            errors: None,
        }
    }
}

impl Point {
    /// This point, which has no SNR yet, at one.
    pub(crate) fn at(&self, esn0_db: Option<f64>, ebn0_db: Option<f64>) -> Self {
        let work_id = Self::work_id_at(ENGINE_VERSION, &self.work_id, esn0_db);
        Self { work_id, esn0_db, ebn0_db, ..self.clone() }
    }

    pub(crate) fn work_id_at(engine_version: u32, task: &str, esn0_db: Option<f64>) -> String {
        fingerprint(&(engine_version, task, esn0_db))
    }

    /// A hash of all that determines the batches and their tallies. Points that have the same one
    /// can share their batches.
    pub fn work_id(&self) -> &str {
        &self.work_id
    }

    /// `None` if the experiment takes no SNR.
    pub fn esn0_db(&self) -> Option<f64> {
        self.esn0_db
    }

    /// Only error rates have one.
    pub fn ebn0_db(&self) -> Option<f64> {
        self.ebn0_db
    }

    /// The symbols of one frame.
    pub fn frame_length(&self) -> usize {
        self.batches.frame_length
    }

    /// The frames of a batch, counting from 0; `None` past the budget.
    pub fn batch(&self, number: u64) -> Option<Frames> {
        self.batches.get(number)
    }

    /// A batch as it is when no budget cuts it; `None` only if its frames' numbers overflow.
    pub fn whole_batch(&self, number: u64) -> Option<Frames> {
        self.whole_batches_from(number).next()
    }

    /// [`Self::whole_batch`] of this number and of each later one.
    pub fn whole_batches_from(&self, number: u64) -> impl Iterator<Item = Frames> + use<> {
        self.batches.whole_from(number)
    }

    /// How many batches fit the budget uncut. The batch with this number, if there is one, is the
    /// only cut one.
    pub fn whole_batches(&self) -> u64 {
        self.batches.whole_count()
    }

    /// How many sums each of its tallies has.
    pub fn sums(&self) -> usize {
        self.reporter().sums()
    }

    /// The tally of no frames.
    pub fn empty_tally(&self) -> Tally {
        self.reporter().empty_tally()
    }

    /// Refuses a tally that these frames cannot have given.
    pub fn check(&self, tally: &Tally, frames: Frames) -> Result<(), Invalid> {
        let problem = if tally.frames != frames.count {
            format!("counts {} frames, but the batch has {}", tally.frames, frames.count)
        } else if tally.sums.len() != self.reporter().sums()
            || !self.reporter().takes(tally.details.as_deref(), frames)
        {
            "is of another experiment".to_owned()
        } else if !self.reporter().is_possible(tally, frames) {
            "has sums that contradict each other".to_owned()
        } else {
            return Ok(());
        };
        Err(Invalid::new("tally", problem))
    }

    /// Whether to stop, given the sum of the first so many batches.
    pub fn verdict(&self, tally: &Tally) -> Option<Ending> {
        if tally.frames > 0 && self.reporter().has_converged(tally) {
            return Some(Ending::Converged);
        }
        let is_spent = tally.frames >= self.batches.budget || self.reporter().is_hopeless(tally);
        is_spent.then_some(Ending::Budget)
    }

    /// A forecast of the frames at which the point will stop.
    pub fn frames_expected(&self, tally: &Tally) -> u64 {
        let forecast = self.reporter().forecast(tally).ceil() as u64;
        forecast.max(tally.frames + 1).min(self.batches.budget)
    }

    /// The point's rows, always in the same order.
    pub fn estimates(&self, tally: &Tally) -> Vec<Estimate> {
        self.reporter().estimates(tally)
    }

    fn reporter(&self) -> &dyn Reporter {
        match &self.statistics {
            Statistics::ErrorRates(rates) => rates,
            Statistics::Means(means) => means,
            Statistics::Counted(counted) => counted,
            Statistics::Replicas(replicas) => replicas,
            Statistics::Preparation(preparation) => preparation,
        }
    }
}
