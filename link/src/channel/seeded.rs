//! A channel at one SNR with its randomness, and what comes out of it.

use num_complex::Complex32;

use super::Channel;
use super::transmission::{Input, State, Transmission};
use crate::modulation::Constellation;
use crate::random::Seed;
use crate::simd::InstructionSet;
use crate::theory::noise_density;

/// A channel at one SNR. A frame's fading and noise depend on the seed and its number alone.
#[derive(Clone, Debug)]
pub struct SeededChannel {
    pub(crate) channel: Channel,
    pub(crate) esn0_db: f64,
    pub(crate) seed: Seed,
    pub(crate) set: InstructionSet,
    fading: Seed,
    noise: Seed,
}

/// The samples of one or more frames of equal length, one frame after another.
#[derive(Clone, Debug, Default)]
pub struct Received {
    pub(crate) frame_length: usize,
    /// The samples of a frame that follow its last symbol.
    pub(crate) tail: usize,
    pub(crate) re: Vec<f32>,
    pub(crate) im: Vec<f32>,
    /// Each sample's, if the receiver knows them or `keeps_states` is set.
    pub(crate) states: Vec<State>,
    keeps_states: bool,
    pub(super) knows_gains: bool,
}

impl SeededChannel {
    /// `set` changes the speed and no result.
    pub fn new(channel: Channel, esn0_db: f64, seed: Seed, set: InstructionSet) -> Self {
        let (fading, noise) = (seed.derive("fading"), seed.derive("noise"));
        Self { channel, esn0_db, seed, set, fading, noise }
    }

    /// Sends `bits` by BPSK, as consecutive frames of `frame_length` that are numbered from
    /// `first_frame`.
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
        self.transmit_by(&Constellation::bpsk(), first_frame, frame_length, bits, received);
    }

    /// A frame has `frame_bits` bits, which must fill whole symbols.
    pub(crate) fn transmit_by(
        &self,
        constellation: &Constellation,
        first_frame: u64,
        frame_bits: usize,
        bits: &[u8],
        received: &mut Received,
    ) {
        let per_symbol = constellation.bits_per_symbol();
        assert!(frame_bits.is_multiple_of(per_symbol), "a frame's bits must fill whole symbols");
        assert!(bits.len().is_multiple_of(frame_bits), "bits must fill whole frames");
        received.knows_gains = !self.channel.has_memory() && !constellation.is_bpsk();
        let frames = bits.chunks(frame_bits.max(1)).map(|bits| Input::Labels(constellation, bits));
        self.send(first_frame, frame_bits / per_symbol, frames, received);
    }

    /// Each frame has this many `symbols`.
    pub(super) fn send<'a>(
        &self,
        first_frame: u64,
        symbols: usize,
        frames: impl ExactSizeIterator<Item = Input<'a>>,
        received: &mut Received,
    ) {
        let Received { frame_length, tail, re, im, states, keeps_states, knows_gains } = received;
        *tail = self.channel.tail();
        *frame_length = symbols + *tail;
        re.resize(frames.len() * *frame_length, 0.0);
        im.resize(re.len(), 0.0);
        states.clear();
        if re.is_empty() {
            return;
        }
        let n0 = noise_density(self.esn0_db);
        let samples = re.chunks_mut(*frame_length).zip(im.chunks_mut(*frame_length));
        for ((input, (re, im)), frame) in frames.zip(samples).zip(first_frame..) {
            self.channel.0.transmit(Transmission {
                input,
                n0,
                set: self.set,
                fading: self.fading.stream(frame),
                noise: self.noise.stream(frame),
                re,
                im,
                states: (*keeps_states || *knows_gains).then_some(&mut *states),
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
            ..Self::default()
        }
    }

    /// Room for samples, and for the states that a genie would tell.
    pub(crate) fn with_states() -> Self {
        Self { keeps_states: true, ..Self::default() }
    }

    /// The samples of one frame. Under intersymbol interference they outnumber its symbols.
    pub fn frame_length(&self) -> usize {
        self.frame_length
    }

    /// The samples y. For BPSK on a channel without memory, they are Re(h* y).
    pub fn samples(&self) -> impl ExactSizeIterator<Item = Complex32> {
        self.re.iter().zip(&self.im).map(|(&re, &im)| Complex32::new(re, im))
    }

    /// Each sample's gain h, on a channel without memory. BPSK has none, since its samples include
    /// them.
    pub fn known_gains(&self) -> Option<impl ExactSizeIterator<Item = Complex32>> {
        self.knows_gains.then(|| self.states.iter().map(|state| state.gain))
    }
}
