//! The reliability of each bit channel, from a level's own LLRs.
//!
//! A genie tells the decoder all earlier bits. Errors are too rare to count, so each LLR adds
//! min(1, e^(-L/2)), whose mean is near half of the Bhattacharyya parameter.

use std::f32::consts::LOG2_E;

use super::PolarSpec;
use super::decoder::{check_node, load};
use super::ranking::{Reliabilities, rising};
use super::rate_matching::Selection;
use crate::simd::{InstructionSet, Kernel, LANES, Lanes, Simd};

/// Takes words whose LLRs are positive where they are right.
pub(crate) struct GenieDecoder {
    spec: PolarSpec,
    selection: Selection,
    set: InstructionSet,
    recovered: Vec<f32>,
    llrs: Vec<Lanes>,
    /// For each bit channel and lane, the sum of the doubts and that of the LLRs.
    sums: Vec<[Lanes; 2]>,
}

impl GenieDecoder {
    /// The words that [`Self::add`] takes.
    pub const WORDS: usize = LANES;

    pub fn new(spec: PolarSpec, set: InstructionSet) -> Self {
        Self {
            spec,
            selection: spec.selection(),
            set,
            recovered: vec![0.0; LANES * spec.mother],
            llrs: vec![Lanes::default(); spec.mother],
            sums: vec![Default::default(); spec.mother],
        }
    }

    /// The words lie end to end.
    pub fn add(&mut self, words: &[f32]) {
        let mothers = self.recovered.chunks_mut(self.spec.mother);
        for (llrs, mother) in words.chunks(self.spec.length).zip(mothers) {
            self.selection.recover(llrs, mother);
        }
        self.set.run(self);
    }

    pub fn finish(self) -> Reliabilities {
        let total = |lanes: &Lanes| lanes.0.into_iter().map(f64::from).sum::<f64>();
        let mut order = rising(&Vec::from_iter(self.sums.iter().map(|[_, llrs]| total(llrs))));
        // The mean LLR ranks those that never gave cause for doubt.
        let doubts = Vec::from_iter(self.sums.iter().map(|[doubts, _]| total(doubts)));
        order.sort_by(|&a, &b| doubts[b].total_cmp(&doubts[a]));
        Reliabilities::new(&self.spec, order)
    }
}

impl Kernel for &mut GenieDecoder {
    type Output = ();

    #[inline(always)]
    fn run<S: Simd>(self, simd: S) {
        let mother = self.spec.mother;
        let words = std::array::from_fn(|lane| &self.recovered[lane * mother..][..mother]);
        load::<S, 1>(simd, &words, self.llrs.as_chunks_mut().0);
        for stage in (0..mother.ilog2()).rev() {
            for node in self.llrs.chunks_exact_mut(2 << stage) {
                let (first, second) = node.split_at_mut(1 << stage);
                for (first, second) in first.iter_mut().zip(second) {
                    let (a, b) = (simd.load(first), simd.load(second));
                    (*first, *second) = (check_node(a, b).lanes(), (a + b).lanes());
                }
            }
        }
        for (llr, [doubts, llrs]) in self.llrs.iter().zip(&mut self.sums) {
            let llr = simd.load(llr);
            let exponent = ((llr + llr.abs()) * (LOG2_E / 4.0)).min(simd.splat(120.0));
            *doubts = (simd.load(doubts) + (-exponent).exp2()).lanes();
            *llrs = (simd.load(llrs) + llr).lanes();
        }
    }
}
