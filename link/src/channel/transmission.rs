//! One frame on its way through a channel: y = h x + w (eq. 1).

use std::f32::consts::FRAC_1_SQRT_2;

use num_complex::Complex32;

use crate::modulation::Constellation;
use crate::random::Stream;
use crate::simd::InstructionSet;

/// Symbols pass in blocks of this many, which stay in the cache.
pub(super) const BLOCK: usize = 256;

/// What a channel does to one symbol.
#[derive(Clone, Copy, Debug)]
pub(crate) struct State {
    pub gain: Complex32,
    /// Multiplies the noise.
    pub noise_gain: f32,
    /// One over the variance of the noise, after that.
    pub precision: f32,
}

impl State {
    pub fn new(gain: Complex32, precision: f32) -> Self {
        Self { gain, noise_gain: 1.0, precision }
    }
}

/// What a frame sends.
#[derive(Clone, Copy)]
pub(super) enum Input<'a> {
    /// Bits, which are mapped a block at a time.
    Labels(&'a Constellation, &'a [u8]),
    /// Never for a channel that takes bits.
    Symbols(&'a [Complex32]),
}

impl<'a> Input<'a> {
    pub fn bpsk_bits(self) -> Option<&'a [u8]> {
        match self {
            Self::Labels(constellation, bits) if constellation.is_bpsk() => Some(bits),
            Self::Labels(..) | Self::Symbols(_) => None,
        }
    }

    /// Fills `symbols` with those from `first` on.
    pub fn read(self, first: usize, symbols: &mut [Complex32]) {
        match self {
            Self::Labels(constellation, bits) => {
                let width = constellation.bits_per_symbol();
                constellation.map(&bits[first * width..][..symbols.len() * width], symbols);
            }
            Self::Symbols(all) => symbols.copy_from_slice(&all[first..][..symbols.len()]),
        }
    }
}

/// A frame's symbols, its randomness, and room for its samples.
pub(crate) struct Transmission<'a> {
    pub(super) input: Input<'a>,
    pub(super) n0: f64,
    pub(super) set: InstructionSet,
    pub(super) fading: Stream,
    pub(super) noise: Stream,
    pub(super) re: &'a mut [f32],
    pub(super) im: &'a mut [f32],
    /// Each symbol's state is added to these, if they are kept.
    pub(super) states: Option<&'a mut Vec<State>>,
}

/// Consecutive symbols of a frame. The slices are equally long.
pub(super) struct Block<'a> {
    pub symbols: &'a [Complex32],
    pub re: &'a mut [f32],
    pub im: &'a mut [f32],
    /// At first they have a gain of 1 and the noise N0.
    pub states: &'a mut [State],
}

impl Transmission<'_> {
    /// In samples.
    pub(super) fn length(&self) -> usize {
        self.re.len()
    }

    pub(super) fn precision(&self) -> f32 {
        (1.0 / self.n0) as f32
    }

    /// Fills the real parts of the samples with noise of variance N0 / 2.
    pub(super) fn draw_real_noise(&mut self) {
        self.noise.fill_gaussian(self.set, (self.n0 / 2.0).sqrt() as f32, self.re);
    }

    /// Fills the samples with complex noise of variance N0.
    pub(super) fn draw_noise(&mut self) {
        self.draw_real_noise();
        self.noise.fill_gaussian(self.set, (self.n0 / 2.0).sqrt() as f32, self.im);
    }

    /// Independent complex Gaussian gains of power 1.
    pub(super) fn draw_gains(&mut self, count: usize) -> Vec<Complex32> {
        let mut parts = vec![0.0; 2 * count];
        self.fading.fill_gaussian(self.set, FRAC_1_SQRT_2, &mut parts);
        parts.as_chunks().0.iter().map(|&[re, im]| Complex32::new(re, im)).collect()
    }

    /// Notes a gain of 1 for every symbol, if the states are kept.
    pub(super) fn keep_unit_gains(&mut self) {
        let (state, length) = (State::new(Complex32::ONE, self.precision()), self.length());
        if let Some(kept) = &mut self.states {
            kept.resize(kept.len() + length, state);
        }
    }

    /// Calls `pass` with the fading's stream, the noise's stream and each block in turn.
    #[inline]
    pub(super) fn for_each_block(
        &mut self,
        mut pass: impl FnMut(&mut Stream, &mut Stream, Block<'_>),
    ) {
        let mut symbols = [Complex32::ZERO; BLOCK];
        let mut states = [State::new(Complex32::ONE, self.precision()); BLOCK];
        let blocks = self.re.chunks_mut(BLOCK).zip(self.im.chunks_mut(BLOCK));
        for (index, (re, im)) in blocks.enumerate() {
            let (symbols, states) = (&mut symbols[..re.len()], &mut states[..re.len()]);
            self.input.read(index * BLOCK, symbols);
            pass(&mut self.fading, &mut self.noise, Block { symbols, re, im, states });
            if let Some(kept) = &mut self.states {
                kept.extend_from_slice(states);
            }
        }
    }

    /// Adds h x to the noise that has been drawn. `draw` gives the states of the next block.
    #[inline]
    pub(super) fn add_signal(&mut self, mut draw: impl FnMut(&mut Stream, &mut [State])) {
        self.for_each_block(|fading, _, Block { symbols, re, im, states }| {
            draw(fading, states);
            for ((symbol, state), (re, im)) in symbols.iter().zip(states).zip(re.iter_mut().zip(im))
            {
                let signal = state.gain * symbol;
                *re = state.noise_gain * *re + signal.re;
                *im = state.noise_gain * *im + signal.im;
            }
        });
    }

    /// As [`Self::add_signal`], with a gain for each symbol of the frame.
    pub(super) fn add_faded_signal(&mut self, gains: &[Complex32]) {
        let mut gains = gains.iter();
        self.add_signal(|_, states| {
            states.iter_mut().zip(&mut gains).for_each(|(state, &gain)| state.gain = gain);
        });
    }
}
