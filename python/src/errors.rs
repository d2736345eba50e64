//! Errors as Python's exceptions.

use std::fmt::Display;

use fadelab::for_python::is_bad_input;
use fadelab_client::Error as ClientError;
use pyo3::{
    PyErr, create_exception,
    exceptions::{PyRuntimeError, PyValueError},
};

create_exception!(
    fadelab,
    Error,
    PyRuntimeError,
    "A job failed or was cancelled, or its coordinator or database is out of reach."
);

/// The flags that messages of the store and of figures name.
const FLAGS: [&str; 5] = ["--database", "--coordinator", "--label", "--x-limits", "--y-limits"];

pub fn refusal(cause: impl Display) -> PyErr {
    PyValueError::new_err(cause.to_string())
}

pub fn exception(error: anyhow::Error) -> PyErr {
    let keyword = |message: String, flag: &str| message.replace(flag, &flag[2..].replace('-', "_"));
    let mut message = FLAGS.into_iter().fold(format!("{error:#}"), keyword);
    if let Some(ClientError::Unauthorized(_)) = error.downcast_ref() {
        message += "; set it with FADELAB_TOKEN or `token`";
    }
    if is_bad_input(&error) { refusal(message) } else { Error::new_err(message) }
}
