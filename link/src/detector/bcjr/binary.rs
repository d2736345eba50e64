//! BPSK's forward and backward recursions over one block of steps (eqs. 9-11).
//!
//! Lanes are independent, so a block is crossed once for each register of a vector. A step's
//! likelihoods are worked out during the step before it, while that one waits for its sum.

use std::f32::consts::LOG2_E;
use std::hint::black_box;
use std::ops::Range;

use bytemuck::{cast_slice, cast_slice_mut};

use super::dense::Dense;
use super::kronecker::Kronecker;
use super::metric::Metric;
use super::recursion::{Backward, Forward, Recursion, Recursions, Room, Sequence};
use super::trellis::{Shape, Trellis};
use super::unrolled::Unrolled;
use crate::detector::floor::floored_power;
use crate::simd::{InstructionSet, Kernel, LANES, Lanes, Part, Simd};

const PREFETCH_STEPS: usize = 4;

impl Recursions for Trellis {
    fn bits(&self) -> usize {
        1
    }

    fn start(&self) -> &[f32] {
        &self.stationary
    }

    fn room(&self) -> Room {
        Room {
            scratch: 2 * self.states(),
            likelihoods: 2 * self.likelihoods(),
            kept_likelihoods: self.likelihoods(),
            shortest_block: self.shortest_block(),
        }
    }

    fn hides_the_sign(&self) -> bool {
        matches!(self.shape, Shape::Kronecker { .. })
    }

    fn forward(&self, set: InstructionSet, recursion: Recursion<'_>, forward: Forward<'_>) {
        recursion.run(set, self, forward);
    }

    fn backward(&self, set: InstructionSet, recursion: Recursion<'_>, backward: Backward<'_>) {
        recursion.run(set, self, backward);
    }
}

trait Direction {
    /// Which of a trellis's two matrices it steps through.
    const MATRIX: usize;

    fn cross<S: Simd>(&mut self, block: Block<'_, S>, metric: impl Metric);
}

impl Recursion<'_> {
    fn run<D: Direction>(self, set: InstructionSet, trellis: &Trellis, direction: D) {
        let matrix = &trellis.matrices[D::MATRIX];
        let (axis, bands) = match &trellis.shape {
            Shape::Kronecker { axis, bands } => (axis, bands),
            Shape::Dense(states) => return set.run((self, direction, Dense { states, matrix })),
        };
        if let Some(metric) = Unrolled::<6, 3>::new(axis, matrix) {
            set.run((self, direction, metric));
        } else if let Some(metric) = Unrolled::<6, 5>::new(axis, matrix) {
            set.run((self, direction, metric));
        } else if let Some(metric) = Unrolled::<4, 3>::new(axis, matrix) {
            set.run((self, direction, metric));
        } else if let Some(metric) = Unrolled::<8, 7>::new(axis, matrix) {
            set.run((self, direction, metric));
        } else {
            set.run((self, direction, Kronecker { axis, band: &bands[D::MATRIX] }));
        }
    }
}

impl<D: Direction, M: Metric> Kernel for (Recursion<'_>, D, M) {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) {
        // With this on the stack, the compiler aligns the registers that it puts there too.
        let aligned = Lanes::default();
        black_box(&aligned);
        let (recursion, mut direction, metric) = self;
        let Recursion { sequence, steps, distribution, workspace, shared } = recursion;
        let is_shared = shared.is_some();
        let likelihoods = shared.unwrap_or(&mut workspace.likelihoods);
        let own = &mut cast_slice_mut(&mut workspace.distribution)[..metric.states()];
        for part in 0..parts::<S>() {
            for (own, all) in own.iter_mut().zip(&*distribution) {
                *own = cast_slice(&all.0)[part];
            }
            let block = Block {
                inputs: Inputs { simd, part, sequence },
                steps: steps.clone(),
                distribution: own,
                scratch: &mut cast_slice_mut(&mut workspace.scratch)[..2 * metric.states()],
                likelihoods: share_mut::<S>(likelihoods, part),
                is_shared,
            };
            direction.cross(block, metric);
            for (own, all) in own.iter().zip(&mut *distribution) {
                cast_slice_mut(&mut all.0)[part] = *own;
            }
        }
    }
}

/// A [`Recursion`] in the lanes of one register.
struct Block<'a, S: Simd> {
    inputs: Inputs<'a, S>,
    steps: Range<usize>,
    distribution: &'a mut [S::f32s],
    scratch: &'a mut [S::f32s],
    likelihoods: &'a mut [S::f32s],
    /// Whether each step has its own likelihoods. If not, they take turns in two slots.
    is_shared: bool,
}

impl Direction for Forward<'_> {
    const MATRIX: usize = 0;

    #[inline(always)]
    fn cross<S: Simd>(&mut self, block: Block<'_, S>, metric: impl Metric) {
        let Block { inputs, steps, distribution, scratch, likelihoods, is_shared } = block;
        let Inputs { simd, part, sequence } = inputs;
        let count = metric.likelihood_count();
        let slot = |step: usize| if is_shared { step - steps.start } else { step % 2 } * count;
        let mut free = share_mut::<S>(self.alphas, part).chunks_exact_mut(metric.states());
        let mut prior = [simd.splat_part(0.0); 2];
        // Where the distribution is, at a step that keeps it.
        let mut kept: Option<&mut [S::f32s]> = None;
        // Each turn takes the step before `next`, if there is one, and prepares `next`.
        for next in steps.start..steps.end + 1 {
            let mut scale = None;
            if next > steps.start {
                let alpha = kept.as_deref().unwrap_or(distribution);
                let likelihoods = &likelihoods[slot(next - 1)..][..count];
                let total = metric.weigh(simd, likelihoods, prior, alpha, scratch);
                scale = Some(simd.splat_part(1.0) / total);
            }
            kept = None;
            if next < steps.end {
                if sequence.wanted[next] {
                    kept = free.next();
                }
                inputs.prefetch(sequence.past, next + PREFETCH_STEPS);
                inputs.likelihoods(&metric, next, &mut likelihoods[slot(next)..][..count]);
                prior = inputs.prior_weights(sequence.past, next);
            }
            if let Some(scale) = scale {
                let ahead = if kept.is_some() { metric.states() } else { 0 };
                let alpha = kept.as_deref_mut().unwrap_or(distribution);
                let upcoming = alpha.as_ptr().wrapping_add(ahead);
                metric.transition(simd, scale, scratch, alpha, upcoming);
            } else if let Some(alpha) = &mut kept {
                alpha.copy_from_slice(distribution);
            }
        }
    }
}

impl Direction for Backward<'_> {
    const MATRIX: usize = 1;

    #[inline(always)]
    fn cross<S: Simd>(&mut self, block: Block<'_, S>, metric: impl Metric) {
        let Block { inputs, steps, distribution, scratch, likelihoods, is_shared } = block;
        let Inputs { simd, part, sequence } = inputs;
        let count = metric.likelihood_count();
        let slot = |step: usize| if is_shared { step - steps.start } else { step % 2 } * count;
        let alphas = &cast_slice(self.alphas)[part * self.alphas.len()..][..self.alphas.len()];
        let mut alphas = alphas.rchunks_exact(metric.states());
        let mut prior = [simd.splat_part(0.0); 2];
        // Each turn takes `step`, if it is in the block, and prepares the one before it.
        for step in (steps.start..steps.end + 1).rev() {
            let mut scale = None;
            if step < steps.end {
                let likelihoods = &likelihoods[slot(step)..][..count];
                let total = metric.weigh(simd, likelihoods, prior, distribution, scratch);
                scale = Some(simd.splat_part(1.0) / total);
                if sequence.wanted[step]
                    && let Some(alpha) = alphas.next()
                {
                    let [plus, minus] = metric.evidence(simd, likelihoods, alpha, distribution);
                    cast_slice_mut(&mut self.llrs[step].0)[part] = (plus / minus).register();
                }
            }
            if step > steps.start {
                inputs.prefetch(sequence.future, step.wrapping_sub(PREFETCH_STEPS));
                if !is_shared {
                    let likelihoods = &mut likelihoods[slot(step - 1)..][..count];
                    inputs.likelihoods(&metric, step - 1, likelihoods);
                }
                prior = inputs.prior_weights(sequence.future, step - 1);
            }
            if let Some(scale) = scale {
                let upcoming = alphas.clone().next().unwrap_or(distribution).as_ptr();
                metric.transition(simd, scale, scratch, distribution, upcoming);
            }
        }
        for step in steps {
            if sequence.wanted[step] && !self.alphas.is_empty() {
                let ratio = &mut cast_slice_mut(&mut self.llrs[step].0)[part];
                *ratio = simd.part(*ratio).ln().register();
            }
        }
    }
}

/// The lanes of a sequence that one register holds.
#[derive(Clone, Copy)]
struct Inputs<'a, S> {
    simd: S,
    part: usize,
    sequence: &'a Sequence<'a>,
}

impl<S: Simd> Inputs<'_, S> {
    #[inline(always)]
    fn load(self, lanes: &Lanes) -> Part<S> {
        self.simd.part(cast_slice(&lanes.0)[self.part])
    }

    #[inline(always)]
    fn prefetch(self, priors: &[Lanes], step: usize) {
        self.simd.prefetch(self.sequence.re.as_ptr().wrapping_add(step));
        self.simd.prefetch(self.sequence.im.as_ptr().wrapping_add(step));
        self.simd.prefetch(priors.as_ptr().wrapping_add(step));
    }

    #[inline(always)]
    fn likelihoods(self, metric: &impl Metric, step: usize, out: &mut [S::f32s]) {
        let (re, im) = (self.load(&self.sequence.re[step]), self.load(&self.sequence.im[step]));
        metric.likelihoods(self.simd, re, im, out);
    }

    /// P(x = +1) and P(x = -1), up to a factor. Past a lane's end both are 0, which leaves every
    /// state the same likelihood: the floor.
    #[inline(always)]
    fn prior_weights(self, priors: &[Lanes], step: usize) -> [Part<S>; 2] {
        let (prior, length) = (self.load(&priors[step]), self.load(&self.sequence.lengths));
        let zero = prior.splat(0.0);
        let likelier = prior.splat(step as f32).if_less(length, prior.splat(1.0), zero);
        let rarer = likelier * floored_power(prior.abs() * -LOG2_E);
        [prior.if_less(zero, rarer, likelier), prior.if_less(zero, likelier, rarer)]
    }
}

/// The registers of a vector.
const fn parts<S: Simd>() -> usize {
    LANES / S::F32_LANES
}

/// One part's share of a buffer, which has as many registers as the buffer has vectors.
#[inline(always)]
fn share_mut<S: Simd>(buffer: &mut [Lanes], part: usize) -> &mut [S::f32s] {
    let length = buffer.len();
    &mut cast_slice_mut(buffer)[part * length..][..length]
}
