//! Growing sets from one bit, by paths that join two of their odd checks (after Karimi and
//! Banihashemi). Of each size, only the sets with the fewest odd checks go on.

use fadelab_link::Stream;

use crate::symmetry::mix;
use crate::tanner::{Bits, Tanner};

/// The largest set, and the sets of each size that go on. Of the larger half, fewer do.
const MOST_BITS: usize = 32;
const BEAM: usize = 24;
const LATE_BEAM: usize = 6;
/// A dense graph has more small sets than a beam holds. Those up to this size get further tries.
const SMALL_BITS: usize = 10;
const MOST_TRIES: usize = 8;
/// A set gets longer paths unless this many single bits join its odd checks.
const ENOUGH_BITS: usize = 12;
/// The search for those ends at this many paths, or edges.
const PATHS: usize = 24;
const EDGES: usize = 6000;

pub(super) struct Grown {
    pub absorbing: Vec<Bits>,
    /// The root, and the best set of each size.
    pub best: Vec<Bits>,
}

struct Set {
    bits: Bits,
    odd_checks: Vec<u32>,
    name: u64,
}

/// A set and a path that is added to it. The least are the best.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Offer {
    odd_checks: u32,
    /// A hash of all its bits, which differs from probe to probe. So ties fall at random.
    name: u64,
    parent: u32,
    /// Where the path begins in `Growth::paths`.
    path: u32,
}

/// How the search for paths came to a check.
#[derive(Clone, Copy)]
struct Way {
    start: u32,
    /// The last bit, and the check before it.
    last: Option<(u32, u32)>,
}

pub(super) struct Growth<'a> {
    tanner: &'a Tanner,
    salt: u64,
    sets: Vec<Set>,
    /// By the size that they come to.
    offers: Vec<Vec<Offer>>,
    paths: Vec<u32>,
    /// The bits that a search for paths has come to, each with the check before it, by their cost.
    waiting: Vec<Vec<(u32, u32)>>,
    /// For each check and bit. Between steps they are all false, 0 or `None`.
    is_odd: Vec<bool>,
    touches: Vec<u8>,
    is_taken: Vec<bool>,
    ways: Vec<Option<Way>>,
}

impl<'a> Growth<'a> {
    pub fn new(tanner: &'a Tanner) -> Self {
        let (checks, bits) = (tanner.checks.len(), tanner.bits.len());
        Self {
            tanner,
            salt: 0,
            sets: Vec::new(),
            offers: Vec::new(),
            waiting: vec![Vec::new(); 2 * MOST_BITS],
            paths: Vec::new(),
            is_odd: vec![false; checks],
            touches: vec![0; bits],
            is_taken: vec![false; bits],
            ways: vec![None; checks],
        }
    }

    pub fn sets_from(&mut self, root: u32, choices: &mut Stream) -> Grown {
        let mut grown = self.grow(root, MOST_BITS, choices);
        let checks = self.tanner.checks_of(root).iter();
        let neighbours: usize = checks.map(|&check| self.tanner.checks[check as usize].len()).sum();
        for _ in 0..(neighbours / BEAM).saturating_sub(1).min(MOST_TRIES) {
            grown.absorbing.extend(self.grow(root, SMALL_BITS, choices).absorbing);
        }
        grown
    }

    fn grow(&mut self, root: u32, most_bits: usize, choices: &mut Stream) -> Grown {
        self.offers.resize(most_bits + 1, Vec::new());
        self.salt = choices.word().into();
        self.sets = vec![Set { bits: Vec::new(), odd_checks: Vec::new(), name: 0 }];
        self.paths.clear();
        self.offer(0, &[root]);
        let mut grown = Grown { absorbing: Vec::new(), best: Vec::new() };
        for size in 1..=most_bits {
            let beam = if size > MOST_BITS / 2 { LATE_BEAM } else { BEAM };
            let mut offers = std::mem::take(&mut self.offers[size]);
            // Several parents can offer the same set.
            if offers.len() > 4 * beam {
                offers.select_nth_unstable(4 * beam);
                offers.truncate(4 * beam);
            }
            offers.sort_unstable();
            offers.dedup_by_key(|offer| offer.name);
            for (rank, offer) in offers.into_iter().take(beam).enumerate() {
                let set = self.accept(offer, size);
                if self.tanner.is_absorbing(&set.bits, &set.odd_checks) {
                    grown.absorbing.push(set.bits.clone());
                }
                grown.best.extend((rank == 0).then(|| set.bits.clone()));
                self.sets.push(set);
                if size < most_bits {
                    self.extend(self.sets.len() - 1, choices);
                }
            }
        }
        grown
    }

    fn accept(&self, offer: Offer, size: usize) -> Set {
        let parent = &self.sets[offer.parent as usize].bits;
        let mut bits = [parent, &self.paths[offer.path as usize..][..size - parent.len()]].concat();
        bits.sort_unstable();
        Set { odd_checks: self.tanner.odd_checks(&bits), bits, name: offer.name }
    }

    fn extend(&mut self, parent: usize, choices: &mut Stream) {
        let mut odd_checks = self.sets[parent].odd_checks.clone();
        choices.shuffle(&mut odd_checks);
        self.mark(parent, true);
        if self.offer_bits(parent, &odd_checks) < ENOUGH_BITS {
            self.offer_paths(parent, &odd_checks, choices);
        }
        self.mark(parent, false);
    }

    fn mark(&mut self, set: usize, mark: bool) {
        let Set { bits, odd_checks, .. } = &self.sets[set];
        bits.iter().for_each(|&bit| self.is_taken[bit as usize] = mark);
        odd_checks.iter().for_each(|&check| self.is_odd[check as usize] = mark);
    }

    /// Offers each bit that has two of the odd checks, or no other check. Returns how many.
    fn offer_bits(&mut self, parent: usize, odd_checks: &[u32]) -> usize {
        let tanner = self.tanner;
        let neighbours = || odd_checks.iter().flat_map(|&check| &tanner.checks[check as usize]);
        let mut count = 0;
        for &bit in neighbours() {
            let touches = &mut self.touches[bit as usize];
            *touches = touches.saturating_add(1);
            if usize::from(*touches) == tanner.checks_of(bit).len().min(2)
                && !self.is_taken[bit as usize]
            {
                self.offer(parent, &[bit]);
                count += 1;
            }
        }
        neighbours().for_each(|&bit| self.touches[bit as usize] = 0);
        count
    }

    /// Dijkstra's search spreads from all odd checks, and a path closes where two searches meet. A
    /// bit costs more for each further check that it would leave odd.
    fn offer_paths(&mut self, parent: usize, odd_checks: &[u32], choices: &mut Stream) {
        let tanner = self.tanner;
        let cost_of = |bit: u32| 1 + tanner.checks_of(bit).len().saturating_sub(2).min(8);
        let mut reached = odd_checks.to_vec();
        let mut waiting = std::mem::take(&mut self.waiting);
        let wait = |waiting: &mut [Vec<_>], check: u32, cost: usize| {
            for &bit in &tanner.checks[check as usize] {
                if let Some(bits) = waiting.get_mut(cost + cost_of(bit)) {
                    bits.push((bit, check));
                }
            }
            tanner.checks[check as usize].len()
        };
        for &start in odd_checks {
            self.ways[start as usize] = Some(Way { start, last: None });
            wait(&mut waiting, start, 0);
        }
        let (mut paths, mut edges) = (0, 0);
        'search: for cost in 1..waiting.len() {
            let count = waiting[cost].len();
            let first = if count > 0 { choices.below(count as u32) as usize } else { 0 };
            for index in (first..count).chain(0..first) {
                let (bit, before) = waiting[cost][index];
                let Some(way) = self.ways[before as usize] else { continue };
                if self.is_taken[bit as usize] || way.last.is_some_and(|last| last.0 == bit) {
                    continue;
                }
                if tanner.checks_of(bit).len() == 1 {
                    paths += usize::from(self.offer_path(parent, bit, &[before]));
                }
                for &check in tanner.checks_of(bit) {
                    match self.ways[check as usize] {
                        None => {
                            self.ways[check as usize] =
                                Some(Way { last: Some((bit, before)), ..way });
                            reached.push(check);
                            edges += wait(&mut waiting, check, cost);
                        }
                        Some(other) if other.start != way.start => {
                            paths += usize::from(self.offer_path(parent, bit, &[before, check]));
                        }
                        Some(_) => {}
                    }
                }
                if paths >= PATHS || edges >= EDGES {
                    break 'search;
                }
            }
        }
        waiting.iter_mut().for_each(Vec::clear);
        self.waiting = waiting;
        reached.into_iter().for_each(|check| self.ways[check as usize] = None);
    }

    /// Offers `bit` with the ways to these checks, unless that has a bit twice or only one.
    fn offer_path(&mut self, parent: usize, bit: u32, ends: &[u32]) -> bool {
        let last = |check: u32| self.ways[check as usize]?.last;
        let way_to =
            |&end: &u32| std::iter::successors(last(end), move |&(_, before)| last(before));
        let mut path = Vec::from_iter(ends.iter().flat_map(way_to).map(|it| it.0).chain([bit]));
        path.sort_unstable();
        let is_new = path.len() > 1 && path.windows(2).all(|pair| pair[0] != pair[1]);
        if is_new {
            self.offer(parent, &path);
        }
        is_new
    }

    /// The parent must be marked.
    fn offer(&mut self, parent: usize, path: &[u32]) {
        let set = &self.sets[parent];
        let Some(offers) = self.offers.get_mut(set.bits.len() + path.len()) else { return };
        let checks = || path.iter().flat_map(|&bit| self.tanner.checks_of(bit));
        let mut odd_checks = set.odd_checks.len() as u32;
        for &check in checks() {
            let is_odd = &mut self.is_odd[check as usize];
            odd_checks = if *is_odd { odd_checks - 1 } else { odd_checks + 1 };
            *is_odd ^= true;
        }
        checks().for_each(|&check| self.is_odd[check as usize] ^= true);
        let name =
            path.iter().fold(set.name, |name, &bit| name ^ mix(self.salt << 32 | u64::from(bit)));
        offers.push(Offer {
            odd_checks,
            name,
            parent: parent as u32,
            path: self.paths.len() as u32,
        });
        self.paths.extend(path);
    }
}
