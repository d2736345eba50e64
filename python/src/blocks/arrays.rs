//! NumPy's arrays as slices, and the groups of frames in which they are worked on.

use std::ops::Range;

use numpy::{
    Element, PyArray2, PyArrayMethods, PyReadonlyArray2, PyReadwriteArray2, PyUntypedArrayMethods,
};
use pyo3::{intern, prelude::*};

use crate::{errors::refusal, waiting::Signals};

/// About so many values are worked on between two looks at Ctrl-C.
const GROUP_VALUES: usize = 1 << 16;
const CACHE_LINE: usize = 64;
/// In a longer row, the processor soon fetches ahead by itself.
const LINES_AHEAD: usize = 256;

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

    /// One row. The next is fetched from memory meanwhile, which saves a fast decoder a quarter of
    /// its time.
    pub fn row_in_turn(&self, frame: usize) -> &'a [T] {
        let (row, later) = self.values[frame * self.width..].split_at(self.width);
        let next = later[..self.width.min(later.len())].chunks(CACHE_LINE / size_of::<T>());
        next.take(LINES_AHEAD).for_each(prefetch);
        row
    }
}

#[cfg(target_arch = "x86_64")]
#[allow(unsafe_code)]
fn prefetch<T>(line: &[T]) {
    use std::arch::x86_64::{_MM_HINT_T1, _mm_prefetch};
    // SAFETY: it is a hint that reads nothing, and every x86-64 processor has SSE.
    unsafe { _mm_prefetch::<_MM_HINT_T1>(line.as_ptr().cast()) }
}

#[cfg(not(target_arch = "x86_64"))]
fn prefetch<T>(_line: &[T]) {}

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

/// Calls `work` for consecutive groups of the frames, which have `width` values each. All groups but
/// the last are a multiple of `together`.
pub fn in_groups(
    frames: usize,
    width: usize,
    together: usize,
    mut work: impl FnMut(Range<usize>) -> PyResult<()>,
) -> PyResult<()> {
    let size = (GROUP_VALUES / width.max(1)).max(1).next_multiple_of(together.max(1));
    let mut signals = Signals::new();
    (0..frames).step_by(size).try_for_each(|first| {
        signals.check()?;
        work(first..frames.min(first + size))
    })
}

/// It looks at every value without a branch, which vectorises.
pub fn has_nan(values: &[f32]) -> bool {
    values.iter().map(|value| u32::from(value.is_nan())).fold(0, |found, it| found | it) != 0
}

pub fn nan_refusal(name: &str) -> PyErr {
    refusal(format!("{name}: has a NaN. An LLR of 0 says that a bit is unknown"))
}
