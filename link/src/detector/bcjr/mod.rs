//! The BCJR detector, which the paper calls the estimator (eqs. 3-11). It works in the probability
//! domain, with rescaling.
//!
//! Sixteen lanes run at once. They hold sixteen short frames, or sixteen segments of one long
//! frame. Which of the two depends on the frame's length alone, so a frame's LLRs never depend on
//! its neighbours.
//!
//! BPSK on a chain of gains has kernels of its own. `symbols` has those of everything else.

mod binary;
mod blocks;
mod dense;
mod guard;
mod kronecker;
mod metric;
mod recursion;
mod sweep;
mod symbols;
mod trellis;
mod unrolled;

use guard::Guard;
use recursion::{Recursions, Sequence};
use sweep::Sweeper;
pub(crate) use symbols::SymbolTrellis;
use trellis::Trellis;

use super::layout::Layout;
use super::{Detector, SymbolDetector, TwoSidedDetector};
use crate::channel::{FiniteState, Received};
use crate::modulation::Constellation;
use crate::simd::{InstructionSet, Lanes};

/// The exact detector on a trellis.
pub(crate) struct Bcjr {
    sweeper: Sweeper,
    guard: Option<Guard>,
    /// Of the symbols.
    layout: Layout,
    re: Vec<Lanes>,
    im: Vec<Lanes>,
    /// A pass's different priors. These and the LLRs have a vector for each bit of a step.
    priors: [Vec<Lanes>; 4],
    llrs: Vec<Lanes>,
    /// For each step, whether any lane's LLR will be read.
    wanted: Vec<bool>,
}

impl Detector for Bcjr {
    fn observe(&mut self, received: &Received) {
        let received = self.guard.as_mut().map_or(received, |guard| guard.samples(received));
        self.layout = Layout::new(received.frame_length.max(1), received.re.len());
        self.layout.spread(self.sweeper.set, &received.re, &mut self.re);
        self.layout.spread(self.sweeper.set, &received.im, &mut self.im);
    }

    fn detect(&mut self, priors: &[f32], llrs: &mut [f32]) {
        self.detect_apart([priors; 2], [priors; 2], llrs);
    }

    fn detect_at(&mut self, priors: &[f32], wanted: &[u32], llrs: &mut [f32]) {
        self.layout.mark(self.sweeper.trellis.bits(), wanted, &mut self.wanted);
        self.run([priors; 4], llrs);
    }

    fn two_sided(&mut self) -> Option<&mut dyn TwoSidedDetector> {
        Some(self)
    }

    fn by_symbol(&mut self) -> Option<&mut dyn SymbolDetector> {
        Some(self)
    }
}

impl TwoSidedDetector for Bcjr {
    fn detect_between(&mut self, past: &[f32], future: &[f32], llrs: &mut [f32]) {
        self.detect_apart([past, future], [past, future], llrs);
    }
}

impl SymbolDetector for Bcjr {
    fn detect_apart(&mut self, others: [&[f32]; 2], own: [&[f32]; 2], llrs: &mut [f32]) {
        self.wanted.clear();
        self.wanted.resize(self.layout.steps, true);
        self.run([others[0], others[1], own[0], own[1]], llrs);
    }
}

impl Bcjr {
    /// For BPSK.
    pub fn new(model: FiniteState<'_>, n0: f64, set: InstructionSet) -> Self {
        Self::on(Box::new(Trellis::of(model, n0)), set)
    }

    pub fn of_symbols(trellis: SymbolTrellis, set: InstructionSet) -> Self {
        Self::on(Box::new(trellis), set)
    }

    pub fn of_taps(points: &Constellation, taps: &[f64], n0: f64, set: InstructionSet) -> Self {
        let guard = Some(Guard::new(taps, points.points()[0], points.bits_per_symbol()));
        Self { guard, ..Self::of_symbols(SymbolTrellis::of_taps(points, taps, n0), set) }
    }

    fn on(trellis: Box<dyn Recursions>, set: InstructionSet) -> Self {
        let (re, im, priors, llrs, wanted) = Default::default();
        let (sweeper, layout) = (Sweeper::new(trellis, set), Layout::new(1, 0));
        Self { sweeper, guard: None, layout, re, im, priors, llrs, wanted }
    }

    /// About how many multiply-adds one pass takes per symbol of BPSK.
    pub fn cost(model: FiniteState<'_>) -> u64 {
        Trellis::of(model, 1.0).cost()
    }

    /// `priors` are those of [`SymbolDetector::detect_apart`], in its order.
    fn run(&mut self, priors: [&[f32]; 4], llrs: &mut [f32]) {
        assert!(priors.iter().all(|priors| priors.len() == llrs.len()), "a prior for each LLR");
        // Without a prior, a channel that is the same under h -> -h says exactly nothing.
        let silent = |priors: &[f32]| priors.iter().all(|&prior| prior == 0.0);
        let frame_length = self.layout.frame_length;
        let frames = |priors| <[f32]>::chunks(priors, frame_length);
        let hides_the_sign = self.sweeper.trellis.hides_the_sign();
        let blind: Vec<bool> = (frames(priors[0]).zip(frames(priors[1])))
            .map(|(past, future)| hides_the_sign && silent(past) && silent(future))
            .collect();
        if blind.contains(&false) {
            self.sweep(priors, llrs);
        }
        for (llrs, _) in llrs.chunks_mut(frame_length).zip(blind).filter(|(_, blind)| *blind) {
            llrs.fill(0.0);
        }
    }

    fn sweep(&mut self, priors: [&[f32]; 4], llrs: &mut [f32]) {
        let (layout, set) = (self.layout, self.sweeper.set);
        let of_bits = layout.of_bits(self.sweeper.trellis.bits());
        // Priors that are given twice are moved once.
        let first_of = |own: &[f32]| priors.iter().position(|it| std::ptr::eq(*it, own));
        let sources = priors.map(|own| first_of(own).expect("it is among them"));
        for index in (0..priors.len()).filter(|&index| sources[index] == index) {
            let values = self.guard.as_mut().map_or(priors[index], |it| it.priors(priors[index]));
            assert_eq!(values.len(), of_bits.values, "a prior for each bit that was observed");
            of_bits.spread(set, values, &mut self.priors[index]);
        }
        self.llrs.resize(self.priors[0].len(), Lanes::default());
        for (pass, llrs) in self.llrs.chunks_mut(of_bits.steps).enumerate() {
            let steps = pass * layout.steps..(pass + 1) * layout.steps;
            let [past, future, own @ ..] =
                sources.map(|index| &self.priors[index][pass * of_bits.steps..][..of_bits.steps]);
            let sequence = Sequence {
                re: &self.re[steps.clone()],
                im: &self.im[steps],
                past,
                future,
                own,
                wanted: &self.wanted,
                lengths: layout.lane_lengths(),
                joined: layout.is_split,
            };
            self.sweeper.run(&sequence, llrs);
        }
        match &mut self.guard {
            Some(guard) => guard.llrs(llrs, |all| of_bits.collect(set, &self.llrs, all)),
            None => of_bits.collect(set, &self.llrs, llrs),
        }
    }
}
