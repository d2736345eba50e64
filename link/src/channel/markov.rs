//! A chain of gains that is given state by state.

use ndarray::Array2;
use num_complex::Complex64;

use super::{Chain, Channel, Model, Transmission, signed};
use crate::Invalid;
use crate::estimator::Trellis;
use crate::invalid::probability_law;
use crate::theory::awgn_capacity;

/// One state of a Markov channel.
#[derive(Clone, Debug, PartialEq)]
pub struct MarkovState {
    /// The gain h.
    pub gain: Complex64,
    /// Multiplies N0 in this state.
    pub noise_scale: f64,
    /// The law of the next state.
    pub next: Vec<f64>,
}

impl MarkovState {
    /// The checked law of the next state. The limits keep every metric within single precision.
    fn checked_law(&self, states: usize) -> Result<Vec<f64>, Invalid> {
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
        probability_law("next", &self.next)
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
        let mut laws = Vec::new();
        for (index, state) in states.iter().enumerate() {
            let law = state.checked_law(count);
            laws.extend(law.map_err(|error| error.within(&format!("states[{index}]")))?);
        }
        let transitions = Array2::from_shape_vec((count, count), laws).expect("a law per state");
        Ok(Self {
            gains: states.iter().map(|state| state.gain).collect(),
            noise_scales: states.iter().map(|state| state.noise_scale).collect(),
            chain: Chain::new(transitions).map_err(|error| Invalid::new("states", error))?,
        })
    }
}

impl Model for Markov {
    fn transmit(&self, mut frame: Transmission<'_>) {
        frame.draw_noise();
        let states: Vec<[f32; 4]> = (self.gains.iter().zip(&self.noise_scales))
            .map(|(gain, scale)| [gain.re, gain.im, scale.sqrt(), 4.0 / (frame.n0 * scale)])
            .map(|constants| constants.map(|constant| constant as f32))
            .collect();
        let walk = self.chain.walk();
        let mut state = walk.start();
        let samples = frame.re.iter_mut().zip(frame.im).zip(frame.known_state_llrs);
        for (&bit, ((re, im), llr)) in frame.bits.iter().zip(samples) {
            state = walk.next(state, frame.fading.word());
            let [gain_re, gain_im, noise_gain, llr_scale] = states[state];
            *re = noise_gain * *re + signed(gain_re, bit);
            *im = noise_gain * *im + signed(gain_im, bit);
            *llr = llr_scale * (gain_re * *re + gain_im * *im);
        }
    }

    fn chain(&self) -> Option<&Chain> {
        Some(&self.chain)
    }

    fn trellis(&self, n0: f64) -> Option<Trellis> {
        let variances = self.noise_scales.iter().map(|scale| n0 * scale);
        Some(Trellis::gaussian(&self.chain, self.gains.iter().copied().zip(variances)))
    }

    fn known_state_capacity(&self, n0: f64) -> f64 {
        let esn0 = |state: usize| self.gains[state].norm_sqr() / (n0 * self.noise_scales[state]);
        self.chain.mean(|state| awgn_capacity(esn0(state)))
    }

    fn mean_power(&self) -> f64 {
        self.chain.mean(|state| self.gains[state].norm_sqr())
    }
}
