//! From a specification to its code.

use super::CodeSpec;
use crate::Seed;
use crate::code::ldpc::Code;
use crate::code::ldpc::construct::{construct, extend, separate_columns};
use crate::code::ldpc::encoder::{Encoder, Pivot};
use crate::code::ldpc::graph::Graph;
use crate::code::ldpc::trapping::floor_score;
use crate::memo::Memo;
use crate::simd::LANES;

/// A graph with dependent checks is rare, and is drawn again.
const ATTEMPTS: u64 = 16;

/// The seeds whose graphs are compared.
const CANDIDATES: u64 = 4;
/// Longer graphs have floors that are too low, and too much alike, to be worth the time.
const LONGEST_COMPARED: usize = 1 << 17;

/// A graph that can be encoded.
struct Draw {
    graph: Graph,
    pivots: Vec<Pivot>,
    encoder: Encoder,
}

impl CodeSpec {
    /// Builds the graph and its encoder, in time proportional to the length.
    pub fn build(&self) -> Code {
        let (checks, lift) = (self.length - self.dimension, LANES / self.words_side_by_side());
        let (rows, data_columns) = (checks.div_ceil(lift), self.dimension.div_ceil(lift));
        // The first column is shortened and the last punctured, to fit the exact size.
        let shortened = data_columns * lift - self.dimension;
        let mut sent = shortened..shortened + self.length;
        let degrees = self.degrees.apportion(data_columns + rows);
        let seed = Seed::new(&self.seed.to_le_bytes()).derive("code");

        let encodable = |(graph, pivots): (Graph, Vec<Pivot>)| {
            let encoder = Encoder::new(&graph, pivots.clone(), shortened..graph.bits());
            Draw { graph, pivots, encoder }
        };
        let grown = self.of_full_rank(|attempt| {
            let checks = self.check_degrees.as_ref();
            Some(encodable(construct(
                &degrees,
                checks,
                rows,
                lift,
                self.cycle_girth(),
                seed.stream(attempt),
            )))
        });
        let grown = grown.expect("a graph is always grown");
        let mended = self.of_full_rank(|attempt| {
            let stream = seed.derive("columns").stream(attempt);
            let graph = separate_columns(&grown.graph, &grown.pivots, sent.clone(), stream)?;
            Some(encodable((graph, grown.pivots.clone())))
        });
        let is_changed = mended.is_some() || self.extension.is_some();
        let mut draw = mended.unwrap_or(grown);

        if let Some(extension) = self.extension {
            sent.end += extension.checks();
            let degrees = extension.apportion(sent.end.div_ceil(lift) - draw.graph.columns);
            let stream = seed.derive("extension").stream(0);
            draw = encodable(extend(&draw.graph, &draw.pivots, &degrees, stream));
        }
        let Draw { graph, mut encoder, .. } = draw;
        encoder.limit_dimension(self.dimension);
        let mut code = if sent.len() == self.length() {
            Code::new(graph, encoder, sent)
        } else {
            Code::rate_matched(graph, encoder, 0..shortened, sent.cycle().take(self.length()))
        };
        code.is_changed = is_changed;
        code
    }

    /// Of the seeds 0 to 3, the one whose graph has the least harmful short cycles and trapping
    /// sets. It is 0 for a code of over 2^17 bits. This can take a few seconds.
    pub fn best_seed(&self) -> u64 {
        static FOUND: Memo<CodeSpec, u64> = Memo::new(256);
        let with_seed = |seed| Self { seed, ..self.clone() };
        if self.length() > LONGEST_COMPARED {
            return 0;
        }
        FOUND.get(&with_seed(0), || {
            let scores = (0..CANDIDATES).map(|it| (it, floor_score(&with_seed(it).build().graph)));
            scores.min_by(|a, b| a.1.total_cmp(&b.1)).map_or(0, |(seed, _)| seed)
        })
    }

    /// The first draw whose checks are independent, or else the last.
    fn of_full_rank(&self, draw: impl Fn(u64) -> Option<Draw>) -> Option<Draw> {
        let mut draws = (0..ATTEMPTS).map_while(|attempt| Some((attempt + 1, draw(attempt)?)));
        let is_kept = |(count, draw): &(u64, Draw)| {
            draw.encoder.dimension() == self.dimension || *count == ATTEMPTS
        };
        draws.find(is_kept).map(|(_, draw)| draw)
    }
}

impl Code {
    /// Whether engine 1 built this very graph from the same length, rate, degrees and seed. It left
    /// equal columns in some, and had no extensions.
    pub fn is_as_in_engine_1(&self) -> bool {
        !self.is_changed
    }
}
