//! Builds a graph by progressive edge growth (Hu, Eleftheriou and Arnold), in a form that encodes
//! in linear time.
//!
//! Columns of degree 2 join the rows into trees. Every other edge goes to a check as far from its
//! bit as a bounded search can tell. Low degrees go first, while the search still sees far: their
//! short cycles are the ones that cause error floors.
//!
//! A graph with enough columns of degree 2 is nearly triangular by itself. In any other, pivots are
//! planted: each column of degree 2 is the pivot of the row below it, and the root of a tree gets
//! one whose other edges go to later trees. That costs up to 0.15 dB.

mod cycles;
mod distinct;
mod extend;
mod forest;
mod growth;

pub(super) use self::cycles::girth;
pub(super) use self::distinct::separate_columns;
pub(super) use self::extend::extend;
use self::growth::Growth;
use super::degrees::CheckDegrees;
use super::encoder::{Pivot, triangulate};
use super::graph::{Edge, Graph};
use crate::random::Stream;

/// The most checks that may be left without a pivot, unless pivots are planted.
const MAX_GAP_CHECKS: usize = 4096;

/// The last trees get no planted pivot, which leaves those before them rows to choose from.
const PLANTED_GAP_CHECKS: usize = 256;

/// A graph with columns of the given rising `degrees`, and its pivots. Pivot columns come last,
/// and the very last has the lowest degree of them. Without `checks`, the rows' degrees are as
/// equal as possible. With a `girth`, columns of degree 2 may close cycles of that many bits.
pub(super) fn construct(
    degrees: &[usize],
    checks: Option<&CheckDegrees>,
    rows: usize,
    lift: usize,
    girth: Option<usize>,
    mut stream: Stream,
) -> (Graph, Vec<Pivot>) {
    let mut degrees = degrees.to_vec();
    if degrees.iter().all(|degree| degree % 2 == 0) {
        // Otherwise the checks would sum to zero, and one of them be wasted.
        let last = degrees.last_mut().expect("a code has bits");
        *last = if *last < rows { *last + 1 } else { *last - 1 };
    }
    let edges: usize = degrees.iter().sum();
    let even = || (0..rows).map(|row| edges / rows + usize::from(row < edges % rows)).collect();
    let row_degrees: Vec<_> = checks.map_or_else(even, |checks| checks.apportion(rows, edges));
    let (graph, _) =
        grow(&degrees, &row_degrees, lift, girth.map_or(Links::Forest, Links::Cycles), &mut stream);
    let candidates: Vec<_> = (0..graph.columns).rev().collect();
    let pivots = triangulate(&graph, &graph.transposed(), &candidates);
    if (rows - pivots.len()) * lift <= MAX_GAP_CHECKS {
        return arrange(&graph, pivots);
    }
    let (graph, pivots) = grow(&degrees, &row_degrees, lift, Links::PlantedForest, &mut stream);
    arrange(&graph, pivots)
}

/// What the columns of degree 2 form.
#[derive(Clone, Copy, PartialEq)]
enum Links {
    Forest,
    /// Each tree's root gets a pivot.
    PlantedForest,
    /// Of at least so many bits.
    Cycles(usize),
}

/// A graph, and the pivots that were planted in it.
fn grow(
    degrees: &[usize],
    row_degrees: &[usize],
    lift: usize,
    shape: Links,
    stream: &mut Stream,
) -> (Graph, Vec<Pivot>) {
    let rows = row_degrees.len();
    let twos = degrees.iter().take_while(|&&degree| degree == 2).count();
    // Up to half a link for each row, a random graph is a forest too.
    let links = twos.min(if let Links::Cycles(_) = shape { rows / 2 } else { rows - 1 });
    let nodes = forest::grow(row_degrees, links, stream);
    let mut growth =
        Growth::new(degrees, nodes.iter().map(|node| node.degree).collect(), lift, stream);
    let mut pivots = Vec::new();
    let mut pivot = |growth: &mut Growth, row: usize| {
        let column = pivots.len();
        growth.join(row, column, 0);
        pivots.push(Pivot { row: row as u32, edge: Edge::new(column, 0) });
        column
    };
    let mut roots = Vec::new();
    for (row, node) in nodes.iter().enumerate() {
        if let Some(parent) = node.parent {
            let column = pivot(&mut growth, row);
            growth.join(parent, column, 0);
        } else if shape == Links::PlantedForest {
            roots.push(row);
        }
    }
    roots.truncate(roots.len().saturating_sub((PLANTED_GAP_CHECKS / lift).max(degrees[rows])));
    let planted: Vec<_> = roots.iter().map(|&row| pivot(&mut growth, row)).collect();
    for (row, column) in roots.into_iter().zip(planted).rev() {
        growth.open_rows_from(row + 1);
        growth.complete(column, degrees[column]);
    }
    growth.open_rows_from(0);
    if let Links::Cycles(girth) = shape {
        growth.close_cycles(links..twos, girth);
    }
    for (column, &degree) in degrees.iter().enumerate().skip(pivots.len()) {
        growth.complete(column, degree);
    }
    pivots.sort_unstable_by_key(|pivot| pivot.row);
    (Graph::new(lift, degrees.len(), growth.rows), pivots)
}

/// Puts columns in the order of falling degree with the pivots last, and rows in that of decoding.
fn arrange(graph: &Graph, mut pivots: Vec<Pivot>) -> (Graph, Vec<Pivot>) {
    let mut is_pivot = vec![false; graph.columns];
    pivots.iter().for_each(|pivot| is_pivot[pivot.edge.column()] = true);
    let mut columns: Vec<_> = (0..graph.columns).rev().collect();
    columns.sort_by_key(|&column| is_pivot[column]);
    // Runs of one degree keep the decoder's branches predictable, and keeping a tree's neighbours
    // apart lets the processor overlap consecutive rows.
    let mut rows: Vec<_> = (0..graph.row_count()).collect();
    rows.sort_by_key(|&row| (graph.row(row).len(), row / 64, row % 8));

    let (column_places, row_places) = (inverse(&columns), inverse(&rows));
    let moved = |edge: &Edge| Edge::new(column_places[edge.column()], edge.shift());
    let rows = rows.into_iter().map(|row| graph.row(row).iter().map(moved));
    let mut graph = Graph::new(graph.lift, graph.columns, rows);
    if graph.lift > 1 {
        graph.align();
    }
    for pivot in &mut pivots {
        let (row, column) = (row_places[pivot.row as usize], column_places[pivot.edge.column()]);
        let edge = graph.row(row).iter().find(|edge| edge.column() == column);
        *pivot = Pivot { row: row as u32, edge: *edge.expect("a pivot is in its row") };
    }
    (graph, pivots)
}

fn inverse(order: &[usize]) -> Vec<usize> {
    let mut places = vec![0; order.len()];
    order.iter().enumerate().for_each(|(place, &item)| places[item] = place);
    places
}
