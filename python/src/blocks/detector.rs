//! Samples and priors to LLRs.

use fadelab_common::{Invalid, instruction_set, limits, parts};
use fadelab_link::{Link, Received};
use numpy::Complex32;
use pyo3::prelude::*;

use super::arrays::{
    Frames, Input, Output, empty, finished, has_nan, in_groups, nan_refusal, span,
};
use crate::{errors::refusal, source::Source};

#[pyclass(frozen, module = "fadelab._native")]
pub struct Detector(Link);

#[pymethods]
impl Detector {
    #[new]
    fn new(source: &Source) -> PyResult<Self> {
        parts::link(source.sections()?).map(Self).map_err(refusal)
    }

    fn detect<'py>(
        &self,
        py: Python<'py>,
        samples: Input<'py, Complex32>,
        esn0_db: Option<f64>,
        priors: Option<Input<'py, f32>>,
        gains: Option<Input<'py, Complex32>>,
    ) -> PyResult<Output<'py, f32>> {
        let (constellation, channel) = (self.0.constellation(), self.0.channel());
        let samples = Frames::of("samples", &samples)?;
        let (per_symbol, tail) = (constellation.bits_per_symbol(), channel.tail());
        let widths = tail + 1..=tail + limits::FRAME_LENGTH / per_symbol;
        Invalid::unless_in("samples in a frame", samples.width, widths).map_err(refusal)?;
        let bits = (samples.width - tail) * per_symbol;
        let priors = beside("priors", priors.as_ref(), samples.count, bits)?;
        let gains = beside("gains", gains.as_ref(), samples.count, samples.width)?;
        let esn0_db = parts::check_snr(channel, esn0_db).map_err(refusal)?.unwrap_or_default();
        let set = instruction_set().map_err(refusal)?;

        let mut llrs = empty(py, samples.count, bits)?;
        let all_llrs = llrs.as_slice_mut()?;
        py.detach(|| {
            let mut detector = self.0.model().detector(constellation, esn0_db, set);
            let mut unknown = Vec::new();
            in_groups(samples.count, bits, self.0.frames_in_parallel(bits), |group| {
                let (values, gains) = (samples.rows(&group), gains.map(|it| it.rows(&group)));
                let received =
                    Received::from_frames(constellation, channel, samples.width, values, gains);
                let llrs = &mut all_llrs[span(&group, bits)];
                unknown.resize(if priors.is_some() { 0 } else { llrs.len() }, 0.0);
                let priors = priors.map_or(&unknown[..], |it| it.rows(&group));
                if has_nan(priors) {
                    return Err(nan_refusal("priors"));
                }
                detector.observe(&received.map_err(refusal)?);
                detector.detect(priors, llrs);
                if has_nan(llrs) {
                    return Err(refusal("samples: are too large for this Es/N0, and give a NaN"));
                }
                Ok(())
            })
        })?;
        Ok(finished(llrs))
    }
}

/// An optional array that must have the frames of the samples.
fn beside<'a, T: numpy::Element>(
    name: &str,
    array: Option<&'a Input<'_, T>>,
    count: usize,
    width: usize,
) -> PyResult<Option<Frames<'a, T>>> {
    let Some(array) = array else { return Ok(None) };
    let frames = Frames::of(name, array)?.with_width(name, width)?;
    let problem = || format!("{name}: has {} frames, but the samples have {count}", frames.count);
    if frames.count == count { Ok(Some(frames)) } else { Err(refusal(problem())) }
}
