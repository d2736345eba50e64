//! A Tanner graph, stored as a base graph that is lifted by cyclic shifts.

use crate::simd::LANES;

/// Joins lane `k` of a row to lane `(k + shift) % lift` of a column.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Edge(u32);

impl Edge {
    pub fn new(column: usize, shift: usize) -> Self {
        Self((column * LANES + shift) as u32)
    }

    #[inline(always)]
    pub fn column(self) -> usize {
        self.0 as usize / LANES
    }

    #[inline(always)]
    pub fn shift(self) -> usize {
        self.0 as usize % LANES
    }
}

/// Each row stands for `lift` checks and each column for `lift` bits. No row has a column twice.
#[derive(Clone, Debug)]
pub(super) struct Graph {
    /// 1, or `LANES`: then one row of one frame fills a vector.
    pub lift: usize,
    pub columns: usize,
    /// Row after row, in the order of decoding.
    pub edges: Vec<Edge>,
    /// Of a lifted code's graph: `edges`, each with its shift relative to its column's previous
    /// edge. A column's last edge has shift 0, so a decoder can leave beliefs as each edge rotated
    /// them.
    pub relative_edges: Vec<Edge>,
    /// The degree and the number of consecutive rows that share it. Empty rows are left out.
    pub runs: Vec<[u32; 2]>,
    pub widest_row: usize,
    starts: Vec<u32>,
}

impl Graph {
    pub fn new<R: IntoIterator<Item = Edge>>(
        lift: usize,
        columns: usize,
        rows: impl IntoIterator<Item = R>,
    ) -> Self {
        let (edges, relative_edges, runs) = Default::default();
        let mut graph =
            Self { lift, columns, edges, relative_edges, runs, widest_row: 0, starts: vec![0] };
        rows.into_iter().for_each(|row| graph.push_row(row));
        graph.edges.shrink_to_fit();
        graph
    }

    pub fn push_row(&mut self, row: impl IntoIterator<Item = Edge>) {
        let start = self.edges.len();
        self.edges.extend(row);
        self.starts.push(self.edges.len() as u32);
        let degree = self.edges.len() - start;
        self.widest_row = self.widest_row.max(degree);
        match self.runs.last_mut() {
            Some([last, rows]) if *last as usize == degree => *rows += 1,
            _ if degree > 0 => self.runs.push([degree as u32, 1]),
            _ => {}
        }
    }

    /// Rows become columns. Each new row is sorted.
    pub fn transposed(&self) -> Self {
        let mut starts = vec![0; self.columns + 1];
        self.edges.iter().for_each(|edge| starts[edge.column() + 1] += 1);
        (0..self.columns).for_each(|column| starts[column + 1] += starts[column]);
        let (mut next, mut edges) = (starts.clone(), self.edges.clone());
        for (index, row) in self.rows().enumerate() {
            for edge in row {
                let place = &mut next[edge.column()];
                edges[*place as usize] = Edge::new(index, (self.lift - edge.shift()) % self.lift);
                *place += 1;
            }
        }
        let rows = starts.windows(2).map(|ends| &edges[ends[0] as usize..ends[1] as usize]);
        Self::new(self.lift, self.row_count(), rows.map(|row| row.iter().copied()))
    }

    /// The matrix written out, with a column for each bit that is kept.
    pub fn on_bits(&self, is_kept: &[bool]) -> Self {
        let mut count = 0;
        let column = |&is_kept: &bool| {
            count += usize::from(is_kept);
            is_kept.then(|| Edge::new(count - 1, 0))
        };
        let columns: Vec<_> = is_kept.iter().map(column).collect();
        let lanes = |row| (0..self.lift).map(move |lane| self.check(row, lane));
        let checks = (0..self.row_count()).flat_map(lanes);
        Self::new(1, count, checks.map(|bits| bits.filter_map(|bit| columns[bit])))
    }

    /// Renumbers the bits within each column so that its last edge has shift 0, and finds
    /// `relative_edges`.
    pub fn align(&mut self) {
        let lift = self.lift;
        let less = |edge: Edge, by| Edge::new(edge.column(), (edge.shift() + lift - by) % lift);
        let mut shifts = vec![0; self.columns];
        self.edges.iter().for_each(|edge| shifts[edge.column()] = edge.shift());
        self.edges.iter_mut().for_each(|edge| *edge = less(*edge, shifts[edge.column()]));
        shifts.fill(0);
        let rotation =
            |&edge: &Edge| less(edge, std::mem::replace(&mut shifts[edge.column()], edge.shift()));
        self.relative_edges = self.edges.iter().map(rotation).collect();
    }

    pub fn bits(&self) -> usize {
        self.columns * self.lift
    }

    pub fn row_count(&self) -> usize {
        self.starts.len() - 1
    }

    #[inline(always)]
    pub fn row(&self, row: usize) -> &[Edge] {
        &self.edges[self.starts[row] as usize..self.starts[row + 1] as usize]
    }

    #[inline(always)]
    pub fn rows(&self) -> impl Iterator<Item = &[Edge]> {
        self.starts.windows(2).map(
            #[inline(always)]
            |ends| &self.edges[ends[0] as usize..ends[1] as usize],
        )
    }

    /// The bit that `edge` joins to `lane` of its row.
    pub fn bit(&self, edge: Edge, lane: usize) -> usize {
        edge.column() * self.lift + ((lane + edge.shift()) & (self.lift - 1))
    }

    /// The bits of the check in one lane of a row.
    pub fn check(&self, row: usize, lane: usize) -> impl Iterator<Item = usize> {
        self.row(row).iter().map(move |&edge| self.bit(edge, lane))
    }
}
