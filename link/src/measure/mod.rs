//! Measures: what is read from each simulated frame.

mod decoder_exit;
mod density;
mod errors;
mod grouping;
mod information;
mod reliability;

use std::ops::Range;
use std::sync::atomic::{AtomicBool, Ordering};

pub use decoder_exit::DecoderExitSampler;
pub use density::DensitySampler;
pub use errors::{ErrorCount, ErrorSampler};
pub use grouping::Grouping;
pub use information::{InformationMeasure, InformationSampler, PriorModel, Window};
pub use reliability::measure_reliabilities;

/// Simulates numbered frames, and reads some values from each.
///
/// What a frame gives depends on its number alone, and never on the frames beside it.
pub trait Sampler {
    /// A frame gives a list of these, always in the same order.
    type Value;

    /// How many frames to ask for at once: enough to keep the vector lanes full.
    fn group_size(&self) -> u64;

    /// Each frame's values. All of the frames are in memory at once.
    fn sample(
        &mut self,
        numbers: Range<u64>,
        cancel: &AtomicBool,
    ) -> Result<Vec<Vec<Self::Value>>, SampleError>;

    /// Shows `visit` each frame's number and values in turn, for any number of frames.
    fn for_each_frame(
        &mut self,
        numbers: Range<u64>,
        cancel: &AtomicBool,
        visit: &mut dyn FnMut(u64, &[Self::Value]),
    ) -> Result<(), SampleError> {
        for group in groups(numbers, self.group_size()) {
            let frames = self.sample(group.clone(), cancel)?;
            group.zip(frames).for_each(|(number, values)| visit(number, &values));
        }
        Ok(())
    }
}

fn groups(numbers: Range<u64>, size: u64) -> impl Iterator<Item = Range<u64>> {
    let (size, end) = (size.max(1), numbers.end);
    numbers.step_by(size as usize).map(move |first| first..end.min(first.saturating_add(size)))
}

/// Why a [`Sampler`] gave no values.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum SampleError {
    /// It was told to stop.
    #[error("the simulation was cancelled")]
    Cancelled,
    /// A frame cannot be simulated, for this reason.
    #[error("{0}")]
    Failed(String),
}

fn check_cancel(cancel: &AtomicBool) -> Result<(), SampleError> {
    if cancel.load(Ordering::Relaxed) { Err(SampleError::Cancelled) } else { Ok(()) }
}

/// One frame's mean of a quantity.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Reading {
    /// The mean over the frame.
    pub value: f64,
    /// A control variate of mean 0: how much more than its capacity a receiver that is told the
    /// state gets from the same symbols. It is 0 except for BPSK on a channel with memory.
    pub control: f64,
}
