//! The forward and backward recursions over one block of steps (eqs. 9-11).

use std::f32::consts::LOG2_E;
use std::ops::Range;

use super::sweep::Sequence;
use super::trellis::{Shape, Trellis};
use super::unrolled::Unrolled;
use crate::simd::{InstructionSet, Kernel, Lanes, Simd, Vector, powers_of_two};

/// No state or likelihood falls under this share of the largest. That keeps a wrong decision from
/// zeroing every state, and a product of two from being denormal.
pub(super) const FLOOR: f32 = 1.0 / (1u64 << FLOOR_BITS) as f32;
const FLOOR_BITS: u32 = 60;
/// Sums start from here, so that they are never denormal either.
pub(super) const TINY: f32 = FLOOR * FLOOR;

const PREFETCH_STEPS: usize = 4;

/// 2^x for x ≤ 0, and no less than the floor.
#[inline(always)]
pub(super) fn floored_power<S: Simd>(x: Vector<S>) -> Vector<S> {
    floored_powers([x])[0]
}

#[inline(always)]
pub(super) fn floored_powers<S: Simd, const N: usize>(mut xs: [Vector<S>; N]) -> [Vector<S>; N] {
    for x in &mut xs {
        *x = x.max(x.splat(-(FLOOR_BITS as f32)));
    }
    powers_of_two(xs)
}

/// The parts of the branch metric (eq. 8) that depend on a trellis's shape.
pub(super) trait Metric {
    fn states(&self) -> usize;

    /// How many vectors `likelihoods` writes.
    fn likelihood_count(&self) -> usize;

    fn likelihoods<S: Simd>(&self, simd: S, re: Vector<S>, im: Vector<S>, out: &mut [Lanes]);

    /// Multiplies `law` by the sample's likelihood, with x = +1 and x = -1 weighted by `prior`
    /// (eq. 5), and leaves in `scratch` what `transition` needs. Returns the sum.
    fn weigh<S: Simd>(
        &self,
        simd: S,
        likelihoods: &[Lanes],
        prior: [Vector<S>; 2],
        law: &[Lanes],
        scratch: &mut [Lanes],
    ) -> Vector<S>;

    /// Steps the weighed law through `matrix`, times `scale`.
    fn transition<S: Simd>(
        &self,
        simd: S,
        matrix: &[f32],
        scale: Vector<S>,
        scratch: &mut [Lanes],
        law: &mut [Lanes],
    );

    /// The numerator and the denominator of eq. 11, without the symbol's own prior.
    fn evidence<S: Simd>(
        &self,
        simd: S,
        likelihoods: &[Lanes],
        alpha: &[Lanes],
        beta: &[Lanes],
    ) -> [Vector<S>; 2];
}

/// What a block's forward recursion leaves for its backward one.
#[derive(Default)]
pub(super) struct Trail {
    alphas: Vec<Lanes>,
    likelihoods: Vec<Lanes>,
    scratch: Vec<Lanes>,
}

impl Trail {
    pub fn make_room(&mut self, trellis: &Trellis, steps: usize) {
        self.alphas.resize((steps + 1) * trellis.states(), Lanes::default());
        self.likelihoods.resize(steps * trellis.likelihoods(), Lanes::default());
        self.scratch.resize(2 * trellis.states(), Lanes::default());
    }
}

pub(super) enum Direction<'a> {
    /// Only a recursion that `keeps` its trail can be followed by a backward one.
    Forward { keeps: bool },
    /// Writes the block's LLRs into those of the sequence.
    Backward { llrs: &'a mut [Lanes] },
}

/// Carries `law` across `steps`.
pub(super) struct Recursion<'a> {
    pub trellis: &'a Trellis,
    pub sequence: &'a Sequence<'a>,
    pub steps: Range<usize>,
    pub direction: Direction<'a>,
    pub law: &'a mut [Lanes],
    pub trail: &'a mut Trail,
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
        let (Recursion { trellis, sequence, steps, direction, law, trail }, metric) = self;
        let (states, count) = (metric.states(), metric.likelihood_count());
        let (law, scratch) = (&mut law[..states], &mut trail.scratch[..2 * states]);
        match direction {
            Direction::Forward { keeps } => {
                trail.alphas[..states].copy_from_slice(law);
                let mut slot = 0;
                for step in steps {
                    for inputs in [sequence.re, sequence.im, sequence.past] {
                        simd.prefetch(inputs.as_ptr().wrapping_add(step + PREFETCH_STEPS));
                    }
                    let likelihoods = &mut trail.likelihoods[slot * count..][..count];
                    let (re, im) = (simd.load(&sequence.re[step]), simd.load(&sequence.im[step]));
                    metric.likelihoods(simd, re, im, likelihoods);
                    let prior = prior_weights(simd, sequence.past, &sequence.lengths, step);
                    let alpha = &trail.alphas[slot * states..][..states];
                    let total = metric.weigh(simd, likelihoods, prior, alpha, scratch);
                    slot += usize::from(keeps);
                    let next = &mut trail.alphas[slot * states..][..states];
                    metric.transition(
                        simd,
                        &trellis.forward,
                        simd.splat(1.0) / total,
                        scratch,
                        next,
                    );
                }
                law.copy_from_slice(&trail.alphas[slot * states..][..states]);
            }
            Direction::Backward { llrs } => {
                for (slot, step) in steps.enumerate().rev() {
                    let likelihoods = &trail.likelihoods[slot * count..][..count];
                    let alpha = &trail.alphas[slot * states..][..states];
                    let [plus, minus] = metric.evidence(simd, likelihoods, alpha, law);
                    llrs[step] = (plus / minus).ln().lanes();
                    let prior = prior_weights(simd, sequence.future, &sequence.lengths, step);
                    let total = metric.weigh(simd, likelihoods, prior, law, scratch);
                    metric.transition(
                        simd,
                        &trellis.backward,
                        simd.splat(1.0) / total,
                        scratch,
                        law,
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

/// Multiplies each of the `rows` of `input` by the `size` x `size` `matrix`, and writes the
/// transpose of the result. With a `scale`, the result is also rescaled and floored.
#[inline(always)]
pub(super) fn multiply_transposing<S: Simd>(
    simd: S,
    matrix: &[f32],
    [rows, size]: [usize; 2],
    scale: Option<Vector<S>>,
    input: &[Lanes],
    output: &mut [Lanes],
) {
    let (matrix, input) = (&matrix[..size * size], &input[..rows * size]);
    let output = &mut output[..rows * size];
    let mut column = 0;
    // As many sums at once as there are registers for.
    macro_rules! tiles {
        ($width:literal while $fits:expr) => {
            while $fits {
                for row in 0..rows {
                    let mut sums = [simd.splat(TINY); $width];
                    for inner in 0..size {
                        let value = simd.load(&input[row * size + inner]);
                        let factors = &matrix[inner * size + column..][..$width];
                        for index in 0..$width {
                            sums[index] = value.mul_add(simd.splat(factors[index]), sums[index]);
                        }
                    }
                    for index in 0..$width {
                        output[(column + index) * rows + row] = match scale {
                            Some(scale) => sums[index].mul_add(scale, simd.splat(FLOOR)).lanes(),
                            None => sums[index].lanes(),
                        };
                    }
                }
                column += $width;
            }
        };
    }
    tiles!(6 while size - column >= 6 && size - column != 8);
    tiles!(4 while size - column >= 4);
    tiles!(1 while size > column);
}
