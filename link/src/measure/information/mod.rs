//! Monte-Carlo readings of mutual information and of Gallager's function (sections III to VI).
//!
//! A frame is a body between two guards. The guards are detected but not counted, so that the
//! body sees the channel as if it had no ends.

mod frames;
mod kinds;
mod window;

use std::ops::Range;
use std::sync::atomic::AtomicBool;

use frames::Frames;
pub use kinds::{InformationMeasure, PriorModel};
pub use window::Window;

use super::{Reading, SampleError, Sampler, check_cancel};
use crate::Invalid;
use crate::link::SeededLink;
use crate::llr::Density;
use crate::theory::{awgn_capacity, esn0_db_for, noise_density};

/// Reads an [`InformationMeasure`] from frames of random bits. Readings are per bit sent.
pub struct InformationSampler {
    measure: InformationMeasure,
    /// Those of an EXIT function's points.
    priors: Vec<Prior>,
    frames: Frames,
}

impl InformationSampler {
    /// Refuses a measure that this link's detector cannot give.
    pub fn new(link: SeededLink, measure: InformationMeasure) -> Result<Self, Invalid> {
        let window = Window::of(link.link(), &measure)?;
        let priors = match &measure {
            InformationMeasure::EstimatorExit { priors, model, .. } => {
                priors.iter().map(|&information| Prior::new(*model, information)).collect()
            }
            InformationMeasure::LlrDistribution { prior, model, .. } => {
                vec![Prior::new(*model, *prior)]
            }
            _ => Vec::new(),
        };
        let interleaver = measure.interleaver(link.link().constellation()).into_owned();
        let mut frames = Frames::new(link, &interleaver, window);
        if !frames.can_deal_its_symbols() {
            let problem =
                "deals whole symbols at random, but this detector needs a pattern of them";
            return Err(Invalid::new("interleaver", problem));
        }
        if matches!(measure, InformationMeasure::Rates(_)) && !frames.is_two_sided() {
            return Err(Invalid::new(
                "receiver_model",
                "needs a two-sided detector for capacities",
            ));
        }
        Ok(Self { measure, priors, frames })
    }

    /// Reads whole frames of this many `bits` instead, without guards. Their ends then count, as
    /// those of a scheme's frames do. They must hold whole symbols and whole periods.
    pub fn of_whole_frames(self, bits: usize) -> Result<Self, Invalid> {
        let link = self.frames.link;
        let interleaver = self.measure.interleaver(link.link().constellation());
        link.link().constellation().check_fills_symbols("bits", bits)?;
        let period = interleaver.period().map_or(1, <[u16]>::len);
        if bits == 0 || !bits.is_multiple_of(period) {
            let problem = format!("is {bits}, but must be a positive multiple of {period}");
            return Err(Invalid::new("bits", problem));
        }
        let frames = Frames::new(link, &interleaver, Window { guard: 0, body: bits });
        Ok(Self { frames, ..self })
    }

    /// The shape of its frames.
    pub fn window(&self) -> Window {
        self.frames.window
    }
}

impl Sampler for InformationSampler {
    type Value = Reading;

    fn group_size(&self) -> u64 {
        self.frames.link.link().frames_in_parallel(self.window().length()) as u64
    }

    fn sample(
        &mut self,
        numbers: Range<u64>,
        cancel: &AtomicBool,
    ) -> Result<Vec<Vec<Reading>>, SampleError> {
        let frames = &mut self.frames;
        frames.transmit(numbers);
        let mut columns = Vec::new();
        match &self.measure {
            InformationMeasure::Rates(interleaver)
            | InformationMeasure::AchievableRates(interleaver) => {
                for level in 0..interleaver.levels() {
                    check_cancel(cancel)?;
                    let known = frames.bounds[level];
                    frames.detect(level, known, known);
                    columns.extend(frames.read(level, &[Density::Information]));
                    if let InformationMeasure::Rates(_) = self.measure {
                        frames.detect(level, frames.bounds[level + 1], known);
                        columns.extend(frames.read(level, &[Density::Information]));
                    }
                }
            }
            InformationMeasure::PilotUtility { fractions }
            | InformationMeasure::PilotSymbolUtility { fractions } => {
                for &fraction in fractions {
                    check_cancel(cancel)?;
                    let known = frames::rank_bound(fraction);
                    frames.detect(0, known, known);
                    columns.extend(frames.read(0, &[Density::Information]));
                }
            }
            InformationMeasure::EstimatorExit { interleaver, model, .. } => {
                frames.draw_prior_noise(*model);
                for level in 0..interleaver.levels() {
                    for &prior in &self.priors {
                        check_cancel(cancel)?;
                        frames.detect_with_priors(level, prior);
                        columns.extend(frames.read(level, &[Density::Information]));
                    }
                }
            }
            InformationMeasure::Gallager { interleaver, rhos } => {
                let densities: Vec<_> =
                    rhos.iter().map(|&rho| Density::Gallager { rho: rho as f32 }).collect();
                for level in 0..interleaver.levels() {
                    check_cancel(cancel)?;
                    frames.detect(level, frames.bounds[level], frames.bounds[level]);
                    columns.extend(frames.read(level, &densities));
                }
            }
            InformationMeasure::LlrDistribution { interleaver, llrs, model, .. } => {
                frames.draw_prior_noise(*model);
                for level in 0..interleaver.levels() {
                    check_cancel(cancel)?;
                    frames.detect_with_priors(level, self.priors[0]);
                    columns.extend(frames.read_distribution(level, llrs));
                }
            }
        }
        let readings = |frame: usize| columns.iter().map(|column| column[frame]).collect();
        Ok((0..frames.count()).map(readings).collect())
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
