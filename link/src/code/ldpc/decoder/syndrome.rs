//! Which words meet all checks. A set of words has the bits of their signs in
//! [`Vector::byte_signs`](crate::simd::Vector::byte_signs).

use super::layout::Layout;
use crate::code::ldpc::graph::Graph;
use crate::simd::{Kernel, LANES, Lanes, Simd};

const FLOAT_SIGNS: u64 = 0x8888_8888_8888_8888;

/// Takes the signs of words side by side, which are much less to read than their beliefs.
pub(super) struct Signs<'a> {
    pub beliefs: &'a [Lanes],
    pub signs: &'a mut [u64],
}

impl Kernel for Signs<'_> {
    /// If they are `f32`, the words that have a belief of 0.
    type Output = u64;

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) -> u64 {
        let mut zeros = simd.splat(0.0);
        for (signs, belief) in self.signs.iter_mut().zip(self.beliefs) {
            let belief = simd.load(belief);
            *signs = belief.byte_signs();
            zeros = zeros | belief.abs().sub_bits(simd.splat_bits(1));
        }
        zeros.byte_signs()
    }
}

/// Those of `words`, which are side by side, whose signs meet all checks.
pub(super) fn meeting_checks(graph: &Graph, signs: &[u64], mut words: u64) -> u64 {
    let mut edges = &graph.edges[..];
    for &[degree, rows] in &graph.runs {
        let run = edges.split_off(..degree as usize * rows as usize).expect("the rows' edges");
        for row in run.chunks_exact(degree as usize) {
            words &= !row.iter().fold(0, |parity, edge| parity ^ signs[edge.column()]);
            if words == 0 {
                return 0;
            }
        }
    }
    words
}

/// Those of `words` whose beliefs meet all checks of a lifted graph.
pub(super) struct LiftedSyndrome<'a> {
    pub layout: Layout<'a>,
    pub beliefs: &'a [Lanes],
    pub words: u64,
}

impl Kernel for LiftedSyndrome<'_> {
    type Output = u64;

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) -> u64 {
        let Self { layout, beliefs, mut words } = self;
        let (mut first, used) = (0, used_bytes(layout));
        for rows in layout.runs() {
            for row in layout.graph.edges[first..][..rows.edges].chunks_exact(rows.degree) {
                let mut parity = simd.splat(0.0);
                for (index, edge) in (first..).zip(row) {
                    let mut belief = simd
                        .load(&beliefs[edge.column()])
                        .permute(layout.rotations.by(edge.shift()));
                    if rows.is_partial {
                        belief = belief & simd.lane_mask(layout.masks[index]);
                    }
                    parity = parity ^ belief;
                }
                first += rows.degree;
                words &= !in_any_lane(parity.byte_signs() & used);
                if words == 0 {
                    return 0;
                }
            }
        }
        words
    }
}

/// The lanes that a folded graph leaves idle may hold anything.
#[inline(always)]
fn used_bytes(layout: Layout) -> u64 {
    u64::MAX >> (4 * (LANES - layout.rotations.width()))
}

#[inline(always)]
fn in_any_lane(mut signs: u64) -> u64 {
    for shift in [32, 16, 8, 4] {
        signs |= signs >> shift;
    }
    signs
}

/// Whether a word of `f32` in a lifted graph has a belief of 0.
pub(super) struct Undecided<'a> {
    pub layout: Layout<'a>,
    pub beliefs: &'a [Lanes],
}

impl Kernel for Undecided<'_> {
    type Output = bool;

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) -> bool {
        let mut zeros = simd.splat(0.0);
        for belief in self.beliefs {
            zeros = zeros | simd.load(belief).abs().sub_bits(simd.splat_bits(1));
        }
        zeros.byte_signs() & FLOAT_SIGNS & used_bytes(self.layout) != 0
    }
}
