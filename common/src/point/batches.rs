//! Where batches begin and end. That follows from the experiment alone, never from timing.

use std::iter::successors;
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
        let Frames { first, count } = self.whole_from(number).next()?;
        let count = count.min(self.budget.saturating_sub(first));
        (count > 0).then_some(Frames { first, count })
    }

    /// The batches from this one on, as they are without a budget. They end where the numbers of
    /// frames would overflow.
    pub fn whole_from(&self, number: u64) -> impl Iterator<Item = Frames> + use<> {
        let (mut done, mut left) = (0, number);
        while left > 0 && self.size_after(done) < self.largest {
            done += self.size_after(done);
            left -= 1;
        }
        let done = left.checked_mul(self.largest).and_then(|more| more.checked_add(done));
        let batches = self.clone();
        let after = move |done: u64| {
            let size = batches.size_after(done);
            let end = done.checked_add(size)?;
            end.checked_mul(batches.group)?;
            Some((end, Frames { first: done * batches.group, count: size * batches.group }))
        };
        successors(done.and_then(&after), move |&(end, _)| after(end)).map(|(_, frames)| frames)
    }

    /// How many batches the budget leaves uncut.
    pub fn whole_count(&self) -> u64 {
        let (groups, mut done, mut count) = (self.budget / self.group, 0, 0);
        loop {
            let size = self.size_after(done);
            if size == self.largest || done + size > groups {
                return count + (groups - done) / size;
            }
            (done, count) = (done + size, count + 1);
        }
    }

    /// The end of the first whole batch that reaches this many frames.
    pub fn whole_frames(&self, frames: u64) -> u64 {
        let before = Self { budget: frames.saturating_sub(1), ..self.clone() }.whole_count();
        self.whole_from(before).next().map_or(u64::MAX, |batch| batch.numbers().end)
    }

    fn size_after(&self, done: u64) -> u64 {
        (done / GROWTH).clamp(self.smallest, self.largest)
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

    #[test]
    fn whole_batches_are_the_same_under_every_budget() {
        for (group, nanoseconds) in [(16, 1e4), (1, 3e6), (16, 1e9), (1, 4e8)] {
            let endless = Batches::new(576, group, nanoseconds, u64::MAX);
            let whole: Vec<_> = endless.whole_from(0).take(100).collect();
            for (number, &frames) in (0..).zip(&whole[..99]) {
                assert!(
                    endless.whole_from(number).take(2).eq(whole[number as usize..][..2].to_vec())
                );
                let end = frames.numbers().end;
                for budget in [frames.first, frames.first + 1, end - 1, end] {
                    let batches = Batches { budget, ..endless.clone() };
                    let count = batches.whole_count();
                    assert_eq!(count, number + u64::from(budget == end));
                    assert_eq!(batches.whole_from(number).next(), Some(frames));
                    assert_eq!(batches.get(number) == Some(frames), number < count);
                    assert_eq!(batches.get(count + 1), None);
                }
            }
            let last = endless.whole_count() - 1;
            assert_eq!(endless.whole_from(last).count(), 1);
            assert_eq!(endless.whole_from(u64::MAX).next(), None);
        }
    }
}
