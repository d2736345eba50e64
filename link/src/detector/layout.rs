//! Moves values between the order of time and the order of the lanes.

use std::ops::Range;

use crate::simd::{InstructionSet, Kernel, LANES, Lanes, Simd};

/// How frames lie in the lanes: in passes of `steps` vectors each.
#[derive(Clone, Copy)]
pub(crate) struct Layout {
    pub frame_length: usize,
    /// In all frames together.
    pub values: usize,
    pub steps: usize,
    /// Whether a frame is cut into a segment per lane.
    pub is_split: bool,
}

impl Layout {
    /// For a value per symbol.
    pub fn new(frame_length: usize, values: usize) -> Self {
        let is_split = frame_length > 1 << 16;
        let steps = if is_split { frame_length.div_ceil(LANES) } else { frame_length };
        Self { frame_length, values, steps, is_split }
    }

    /// How many frames of this many symbols fill the lanes. Fewer take just as long.
    pub fn frames_in_parallel(frame_length: usize) -> usize {
        if Self::new(frame_length, 0).is_split { 1 } else { LANES }
    }

    /// For so many values per symbol, which stay in their symbol's lane.
    pub(super) fn of_bits(self, bits: usize) -> Self {
        let [frame_length, values, steps] =
            [self.frame_length, self.values, self.steps].map(|count| count * bits);
        Self { frame_length, values, steps, ..self }
    }

    /// How many steps of each lane hold symbols. The last segment of a frame may be short.
    pub(super) fn lane_lengths(&self) -> Lanes {
        let mut lengths = Lanes::splat(self.steps as f32);
        if self.is_split {
            lengths.0[LANES - 1] = (self.frame_length - (LANES - 1) * self.steps) as f32;
        }
        lengths
    }

    /// Marks the steps at which some lane holds one of these positions of a frame, whose symbols
    /// have so many `bits`.
    pub(super) fn mark(&self, bits: usize, positions: &[u32], marks: &mut Vec<bool>) {
        let Self { frame_length, steps, .. } = self.of_bits(bits);
        marks.clear();
        marks.resize(self.steps, false);
        // The fraction of position / steps in 64 bits gives the remainder without a division.
        let reciprocal = (u64::MAX / steps as u64).wrapping_add(1);
        for &position in positions {
            assert!((position as usize) < frame_length, "a position within the frame");
            let fraction = reciprocal.wrapping_mul(position.into());
            marks[((u128::from(fraction) * self.steps as u128) >> 64) as usize] = true;
        }
    }

    fn passes(&self) -> usize {
        let frames = self.values / self.frame_length;
        if self.is_split { frames } else { frames.div_ceil(LANES) }
    }

    /// Sets the lanes without a symbol to 0.
    pub(super) fn clear_idle_lanes(&self, vectors: &mut [Lanes]) {
        if self.is_split {
            let length = self.frame_length - (LANES - 1) * self.steps;
            let idle = vectors.chunks_mut(self.steps).flat_map(|pass| &mut pass[length..]);
            idle.for_each(|vector| vector.0[LANES - 1] = 0.0);
        } else if let used @ 1.. = self.values / self.frame_length % LANES {
            let last = vectors.iter_mut().rev().take(self.steps);
            last.for_each(|vector| vector.0[used..].fill(0.0));
        }
    }

    /// Lanes without a symbol keep whatever finite values they held.
    pub(super) fn spread(&self, set: InstructionSet, values: &[f32], vectors: &mut Vec<Lanes>) {
        vectors.resize(self.passes() * self.steps, Lanes::default());
        set.run(Spread { layout: *self, values, vectors });
    }

    pub(super) fn collect(&self, set: InstructionSet, vectors: &[Lanes], values: &mut [f32]) {
        set.run(Collect { layout: *self, vectors, values });
    }

    /// Up to sixteen vectors at a time, each run with the symbols from its first to its pass's end.
    fn tiles(&self) -> impl Iterator<Item = (Range<usize>, Range<usize>)> + use<> {
        let Self { frame_length, values: symbols, steps, is_split } = *self;
        let pass_symbols = frame_length * if is_split { 1 } else { LANES };
        (0..self.passes()).flat_map(move |pass| {
            let (first, end) = (pass * pass_symbols, symbols.min((pass + 1) * pass_symbols));
            (0..steps).step_by(LANES).map(move |step| {
                (pass * steps + step..pass * steps + steps.min(step + LANES), first + step..end)
            })
        })
    }

    /// Whether every lane of a tile is full.
    fn is_whole(&self, vectors: &[Lanes], values: &[f32]) -> bool {
        vectors.len() == LANES && values.len() >= (LANES - 1) * self.steps + LANES
    }
}

struct Spread<'a> {
    layout: Layout,
    values: &'a [f32],
    vectors: &'a mut [Lanes],
}

impl Kernel for Spread<'_> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) {
        let steps = self.layout.steps;
        for (vectors, symbols) in self.layout.tiles() {
            let (vectors, values) = (&mut self.vectors[vectors], &self.values[symbols]);
            if self.layout.is_whole(vectors, values) {
                let mut rows = [Lanes::default(); LANES];
                for lane in 0..LANES {
                    rows[lane] = simd.load_slice(&values[lane * steps..]).lanes();
                }
                vectors.copy_from_slice(&simd.transpose(rows));
                continue;
            }
            for (lane, values) in values.chunks(steps).enumerate() {
                vectors.iter_mut().zip(values).for_each(|(vector, value)| vector.0[lane] = *value);
            }
        }
    }
}

struct Collect<'a> {
    layout: Layout,
    vectors: &'a [Lanes],
    values: &'a mut [f32],
}

impl Kernel for Collect<'_> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) {
        let steps = self.layout.steps;
        for (vectors, symbols) in self.layout.tiles() {
            let (vectors, values) = (&self.vectors[vectors], &mut self.values[symbols]);
            if self.layout.is_whole(vectors, values) {
                let rows = simd.transpose(vectors.as_chunks().0[0]);
                for lane in 0..LANES {
                    values[lane * steps..][..LANES].copy_from_slice(&rows[lane].0);
                }
                continue;
            }
            for (lane, values) in values.chunks_mut(steps).enumerate() {
                vectors.iter().zip(values).for_each(|(vector, value)| *value = vector.0[lane]);
            }
        }
    }
}
