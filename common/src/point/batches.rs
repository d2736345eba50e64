//! Where batches begin and end. That follows from the experiment alone, never from timing.

use std::ops::Range;

use serde::{Deserialize, Serialize};

/// Nominal running times, in nanoseconds.
const FIRST_BATCH: f64 = 5e6;
const LARGEST_BATCH: f64 = 1e9;
/// A batch is this share of the frames before it, which bounds how far a point runs past its
/// target.
const GROWTH: u64 = 8;

/// Consecutive frames of a point.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Frames {
    /// The number of the first, counting from 0.
    pub first: u64,
    /// How many.
    pub count: u64,
}

impl Frames {
    /// The frames' numbers.
    pub fn numbers(self) -> Range<u64> {
        self.first..self.first + self.count
    }
}

/// Sizes count groups of frames that fill the vector lanes.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Batches {
    group: u64,
    smallest: u64,
    largest: u64,
    pub budget: u64,
    pub frame_length: usize,
}

impl Batches {
    pub fn new(frame_length: usize, group: usize, frame_nanoseconds: f64, budget: u64) -> Self {
        let group = group as u64;
        let groups = |time: f64| ((time / (frame_nanoseconds * group as f64)) as u64).max(1);
        Self {
            group,
            smallest: groups(FIRST_BATCH),
            largest: groups(LARGEST_BATCH),
            budget,
            frame_length,
        }
    }

    pub fn get(&self, number: u64) -> Option<Frames> {
        let (mut done, mut size, mut left) = (0, self.smallest, number);
        while left > 0 && size < self.largest {
            done += size;
            size = (done / GROWTH).clamp(self.smallest, self.largest);
            left -= 1;
        }
        let first = left.checked_mul(size)?.checked_add(done)?.checked_mul(self.group)?;
        let count = (size * self.group).min(self.budget.saturating_sub(first));
        (count > 0).then_some(Frames { first, count })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn batches_grow_and_tile_the_budget() {
        let batches = Batches::new(576, 16, 1e4, 1_000_003);
        let all: Vec<Frames> = (0..).map_while(|number| batches.get(number)).collect();
        assert_eq!(all[0], Frames { first: 0, count: 496 });
        assert!(all.windows(2).all(|pair| pair[0].numbers().end == pair[1].first));
        assert_eq!(all.last().unwrap().numbers().end, 1_000_003);
        assert_eq!(all.iter().map(|frames| frames.count).max(), Some(100_000));
        assert_eq!(batches.get(u64::MAX), None);
    }
}
