//! The other ways to a function. Each returns the command's JSON, or raises `NotFoundError`.

use std::collections::BTreeMap;

use fivevalued::{
    Builder, Choosing, Inverting, Searching,
    evolve::{Algorithm, Setting, Shape},
    options::{
        BestOptions, ClassifyOptions, ConfigChanges, ConstructOptions, InvertOptions, Options,
        SearchOptions,
    },
    seed_or_fresh,
};
use pyo3::{exceptions::PyTypeError, prelude::*};

use crate::{
    convert::{OrValueError, Whole, json, warn},
    work::finish,
};

/// The keywords that a call gave, each with its value as the command takes it.
pub type Given = BTreeMap<String, String>;

/// The keyword of an option: its key, unless Python has reserved that.
fn keyword<T>(setting: &Setting<T>) -> String {
    let is_reserved = ["class", "from"].contains(&setting.key);
    format!("{}{}", setting.key, if is_reserved { "_" } else { "" })
}

/// The options of a call, and the keys of those that it gave.
pub fn read<T: Options>(
    function: &str,
    n: u32,
    seed: Option<Whole<u64>>,
    given: &Given,
) -> PyResult<(T, u64, Vec<&'static str>)> {
    let seed = seed_or_fresh(seed.map(|seed| seed.0)).or_value_error()?;
    let (mut options, mut keys) = (T::new(n, seed), Vec::new());
    for (name, text) in given {
        let Some(setting) = T::SETTINGS.iter().find(|setting| keyword(setting) == *name) else {
            let all = Vec::from_iter(T::SETTINGS.iter().map(keyword)).join(", ");
            return Err(PyTypeError::new_err(format!(
                "{function} has no option {name:?}; it has {all}"
            )));
        };
        (setting.set)(&mut options, text).map_err(|e| format!("{name}: {e}")).or_value_error()?;
        keys.push(setting.key);
    }
    Ok((options, seed, keys))
}

/// Each option of a function: its keyword, its help, its default as text, and whether it is a
/// whole number.
#[pyfunction]
pub fn options(function: &str) -> PyResult<Vec<(String, String, String, bool)>> {
    fn of<T: Options>() -> Vec<(String, String, String, bool)> {
        let describe = |setting: &Setting<T>| {
            let is_told = setting.help.contains("[default");
            let default = if is_told { String::new() } else { (setting.get)(&T::new(8, 0)) };
            (keyword(setting), setting.full_help(), default, setting.shape == Shape::Count)
        };
        T::SETTINGS.iter().map(describe).collect()
    }
    Ok(match function {
        "evolve" => of::<Algorithm>(),
        "search" => of::<SearchOptions>(),
        "invert" => of::<InvertOptions>(),
        "best" => of::<BestOptions>(),
        "classify" => of::<ClassifyOptions>(),
        "construct" => of::<ConstructOptions>(),
        "sweep" => of::<ConfigChanges>(),
        other => return Err(format!("{other} has no options")).or_value_error(),
    })
}

fn not_found(py: Python<'_>, why: String) -> PyErr {
    let error = py.import("fivevalued").and_then(|fv| fv.getattr("NotFoundError")?.call1((why,)));
    error.map_or_else(|error| error, PyErr::from_value)
}

#[pyfunction]
pub fn search(
    n: Whole<u32>,
    seed: Option<Whole<u64>>,
    given: Given,
    progress: Bound<'_, PyAny>,
) -> PyResult<String> {
    let (SearchOptions { spec, budget, .. }, _, keys) = read("search", n.0, seed, &given)?;
    let mut searching = Searching::new(&spec, budget).or_value_error()?;
    warn(progress.py(), searching.warnings(&keys))?;
    finish(&mut searching, &progress)?;
    let hit = searching
        .search()
        .best()
        .ok_or_else(|| not_found(progress.py(), searching.why_nothing()))?;
    json(&searching.found(hit).or_value_error()?)
}

#[pyfunction]
pub fn invert(
    n: Whole<u32>,
    seed: Option<Whole<u64>>,
    given: Given,
    progress: Bound<'_, PyAny>,
) -> PyResult<String> {
    let (InvertOptions { spec, first_trial, budget, .. }, ..) = read("invert", n.0, seed, &given)?;
    let mut inverting = Inverting::new(&spec, budget, first_trial).or_value_error()?;
    finish(&mut inverting, &progress)?;
    let hit = inverting.best().ok_or_else(|| not_found(progress.py(), inverting.why_nothing()))?;
    json(&inverting.found(hit).or_value_error()?)
}

#[pyfunction]
pub fn best(
    n: Whole<u32>,
    seed: Option<Whole<u64>>,
    given: Given,
    progress: Bound<'_, PyAny>,
) -> PyResult<String> {
    let (BestOptions { request, condition, budget, .. }, ..) = read("best", n.0, seed, &given)?;
    let mut choosing =
        Choosing::with_condition(&request, condition.as_ref(), budget).or_value_error()?;
    finish(&mut choosing, &progress)?;
    let best = progress.py().detach(|| choosing.best()).or_value_error()?;
    json(&best.ok_or_else(|| not_found(progress.py(), choosing.why_nothing()))?)
}

#[pyfunction]
pub fn construct(
    py: Python<'_>,
    n: Whole<u32>,
    seed: Option<Whole<u64>>,
    given: Given,
) -> PyResult<String> {
    let (ConstructOptions { class, method, rows, from, .. }, seed, keys) =
        read("construct", n.0, seed, &given)?;
    warn(
        py,
        (rows.is_none() && keys.contains(&"from"))
            .then_some("from_: it has no effect without rows"),
    )?;
    let built = py.detach(|| match &rows {
        Some(rows) => Builder::new(seed).apply(rows, from, n.0, class),
        None => Builder::new(seed).build(n.0, class, method),
    });
    json(&built.or_value_error()?)
}
