//! Where in a frame each code bit is sent (section II-B).

use std::ops::Range;

use crate::random::Seed;
use crate::{Interleaver, Invalid};

/// The positions of a frame are counted in 32 bits.
const MAX_FRAME_BITS: usize = u32::MAX as usize;

/// The positions of each level's bits.
#[derive(Debug)]
pub(crate) struct Placement {
    /// Where each level's bits begin, when the levels' words are laid end to end.
    starts: Vec<usize>,
    /// The position of each of those bits; `None` if every frame draws them anew.
    pub(super) positions: Option<Vec<u32>>,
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
        let positions = interleaver.period().map(|period| {
            let mut positions = vec![0; starts[levels.len()]];
            let mut next = starts.clone();
            for (position, &level) in (0..positions.len() as u32).zip(period.iter().cycle()) {
                positions[next[usize::from(level)]] = position;
                next[usize::from(level)] += 1;
            }
            // Scrambling keeps a fade from falling on neighbours in a code's graph.
            for index in (0..levels.len()).filter(|&index| levels[index].1) {
                let positions = &mut positions[starts[index]..starts[index + 1]];
                Seed::new(b"scrambler").stream(index as u64).shuffle(positions);
            }
            positions
        });
        Ok(Self { starts, positions })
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
