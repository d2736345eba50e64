//! Which words meet all checks. A set of words has the bits of their signs in
//! [`Vector::byte_signs`](crate::simd::Vector::byte_signs).

use super::layout::Layout;
use crate::code::ldpc::graph::Graph;
use crate::simd::{Kernel, LANES, Lanes, Simd};

/// Takes the signs of words side by side, which are much less to read than their beliefs.
pub(super) struct Signs<'a> {
    pub beliefs: &'a [Lanes],
    pub signs: &'a mut [u64],
}

impl Kernel for Signs<'_> {
    /// As that of [`Undecided`], which comes free.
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
        let mut first = 0;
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
                words &= !in_any_lane(parity.byte_signs());
                if words == 0 {
                    return 0;
                }
            }
        }
        words
    }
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
        let used = u16::MAX >> (LANES - self.layout.rotations.width());
        zeros
            .lanes()
            .0
            .iter()
            .zip(0..)
            .any(|(it, lane)| it.is_sign_negative() && used >> lane & 1 == 1)
    }
}
