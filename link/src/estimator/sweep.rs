//! Runs the recursions over a whole sequence, block by block.
//!
//! The forward sweep keeps the state's law only where blocks begin, and the backward sweep works
//! each block out again, so the laws held grow with the square root of the length.
//!
//! Where the lanes are stretches of one frame, each starts from a guess. The sweep is then repeated
//! with each lane started from its neighbour's end, until it rejoins its previous course. That
//! takes a block or two if the channel forgets quickly, and at worst fifteen whole sweeps, after
//! which nothing guessed is left.

use std::ops::Range;

use super::recursion::{Direction, FLOOR, Recursion, Trail};
use super::trellis::{Shape, Trellis};
use crate::InstructionSet;
use crate::simd::{LANES, Lanes};

/// Two laws agree when no state's probabilities differ by more than this share. A step never
/// widens such a gap (eq. 87), so an LLR is off by at most four times as much.
const AGREEMENT: f32 = 5e-5;

/// Sixteen lanes of samples and priors.
pub(super) struct Sequence<'a> {
    pub re: &'a [Lanes],
    pub im: &'a [Lanes],
    /// The priors of the forward recursion.
    pub past: &'a [Lanes],
    /// The priors of the backward recursion.
    pub future: &'a [Lanes],
    pub lengths: Lanes,
    /// Whether each lane goes on where the one before it ends.
    pub joined: bool,
}

pub(super) struct Sweeper {
    trellis: Trellis,
    set: InstructionSet,
    trail: Trail,
}

impl Sweeper {
    pub fn new(trellis: Trellis, set: InstructionSet) -> Self {
        Self { trellis, set, trail: Trail::default() }
    }

    pub fn hides_the_sign(&self) -> bool {
        matches!(self.trellis.shape, Shape::Kronecker(_))
    }

    pub fn run(&mut self, sequence: &Sequence<'_>, llrs: &mut [Lanes]) {
        let (length, states) = (llrs.len(), self.trellis.states());
        let block_length = (length.isqrt() / 2).max(64);
        let blocks = length.div_ceil(block_length);
        let steps = |block: usize| block * block_length..((block + 1) * block_length).min(length);
        self.trail.make_room(&self.trellis, block_length);

        // Only a joined sequence needs the law after its last block.
        let crossed = blocks - usize::from(!sequence.joined);
        let stationary =
            self.trellis.stationary.iter().map(|p| Lanes::splat(p.max(FLOOR))).collect();
        let alphas = sweep(stationary, crossed, sequence.joined.then_some(1), |block, alpha| {
            self.recurse(sequence, steps(block), Direction::Forward { keeps: false }, alpha);
        });

        let ones = vec![Lanes::splat(1.0); states];
        sweep(ones, blocks, sequence.joined.then_some(-1), |from_the_end, beta| {
            let block = blocks - 1 - from_the_end;
            let mut alpha = alphas[block].clone();
            self.recurse(sequence, steps(block), Direction::Forward { keeps: true }, &mut alpha);
            self.recurse(sequence, steps(block), Direction::Backward { llrs }, beta);
        });
    }

    fn recurse(
        &mut self,
        sequence: &Sequence<'_>,
        steps: Range<usize>,
        direction: Direction<'_>,
        law: &mut [Lanes],
    ) {
        let (trellis, trail) = (&self.trellis, &mut self.trail);
        Recursion { trellis, sequence, steps, direction, law, trail }.run(self.set);
    }
}

/// The laws before and after each of `blocks` blocks. With `handover`, each lane's last law is the
/// first of the lane that many further on.
fn sweep(
    start: Vec<Lanes>,
    blocks: usize,
    handover: Option<isize>,
    mut cross: impl FnMut(usize, &mut [Lanes]),
) -> Vec<Vec<Lanes>> {
    let mut laws = vec![start];
    for block in 0..blocks {
        let mut law = laws[block].clone();
        cross(block, &mut law);
        laws.push(law);
    }
    let Some(handover) = handover else { return laws };
    for _ in 1..LANES {
        let mut law = laws[0].clone();
        for (first, last) in law.iter_mut().zip(&laws[blocks]) {
            for (lane, &probability) in last.0.iter().enumerate() {
                if let Some(next) = first.0.get_mut(lane.wrapping_add_signed(handover)) {
                    *next = probability;
                }
            }
        }
        for (block, previous) in laws.iter_mut().enumerate() {
            if agree(&law, previous) {
                return laws;
            }
            previous.copy_from_slice(&law);
            if block < blocks {
                cross(block, &mut law);
            }
        }
    }
    laws
}

fn agree(one: &[Lanes], other: &[Lanes]) -> bool {
    let probabilities = |law| bytemuck::cast_slice::<Lanes, f32>(law).iter();
    probabilities(one).zip(probabilities(other)).all(|(p, q)| (p - q).abs() <= AGREEMENT * q)
}
