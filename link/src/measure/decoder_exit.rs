//! A decoder's EXIT function (section V-B).

use std::ops::Range;
use std::sync::atomic::AtomicBool;

use super::{Grouping, Reading, SampleError, Sampler, check_cancel};
use crate::Invalid;
use crate::channel::{Channel, Received, SeededChannel};
use crate::code::{BatchDecoder, Codec, Decoding};
use crate::detector::{Demapper, Demapping, Detector, known_state_llrs};
use crate::link::Link;
use crate::llr::{Density, signed};
use crate::modulation::{Constellation, Decoded};
use crate::numeric::bisect;
use crate::random::Seed;
use crate::receiver::scramble;
use crate::simd::InstructionSet;

/// Reads the information in a decoder's extrinsic LLRs against that in its input.
///
/// A frame gives a reading at each input information, and within that at each of
/// [`Codec::llr_scales`].
pub struct DecoderExitSampler {
    codec: Box<dyn Codec>,
    decoder: Box<dyn BatchDecoder>,
    constellation: Constellation,
    /// Where each bit of a word is sent.
    positions: Vec<u32>,
    /// One for each input information. All have the same seed, and so the same noise, scaled.
    channels: Vec<SeededChannel>,
    seed: Seed,
    set: InstructionSet,
    words: Vec<Decoding>,
    scales: Vec<f32>,
}

impl DecoderExitSampler {
    /// The input is BPSK on `channel`, with its state known, at the SNRs that give `priors` bits
    /// per symbol (eq. 71 for Rayleigh fading). Refuses a codec without soft output.
    pub fn new(
        channel: &Channel,
        codec: impl Codec + 'static,
        priors: &[f64],
        seed: Seed,
        set: InstructionSet,
    ) -> Result<Self, Invalid> {
        Self::modulated(Constellation::bpsk(), channel, codec, priors, seed, set)
    }

    /// As [`Self::new`], for any constellation. The input is the exact demapper's LLRs, which
    /// carry `priors` bits per code bit. A word's bits fill the symbols in their own order, unless they are
    /// [scrambled](Self::scrambled).
    pub fn modulated(
        constellation: Constellation,
        channel: &Channel,
        codec: impl Codec + 'static,
        priors: &[f64],
        seed: Seed,
        set: InstructionSet,
    ) -> Result<Self, Invalid> {
        if !constellation.is_bpsk() {
            if Link::modulated(constellation.clone(), channel.clone(), Demapping::Exact)?
                .tracks_state()
            {
                return Err(Invalid::new("modulation", "must be BPSK on a channel with memory"));
            }
            Self::check_constellation(&constellation)?;
            constellation.check_fills_symbols("code", codec.length())?;
        }
        if !codec.has_soft_output() {
            return Err(Invalid::new("code", "needs a decoder with soft output"));
        }
        Invalid::unless_in("code.dimension", codec.dimension(), 1..=codec.length())?;
        if channel.is_binary() {
            return Err(Invalid::new("channel", "ignores the SNR, so it cannot give these priors"));
        }
        if channel.has_isi() {
            return Err(Invalid::new("channel", "has echoes, so no sample gives its LLR alone"));
        }
        for (index, &prior) in priors.iter().enumerate() {
            Invalid::unless_in(&format!("priors[{index}]"), prior, 0.0..=1.0)?;
        }
        Ok(Self::unchecked(constellation, channel, Box::new(codec), priors, seed, set))
    }

    /// Refuses a constellation for which the SNR of a prior cannot be found, or takes minutes to.
    pub fn check_constellation(constellation: &Constellation) -> Result<(), Invalid> {
        const MOST_POINTS: usize = 256;
        let problem = if constellation.twins().is_some() {
            "has the same point twice, so no SNR gives a decoder's input all its information".into()
        } else if constellation.parts().iter().any(|part| part.points.len() > MOST_POINTS) {
            format!("must have at most {MOST_POINTS} points here, unless each bit sets one axis")
        } else {
            return Ok(());
        };
        Err(Invalid::new("modulation.points", problem))
    }

    /// Whether the word is shuffled as a [`CodingLevel`](crate::CodingLevel) is. The bits of a
    /// label are not equally safe, so this matters unless a symbol has one bit.
    #[must_use]
    pub fn scrambled(mut self, is_scrambled: bool) -> Self {
        self.positions.sort_unstable();
        if is_scrambled && self.constellation.bits_per_symbol() > 1 {
            scramble(0, &mut self.positions);
        }
        self
    }

    pub(crate) fn unchecked(
        constellation: Constellation,
        channel: &Channel,
        codec: Box<dyn Codec>,
        priors: &[f64],
        seed: Seed,
        set: InstructionSet,
    ) -> Self {
        let per_bit = |esn0_db| {
            let information = channel.information(&constellation, Decoded::Bitwise, esn0_db);
            let per_symbol = information.unwrap_or_else(|| channel.known_state_capacity(esn0_db));
            per_symbol / constellation.bits_per_symbol() as f64
        };
        let at = |&bits: &f64| {
            let esn0_db = bisect(-100.0, 100.0, |db| per_bit(db) < bits);
            SeededChannel::new(channel.clone(), esn0_db, seed, set)
        };
        let channels = priors.iter().map(at).collect();
        let (decoder, scales) = (codec.exit_decoder(set), codec.llr_scales());
        let positions = (0..codec.length() as u32).collect();
        Self {
            codec,
            decoder,
            constellation,
            positions,
            channels,
            seed,
            set,
            words: Vec::new(),
            scales,
        }
    }

    fn detect(&self, esn0_db: f64, received: &Received, llrs: &mut Vec<f32>) {
        if self.constellation.is_bpsk() {
            return known_state_llrs(received, llrs);
        }
        let mut demapper = Demapper::new(&self.constellation, Demapping::Exact, esn0_db, self.set);
        let unknown = vec![0.0; received.samples().len() * self.constellation.bits_per_symbol()];
        llrs.clone_from(&unknown);
        demapper.observe(received);
        demapper.detect(&unknown, llrs);
    }
}

impl Sampler for DecoderExitSampler {
    type Value = Reading;

    fn group_size(&self) -> u64 {
        let decoder = (self.codec.cost(), self.codec.frames_in_parallel());
        Grouping::new(self.codec.length(), 1, [decoder]).size(false) as u64
    }

    fn sample(
        &mut self,
        numbers: Range<u64>,
        cancel: &AtomicBool,
    ) -> Result<Vec<Vec<Reading>>, SampleError> {
        let (length, dimension) = (self.codec.length(), self.codec.dimension());
        let count = numbers.clone().count();
        let (mut data, mut bits) = (vec![0; count * dimension], vec![0; count * length]);
        self.seed.draw_data(self.set, 0, numbers.start, dimension, &mut data);
        self.codec.encode_all(self.set, &data, &mut bits);
        let mut sent = bits.clone();
        for (sent, codeword) in sent.chunks_mut(length).zip(bits.chunks(length)) {
            self.positions.iter().zip(codeword).for_each(|(&at, &bit)| sent[at as usize] = bit);
        }
        self.words.resize_with(count, || Decoding::new(vec![0.0; length], dimension));

        let mut readings = vec![Vec::new(); count];
        let (mut received, mut llrs) = (Received::with_states(), Vec::new());
        for channel in &self.channels {
            check_cancel(cancel)?;
            channel.transmit_by(&self.constellation, numbers.start, length, &sent, &mut received);
            self.detect(channel.esn0_db, &received, &mut llrs);
            for (slot, (word, llrs)) in self.words.iter_mut().zip(llrs.chunks(length)).enumerate() {
                word.begin_round(1);
                (word.slot, word.wants_extrinsic) = (slot, true);
                word.llrs
                    .iter_mut()
                    .zip(&self.positions)
                    .for_each(|(llr, &at)| *llr = llrs[at as usize]);
            }
            self.decoder.decode(&mut self.words.iter_mut().collect::<Vec<_>>());
            for ((word, bits), readings) in
                self.words.iter().zip(bits.chunks(length)).zip(&mut readings)
            {
                assert_eq!(word.extrinsic.len(), length, "an extrinsic LLR for each bit");
                for scale in &self.scales {
                    llrs.clear();
                    llrs.extend(
                        word.extrinsic.iter().zip(bits).map(|(l, &b)| signed(scale * l, b)),
                    );
                    let value = Density::Information.mean(self.set, &llrs);
                    readings.push(Reading { value, control: 0.0 });
                }
            }
        }
        Ok(readings)
    }
}
