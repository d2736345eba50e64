//! The information measures.

use std::borrow::Cow;

use crate::Interleaver;
use crate::modulation::Constellation;

/// A set of quantities to read from the same frames.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum InformationMeasure {
    /// For each level its achievable rate (eq. 21), then its i.u.d. capacity (eq. 24).
    Rates(Interleaver),
    /// For each level its achievable rate alone, which holds under mismatch too.
    AchievableRates(Interleaver),
    /// mu(x) at each fraction of pilots (eq. 41).
    PilotUtility {
        /// From 0 to 1.
        fractions: Vec<f64>,
    },
    /// The same where the pilots are whole symbols, and no other bit of a bit's own symbol is known.
    PilotSymbolUtility {
        /// From 0 to 1.
        fractions: Vec<f64>,
    },
    /// For each level, the estimator's output information at each prior information (eq. 69).
    EstimatorExit {
        /// Earlier levels are known, and later ones unknown.
        interleaver: Interleaver,
        /// In bits per symbol, from 0 to 1.
        priors: Vec<f64>,
        /// The distribution of the priors.
        model: PriorModel,
    },
    /// For each level, 1 - 2^-E0 at each rho (eqs. 78, 80). That is a plain mean over the level's
    /// symbols, so it adds up across frames, which E0 does not.
    Gallager {
        /// Earlier levels are known.
        interleaver: Interleaver,
        /// From 0 to 1.
        rhos: Vec<f64>,
    },
    /// For each level, how often its LLR, taken as positive where it is right, is at most each of
    /// some values.
    LlrDistribution {
        /// Earlier levels are known, and later ones unknown.
        interleaver: Interleaver,
        /// The values.
        llrs: Vec<f64>,
        /// The prior information on the level's own symbols, from 0 to 1.
        prior: f64,
        /// The distribution of those priors.
        model: PriorModel,
    },
}

/// The distribution of the priors that stand in for a decoder's output (section V-A).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PriorModel {
    /// The LLRs of an AWGN channel.
    Gaussian,
    /// Each symbol is known, or not at all.
    Erasure,
}

impl InformationMeasure {
    pub(super) fn interleaver(&self, constellation: &Constellation) -> Cow<'_, Interleaver> {
        let random = || Interleaver::random(&[1.0]).expect("one level takes all the weight");
        match self {
            Self::Rates(interleaver)
            | Self::AchievableRates(interleaver)
            | Self::LlrDistribution { interleaver, .. }
            | Self::EstimatorExit { interleaver, .. }
            | Self::Gallager { interleaver, .. } => Cow::Borrowed(interleaver),
            Self::PilotUtility { .. } => Cow::Owned(random()),
            Self::PilotSymbolUtility { .. } => Cow::Owned(random().of_symbols(constellation)),
        }
    }

    pub(super) fn needs_true_llrs(&self) -> bool {
        matches!(self, Self::Rates(_) | Self::Gallager { .. })
    }

    /// How many readings a frame gives.
    pub fn readings(&self) -> usize {
        match self {
            Self::Gallager { interleaver, rhos } => interleaver.levels() * rhos.len(),
            Self::LlrDistribution { interleaver, llrs, .. } => interleaver.levels() * llrs.len(),
            _ => self.estimator_passes(),
        }
    }

    /// How often the detector runs over a frame.
    pub fn estimator_passes(&self) -> usize {
        match self {
            Self::Rates(interleaver) => 2 * interleaver.levels(),
            Self::PilotUtility { fractions } | Self::PilotSymbolUtility { fractions } => {
                fractions.len()
            }
            Self::EstimatorExit { interleaver, priors, .. } => interleaver.levels() * priors.len(),
            Self::AchievableRates(interleaver)
            | Self::Gallager { interleaver, .. }
            | Self::LlrDistribution { interleaver, .. } => interleaver.levels(),
        }
    }
}
