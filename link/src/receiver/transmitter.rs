//! Draws data, encodes it and interleaves the codewords, for a group of frames.

use std::ops::Range;

use super::scheme::CodingScheme;
use crate::random::Seed;
use crate::simd::InstructionSet;
use crate::slices::{SLICED, pack, unpack};

/// What was sent in a group of frames.
pub(super) struct Transmitter {
    pub scheme: CodingScheme,
    set: InstructionSet,
    /// The group's frames.
    pub numbers: Range<u64>,
    /// Per level, each frame's data bits or pilots.
    data: Vec<Vec<u8>>,
    /// Per level, each frame's codeword. Pilots have none.
    words: Vec<Vec<u8>>,
    /// Each frame's positions under a random interleaver.
    drawn_positions: Vec<u32>,
    /// The frames of the group that `bits` holds, in the order of time.
    pub interleaved: Range<usize>,
    pub bits: Vec<u8>,
    /// Eight frames in the order of their words, and in that of time.
    slices: Vec<u8>,
}

impl Transmitter {
    pub fn new(scheme: CodingScheme, set: InstructionSet) -> Self {
        let [data, words] = [(); 2].map(|()| vec![Vec::new(); scheme.levels().len()]);
        let (numbers, drawn_positions, interleaved, bits, slices) = Default::default();
        Self { scheme, set, numbers, data, words, drawn_positions, interleaved, bits, slices }
    }

    /// Draws a group's data, and encodes it.
    pub fn compose(&mut self, seed: Seed, numbers: Range<u64>) {
        self.numbers = numbers.clone();
        let (scheme, count) = (&self.scheme, self.frames());
        for (index, level) in scheme.levels().iter().enumerate() {
            let (data, words) = (&mut self.data[index], &mut self.words[index]);
            data.resize(count * level.drawn_bits(), 0);
            seed.draw_data(self.set, index, numbers.start, level.drawn_bits(), data);
            if let Some(codec) = level.codec() {
                words.resize(count * level.length(), 0);
                codec.encode_all(self.set, data, words);
            }
        }
        if scheme.placement.is_random() {
            self.drawn_positions.clear();
            scheme.placement.draw(seed, numbers, &mut self.drawn_positions);
        }
    }

    /// Puts some of the group's frames into `bits`.
    pub fn interleave(&mut self, frames: Range<usize>) {
        let (length, placement) = (self.scheme.length(), &self.scheme.placement);
        let mut bits = std::mem::take(&mut self.bits);
        bits.resize(frames.len() * length, 0);
        self.interleaved = frames.clone();
        if frames.len() == 1 || placement.is_random() || placement.is_in_order {
            for (frame, level) in frames.flat_map(|it| (0..self.data.len()).map(move |k| (it, k))) {
                self.scatter(frame, level, self.word(frame, level).iter().copied(), &mut bits);
            }
        } else {
            let mut slices = std::mem::take(&mut self.slices);
            slices.resize(2 * length, 0);
            let (words, in_time) = slices.split_at_mut(length);
            for (first, bits) in
                frames.clone().step_by(SLICED).zip(bits.chunks_mut(SLICED * length))
            {
                for level in 0..self.data.len() {
                    let of_level = (first..frames.end).map(|frame| self.word(frame, level));
                    pack(self.set, of_level, &mut words[placement.span(level)]);
                }
                placement
                    .positions
                    .iter()
                    .zip(&*words)
                    .for_each(|(&at, &it)| in_time[at as usize] = it);
                unpack(self.set, in_time, bits);
            }
            self.slices = slices;
        }
        self.bits = bits;
    }

    pub fn frames(&self) -> usize {
        (self.numbers.end - self.numbers.start) as usize
    }

    pub fn data(&self, frame: usize, level: usize) -> &[u8] {
        let drawn = self.scheme.levels()[level].drawn_bits();
        &self.data[level][frame * drawn..][..drawn]
    }

    pub fn word(&self, frame: usize, level: usize) -> &[u8] {
        let of_level = &self.scheme.levels()[level];
        let all = if of_level.codec().is_some() { &self.words } else { &self.data };
        &all[level][frame * of_level.length()..][..of_level.length()]
    }

    /// Where, within its frame, each bit of a word is sent.
    pub fn positions(&self, frame: usize, level: usize) -> &[u32] {
        let of_frame = frame_positions(&self.scheme, &self.drawn_positions, frame);
        &of_frame[self.scheme.placement.span(level)]
    }

    /// Fills `word` with one word's values, from the interleaved frames' values.
    pub fn gather(&self, frame: usize, level: usize, all: &[f32], word: &mut Vec<f32>) {
        let (of_frame, placement) = (&all[self.start(frame)..], &self.scheme.placement);
        word.clear();
        if placement.is_in_order {
            word.extend_from_slice(&of_frame[placement.span(level)]);
        } else {
            word.extend(self.positions(frame, level).iter().map(|&at| of_frame[at as usize]));
        }
    }

    /// The reverse of [`Self::gather`].
    pub fn scatter<T>(
        &self,
        frame: usize,
        level: usize,
        word: impl ExactSizeIterator<Item = T>,
        all: &mut [T],
    ) {
        let (of_frame, placement) = (&mut all[self.start(frame)..], &self.scheme.placement);
        let positions = self.positions(frame, level);
        assert_eq!(word.len(), positions.len(), "a decoder's soft output has the codec's length");
        if placement.is_in_order {
            of_frame[placement.span(level)]
                .iter_mut()
                .zip(word)
                .for_each(|(at, value)| *at = value);
        } else {
            positions.iter().zip(word).for_each(|(&at, value)| of_frame[at as usize] = value);
        }
    }

    fn start(&self, frame: usize) -> usize {
        (frame - self.interleaved.start) * self.scheme.length()
    }
}

fn frame_positions<'a>(scheme: &'a CodingScheme, drawn: &'a [u32], frame: usize) -> &'a [u32] {
    let (length, placement) = (scheme.length(), &scheme.placement);
    if placement.is_random() { &drawn[frame * length..][..length] } else { &placement.positions }
}
