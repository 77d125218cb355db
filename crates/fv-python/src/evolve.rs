//! One evolutionary run, whose objective may be a Python callable.

use std::{
    path::Path,
    sync::{
        Arc, OnceLock,
        atomic::{AtomicBool, Ordering},
    },
};

use fivevalued::{
    Evolved, Goal, OWN_OBJECTIVE, Objective, Statistics, Stepwise,
    evolve::{Algorithm, CustomObjective, Encoding, Fitness, Run, RunSpec},
    objective::Meter,
    warnings_with_expressions, with_expressions,
};
use pyo3::{exceptions::PyTypeError, prelude::*};

use crate::{
    convert::{OrValueError, Whole, json, named, warn},
    function::BooleanFunction,
    methods::{Given, read},
    work::{finish, interruptible},
};

/// A goal that takes longer than this many nanoseconds is tested where Ctrl-C can stop it.
const SLOW_GOAL: f64 = 1e7;

/// The first exception of a callable, and the flag by which it stops the run.
#[derive(Default)]
struct Failure {
    error: OnceLock<PyErr>,
    stop: AtomicBool,
}

impl Failure {
    /// The result of a call, or `fallback` with the run stopped.
    fn catch<T>(&self, result: PyResult<T>, fallback: T) -> T {
        result.unwrap_or_else(|error| {
            self.error.get_or_init(|| error);
            self.stop.store(true, Ordering::Relaxed);
            fallback
        })
    }
}

struct Callable {
    score: Py<PyAny>,
    goal: Option<Goal>,
    failure: Arc<Failure>,
}

impl Objective for Callable {
    fn name(&self) -> &str {
        OWN_OBJECTIVE
    }

    fn score(&self, f: &mut dyn Statistics) -> f64 {
        let f = BooleanFunction::from(f.table().clone());
        self.failure.catch(Python::attach(|py| self.score.call1(py, (f,))?.extract(py)), f64::NAN)
    }

    fn goal(&self) -> Option<Goal> {
        self.goal.clone()
    }
}

/// The goal of a callable. Its run stays on Python's own thread, where the callable sees signals,
/// so a slow goal needs a thread of its own.
fn goal_beside_callable(text: &str, n: u32, failure: Arc<Failure>) -> PyResult<Goal> {
    let condition = Fitness::parse_expression(text).or_value_error()?;
    let cost = condition.cost_at(n).or_value_error()? + condition.needs().cost_at(n);
    let goal = Goal::try_from(condition).or_value_error()?;
    if cost.nanoseconds < SLOW_GOAL {
        return Ok(goal);
    }
    Ok(Goal::new(goal.to_string(), move |f| {
        let f = f.table();
        let test = |stop: &AtomicBool| {
            goal.is_met(&mut Meter::default().of(f).until(&|| stop.load(Ordering::Relaxed)))
        };
        failure.catch(Python::attach(|py| interruptible(py, test, || Ok(()))), false)
    }))
}

/// The command's JSON, and the evaluation and fitness of each improvement.
#[pyfunction]
#[expect(clippy::too_many_arguments, reason = "they are those of the Python function")]
pub fn evolve(
    n: Whole<u32>,
    encoding: &str,
    fitness: &str,
    score: Option<Bound<'_, PyAny>>,
    goal: Option<&str>,
    seed: Option<Whole<u64>>,
    start: Vec<String>,
    given: Given,
    progress: Bound<'_, PyAny>,
) -> PyResult<(String, Vec<(u64, f64)>)> {
    let (py, (algorithm, seed, keys)) =
        (progress.py(), read::<Algorithm>("evolve", n.0, seed, &given)?);
    let (encoding, fitness) = (named(encoding, Encoding::ALL)?, named(fitness, Fitness::ALL)?);
    let mut spec = RunSpec::new(encoding, fitness, n.0, seed);
    spec.algorithm = algorithm;
    for source in start {
        let notes = spec.algorithm.start.read(&source, Path::new(""), Some(n.0));
        warn(py, notes.map_err(|problem| format!("start: {problem}")).or_value_error()?)?;
    }
    let run = match score {
        Some(score) if score.is_callable() => with_callable(spec, score, goal, &keys, &progress)?,
        _ => {
            let neither = |_| PyTypeError::new_err("score is an expression or a callable");
            let score =
                score.map(|score| score.extract::<String>()).transpose().map_err(neither)?;
            let warnings = warnings_with_expressions(&spec, score.as_deref(), goal, &keys);
            let spec = with_expressions(spec, score.as_deref(), goal).or_value_error()?;
            spec.validate().or_value_error()?;
            warn(py, warnings.or_value_error()?)?;
            let begun = interruptible(py, |stop| Run::begin(&spec, stop), || Ok(()))?;
            let mut run = begun.or_value_error()?.expect("only an exception stops it");
            finish(&mut run, &progress)?;
            run
        }
    };
    let evolved = Evolved::of(&run);
    warn(py, evolved.notes())?;
    Ok((json(&evolved)?, run.outcome().trace))
}

/// Runs on this thread, as libraries such as Sage must not be called from another.
fn with_callable(
    spec: RunSpec,
    score: Bound<'_, PyAny>,
    goal: Option<&str>,
    keys: &[&str],
    progress: &Bound<'_, PyAny>,
) -> PyResult<Run> {
    let (py, failure) = (progress.py(), Arc::new(Failure::default()));
    let goal = goal.map(|text| goal_beside_callable(text, spec.n, failure.clone())).transpose()?;
    let callable = Callable { score: score.unbind(), goal, failure: failure.clone() };
    let spec = spec.with_objective(CustomObjective::new(callable).or_value_error()?);
    spec.validate().or_value_error()?;
    warn(py, spec.warnings(keys))?;
    let mut run = py.detach(|| Run::new(&spec)).or_value_error()?;
    while py.detach(|| run.step(&failure.stop)) {
        py.check_signals()?;
        progress.call1(run.progress())?;
    }
    failure.error.get().map_or(Ok(run), |error| Err(error.clone_ref(py)))
}

#[pyfunction]
pub fn trace_svg(trace: Vec<(u64, f64)>, evaluations: u64) -> String {
    fivevalued::report::plot_trace(&trace, evaluations)
}
