//! Channels whose gain the receiver knows.
//!
//! For BPSK their samples are the matched filter's output, Re(h* y). That is all that a decision
//! needs, and it takes half of the noise. Its LLR is that of a sample with a gain of 1.

use num_complex::Complex32;

use super::process::{Memory, Process, Samples};
use super::rice::Rice;
use super::transmission::Transmission;
use crate::llr::signed;
use crate::modulation::{CapacityCurve, Constellation, Decoded};
use crate::simd::Loops;
use crate::theory::{awgn_capacity, rayleigh_capacity};

#[derive(Debug)]
pub(super) struct Awgn;

impl Process for Awgn {
    fn transmit(&self, mut frame: Transmission<'_>) {
        let Some(bits) = frame.input.bpsk_bits() else {
            frame.draw_noise();
            return frame.add_signal(|_, _| {});
        };
        frame.draw_real_noise();
        frame.im.fill(0.0);
        frame.set.run(Loops(
            #[inline(always)]
            || frame.re.iter_mut().zip(bits).for_each(|(re, &bit)| *re += signed(1.0, bit)),
        ));
        frame.keep_unit_gains();
    }

    fn memory(&self) -> Memory<'_> {
        Memory::None(Samples::Unfaded)
    }

    fn known_state_capacity(&self, n0: f64) -> f64 {
        awgn_capacity(1.0 / n0)
    }

    fn mean_power(&self) -> f64 {
        1.0
    }
}

/// Rayleigh or Rician fading. A frame starts with a new block.
#[derive(Debug)]
pub(super) struct BlockFading {
    pub size: Rice,
    pub block: usize,
}

impl Process for BlockFading {
    fn transmit(&self, mut frame: Transmission<'_>) {
        let (fixed, deviation) = (self.size.fixed as f32, self.size.deviation as f32);
        let (length, blocks) = (frame.length(), frame.length().div_ceil(self.block));
        // The gains pass through the samples' buffers.
        for part in [&mut *frame.re, &mut *frame.im] {
            frame.fading.fill_gaussian(frame.set, deviation, &mut part[..blocks]);
            if self.block > 1 {
                for index in (0..blocks).rev() {
                    let (value, start) = (part[index], index * self.block);
                    part[start..length.min(start + self.block)].fill(value);
                }
            }
        }
        let gains = frame.re.iter().zip(&mut *frame.im).map(|(re, im)| (re + fixed, im));
        let Some(bits) = frame.input.bpsk_bits() else {
            let gains: Vec<_> = gains.map(|(re, im)| Complex32::new(re, *im)).collect();
            frame.draw_noise();
            return frame.add_faded_signal(&gains);
        };
        gains.for_each(|(re, im)| *im = re * re + *im * *im);
        frame.draw_real_noise();
        frame.set.run(Loops(
            #[inline(always)]
            || {
                for ((re, power), &bit) in frame.re.iter_mut().zip(&*frame.im).zip(bits) {
                    *re = power.sqrt() * *re + signed(*power, bit);
                }
            },
        ));
        frame.im.fill(0.0);
        frame.keep_unit_gains();
    }

    fn memory(&self) -> Memory<'_> {
        Memory::None(Samples::Faded { size: self.size, block: self.block })
    }

    fn known_state_capacity(&self, n0: f64) -> f64 {
        if self.size.fixed == 0.0 {
            return rayleigh_capacity(1.0 / n0);
        }
        let curve = CapacityCurve::of(&Constellation::bpsk(), Decoded::Jointly);
        self.size.mean(|power| curve.at(power / n0))
    }

    fn mean_power(&self) -> f64 {
        1.0
    }
}
