//! Classes under extended-affine equivalence.

use fivevalued::{Classifying, options::ClassifyOptions};
use pyo3::prelude::*;

use crate::{
    convert::{OrValueError, Whole, json},
    function::BooleanFunction,
    methods::{Given, read},
    work::finish,
};

/// A JSON list of the command's objects.
#[pyfunction]
pub fn classify(
    functions: Vec<PyRef<'_, BooleanFunction>>,
    given: Given,
    progress: Bound<'_, PyAny>,
) -> PyResult<String> {
    let tables = functions.into_iter().map(|f| f.table.clone()).collect();
    let (ClassifyOptions { budget, .. }, ..) = read("classify", 0, Some(Whole(0)), &given)?;
    let mut classifying = Classifying::new(tables, budget).or_value_error()?;
    finish(&mut classifying, &progress)?;
    json(&classifying.into_classified().or_value_error()?)
}
