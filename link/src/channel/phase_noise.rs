//! Wiener phase noise: the gain has a size of 1, and its phase takes Gaussian steps. Each frame
//! starts at a uniform phase.

use std::f64::consts::TAU;

use num_complex::Complex32;

use super::process::{GainCorrelation, Memory, Process};
use super::transmission::Transmission;
use crate::Invalid;
use crate::theory::awgn_capacity;

#[derive(Clone, Copy, Debug)]
pub(crate) struct PhaseNoise {
    /// The standard deviation of a step, in radians.
    pub step: f64,
}

impl PhaseNoise {
    pub fn new(step_degrees: f64) -> Result<Self, Invalid> {
        let degrees = Invalid::unless_in("step_degrees", step_degrees, 0.0..=180.0)?;
        Ok(Self { step: degrees.to_radians() })
    }

    /// The correlation of neighbouring gains.
    pub fn alpha(self) -> f64 {
        libm::exp(-self.step * self.step / 2.0).min(1.0f64.next_down())
    }
}

impl Process for PhaseNoise {
    fn transmit(&self, mut frame: Transmission<'_>) {
        let mut normals = vec![0.0; frame.length() + 2];
        frame.fading.fill_gaussian(frame.set, 1.0, &mut normals);
        let mut phase = libm::atan2(normals[0].into(), normals[1].into());
        let gain = |&normal: &f32| {
            phase += self.step * f64::from(normal);
            if phase.abs() > TAU {
                phase %= TAU;
            }
            let (sin, cos) = libm::sincosf(phase as f32);
            Complex32::new(cos, sin)
        };
        let gains: Vec<_> = normals[2..].iter().map(gain).collect();
        frame.draw_noise();
        frame.add_faded_signal(&gains);
    }

    fn memory(&self) -> Memory<'_> {
        Memory::Continuous
    }

    fn known_state_capacity(&self, n0: f64) -> f64 {
        awgn_capacity(1.0 / n0)
    }

    fn mean_power(&self) -> f64 {
        1.0
    }

    fn correlation(&self) -> Option<GainCorrelation> {
        Some(GainCorrelation::GaussMarkov { alpha: self.alpha() })
    }

    fn phase_step(&self) -> Option<f64> {
        Some(self.step)
    }
}
