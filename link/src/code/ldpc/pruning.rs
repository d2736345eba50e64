//! The part of a graph that belief propagation can use, when bits are punctured or shortened.

use std::ops::Range;

use super::graph::{Edge, Graph};
use super::sent::{Role, runs};

/// A graph without its shortened bits' edges, and without the checks that only ever send 0 to the
/// bits that matter.
#[derive(Clone)]
pub(super) struct Pruned {
    pub graph: Graph,
    /// For each of its checks, the row of the whole graph.
    pub rows: Vec<u32>,
    /// The bits that are left without an edge, and are neither sent nor data. Waiting for them to
    /// be decided would keep the decoder from ever stopping.
    pub settled: Vec<Range<usize>>,
}

impl Pruned {
    /// `None` if the decoder needs all of `graph`, which is not lifted.
    pub fn of(graph: &Graph, roles: &[Role], is_data: &[bool]) -> Option<Self> {
        if roles.iter().all(|role| matches!(role, Role::Sent(_))) {
            return None;
        }
        let (columns, lost) = (graph.transposed(), unrecoverable(graph, roles));
        let mut is_kept: Vec<_> =
            graph.rows().map(|row| !row.iter().any(|edge| lost[edge.column()])).collect();
        let kept = |row: &[Edge]| row.iter().filter(|edge| is_kept[edge.column()]).count();
        let mut degrees: Vec<_> = columns.rows().map(kept).collect();

        // The only check of a punctured bit hears nothing from it, and so tells the others nothing.
        let is_spare = |bit: usize| roles[bit] == Role::Punctured && !is_data[bit];
        let mut leaves: Vec<_> = (0..graph.columns).filter(|&bit| is_spare(bit)).collect();
        while let Some(leaf) = leaves.pop() {
            if degrees[leaf] != 1 {
                continue;
            }
            let mut checks = columns.row(leaf).iter().map(|edge| edge.column());
            let check = checks.find(|&check| is_kept[check]).expect("its degree is 1");
            is_kept[check] = false;
            for bit in graph.check(check, 0) {
                degrees[bit] -= 1;
                leaves.extend(Some(bit).filter(|&bit| is_spare(bit)));
            }
        }

        let is_known = |bit: usize| roles[bit] == Role::Shortened;
        let is_settled = |&bit: &usize| is_known(bit) || (is_spare(bit) && degrees[bit] == 0);
        let settled = runs((0..graph.columns).filter(is_settled));
        let rows: Vec<_> = (0..is_kept.len() as u32).filter(|&row| is_kept[row as usize]).collect();
        let unknown = |&row: &u32| {
            graph.row(row as usize).iter().copied().filter(|edge| !is_known(edge.column()))
        };
        let pruned = Graph::new(1, graph.columns, rows.iter().map(unknown));
        let differs = pruned.edges.len() < graph.edges.len() || !settled.is_empty();
        differs.then_some(Self { graph: pruned, rows, settled })
    }
}

/// For each bit of a graph that is not lifted, whether it is in the largest stopping set of
/// punctured bits. Every check of such a bit has a second one, so all of its messages stay 0.
pub(super) fn unrecoverable(graph: &Graph, roles: &[Role]) -> Vec<bool> {
    let columns = graph.transposed();
    let mut is_unknown: Vec<_> = roles.iter().map(|&role| role == Role::Punctured).collect();
    let unknown = |row: &[Edge]| row.iter().filter(|edge| is_unknown[edge.column()]).count();
    let mut unknowns: Vec<_> = graph.rows().map(unknown).collect();
    let mut solvable: Vec<_> = (0..unknowns.len()).filter(|&row| unknowns[row] == 1).collect();
    while let Some(row) = solvable.pop() {
        let Some(bit) = graph.check(row, 0).find(|&bit| is_unknown[bit]) else { continue };
        is_unknown[bit] = false;
        for check in columns.check(bit, 0) {
            unknowns[check] -= 1;
            solvable.extend(Some(check).filter(|&check| unknowns[check] == 1));
        }
    }
    is_unknown
}
