//! The names of release 0.1.0 that have successors. Nothing else in the crate uses them.

#![allow(deprecated)]

use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use fadelab_link::ldpc::{Blueprint, Code, DecoderSettings};
use fadelab_link::{
    Channel, Feedback, InstructionSet, Interleaver, Medium, Outcome, Question, Reading,
    ReceiverSettings,
};
use fadelab_proto as proto;

use crate::experiment::{CodePlan, LdpcPlan, MeasurePlan, resolve_channel};
use crate::point::{Counter, Statistics};
use crate::{CapacityLimit, Experiment, Invalid, LimitSearch, Point, Tally, instruction_set};

/// What is done with each frame. It does not show the fields that 0.1.0 lacks.
#[deprecated(note = "use `Experiment::simulate`, or one of its samplers")]
#[derive(Clone, Debug)]
#[allow(missing_docs)]
pub enum Measure {
    /// Error rates under successive decoding.
    Ber { interleaver: Interleaver, levels: Vec<LevelPlan>, receiver: ReceiverSettings },
    /// Readings of the estimator's output.
    Information(Question),
    /// Readings of a decoder's output, at each input information.
    DecoderExit { code: LevelPlan, decoder: DecoderSettings, priors: Vec<f64> },
}

/// What a level carries. 0.1.0 has no name for a polar, convolutional or turbo code, so such a level
/// shows as [`Self::Uncoded`], with its length alone.
#[deprecated(note = "use `Experiment::ldpc_code`, or the levels of `Experiment::resolved`")]
#[derive(Clone, Debug)]
pub enum LevelPlan {
    /// This many known symbols.
    Pilots(usize),
    /// This many information bits.
    Uncoded(usize),
    /// A code that is still to be built.
    Built(Blueprint),
    /// A code from a parity-check file.
    Imported(Arc<Code>),
}

impl LevelPlan {
    /// The symbols sent.
    pub fn length(&self) -> usize {
        match self {
            Self::Pilots(length) | Self::Uncoded(length) => *length,
            Self::Built(blueprint) => blueprint.length(),
            Self::Imported(code) => code.length(),
        }
    }

    /// The information bits.
    pub fn dimension(&self) -> usize {
        match self {
            Self::Pilots(_) => 0,
            Self::Uncoded(length) => *length,
            Self::Built(blueprint) => blueprint.dimension(),
            Self::Imported(code) => code.dimension(),
        }
    }

    fn of_level(plan: &CodePlan) -> Self {
        match plan {
            CodePlan::Bare(level) if level.dimension() == 0 => Self::Pilots(level.length()),
            CodePlan::Ldpc { code, .. } => Self::of_code(code),
            CodePlan::Bare(_) | CodePlan::Ready { .. } | CodePlan::Polar { .. } => {
                Self::Uncoded(plan.length())
            }
        }
    }

    fn of_code(plan: &LdpcPlan) -> Self {
        match plan {
            LdpcPlan::Built(spec) => Self::Built(spec.clone()),
            LdpcPlan::Imported(code) => Self::Imported(Arc::clone(code)),
            LdpcPlan::Standard(spec) => Self::Imported(Arc::new(spec.build())),
        }
    }
}

/// What the deprecated methods of an experiment lend out.
struct Views {
    channel: Channel,
    measure: Measure,
}

impl Views {
    fn of(experiment: &Experiment) -> Self {
        let mut channel = experiment.link().channel().clone();
        if let Some(mut section) = experiment.resolved().receiver_model.clone() {
            let model = resolve_channel(&mut section);
            let mismatched = model.and_then(|model| Channel::mismatched(channel.into(), model));
            channel = mismatched.expect("the experiment is valid");
        }
        let is_genie = experiment.resolved().ber.iter().any(|ber| ber.feedback() == "genie");
        let measure = match &experiment.plan {
            MeasurePlan::ErrorRates(plan) => Measure::Ber {
                interleaver: plan.interleaver.clone(),
                levels: plan.levels.iter().map(LevelPlan::of_level).collect(),
                receiver: ReceiverSettings {
                    feedback: if is_genie { Feedback::Genie } else { Feedback::Decisions },
                    rounds: plan.decoding.rounds(),
                    decoder: plan.shared_decoder.settings,
                },
            },
            MeasurePlan::Information(plan) => Measure::Information(plan.measure.clone()),
            MeasurePlan::DecoderExit(plan) => Measure::DecoderExit {
                code: LevelPlan::of_level(&plan.code),
                decoder: plan.code.ldpc_decoder().unwrap_or_default().settings,
                priors: plan.priors.clone(),
            },
        };
        Self { channel, measure }
    }
}

impl Experiment {
    /// The channel that the frames pass through, with the receiver's model of it.
    #[deprecated(note = "use `link`")]
    pub fn channel(&self) -> &Channel {
        &self.views().channel
    }

    /// What is done with each frame.
    #[deprecated(note = "use `simulate`, or one of the samplers")]
    pub fn measure(&self) -> &Measure {
        &self.views().measure
    }

    /// The channel at a point's SNR, with the point's randomness.
    #[deprecated(note = "use `seeded_link`")]
    pub fn medium(&self, point: usize, set: InstructionSet) -> Medium {
        let esn0_db = self.points[point].esn0_db.unwrap_or_default();
        Medium::new(self.channel().clone(), esn0_db, self.seed(point), set)
    }

    fn views(&self) -> &Views {
        let views = self.deprecated_views.get_or_init(|| Arc::new(Views::of(self)));
        views.downcast_ref().expect("only this file sets them")
    }
}

impl Point {
    /// Counts the next frame of an error-rate measure, given each level's outcome.
    ///
    /// # Panics
    /// If the point has another measure.
    #[deprecated(note = "use `Experiment::simulate`")]
    pub fn count_outcomes(&self, tally: &mut Tally, frame: u64, outcomes: &[Outcome]) {
        let Statistics::ErrorRates(rates) = &self.statistics else { panic!("not an error rate") };
        rates.count(tally, frame, outcomes).expect("every outcome can be counted");
    }

    /// Counts the next frame of an information measure. A reading that is no number is refused.
    ///
    /// # Panics
    /// If the point has another measure.
    #[deprecated(note = "use `Experiment::simulate`")]
    pub fn count_readings(&self, tally: &mut Tally, readings: &[Reading]) -> Result<(), Invalid> {
        let Statistics::Means(means) = &self.statistics else {
            panic!("not an information measure")
        };
        means.count(tally, tally.frames, readings)
    }
}

impl CapacityLimit {
    /// The limit at the overall rate of a resolved `ber` experiment, if there is one.
    /// It is also `None` if `FADELAB_SIMD` has a wrong value.
    #[deprecated = "use `LimitSearch::run`, which takes an instruction set and can be cancelled"]
    pub fn of(experiment: &proto::Experiment) -> Option<Self> {
        LimitSearch::of(experiment)?.run(instruction_set().ok()?, &AtomicBool::new(false)).ok()?
    }
}
