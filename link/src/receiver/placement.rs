//! Where in a frame each code bit is sent (section II-B).

use std::ops::Range;

use crate::random::{Seed, Stream};
use crate::{Interleaver, Invalid};

/// The positions of a frame are counted in 32 bits.
const MAX_FRAME_BITS: usize = u32::MAX as usize;

/// Keeps a fade from falling on neighbours in a code's graph. Each level has its own fixed order.
pub(crate) fn scramble(level: usize, positions: &mut [u32]) {
    Seed::new(b"scrambler").stream(level as u64).shuffle(positions);
}

/// The positions of each level's bits.
#[derive(Debug)]
pub(crate) struct Placement {
    /// Where each level's bits begin, when the levels' words are laid end to end.
    starts: Vec<usize>,
    /// The position of each of those bits. Under a random interleaver, each frame then moves the
    /// symbols at these positions.
    pub(super) positions: Vec<u32>,
    /// Of a random interleaver: the bits of a symbol that it moves.
    shuffled_bits: Option<usize>,
    /// Whether the words are sent end to end, as they are.
    pub(super) is_in_order: bool,
}

impl Placement {
    /// Each level has a length, and says whether its bits are scrambled.
    pub fn new(interleaver: &Interleaver, levels: &[(usize, bool)]) -> Result<Self, Invalid> {
        let (lengths, mut starts): (Vec<_>, _) = (levels.iter().map(|l| l.0).collect(), vec![0]);
        for (index, &length) in lengths.iter().enumerate() {
            let room = MAX_FRAME_BITS - starts[index];
            Invalid::unless_in(&format!("levels[{index}].length"), length, 1..=room)?;
            starts.push(starts[index] + length);
        }
        interleaver.check_lengths(&lengths)?;
        let mut positions = Vec::from_iter(0..starts[levels.len()] as u32);
        if let Some(period) = interleaver.period() {
            let mut next = starts.clone();
            for (position, &level) in (0..positions.len() as u32).zip(period.iter().cycle()) {
                positions[next[usize::from(level)]] = position;
                next[usize::from(level)] += 1;
            }
        }
        let shuffled_bits = interleaver.period().is_none().then_some(interleaver.symbol_bits());
        for index in (0..levels.len()).filter(|&it| levels[it].1 && shuffled_bits != Some(1)) {
            scramble(index, &mut positions[starts[index]..starts[index + 1]]);
        }
        let is_in_order = shuffled_bits.is_none() && positions.is_sorted();
        Ok(Self { starts, positions, shuffled_bits, is_in_order })
    }

    /// Whether each frame draws its own positions.
    pub(super) fn is_random(&self) -> bool {
        self.shuffled_bits.is_some()
    }

    /// Adds each frame's positions to `drawn`, under a random interleaver.
    pub(super) fn draw(&self, seed: Seed, frames: Range<u64>, drawn: &mut Vec<u32>) {
        let seed = seed.derive("arrangement");
        frames.for_each(|frame| self.draw_frame(seed.stream(frame), drawn));
    }

    fn draw_frame(&self, mut stream: Stream, drawn: &mut Vec<u32>) {
        let (bits, start) = (self.shuffled_bits.unwrap_or(1) as u32, drawn.len());
        drawn.extend(0..self.length() as u32 / bits);
        stream.shuffle(&mut drawn[start..]);
        if bits > 1 {
            let times = drawn.split_off(start);
            let moved = |&at: &u32| times[(at / bits) as usize] * bits + at % bits;
            drawn.extend(self.positions.iter().map(moved));
        }
    }

    /// The bits of a frame.
    pub fn length(&self) -> usize {
        self.starts[self.starts.len() - 1]
    }

    /// A level's word, among all laid end to end.
    pub(super) fn span(&self, level: usize) -> Range<usize> {
        self.starts[level]..self.starts[level + 1]
    }
}
