//! A code that is ready to encode and decode.

use std::ops::Range;
use std::sync::OnceLock;

use super::encoder::{Encoder, SLICES_AT_ONCE};
use super::fold::{Circulants, Folded, likely_lifting};
use super::graph::Graph;
use super::pruning::{Pruned, unrecoverable};
use super::sent::{Role, Sent, runs};
use crate::simd::{InstructionSet, LANES};
use crate::slices::{SLICED, pack, unpack};

/// A binary LDPC code with its encoder.
///
/// Each bit of its graph is shortened (a known 0), punctured (not sent), or sent once or several
/// times. The bits can be sent in any order.
#[derive(Clone)]
pub struct Code {
    pub(super) graph: Graph,
    pub(super) encoder: Encoder,
    pub(super) sent: Sent,
    shortened: Vec<Range<usize>>,
    /// Where the decoder needs only a part of `graph`.
    pruned: Option<Pruned>,
    /// Where it takes all of the checks, in another order.
    reordered: Option<Graph>,
    /// The decoded graph, where one word can fill the lanes although `graph` is not lifted.
    folded: OnceLock<Option<Folded>>,
    lifting: Option<usize>,
    /// The graph's bit for each column of the file that it came from. Empty if they are the same.
    pub(super) file_order: Vec<usize>,
    /// Whether its decoder works on another graph than in engine 1.
    pub(super) is_changed: bool,
}

impl Code {
    /// The graph's bits before `sent` are shortened, and those after it punctured.
    pub(super) fn new(graph: Graph, encoder: Encoder, sent: Range<usize>) -> Self {
        Self {
            lifting: (graph.lift > 1).then_some(graph.lift),
            shortened: runs(0..sent.start),
            sent: Sent::Run(sent),
            pruned: None,
            reordered: None,
            folded: OnceLock::new(),
            file_order: Vec::new(),
            is_changed: false,
            graph,
            encoder,
        }
    }

    /// `sent` lists the graph's bits in the order of sending, with any repeats. `encoder` must
    /// leave the `shortened` bits, which are in rising order, at 0. All others are punctured.
    pub(super) fn rate_matched(
        graph: Graph,
        encoder: Encoder,
        shortened: impl IntoIterator<Item = usize>,
        sent: impl IntoIterator<Item = usize>,
    ) -> Self {
        let (shortened, sent) = (runs(shortened), Sent::new(sent));
        Self { shortened, sent, ..Self::new(graph, encoder, 0..0) }.pruned()
    }

    /// Spares the decoder the checks and edges that can tell it nothing. A lifted graph keeps them,
    /// because they share their vectors with others.
    pub(super) fn pruned(mut self) -> Self {
        if self.graph.lift == 1 {
            self.pruned = Pruned::of(&self.graph, &self.roles(), &self.carries_data());
        }
        self
    }

    #[must_use]
    pub(super) fn with_lifting(self, lifting: Option<usize>) -> Self {
        Self { lifting, ..self }
    }

    /// Decodes in the order that fills the lanes. The graph has no shortened or punctured bits.
    #[must_use]
    pub(super) fn reordered(self, circulants: &Circulants) -> Self {
        let folded = Folded::new(&self.graph, circulants);
        let graph = folded.written_out();
        Self { folded: folded.if_fit_for(&graph).into(), reordered: Some(graph), ..self }
    }

    /// The same code, which decodes its words side by side to the same results.
    pub(super) fn unfolded(&self) -> Self {
        Self { folded: None.into(), ..self.clone() }
    }

    /// The number of bits sent.
    pub fn length(&self) -> usize {
        self.sent.len()
    }

    /// The number of data bits.
    pub fn dimension(&self) -> usize {
        self.encoder.dimension()
    }

    /// The columns of its matrix, shortened and punctured ones included.
    pub fn columns(&self) -> usize {
        self.graph.bits()
    }

    /// The size Z of its circulants, if its matrix is known to be made of them. Each block has Z
    /// consecutive rows and Z consecutive columns, shortened and punctured ones included.
    pub fn lifting(&self) -> Option<usize> {
        self.lifting
    }

    /// The number of messages that one iteration updates.
    pub fn edges(&self) -> usize {
        self.decoded_graph().edges.len() * self.graph.lift
    }

    /// How many words the decoder works on side by side: fewer take just as long.
    pub fn words_side_by_side(&self) -> usize {
        if self.folded().is_some() { 1 } else { LANES / self.graph.lift }
    }

    /// Fills `codeword` with the bits sent for `data`. Both hold one bit per byte.
    ///
    /// # Panics
    /// If their lengths are not the code's dimension and length.
    pub fn encode(&self, data: &[u8], codeword: &mut [u8]) {
        assert_eq!(data.len(), self.dimension(), "the number of data bits");
        self.sent.select(&self.encoder.encode(&self.graph, data), codeword);
    }

    /// As [`Self::encode`] for many words, which lie end to end.
    pub(super) fn encode_all(&self, set: InstructionSet, data: &[u8], codewords: &mut [u8]) {
        let (dimension, length, all) = (self.dimension(), self.length(), self.graph.bits());
        assert_eq!(data.len() * length, codewords.len() * dimension, "data for each codeword");
        let (mut packed, mut bits, mut scratch) = Default::default();
        let (mut sent, words) = (vec![0; length], SLICED * SLICES_AT_ONCE);
        for (data, codewords) in
            data.chunks(words * dimension).zip(codewords.chunks_mut(words * length))
        {
            let slices = data.chunks(SLICED * dimension);
            Vec::resize(&mut packed, slices.len() * dimension, 0);
            Vec::resize(&mut bits, slices.len() * all, 0);
            for (data, packed) in slices.zip(packed.chunks_mut(dimension)) {
                pack(set, data.chunks(dimension), packed);
            }
            self.encoder.encode_slices(&self.graph, &packed, &mut bits, &mut scratch);
            for (bits, codewords) in bits.chunks(all).zip(codewords.chunks_mut(SLICED * length)) {
                self.sent.select(bits, &mut sent);
                unpack(set, &sent, codewords);
            }
        }
    }

    /// The number of columns that are neither sent nor shortened.
    pub fn punctured_bits(&self) -> usize {
        self.roles().into_iter().filter(|&role| role == Role::Punctured).count()
    }

    /// The number of columns that are always 0.
    pub fn shortened_bits(&self) -> usize {
        self.shortened.iter().map(Range::len).sum()
    }

    /// The number of bits sent that repeat an earlier one, or are padding.
    pub fn repeated_bits(&self) -> usize {
        self.length() + self.punctured_bits() + self.shortened_bits() - self.graph.bits()
    }

    /// The rank of its matrix without the shortened columns.
    pub(super) fn rank(&self) -> usize {
        let unused = self.shortened_bits() + self.encoder.further_checks(&self.graph);
        self.graph.bits() - unused - self.dimension()
    }

    /// The punctured data bits that belief propagation cannot recover, however good the channel is.
    /// Each stays undecided, and is wrong half of the time.
    pub fn unrecoverable_data_bits(&self) -> usize {
        let roles = self.roles();
        if !roles.contains(&Role::Punctured) {
            return 0;
        }
        let lost = unrecoverable(&self.whole_matrix(), &roles);
        lost.into_iter().zip(self.carries_data()).filter(|&(lost, is_data)| lost && is_data).count()
    }

    /// What becomes of each of the graph's bits.
    pub(super) fn roles(&self) -> Vec<Role> {
        self.sent.roles(self.graph.bits(), &self.shortened)
    }

    fn carries_data(&self) -> Vec<bool> {
        let mut is_data = vec![false; self.graph.bits()];
        self.encoder.data_runs().for_each(|(in_graph, _)| is_data[in_graph].fill(true));
        is_data
    }

    /// It has the same bits as `graph`.
    pub(super) fn decoded_graph(&self) -> &Graph {
        let pruned = self.pruned.as_ref().map(|pruned| &pruned.graph);
        pruned.or(self.reordered.as_ref()).unwrap_or(&self.graph)
    }

    pub(super) fn folded(&self) -> Option<&Folded> {
        let fold = || {
            let graph = Some(&self.graph).filter(|graph| graph.lift == 1)?;
            let size = self.lifting.or_else(|| likely_lifting(graph))?;
            let row_of_check =
                &|check| self.pruned.as_ref().map_or(check, |it| it.rows[check] as usize);
            let circulants = Circulants { size, row_of_check, column_of_bit: &|bit| bit };
            Folded::in_order(self.decoded_graph(), &circulants)
        };
        self.folded.get_or_init(fold).as_ref()
    }

    /// The graph's bits without the settled ones at its end, in whole blocks.
    pub(super) fn decoded_bits(&self) -> usize {
        let bits = self.graph.bits();
        let last = self.pruned.as_ref().and_then(|pruned| pruned.settled.last());
        let unsettled = last.filter(|run| run.end == bits).map_or(bits, |run| run.start);
        unsettled.next_multiple_of(self.folded().map_or(1, |folded| folded.size))
    }

    /// The most checks that the decoder gives a bit.
    pub(super) fn widest_column(&self) -> usize {
        let mut degrees = vec![0; self.graph.columns];
        self.decoded_graph().edges.iter().for_each(|edge| degrees[edge.column()] += 1);
        degrees.into_iter().max().unwrap_or(0)
    }

    /// The bits that the decoder need not decide: it takes them to be 0.
    pub(super) fn settled_bits(&self) -> &[Range<usize>] {
        self.pruned.as_ref().map_or(&self.shortened, |pruned| &pruned.settled)
    }

    /// The parity-check matrix written out, with a column for each of the graph's bits.
    pub(super) fn whole_matrix(&self) -> Graph {
        self.graph.on_bits(&vec![true; self.graph.bits()])
    }

    /// The parity-check matrix written out, without its shortened bits.
    pub(super) fn matrix(&self) -> Graph {
        let is_kept: Vec<_> = self.roles().iter().map(|&role| role != Role::Shortened).collect();
        self.graph.on_bits(&is_kept)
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
