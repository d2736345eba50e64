//! A sequence cut into blocks, and the ways to cross them.

use std::ops::Range;

use super::recursion::{Backward, Forward, Recursion, Sequence, Workspace};
use super::trellis::Trellis;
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
    trellis: &'a Trellis,
    set: InstructionSet,
    sequence: &'a Sequence<'a>,
    llrs: &'a mut [Lanes],
    buffers: &'a mut Buffers,
    block_length: usize,
}

impl<'a> Blocks<'a> {
    pub fn new(
        trellis: &'a Trellis,
        set: InstructionSet,
        sequence: &'a Sequence<'a>,
        llrs: &'a mut [Lanes],
        buffers: &'a mut Buffers,
    ) -> Self {
        let block_length = (llrs.len().isqrt() / 2).max(trellis.shortest_block());
        let Buffers { workspace, starts, .. } = buffers;
        workspace.make_room(trellis);
        starts.clear();
        starts.push(0);
        for (block, wanted) in sequence.wanted.chunks(block_length).enumerate() {
            let alphas = trellis.states() * wanted.iter().filter(|&&wanted| wanted).count();
            starts.push(starts[block] + trellis.likelihoods() * wanted.len() + alphas);
        }
        Self { trellis, set, sequence, llrs, buffers, block_length }
    }

    pub fn count(&self) -> usize {
        self.buffers.starts.len() - 1
    }

    /// The steps of all blocks together.
    pub fn length(&self) -> usize {
        self.llrs.len()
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
        recursion.run(self.set, self.trellis, Forward { alphas: &mut [] });
    }

    /// Carries `beta` backward, and gives no LLRs.
    pub fn retreat(&mut self, steps: Range<usize>, beta: &mut [Lanes]) {
        let (sequence, workspace) = (self.sequence, &mut self.buffers.workspace);
        let recursion = Recursion { sequence, steps, distribution: beta, workspace, shared: None };
        recursion.run(self.set, self.trellis, Backward { alphas: &[], llrs: &mut [] });
    }

    /// Carries `alpha` across a block of the window that begins with the block `first`.
    pub fn keep(&mut self, first: usize, block: usize, alpha: &mut [Lanes]) {
        let (steps, sequence) = (self.steps(block..block + 1), self.sequence);
        let (workspace, shared, alphas) =
            self.buffers.of(first, block, steps.len() * self.trellis.likelihoods());
        Recursion { sequence, steps, distribution: alpha, workspace, shared: Some(shared) }.run(
            self.set,
            self.trellis,
            Forward { alphas },
        );
    }

    /// Carries `beta` back across a block that was kept, and writes its LLRs.
    pub fn detect(&mut self, first: usize, block: usize, beta: &mut [Lanes]) {
        let (steps, sequence) = (self.steps(block..block + 1), self.sequence);
        let (workspace, shared, alphas) =
            self.buffers.of(first, block, steps.len() * self.trellis.likelihoods());
        Recursion { sequence, steps, distribution: beta, workspace, shared: Some(shared) }.run(
            self.set,
            self.trellis,
            Backward { alphas, llrs: self.llrs },
        );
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
