//! Classes under extended-affine equivalence.

use fivevalued::Classifying;
use pyo3::{prelude::*, types::PyDict};

use crate::{
    convert::{OrValueError, json},
    function::BooleanFunction,
    methods::{Arguments, finish},
};

/// A JSON list of the command's objects.
#[pyfunction]
pub fn classify(
    functions: Vec<PyRef<'_, BooleanFunction>>,
    arguments: Bound<'_, PyDict>,
    progress: Bound<'_, PyAny>,
) -> PyResult<String> {
    let tables = functions.into_iter().map(|f| f.table.clone()).collect();
    let budget = Arguments(arguments).budget()?;
    let mut classifying = Classifying::new(tables, budget).or_value_error()?;
    finish(&mut classifying, &progress)?;
    json(&classifying.into_classified().or_value_error()?)
}
