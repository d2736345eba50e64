//! One iteration: a pass over a graph's rows.
//!
//! The sixteen lanes are the checks of one row of a `LIFTED` graph, or else sixteen frames.

use super::fixed_point::Constants;
use super::integer_rule::IntegerMinSum;
use super::lanes::LaneType;
use super::layout::Layout;
use super::rules::{CheckRule, MinSum, NARROW_DEGREE, Slot, SumProduct};
use super::{Rule, Schedule};
use crate::code::ldpc::graph::{Edge, Graph};
use crate::simd::{InstructionSet, Kernel, LANES, Lanes, Rotations, Simd, Vector, enter};

/// With more beliefs and messages than a core's cache holds, they are fetched some edges ahead.
const CACHE_BYTES: usize = 512 << 10;
const PREFETCH_EDGES: usize = 16;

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

/// A check's rule, with the numbers that it works on.
#[derive(Clone, Copy, Debug)]
pub(super) enum Arithmetic {
    Floating { rule: Rule, limit: f32 },
    Fixed { constants: Constants, lane_type: LaneType },
}

impl Arithmetic {
    pub fn lane_type(self) -> LaneType {
        match self {
            Self::Floating { .. } => LaneType::F32,
            Self::Fixed { lane_type, .. } => lane_type,
        }
    }
}

/// Updates every message once.
pub(super) struct Iteration<'a> {
    pub layout: Layout<'a>,
    pub beliefs: &'a mut [Lanes],
    pub messages: &'a mut [Lanes],
    /// All ones in the lanes whose messages count, and 0 in those of frames that have just begun.
    /// It is ignored where one frame has all lanes.
    pub begun: Lanes,
    pub scratch: &'a mut Scratch,
}

impl Iteration<'_> {
    pub fn run(self, set: InstructionSet, arithmetic: Arithmetic, schedule: Schedule) {
        match (self.layout.is_lifted(), schedule) {
            (true, Schedule::Layered) => self.run_rule::<true, false>(set, arithmetic),
            (true, Schedule::Flooding) => self.run_rule::<true, true>(set, arithmetic),
            (false, Schedule::Layered) => self.run_rule::<false, false>(set, arithmetic),
            (false, Schedule::Flooding) => self.run_rule::<false, true>(set, arithmetic),
        }
    }

    fn run_rule<const LIFTED: bool, const FLOODING: bool>(
        self,
        set: InstructionSet,
        arithmetic: Arithmetic,
    ) {
        if FLOODING {
            self.beliefs[..].clone_into(&mut self.scratch.snapshot);
        }
        macro_rules! sweep {
            ($rule:expr) => {
                set.run(Sweep::<_, LIFTED, FLOODING>(self, $rule))
            };
        }
        let is_narrow = self.layout.graph.widest_row <= NARROW_DEGREE;
        match arithmetic {
            Arithmetic::Floating { rule, limit } => match rule {
                Rule::SumProduct if is_narrow => sweep!(SumProduct::<false> { limit }),
                Rule::SumProduct => sweep!(SumProduct::<true> { limit }),
                Rule::MinSum { scale, offset } => sweep!(MinSum { scale, offset, limit }),
            },
            Arithmetic::Fixed { constants, lane_type } => match lane_type {
                LaneType::I8 => sweep!(IntegerMinSum::<i8>::new(constants)),
                LaneType::I16 => sweep!(IntegerMinSum::<i16>::new(constants)),
                _ if FLOODING => sweep!(IntegerMinSum::<i32>::new(constants)),
                _ => unreachable!("layered beliefs have at most 16 bits"),
            },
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
        let Self(Iteration { layout, beliefs, mut messages, begun, scratch }, rule) = self;
        let Layout { graph, rotations, mut masks, .. } = layout;
        let mut edges =
            if LIFTED && !FLOODING { &graph.relative_edges[..] } else { &graph.edges[..] };
        let prefetches = (beliefs.len() + messages.len()) * size_of::<Lanes>() > CACHE_BYTES;
        let Scratch { slots, snapshot } = scratch;
        for rows in layout.runs() {
            let run = Run::<R, LIFTED, FLOODING> {
                rule,
                degree: rows.degree,
                begun: &begun,
                rotations,
                ahead: edges.get(PREFETCH_EDGES..).filter(|_| prefetches).unwrap_or_default(),
                edges: edges.split_off(..rows.edges).expect("the rows' edges"),
                masks: masks.split_off(..rows.edges).unwrap_or_default(),
                messages: messages.split_off_mut(..rows.edges).expect("a message for each"),
                beliefs,
                snapshot,
                slots,
            };
            if LIFTED && rows.is_partial {
                run.update_rows::<S, 0, true>(simd);
            } else if const { R::UNROLLS && !FLOODING && S::F32_LANES == LANES } {
                // A whole row at once stays in registers. Narrower sets have too few of them.
                macro_rules! by_degree {
                    ($($degree:literal)+) => {
                        match rows.degree {
                            $($degree => enter(simd, OfDegree::<_, $degree>(run)),)+
                            _ => enter(simd, OfDegree::<_, 0>(run)),
                        }
                    };
                }
                by_degree!(4 5 6 7 8 9 10 11 12);
            } else {
                run.update_rows::<S, 0, false>(simd);
            }
        }
    }
}

/// Consecutive rows of one degree.
struct Run<'a, R, const LIFTED: bool, const FLOODING: bool> {
    rule: R,
    degree: usize,
    begun: &'a Lanes,
    rotations: &'a Rotations,
    /// Edges whose beliefs are to be fetched meanwhile.
    ahead: &'a [Edge],
    edges: &'a [Edge],
    masks: &'a [u16],
    messages: &'a mut [Lanes],
    beliefs: &'a mut [Lanes],
    snapshot: &'a [Lanes],
    slots: &'a mut [Slot],
}

/// A run with code of its own. `DEGREE` is that of its rows, or 0 for any.
struct OfDegree<Run, const DEGREE: usize>(Run);

impl<R: CheckRule, const LIFTED: bool, const FLOODING: bool, const DEGREE: usize> Kernel
    for OfDegree<Run<'_, R, LIFTED, FLOODING>, DEGREE>
{
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) {
        self.0.update_rows::<S, DEGREE, false>(simd);
    }
}

impl<R: CheckRule, const LIFTED: bool, const FLOODING: bool> Run<'_, R, LIFTED, FLOODING> {
    #[inline(always)]
    fn update_rows<S: Simd, const DEGREE: usize, const PARTIAL: bool>(mut self, simd: S) {
        let degree = if DEGREE == 0 { self.degree } else { DEGREE };
        let (begun, slots) = (simd.load(self.begun), std::mem::take(&mut self.slots));
        let mut messages = std::mem::take(&mut self.messages);
        while let (Some(row), Some(messages)) =
            (self.edges.split_off(..degree), messages.split_off_mut(..degree))
        {
            if let Some(ahead) = self.ahead.split_off(..degree) {
                for k in 0..degree {
                    simd.prefetch(self.beliefs.as_ptr().wrapping_add(ahead[k].column()));
                    simd.prefetch(messages.as_ptr().wrapping_add(k + 2 * PREFETCH_EDGES));
                }
            }
            if const { DEGREE == 0 } {
                self.update::<S, 1, PARTIAL>(simd, begun, row, messages, &mut slots[..degree]);
            } else {
                let slots = &mut [Slot::default(); DEGREE];
                self.update::<S, DEGREE, false>(simd, begun, row, messages, slots);
            }
            if PARTIAL {
                self.masks = &self.masks[degree..];
            }
        }
    }

    /// Updates one row, `N` edges at a time. In a `PARTIAL` one, `N` is 1.
    #[inline(always)]
    fn update<S: Simd, const N: usize, const PARTIAL: bool>(
        &mut self,
        simd: S,
        begun: Vector<S>,
        row: &[Edge],
        messages: &mut [Lanes],
        slots: &mut [Slot],
    ) {
        let (rule, rotations, row) = (self.rule, self.rotations, row.as_chunks::<N>().0);
        let messages = &mut messages.as_chunks_mut::<N>().0[..row.len()];
        let slots = &mut slots.as_chunks_mut::<N>().0[..row.len()];
        let is_shared = const { !LIFTED || R::WORDS_PER_LANE > 1 };
        let mut state = rule.start(simd);
        let mut signs = simd.splat(0.0);
        let inputs = if FLOODING { self.snapshot } else { &*self.beliefs };
        for part in 0..row.len() {
            let present = if PARTIAL { Some(simd.lane_mask(self.masks[part])) } else { None };
            for k in 0..N {
                let (old, edge) = (simd.load(&messages[part][k]), row[part][k]);
                let old = if is_shared { old & begun } else { old };
                let belief = simd.load(&inputs[edge.column()]);
                let belief =
                    if LIFTED { belief.permute(rotations.by(edge.shift())) } else { belief };
                let input = rule.input::<S, FLOODING>(belief, old);
                signs = signs ^ if let Some(present) = present { input & present } else { input };
                slots[part][k].input = input.lanes();
            }
            rule.accumulate(simd, &mut state, &mut slots[part], present);
        }
        rule.finish(simd, &mut state);
        for part in (0..row.len()).rev() {
            let (sizes, edges) = (rule.emit(simd, &mut state, &slots[part]), row[part]);
            for k in 0..N {
                let (input, back) =
                    (simd.load(&slots[part][k].input), rotations.back(edges[k].shift()));
                let mut new = rule.signed(sizes[k], signs ^ input);
                if PARTIAL {
                    new = new & simd.lane_mask(self.masks[part]);
                }
                let belief = &mut self.beliefs[edges[k].column()];
                let updated = if FLOODING {
                    let old = simd.load(&messages[part][k]);
                    let change = rule.change(if is_shared { old & begun } else { old }, new);
                    let change = if LIFTED { change.permute(back) } else { change };
                    rule.sum::<S, true>(simd.load(belief), change)
                } else if PARTIAL {
                    let present = simd.lane_mask(self.masks[part]).permute(back);
                    present
                        .choose(rule.sum::<S, false>(input, new).permute(back), simd.load(belief))
                } else {
                    rule.sum::<S, false>(input, new)
                };
                (*belief, messages[part][k]) = (updated.lanes(), new.lanes());
            }
        }
    }
}
