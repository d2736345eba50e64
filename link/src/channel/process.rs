//! What each kind of channel provides.

use std::fmt::Debug;

use ndarray::{Array2, linalg::kron};
use num_complex::Complex64;

use super::chain::{Chain, Sojourn};
use super::rice::Rice;
use super::transmission::Transmission;
use crate::Invalid;

/// Gains that differ by less than this share were meant to be equal.
const SAME_GAIN: f64 = 1e-5;

/// The random process behind a channel.
pub(crate) trait Process: Debug + Send + Sync {
    /// Sends one frame.
    fn transmit(&self, frame: Transmission<'_>);

    /// What a detector must track.
    fn memory(&self) -> Memory<'_>;

    /// For BPSK, in bits per symbol.
    fn known_state_capacity(&self, n0: f64) -> f64;

    fn mean_power(&self) -> f64;

    /// The mean of a function of the gain's power, over the noise's share of N0. It is asked only of
    /// channels with memory.
    fn mean_over_powers(&self, of_power: &dyn Fn(f64) -> f64) -> f64 {
        of_power(self.mean_power())
    }

    /// That of a hidden gain, if it has one of the known forms.
    fn correlation(&self) -> Option<GainCorrelation> {
        None
    }

    /// Of Wiener phase noise: the standard deviation of a step, in radians.
    fn phase_step(&self) -> Option<f64> {
        None
    }

    fn sojourns(&self) -> &[Sojourn] {
        self.memory().finite().map_or(&[], |model| model.chain.sojourns())
    }

    /// Only the deprecated `Channel::mismatched` makes a process whose `memory` is not its own.
    fn hides_a_model(&self) -> bool {
        false
    }
}

/// The correlation of two gains that are t symbols apart.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum GainCorrelation {
    /// alpha^t
    GaussMarkov {
        /// At least 0, and below 1.
        alpha: f64,
    },
    /// J0(2 pi doppler t)
    Clarke {
        /// From 1e-7 to 0.5.
        doppler: f64,
    },
}

impl GainCorrelation {
    pub(crate) fn checked(self) -> Result<Self, Invalid> {
        match self {
            Self::GaussMarkov { alpha } if (0.0..1.0).contains(&alpha) => Ok(self),
            Self::GaussMarkov { alpha } => Err(Invalid::new(
                "alpha",
                format!("is {alpha}, but must be at least 0 and below 1"),
            )),
            Self::Clarke { doppler } => {
                Invalid::unless_in("doppler", doppler, 1e-7..=0.5).and(Ok(self))
            }
        }
    }
}

/// How a channel's gain depends on its past.
#[derive(Clone, Copy)]
pub(crate) enum Memory<'a> {
    /// It does not, or the receiver knows each gain.
    None(Samples),
    Finite(FiniteState<'a>),
    /// It moves without states.
    Continuous,
    /// It is fixed, and has echoes.
    Isi {
        taps: &'a [f64],
    },
}

/// What a channel without memory delivers.
#[derive(Clone, Copy)]
pub(crate) enum Samples {
    Unfaded,
    /// A gain holds for `block` symbols.
    Faded {
        size: Rice,
        block: usize,
    },
    /// Bits, as ±1.
    Flipped {
        error: f64,
    },
    /// Bits as ±1, or 0.
    Erased,
}

/// A hidden Markov chain (eq. 2).
#[derive(Clone, Copy)]
pub(crate) struct FiniteState<'a> {
    /// Of the state, or of each of its axes.
    pub chain: &'a Chain,
    pub states: States<'a>,
}

/// What a chain's states do to a symbol.
#[derive(Clone, Copy)]
pub(crate) enum States<'a> {
    /// The gain's two axes each follow the chain over `points`, which are symmetric about 0.
    Axes { points: &'a [f64] },
    /// Each state has a gain, and multiplies N0.
    Gains { gains: &'a [Complex64], noise_scales: &'a [f64] },
    /// Each state has a probability of flipping the bit.
    Flips { errors: &'a [f64] },
}

impl<'a> Memory<'a> {
    pub fn finite(self) -> Option<FiniteState<'a>> {
        match self {
            Self::Finite(model) => Some(model),
            Self::None(_) | Self::Continuous | Self::Isi { .. } => None,
        }
    }

    pub fn taps(self) -> Option<&'a [f64]> {
        if let Self::Isi { taps } = self { Some(taps) } else { None }
    }

    /// The samples that follow a frame's last symbol.
    pub fn tail(self) -> usize {
        self.taps().map_or(0, |taps| taps.len() - 1)
    }

    /// Whether the samples are decisions, as ±1.
    pub fn delivers_bits(self) -> bool {
        matches!(
            self,
            Self::None(Samples::Flipped { .. } | Samples::Erased)
                | Self::Finite(FiniteState { states: States::Flips { .. }, .. })
        )
    }
}

impl FiniteState<'_> {
    /// The matrix P(next | state) over all states, a row per state.
    pub fn transitions(self) -> Array2<f64> {
        let matrix = self.chain.transitions();
        match self.states {
            States::Axes { .. } => kron(matrix, matrix),
            States::Gains { .. } | States::Flips { .. } => matrix.clone(),
        }
    }

    /// Whether multiplying every gain by `turn`, whose size is 1, leaves the chain as it is.
    pub fn is_symmetric(self, turn: Complex64) -> bool {
        let (gains, noise_scales) = match self.states {
            States::Axes { .. } => return (turn.re * turn.im).abs() < SAME_GAIN,
            States::Flips { .. } => return false,
            States::Gains { gains, noise_scales } => (gains, noise_scales),
        };
        let mirror = |state: usize| {
            let tolerance = SAME_GAIN * SAME_GAIN * gains[state].norm_sqr();
            let is_it = |&it: &usize| {
                (gains[it] - turn * gains[state]).norm_sqr() <= tolerance
                    && noise_scales[it] == noise_scales[state]
            };
            (0..gains.len()).find(is_it)
        };
        let matrix = self.chain.transitions();
        (0..gains.len()).map(mirror).collect::<Option<Vec<_>>>().is_some_and(|mirror| {
            let mut entries = matrix.indexed_iter();
            entries.all(|((from, to), p)| (p - matrix[[mirror[from], mirror[to]]]).abs() < 1e-9)
        })
    }

    pub fn projective_diameter(self) -> f64 {
        match self.states {
            States::Axes { .. } => 2.0 * self.chain.projective_diameter(),
            States::Gains { .. } | States::Flips { .. } => self.chain.projective_diameter(),
        }
    }
}
