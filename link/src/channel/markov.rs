//! A chain of gains that is given state by state.

use ndarray::Array2;
use num_complex::{Complex32, Complex64};

use super::Channel;
use super::chain::Chain;
use super::process::{FiniteState, Memory, Process, States};
use super::transmission::{State, Transmission};
use crate::Invalid;
use crate::invalid::distribution;
use crate::theory::awgn_capacity;

/// One state of a Markov channel.
#[derive(Clone, Debug, PartialEq)]
pub struct MarkovState {
    /// The gain h.
    pub gain: Complex64,
    /// Multiplies N0 in this state.
    pub noise_scale: f64,
    /// The distribution of the next state.
    pub next: Vec<f64>,
}

impl MarkovState {
    /// The checked distribution of the next state. The limits keep every metric within single
    /// precision.
    fn checked_transitions(&self, states: usize) -> Result<Vec<f64>, Invalid> {
        Invalid::unless_in("re", self.gain.re, -1e4..=1e4)?;
        Invalid::unless_in("im", self.gain.im, -1e4..=1e4)?;
        Invalid::unless_in("noise_scale", self.noise_scale, 1e-6..=1e6)?;
        if self.next.len() != states {
            let problem = format!(
                "has {} entries, but needs one for each of the {states} states",
                self.next.len()
            );
            return Err(Invalid::new("next", problem));
        }
        distribution("next", &self.next)
    }
}

#[derive(Debug)]
pub(super) struct Markov {
    gains: Vec<Complex64>,
    noise_scales: Vec<f64>,
    chain: Chain,
}

impl Markov {
    pub fn new(states: &[MarkovState]) -> Result<Self, Invalid> {
        let count = states.len();
        if !(1..=Channel::MAX_STATES).contains(&count) {
            let problem =
                format!("has {count} entries, but must have 1 to {}", Channel::MAX_STATES);
            return Err(Invalid::new("states", problem));
        }
        let mut rows = Vec::new();
        for (index, state) in states.iter().enumerate() {
            let row = state.checked_transitions(count);
            rows.extend(row.map_err(|error| error.within(&format!("states[{index}]")))?);
        }
        let transitions = Array2::from_shape_vec((count, count), rows).expect("a row per state");
        Ok(Self {
            gains: states.iter().map(|state| state.gain).collect(),
            noise_scales: states.iter().map(|state| state.noise_scale).collect(),
            chain: Chain::new(transitions).map_err(|error| Invalid::new("states", error))?,
        })
    }
}

impl Process for Markov {
    fn transmit(&self, mut frame: Transmission<'_>) {
        let state = |(gain, scale): (&Complex64, &f64)| State {
            gain: Complex32::new(gain.re as f32, gain.im as f32),
            noise_gain: scale.sqrt() as f32,
            precision: (1.0 / (frame.n0 * scale)) as f32,
        };
        let table: Vec<_> = self.gains.iter().zip(&self.noise_scales).map(state).collect();
        let walk = self.chain.walk();
        let mut current = walk.start();
        frame.draw_noise();
        frame.add_signal(|fading, states| {
            for state in states {
                current = walk.next(current, fading.word());
                *state = table[current];
            }
        });
    }

    fn memory(&self) -> Memory<'_> {
        let states = States::Gains { gains: &self.gains, noise_scales: &self.noise_scales };
        Memory::Finite(FiniteState { chain: &self.chain, states })
    }

    fn known_state_capacity(&self, n0: f64) -> f64 {
        let esn0 = |state: usize| self.gains[state].norm_sqr() / (n0 * self.noise_scales[state]);
        self.chain.mean(|state| awgn_capacity(esn0(state)))
    }

    fn mean_over_powers(&self, of_power: &dyn Fn(f64) -> f64) -> f64 {
        self.chain.mean(|state| of_power(self.gains[state].norm_sqr() / self.noise_scales[state]))
    }

    fn mean_power(&self) -> f64 {
        self.chain.mean(|state| self.gains[state].norm_sqr())
    }
}
