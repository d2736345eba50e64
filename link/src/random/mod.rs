//! Keyed ChaCha streams, and samples derived from their raw words.

mod box_muller;
mod chacha;

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};
use sha2::{Digest, Sha256};

use self::box_muller::{BoxMuller, PAIRS};
use self::chacha::{Blocks, Counted};
use crate::simd::{InstructionSet, LANES, Lanes};

/// The key of a family of independent random streams.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Seed([u8; 32]);

impl Seed {
    /// The seed that `material` hashes to.
    pub fn new(material: &[u8]) -> Self {
        Self(Sha256::digest(material).into())
    }

    /// An independent seed for one purpose.
    #[doc(hidden)]
    pub fn derive(&self, purpose: &str) -> Self {
        Self(Sha256::new_with_prefix(self.0).chain_update(purpose).finalize().into())
    }

    /// Streams of different indices are independent.
    #[doc(hidden)]
    pub fn stream(&self, index: u64) -> Stream {
        Stream { key: self.0, index, blocks: 0, generator: None }
    }

    /// Fills consecutive frames of `frame_bits` with random data, independent for each `source`.
    pub(crate) fn draw_data(
        &self,
        set: InstructionSet,
        source: usize,
        first_frame: u64,
        frame_bits: usize,
        bits: &mut [u8],
    ) {
        let seed = self.derive(&format!("data {source}"));
        if frame_bits > 32 * LANES {
            let frames = bits.chunks_mut(frame_bits).zip(first_frame..);
            return frames.for_each(|(bits, frame)| seed.stream(frame).fill_bits(bits));
        }
        // One block is enough for a frame, so each lane takes a stream.
        let mut blocks = [Lanes::default(); LANES];
        for (bits, index) in bits.chunks_mut(LANES * frame_bits).zip(0..) {
            let first = [0, first_frame + index * LANES as u64];
            set.run(Blocks { key: &seed.0, first, counted: Counted::Stream, blocks: &mut blocks });
            for (bits, block) in bits.chunks_mut(frame_bits).zip(&blocks) {
                let mut words = block.0.iter();
                spread(bits, || words.next().expect("a block has 512 bits").to_bits());
            }
        }
    }
}

/// One stream of random numbers. It is public only for fadelab's other crates.
pub struct Stream {
    key: [u8; 32],
    index: u64,
    /// The blocks that were drawn whole, until the first draw of single words made `generator`.
    blocks: u64,
    generator: Option<ChaCha8Rng>,
}

/// Entry `k` has the bits of `k` in its bytes, the lowest first.
static SPREAD: [[u8; 8]; 256] = {
    let (mut spread, mut index) = ([[0; 8]; 256], 0);
    while index < 8 * 256 {
        spread[index / 8][index % 8] = (index / 8) as u8 >> (index % 8) & 1;
        index += 1;
    }
    spread
};

/// Fills `bits` with those of some words, the lowest first.
#[inline]
fn spread(bits: &mut [u8], mut word: impl FnMut() -> u32) {
    let mut next = || word().to_le_bytes().map(|byte| SPREAD[usize::from(byte)]);
    let (whole, rest) = bits.as_chunks_mut::<32>();
    whole.iter_mut().for_each(|bits| *bits = bytemuck::cast(next()));
    if !rest.is_empty() {
        rest.copy_from_slice(&next().as_flattened()[..rest.len()]);
    }
}

impl Stream {
    #[inline]
    fn generator(&mut self) -> &mut ChaCha8Rng {
        #[inline(never)]
        fn start(key: [u8; 32], index: u64, blocks: u64) -> ChaCha8Rng {
            let mut generator = ChaCha8Rng::from_seed(key);
            generator.set_stream(index);
            if blocks > 0 {
                generator.set_word_pos(u128::from(blocks) * LANES as u128);
            }
            generator
        }
        self.generator.get_or_insert_with(|| start(self.key, self.index, self.blocks))
    }

    /// 32 random bits.
    #[inline]
    pub fn word(&mut self) -> u32 {
        self.generator().next_u32()
    }

    pub(crate) fn fill_words(&mut self, words: &mut [u32]) {
        self.generator().fill_bytes(bytemuck::cast_slice_mut(words));
        words.iter_mut().for_each(|word| *word = u32::from_le(*word));
    }

    /// As [`Self::fill_words`], and faster.
    pub(crate) fn fill_blocks(&mut self, set: InstructionSet, blocks: &mut [Lanes]) {
        if self.generator.is_some() {
            return self.fill_words(bytemuck::cast_slice_mut(blocks));
        }
        let first = [self.blocks, self.index];
        self.blocks += blocks.len() as u64;
        set.run(Blocks { key: &self.key, first, counted: Counted::Block, blocks });
    }

    /// Exactly uniform on `0..bound`, by Lemire's method.
    #[inline]
    pub fn below(&mut self, bound: u32) -> u32 {
        loop {
            let product = u64::from(self.word()) * u64::from(bound);
            let low = product as u32;
            if low >= bound || low >= bound.wrapping_neg() % bound {
                return (product >> 32) as u32;
            }
        }
    }

    /// Every order is equally likely.
    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        for last in (1..items.len()).rev() {
            items.swap(last, self.below(last as u32 + 1) as usize);
        }
    }

    /// Fills `bits` with zeros and ones.
    pub fn fill_bits(&mut self, bits: &mut [u8]) {
        let generator = self.generator();
        spread(bits, || generator.next_u32());
    }

    /// Fills `samples` from a normal distribution of mean 0. The tails reach 7.6 deviations.
    pub fn fill_gaussian(&mut self, set: InstructionSet, deviation: f32, samples: &mut [f32]) {
        let mut words = [Lanes::default(); 2 * PAIRS];
        for samples in samples.chunks_mut(words.len() * LANES) {
            let words = &mut words[..samples.len().div_ceil(2 * LANES) * 2];
            self.fill_blocks(set, words);
            set.run(BoxMuller { words, deviation, samples });
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn gaussians(set: InstructionSet, count: usize) -> Vec<f32> {
        let mut samples = vec![0.0; count];
        Seed::new(b"gaussian").stream(0).fill_gaussian(set, 2.0, &mut samples);
        samples
    }

    #[test]
    fn gaussian_tails_follow_the_error_function() {
        let samples = gaussians(InstructionSet::best(), 20_000_000);
        for deviations in [-4.5, -3.0, -1.0, -0.1, 0.0, 0.5, 2.0, 3.5, 4.5] {
            let p = libm::erfc(deviations / 2f64.sqrt()) / 2.0;
            let expected = p * samples.len() as f64;
            let seen = samples.iter().filter(|&&x| f64::from(x) > 2.0 * deviations).count() as f64;
            assert!((seen - expected).abs() < 4.0 * (expected * (1.0 - p)).sqrt(), "{deviations}");
        }
    }

    #[test]
    fn the_two_samples_of_a_pair_are_independent() {
        let samples = gaussians(InstructionSet::best(), 2_000_000);
        let mut quadrants = [0.0f64; 4];
        for pair in samples.chunks_exact(2 * LANES) {
            for lane in 0..LANES {
                // 1.349 is the upper quartile.
                let [x, y] = [lane, lane + LANES].map(|i| usize::from(pair[i].abs() > 1.349));
                quadrants[2 * x + y] += 1.0;
            }
        }
        assert!(quadrants.iter().all(|count| (count - 250_000.0).abs() < 1800.0), "{quadrants:?}");
    }

    #[test]
    fn gaussians_are_the_same_on_every_instruction_set() {
        for set in InstructionSet::available() {
            assert_eq!(gaussians(set, 1001), gaussians(InstructionSet::best(), 1001), "{set}");
        }
    }

    #[test]
    fn whole_blocks_have_the_words_of_the_library() {
        let seed = Seed::new(b"blocks");
        for set in InstructionSet::available() {
            // The block's number carries into its high word on the way.
            for (index, first) in [(0, 0), (u64::MAX - 5, u64::from(u32::MAX) - 20)] {
                let mut library = ChaCha8Rng::from_seed(seed.0);
                library.set_stream(index);
                library.set_word_pos(u128::from(first) * 16);
                let mut stream = Stream { blocks: first, ..seed.stream(index) };
                for count in [1, 16, 7, 37, 0, 3] {
                    let mut blocks = vec![Lanes::default(); count];
                    stream.fill_blocks(set, &mut blocks);
                    let words: &[u32] = bytemuck::cast_slice(&blocks);
                    assert!(words.iter().all(|&word| word == library.next_u32()), "{set}");
                    if count == 0 {
                        assert_eq!(stream.word(), library.next_u32());
                    }
                }
            }
        }
    }

    #[test]
    fn data_has_the_bits_of_each_frames_stream() {
        let seed = Seed::new(b"data");
        for (set, length) in InstructionSet::available()
            .into_iter()
            .flat_map(|it| [1, 77, 512, 513].map(|n| (it, n)))
        {
            let (first, mut bits) = (u64::from(u32::MAX) - 3, vec![0; 19 * length]);
            seed.draw_data(set, 2, first, length, &mut bits);
            for (bits, frame) in bits.chunks(length).zip(first..) {
                let mut stream = seed.derive("data 2").stream(frame);
                let words = std::iter::repeat_with(|| stream.word());
                let expected = words.flat_map(|word| (0..32).map(move |at| (word >> at) as u8 & 1));
                assert!(expected.take(length).eq(bits.iter().copied()), "{set}, {length} bits");
            }
        }
    }

    #[test]
    fn shuffles_are_uniform() {
        let mut stream = Seed::new(b"shuffle").stream(0);
        let mut counts = std::collections::BTreeMap::new();
        for _ in 0..60_000 {
            let mut items = [0, 1, 2];
            stream.shuffle(&mut items);
            *counts.entry(items).or_insert(0i32) += 1;
        }
        assert_eq!(counts.len(), 6);
        assert!(counts.values().all(|count| (count - 10_000).abs() < 400), "{counts:?}");
    }
}
