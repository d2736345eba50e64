//! The BCJR detector, which the paper calls the estimator (eqs. 3-11). It works in the probability
//! domain, with rescaling.
//!
//! Sixteen lanes run at once. They hold sixteen short frames, or sixteen segments of one long
//! frame. Which of the two depends on the frame's length alone, so a frame's LLRs never depend on
//! its neighbours.

mod blocks;
mod dense;
mod kronecker;
mod layout;
mod metric;
mod recursion;
mod sweep;
mod trellis;
mod unrolled;

use layout::Layout;
use recursion::Sequence;
use sweep::Sweeper;
use trellis::Trellis;

use super::{Detector, TwoSidedDetector};
use crate::channel::{FiniteState, Received};
use crate::simd::{InstructionSet, LANES, Lanes};

/// The exact detector of BPSK on a finite-state channel.
pub(crate) struct Bcjr {
    sweeper: Sweeper,
    layout: Layout,
    re: Vec<Lanes>,
    im: Vec<Lanes>,
    past: Vec<Lanes>,
    future: Vec<Lanes>,
    llrs: Vec<Lanes>,
    /// For each step, whether any lane's LLR will be read.
    wanted: Vec<bool>,
}

impl Detector for Bcjr {
    fn observe(&mut self, received: &Received) {
        self.layout = Layout::new(received.frame_length.max(1), received.re.len());
        self.layout.spread(self.sweeper.set, &received.re, &mut self.re);
        self.layout.spread(self.sweeper.set, &received.im, &mut self.im);
    }

    fn detect(&mut self, priors: &[f32], llrs: &mut [f32]) {
        self.want_all();
        self.run(priors, None, llrs);
    }

    fn detect_at(&mut self, priors: &[f32], wanted: &[u32], llrs: &mut [f32]) {
        self.layout.mark(wanted, &mut self.wanted);
        self.run(priors, None, llrs);
    }

    fn two_sided(&mut self) -> Option<&mut dyn TwoSidedDetector> {
        Some(self)
    }
}

impl TwoSidedDetector for Bcjr {
    fn detect_between(&mut self, past: &[f32], future: &[f32], llrs: &mut [f32]) {
        self.want_all();
        self.run(past, Some(future), llrs);
    }
}

impl Bcjr {
    pub fn new(model: FiniteState<'_>, n0: f64, set: InstructionSet) -> Self {
        Self {
            sweeper: Sweeper::new(Trellis::of(model, n0), set),
            layout: Layout::new(1, 0),
            re: Vec::new(),
            im: Vec::new(),
            past: Vec::new(),
            future: Vec::new(),
            llrs: Vec::new(),
            wanted: Vec::new(),
        }
    }

    /// About how many multiply-adds one pass takes per symbol.
    pub fn cost(model: FiniteState<'_>) -> u64 {
        Trellis::of(model, 1.0).cost()
    }

    /// How many frames of this length fill the lanes. Fewer take just as long.
    pub fn frames_in_parallel(frame_length: usize) -> usize {
        if Layout::splits(frame_length) { 1 } else { LANES }
    }

    fn want_all(&mut self) {
        self.wanted.clear();
        self.wanted.resize(self.layout.steps, true);
    }

    fn run(&mut self, past: &[f32], future: Option<&[f32]>, llrs: &mut [f32]) {
        let (layout, set) = (self.layout, self.sweeper.set);
        assert!(
            [past, future.unwrap_or(past), llrs]
                .iter()
                .all(|values| values.len() == layout.symbols),
            "one prior and one LLR for each observed sample"
        );
        // Without a prior, a channel that is the same under h -> -h says exactly nothing.
        let silent = |priors: &[f32]| priors.iter().all(|&prior| prior == 0.0);
        let frames = |priors| <[f32]>::chunks(priors, layout.frame_length);
        let blind: Vec<bool> = (frames(past).zip(frames(future.unwrap_or(past))))
            .map(|(past, future)| self.sweeper.hides_the_sign() && silent(past) && silent(future))
            .collect();

        if blind.contains(&false) {
            layout.spread(set, past, &mut self.past);
            let future = future.map_or(&self.past, |future| {
                layout.spread(set, future, &mut self.future);
                &self.future
            });
            self.llrs.resize(self.past.len(), Lanes::default());
            for (pass, llrs) in self.llrs.chunks_mut(layout.steps).enumerate() {
                let steps = pass * layout.steps..(pass + 1) * layout.steps;
                let sequence = Sequence {
                    re: &self.re[steps.clone()],
                    im: &self.im[steps.clone()],
                    past: &self.past[steps.clone()],
                    future: &future[steps],
                    wanted: &self.wanted,
                    lengths: layout.lane_lengths(),
                    joined: Layout::splits(layout.frame_length),
                };
                self.sweeper.run(&sequence, llrs);
            }
            layout.collect(set, &self.llrs, llrs);
        }
        for (llrs, _) in llrs.chunks_mut(layout.frame_length).zip(blind).filter(|(_, blind)| *blind)
        {
            llrs.fill(0.0);
        }
    }
}
