//! Channels whose gain the receiver knows. Their samples are the matched filter's output,
//! Re(h* y), which is all that a decision needs.

use super::{Chain, Model, Samples, Transmission, signed};
use crate::estimator::Trellis;
use crate::theory::{awgn_capacity, rayleigh_capacity};

#[derive(Debug)]
pub(super) enum Memoryless {
    Awgn,
    Rayleigh,
}

pub(super) use Memoryless::{Awgn, Rayleigh};

impl Model for Memoryless {
    fn transmit(&self, mut frame: Transmission<'_>) {
        frame.noise.fill_gaussian(frame.set, (frame.n0 / 2.0).sqrt() as f32, frame.re);
        match self {
            Awgn => {
                frame.re.iter_mut().zip(frame.bits).for_each(|(re, &bit)| *re += signed(1.0, bit));
            }
            Rayleigh => {
                // The gains pass through the two buffers that are written last.
                let (gains_re, gains_im) = (&mut *frame.known_state_llrs, &mut *frame.im);
                frame.fading.fill_gaussian(frame.set, 0.5f32.sqrt(), gains_re);
                frame.fading.fill_gaussian(frame.set, 0.5f32.sqrt(), gains_im);
                let powers = gains_re.iter().zip(gains_im).map(|(re, im)| re * re + *im * *im);
                for ((re, &bit), power) in frame.re.iter_mut().zip(frame.bits).zip(powers) {
                    *re = power.sqrt() * *re + signed(power, bit);
                }
            }
        }
        frame.im.fill(0.0);
        let llr_scale = (4.0 / frame.n0) as f32;
        frame
            .known_state_llrs
            .iter_mut()
            .zip(frame.re)
            .for_each(|(llr, re)| *llr = llr_scale * *re);
    }

    fn chain(&self) -> Option<&Chain> {
        None
    }

    fn trellis(&self, _n0: f64) -> Option<Trellis> {
        None
    }

    fn known_state_capacity(&self, n0: f64) -> f64 {
        match self {
            Awgn => awgn_capacity(1.0 / n0),
            Rayleigh => rayleigh_capacity(1.0 / n0),
        }
    }

    fn mean_power(&self) -> f64 {
        1.0
    }

    fn samples(&self) -> Samples {
        match self {
            Awgn => Samples::Real,
            Rayleigh => Samples::Matched,
        }
    }
}
