//! Quantised Gauss-Markov fading: two independent copies of one chain, an axis each.

use std::cell::RefCell;
use std::collections::HashMap;
use std::f64::consts::FRAC_1_SQRT_2;

use num_complex::Complex32;

use super::Channel;
use super::chain::Chain;
use super::process::{FiniteState, GainCorrelation, Memory, Process, States};
use super::quantizer::Quantizer;
use super::transmission::{BLOCK, State, Transmission};
use crate::Invalid;
use crate::simd::{LANES, Lanes};
use crate::theory::awgn_capacity;

#[derive(Debug)]
pub(super) struct GaussMarkov {
    points: Vec<f64>,
    axis: Chain,
    /// Before it is quantised.
    correlation: GainCorrelation,
}

impl GaussMarkov {
    pub fn new(alpha: f64, levels: u32) -> Result<Self, Invalid> {
        let correlation = GainCorrelation::GaussMarkov { alpha }.checked()?;
        Invalid::unless_in("quantizer_levels", levels, 2..=Channel::MAX_QUANTIZER_LEVELS)?;
        let quantizer = Quantizer::lloyd_max(levels as usize);
        let axis = Chain::new(quantizer.transitions(alpha))
            .map_err(|error| Invalid::new("alpha", error))?;
        Ok(Self {
            points: quantizer.points.iter().map(|point| point * FRAC_1_SQRT_2).collect(),
            axis,
            correlation,
        })
    }

    fn power(&self, level: usize) -> f64 {
        self.points[level] * self.points[level]
    }
}

impl Process for GaussMarkov {
    fn transmit(&self, mut frame: Transmission<'_>) {
        let points: Vec<f32> = self.points.iter().map(|&point| point as f32).collect();
        let (walk, precision) = (self.axis.walk(), frame.precision());
        let (mut row, mut column) = (walk.start(), walk.start());
        let (mut blocks, set) = ([Lanes::default(); 2 * BLOCK / LANES], frame.set);
        frame.draw_noise();
        frame.add_signal(|fading, states| {
            fading.fill_blocks(set, &mut blocks);
            let words: &[[u32; 2]] = bytemuck::cast_slice(&blocks);
            for (words, state) in words.iter().zip(states) {
                (row, column) = (walk.next(row, words[0]), walk.next(column, words[1]));
                *state = State::new(Complex32::new(points[row], points[column]), precision);
            }
        });
    }

    fn memory(&self) -> Memory<'_> {
        let states = States::Axes { points: &self.points };
        Memory::Finite(FiniteState { chain: &self.axis, states })
    }

    fn known_state_capacity(&self, n0: f64) -> f64 {
        // Up to eight states have one power, and each integral is taken once.
        let capacities = RefCell::new(HashMap::new());
        let capacity = |power: f64| {
            let mut capacities = capacities.borrow_mut();
            *capacities.entry(power.to_bits()).or_insert_with(|| awgn_capacity(power / n0))
        };
        self.mean_over_powers(&capacity)
    }

    fn mean_over_powers(&self, of_power: &dyn Fn(f64) -> f64) -> f64 {
        self.axis
            .mean(|row| self.axis.mean(|column| of_power(self.power(row) + self.power(column))))
    }

    fn correlation(&self) -> Option<GainCorrelation> {
        Some(self.correlation)
    }

    fn mean_power(&self) -> f64 {
        2.0 * self.axis.mean(|level| self.power(level))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_papers_channel_has_its_published_constants() {
        let channel = GaussMarkov::new(0.974679, 6).unwrap();
        for (point, expected) in channel.points[3..].iter().zip([0.224659, 0.707182, 1.338974]) {
            assert!((point - expected).abs() < 1e-6, "{point}");
        }
        assert!((channel.mean_power() - 0.9420).abs() < 5e-5);
        assert!((channel.known_state_capacity(10f64.powf(-0.3)) - 0.716365).abs() < 1e-6);
        let corner = GaussMarkov::new(0.95, 6).unwrap().axis.transitions()[[0, 5]];
        assert!((4.5e-21..5.5e-21).contains(&corner), "{corner}");
    }
}
