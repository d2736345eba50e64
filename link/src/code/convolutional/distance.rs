//! The free distance of a punctured code, and whether its encoder is catastrophic.
//!
//! Both search the graph whose nodes are the states at each step of the puncturing's period.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::puncturing::Puncturing;
use super::trellis::Trellis;

struct Edge {
    from: usize,
    to: usize,
    weight: u32,
    data_bit: u8,
}

/// The edge that leaves `node` when `bit` enters the shift register.
fn edge(trellis: &Trellis, Puncturing(masks): &Puncturing, node: usize, bit: usize) -> Edge {
    let states = trellis.states();
    let (phase, branch) = (node / states, bit * states + node % states);
    Edge {
        from: node,
        to: (phase + 1) % masks.len() * states + branch / 2,
        weight: (trellis.label(branch) & masks[phase]).count_ones(),
        data_bit: trellis.data_bit(branch),
    }
}

/// The least weight of a path that leaves state 0 and returns to it, by Dijkstra's algorithm.
pub(super) fn free_distance(trellis: &Trellis, puncturing: &Puncturing) -> u32 {
    let (states, period) = (trellis.states(), puncturing.0.len());
    let starts = (0..period).map(|phase| edge(trellis, puncturing, phase * states, 1));
    let mut open: BinaryHeap<_> = starts.map(|edge| Reverse((edge.weight, edge.to))).collect();
    let mut is_done = vec![false; states * period];
    loop {
        let Reverse((weight, node)) = open.pop().expect("zeros lead back to state 0");
        if node % states == 0 {
            return weight;
        }
        if !std::mem::replace(&mut is_done[node], true) {
            let edges = [0, 1].map(|bit| edge(trellis, puncturing, node, bit));
            open.extend(edges.map(|edge| Reverse((weight + edge.weight, edge.to))));
        }
    }
}

/// Whether a cycle sends only zeros for data that has a one.
pub(super) fn is_catastrophic(trellis: &Trellis, puncturing: &Puncturing) -> bool {
    let nodes = trellis.states() * puncturing.0.len();
    let all = (0..2 * nodes).map(|index| edge(trellis, puncturing, index / 2, index % 2));
    let mut silent: Vec<_> = all.filter(|edge| edge.weight == 0).collect();
    // The code is linear, so an edge with an endless past and future lies on a cycle.
    loop {
        let (mut is_entered, mut is_left) = (vec![false; nodes], vec![false; nodes]);
        silent.iter().for_each(|edge| (is_left[edge.from], is_entered[edge.to]) = (true, true));
        let before = silent.len();
        silent.retain(|edge| is_entered[edge.from] && is_left[edge.to]);
        if silent.len() == before {
            return silent.iter().any(|edge| edge.data_bit == 1);
        }
    }
}
