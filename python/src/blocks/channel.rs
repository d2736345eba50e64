//! Symbols to samples.

use fadelab_common::{Invalid, limits, parts::ChannelSection};
use numpy::Complex32;
use pyo3::prelude::*;

use super::arrays::{Frames, Input, Output, empty, finished, in_groups, span};
use crate::{errors::refusal, source::Source};

#[pyclass(frozen, module = "fadelab._native")]
pub struct Channel(ChannelSection);

#[pymethods]
impl Channel {
    #[new]
    fn new(source: &Source) -> PyResult<Self> {
        ChannelSection::new(source.sections()?).map(Self).map_err(refusal)
    }

    /// Returns the samples and the gains. Unless those are wanted, they have no columns.
    fn transmit<'py>(
        &self,
        py: Python<'py>,
        symbols: Input<'py, Complex32>,
        esn0_db: Option<f64>,
        seed: u64,
        first_frame: u64,
        wants_gains: bool,
    ) -> PyResult<(Output<'py, Complex32>, Output<'py, Complex32>)> {
        let (symbols, channel) = (Frames::of("symbols", &symbols)?, self.0.channel());
        Invalid::unless_in("symbols in a frame", symbols.width, 1..=limits::FRAME_LENGTH)
            .and(Invalid::unless_in("first_frame", first_frame, 0..=limits::FRAMES))
            .map_err(refusal)?;
        if wants_gains && !channel.has_gains() {
            return Err(refusal("gains: a binary channel has none, and neither has `isi`"));
        }
        let seeded = self.0.at(esn0_db, seed).map_err(refusal)?;
        let widths = [symbols.width + channel.tail(), if wants_gains { symbols.width } else { 0 }];
        let (mut samples, mut gains) =
            (empty(py, symbols.count, widths[0])?, empty(py, symbols.count, widths[1])?);
        let (all_samples, all_gains) = (samples.as_slice_mut()?, gains.as_slice_mut()?);
        py.detach(|| {
            in_groups(symbols.count, symbols.width, 1, |group| {
                let first = first_frame + group.start as u64;
                let sent = seeded.transmit_symbols(
                    first,
                    symbols.width,
                    symbols.rows(&group),
                    wants_gains,
                );
                let delivery = sent.map_err(refusal)?;
                all_samples[span(&group, widths[0])].copy_from_slice(&delivery.samples);
                all_gains[span(&group, widths[1])].copy_from_slice(&delivery.gains);
                Ok(())
            })
        })?;
        Ok((finished(samples), finished(gains)))
    }
}
