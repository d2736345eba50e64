//! The rows of an array, through a decoder.

use fadelab_link::{Codec, Decoding, InstructionSet, Verdict, WordStream};
use pyo3::prelude::*;

use super::arrays::{Frames, Input, has_nan, in_groups, nan_refusal, span};
use crate::waiting::Signals;

const SHORT_WORD: usize = 4096;

/// Doubles are NumPy's default. Converting them word by word saves a pass through memory.
#[derive(FromPyObject)]
pub enum LlrArray<'py> {
    Single(Input<'py, f32>),
    Double(Input<'py, f64>),
}

#[derive(Clone, Copy)]
pub enum Llrs<'a> {
    Single(Frames<'a, f32>),
    Double(Frames<'a, f64>),
}

impl<'a> Llrs<'a> {
    pub fn of(array: &'a LlrArray<'_>, length: usize) -> PyResult<Self> {
        Ok(match array {
            LlrArray::Single(it) => {
                Self::Single(Frames::of("llrs", it)?.with_width("llrs", length)?)
            }
            LlrArray::Double(it) => {
                Self::Double(Frames::of("llrs", it)?.with_width("llrs", length)?)
            }
        })
    }

    pub fn count(self) -> usize {
        match self {
            Self::Single(frames) => frames.count,
            Self::Double(frames) => frames.count,
        }
    }

    /// The copy is checked, since another thread may write to the array.
    fn load(self, frame: usize, codec: &dyn Codec, word: &mut Decoding) -> PyResult<()> {
        word.llrs.clear();
        match self {
            Self::Single(frames) => word.llrs.extend_from_slice(frames.row_in_turn(frame)),
            Self::Double(frames) => {
                word.llrs.extend(frames.row_in_turn(frame).iter().map(|&it| it as f32));
            }
        }
        word.data.resize(codec.dimension(), 0);
        (word.round, word.iterations, word.verdict) = (1, 0, Verdict::Unchecked);
        if has_nan(&word.llrs) { Err(nan_refusal("llrs")) } else { Ok(()) }
    }
}

/// Hands a decoder each row when it has a lane free, so that no lane waits for a slow word.
struct Rows<'a> {
    codec: &'a dyn Codec,
    llrs: Llrs<'a>,
    data: &'a mut [u8],
    next: usize,
    signals: Signals,
    outcome: PyResult<()>,
}

impl WordStream for Rows<'_> {
    fn next(&mut self, word: &mut Decoding) -> bool {
        if self.next == self.llrs.count() || self.outcome.is_err() {
            return false;
        }
        word.slot = self.next;
        self.outcome = self.llrs.load(self.next, self.codec, word);
        self.next += 1;
        // Beside a short word's decoding, reading the clock is not free.
        if self.outcome.is_ok() && (word.llrs.len() > SHORT_WORD || self.next.is_multiple_of(8)) {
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

/// Fills `data` with each frame's decided bits.
pub fn decide(codec: &dyn Codec, set: InstructionSet, llrs: Llrs, data: &mut [u8]) -> PyResult<()> {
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
    pub fn fill(self, codec: &dyn Codec, set: InstructionSet, llrs: Llrs) -> PyResult<()> {
        let (mut decoder, mut words) = (codec.decoder(set), Vec::new());
        let is_soft = codec.has_soft_output();
        in_groups(llrs.count(), codec.length(), codec.frames_in_parallel(), |group| {
            words.resize_with(group.len(), || Decoding::new(Vec::new(), 0));
            for (slot, (word, frame)) in words.iter_mut().zip(group.clone()).enumerate() {
                (word.slot, word.wants_posterior, word.wants_extrinsic) = (slot, is_soft, is_soft);
                llrs.load(frame, codec, word)?;
            }
            decoder.decode(&mut Vec::from_iter(&mut words));
            for (word, frame) in words.iter().zip(group) {
                let row = |width| span(&(frame..frame + 1), width);
                self.data[row(codec.dimension())].copy_from_slice(&word.data);
                self.iterations[frame] = word.iterations;
                self.has_passed[frame] = u8::from(word.verdict == Verdict::Passed);
                if is_soft {
                    self.posterior[row(codec.length())].copy_from_slice(&word.posterior);
                    self.extrinsic[row(codec.length())].copy_from_slice(&word.extrinsic);
                }
            }
            Ok(())
        })
    }
}
