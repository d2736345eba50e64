//! BPSK with a known gain, where each sample gives its LLR alone.

use super::{Detector, TwoSidedDetector};
use crate::channel::{Received, Samples};
use crate::simd::{InstructionSet, Loops};

/// The LLR of a bit that cannot be wrong. Sums of LLRs need it to be finite.
const SURE: f64 = 80.0;

/// Reads the real part of each sample as the output of a matched filter, or as a received bit.
pub(crate) struct Memoryless {
    llr_scale: f32,
    llrs: Vec<f32>,
    set: InstructionSet,
}

impl Memoryless {
    pub fn new(samples: Samples, n0: f64, set: InstructionSet) -> Self {
        let llr_scale = match samples {
            Samples::Unfaded | Samples::Faded { .. } => 4.0 / n0,
            Samples::Flipped { error } => libm::log((1.0 - error) / error).clamp(-SURE, SURE),
            Samples::Erased => SURE,
        };
        Self { llr_scale: llr_scale as f32, llrs: Vec::new(), set }
    }
}

impl Detector for Memoryless {
    fn observe(&mut self, received: &Received) {
        self.llrs.resize(received.re.len(), 0.0);
        let (scale, pairs) = (self.llr_scale, self.llrs.iter_mut().zip(&received.re));
        self.set.run(Loops(
            #[inline(always)]
            || pairs.for_each(|(llr, re)| *llr = scale * re),
        ));
    }

    fn detect(&mut self, _priors: &[f32], llrs: &mut [f32]) {
        llrs.copy_from_slice(&self.llrs);
    }

    fn two_sided(&mut self) -> Option<&mut dyn TwoSidedDetector> {
        Some(self)
    }
}

impl TwoSidedDetector for Memoryless {
    fn detect_between(&mut self, past: &[f32], _future: &[f32], llrs: &mut [f32]) {
        self.detect(past, llrs);
    }
}

/// The LLRs of a receiver that is told the state, 4 Re(h* y) / N0. `received` has kept its states.
pub(crate) fn known_state_llrs(received: &Received, llrs: &mut Vec<f32>) {
    let samples = received.re.iter().zip(&received.im);
    llrs.clear();
    llrs.extend(received.states.iter().zip(samples).map(|(state, (re, im))| {
        4.0 * state.precision * (state.gain.re * re + state.gain.im * im)
    }));
}
