//! A channel at one SNR with its randomness, and what comes out of it.

use num_complex::Complex32;

use super::{Channel, Transmission};
use crate::theory::noise_density;
use crate::{Estimator, InstructionSet, Seed};

/// A channel at one SNR. A frame's fading and noise depend on the seed and its number alone.
#[derive(Clone, Debug)]
pub struct Medium {
    channel: Channel,
    esn0_db: f64,
    pub(crate) seed: Seed,
    pub(crate) set: InstructionSet,
}

/// The samples of one or more frames of equal length, one frame after another.
#[derive(Clone, Debug, Default)]
pub struct Received {
    pub(crate) frame_length: usize,
    pub(crate) re: Vec<f32>,
    pub(crate) im: Vec<f32>,
    pub(crate) known_state_llrs: Vec<f32>,
}

impl Medium {
    /// `set` changes the speed and no result.
    pub fn new(channel: Channel, esn0_db: f64, seed: Seed, set: InstructionSet) -> Self {
        Self { channel, esn0_db, seed, set }
    }

    pub(crate) fn channel(&self) -> &Channel {
        &self.channel
    }

    pub(crate) fn known_state_capacity(&self) -> f64 {
        self.channel.known_state_capacity(self.esn0_db)
    }

    /// Fills consecutive frames of `frame_length` with random bits, independent for each `source`.
    pub(crate) fn draw_bits(
        &self,
        source: usize,
        first_frame: u64,
        frame_length: usize,
        bits: &mut [u8],
    ) {
        let seed = self.seed.derive(&format!("data {source}"));
        for (frame, bits) in (first_frame..).zip(bits.chunks_mut(frame_length.max(1))) {
            seed.stream(frame).fill_bits(bits);
        }
    }

    /// An estimator for what this medium delivers.
    pub fn estimator(&self) -> Estimator {
        Estimator::new(&self.channel, self.esn0_db, self.set)
    }

    /// Sends `bits` as consecutive frames of `frame_length`, numbered from `first_frame`.
    ///
    /// # Panics
    /// If `bits` does not hold a whole number of frames.
    pub fn transmit(
        &self,
        first_frame: u64,
        frame_length: usize,
        bits: &[u8],
        received: &mut Received,
    ) {
        assert!(bits.len().is_multiple_of(frame_length), "bits must fill whole frames");
        received.frame_length = frame_length;
        for buffer in [&mut received.re, &mut received.im, &mut received.known_state_llrs] {
            buffer.resize(bits.len(), 0.0);
        }
        let (fading, noise) = (self.seed.derive("fading"), self.seed.derive("noise"));
        let n0 = noise_density(self.esn0_db);
        for (frame, start) in (first_frame..).zip((0..bits.len()).step_by(frame_length)) {
            let span = start..start + frame_length;
            self.channel.0.transmit(Transmission {
                bits: &bits[span.clone()],
                n0,
                set: self.set,
                fading: fading.stream(frame),
                noise: noise.stream(frame),
                re: &mut received.re[span.clone()],
                im: &mut received.im[span.clone()],
                known_state_llrs: &mut received.known_state_llrs[span],
            });
        }
    }
}

impl Received {
    /// One frame of samples from elsewhere.
    pub fn from_samples(samples: &[Complex32]) -> Self {
        Self {
            frame_length: samples.len(),
            re: samples.iter().map(|sample| sample.re).collect(),
            im: samples.iter().map(|sample| sample.im).collect(),
            known_state_llrs: Vec::new(),
        }
    }

    /// The samples y. Where the receiver knows the gain, they are Re(h* y).
    pub fn samples(&self) -> impl ExactSizeIterator<Item = Complex32> {
        self.re.iter().zip(&self.im).map(|(&re, &im)| Complex32::new(re, im))
    }
}
