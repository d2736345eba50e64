//! The words that are being decoded. Each takes a lane, and hands it to the next when it ends.

use super::DecoderSettings;
use super::format::Format;
use super::lanes::{Lane, LaneType};
use super::layout::Layout;
use super::staging::{Enter, LEAST_WORDS, Stage};
use super::sweep::{Arithmetic, Iteration, Scratch};
use super::syndrome::{LiftedSyndrome, Signs, Undecided, meeting_checks};
use crate::code::ldpc::Code;
use crate::simd::{InstructionSet, LANES, Lanes, Square};

/// Words that wait for a lane.
pub(super) trait Queue {
    fn next(&mut self, task: &Task) -> Option<Start<'_>>;

    /// Sees the beliefs after each iteration, with the word in each lane.
    fn iterated(&mut self, _task: &Task, _beliefs: &[Lanes], _actives: &[Option<Active>]) {}

    fn end(&mut self, number: usize, task: &Task, ended: &Ended);
}

/// A word as it enters its lane.
pub(super) struct Start<'a> {
    pub number: usize,
    pub beliefs: &'a [f32],
    /// If it goes on from an earlier decoding.
    pub messages: Option<&'a [f32]>,
}

/// A code and all that decides how it is decoded.
pub(super) struct Task<'a> {
    pub code: &'a Code,
    pub layout: Layout<'a>,
    pub settings: DecoderSettings,
    pub format: Format,
    pub arithmetic: Arithmetic,
    pub set: InstructionSet,
}

impl Task<'_> {
    /// How many words the vectors hold.
    pub fn words(&self) -> usize {
        size_of::<Lanes>() / self.arithmetic.lane_type().bytes() / self.layout.graph.lift
    }

    pub fn lane(&self, index: usize) -> Lane {
        Lane { lane_type: self.arithmetic.lane_type(), words: self.words(), index }
    }
}

/// A word that is still in its lane.
pub(super) struct Ended<'a> {
    pub iterations: u32,
    pub checks_hold: bool,
    lane: Lane,
    pool: &'a Pool,
    task: &'a Task<'a>,
}

#[derive(Debug, Default)]
pub(super) struct Pool {
    beliefs: Vec<Lanes>,
    messages: Vec<Lanes>,
    /// Of words side by side, each bit's after the latest test of the checks.
    signs: Vec<u64>,
    squares: Vec<Square>,
    scratch: Scratch,
}

#[derive(Clone, Copy)]
pub(super) struct Active {
    pub number: usize,
    pub iterations: u32,
}

impl Pool {
    pub fn decode(&mut self, task: &Task, queue: &mut dyn Queue) {
        let Task { layout, arithmetic, set, .. } = *task;
        let DecoderSettings { schedule, iterations: limit, stop_early, .. } = task.settings;
        let (lane_type, words) = (arithmetic.lane_type(), task.words());
        let lane = |index| Lane { lane_type, words, index };
        self.fit(layout);
        let (mut is_empty, actives) = (false, &mut [None; 4 * LANES][..words]);
        loop {
            let begun = self.admit(task, queue, actives, &mut is_empty);
            if actives.iter().all(Option::is_none) {
                return;
            }
            let mut due = 0;
            for (index, active) in actives.iter_mut().enumerate() {
                let Some(Active { iterations, .. }) = active else { continue };
                *iterations = limit.min(*iterations + 1);
                due |= u64::from(stop_early || *iterations == limit) << lane(index).sign_bit();
            }

            if limit > 0 {
                let Self { beliefs, messages, scratch, .. } = self;
                Iteration { layout, beliefs, messages, begun, scratch }
                    .run(set, arithmetic, schedule);
            }
            let holding = self.holding(task, due);
            queue.iterated(task, &self.beliefs, actives);

            for (index, active) in actives.iter_mut().enumerate() {
                let Some(Active { number, iterations }) = *active else { continue };
                let checks_hold = holding >> lane(index).sign_bit() & 1 == 1;
                if checks_hold || iterations == limit {
                    let lane = lane(index);
                    queue.end(
                        number,
                        task,
                        &Ended { iterations, checks_hold, lane, pool: self, task },
                    );
                    *active = None;
                }
            }
        }
    }

    fn fit(&mut self, layout: Layout) {
        let columns = layout.vectors();
        self.beliefs.resize(columns, Lanes::default());
        self.messages.resize(layout.graph.edges.len(), Lanes::default());
        self.signs.resize(if layout.is_lifted() { 0 } else { columns }, 0);
        self.scratch.fit(layout.graph);
    }

    /// Fills the free lanes. Gives what [`Iteration`] needs to know of them.
    fn admit(
        &mut self,
        task: &Task,
        queue: &mut dyn Queue,
        actives: &mut [Option<Active>],
        is_empty: &mut bool,
    ) -> Lanes {
        let (&Task { layout, set, .. }, lane_type) = (task, task.arithmetic.lane_type());
        let (words, free) = (actives.len(), actives.iter().filter(|it| it.is_none()).count());
        let stages = !layout.is_lifted() && lane_type != LaneType::I32 && free >= LEAST_WORDS;
        let all = Lanes::splat(f32::from_bits(u32::MAX));
        let (mut begun, mut kept, mut is_staged) = (all, all, false);
        for (index, active) in actives.iter_mut().enumerate().filter(|it| it.1.is_none()) {
            let Some(start) = (!*is_empty).then(|| queue.next(task)).flatten() else {
                *is_empty = true;
                break;
            };
            let (lane, values) = (Lane { lane_type, words, index }, &start.beliefs[..layout.bits]);
            if stages {
                self.squares.resize(layout.bits.div_ceil(LANES), [Lanes::default(); LANES]);
                set.run(Stage { lane, values, squares: &mut self.squares });
                lane.clear(&mut kept);
                is_staged = true;
            } else {
                lane.write(values, layout.places, &mut self.beliefs);
            }
            match start.messages {
                Some(messages) => lane.write(messages, &[], &mut self.messages),
                None if words == 1 => self.messages.fill(Lanes::default()),
                None => lane.clear(&mut begun),
            }
            *active = Some(Active { number: start.number, iterations: 0 });
        }
        if is_staged {
            set.run(Enter { squares: &self.squares, kept, beliefs: &mut self.beliefs });
        }
        begun
    }

    /// Those of `words` that are codewords. In floating point, a belief of 0 is no decision.
    fn holding(&mut self, &Task { layout, arithmetic, set, .. }: &Task, words: u64) -> u64 {
        let (beliefs, is_float) = (&self.beliefs[..], arithmetic.lane_type() == LaneType::F32);
        if words == 0 {
            0
        } else if layout.is_lifted() {
            let holding = set.run(LiftedSyndrome { layout, beliefs, words });
            if holding != 0 && is_float && set.run(Undecided { layout, beliefs }) {
                0
            } else {
                holding
            }
        } else {
            let undecided = set.run(Signs { beliefs, signs: &mut self.signs });
            meeting_checks(
                layout.graph,
                &self.signs,
                if is_float { words & !undecided } else { words },
            )
        }
    }
}

impl Ended<'_> {
    /// Leaves those of the settled bits at the end of the graph as they are.
    pub fn read_beliefs(&self, beliefs: &mut [f32]) {
        let layout = self.task.layout;
        self.lane.read(&self.pool.beliefs, layout.places, &mut beliefs[..layout.bits]);
    }

    pub fn read_messages(&self, messages: &mut [f32]) {
        if self.iterations > 0 {
            self.lane.read(&self.pool.messages, &[], messages);
        }
    }

    pub fn read_data(&self, data: &mut [u8]) {
        let Task { code, layout, set, .. } = *self.task;
        assert_eq!(data.len(), code.dimension(), "the number of data bits");
        for (bits, in_data) in code.encoder.data_runs().filter(|run| !run.0.is_empty()) {
            if layout.is_lifted() {
                self.lane.decide(&self.pool.beliefs, layout.places, bits, &mut data[in_data]);
            } else {
                self.lane.decide_by_signs(set, &self.pool.signs[bits], &mut data[in_data]);
            }
        }
    }
}
