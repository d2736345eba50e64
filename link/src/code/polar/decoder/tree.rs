//! One walk through the tree, for the words that fill the lanes.
//!
//! With min-sum, the metric of a whole path is the sum of the sizes of the channel's LLRs that its
//! codeword goes against. So a list that never drops a path finds the maximum-likelihood word.

use super::nodes::{check_node, decide, decide_right, least, left, load, right, twice_penalty};
use super::paths::{Moves, Paths, Row};
use super::schedule::{Action, Step};
use crate::code::polar::packed::WORD;
use crate::simd::{Kernel, LANES, Lanes, Simd};

/// More than the stages of any code.
const STAGES: usize = 21;

/// Leaves each path's codeword at the start of `stack`, and returns the paths' metrics.
pub(super) struct Walk<'a, const V: usize, const HAS_LIST: bool> {
    pub steps: &'a [Step],
    /// The LLRs of the mother code, for each lane.
    pub inputs: &'a [&'a [f32]; LANES],
    pub paths: Paths<V>,
    /// A node of n bits has its LLRs at n..2n.
    pub llrs: &'a mut [Row<V>],
    /// The packed codewords of the nodes that wait for their siblings.
    pub stack: &'a mut [Row<V>],
}

impl<const V: usize, const HAS_LIST: bool> Kernel for Walk<'_, V, HAS_LIST> {
    type Output = Row<V>;

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) -> Row<V> {
        let Self { steps, inputs, mut paths, llrs, stack } = self;
        let mother = llrs.len() / 2;
        load(simd, inputs, &mut llrs[mother..]);
        // The moves within the node that ended last, and within the left child at each stage.
        let (mut moves, mut of_left) = (None::<Moves<V>>, [None; STAGES]);
        // A bit for each class of parity checks.
        let mut checks = [Lanes::default(); V];
        let (mut next, mut top) = (0, 0);
        while let Some(&Step { action, stage }) = steps.get(next) {
            next += 1;
            let (size, half) = (1 << stage, 1 << stage >> 1);
            let (words, of_half) = (usize::div_ceil(size, WORD), usize::div_ceil(half, WORD));
            let (child, node) = llrs[half..2 * size].split_at_mut(size - half);
            match action {
                Action::Left => left(simd, node, child),
                Action::Right => {
                    // The root's LLRs are the same for all paths of a word.
                    match moves.as_ref().filter(|_| HAS_LIST && size < mother) {
                        Some(moves) => {
                            right(simd, node, &stack[top - of_half..], Some(moves), child)
                        }
                        None => right(simd, node, &stack[top - of_half..], None, child),
                    }
                    if HAS_LIST {
                        of_left[usize::from(stage)] = moves.take();
                    }
                }
                Action::FreeRight => {
                    let (first, second) = node.split_at(half);
                    for (place, halves) in
                        (top - of_half..).zip(first.chunks(WORD).zip(second.chunks(WORD)))
                    {
                        let decided = decide_right(simd, halves, &stack[place]);
                        join(simd, &mut stack[place], &decided, half);
                        stack[place + of_half] = decided;
                    }
                    top += words - of_half;
                }
                Action::Join => {
                    let (first, second) = stack[top - 2 * of_half..top].split_at_mut(of_half);
                    for (first, second) in first.iter_mut().zip(&*second) {
                        if HAS_LIST && let Some(moves) = &moves {
                            *first = moves.follow(simd, first);
                        }
                        join(simd, first, second, half);
                    }
                    top -= 2 * of_half - words;
                    if HAS_LIST && let Some(earlier) = &of_left[usize::from(stage)] {
                        moves = Some(match &moves {
                            Some(later) => earlier.then(simd, later),
                            None => *earlier,
                        });
                    }
                }
                Action::SkipLeft => {
                    let (first, second) = node.split_at(half);
                    for v in 0..V {
                        let mut penalty = simd.splat(0.0);
                        for ((a, b), child) in first.iter().zip(second).zip(&mut *child) {
                            let (a, b) = (simd.load(&a[v]), simd.load(&b[v]));
                            child[v] = (a + b).lanes();
                            if HAS_LIST {
                                penalty = penalty + twice_penalty(check_node(a, b));
                            }
                        }
                        if HAS_LIST {
                            paths.penalise(simd, v, penalty * 0.5);
                        }
                    }
                }
                Action::Repeat if half < WORD => {
                    let second = std::mem::replace(&mut stack[top - 1], [Lanes::default(); V]);
                    join(simd, &mut stack[top - 1], &second, half);
                }
                Action::Repeat => {
                    stack.copy_within(top - of_half..top, top);
                    top += of_half;
                }
                Action::Frozen => {
                    for v in 0..if HAS_LIST { V } else { 0 } {
                        let mut penalty = simd.splat(0.0);
                        for row in &*node {
                            penalty = penalty + twice_penalty(simd.load(&row[v]));
                        }
                        paths.penalise(simd, v, penalty * 0.5);
                    }
                    stack[top..top + words].fill([Lanes::default(); V]);
                    top += words;
                }
                Action::Free { details } => {
                    let costs = least(simd, if HAS_LIST { node } else { &[] });
                    let challengers =
                        if HAS_LIST { paths.challengers(simd, &costs) } else { [0; V] };
                    if challengers == [0; V] {
                        decide(simd, node, &mut stack[top..]);
                        (next, top) = (next + details as usize, top + words);
                    } else if size == 1 {
                        let mut sizes = node[0];
                        for v in 0..V {
                            sizes[v] = costs[v].lanes();
                        }
                        let (forks, flips) = paths.fork(challengers, &sizes);
                        let llr = forks.follow(simd, &node[0]);
                        for v in 0..V {
                            stack[top][v] =
                                (simd.load(&llr[v]).sign_bit() ^ simd.load(&flips[v])).lanes();
                        }
                        (checks, moves, top) = (forks.follow(simd, &checks), Some(forks), top + 1);
                    }
                }
                Action::Track { class } => {
                    for v in 0..V {
                        let bit = simd.load(&stack[top - 1][v]).shift_right(class.into());
                        checks[v] = (simd.load(&checks[v]) ^ bit).lanes();
                    }
                }
                Action::Parity { class } => {
                    for v in 0..V {
                        let bit = simd.load(&checks[v]).shift_left(class.into()).sign_bit();
                        paths.penalise(simd, v, twice_penalty(simd.load(&node[0][v]) ^ bit) * 0.5);
                        stack[top][v] = bit.lanes();
                    }
                    top += 1;
                }
            }
        }
        paths.metrics
    }
}

/// Makes (first + second, second) of two children of `half` bits. Short ones share one word.
#[inline(always)]
fn join<S: Simd, const V: usize>(simd: S, first: &mut Row<V>, second: &Row<V>, half: usize) {
    for v in 0..V {
        let second = simd.load(&second[v]);
        let sum = simd.load(&first[v]) ^ second;
        first[v] = if half < WORD { sum | second.shift_right(half as u32) } else { sum }.lanes();
    }
}
