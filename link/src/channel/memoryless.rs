//! Channels whose gain the receiver knows.
//!
//! For BPSK their samples are the matched filter's output, Re(h* y). That is all that a decision
//! needs, and it takes half of the noise. Its LLR is that of a sample with a gain of 1.

use std::f32::consts::FRAC_1_SQRT_2;

use super::process::{Memory, Process};
use super::transmission::Transmission;
use crate::llr::signed;
use crate::theory::{awgn_capacity, rayleigh_capacity};

#[derive(Debug)]
pub(super) struct Awgn;

impl Process for Awgn {
    fn transmit(&self, mut frame: Transmission<'_>) {
        if !frame.constellation.is_bpsk() {
            frame.draw_noise();
            return frame.add_signal(|_, _| {});
        }
        frame.draw_real_noise();
        frame.im.fill(0.0);
        frame.re.iter_mut().zip(frame.bits).for_each(|(re, &bit)| *re += signed(1.0, bit));
        frame.keep_unit_gains();
    }

    fn memory(&self) -> Memory<'_> {
        Memory::None { fades: false }
    }

    fn known_state_capacity(&self, n0: f64) -> f64 {
        awgn_capacity(1.0 / n0)
    }

    fn mean_power(&self) -> f64 {
        1.0
    }
}

#[derive(Debug)]
pub(super) struct Rayleigh;

impl Process for Rayleigh {
    fn transmit(&self, mut frame: Transmission<'_>) {
        if !frame.constellation.is_bpsk() {
            let gains = frame.draw_gains(frame.length());
            frame.draw_noise();
            return frame.add_faded_signal(&gains);
        }
        // The gains pass through the samples' buffers, and leave their powers in `im`.
        frame.fading.fill_gaussian(frame.set, FRAC_1_SQRT_2, frame.re);
        frame.fading.fill_gaussian(frame.set, FRAC_1_SQRT_2, frame.im);
        frame.im.iter_mut().zip(&*frame.re).for_each(|(im, re)| *im = re * re + *im * *im);
        frame.draw_real_noise();
        for ((re, power), &bit) in frame.re.iter_mut().zip(&*frame.im).zip(frame.bits) {
            *re = power.sqrt() * *re + signed(*power, bit);
        }
        frame.im.fill(0.0);
        frame.keep_unit_gains();
    }

    fn memory(&self) -> Memory<'_> {
        Memory::None { fades: true }
    }

    fn known_state_capacity(&self, n0: f64) -> f64 {
        rayleigh_capacity(1.0 / n0)
    }

    fn mean_power(&self) -> f64 {
        1.0
    }
}
