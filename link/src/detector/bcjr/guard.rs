//! The ends of a frame under intersymbol interference.
//!
//! The channel is silent around a frame, and the trellis has no state for silence. So the samples
//! get the echoes that label 0 would have left, and the trellis is told that label 0 was sent there.

use num_complex::Complex32;

use crate::channel::Received;

pub(super) struct Guard {
    /// What one symbol of label 0 adds to the samples.
    echoes: Vec<Complex32>,
    /// Of a frame, without the guard after it and with it.
    bits: [usize; 2],
    bits_per_symbol: usize,
    samples: Received,
    values: Vec<f32>,
}

impl Guard {
    pub fn new(taps: &[f64], point: Complex32, bits_per_symbol: usize) -> Self {
        Self {
            echoes: taps.iter().map(|&tap| point * tap as f32).collect(),
            bits: [1, 1],
            bits_per_symbol,
            samples: Received::default(),
            values: Vec::new(),
        }
    }

    /// The samples as the trellis expects them. It has no use for a tail beyond its own taps.
    pub fn samples(&mut self, received: &Received) -> &Received {
        let symbols = received.frame_length - received.tail;
        let length = symbols + received.tail.min(self.echoes.len() - 1);
        self.bits = [symbols, length].map(|it| it.max(1) * self.bits_per_symbol);
        let Received { re, im, frame_length, .. } = &mut self.samples;
        *frame_length = length;
        for (samples, given, part) in [(re, &received.re, 0), (im, &received.im, 1)] {
            samples.clear();
            for frame in given.chunks(received.frame_length.max(1)) {
                let start = samples.len();
                samples.extend_from_slice(&frame[..length]);
                for (delay, echo) in self.echoes.iter().enumerate() {
                    for time in (0..delay.min(length)).chain(symbols + delay..length) {
                        samples[start + time] += [echo.re, echo.im][part];
                    }
                }
            }
        }
        &self.samples
    }

    /// Each frame's priors, and then those of its guard.
    pub fn priors(&mut self, priors: &[f32]) -> &[f32] {
        self.values.clear();
        for frame in priors.chunks(self.bits[0]) {
            self.values.extend_from_slice(frame);
            self.values.extend(std::iter::repeat_n(f32::INFINITY, self.bits[1] - self.bits[0]));
        }
        &self.values
    }

    /// `fill` gives the LLRs with those of the guards.
    pub fn llrs(&mut self, llrs: &mut [f32], fill: impl FnOnce(&mut [f32])) {
        fill(&mut self.values);
        for (llrs, all) in llrs.chunks_mut(self.bits[0]).zip(self.values.chunks(self.bits[1])) {
            llrs.copy_from_slice(&all[..llrs.len()]);
        }
    }
}
