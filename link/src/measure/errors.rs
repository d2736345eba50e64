//! Errors under successive decoding.

use std::ops::Range;
use std::sync::atomic::AtomicBool;

use super::{Grouping, SampleError, Sampler, groups};
use crate::Invalid;
use crate::link::SeededLink;
use crate::receiver::{CodingLevel, CodingScheme, Outcome, Receiver, Replay, SuccessiveDecoding};

/// Sends frames of a scheme over a link, and gives each level's [`Outcome`].
pub struct ErrorSampler(Receiver);

/// The errors of some frames, over all of their levels.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct ErrorCount {
    /// The frames that were sent.
    pub frames: u64,
    /// Those with a wrong data bit.
    pub frame_errors: u64,
    /// The data bits that were sent.
    pub bits: u64,
    /// The wrong ones.
    pub bit_errors: u64,
}

impl ErrorCount {
    /// The bit error rate.
    pub fn ber(&self) -> f64 {
        self.bit_errors as f64 / self.bits as f64
    }

    /// The frame error rate.
    pub fn fer(&self) -> f64 {
        self.frame_errors as f64 / self.frames as f64
    }
}

impl ErrorSampler {
    /// Refuses a scheme whose bits do not fill whole symbols.
    pub fn new(
        link: SeededLink,
        scheme: CodingScheme,
        decoding: SuccessiveDecoding,
    ) -> Result<Self, Invalid> {
        link.link().constellation().check_fills_symbols("levels", scheme.length())?;
        Ok(Self(Receiver::new(link, scheme, decoding)))
    }

    /// Simulates these frames on the calling thread.
    pub fn count(&mut self, numbers: Range<u64>) -> ErrorCount {
        let (mut count, bits) = (ErrorCount::default(), self.0.scheme().dimension() as u64);
        let mut add = |_, levels: &[Outcome]| {
            let bit_errors: u64 = levels.iter().map(|level| level.bit_errors).sum();
            count.frames += 1;
            count.frame_errors += u64::from(bit_errors > 0);
            count.bits += bits;
            count.bit_errors += bit_errors;
        };
        self.for_each_frame(numbers, &AtomicBool::new(false), &mut add).expect("not cancelled");
        count
    }

    /// Runs one frame alone, step by step. It comes out as it does among others.
    ///
    /// # Panics
    /// If `frame` is `u64::MAX`.
    pub fn replay(&mut self, frame: u64) -> Replay {
        self.0.replay(frame)
    }
}

impl Sampler for ErrorSampler {
    type Value = Outcome;

    fn group_size(&self) -> u64 {
        let (scheme, length) = (self.0.scheme(), self.0.scheme().length());
        let of_codecs = (scheme.levels().iter().filter_map(CodingLevel::codec))
            .map(|codec| (codec.cost(), codec.frames_in_parallel()));
        let of_detector = self.0.link.link().frames_in_parallel(length);
        Grouping::new(length, of_detector, of_codecs).size(self.0.is_streamed()) as u64
    }

    fn sample(
        &mut self,
        numbers: Range<u64>,
        cancel: &AtomicBool,
    ) -> Result<Vec<Vec<Outcome>>, SampleError> {
        let frames = self.0.run(numbers, cancel).ok_or(SampleError::Cancelled)?;
        Ok(frames.map(<[_]>::to_vec).collect())
    }

    fn for_each_frame(
        &mut self,
        numbers: Range<u64>,
        cancel: &AtomicBool,
        visit: &mut dyn FnMut(u64, &[Outcome]),
    ) -> Result<(), SampleError> {
        for group in groups(numbers, self.group_size()) {
            let frames = self.0.run(group.clone(), cancel).ok_or(SampleError::Cancelled)?;
            group.zip(frames).for_each(|(number, outcomes)| visit(number, outcomes));
        }
        Ok(())
    }
}
