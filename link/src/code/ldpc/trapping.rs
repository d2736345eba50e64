//! A score for a graph's error floor, from its short cycles and the trapping sets that they form.
//!
//! An (a, b) trapping set has a bits, and b checks that meet an odd number of them. A cycle is one,
//! with an odd check for each edge that its bits have beyond two. A path between two odd checks
//! makes a larger set with fewer of them, and a set without any is a codeword (Karimi and
//! Banihashemi find trapping sets in this way). Sets grow here from each bit, by the cheapest paths.

use std::collections::BTreeSet;

use super::graph::Graph;

/// What an odd check costs, in bits of the set: in the search, and in the score. Sum-product mostly
/// gets out of a set that has one.
const CHECK_COST: usize = 2;
const CHECK_HARM: usize = 6;
/// Bits of a higher degree leave too many odd checks.
const LOW_DEGREE: usize = 6;
/// The paths that are added to a bit, and the sets that are kept after each.
const PATHS: usize = 3;
const KEPT_SETS: usize = 3;
/// The bits that searches start from.
const MOST_ROOTS: usize = 8192;
/// The edges that the first searches of all those bits may follow, and that one search may.
const TOTAL_EDGES: usize = 3_000_000;
const MOST_EDGES: usize = 4000;

/// The sum of 2^-(a + 6 b) over the sets that a bounded search finds. It only compares graphs of
/// the same size and degrees.
pub(super) fn floor_score(graph: &Graph) -> f64 {
    let harm = |(a, b): (usize, usize)| libm::exp2(-((a + CHECK_HARM * b) as f64));
    trapping_sets(graph).map(harm).sum()
}

/// The (a, b) of each set that is found. Of a lifted graph, the sets are those through lane 0.
pub(super) fn trapping_sets(graph: &Graph) -> impl Iterator<Item = (usize, usize)> {
    let mut search = Search::new(graph);
    let roots = (0..graph.bits()).step_by(graph.lift).filter(|&bit| search.is_low(bit));
    let roots: Vec<_> = roots.collect();
    let roots = Vec::from_iter(roots.iter().step_by(roots.len().div_ceil(MOST_ROOTS).max(1)));
    let edges = (TOTAL_EDGES / roots.len().max(1)).min(MOST_EDGES);
    let mut found = BTreeSet::new();
    for &root in roots {
        let mut sets = vec![vec![root]];
        for _ in 0..PATHS {
            sets = sets.iter().flat_map(|set| search.grown(set, edges)).collect();
            sets.sort_by_cached_key(|it| {
                (it.len() + CHECK_COST * search.odd_checks(it).len(), it.clone())
            });
            sets.dedup();
            sets.truncate(KEPT_SETS);
            found.extend(sets.iter().cloned());
        }
    }
    found.into_iter().map(move |set| (set.len(), search.odd_checks(&set).len()))
}

/// The cheapest path from one of a set's odd checks to another check.
#[derive(Clone, Copy)]
struct Path {
    start: usize,
    cost: usize,
    /// Its last bit, and the check before that.
    last: Option<(usize, usize)>,
}

struct Search<'a> {
    checks: &'a Graph,
    bits: Graph,
    /// To each check that the present search has reached.
    paths: Vec<Option<Path>>,
}

impl<'a> Search<'a> {
    fn new(checks: &'a Graph) -> Self {
        let paths = vec![None; checks.row_count() * checks.lift];
        Self { checks, bits: checks.transposed(), paths }
    }

    fn degree(&self, bit: usize) -> usize {
        self.bits.row(bit / self.bits.lift).len()
    }

    fn is_low(&self, bit: usize) -> bool {
        (2..=LOW_DEGREE).contains(&self.degree(bit))
    }

    fn odd_checks(&self, set: &[usize]) -> Vec<usize> {
        let mut checks: Vec<_> = set.iter().flat_map(|&bit| neighbours(&self.bits, bit)).collect();
        checks.sort_unstable();
        checks.chunk_by(usize::eq).filter(|run| run.len() % 2 == 1).map(|run| run[0]).collect()
    }

    /// `set`, which is sorted, with each of the cheapest paths between two of its odd checks.
    /// Dijkstra's search spreads from all of them, and a path closes where two searches meet.
    fn grown(&mut self, set: &[usize], edges: usize) -> Vec<Vec<usize>> {
        let start = |check| (check, Path { start: check, cost: 0, last: None });
        let mut by_cost = vec![Vec::from_iter(self.odd_checks(set).into_iter().map(start))];
        let (mut reached, mut meetings, mut cost, mut followed) = (Vec::new(), Vec::new(), 0, 0);
        while cost < by_cost.len() && followed < edges {
            for (check, path) in std::mem::take(&mut by_cost[cost]) {
                if self.paths[check].is_none() && followed < edges {
                    self.paths[check] = Some(path);
                    reached.push(check);
                    followed += self.spread(check, path, set, &mut by_cost, &mut meetings);
                }
            }
            cost += 1;
        }
        meetings.sort_unstable();
        let with_path = |&(_, bit, [one, other]): &Meeting| {
            let path = self.path_bits(one).chain([bit]).chain(self.path_bits(other));
            Vec::from_iter(BTreeSet::from_iter(set.iter().copied().chain(path)))
        };
        let sets = meetings.iter().take(2 * KEPT_SETS).map(with_path).collect();
        reached.into_iter().for_each(|check| self.paths[check] = None);
        sets
    }

    /// Takes the `path` to `check` one bit further. Returns the edges that it followed.
    fn spread(
        &self,
        check: usize,
        path: Path,
        set: &[usize],
        by_cost: &mut Vec<Vec<(usize, Path)>>,
        meetings: &mut Vec<Meeting>,
    ) -> usize {
        let mut followed = self.checks.row(check / self.checks.lift).len();
        let is_free = |bit: &usize| self.is_low(*bit) && set.binary_search(bit).is_err();
        for bit in neighbours(self.checks, check).filter(is_free) {
            let cost = path.cost + 1 + CHECK_COST * (self.degree(bit) - 2);
            followed += self.degree(bit) - 1;
            by_cost.resize_with(by_cost.len().max(cost + 1), Vec::new);
            for next in neighbours(&self.bits, bit) {
                match self.paths[next] {
                    None => {
                        by_cost[cost].push((next, Path { cost, last: Some((bit, check)), ..path }))
                    }
                    Some(other) if other.start != path.start => {
                        meetings.push((cost + other.cost, bit, [check, next]));
                    }
                    Some(_) => {}
                }
            }
        }
        followed
    }

    fn path_bits(&self, check: usize) -> impl Iterator<Item = usize> {
        let last = |check: usize| self.paths[check]?.last;
        std::iter::successors(last(check), move |&(_, before)| last(before)).map(|(bit, _)| bit)
    }
}

/// The cost of a path, the bit at which its two halves meet, and the checks at which they end.
type Meeting = (usize, usize, [usize; 2]);

/// The bits of a check, or in a transposed graph the checks of a bit.
fn neighbours(graph: &Graph, node: usize) -> impl Iterator<Item = usize> {
    graph.check(node / graph.lift, node % graph.lift)
}
