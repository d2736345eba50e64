//! The Gilbert-Elliott channel. Its samples are the received bits, as ±1.

use ndarray::array;
use num_complex::Complex32;

use super::chain::Chain;
use super::process::{FiniteState, Memory, Process, States};
use super::transmission::{State, Transmission};
use crate::Invalid;
use crate::theory::binary_symmetric_capacity;

/// State 0 is the good one.
#[derive(Debug)]
pub(super) struct GilbertElliott {
    errors: [f64; 2],
    chain: Chain,
}

impl GilbertElliott {
    pub fn new([to_bad, to_good]: [f64; 2], errors: [f64; 2]) -> Result<Self, Invalid> {
        Invalid::unless_in("good_to_bad", to_bad, 1e-9..=1.0)?;
        Invalid::unless_in("bad_to_good", to_good, 1e-9..=1.0)?;
        Invalid::unless_in("good_error", errors[0], 0.0..=1.0)?;
        Invalid::unless_in("bad_error", errors[1], 0.0..=1.0)?;
        let chain = Chain::new(array![[1.0 - to_bad, to_bad], [to_good, 1.0 - to_good]]);
        Ok(Self { errors, chain: chain.map_err(|error| Invalid::new("good_to_bad", error))? })
    }
}

impl Process for GilbertElliott {
    fn transmit(&self, mut frame: Transmission<'_>) {
        let error_words = self.errors.map(|p| (p * (1u64 << 32) as f64).round() as u64);
        // That of the Gaussian noise under which a sample of ±1 would have the same LLR.
        let precision = |p: f64| libm::log((1.0 - p) / p).clamp(-80.0, 80.0) as f32 / 4.0;
        let precisions = self.errors.map(precision);
        let walk = self.chain.walk();
        let mut current = walk.start();
        frame.im.fill(0.0);
        frame.for_each_block(|fading, noise, block| {
            for ((symbol, re), state) in block.symbols.iter().zip(block.re).zip(block.states) {
                current = walk.next(current, fading.word());
                let flips = u64::from(noise.word()) < error_words[current];
                *re = if flips { -symbol.re } else { symbol.re };
                *state = State::new(Complex32::ONE, precisions[current]);
            }
        });
    }

    fn memory(&self) -> Memory<'_> {
        let states = States::Flips { errors: &self.errors };
        Memory::Finite(FiniteState { chain: &self.chain, states })
    }

    fn known_state_capacity(&self, _n0: f64) -> f64 {
        self.chain.mean(|state| binary_symmetric_capacity(self.errors[state]))
    }

    fn mean_power(&self) -> f64 {
        1.0
    }
}
