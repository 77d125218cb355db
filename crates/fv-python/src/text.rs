//! Functions from text.

use fivevalued::text::{self, Format, Options, Split};
use pyo3::prelude::*;

use crate::{
    convert::{OrValueError, Whole, named},
    function::BooleanFunction,
};

/// Every function of a text, and the notes on how it was read.
#[pyfunction]
pub fn read(
    py: Python<'_>,
    text: &str,
    format: Option<&str>,
    n: Option<Whole<u32>>,
    split: Option<&str>,
    field_polynomial: Option<&str>,
    components: bool,
) -> PyResult<(Vec<BooleanFunction>, Vec<String>)> {
    let mut options = Options::default();
    options.format = format.map(|name| named(name, Format::ALL)).transpose()?;
    options.split = split.map(|name| named(name, Split::ALL)).transpose()?;
    options.field_polynomial =
        field_polynomial.map(text::parse_field_polynomial).transpose().or_value_error()?;
    (options.variables, options.components) = (n.map(|n| n.0), components);
    let document = py.detach(|| text::read(text, &options)).or_value_error()?;
    Ok((document.entries.into_iter().map(|entry| entry.table.into()).collect(), document.notes))
}
