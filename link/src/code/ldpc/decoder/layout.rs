//! Where a code's bits and edges lie in the vectors.

use crate::code::ldpc::Code;
use crate::code::ldpc::graph::Graph;
use crate::simd::{LANES, Rotations};

/// A vector holds one bit of 16 words side by side, or up to 16 bits of one word of a lifted graph.
/// Integers put two or four words in the place of one.
#[derive(Clone, Copy)]
pub(super) struct Layout<'a> {
    pub graph: &'a Graph,
    pub rotations: &'a Rotations,
    /// The bits that it holds. All later ones are settled, and have no edge.
    pub bits: usize,
    /// These three are a folded graph's, and else empty.
    pub places: &'a [u32],
    pub masks: &'a [u16],
    is_partial: &'a [bool],
}

/// Consecutive rows of one kind.
pub(super) struct Rows {
    pub degree: usize,
    pub edges: usize,
    pub is_partial: bool,
}

impl<'a> Layout<'a> {
    pub fn of(code: &'a Code) -> Self {
        let plain = Self {
            graph: code.decoded_graph(),
            rotations: &Rotations::WHOLE,
            bits: code.decoded_bits(),
            places: &[],
            masks: &[],
            is_partial: &[],
        };
        code.folded().map_or(plain, |folded| Self {
            graph: &folded.graph,
            rotations: &folded.rotations,
            places: &folded.places[..plain.bits],
            masks: &folded.masks,
            is_partial: &folded.is_partial,
            ..plain
        })
    }

    pub fn is_lifted(self) -> bool {
        self.graph.lift == LANES
    }

    /// The vectors that hold the beliefs.
    pub fn vectors(self) -> usize {
        self.bits / if self.is_lifted() { self.rotations.width() } else { 1 }
    }

    /// The messages of one word, with any that idle lanes hold.
    pub fn messages(self) -> usize {
        self.graph.edges.len() * self.graph.lift
    }

    #[inline(always)]
    pub fn runs(self) -> impl Iterator<Item = Rows> {
        self.graph.runs.iter().enumerate().map(move |(index, &[degree, rows])| Rows {
            degree: degree as usize,
            edges: degree as usize * rows as usize,
            is_partial: self.is_partial.get(index) == Some(&true),
        })
    }
}
