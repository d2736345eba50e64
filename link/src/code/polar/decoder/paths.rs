//! The paths of list decoding, one in each lane of `V` vectors. A word's list has neighbouring lanes.
//!
//! A path that forks takes over the lane of one that dies. Nothing is copied then: the move is
//! noted, and a node's values follow it when they are next read.

use bytemuck::{cast_slice, cast_slice_mut};

use crate::simd::{LANES, Lanes, Simd, Vector, permutation_entry};

/// A value for each path.
pub(super) type Row<const V: usize> = [Lanes; V];

/// The lane that each path had before.
#[derive(Clone, Copy)]
pub(super) struct Moves<const V: usize> {
    table: Row<V>,
    /// All ones where that lane was in the second vector.
    from_second: Row<V>,
}

impl<const V: usize> Moves<V> {
    pub fn new(source: impl Fn(usize) -> usize) -> Self {
        let mut moves = Self { table: [Lanes::default(); V], from_second: [Lanes::default(); V] };
        (0..V * LANES).for_each(|lane| moves.set(lane, source(lane)));
        moves
    }

    #[inline(always)]
    fn set(&mut self, lane: usize, source: usize) {
        cast_slice_mut(&mut self.table)[lane] = permutation_entry((source % LANES) as u32);
        if V > 1 {
            cast_slice_mut(&mut self.from_second)[lane] = -((source / LANES) as i32);
        }
    }

    /// Each path's own value, from a row that was written before the moves.
    #[inline(always)]
    pub fn follow<S: Simd>(&self, simd: S, row: &Row<V>) -> Row<V> {
        let mut moved = *row;
        for v in 0..V {
            let mut value = simd.load(&row[0]).permute(&self.table[v]);
            if V > 1 {
                let second = simd.load(&row[V - 1]).permute(&self.table[v]);
                value = simd.load(&self.from_second[v]).choose(second, value);
            }
            moved[v] = value.lanes();
        }
        moved
    }

    /// These moves, and then the `later` ones.
    #[inline(always)]
    pub fn then<S: Simd>(&self, simd: S, later: &Self) -> Self {
        let from_second =
            if V > 1 { later.follow(simd, &self.from_second) } else { self.from_second };
        Self { table: later.follow(simd, &self.table), from_second }
    }
}

/// The lists of several words.
pub(super) struct Paths<const V: usize> {
    list: usize,
    /// The sum of the sizes of the LLRs that a path went against. A free lane's is infinite.
    pub metrics: Row<V>,
    /// In each lane, the highest metric of its list. `None` once a metric has changed.
    worst: Option<Row<V>>,
    still: Moves<V>,
    /// Exchanges of the lanes that differ in one bit.
    exchanges: [Lanes; 4],
}

impl<const V: usize> Paths<V> {
    /// Each word starts with one path.
    pub fn new(list: usize, words: usize) -> Self {
        let mut metrics = [Lanes::splat(f32::INFINITY); V];
        (0..words).for_each(|word| cast_slice_mut(&mut metrics)[word * list] = 0.0f32);
        let exchanges = [1, 2, 4, 8].map(|bit| Moves::<1>::new(|lane| lane ^ bit).table[0]);
        Self { list, metrics, worst: None, still: Moves::new(|lane| lane), exchanges }
    }

    /// Adds to the metrics of one vector.
    #[inline(always)]
    pub fn penalise<S: Simd>(&mut self, simd: S, v: usize, penalty: Vector<S>) {
        self.metrics[v] = (simd.load(&self.metrics[v]) + penalty).lanes();
        self.worst = None;
    }

    /// The paths whose fork would beat the worst of their list, if it cost this much. Each has four
    /// bits, of which the highest counts.
    #[inline(always)]
    pub fn challengers<S: Simd>(&mut self, simd: S, costs: &[Vector<S>; V]) -> [u64; V] {
        let worst = match self.worst {
            Some(worst) => worst,
            None => *self.worst.insert(self.find_worst(simd)),
        };
        let mut lanes = [0; V];
        for v in 0..V {
            let forked = simd.load(&self.metrics[v]) + costs[v];
            let wins = forked.if_less(simd.load(&worst[v]), simd.splat(-0.0), simd.splat(0.0));
            lanes[v] = wins.byte_signs();
        }
        lanes
    }

    #[inline(always)]
    fn find_worst<S: Simd>(&self, simd: S) -> Row<V> {
        let mut worst = simd.load(&self.metrics[0]).max(simd.load(&self.metrics[V - 1]));
        for exchange in &self.exchanges[..self.list.min(LANES).ilog2() as usize] {
            worst = worst.max(worst.permute(exchange));
        }
        [worst.lanes(); V]
    }

    /// Lets each challenger replace the worst path, which leaves the best of all paths and forks.
    /// Returns the moves, and a sign bit in the lane of each fork.
    #[inline(always)]
    pub fn fork(&mut self, challengers: [u64; V], costs: &Row<V>) -> (Moves<V>, Row<V>) {
        let (before, mut moves, mut flips) = (self.metrics, self.still, [Lanes::default(); V]);
        let metrics: &mut [f32] = cast_slice_mut(&mut self.metrics);
        for v in 0..V {
            let mut waiting = challengers[v];
            while waiting != 0 {
                let lane = waiting.trailing_zeros() as usize / 4;
                waiting &= waiting - 1;
                let (forked, source) = (before[v].0[lane] + costs[v].0[lane], v * LANES + lane);
                let first = source & !(self.list - 1);
                let worst = first + highest(cast_slice(&metrics[first..][..self.list]));
                if forked < metrics[worst] {
                    metrics[worst] = forked;
                    moves.set(worst, source);
                    cast_slice_mut(&mut flips)[worst] = -0.0f32;
                }
            }
        }
        self.worst = None;
        (moves, flips)
    }
}

/// The place of the last of the highest metrics. Their bits are in the order of their values.
#[inline(always)]
fn highest(metrics: &[u32]) -> usize {
    let mut best = 0;
    for place in 0..metrics.len() {
        best = best.max(u64::from(metrics[place]) << 32 | place as u64);
    }
    best as u32 as usize
}
