//! NumPy's arrays as slices, and the groups of frames in which they are worked on.

use std::ops::Range;

use numpy::{
    Element, PyArray2, PyArrayMethods, PyReadonlyArray2, PyReadwriteArray2, PyUntypedArrayMethods,
};
use pyo3::{intern, prelude::*};

use crate::{errors::refusal, waiting::Signals};

/// About so many values are worked on between two looks at Ctrl-C.
const GROUP_VALUES: usize = 1 << 16;

pub type Input<'py, T> = PyReadonlyArray2<'py, T>;
pub type Output<'py, T> = Bound<'py, PyArray2<T>>;

/// The rows of an array, end to end.
#[derive(Clone, Copy)]
pub struct Frames<'a, T> {
    pub values: &'a [T],
    pub count: usize,
    pub width: usize,
}

impl<'a, T: Element> Frames<'a, T> {
    pub fn of(name: &str, array: &'a Input<'_, T>) -> PyResult<Self> {
        let values = array.as_slice().ok().filter(|_| array.is_c_contiguous());
        let values = values.ok_or_else(|| refusal(format!("{name}: must be contiguous")))?;
        Ok(Self { values, count: array.shape()[0], width: array.shape()[1] })
    }

    pub fn with_width(self, name: &str, width: usize) -> PyResult<Self> {
        let problem = || format!("{name}: a frame has {}, but needs {width}", self.width);
        if self.width == width { Ok(self) } else { Err(refusal(problem())) }
    }

    pub fn rows(&self, frames: &Range<usize>) -> &'a [T] {
        &self.values[span(frames, self.width)]
    }
}

pub fn span(frames: &Range<usize>, width: usize) -> Range<usize> {
    frames.start * width..frames.end * width
}

/// NumPy makes it, so that a lack of memory is an exception.
pub fn empty<T: Element>(
    py: Python<'_>,
    frames: usize,
    width: usize,
) -> PyResult<PyReadwriteArray2<'_, T>> {
    let numpy = py.import(intern!(py, "numpy"))?;
    let array = numpy.call_method1(intern!(py, "empty"), ((frames, width), T::get_dtype(py)))?;
    Ok(array.cast_into::<PyArray2<T>>()?.try_readwrite()?)
}

pub fn finished<'py, T: Element>(array: PyReadwriteArray2<'py, T>) -> Output<'py, T> {
    Bound::clone(&array)
}

/// Calls `work` for consecutive groups of `frames`, each a multiple of `together` but the last.
pub fn in_groups<T>(
    frames: Frames<'_, T>,
    together: usize,
    mut work: impl FnMut(Range<usize>) -> PyResult<()>,
) -> PyResult<()> {
    let size = (GROUP_VALUES / frames.width.max(1)).max(1).next_multiple_of(together.max(1));
    let mut signals = Signals::new();
    (0..frames.count).step_by(size).try_for_each(|first| {
        signals.check()?;
        work(first..frames.count.min(first + size))
    })
}

/// It looks at every value without a branch, which vectorises.
pub fn has_nan(values: &[f32]) -> bool {
    values.iter().fold(false, |found, value| found | value.is_nan())
}

pub fn nan_refusal(name: &str) -> PyErr {
    refusal(format!("{name}: has a NaN. An LLR of 0 says that a bit is unknown"))
}
