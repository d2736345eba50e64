//! Scratch memory that holds one word in each lane of a register.

use bytemuck::{cast_slice, cast_slice_mut};

use crate::simd::{LANES, Lanes, Simd};

/// Aligned registers of any instruction set.
#[derive(Default)]
pub(crate) struct Buffer(Vec<Lanes>);

impl Buffer {
    /// Makes room for `count` registers of `width` lanes.
    pub fn resize(&mut self, count: usize, width: usize) {
        self.0.resize((count * width).div_ceil(LANES), Lanes::default());
    }

    /// The first `count` registers. New ones hold zeros.
    #[inline(always)]
    pub fn registers<S: Simd>(&mut self, count: usize) -> &mut [S::f32s] {
        self.resize(count, S::F32_LANES);
        &mut cast_slice_mut(&mut self.0)[..count]
    }

    /// The lanes of one register after another.
    pub fn values(&self) -> &[f32] {
        cast_slice(&self.0)
    }

    /// See [`Self::values`].
    pub fn values_mut(&mut self) -> &mut [f32] {
        cast_slice_mut(&mut self.0)
    }
}

/// An LLR that is finite, and not -0. Sums and differences of such numbers are never -0 either, on
/// which the instruction sets would disagree.
#[inline(always)]
pub(crate) fn clipped(llr: f32, limit: f32) -> f32 {
    let at_most = if llr < limit { llr } else { limit };
    (if at_most > -limit { at_most } else { -limit }) + 0.0
}

/// Keeps registers on the stack within cache lines. They have no alignment of their own.
#[repr(align(64))]
pub(crate) struct Aligned<T>(pub T);
