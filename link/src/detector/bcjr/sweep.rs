//! Runs the recursions over a whole sequence, block by block.
//!
//! The forward sweep keeps the state's distribution only where blocks begin, and the backward sweep
//! works each block out again, so the distributions held grow with the square root of the length.
//!
//! Where the lanes are segments of one frame, each starts from a guess. The sweep is then repeated
//! with each lane started from its neighbour's end, until it rejoins its previous course. That
//! takes a block or two if the channel forgets quickly, and at worst fifteen whole sweeps, after
//! which nothing guessed is left.

use super::metric::FLOOR;
use super::recursion::{Direction, ForwardMetrics, Recursion, Sequence};
use super::trellis::{Shape, Trellis};
use crate::InstructionSet;
use crate::simd::{LANES, Lanes};

/// Two distributions agree when no state's probabilities differ by more than this share. A step
/// never widens such a gap (eq. 87), so an LLR is off by at most four times as much.
const AGREEMENT: f32 = 5e-5;

pub(super) struct Sweeper {
    trellis: Trellis,
    pub set: InstructionSet,
    forward: ForwardMetrics,
    /// Each sweep's distributions where blocks begin, kept for their memory.
    checkpoints: [Vec<Lanes>; 2],
}

impl Sweeper {
    pub fn new(trellis: Trellis, set: InstructionSet) -> Self {
        Self { trellis, set, forward: ForwardMetrics::default(), checkpoints: Default::default() }
    }

    pub fn hides_the_sign(&self) -> bool {
        matches!(self.trellis.shape, Shape::Kronecker(_))
    }

    pub fn run(&mut self, sequence: &Sequence<'_>, llrs: &mut [Lanes]) {
        let (length, states) = (llrs.len(), self.trellis.states());
        let block_length = (length.isqrt() / 2).max(128);
        let blocks = length.div_ceil(block_length);
        let steps = |block: usize| block * block_length..((block + 1) * block_length).min(length);
        self.forward.make_room(&self.trellis, block_length);

        let Self { trellis, set, forward, checkpoints: [alphas, betas] } = self;
        let mut recurse = |block, direction: Direction<'_>, distribution: &mut [Lanes]| {
            Recursion { trellis, sequence, steps: steps(block), direction, distribution, forward }
                .run(*set);
        };

        // Only a joined sequence needs the distribution after its last block.
        let crossed = blocks - usize::from(!sequence.joined);
        alphas.clear();
        alphas.extend(trellis.stationary.iter().map(|p| Lanes::splat(p.max(FLOOR))));
        sweep(alphas, crossed, sequence.joined.then_some(1), |block, alpha| {
            recurse(block, Direction::Forward { keeps: false }, alpha);
        });

        betas.clear();
        betas.resize(states, Lanes::splat(1.0));
        let mut alpha = betas.clone();
        sweep(betas, blocks, sequence.joined.then_some(-1), |from_the_end, beta| {
            let block = blocks - 1 - from_the_end;
            alpha.copy_from_slice(&alphas[block * states..][..states]);
            recurse(block, Direction::Forward { keeps: true }, &mut alpha);
            recurse(block, Direction::Backward { llrs }, beta);
        });
    }
}

/// Extends `distributions`, which holds the first, by the distribution after each of `blocks`
/// blocks. With `handover`, each lane's last distribution is the first of the lane that many
/// further on.
fn sweep(
    distributions: &mut Vec<Lanes>,
    blocks: usize,
    handover: Option<isize>,
    mut cross: impl FnMut(usize, &mut [Lanes]),
) {
    let (states, mut distribution) = (distributions.len(), distributions.clone());
    for block in 0..blocks {
        cross(block, &mut distribution);
        distributions.extend_from_slice(&distribution);
    }
    let Some(handover) = handover else { return };
    for _ in 1..LANES {
        distribution.copy_from_slice(&distributions[..states]);
        for (first, last) in distribution.iter_mut().zip(&distributions[blocks * states..]) {
            for (lane, &probability) in last.0.iter().enumerate() {
                if let Some(next) = first.0.get_mut(lane.wrapping_add_signed(handover)) {
                    *next = probability;
                }
            }
        }
        for (block, previous) in distributions.chunks_mut(states).enumerate() {
            if agree(&distribution, previous) {
                return;
            }
            previous.copy_from_slice(&distribution);
            if block < blocks {
                cross(block, &mut distribution);
            }
        }
    }
}

fn agree(one: &[Lanes], other: &[Lanes]) -> bool {
    let probabilities = |distribution| bytemuck::cast_slice::<Lanes, f32>(distribution).iter();
    probabilities(one).zip(probabilities(other)).all(|(p, q)| (p - q).abs() <= AGREEMENT * q)
}
