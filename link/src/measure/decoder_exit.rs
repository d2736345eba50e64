//! A decoder's EXIT function (section V-B).

use std::ops::Range;
use std::sync::atomic::AtomicBool;

use super::{Reading, SampleError, Sampler, check_cancel, group_size};
use crate::Invalid;
use crate::channel::{Channel, Received, SeededChannel};
use crate::code::{BatchDecoder, Codec, Decoding};
use crate::detector::known_state_llrs;
use crate::llr::{Density, signed};
use crate::numeric::bisect;
use crate::random::Seed;
use crate::simd::InstructionSet;

/// Reads the information in a decoder's extrinsic LLRs against that in its input.
///
/// A frame gives a reading at each input information, and within that at each of
/// [`Codec::llr_scales`].
pub struct DecoderExitSampler {
    codec: Box<dyn Codec>,
    decoder: Box<dyn BatchDecoder>,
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
        if !codec.has_soft_output() {
            return Err(Invalid::new("code", "needs a decoder with soft output"));
        }
        Invalid::unless_in("code.dimension", codec.dimension(), 1..=codec.length())?;
        if channel.is_binary() {
            return Err(Invalid::new("channel", "ignores the SNR, so it cannot give these priors"));
        }
        for (index, &prior) in priors.iter().enumerate() {
            Invalid::unless_in(&format!("priors[{index}]"), prior, 0.0..=1.0)?;
        }
        Ok(Self::unchecked(channel, Box::new(codec), priors, seed, set))
    }

    pub(crate) fn unchecked(
        channel: &Channel,
        codec: Box<dyn Codec>,
        priors: &[f64],
        seed: Seed,
        set: InstructionSet,
    ) -> Self {
        let at = |&bits: &f64| {
            let esn0_db = bisect(-100.0, 100.0, |db| channel.known_state_capacity(db) < bits);
            SeededChannel::new(channel.clone(), esn0_db, seed, set)
        };
        let channels = priors.iter().map(at).collect();
        let (decoder, scales) = (codec.exit_decoder(set), codec.llr_scales());
        Self { codec, decoder, channels, seed, set, words: Vec::new(), scales }
    }
}

impl Sampler for DecoderExitSampler {
    type Value = Reading;

    fn group_size(&self) -> u64 {
        group_size(self.codec.length(), 1, [self.codec.frames_in_parallel()]) as u64
    }

    fn sample(
        &mut self,
        numbers: Range<u64>,
        cancel: &AtomicBool,
    ) -> Result<Vec<Vec<Reading>>, SampleError> {
        let (length, dimension) = (self.codec.length(), self.codec.dimension());
        let count = numbers.clone().count();
        let (mut data, mut bits) = (vec![0; count * dimension], vec![0; count * length]);
        self.seed.draw_data(0, numbers.start, dimension, &mut data);
        for (data, codeword) in data.chunks(dimension).zip(bits.chunks_mut(length)) {
            self.codec.encode_into(data, codeword);
        }
        self.words.resize_with(count, || Decoding::new(vec![0.0; length], dimension));

        let mut readings = vec![Vec::new(); count];
        let (mut received, mut llrs) = (Received::with_states(), Vec::new());
        for channel in &self.channels {
            check_cancel(cancel)?;
            channel.transmit(numbers.start, length, &bits, &mut received);
            known_state_llrs(&received, &mut llrs);
            for (slot, (word, llrs)) in self.words.iter_mut().zip(llrs.chunks(length)).enumerate() {
                word.begin_round(1);
                (word.slot, word.wants_extrinsic) = (slot, true);
                word.llrs.copy_from_slice(llrs);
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
