//! Every integer of a fixed-point decoding, for a testbench.

use super::Code;
use super::decoder::Word;

/// One word's way through a fixed-point decoder. The columns of a file keep their order.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct TestVectors {
    /// Each check's columns, from 0, in the order of decoding.
    pub checks: Vec<Vec<u32>>,
    /// The column of each bit sent, in the order of sending.
    pub sent_columns: Vec<u32>,
    /// The column of each data bit.
    pub data_columns: Vec<u32>,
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
        let sent_columns = code.sent.bits().map(|bit| bit as u32).collect();
        let data = code.encoder.data_runs().flat_map(|(in_graph, _)| in_graph);
        let data_columns = data.map(|bit| bit as u32).collect();
        Self { checks, sent_columns, data_columns, rounds: Vec::new() }
    }

    /// Moves a qc file's punctured columns back from the end.
    pub(super) fn in_file_order(mut self, code: &Code) -> Self {
        if code.file_order.is_empty() {
            return self;
        }
        let mut columns = vec![0; code.file_order.len()];
        (0..).zip(&code.file_order).for_each(|(column, &bit)| columns[bit] = column);
        let lists = self.checks.iter_mut().chain([&mut self.sent_columns, &mut self.data_columns]);
        lists.flatten().for_each(|bit| *bit = columns[*bit as usize]);
        for TestRound { channel, iterations } in &mut self.rounds {
            for values in iterations.iter_mut().map(|it| &mut it.beliefs).chain([channel]) {
                *values = code.file_order.iter().map(|&bit| values[bit]).collect();
            }
        }
        self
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
