//! Runs the recursions over a whole sequence, block by block.
//!
//! The forward sweep keeps the state's distribution only where blocks begin, and the backward sweep
//! works each block out again, so the distributions held grow with the square root of the length.
//!
//! Most of that second work is saved by drafts. A recursion forgets its start, and soon does so to
//! the last bit. So the forward sweep keeps a window of blocks, and at once goes back over it, from
//! a guess that it makes a little beyond the window's end. The backward sweep skips each block that
//! it enters with the very distribution that the draft had. Drafts therefore change no result.
//!
//! Where the lanes are segments of one frame, each starts from a guess. The sweep is then repeated
//! with each lane started from its neighbour's end, until it rejoins its previous course. That
//! takes a block or two if the channel forgets quickly, and at worst fifteen whole sweeps, after
//! which nothing guessed is left.

use std::ops::Range;

use super::blocks::{Blocks, Buffers};
use super::recursion::{Recursions, Sequence};
use crate::InstructionSet;
use crate::detector::floor::FLOOR;
use crate::simd::{LANES, Lanes};

/// Two distributions agree when no state's probabilities differ by more than this share. A step
/// never widens such a gap (eq. 87), so an LLR is off by at most four times as much.
const AGREEMENT: f32 = 5e-5;

/// The vectors that a window may keep. Reading them from beyond the cache would take longer than
/// working them out again.
const WINDOW_ROOM: usize = (2 << 20) / size_of::<Lanes>();

pub(super) struct Sweeper {
    pub trellis: Box<dyn Recursions>,
    pub set: InstructionSet,
    buffers: Buffers,
    /// Each sweep's distributions where blocks begin.
    checkpoints: [Vec<Lanes>; 2],
    /// The distributions that are being carried.
    carried: [Vec<Lanes>; 2],
    windows: Vec<Range<usize>>,
    drafts: Vec<Draft>,
}

/// A block's backward recursion from a guess.
#[derive(Default)]
struct Draft {
    /// Whether the block holds this recursion's LLRs, and still has its forward distribution.
    stands: bool,
    entry: Vec<Lanes>,
    exit: Vec<Lanes>,
}

impl Sweeper {
    pub fn new(trellis: Box<dyn Recursions>, set: InstructionSet) -> Self {
        let (buffers, checkpoints, carried, windows, drafts) = Default::default();
        Self { trellis, set, buffers, checkpoints, carried, windows, drafts }
    }

    pub fn run(&mut self, sequence: &Sequence<'_>, llrs: &mut [Lanes]) {
        let Self { trellis, checkpoints: [alphas, betas], carried, windows, drafts, .. } = self;
        let mut blocks = Blocks::new(&**trellis, self.set, sequence, llrs, &mut self.buffers);
        let (count, states) = (blocks.count(), trellis.start().len());
        carried.iter_mut().for_each(|it| it.resize(states, Lanes::default()));
        drafts.resize_with(count, Draft::default);

        // The last window needs no guess, so it is the one that is full.
        windows.clear();
        while let end @ 1.. = windows.last().map_or(count, |window| window.start) {
            windows.push(blocks.window_before(end, WINDOW_ROOM));
        }
        let longest = blocks.steps(windows[0].clone()).len() / 2;
        let lead = if windows.len() > 1 { lead(&mut blocks, longest, carried) } else { None };

        let [alpha, beta] = carried;
        for (alpha, p) in alpha.iter_mut().zip(trellis.start()) {
            *alpha = Lanes::splat(p.max(FLOOR));
        }
        alphas.clone_from(alpha);
        for window in windows.iter().rev() {
            let lead = if window.end == count { Some(0) } else { lead };
            let lead = lead.filter(|&lead| lead < blocks.steps(window.clone()).len());
            for block in window.clone() {
                drafts[block].stands = false;
                match lead {
                    Some(_) => blocks.keep(window.start, block, alpha),
                    None => blocks.advance(block, alpha),
                }
                alphas.extend_from_slice(alpha);
            }
            if let Some(lead) = lead {
                draft(&mut blocks, window.clone(), lead, beta, drafts);
            }
        }
        if sequence.joined {
            join(alphas, 1, alpha, |block, alpha| {
                drafts[block].stands = false;
                blocks.advance(block, alpha);
            });
        }

        let mut cross = |from_the_end: usize, beta: &mut [Lanes]| {
            let block = count - 1 - from_the_end;
            let draft = &mut drafts[block];
            draft.stands &= draft.entry == beta;
            if draft.stands {
                return beta.copy_from_slice(&draft.exit);
            }
            alpha.copy_from_slice(&alphas[block * states..][..states]);
            blocks.keep(block, block, alpha);
            blocks.detect(block, block, beta);
        };
        beta.fill(Lanes::splat(1.0));
        betas.clone_from(beta);
        for from_the_end in 0..count {
            cross(from_the_end, beta);
            betas.extend_from_slice(beta);
        }
        if sequence.joined {
            join(betas, -1, beta, cross);
        }
    }
}

/// Goes back over a window that was just kept, from `lead` steps beyond its end.
fn draft(
    blocks: &mut Blocks<'_>,
    window: Range<usize>,
    lead: usize,
    beta: &mut Vec<Lanes>,
    drafts: &mut [Draft],
) {
    let end = blocks.steps(window.clone()).end;
    beta.fill(Lanes::splat(1.0));
    blocks.retreat(end..blocks.length().min(end + lead), beta);
    for block in window.clone().rev() {
        drafts[block].entry.clone_from(beta);
        blocks.detect(window.start, block, beta);
        drafts[block].exit.clone_from(beta);
        drafts[block].stands = true;
    }
}

/// How far beyond a window its draft should begin: a little more than the steps after which two
/// recursions from different starts are the same. `None` if that is over `longest`, or if finding
/// out would take an eighth of a sweep.
fn lead(blocks: &mut Blocks<'_>, longest: usize, starts: &mut [Vec<Lanes>; 2]) -> Option<usize> {
    const STRIDE: usize = 16;
    let [even, uneven] = starts;
    even.fill(Lanes::splat(1.0));
    uneven.fill(Lanes::splat(FLOOR));
    uneven[0] = Lanes::splat(1.0);
    let middle = blocks.length() / 2;
    for steps in (STRIDE..=longest.min(blocks.length() / 16)).step_by(STRIDE) {
        blocks.retreat(middle - steps..middle - steps + STRIDE, even);
        blocks.retreat(middle - steps..middle - steps + STRIDE, uneven);
        if even == uneven {
            return Some(steps + steps / 4);
        }
    }
    None
}

/// Repeats a sweep whose `distributions` are those before each block and after the last. Each
/// lane's last distribution becomes the first of the lane that is `handover` further on.
fn join(
    distributions: &mut [Lanes],
    handover: isize,
    distribution: &mut [Lanes],
    mut cross: impl FnMut(usize, &mut [Lanes]),
) {
    let states = distribution.len();
    let blocks = distributions.len() / states - 1;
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
            if agree(distribution, previous) {
                return;
            }
            previous.copy_from_slice(distribution);
            if block < blocks {
                cross(block, distribution);
            }
        }
    }
}

fn agree(one: &[Lanes], other: &[Lanes]) -> bool {
    let probabilities = |distribution| bytemuck::cast_slice::<Lanes, f32>(distribution).iter();
    probabilities(one).zip(probabilities(other)).all(|(p, q)| (p - q).abs() <= AGREEMENT * q)
}
