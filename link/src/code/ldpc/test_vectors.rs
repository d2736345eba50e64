//! Every integer of a fixed-point decoding, for a testbench.

use super::Code;
use super::decoder::Word;

/// One word's way through a fixed-point decoder.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct TestVectors {
    /// Each check's columns, from 0, in the order of decoding.
    pub checks: Vec<Vec<u32>>,
    /// The rounds of detection and decoding.
    pub rounds: Vec<TestRound>,
}

/// One decoding of new LLRs.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct TestRound {
    /// The quantised LLR of each column.
    pub channel: Vec<i32>,
    /// The state after each iteration.
    pub iterations: Vec<TestIteration>,
}

/// The state after an iteration.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct TestIteration {
    /// For each column.
    pub beliefs: Vec<i32>,
    /// From checks to bits, in the order of [`TestVectors::checks`].
    pub messages: Vec<i32>,
    /// Whether the beliefs' signs meet all checks.
    pub checks_hold: bool,
}

impl TestVectors {
    pub(super) fn new(code: &Code) -> Self {
        let graph = code.decoded_graph();
        let rows = (0..graph.row_count()).filter(|&row| !graph.row(row).is_empty());
        let checks = rows.flat_map(|row| (0..graph.lift).map(move |lane| graph.check(row, lane)));
        let checks = checks.map(|bits| bits.map(|bit| bit as u32).collect()).collect();
        Self { checks, rounds: Vec::new() }
    }
}

impl TestIteration {
    /// `code` is not folded.
    pub(super) fn of(code: &Code, word: &Word) -> Self {
        let (graph, mut rest) = (code.decoded_graph(), word.messages());
        let mut messages = Vec::with_capacity(rest.len());
        for row in graph.rows() {
            let row = rest.split_off(..row.len() * graph.lift).expect("a message for each edge");
            for lane in 0..graph.lift {
                messages.extend(row.iter().skip(lane).step_by(graph.lift).map(|&it| it as i32));
            }
        }
        let beliefs = word.beliefs().map(|belief| belief as i32).collect();
        Self { beliefs, messages, checks_hold: word.checks_hold() }
    }
}
