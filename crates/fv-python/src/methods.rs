//! The other ways to a function. Each returns the command's JSON.

use std::{
    num::{NonZeroU64, NonZeroUsize},
    sync::atomic::AtomicBool,
    time::Duration,
};

use fivevalued::{
    Budget, Builder, Choosing, Class, Inverting, Request, Searching, Stepwise, construct::Method,
    discover::Family, search::Groups, seed_or_fresh,
};
use pyo3::{prelude::*, types::PyDict};

use crate::convert::{OrValueError, Whole, json, named};

/// The arguments of a Python function by name, where `None` leaves the library's default.
pub struct Arguments<'py>(pub Bound<'py, PyDict>);

impl<'py> Arguments<'py> {
    /// The argument, converted. An error says which it was.
    pub fn get<T>(
        &self,
        key: &str,
        convert: impl FnOnce(Bound<'py, PyAny>) -> PyResult<T>,
    ) -> PyResult<Option<T>> {
        let py = self.0.py();
        let blame = |error: PyErr| {
            PyErr::from_type(error.get_type(py), format!("{key}: {}", error.value(py)))
        };
        self.0
            .get_item(key)?
            .filter(|value| !value.is_none())
            .map(convert)
            .transpose()
            .map_err(blame)
    }

    pub fn whole<T: TryFrom<u64>>(&self, key: &str) -> PyResult<Option<T>> {
        self.get(key, |value| Ok(value.extract::<Whole<T>>()?.0))
    }

    pub fn parsed<T: std::str::FromStr<Err: std::fmt::Display>>(
        &self,
        key: &str,
    ) -> PyResult<Option<T>> {
        self.get(key, |value| value.extract::<String>()?.parse().or_value_error())
    }

    fn name<T: Copy + std::fmt::Display>(&self, key: &str, all: &[T]) -> PyResult<Option<T>> {
        self.get(key, |value| named(&value.extract::<String>()?, all))
    }

    fn n_and_seed(&self) -> PyResult<(u32, u64)> {
        Ok((self.whole("n")?.unwrap_or(0), seed_or_fresh(self.whole("seed")?).or_value_error()?))
    }

    pub fn threads(&self) -> PyResult<Option<NonZeroUsize>> {
        let threads = self.whole::<NonZeroU64>("threads")?;
        Ok(threads.map(|threads| threads.try_into().unwrap_or(NonZeroUsize::MAX)))
    }

    fn budget(&self) -> PyResult<Budget> {
        let mut budget = Budget::default();
        (budget.trials, budget.threads) = (self.whole("trials")?, self.threads()?);
        budget.time_limit = self.get("time_limit", |seconds| {
            let time =
                Duration::try_from_secs_f64(seconds.extract()?).ok().filter(|t| !t.is_zero());
            time.ok_or("give a positive number of seconds").or_value_error()
        })?;
        Ok(budget)
    }
}

/// Does the work without the GIL, and looks for Ctrl-C and shows progress between its slices.
fn finish(work: &mut (impl Stepwise + Send), progress: &Bound<'_, PyAny>) -> PyResult<()> {
    while progress.py().detach(|| work.step(&AtomicBool::new(false))) {
        progress.py().check_signals()?;
        progress.call1(work.progress())?;
    }
    Ok(())
}

#[pyfunction]
pub fn search(
    arguments: Bound<'_, PyDict>,
    progress: Bound<'_, PyAny>,
) -> PyResult<Option<String>> {
    let arguments = Arguments(arguments);
    let (n, seed) = arguments.n_and_seed()?;
    let mut spec = fivevalued::search::Spec::new(n, seed);
    spec.class = arguments.name("class_", Class::ALL)?.unwrap_or(spec.class);
    spec.min_nonlinearity = arguments.whole("min_nonlinearity")?.unwrap_or(0);
    spec.min_degree = arguments.whole("min_degree")?.unwrap_or(0);
    spec.resiliency = arguments.whole("resiliency")?.unwrap_or(0);
    spec.group = arguments.name("group", Groups::ALL)?.unwrap_or(spec.group);
    spec.target = arguments.parsed("target")?.unwrap_or(spec.target);
    spec.base = arguments.whole("base")?;
    spec.first_trial = arguments.whole("first_trial")?.unwrap_or(0);
    let mut searching = Searching::new(&spec, arguments.budget()?).or_value_error()?;
    finish(&mut searching, &progress)?;
    searching.search().best().map(|hit| json(&searching.found(hit).or_value_error()?)).transpose()
}

#[pyfunction]
pub fn invert(
    arguments: Bound<'_, PyDict>,
    progress: Bound<'_, PyAny>,
) -> PyResult<Option<String>> {
    let arguments = Arguments(arguments);
    let (n, seed) = arguments.n_and_seed()?;
    let mut spec = fivevalued::invert::Spec::new(n, seed);
    spec.values = arguments.parsed("values")?.unwrap_or(spec.values);
    spec.zeros = arguments.whole("zeros")?;
    spec.resiliency = arguments.whole("resiliency")?.unwrap_or(0);
    let first_trial = arguments.whole("first_trial")?.unwrap_or(0);
    let mut inverting = Inverting::new(&spec, arguments.budget()?, first_trial).or_value_error()?;
    finish(&mut inverting, &progress)?;
    inverting.best().map(|hit| json(&inverting.found(hit).or_value_error()?)).transpose()
}

#[pyfunction]
pub fn best(arguments: Bound<'_, PyDict>, progress: Bound<'_, PyAny>) -> PyResult<Option<String>> {
    let arguments = Arguments(arguments);
    let (n, seed) = arguments.n_and_seed()?;
    let mut request = Request::new(n, seed);
    request.class = arguments.name("class_", Class::ALL)?.unwrap_or(request.class);
    request.resiliency = arguments.whole("resiliency")?.unwrap_or(0);
    request.min_degree = arguments.whole("min_degree")?.unwrap_or(0);
    request.min_algebraic_immunity = arguments.whole("min_algebraic_immunity")?.unwrap_or(0);
    request.max_absolute_indicator = arguments.whole("max_absolute_indicator")?;
    let mut choosing = Choosing::new(&request, arguments.budget()?).or_value_error()?;
    finish(&mut choosing, &progress)?;
    progress.py().detach(|| choosing.best()).or_value_error()?.as_ref().map(json).transpose()
}

#[pyfunction]
pub fn construct(py: Python<'_>, arguments: Bound<'_, PyDict>) -> PyResult<String> {
    let arguments = Arguments(arguments);
    let (n, seed) = arguments.n_and_seed()?;
    let class = arguments.name("class_", Class::ALL)?.unwrap_or(Class::Any);
    let method = arguments.name("method", Method::OF_EVERY_CLASS)?;
    let from = arguments.name("from_", Family::ALL)?.unwrap_or(Family::Bent);
    let rows = arguments.parsed("rows")?;
    let built = py.detach(|| match &rows {
        Some(rows) => Builder::new(seed).apply(rows, from, n, class),
        None => Builder::new(seed).build(n, class, method),
    });
    json(&built.or_value_error()?)
}
