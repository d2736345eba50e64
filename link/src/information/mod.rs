//! Monte-Carlo readings of mutual information and of Gallager's function (sections III to VI).
//!
//! A frame is a body between two guards. The guards are estimated but not counted, so that the
//! body sees the channel as if it had no ends.

mod density;
mod frames;
mod question;

use std::ops::Range;
use std::sync::atomic::{AtomicBool, Ordering};

pub(crate) use density::Density;
use frames::Frames;
pub use question::{PriorModel, Question};

use crate::theory::{awgn_capacity, esn0_db_for, noise_density};
use crate::{Channel, Estimator, Invalid, Medium};

/// One frame's mean of a quantity.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Reading {
    /// The mean over the frame.
    pub value: f64,
    /// A control variate of mean 0: how much more than its capacity a receiver that is told the
    /// state gets from the same symbols. Always 0 on a channel without memory.
    pub control: f64,
}

/// The shape of the frames that answer a question.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Window {
    /// The symbols left out at each end.
    pub guard: usize,
    /// The symbols counted: a whole number of the interleaver's periods.
    pub body: usize,
}

impl Window {
    /// Sizes the guards from the channel's memory. Refuses a question that has no answer on it.
    pub fn new(channel: &Channel, question: &Question) -> Result<Self, Invalid> {
        let needs_true_llrs = matches!(question, Question::Rates(_) | Question::Gallager { .. });
        if needs_true_llrs && channel.is_mismatched() {
            let problem = "differs from the channel, but error exponents and capacities are \
                           defined by the true probabilities. Leave it out";
            return Err(Invalid::new("receiver_model", problem));
        }
        let guard = channel.memory().ok_or_else(|| {
            let problem = "remembers its state for over a million symbols, which is too long for \
                           an information measure. Use a channel that changes faster";
            Invalid::new("channel", problem)
        })?;
        let period = question.interleaver().period().map_or(1, <[u16]>::len);
        Ok(Self { guard, body: (8 * guard).max(4096).next_multiple_of(period) })
    }

    /// The symbols of a frame.
    pub fn length(self) -> usize {
        self.body + 2 * self.guard
    }
}

/// Answers a [`Question`] about a medium, frame by frame.
pub struct InformationMeter {
    question: Question,
    /// Those of an EXIT function's points.
    priors: Vec<Prior>,
    frames: Frames,
}

impl InformationMeter {
    /// Fails where [`Window::new`] does.
    pub fn new(medium: Medium, question: Question) -> Result<Self, Invalid> {
        let window = Window::new(medium.channel(), &question)?;
        let priors = match &question {
            Question::EstimatorExit { priors, model, .. } => {
                priors.iter().map(|&information| Prior::new(*model, information)).collect()
            }
            Question::LlrDistribution { prior, model, .. } => vec![Prior::new(*model, *prior)],
            _ => Vec::new(),
        };
        Ok(Self { frames: Frames::new(medium, &question.interleaver(), window), priors, question })
    }

    /// How many frames to ask for at once.
    pub fn frames_at_once(&self) -> u64 {
        Estimator::frames_in_parallel(self.frames.window.length()) as u64
    }

    /// Each frame's readings, in the order that the [`Question`] gives; `None` if `cancel` was set
    /// first.
    pub fn measure(
        &mut self,
        numbers: Range<u64>,
        cancel: &AtomicBool,
    ) -> Option<Vec<Vec<Reading>>> {
        let go_on = || (!cancel.load(Ordering::Relaxed)).then_some(());
        let frames = &mut self.frames;
        frames.transmit(numbers);
        let mut columns = Vec::new();
        match &self.question {
            Question::Rates(interleaver) | Question::AchievableRates(interleaver) => {
                for level in 0..interleaver.levels() {
                    go_on()?;
                    let known = frames.bounds[level];
                    frames.estimate(known, known);
                    columns.extend(frames.read(level, &[Density::Information]));
                    if let Question::Rates(_) = self.question {
                        frames.estimate(frames.bounds[level + 1], known);
                        columns.extend(frames.read(level, &[Density::Information]));
                    }
                }
            }
            Question::PilotUtility { fractions } => {
                for &fraction in fractions {
                    go_on()?;
                    let known = frames::rank_bound(fraction);
                    frames.estimate(known, known);
                    columns.extend(frames.read(0, &[Density::Information]));
                }
            }
            Question::EstimatorExit { interleaver, model, .. } => {
                frames.draw_prior_noise(*model);
                for level in 0..interleaver.levels() {
                    for &prior in &self.priors {
                        go_on()?;
                        frames.estimate_with_priors(level, prior);
                        columns.extend(frames.read(level, &[Density::Information]));
                    }
                }
            }
            Question::Gallager { interleaver, rhos } => {
                let densities: Vec<_> =
                    rhos.iter().map(|&rho| Density::Gallager { rho: rho as f32 }).collect();
                for level in 0..interleaver.levels() {
                    go_on()?;
                    frames.estimate(frames.bounds[level], frames.bounds[level]);
                    columns.extend(frames.read(level, &densities));
                }
            }
            Question::LlrDistribution { interleaver, llrs, model, .. } => {
                frames.draw_prior_noise(*model);
                for level in 0..interleaver.levels() {
                    go_on()?;
                    frames.estimate_with_priors(level, self.priors[0]);
                    columns.extend(frames.read_distribution(level, llrs));
                }
            }
        }
        let readings = |frame: usize| columns.iter().map(|column| column[frame]).collect();
        Some((0..frames.count()).map(readings).collect())
    }
}

/// Priors that carry a given information (section V-A).
#[derive(Clone, Copy)]
enum Prior {
    /// The LLR is normal with this mean and twice that variance.
    Gaussian { mean: f32 },
    /// The symbol is known if its random word is under this.
    Erasure { bound: u64 },
}

impl Prior {
    fn new(model: PriorModel, information: f64) -> Self {
        match model {
            PriorModel::Gaussian if information == 0.0 => Self::Gaussian { mean: 0.0 },
            PriorModel::Gaussian => {
                let esn0_db = esn0_db_for(awgn_capacity, information);
                Self::Gaussian { mean: (4.0 / noise_density(esn0_db)) as f32 }
            }
            PriorModel::Erasure => Self::Erasure { bound: frames::rank_bound(information) },
        }
    }
}
