//! One pass over a graph's rows: an iteration, or a test of the checks.
//!
//! The sixteen lanes are the checks of one row of a `LIFTED` graph, or else sixteen frames.

use super::rules::{CheckRule, MinSum, NARROW_DEGREE, Slot, SumProduct};
use super::{Rule, Schedule};
use crate::ldpc::graph::{Edge, Graph};
use crate::simd::{InstructionSet, Kernel, LANES, Lanes, Simd, Vector};

/// The memory that an iteration needs besides beliefs and messages.
#[derive(Debug, Default)]
pub(super) struct Scratch {
    slots: Vec<Slot>,
    /// Under flooding, the beliefs at the start of the iteration.
    snapshot: Vec<Lanes>,
}

impl Scratch {
    pub fn fit(&mut self, graph: &Graph) {
        self.slots.resize(graph.widest_row, Slot::default());
    }
}

/// Updates every message once.
pub(super) struct Iteration<'a> {
    pub graph: &'a Graph,
    pub beliefs: &'a mut [Lanes],
    pub messages: &'a mut [Lanes],
    /// All ones in the lanes whose messages count, and 0 in those of frames that have just begun.
    /// Lifted graphs ignore it.
    pub begun: Lanes,
    pub scratch: &'a mut Scratch,
}

impl Iteration<'_> {
    pub fn run(self, set: InstructionSet, rule: Rule, schedule: Schedule) {
        match (self.graph.lift == LANES, schedule) {
            (true, Schedule::Layered) => self.run_rule::<true, false>(set, rule),
            (true, Schedule::Flooding) => self.run_rule::<true, true>(set, rule),
            (false, Schedule::Layered) => self.run_rule::<false, false>(set, rule),
            (false, Schedule::Flooding) => self.run_rule::<false, true>(set, rule),
        }
    }

    fn run_rule<const LIFTED: bool, const FLOODING: bool>(self, set: InstructionSet, rule: Rule) {
        if FLOODING {
            self.beliefs[..].clone_into(&mut self.scratch.snapshot);
        }
        match rule {
            Rule::SumProduct if self.graph.widest_row <= NARROW_DEGREE => {
                set.run(Sweep::<_, LIFTED, FLOODING>(self, SumProduct::<false>));
            }
            Rule::SumProduct => set.run(Sweep::<_, LIFTED, FLOODING>(self, SumProduct::<true>)),
            Rule::MinSum { scale, offset } => {
                set.run(Sweep::<_, LIFTED, FLOODING>(self, MinSum { scale, offset }));
            }
        }
    }
}

struct Sweep<'a, R, const LIFTED: bool, const FLOODING: bool>(Iteration<'a>, R);

impl<R: CheckRule, const LIFTED: bool, const FLOODING: bool> Kernel
    for Sweep<'_, R, LIFTED, FLOODING>
{
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) {
        let Self(Iteration { graph, beliefs, mut messages, begun, scratch }, rule) = self;
        let begun = simd.load(&begun);
        let (slots, snapshot) = (&mut scratch.slots[..], &scratch.snapshot[..]);
        for row in graph.rows() {
            let messages = messages.split_off_mut(..row.len()).expect("a message for each edge");
            let slots = &mut slots[..row.len()];
            let mut state = rule.start(simd);
            let mut signs = simd.splat(0.0);
            for index in 0..row.len() {
                let heard = if FLOODING { snapshot } else { &*beliefs };
                let old = simd.load(&messages[index]);
                let old = if LIFTED { old } else { old & begun };
                let input = gather::<S, LIFTED>(simd, heard, row[index]) - old;
                signs = signs ^ input;
                slots[index].input = input.lanes();
                rule.hear(&mut state, input, &mut slots[index]);
            }
            rule.turn(simd, &mut state);
            for index in (0..row.len()).rev() {
                let (edge, input) = (row[index], simd.load(&slots[index].input));
                let new = rule.answer(simd, &mut state, &slots[index]) | (signs ^ input).sign_bit();
                let belief = &mut beliefs[edge.column()];
                if FLOODING {
                    let old = simd.load(&messages[index]);
                    let change = new - if LIFTED { old } else { old & begun };
                    *belief = (simd.load(belief) + to_column::<S, LIFTED>(change, edge)).lanes();
                } else {
                    *belief = to_column::<S, LIFTED>(input + new, edge).lanes();
                }
                messages[index] = new.lanes();
            }
        }
    }
}

/// The beliefs of an edge's bits, in the lanes of their checks.
#[inline(always)]
fn gather<S: Simd, const LIFTED: bool>(simd: S, beliefs: &[Lanes], edge: Edge) -> Vector<S> {
    let belief = simd.load(&beliefs[edge.column()]);
    if LIFTED { belief.rotate(edge.shift()) } else { belief }
}

#[inline(always)]
fn to_column<S: Simd, const LIFTED: bool>(values: Vector<S>, edge: Edge) -> Vector<S> {
    if LIFTED { values.rotate(LANES - edge.shift()) } else { values }
}

/// Finds those of `lanes` in which every check holds: for a lifted graph, all or none.
pub(super) struct Syndrome<'a, const LIFTED: bool> {
    pub graph: &'a Graph,
    pub beliefs: &'a [Lanes],
    pub lanes: u16,
}

impl<const LIFTED: bool> Kernel for Syndrome<'_, LIFTED> {
    type Output = u16;

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) -> u16 {
        let mut holding = self.lanes;
        for row in self.graph.rows() {
            let mut signs = simd.splat(0.0);
            for &edge in row {
                signs = signs ^ gather::<S, LIFTED>(simd, self.beliefs, edge);
            }
            holding &= !signs.sign_mask();
            if holding == 0 || (LIFTED && holding != self.lanes) {
                return 0;
            }
        }
        holding
    }
}
