//! A decoder's EXIT function (section V-B).

use std::ops::Range;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use crate::channel::signed;
use crate::information::Density;
use crate::ldpc::{Code, Decoder, DecoderSettings, Rule, Word};
use crate::theory::bisect;
use crate::{Channel, Estimator, InstructionSet, Medium, Reading, Received, Seed};

/// Reads the information in a decoder's extrinsic LLRs against that in its input.
pub struct DecoderMeter {
    code: Arc<Code>,
    decoder: Decoder,
    /// One for each input information, all with the same seed and so the same noise, scaled.
    media: Vec<Medium>,
    words: Vec<Word>,
    scales: Vec<f32>,
}

impl DecoderMeter {
    /// The input comes from `channel`, with its state known, at the SNRs that give `priors` bits
    /// per symbol (eq. 71 for Rayleigh fading).
    pub fn new(
        channel: &Channel,
        code: Arc<Code>,
        settings: DecoderSettings,
        priors: &[f64],
        seed: Seed,
        set: InstructionSet,
    ) -> Self {
        let medium = |&bits: &f64| {
            let esn0_db = bisect(-100.0, 100.0, |db| channel.known_state_capacity(db) < bits);
            Medium::new(channel.clone(), esn0_db, seed, set)
        };
        // Stopping at the first codeword would leave the LLRs smaller than the decoder can make them.
        let decoder = Decoder::new(DecoderSettings { stop_early: false, ..settings }, set);
        let (media, scales) = (priors.iter().map(medium).collect(), Self::scales(settings.rule));
        Self { code, decoder, media, words: Vec::new(), scales }
    }

    /// The factors by which the output is read. Only true LLRs show their information as they are,
    /// and min-sum's are too large or too small; the best factor gives a close lower bound.
    pub fn scales(rule: Rule) -> Vec<f32> {
        match rule {
            Rule::SumProduct => vec![1.0],
            Rule::MinSum { scale, .. } => {
                (-24..=6).map(|step| libm::exp2f(step as f32 / 4.0) / scale).collect()
            }
        }
    }

    /// How many frames to ask for at once.
    pub fn frames_at_once(&self) -> u64 {
        Estimator::frames_in_parallel(self.code.length()) as u64
    }

    /// Each frame's output information at each input information, and within that at each of
    /// [`Self::scales`]; `None` if `cancel` was set first.
    pub fn measure(
        &mut self,
        numbers: Range<u64>,
        cancel: &AtomicBool,
    ) -> Option<Vec<Vec<Reading>>> {
        let (code, count) = (&*self.code, (numbers.end - numbers.start) as usize);
        let (length, dimension) = (code.length(), code.dimension());
        let mut readings = vec![Vec::new(); count];
        let Some(first) = self.media.first() else { return Some(readings) };

        let (mut data, mut bits) = (vec![0; count * dimension], vec![0; count * length]);
        first.draw_bits(0, numbers.start, dimension, &mut data);
        for (data, codeword) in data.chunks(dimension).zip(bits.chunks_mut(length)) {
            code.encode(data, codeword);
        }
        self.words.resize_with(count, Word::default);
        let (mut received, mut extrinsic) = (Received::default(), vec![0.0; length]);
        let mut scaled = Vec::new();
        for medium in &self.media {
            if cancel.load(Ordering::Relaxed) {
                return None;
            }
            medium.transmit(numbers.start, length, &bits, &mut received);
            for (word, llrs) in self.words.iter_mut().zip(received.known_state_llrs.chunks(length))
            {
                word.reset(code, false);
                word.channel_mut().copy_from_slice(llrs);
            }
            self.decoder.decode(code, &mut self.words.iter_mut().collect::<Vec<_>>());
            for ((word, bits), readings) in
                self.words.iter().zip(bits.chunks(length)).zip(&mut readings)
            {
                word.extrinsic(&mut extrinsic);
                for scale in &self.scales {
                    scaled.clear();
                    scaled
                        .extend(extrinsic.iter().zip(bits).map(|(l, &bit)| signed(scale * l, bit)));
                    let value = Density::Information.mean(medium.set, &scaled);
                    readings.push(Reading { value, control: 0.0 });
                }
            }
        }
        Some(readings)
    }
}
