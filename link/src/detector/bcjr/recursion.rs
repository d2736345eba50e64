//! What a sweep asks of a trellis: to carry a distribution across one block of steps.

use std::ops::Range;

use crate::simd::{InstructionSet, Lanes};

/// Sixteen lanes of samples and priors.
pub(super) struct Sequence<'a> {
    pub re: &'a [Lanes],
    pub im: &'a [Lanes],
    /// The priors of the forward recursion.
    pub past: &'a [Lanes],
    /// The priors of the backward recursion.
    pub future: &'a [Lanes],
    /// Those of the earlier and of the later bits within an LLR's own symbol.
    pub own: [&'a [Lanes]; 2],
    /// For each step, whether any lane's LLR will be read.
    pub wanted: &'a [bool],
    pub lengths: Lanes,
    /// Whether each lane goes on where the one before it ends.
    pub joined: bool,
}

/// A trellis, and its kernels. Priors and LLRs have a vector for each bit of a step.
pub(super) trait Recursions: Send + Sync {
    /// Of a symbol.
    fn bits(&self) -> usize;

    /// The distribution of a frame's first state.
    fn start(&self) -> &[f32];

    fn room(&self) -> Room;

    /// Whether the LLRs are exactly 0 in a frame without priors.
    fn hides_the_sign(&self) -> bool {
        false
    }

    fn forward(&self, set: InstructionSet, recursion: Recursion<'_>, forward: Forward<'_>);

    fn backward(&self, set: InstructionSet, recursion: Recursion<'_>, backward: Backward<'_>);
}

/// The vectors that a trellis's kernels need.
#[derive(Clone, Copy)]
pub(super) struct Room {
    pub scratch: usize,
    pub likelihoods: usize,
    /// Of each step, for the backward recursion.
    pub kept_likelihoods: usize,
    /// The fewest steps between two checkpoints. A block should stay in the cache.
    pub shortest_block: usize,
}

/// The memory that a recursion works in.
#[derive(Default)]
pub(super) struct Workspace {
    pub distribution: Vec<Lanes>,
    pub scratch: Vec<Lanes>,
    pub likelihoods: Vec<Lanes>,
}

impl Workspace {
    pub fn make_room(&mut self, states: usize, room: Room) {
        self.distribution.resize(states, Lanes::default());
        self.scratch.resize(room.scratch, Lanes::default());
        self.likelihoods.resize(room.likelihoods, Lanes::default());
    }
}

/// Carries `distribution` across `steps`.
pub(super) struct Recursion<'a> {
    pub sequence: &'a Sequence<'a>,
    pub steps: Range<usize>,
    pub distribution: &'a mut [Lanes],
    pub workspace: &'a mut Workspace,
    /// Where the forward recursion leaves its likelihoods, and the backward one finds them.
    pub shared: Option<&'a mut [Lanes]>,
}

/// Keeps the distribution before each wanted step, unless `alphas` is empty.
pub(super) struct Forward<'a> {
    pub alphas: &'a mut [Lanes],
}

/// Writes the LLRs of the wanted steps into those of the sequence, unless `alphas` is empty.
pub(super) struct Backward<'a> {
    /// What the forward recursion kept.
    pub alphas: &'a [Lanes],
    pub llrs: &'a mut [Lanes],
}
