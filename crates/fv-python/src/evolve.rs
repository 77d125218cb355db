//! One evolutionary run, whose objective may be a Python callable.

use std::{
    collections::BTreeMap,
    sync::{
        Arc, OnceLock,
        atomic::{AtomicBool, Ordering},
    },
};

use fivevalued::{
    Evolved, Goal, OWN_OBJECTIVE, Objective, Statistics,
    evolve::{Algorithm, CustomObjective, Encoding, Fitness, Run, RunSpec},
    seed_or_fresh, with_expressions,
};
use pyo3::{exceptions::PyTypeError, prelude::*};

use crate::{
    convert::{OrValueError, Whole, json, named},
    function::BooleanFunction,
};

/// The first exception of a callable, and the flag by which it stops the run.
#[derive(Default)]
struct Failure {
    error: OnceLock<PyErr>,
    stop: AtomicBool,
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
        Python::attach(|py| self.score.call1(py, (f,))?.extract(py)).unwrap_or_else(|error| {
            self.failure.error.get_or_init(|| error);
            self.failure.stop.store(true, Ordering::Relaxed);
            f64::NAN
        })
    }

    fn goal(&self) -> Option<Goal> {
        self.goal.clone()
    }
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
    options: BTreeMap<String, String>,
    progress: Bound<'_, PyAny>,
) -> PyResult<(String, Vec<(u64, f64)>)> {
    let (py, seed) = (progress.py(), seed_or_fresh(seed.map(|seed| seed.0)).or_value_error()?);
    let (encoding, fitness) = (named(encoding, Encoding::ALL)?, named(fitness, Fitness::ALL)?);
    let mut spec = RunSpec::new(encoding, fitness, n.0, seed);
    for (key, text) in options {
        let setting = Algorithm::SETTINGS.iter().find(|setting| setting.key == key);
        let setting = setting.ok_or_else(|| {
            let keys = Vec::from_iter(Algorithm::SETTINGS.iter().map(|setting| setting.key));
            PyTypeError::new_err(format!(
                "evolve has no option {key:?}; it has {}",
                keys.join(", ")
            ))
        })?;
        (setting.set)(&mut spec.algorithm, &text)
            .map_err(|e| format!("{key}: {e}"))
            .or_value_error()?;
    }
    let failure = Arc::new(Failure::default());
    let spec = match score {
        Some(score) if score.is_callable() => {
            let goal = goal.map(Goal::parse).transpose().or_value_error()?;
            let callable = Callable { score: score.unbind(), goal, failure: failure.clone() };
            spec.with_objective(CustomObjective::new(callable).or_value_error()?)
        }
        _ => {
            let neither = |_| PyTypeError::new_err("score is an expression or a callable");
            let score =
                score.map(|score| score.extract::<String>()).transpose().map_err(neither)?;
            with_expressions(spec, score.as_deref(), goal).or_value_error()?
        }
    };

    let mut run = py.detach(|| Run::new(&spec)).or_value_error()?;
    while !run.is_finished() && failure.error.get().is_none() {
        py.detach(|| run.advance_briefly(&failure.stop));
        py.check_signals()?;
        let fraction = run.evaluations() as f64 / spec.algorithm.evaluations as f64;
        progress.call1((fraction, format!("best score {:.4}", run.best_fitness())))?;
    }
    match failure.error.get() {
        Some(error) => Err(error.clone_ref(py)),
        None => Ok((json(&Evolved::of(&run))?, run.outcome().trace)),
    }
}

#[pyfunction]
pub fn trace_svg(trace: Vec<(u64, f64)>, evaluations: u64) -> String {
    fivevalued::report::plot_trace(&trace, evaluations)
}
