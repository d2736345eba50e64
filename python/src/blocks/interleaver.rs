//! Where in a frame each level's bits go.

use fadelab_common::{Invalid, limits, parts};
use fadelab_link::{CodingScheme, Seed};
use pyo3::prelude::*;

use super::arrays::{Output, empty, finished};
use crate::{errors::refusal, source::Source, waiting::Signals};

#[pyclass(frozen, module = "fadelab._native")]
pub struct Interleaver {
    scheme: CodingScheme,
    seed: Seed,
    /// Whether each frame has positions of its own.
    #[pyo3(get)]
    is_random: bool,
}

#[pymethods]
impl Interleaver {
    /// Each level has a length, and says whether it is scrambled.
    #[new]
    fn new(source: &Source, levels: Vec<(usize, bool)>) -> PyResult<Self> {
        let sections = source.sections()?;
        let seed = Seed::new(&sections.seed.to_le_bytes());
        let is_random = sections.interleaver.as_ref().is_some_and(|it| it.random.is_some());
        Ok(Self { scheme: parts::placement(sections, &levels).map_err(refusal)?, seed, is_random })
    }

    fn positions<'py>(
        &self,
        py: Python<'py>,
        frames: usize,
        first_frame: u64,
    ) -> PyResult<Output<'py, u32>> {
        Invalid::unless_in("first_frame", first_frame, 0..=limits::FRAMES).map_err(refusal)?;
        let mut positions = empty(py, frames, self.scheme.length())?;
        let rows = positions.as_slice_mut()?.chunks_mut(self.scheme.length());
        py.detach(|| {
            let mut signals = Signals::new();
            rows.zip(first_frame..).try_for_each(|(row, frame)| {
                row.copy_from_slice(&self.scheme.positions(self.seed, frame));
                signals.check()
            })
        })?;
        Ok(finished(positions))
    }
}
