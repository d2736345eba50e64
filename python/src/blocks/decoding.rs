//! The rows of an array, through a decoder.

use fadelab_link::{Codec, Decoding, InstructionSet, Verdict, WordStream};
use pyo3::prelude::*;

use super::arrays::{Frames, has_nan, in_groups, nan_refusal, span};
use crate::waiting::Signals;

/// Hands a decoder each row when it has a lane free, so that no lane waits for a slow word.
struct Rows<'a> {
    codec: &'a dyn Codec,
    llrs: Frames<'a, f32>,
    data: &'a mut [u8],
    next: usize,
    signals: Signals,
    outcome: PyResult<()>,
}

impl WordStream for Rows<'_> {
    fn next(&mut self, word: &mut Decoding) -> bool {
        if self.next == self.llrs.count || self.outcome.is_err() {
            return false;
        }
        word.slot = self.next;
        self.outcome = load(self.llrs, self.next, self.codec, word);
        self.next += 1;
        if self.outcome.is_ok() {
            self.outcome = self.signals.check();
        }
        self.outcome.is_ok()
    }

    fn finish(&mut self, word: &Decoding) {
        self.data[word.slot * word.data.len()..][..word.data.len()].copy_from_slice(&word.data);
    }

    fn words_at_once(&self) -> usize {
        self.codec.frames_in_parallel()
    }
}

/// The copy is checked, since another thread may write to the array.
fn load(llrs: Frames<f32>, frame: usize, codec: &dyn Codec, word: &mut Decoding) -> PyResult<()> {
    llrs.rows(&(frame..frame + 1)).clone_into(&mut word.llrs);
    word.data.resize(codec.dimension(), 0);
    (word.round, word.iterations, word.verdict) = (1, 0, Verdict::Unchecked);
    if has_nan(&word.llrs) { Err(nan_refusal("llrs")) } else { Ok(()) }
}

/// Fills `data` with each frame's decided bits.
pub fn decide(
    codec: &dyn Codec,
    set: InstructionSet,
    llrs: Frames<f32>,
    data: &mut [u8],
) -> PyResult<()> {
    let mut rows = Rows { codec, llrs, data, next: 0, signals: Signals::new(), outcome: Ok(()) };
    codec.decoder(set).decode_stream(&mut rows);
    rows.outcome
}

/// Room for all that a decoder says of each frame. That for LLRs is empty without soft output.
pub struct Details<'a> {
    pub data: &'a mut [u8],
    pub posterior: &'a mut [f32],
    pub extrinsic: &'a mut [f32],
    pub iterations: &'a mut [u32],
    pub has_passed: &'a mut [u8],
}

impl Details<'_> {
    pub fn fill(self, codec: &dyn Codec, set: InstructionSet, llrs: Frames<f32>) -> PyResult<()> {
        let (mut decoder, mut words) = (codec.decoder(set), Vec::new());
        let is_soft = codec.has_soft_output();
        in_groups(llrs, codec.frames_in_parallel(), |group| {
            words.resize_with(group.len(), || Decoding::new(Vec::new(), 0));
            for (slot, (word, frame)) in words.iter_mut().zip(group.clone()).enumerate() {
                (word.slot, word.wants_posterior, word.wants_extrinsic) = (slot, is_soft, is_soft);
                load(llrs, frame, codec, word)?;
            }
            decoder.decode(&mut Vec::from_iter(&mut words));
            for (word, frame) in words.iter().zip(group) {
                let row = |width| span(&(frame..frame + 1), width);
                self.data[row(codec.dimension())].copy_from_slice(&word.data);
                self.iterations[frame] = word.iterations;
                self.has_passed[frame] = u8::from(word.verdict == Verdict::Passed);
                if is_soft {
                    self.posterior[row(llrs.width)].copy_from_slice(&word.posterior);
                    self.extrinsic[row(llrs.width)].copy_from_slice(&word.extrinsic);
                }
            }
            Ok(())
        })
    }
}
