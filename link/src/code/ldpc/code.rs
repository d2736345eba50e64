//! A code that is ready to encode and decode.

use std::ops::Range;

use super::encoder::Encoder;
use super::graph::{Edge, Graph};
use crate::simd::LANES;

/// A binary LDPC code with its encoder.
pub struct Code {
    pub(super) graph: Graph,
    pub(super) encoder: Encoder,
    /// Of the graph's bits. Those before are shortened (always 0), and those after punctured.
    pub(super) sent: Range<usize>,
}

impl Code {
    /// The number of bits sent.
    pub fn length(&self) -> usize {
        self.sent.len()
    }

    /// The number of data bits.
    pub fn dimension(&self) -> usize {
        self.encoder.dimension()
    }

    /// The number of messages that one iteration updates.
    pub fn edges(&self) -> usize {
        self.graph.edges.len() * self.graph.lift
    }

    /// How many words the decoder works on side by side: fewer take just as long.
    pub fn words_side_by_side(&self) -> usize {
        LANES / self.graph.lift
    }

    /// Fills `codeword` with the bits sent for `data`. Both hold one bit per byte.
    ///
    /// # Panics
    /// If their lengths are not the code's dimension and length.
    pub fn encode(&self, data: &[u8], codeword: &mut [u8]) {
        assert_eq!(data.len(), self.dimension(), "the number of data bits");
        codeword.copy_from_slice(&self.encoder.encode(&self.graph, data)[self.sent.clone()]);
    }

    /// The parity-check matrix written out, without its shortened bits.
    pub(super) fn matrix(&self) -> Graph {
        let (graph, shortened) = (&self.graph, self.sent.start);
        let lanes = |row| (0..graph.lift).map(move |lane| graph.check(row, lane));
        let checks = (0..graph.row_count())
            .flat_map(lanes)
            .map(|bits| bits.filter_map(|bit| Some(Edge::new(bit.checked_sub(shortened)?, 0))));
        Graph::new(1, graph.bits() - shortened, checks)
    }
}

impl std::fmt::Debug for Code {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Code")
            .field("length", &self.length())
            .field("dimension", &self.dimension())
            .field("edges", &self.edges())
            .finish_non_exhaustive()
    }
}
