//! A batch in, a tally out.

mod memo;
mod self_test;

use std::ops::Range;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use fadelab_common::{Experiment, Frames, Invalid, LevelPlan, Matrices, Measure, Tally};
use fadelab_link::{DecoderMeter, InformationMeter, InstructionSet, Level, Scheme, Transceiver};
use fadelab_proto as proto;
use memo::Memo;

/// Simulates batches. The threads of a process share one, so that each code is built once.
pub struct Engine {
    set: InstructionSet,
    tasks: Memo<proto::Experiment, Result<Arc<Experiment>, Invalid>>,
    schemes: Memo<SchemeKey, Result<Arc<Scheme>, Invalid>>,
    levels: Memo<proto::Level, Level>,
}

type SchemeKey = (Option<proto::Interleaver>, Vec<proto::Level>);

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
        Self { set, tasks: Memo::new(64), schemes: Memo::new(16), levels: Memo::new(32) }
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
            self.tasks.get(task, || Experiment::new(task.clone(), matrices).map(Arc::new))?;
        let (point, medium) = (experiment.points().swap_remove(0), experiment.medium(0, self.set));
        let mut tally = point.empty_tally();
        match experiment.measure() {
            Measure::Ber { receiver, .. } => {
                let mut link = Transceiver::new(medium, self.scheme(&experiment)?, *receiver);
                for numbers in groups(frames, link.frames_at_once()) {
                    let outcomes =
                        link.run(numbers.clone(), cancel).ok_or(EngineError::Cancelled)?;
                    for (number, outcomes) in numbers.zip(outcomes) {
                        point.count_outcomes(&mut tally, number, &outcomes);
                    }
                }
            }
            Measure::Information(question) => {
                let mut meter = InformationMeter::new(medium, question.clone())?;
                for numbers in groups(frames, meter.frames_at_once()) {
                    for readings in meter.measure(numbers, cancel).ok_or(EngineError::Cancelled)? {
                        point.count_readings(&mut tally, &readings)?;
                    }
                }
            }
            Measure::DecoderExit { code, decoder, priors } => {
                let key = experiment.resolved().decoder_exit.iter().flat_map(|exit| &exit.code);
                let Some(Level::Coded(code)) = key.map(|key| self.level(key, code)).next() else {
                    unreachable!("validation leaves `decoder_exit` with a code");
                };
                let (channel, seed) = (experiment.channel(), experiment.seed(0));
                let mut meter = DecoderMeter::new(channel, code, *decoder, priors, seed, self.set);
                for numbers in groups(frames, meter.frames_at_once()) {
                    for readings in meter.measure(numbers, cancel).ok_or(EngineError::Cancelled)? {
                        point.count_readings(&mut tally, &readings)?;
                    }
                }
            }
        }
        Ok(tally)
    }

    /// The scheme of an error-rate experiment, with its codes built.
    pub fn scheme(&self, experiment: &Experiment) -> Result<Arc<Scheme>, Invalid> {
        let resolved = experiment.resolved();
        let (Measure::Ber { interleaver, levels, .. }, Some(ber)) =
            (experiment.measure(), &resolved.ber)
        else {
            return Err(Invalid::new("ber", "is missing: only that measure has a scheme"));
        };
        self.schemes.get(&(resolved.interleaver.clone(), ber.levels.clone()), || {
            let levels = ber.levels.iter().zip(levels).map(|(key, plan)| self.level(key, plan));
            Scheme::new(interleaver, levels.collect()).map(Arc::new)
        })
    }

    fn level(&self, key: &proto::Level, plan: &LevelPlan) -> Level {
        match plan {
            LevelPlan::Pilots(length) => Level::Pilots(*length),
            LevelPlan::Uncoded(length) => Level::Uncoded(*length),
            LevelPlan::Built(plan) => self.levels.get(key, || Level::Coded(Arc::new(plan.build()))),
            LevelPlan::Imported(code) => Level::Coded(Arc::clone(code)),
        }
    }
}

fn groups(frames: Frames, size: u64) -> impl Iterator<Item = Range<u64>> {
    let end = frames.numbers().end;
    frames.numbers().step_by(size as usize).map(move |first| first..end.min(first + size))
}
