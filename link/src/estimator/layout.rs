//! Moves values between the order of time and the order of the lanes.

use std::ops::Range;

use crate::simd::{LANES, Lanes};

/// How frames lie in the lanes: in passes of `steps` vectors each.
#[derive(Clone, Copy)]
pub(super) struct Layout {
    pub frame_length: usize,
    /// In all frames together.
    pub symbols: usize,
    pub steps: usize,
}

impl Layout {
    pub fn new(frame_length: usize, symbols: usize) -> Self {
        let steps =
            if Self::splits(frame_length) { frame_length.div_ceil(LANES) } else { frame_length };
        Self { frame_length, symbols, steps }
    }

    /// Whether a frame of this length is cut into a stretch per lane.
    pub fn splits(frame_length: usize) -> bool {
        frame_length > 1 << 16
    }

    /// How many steps of each lane hold symbols. The last stretch of a frame may be short.
    pub fn lane_lengths(&self) -> Lanes {
        let mut lengths = Lanes::splat(self.steps as f32);
        if Self::splits(self.frame_length) {
            lengths.0[LANES - 1] = (self.frame_length - (LANES - 1) * self.steps) as f32;
        }
        lengths
    }

    fn passes(&self) -> usize {
        let frames = self.symbols / self.frame_length;
        if Self::splits(self.frame_length) { frames } else { frames.div_ceil(LANES) }
    }

    /// Calls `visit` with a lane, a first vector, and the symbols that the lane holds from there.
    /// The runs are short, so that the sixteen of them share vectors while those are in the cache.
    fn for_each_run(&self, mut visit: impl FnMut(usize, usize, Range<usize>)) {
        const RUN: usize = 128;
        let pass_symbols =
            self.frame_length * if Self::splits(self.frame_length) { 1 } else { LANES };
        for pass in 0..self.passes() {
            let end = ((pass + 1) * pass_symbols).min(self.symbols);
            for step in (0..self.steps).step_by(RUN) {
                for lane in 0..LANES {
                    let first = pass * pass_symbols + lane * self.steps + step;
                    let last = first + RUN.min(self.steps - step);
                    visit(lane, pass * self.steps + step, first.min(end)..last.min(end));
                }
            }
        }
    }

    /// Lanes without a symbol keep whatever finite values they held.
    pub fn spread(&self, values: &[f32], vectors: &mut Vec<Lanes>) {
        vectors.resize(self.passes() * self.steps, Lanes::default());
        self.for_each_run(|lane, first, symbols| {
            for (vector, value) in vectors[first..].iter_mut().zip(&values[symbols]) {
                vector.0[lane % LANES] = *value;
            }
        });
    }

    pub fn collect(&self, vectors: &[Lanes], values: &mut [f32]) {
        self.for_each_run(|lane, first, symbols| {
            for (vector, value) in vectors[first..].iter().zip(&mut values[symbols]) {
                *value = vector.0[lane % LANES];
            }
        });
    }
}
