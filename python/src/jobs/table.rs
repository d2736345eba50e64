//! Cells as the columns of a table.

use fadelab_client::Results;
use fadelab_common::rows::{self, Cell};
use pyo3::{IntoPyObjectExt, prelude::*};

/// Each column's name and values.
pub type Columns<'py> = Vec<(String, Vec<Bound<'py, PyAny>>)>;

pub fn columns<'py, 'a>(
    py: Python<'py>,
    header: &[&str],
    body: impl IntoIterator<Item = Vec<Cell<'a>>>,
) -> PyResult<Columns<'py>> {
    let mut columns = Vec::from_iter(header.iter().map(|&name| (name.to_owned(), Vec::new())));
    for row in body {
        py.check_signals()?;
        for ((_, values), cell) in columns.iter_mut().zip(row) {
            values.push(match cell {
                Cell::Empty => py.None().into_bound(py),
                Cell::Integer(count) => count.into_bound_py_any(py)?,
                Cell::Real(value) => value.into_bound_py_any(py)?,
                Cell::Text(text) => text.into_bound_py_any(py)?,
            });
        }
    }
    Ok(columns)
}

/// The results table, and warnings about it.
pub fn of_results(py: Python<'_>, results: Results) -> PyResult<(Columns<'_>, Vec<String>)> {
    let Results { rows, shortfalls, engines, .. } = results;
    let (header, body) = rows::table(&rows);
    Ok((columns(py, &header, body)?, shortfalls.into_iter().chain(engines).collect()))
}
