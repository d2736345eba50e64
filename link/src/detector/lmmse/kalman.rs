//! The Kalman smoother of a Gauss-Markov gain.
//!
//! The process is the same backward in time. So one filter predicts each gain from the earlier
//! readings, and the same filter predicts it from the later ones. Neither has seen its own.
//!
//! Where the lanes are segments of one frame, each starts knowing nothing. It is then run again from
//! the end of its neighbour, until it rejoins its previous course.

use super::Smoother;
use crate::detector::layout::Layout;
use crate::simd::{InstructionSet, Kernel, LANES, Lanes, Simd};

/// Two courses have rejoined when their variances differ by less than this share, and their means
/// by less than this share of a deviation.
const AGREEMENT: f32 = 1e-5;
/// The steps between two such comparisons.
const STRIDE: usize = 32;

/// The two parts of a mean, and a variance.
type Belief = [Lanes; 3];
const STATIONARY: Belief = [Lanes::splat(0.0), Lanes::splat(0.0), Lanes::splat(1.0)];

pub(super) struct Kalman {
    alpha: f32,
    /// 1 - alpha², which single precision could not find from `alpha`.
    innovation: f32,
    set: InstructionSet,
    /// What [`Smoother::smooth`] takes and gives, in the order of the lanes.
    values: [Vec<Lanes>; 3],
    /// The forward filter's and the backward one's, before each step of a pass.
    predictions: [Vec<Belief>; 2],
}

impl Kalman {
    pub fn new(alpha: f64, set: InstructionSet) -> Self {
        let (values, predictions) = Default::default();
        let innovation = ((1.0 - alpha) * (1.0 + alpha)) as f32;
        Self { alpha: alpha as f32, innovation, set, values, predictions }
    }
}

impl Smoother for Kalman {
    fn smooth(&mut self, frame_length: usize, values: [&mut [f32]; 3]) {
        let (layout, set) = (Layout::new(frame_length, values[0].len()), self.set);
        for (values, vectors) in values.iter().zip(&mut self.values) {
            layout.spread(set, values, vectors);
            layout.clear_idle_lanes(vectors);
        }
        self.predictions.iter_mut().for_each(|it| it.resize(layout.steps, STATIONARY));
        for first in (0..self.values[0].len()).step_by(layout.steps) {
            set.run(Pass { kalman: self, first, is_split: layout.is_split });
        }
        for (values, vectors) in values.into_iter().zip(&self.values) {
            layout.collect(set, vectors, values);
        }
    }
}

struct Pass<'a> {
    kalman: &'a mut Kalman,
    /// Among the vectors of all passes.
    first: usize,
    is_split: bool,
}

impl Kernel for Pass<'_> {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) {
        let Kalman { alpha, innovation, values: [re, im, third], predictions, .. } = self.kalman;
        let steps = predictions[0].len();
        let own = self.first..self.first + steps;
        let (re, im, third) = (&mut re[own.clone()], &mut im[own.clone()], &mut third[own]);
        let (alpha, innovation, one) =
            (simd.splat(*alpha), simd.splat(*innovation), simd.splat(1.0));

        for (direction, predictions) in predictions.iter_mut().enumerate() {
            let mut start = STATIONARY;
            'sweeps: for sweep in 0..if self.is_split { LANES } else { 1 } {
                let (mut mean_re, mut mean_im) = (simd.load(&start[0]), simd.load(&start[1]));
                let mut variance = simd.load(&start[2]);
                for turn in 0..steps {
                    let step = if direction == 0 { turn } else { steps - 1 - turn };
                    let belief = [mean_re.lanes(), mean_im.lanes(), variance.lanes()];
                    if sweep > 0 && turn % STRIDE == 0 && agree(&belief, &predictions[step]) {
                        break 'sweeps;
                    }
                    predictions[step] = belief;
                    let kept = alpha / variance.mul_add(simd.load(&third[step]), one);
                    mean_re = variance.mul_add(simd.load(&re[step]), mean_re) * kept;
                    mean_im = variance.mul_add(simd.load(&im[step]), mean_im) * kept;
                    variance = (variance * alpha).mul_add(kept, innovation).min(one);
                }
                let end = [mean_re.lanes(), mean_im.lanes(), variance.lanes()];
                let [from, to] = if direction == 0 { [0, 1] } else { [1, 0] };
                for part in 0..3 {
                    start[part].0[to..][..LANES - 1]
                        .copy_from_slice(&end[part].0[from..][..LANES - 1]);
                }
            }
        }

        // The precisions add, but each has counted the stationary one.
        for step in 0..steps {
            let (earlier, later) = (&predictions[0][step], &predictions[1][step]);
            let (of_earlier, of_later) = (simd.load(&earlier[2]), simd.load(&later[2]));
            let scale = one / of_earlier.mul_add(one - of_later, of_later);
            let (for_earlier, for_later) = (of_later * scale, of_earlier * scale);
            let (later_re, later_im) = (simd.load(&later[0]), simd.load(&later[1]));
            re[step] = simd.load(&earlier[0]).mul_add(for_earlier, later_re * for_later).lanes();
            im[step] = simd.load(&earlier[1]).mul_add(for_earlier, later_im * for_later).lanes();
            third[step] = (of_earlier * for_earlier).lanes();
        }
    }
}

fn agree([re, im, variance]: &Belief, other: &Belief) -> bool {
    (0..LANES).all(|lane| {
        let (off_re, off_im) = (re.0[lane] - other[0].0[lane], im.0[lane] - other[1].0[lane]);
        let bound = AGREEMENT * variance.0[lane];
        off_re * off_re + off_im * off_im <= AGREEMENT * bound
            && (variance.0[lane] - other[2].0[lane]).abs() <= bound
    })
}
