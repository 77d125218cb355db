//! The second look at a stored run, which shares no fast path with the first.

use boolfn_core::{Histogram, reference};
use fitness_fivevalued::{Class, PlainScorer, refined_nonlinearity};
use fv_sweep::Record;

/// What the plain transform says of a run's function.
#[derive(Debug)]
pub struct Facts {
    pub balanced: bool,
    pub nonlinearity: u32,
    /// `nl + t`.
    pub refined: f64,
    pub class: Option<Class>,
    pub success: bool,
}

/// The facts, or the way in which the record contradicts them.
pub fn check(record: &Record) -> Result<Facts, String> {
    let Record { spec, outcome, .. } = record;
    let f = &outcome.function;
    if f.n() != spec.n {
        return Err(format!("its function has {} variables, not {}", f.n(), spec.n));
    }
    let score = PlainScorer::new(spec.fitness).score(f);
    if score != outcome.fitness {
        return Err(format!("its function scores {score}, not {}", outcome.fitness));
    }
    let (spent, budget) = (outcome.evaluations, spec.algorithm.evaluations);
    if spent != budget {
        return Err(format!("it spent {spent} evaluations, not {budget}"));
    }
    let trace = &outcome.trace;
    let rises = trace.is_sorted_by(|a, b| a.0 < b.0 && a.1 <= b.1);
    if !rises || !trace.last().is_some_and(|&(at, best)| at <= budget && best == score) {
        return Err("its trace does not rise to its fitness".into());
    }
    let spectrum = reference::walsh(f);
    let balanced = spectrum[0] == 0;
    let histogram: Histogram = spectrum.into_iter().collect();
    let success = spec.fitness.is_success(&histogram, balanced);
    if success != outcome.success_at.is_some() {
        return Err(format!("it is wrong about being {}", spec.fitness.goal()));
    }
    let peak = histogram.peak();
    Ok(Facts {
        balanced,
        nonlinearity: peak.nonlinearity(spec.n),
        refined: refined_nonlinearity(spec.n, peak),
        class: Class::of(&histogram),
        success,
    })
}
