//! Adds edges one at a time, each to a check that is far from its bit.

use std::ops::Range;

use super::cycles::Links;
use crate::code::ldpc::graph::Edge;
use crate::random::Stream;

/// The edges that all searches of one graph may follow, and the least for one search.
const TOTAL_SEARCH: usize = 30_000_000;
const MIN_SEARCH: usize = 300;

/// Cycles through a column of higher degree are harmless unless they are very short.
const LOW_DEGREE: usize = 4;

/// The checks that are compared for one edge, at most.
const CANDIDATES: usize = 256;

/// Distances count the bits between a check and the column being placed.
const UNREACHED: u16 = u16::MAX;

/// A graph under construction.
pub(super) struct Growth<'a> {
    lift: usize,
    pub rows: Vec<Vec<Edge>>,
    /// Each column's rows, with their shifts.
    columns: Vec<Vec<(u32, u8)>>,
    row_degrees: Vec<usize>,
    total_edges: usize,
    /// Rows from this one on may take edges.
    first_open: usize,
    /// An open row appears once for each edge that it still lacks, in random order.
    sockets: Vec<u32>,
    /// Of each check, from lane 0 of the column being placed.
    distances: Vec<u16>,
    /// The checks with a distance, in the order in which they got it.
    reached: Vec<u32>,
    stream: &'a mut Stream,
}

impl<'a> Growth<'a> {
    pub fn new(
        degrees: &[usize],
        row_degrees: Vec<usize>,
        lift: usize,
        stream: &'a mut Stream,
    ) -> Self {
        let rows = row_degrees.len();
        let total_edges: usize = degrees.iter().sum();
        Self {
            lift,
            rows: (0..rows).map(|_| Vec::with_capacity(total_edges.div_ceil(rows))).collect(),
            columns: degrees.iter().map(|&degree| Vec::with_capacity(degree)).collect(),
            row_degrees,
            total_edges,
            first_open: rows,
            sockets: Vec::new(),
            distances: vec![UNREACHED; rows * lift],
            reached: Vec::new(),
            stream,
        }
    }

    pub fn join(&mut self, row: usize, column: usize, shift: usize) {
        self.rows[row].push(Edge::new(column, shift));
        self.columns[column].push((row as u32, shift as u8));
    }

    pub fn open_rows_from(&mut self, first: usize) {
        for row in first..self.first_open {
            let lacking = self.row_degrees[row].saturating_sub(self.rows[row].len());
            for _ in 0..lacking {
                let end = self.sockets.len();
                self.sockets.push(row as u32);
                self.sockets.swap(end, self.stream.below(end as u32 + 1) as usize);
            }
        }
        self.first_open = first;
    }

    /// Places these `columns` of degree 2, when only such columns come before them.
    pub fn close_cycles(&mut self, columns: Range<usize>, girth: usize) {
        let mut links = Links::new(self.rows.len(), self.lift);
        for ends in &self.columns[..columns.start] {
            links.add(([ends[0].0 as usize, ends[1].0 as usize], 0));
        }
        for column in columns {
            if let Some(([one, other], shift)) = links.grow(&mut self.sockets, girth, self.stream) {
                self.join(one, column, 0);
                self.join(other, column, shift);
            }
        }
    }

    /// Adds edges to `column` until it has `degree`.
    pub fn complete(&mut self, column: usize, degree: usize) {
        let budget = TOTAL_SEARCH / self.total_edges;
        let budget = if degree <= LOW_DEGREE { budget.max(MIN_SEARCH) } else { budget / degree };
        while self.columns[column].len() < degree {
            if let Some(&(row, shift)) = self.columns[column].last() {
                self.search(self.check(row, shift, 0), column, budget);
            }
            let (row, lane) = self.choose(column);
            self.join(row, column, (self.lift - lane) % self.lift);
        }
        for check in self.reached.drain(..) {
            self.distances[check as usize] = UNREACHED;
        }
    }

    /// The check that an edge joins to `lane` of its column.
    fn check(&self, row: u32, shift: u8, lane: usize) -> usize {
        row as usize * self.lift + (lane.wrapping_sub(shift.into()) & (self.lift - 1))
    }

    /// Lowers `distances` breadth first from a check that `column` has just been joined to. The
    /// first step, which finds cycles of length 4, is taken whatever the budget.
    fn search(&mut self, start: usize, column: usize, budget: usize) {
        let mut next = self.reached.len();
        self.distances[start] = 0;
        self.reached.push(start as u32);
        let lift_bits = self.lift.trailing_zeros();
        let mut followed = 0;
        while next < self.reached.len() && followed <= budget {
            let check = self.reached[next] as usize;
            let distance = self.distances[check].saturating_add(1);
            next += 1;
            for edge in &self.rows[check >> lift_bits] {
                if edge.column() == column && check == start {
                    continue;
                }
                followed += self.columns[edge.column()].len();
                for &(row, shift) in &self.columns[edge.column()] {
                    let neighbour = self.check(row, shift, check + edge.shift());
                    if distance < self.distances[neighbour] {
                        self.distances[neighbour] = distance;
                        self.reached.push(neighbour as u32);
                    }
                }
            }
        }
    }

    /// The row and lane of the next check of `column`.
    fn choose(&mut self, column: usize) -> (usize, usize) {
        let socket = self
            .farthest(column, self.sockets.len(), |growth, index| growth.sockets[index] as usize);
        // An uneven row does less harm than a cycle of length 4.
        if socket.distance < 2 {
            let open_rows = self.rows.len() - self.first_open;
            let any = self.farthest(column, open_rows, |growth, index| growth.first_open + index);
            if any.distance > socket.distance {
                return (self.first_open + any.index, any.lane);
            }
        }
        (self.sockets.swap_remove(socket.index) as usize, socket.lane)
    }

    /// The best check among `count` rows, looking from a random one on. Its distance is 0 only if
    /// `column` has all of those rows already.
    fn farthest(
        &mut self,
        column: usize,
        count: usize,
        row_at: impl Fn(&Self, usize) -> usize,
    ) -> Choice {
        let mut best = Choice::default();
        let first = self.stream.below(count.max(1) as u32) as usize;
        let first_lane = self.stream.below(self.lift as u32) as usize;
        for (tried, index) in (first..count).chain(0..first).enumerate() {
            let row = row_at(self, index);
            if self.columns[column].iter().any(|edge| edge.0 as usize == row) {
                continue;
            }
            for lane in (first_lane..self.lift).chain(0..first_lane) {
                let distance = self.distances[row * self.lift + lane];
                if distance > best.distance {
                    best = Choice { index, lane, distance };
                }
            }
            if best.distance == UNREACHED || tried * self.lift >= CANDIDATES {
                break;
            }
        }
        best
    }
}

#[derive(Default)]
struct Choice {
    index: usize,
    lane: usize,
    distance: u16,
}
