//! Quantised Gauss-Markov fading: two independent copies of one chain, an axis each.

use std::cell::RefCell;
use std::collections::HashMap;
use std::f64::consts::FRAC_1_SQRT_2;

use ndarray::{Array2, linalg::kron};

use super::quantizer::Quantizer;
use super::{Chain, Channel, Model, Transmission, signed};
use crate::Invalid;
use crate::estimator::Trellis;
use crate::theory::awgn_capacity;

pub(super) fn check_alpha(alpha: f64) -> Result<f64, Invalid> {
    if (0.0..1.0).contains(&alpha) {
        return Ok(alpha);
    }
    Err(Invalid::new("alpha", format!("is {alpha}, but must be at least 0 and below 1")))
}

#[derive(Debug)]
pub(super) struct GaussMarkov {
    points: Vec<f64>,
    axis: Chain,
}

impl GaussMarkov {
    pub fn new(alpha: f64, levels: u32) -> Result<Self, Invalid> {
        check_alpha(alpha)?;
        Invalid::unless_in("quantizer_levels", levels, 2..=Channel::MAX_QUANTIZER_LEVELS)?;
        let quantizer = Quantizer::lloyd_max(levels as usize);
        let axis = Chain::new(quantizer.transitions(alpha))
            .map_err(|error| Invalid::new("alpha", error))?;
        Ok(Self {
            points: quantizer.points.iter().map(|point| point * FRAC_1_SQRT_2).collect(),
            axis,
        })
    }

    fn power(&self, level: usize) -> f64 {
        self.points[level] * self.points[level]
    }
}

impl Model for GaussMarkov {
    fn transmit(&self, mut frame: Transmission<'_>) {
        frame.draw_noise();
        let points: Vec<f32> = self.points.iter().map(|&point| point as f32).collect();
        let (walk, llr_scale) = (self.axis.walk(), (4.0 / frame.n0) as f32);
        let (mut row, mut column) = (walk.start(), walk.start());
        let mut words = [[0; 2]; 256];
        for start in (0..frame.bits.len()).step_by(words.len()) {
            frame.fading.fill_words(words.as_flattened_mut());
            let samples = (frame.re[start..].iter_mut().zip(&mut frame.im[start..]))
                .zip(&mut frame.known_state_llrs[start..]);
            for ((words, &bit), ((re, im), llr)) in
                words.iter().zip(&frame.bits[start..]).zip(samples)
            {
                (row, column) = (walk.next(row, words[0]), walk.next(column, words[1]));
                let gain = [points[row], points[column]];
                let sample = [*re + signed(gain[0], bit), *im + signed(gain[1], bit)];
                [*re, *im] = sample;
                *llr = llr_scale * (gain[0] * sample[0] + gain[1] * sample[1]);
            }
        }
    }

    fn chain(&self) -> Option<&Chain> {
        Some(&self.axis)
    }

    fn trellis(&self, n0: f64) -> Option<Trellis> {
        Some(Trellis::kronecker(&self.axis, &self.points, n0))
    }

    fn known_state_capacity(&self, n0: f64) -> f64 {
        // Up to eight states have one power, and each integral is taken once.
        let capacities = RefCell::new(HashMap::new());
        let capacity = |power: f64| {
            let mut capacities = capacities.borrow_mut();
            *capacities.entry(power.to_bits()).or_insert_with(|| awgn_capacity(power / n0))
        };
        self.axis
            .mean(|row| self.axis.mean(|column| capacity(self.power(row) + self.power(column))))
    }

    fn mean_power(&self) -> f64 {
        2.0 * self.axis.mean(|level| self.power(level))
    }

    fn projective_diameter(&self) -> f64 {
        2.0 * self.axis.projective_diameter()
    }

    fn transitions(&self) -> Option<Array2<f64>> {
        Some(kron(self.axis.transitions(), self.axis.transitions()))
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
