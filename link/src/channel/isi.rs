//! Intersymbol interference: y[t] = sum of taps[i] x[t - i], plus noise.
//!
//! Nothing is sent before or after a frame, and the receiver hears it until its last echo ends.

use num_complex::Complex32;

use super::Channel;
use super::process::{Memory, Process};
use super::transmission::Transmission;
use crate::Invalid;
use crate::theory::awgn_capacity;

#[derive(Debug)]
pub(super) struct Isi {
    taps: Vec<f64>,
}

impl Isi {
    pub fn new(taps: &[f64]) -> Result<Self, Invalid> {
        if !(1..=Channel::MAX_TAPS).contains(&taps.len()) {
            let problem =
                format!("has {} entries, but must have 1 to {}", taps.len(), Channel::MAX_TAPS);
            return Err(Invalid::new("taps", problem));
        }
        for (index, &tap) in taps.iter().enumerate() {
            Invalid::unless_in(&format!("taps[{index}]"), tap, -1e4..=1e4)?;
        }
        if taps.iter().all(|&tap| tap == 0.0) {
            return Err(Invalid::new("taps", "are all 0, so nothing would arrive"));
        }
        Ok(Self { taps: taps.to_vec() })
    }
}

impl Process for Isi {
    fn transmit(&self, mut frame: Transmission<'_>) {
        let mut symbols = vec![Complex32::ZERO; frame.length() - self.memory().tail()];
        frame.input.read(0, &mut symbols);
        frame.draw_noise();
        for (delay, &tap) in self.taps.iter().enumerate() {
            let samples = frame.re[delay..].iter_mut().zip(&mut frame.im[delay..]);
            for ((re, im), symbol) in samples.zip(&symbols) {
                *re += tap as f32 * symbol.re;
                *im += tap as f32 * symbol.im;
            }
        }
    }

    fn memory(&self) -> Memory<'_> {
        Memory::Isi { taps: &self.taps }
    }

    /// The matched-filter bound: all other symbols are known.
    fn known_state_capacity(&self, n0: f64) -> f64 {
        awgn_capacity(self.mean_power() / n0)
    }

    fn mean_power(&self) -> f64 {
        self.taps.iter().map(|tap| tap * tap).sum()
    }
}
