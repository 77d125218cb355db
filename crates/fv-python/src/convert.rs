//! Errors, names and values between Rust and Python.

use std::{collections::BTreeMap, fmt::Display};

use fivevalued::{Measurement, Value, objective::UnknownName};
use pyo3::{
    IntoPyObjectExt,
    exceptions::{PyOverflowError, PyValueError},
    prelude::*,
    types::PyTuple,
};
use serde::Serialize;

/// Turns any error of the library into a `ValueError`.
pub trait OrValueError<T> {
    fn or_value_error(self) -> PyResult<T>;
}

impl<T, E: Display> OrValueError<T> for Result<T, E> {
    fn or_value_error(self) -> PyResult<T> {
        self.map_err(|error| PyValueError::new_err(error.to_string()))
    }
}

/// A whole number from anything with `__index__`, such as Sage's and NumPy's integers. One out of
/// range is a `ValueError`, where PyO3 would raise an `OverflowError`.
#[derive(Clone, Copy)]
pub struct Whole<T>(pub T);

impl<T: TryFrom<u64>> FromPyObject<'_, '_> for Whole<T> {
    type Error = PyErr;

    fn extract(object: Borrowed<'_, '_, PyAny>) -> PyResult<Self> {
        let out_of_range =
            || PyValueError::new_err(format!("{} is negative or too large", *object));
        match object.extract::<u64>() {
            Ok(number) => T::try_from(number).map(Self).map_err(|_| out_of_range()),
            Err(error) if error.is_instance_of::<PyOverflowError>(object.py()) => {
                Err(out_of_range())
            }
            Err(error) => Err(error),
        }
    }
}

/// The item of this name, or an error that lists the names.
pub fn named<T: Copy + Display>(name: &str, all: &[T]) -> PyResult<T> {
    UnknownName::find(name, all).or_value_error()
}

/// A result as the command's JSON.
pub fn json(result: &impl Serialize) -> PyResult<String> {
    serde_json::to_string(result).or_value_error()
}

/// Issues each as a `UserWarning` at the line that called the package's function.
pub fn warn(py: Python<'_>, warnings: impl IntoIterator<Item = impl Display>) -> PyResult<()> {
    let warn = py.import("fivevalued._options")?.getattr("warn")?;
    warnings.into_iter().try_for_each(|warning| warn.call1((warning.to_string(),)).map(drop))
}

pub fn object(py: Python<'_>, measurement: Measurement) -> PyResult<Py<PyAny>> {
    let value = match measurement {
        Measurement::Exact(value) => value,
        Measurement::Real(number) => return number.into_py_any(py),
        other => return other.to_string().into_py_any(py),
    };
    match value {
        Value::None => Ok(py.None()),
        Value::Flag(flag) => flag.into_py_any(py),
        Value::Number(number) => number.into_py_any(py),
        Value::Text(text) => text.into_py_any(py),
        Value::List(list) => PyTuple::new(py, list)?.into_py_any(py),
        Value::Degrees([own, other]) => (own, other).into_py_any(py),
        Value::Histogram(histogram) => {
            BTreeMap::from_iter(histogram.entries().iter().copied()).into_py_any(py)
        }
    }
}
