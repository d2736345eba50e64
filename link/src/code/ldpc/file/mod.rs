//! Parity-check matrices as text: MacKay's alist and AFF3CT's qc.

mod alist;
mod export;
mod numbers;
mod qc;

pub use self::export::{Export, ParityChecks};
use self::numbers::Number;
use super::encoder::Encoder;
use super::graph::{Edge, Graph};
use super::pruning::unrecoverable;
use super::{Code, CodeError, require};

/// A few bytes of qc can describe a matrix of any size, so sizes are checked before it is made.
const MAX_BITS: usize = 1 << 21;
const MAX_EDGES: usize = 1 << 24;

const DENSE: &str = "this looks like a matrix written out in full. Save it as alist or qc";

/// What a file says.
struct Matrix {
    /// With bits and checks in the file's order.
    graph: Graph,
    /// For each bit.
    is_sent: Vec<bool>,
    /// The size of its circulants, if the file gives one.
    lifting: Option<usize>,
}

impl Code {
    /// Reads a parity-check matrix in alist or qc format, which the first line tells apart.
    ///
    /// The dimension comes from the true rank, and the data goes to the earliest bits that can take
    /// it. A refusal gives the line and the cause.
    pub fn parse(text: &str) -> Result<Self, CodeError> {
        let numbers = numbers::read(text)?;
        match numbers.chunk_by(Number::shares_line).next() {
            None => Err(CodeError("the file holds no numbers: give an alist or qc matrix".into())),
            Some(line) if line.len() > 3 && line.iter().all(|number| number.value <= 1) => {
                Err(line[0].refuse(DENSE))
            }
            Some([_, _, _]) => qc::read(&numbers)?.into_code(),
            Some(_) => alist::read(&numbers, text),
        }
    }
}

impl Matrix {
    fn into_code(self) -> Result<Code, CodeError> {
        let Self { mut graph, is_sent, lifting } = self;
        let length = is_sent.iter().filter(|&&sent| sent).count();
        // Punctured bits move to the end.
        let mut next = [length, 0];
        let mut places = Vec::with_capacity(is_sent.len());
        for sent in is_sent.into_iter().map(usize::from) {
            places.push(next[sent]);
            next[sent] += 1;
        }
        graph.edges.iter_mut().for_each(|edge| *edge = Edge::new(places[edge.column()], 0));

        let encoder = Encoder::for_any(&graph, &places)?;
        let dimension = encoder.dimension();
        require!(
            dimension > 0,
            "the matrix has rank {0} and {0} columns, so its code carries no data",
            graph.columns
        );
        require!(
            dimension <= length,
            "the code has {dimension} data bits, but only {length} bits are sent: puncture fewer"
        );
        let mut code = Code::new(graph, encoder, 0..length).with_lifting(lifting);
        if length == places.len() {
            return Ok(code);
        }
        code.file_order = places;
        // Pruning moves the iteration at which a word stops, so files get it only where they need it.
        let needs_pruning = unrecoverable(&code.graph, &code.roles()).contains(&true);
        code.is_changed = needs_pruning;
        Ok(if needs_pruning { code.pruned() } else { code })
    }
}
