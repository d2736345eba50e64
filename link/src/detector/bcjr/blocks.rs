//! A sequence cut into blocks, and the ways to cross them.

use std::ops::Range;

use super::recursion::{Backward, Forward, Recursion, Recursions, Sequence, Workspace};
use crate::simd::{InstructionSet, Lanes};

/// The buffers of [`Blocks`], which serve every pass.
#[derive(Default)]
pub(super) struct Buffers {
    workspace: Workspace,
    /// What the forward recursion leaves for the backward one, in the blocks of one window: each
    /// block's likelihoods, and then the distributions before its wanted steps.
    kept: Vec<Lanes>,
    /// Where each block would begin in `kept`, if all were one window.
    starts: Vec<usize>,
}

pub(super) struct Blocks<'a> {
    trellis: &'a dyn Recursions,
    set: InstructionSet,
    sequence: &'a Sequence<'a>,
    llrs: &'a mut [Lanes],
    buffers: &'a mut Buffers,
    block_length: usize,
    /// Those that are kept of each step.
    likelihoods: usize,
}

impl<'a> Blocks<'a> {
    pub fn new(
        trellis: &'a dyn Recursions,
        set: InstructionSet,
        sequence: &'a Sequence<'a>,
        llrs: &'a mut [Lanes],
        buffers: &'a mut Buffers,
    ) -> Self {
        let (states, room) = (trellis.start().len(), trellis.room());
        let block_length = (sequence.re.len().isqrt() / 2).max(room.shortest_block);
        let Buffers { workspace, starts, .. } = buffers;
        workspace.make_room(states, room);
        starts.clear();
        starts.push(0);
        for (block, wanted) in sequence.wanted.chunks(block_length).enumerate() {
            let alphas = states * wanted.iter().filter(|&&wanted| wanted).count();
            starts.push(starts[block] + room.kept_likelihoods * wanted.len() + alphas);
        }
        Self {
            trellis,
            set,
            sequence,
            llrs,
            buffers,
            block_length,
            likelihoods: room.kept_likelihoods,
        }
    }

    pub fn count(&self) -> usize {
        self.buffers.starts.len() - 1
    }

    /// The steps of all blocks together.
    pub fn length(&self) -> usize {
        self.sequence.re.len()
    }

    pub fn steps(&self, blocks: Range<usize>) -> Range<usize> {
        blocks.start * self.block_length..(blocks.end * self.block_length).min(self.length())
    }

    /// The blocks before `end` that keep no more than `room` vectors together, and at least one.
    pub fn window_before(&self, end: usize, room: usize) -> Range<usize> {
        let starts = &self.buffers.starts;
        starts[..end - 1].partition_point(|start| starts[end] - start > room)..end
    }

    /// Carries `alpha` across a block, and keeps nothing.
    pub fn advance(&mut self, block: usize, alpha: &mut [Lanes]) {
        let steps = self.steps(block..block + 1);
        let (sequence, workspace) = (self.sequence, &mut self.buffers.workspace);
        let recursion = Recursion { sequence, steps, distribution: alpha, workspace, shared: None };
        self.trellis.forward(self.set, recursion, Forward { alphas: &mut [] });
    }

    /// Carries `beta` backward, and gives no LLRs.
    pub fn retreat(&mut self, steps: Range<usize>, beta: &mut [Lanes]) {
        let (sequence, workspace) = (self.sequence, &mut self.buffers.workspace);
        let recursion = Recursion { sequence, steps, distribution: beta, workspace, shared: None };
        self.trellis.backward(self.set, recursion, Backward { alphas: &[], llrs: &mut [] });
    }

    /// Carries `alpha` across a block of the window that begins with the block `first`.
    pub fn keep(&mut self, first: usize, block: usize, alpha: &mut [Lanes]) {
        let (steps, sequence) = (self.steps(block..block + 1), self.sequence);
        let (workspace, shared, alphas) =
            self.buffers.of(first, block, steps.len() * self.likelihoods);
        let recursion =
            Recursion { sequence, steps, distribution: alpha, workspace, shared: Some(shared) };
        self.trellis.forward(self.set, recursion, Forward { alphas });
    }

    /// Carries `beta` back across a block that was kept, and writes its LLRs.
    pub fn detect(&mut self, first: usize, block: usize, beta: &mut [Lanes]) {
        let (steps, sequence) = (self.steps(block..block + 1), self.sequence);
        let (workspace, shared, alphas) =
            self.buffers.of(first, block, steps.len() * self.likelihoods);
        let recursion =
            Recursion { sequence, steps, distribution: beta, workspace, shared: Some(shared) };
        self.trellis.backward(self.set, recursion, Backward { alphas, llrs: self.llrs });
    }
}

impl Buffers {
    /// The workspace, and a kept block's likelihoods and distributions.
    fn of(
        &mut self,
        first: usize,
        block: usize,
        likelihoods: usize,
    ) -> (&mut Workspace, &mut [Lanes], &mut [Lanes]) {
        let [start, end] = [block, block + 1].map(|it| self.starts[it] - self.starts[first]);
        self.kept.resize(end.max(self.kept.len()), Lanes::default());
        let (likelihoods, alphas) = self.kept[start..end].split_at_mut(likelihoods);
        (&mut self.workspace, likelihoods, alphas)
    }
}
