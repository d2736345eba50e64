//! Moves values between the order of time and the order of the lanes.

use std::ops::Range;

use crate::simd::{InstructionSet, Kernel, LANES, Lanes, Simd};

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

    /// Whether a frame of this length is cut into a segment per lane.
    pub fn splits(frame_length: usize) -> bool {
        frame_length > 1 << 16
    }

    /// How many steps of each lane hold symbols. The last segment of a frame may be short.
    pub fn lane_lengths(&self) -> Lanes {
        let mut lengths = Lanes::splat(self.steps as f32);
        if Self::splits(self.frame_length) {
            lengths.0[LANES - 1] = (self.frame_length - (LANES - 1) * self.steps) as f32;
        }
        lengths
    }

    /// Marks the steps at which some lane holds one of these positions of a frame.
    pub fn mark(&self, positions: &[u32], marks: &mut Vec<bool>) {
        marks.clear();
        marks.resize(self.steps, false);
        // The fraction of position / steps in 64 bits gives the remainder without a division.
        let reciprocal = (u64::MAX / self.steps as u64).wrapping_add(1);
        for &position in positions {
            assert!((position as usize) < self.frame_length, "a position within the frame");
            let fraction = reciprocal.wrapping_mul(position.into());
            marks[((u128::from(fraction) * self.steps as u128) >> 64) as usize] = true;
        }
    }

    fn passes(&self) -> usize {
        let frames = self.symbols / self.frame_length;
        if Self::splits(self.frame_length) { frames } else { frames.div_ceil(LANES) }
    }

    /// Lanes without a symbol keep whatever finite values they held.
    pub fn spread(&self, set: InstructionSet, values: &[f32], vectors: &mut Vec<Lanes>) {
        vectors.resize(self.passes() * self.steps, Lanes::default());
        set.run(Spread { layout: *self, values, vectors });
    }

    pub fn collect(&self, set: InstructionSet, vectors: &[Lanes], values: &mut [f32]) {
        set.run(Collect { layout: *self, vectors, values });
    }

    /// Up to sixteen vectors at a time, each run with the symbols from its first to its pass's end.
    fn tiles(&self) -> impl Iterator<Item = (Range<usize>, Range<usize>)> + use<> {
        let Self { frame_length, symbols, steps } = *self;
        let pass_symbols = frame_length * if Self::splits(frame_length) { 1 } else { LANES };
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
