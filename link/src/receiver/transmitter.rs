//! Draws data, encodes it and interleaves the codewords, for a group of frames.

use std::ops::Range;
use std::sync::Arc;

use super::{Level, Scheme};
use crate::Medium;

/// What was sent in a group of frames.
pub(super) struct Transmitter {
    pub scheme: Arc<Scheme>,
    /// Per level, each frame's information bits or pilots.
    data: Vec<Vec<u8>>,
    /// Each frame's words, laid end to end.
    words: Vec<u8>,
    /// Each frame's arrangement under a random interleaver.
    drawn_times: Vec<u32>,
    /// The frames, in the order of time.
    pub bits: Vec<u8>,
}

impl Transmitter {
    pub fn new(scheme: Arc<Scheme>) -> Self {
        let data = vec![Vec::new(); scheme.levels.len()];
        Self { scheme, data, words: Vec::new(), drawn_times: Vec::new(), bits: Vec::new() }
    }

    pub fn compose(&mut self, medium: &Medium, numbers: Range<u64>) {
        let (scheme, count) = (&*self.scheme, (numbers.end - numbers.start) as usize);
        let length = scheme.length();
        self.words.resize(count * length, 0);
        self.bits.resize(count * length, 0);
        for (index, (level, data)) in scheme.levels.iter().zip(&mut self.data).enumerate() {
            let drawn = drawn_bits(level);
            data.resize(count * drawn, 0);
            medium.draw_bits(index, numbers.start, drawn, data);
            for (data, words) in data.chunks(drawn).zip(self.words.chunks_mut(length)) {
                let word = &mut words[scheme.starts[index]..scheme.starts[index + 1]];
                match level {
                    Level::Coded(code) => code.encode(data, word),
                    Level::Pilots(_) | Level::Uncoded(_) => word.copy_from_slice(data),
                }
            }
        }
        if scheme.times.is_none() {
            self.drawn_times.clear();
            let seed = medium.seed.derive("arrangement");
            for (frame, number) in numbers.enumerate() {
                self.drawn_times.extend(0..length as u32);
                seed.stream(number).shuffle(&mut self.drawn_times[frame * length..]);
            }
        }
        for (frame, bits) in self.bits.chunks_mut(length).enumerate() {
            let times = frame_times(scheme, &self.drawn_times, frame);
            for (&time, &bit) in times.iter().zip(&self.words[frame * length..]) {
                bits[time as usize] = bit;
            }
        }
    }

    pub fn data(&self, frame: usize, level: usize) -> &[u8] {
        let drawn = drawn_bits(&self.scheme.levels[level]);
        &self.data[level][frame * drawn..][..drawn]
    }

    pub fn word(&self, frame: usize, level: usize) -> &[u8] {
        &self.words[frame * self.scheme.length()..][self.span(level)]
    }

    /// When, within its frame, each bit of a word is sent.
    pub fn times(&self, frame: usize, level: usize) -> &[u32] {
        &frame_times(&self.scheme, &self.drawn_times, frame)[self.span(level)]
    }

    fn span(&self, level: usize) -> Range<usize> {
        self.scheme.starts[level]..self.scheme.starts[level + 1]
    }
}

fn drawn_bits(level: &Level) -> usize {
    match level {
        Level::Coded(code) => code.dimension(),
        Level::Pilots(length) | Level::Uncoded(length) => *length,
    }
}

fn frame_times<'a>(scheme: &'a Scheme, drawn: &'a [u32], frame: usize) -> &'a [u32] {
    let length = scheme.length();
    scheme.times.as_deref().unwrap_or_else(|| &drawn[frame * length..][..length])
}
