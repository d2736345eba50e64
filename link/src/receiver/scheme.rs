//! The transmitter's side: a code per level, and where each code bit is sent (section II-B).

use std::sync::Arc;

use crate::ldpc::Code;
use crate::{Interleaver, Invalid, Seed};

/// What one level carries.
#[derive(Clone, Debug)]
pub enum Level {
    /// This many symbols that the receiver knows from the start.
    Pilots(usize),
    /// This many information bits, sent as they are.
    Uncoded(usize),
    /// One codeword.
    Coded(Arc<Code>),
}

impl Level {
    /// The symbols sent.
    pub fn length(&self) -> usize {
        match self {
            Self::Pilots(length) | Self::Uncoded(length) => *length,
            Self::Coded(code) => code.length(),
        }
    }
}

/// Levels that fit an interleaver.
#[derive(Debug)]
pub struct Scheme {
    pub(super) levels: Vec<Level>,
    /// Where each level's bits begin, when the levels' words are laid end to end.
    pub(super) starts: Vec<usize>,
    /// When each of those bits is sent; `None` if every frame draws that anew.
    pub(super) times: Option<Vec<u32>>,
}

impl Scheme {
    /// Under a random interleaver the levels' lengths take the place of its weights.
    pub fn new(interleaver: &Interleaver, levels: Vec<Level>) -> Result<Self, Invalid> {
        let lengths: Vec<usize> = levels.iter().map(Level::length).collect();
        interleaver.check_lengths(&lengths)?;
        let starts: Vec<usize> = (0..=levels.len()).map(|k| lengths[..k].iter().sum()).collect();
        let times = interleaver.period().map(|period| {
            let mut times = vec![0; starts[levels.len()]];
            let mut next = starts.clone();
            for (time, &level) in (0..times.len() as u32).zip(period.iter().cycle()) {
                times[next[usize::from(level)]] = time;
                next[usize::from(level)] += 1;
            }
            // Scrambling keeps a fade from falling on neighbours in a code's graph.
            for (index, level) in levels.iter().enumerate() {
                if let Level::Coded(_) = level {
                    let times = &mut times[starts[index]..starts[index + 1]];
                    Seed::new(b"scrambler").stream(index as u64).shuffle(times);
                }
            }
            times
        });
        Ok(Self { levels, starts, times })
    }

    /// The symbols of a frame.
    pub fn length(&self) -> usize {
        self.starts[self.levels.len()]
    }
}
