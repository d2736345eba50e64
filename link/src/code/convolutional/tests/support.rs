//! What the tests of both trellis codes use.

use crate::{Codec, Decoding, InstructionSet, Seed};

pub fn random_bits(count: usize, index: u64) -> Vec<u8> {
    let mut bits = vec![0; count];
    Seed::new(b"data").stream(index).fill_bits(&mut bits);
    bits
}

/// Random data, and the LLRs of its codeword on AWGN.
pub fn noisy_word(codec: &dyn Codec, ebn0_db: f32, index: u64) -> (Vec<u8>, Vec<f32>) {
    let (data, mut llrs) = (random_bits(codec.dimension(), index), vec![0.0; codec.length()]);
    let rate = codec.dimension() as f32 / codec.length() as f32;
    let mean = 4.0 * rate * libm::exp10f(ebn0_db / 10.0);
    let mut noise = Seed::new(b"noise").stream(index);
    noise.fill_gaussian(InstructionSet::best(), (2.0 * mean).sqrt(), &mut llrs);
    for (llr, bit) in llrs.iter_mut().zip(codec.encode(&data).unwrap()) {
        *llr += if bit == 0 { mean } else { -mean };
    }
    (data, llrs)
}

/// ln(e^a + e^b), or the greater.
pub fn log_sum(is_exact: bool, a: f64, b: f64) -> f64 {
    let correction =
        if is_exact && a.min(b).is_finite() { (-(a - b).abs()).exp().ln_1p() } else { 0.0 };
    a.max(b) + correction
}

pub fn assert_encodes_together_as_alone(codec: &dyn Codec) {
    let data = random_bits(19 * codec.dimension(), 0);
    let alone = data.chunks(codec.dimension()).flat_map(|data| codec.encode(data).unwrap());
    let alone: Vec<_> = alone.collect();
    for set in InstructionSet::available() {
        let mut together = vec![1; alone.len()];
        codec.encode_all(set, &data, &mut together);
        assert_eq!(together, alone, "{codec:?} on {set}");
    }
}

/// Noisy words, some of them with LLRs that are 0, infinite, huge, tiny or all of one size.
fn varied_words(codec: &dyn Codec) -> Vec<Decoding> {
    let word = |slot: usize| {
        let (_, mut llrs) = noisy_word(codec, (slot % 5) as f32, slot as u64);
        for (index, llr) in llrs.iter_mut().enumerate() {
            *llr = match slot % 9 {
                0 if index % 3 == 0 => 0f32.copysign(*llr),
                0 | 1 => f32::INFINITY.copysign(*llr),
                2 => f32::MAX.copysign(*llr),
                3 => 0f32.copysign(*llr),
                4 => *llr * 1e-40,
                5 => 2.2f32.copysign(*llr),
                _ => *llr,
            };
        }
        let mut word = Decoding::new(llrs, codec.dimension());
        (word.slot, word.wants_extrinsic, word.wants_posterior) =
            (slot, slot % 4 < 2, slot % 2 == 1);
        word
    };
    (0..37).map(word).collect()
}

pub fn output_bits(word: &Decoding) -> (Vec<u8>, u32, [Vec<u32>; 2]) {
    let bits = |llrs: &Vec<f32>| llrs.iter().map(|llr| llr.to_bits()).collect();
    (word.data.clone(), word.iterations, [&word.extrinsic, &word.posterior].map(bits))
}

/// Whatever the instruction set, the lane, the neighbours and the decoder's past.
pub fn assert_words_are_independent(codec: &dyn Codec) {
    let mut alone = varied_words(codec);
    for word in &mut alone {
        codec.decoder(InstructionSet::best()).decode(&mut [word]);
        assert!(word.extrinsic.iter().chain(&word.posterior).all(|llr| llr.is_finite()));
        assert_eq!(word.extrinsic.len(), usize::from(word.wants_extrinsic) * codec.length());
        assert_eq!(word.data, codec.decode(&word.llrs).unwrap().data, "with all soft output");
    }
    for set in InstructionSet::available() {
        let mut decoder = codec.decoder(set);
        for skipped in [0, 26] {
            let mut words = varied_words(codec);
            decoder.decode(&mut words.iter_mut().rev().skip(skipped).collect::<Vec<_>>());
            for (word, alone) in words.iter().zip(&alone).rev().skip(skipped) {
                assert!(output_bits(word) == output_bits(alone), "{codec:?}, {set}, {}", word.slot);
            }
        }
    }
}

/// The FER is within 4 combined standard errors of a published count of errors in frames.
pub fn assert_meets(codec: &dyn Codec, ebn0_db: f32, frames: u64, published: [u32; 2]) {
    let (sent, mut words): (Vec<_>, Vec<_>) = (0..frames)
        .map(|index| noisy_word(codec, ebn0_db, index))
        .map(|(data, llrs)| (data, Decoding::new(llrs, codec.dimension())))
        .unzip();
    codec.decoder(InstructionSet::best()).decode(&mut words.iter_mut().collect::<Vec<_>>());
    let errors = words.iter().zip(&sent).filter(|(word, sent)| word.data != **sent).count() as f64;
    let (frames, [their_errors, their_frames]) = (frames as f64, published.map(f64::from));
    let pooled = (errors + their_errors) / (frames + their_frames);
    let deviation = (pooled * (1.0 - pooled) * (1.0 / frames + 1.0 / their_frames)).sqrt();
    let score = (errors / frames - their_errors / their_frames) / deviation;
    assert!(score.abs() < 4.0, "{errors} errors in {frames} frames at {ebn0_db} dB");
}
