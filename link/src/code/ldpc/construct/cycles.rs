//! Columns of degree 2 beyond a sparse forest, which may close long cycles.
//!
//! A dense forest leaves hardly a check without such weak bits, and decoding starts later than in
//! the random graph that degrees are designed for. With cycles the graph is locally that random one.
//! Each cycle is a codeword, so none may be short.

use crate::random::Stream;

/// The places that are tried for one column, before it takes the best of them.
const TRIES: usize = 100;

/// A column's two rows, and its shift at the second.
pub(super) type Link = ([usize; 2], usize);

/// The fewest bits that a cycle is to have among so many `checks`, if each link has `branching`
/// further ones at either end. At this length, about one place in ten is left for the last link.
pub(in crate::code::ldpc) fn girth(checks: usize, branching: f64) -> usize {
    (libm::log(checks as f64 / 3.0) / libm::log(branching.max(1.3))) as usize + 1
}

/// The checks, joined by the links so far.
pub(super) struct Links {
    lift: usize,
    /// Of each row: the rows that it is joined to, and by how many lanes.
    neighbours: Vec<Vec<(usize, usize)>>,
    /// Of each check: the search that last reached it.
    reached: Vec<u32>,
    searches: u32,
}

impl Links {
    pub fn new(rows: usize, lift: usize) -> Self {
        let (neighbours, reached) = (vec![Vec::new(); rows], vec![0; rows * lift]);
        Self { lift, neighbours, reached, searches: 0 }
    }

    pub fn add(&mut self, ([one, other], shift): Link) {
        self.neighbours[one].push((other, (self.lift - shift) % self.lift));
        self.neighbours[other].push((one, shift));
    }

    /// Adds a link between two of the `sockets`, and takes those. `None` if all tried are one row's.
    pub fn grow(
        &mut self,
        sockets: &mut Vec<u32>,
        girth: usize,
        stream: &mut Stream,
    ) -> Option<Link> {
        let mut best = None;
        for _ in 0..TRIES {
            let places = [(); 2].map(|()| stream.below(sockets.len() as u32) as usize);
            let rows = places.map(|place| sockets[place] as usize);
            let link = (rows, stream.below(self.lift as u32) as usize);
            if rows[0] == rows[1] {
                continue;
            }
            self.add(link);
            let length = self.shortest_cycle(link, girth);
            rows.into_iter().for_each(|row| _ = self.neighbours[row].pop());
            if best.is_none_or(|(longest, _, _)| length > longest) {
                best = Some((length, link, places));
            }
            if length == girth {
                break;
            }
        }
        let (_, link, [one, other]) = best?;
        sockets.swap_remove(one.max(other));
        sockets.swap_remove(one.min(other));
        self.add(link);
        Some(link)
    }

    /// Through the link that was added last, or `limit` if that is less. The search spreads from
    /// both of its ends in turn, and may use its other lanes.
    fn shortest_cycle(&mut self, (rows, shift): Link, limit: usize) -> usize {
        let ends = [rows[0] * self.lift, rows[1] * self.lift + (self.lift - shift) % self.lift];
        let marks = [self.searches + 1, self.searches + 2];
        self.searches += 2;
        (0..2).for_each(|side| self.reached[ends[side]] = marks[side]);
        let mut fronts = ends.map(|end| vec![end]);
        for length in 2..limit {
            let side = length % 2;
            for check in std::mem::take(&mut fronts[side]) {
                let neighbours = &self.neighbours[check / self.lift];
                let others = neighbours.len() - usize::from(check == ends[side]);
                for &(row, lanes) in &neighbours[..others] {
                    let next = row * self.lift + (check + lanes) % self.lift;
                    if self.reached[next] == marks[1 - side] {
                        return length;
                    }
                    if self.reached[next] != marks[side] {
                        self.reached[next] = marks[side];
                        fronts[side].push(next);
                    }
                }
            }
        }
        limit
    }
}
