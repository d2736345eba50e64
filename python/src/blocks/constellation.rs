//! Bits to symbols.

use fadelab_common::parts;
use numpy::Complex32;
use pyo3::prelude::*;

use super::arrays::{Frames, Input, Output, empty, finished};
use crate::{errors::refusal, source::Source};

#[pyclass(frozen, module = "fadelab._native")]
pub struct Constellation(fadelab_link::Constellation);

#[pymethods]
impl Constellation {
    #[new]
    fn new(source: &Source) -> PyResult<Self> {
        parts::constellation(source.sections()?).map(Self).map_err(refusal)
    }

    #[getter]
    fn bits_per_symbol(&self) -> usize {
        self.0.bits_per_symbol()
    }

    fn points<'py>(&self, py: Python<'py>) -> Bound<'py, numpy::PyArray1<Complex32>> {
        numpy::PyArray1::from_slice(py, self.0.points())
    }

    fn map<'py>(&self, py: Python<'py>, bits: Input<'py, u8>) -> PyResult<Output<'py, Complex32>> {
        let bits = Frames::of("bits", &bits)?;
        self.0.check_fills_symbols("bits", bits.width).map_err(refusal)?;
        let mut symbols = empty(py, bits.count, bits.width / self.0.bits_per_symbol())?;
        let room = symbols.as_slice_mut()?;
        py.detach(|| self.0.map(bits.values, room));
        Ok(finished(symbols))
    }
}
