//! The forward and backward recursions over one block of steps (eqs. 9-11).

use std::f32::consts::LOG2_E;
use std::ops::Range;

use super::metric::{Metric, OutOfLine, floored_power};
use super::trellis::{Shape, Trellis};
use super::unrolled::Unrolled;
use crate::simd::{InstructionSet, Kernel, Lanes, Simd, Vector};

const PREFETCH_STEPS: usize = 4;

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

/// What a block's forward recursion leaves for its backward one.
#[derive(Default)]
pub(super) struct ForwardMetrics {
    alphas: Vec<Lanes>,
    likelihoods: Vec<Lanes>,
    scratch: Vec<Lanes>,
}

impl ForwardMetrics {
    pub fn make_room(&mut self, trellis: &Trellis, steps: usize) {
        self.alphas.resize((steps + 1) * trellis.states(), Lanes::default());
        self.likelihoods.resize(steps * trellis.likelihoods(), Lanes::default());
        self.scratch.resize(2 * trellis.states(), Lanes::default());
    }
}

pub(super) enum Direction<'a> {
    /// Only a recursion that `keeps` its forward can be followed by a backward one.
    Forward { keeps: bool },
    /// Writes the block's LLRs into those of the sequence.
    Backward { llrs: &'a mut [Lanes] },
}

/// Carries `distribution` across `steps`.
pub(super) struct Recursion<'a> {
    pub trellis: &'a Trellis,
    pub sequence: &'a Sequence<'a>,
    pub steps: Range<usize>,
    pub direction: Direction<'a>,
    pub distribution: &'a mut [Lanes],
    pub forward: &'a mut ForwardMetrics,
}

impl Recursion<'_> {
    pub fn run(self, set: InstructionSet) {
        let axes = match &self.trellis.shape {
            Shape::Kronecker(axes) => axes,
            Shape::Dense(dense) => return set.run((self, dense)),
        };
        let matrix = match self.direction {
            Direction::Forward { .. } => &self.trellis.forward,
            Direction::Backward { .. } => &self.trellis.backward,
        };
        if let Some(metric) = Unrolled::<6, 3>::new(axes, matrix) {
            set.run((self, &metric));
        } else if let Some(metric) = Unrolled::<6, 5>::new(axes, matrix) {
            set.run((self, &metric));
        } else if let Some(metric) = Unrolled::<4, 3>::new(axes, matrix) {
            set.run((self, &metric));
        } else if let Some(metric) = Unrolled::<8, 7>::new(axes, matrix) {
            set.run((self, &metric));
        } else {
            set.run((self, axes));
        }
    }
}

impl<M: Metric> Kernel for (Recursion<'_>, &M) {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) {
        let (recursion, metric) = self;
        if const { S::F32_LANES == 1 } {
            recursion.run_with(simd, &OutOfLine(metric));
        } else {
            recursion.run_with(simd, metric);
        }
    }
}

impl Recursion<'_> {
    #[inline(always)]
    fn run_with<S: Simd>(self, simd: S, metric: &impl Metric) {
        let Self { trellis, sequence, steps, direction, distribution, forward } = self;
        let (states, count) = (metric.states(), metric.likelihood_count());
        let (distribution, scratch) =
            (&mut distribution[..states], &mut forward.scratch[..2 * states]);
        match direction {
            Direction::Forward { keeps } => {
                forward.alphas[..states].copy_from_slice(distribution);
                let mut slot = 0;
                for step in steps {
                    for inputs in [sequence.re, sequence.im, sequence.past] {
                        simd.prefetch(inputs.as_ptr().wrapping_add(step + PREFETCH_STEPS));
                    }
                    let likelihoods = &mut forward.likelihoods[slot * count..][..count];
                    let (re, im) = (simd.load(&sequence.re[step]), simd.load(&sequence.im[step]));
                    metric.likelihoods(simd, re, im, likelihoods);
                    let prior = prior_weights(simd, sequence.past, &sequence.lengths, step);
                    let alpha = &forward.alphas[slot * states..][..states];
                    let total = metric.weigh(simd, likelihoods, prior, alpha, scratch);
                    slot += usize::from(keeps);
                    let next = &mut forward.alphas[slot * states..][..states];
                    metric.transition(
                        simd,
                        &trellis.forward,
                        simd.splat(1.0) / total,
                        scratch,
                        next,
                    );
                }
                distribution.copy_from_slice(&forward.alphas[slot * states..][..states]);
            }
            Direction::Backward { llrs } => {
                for (slot, step) in steps.enumerate().rev() {
                    let likelihoods = &forward.likelihoods[slot * count..][..count];
                    let alpha = &forward.alphas[slot * states..][..states];
                    let [plus, minus] = metric.evidence(simd, likelihoods, alpha, distribution);
                    llrs[step] = (plus / minus).ln().lanes();
                    let prior = prior_weights(simd, sequence.future, &sequence.lengths, step);
                    let total = metric.weigh(simd, likelihoods, prior, distribution, scratch);
                    metric.transition(
                        simd,
                        &trellis.backward,
                        simd.splat(1.0) / total,
                        scratch,
                        distribution,
                    );
                }
            }
        }
    }
}

/// P(x = +1) and P(x = -1), up to a factor. Past a lane's end both are 0, which leaves every
/// state the same likelihood: the floor.
#[inline(always)]
fn prior_weights<S: Simd>(
    simd: S,
    priors: &[Lanes],
    lengths: &Lanes,
    step: usize,
) -> [Vector<S>; 2] {
    let (prior, zero) = (simd.load(&priors[step]), simd.splat(0.0));
    let likelier = simd.splat(step as f32).if_less(simd.load(lengths), simd.splat(1.0), zero);
    let rarer = likelier * floored_power(prior.abs() * -LOG2_E);
    [prior.if_less(zero, rarer, likelier), prior.if_less(zero, likelier, rarer)]
}
