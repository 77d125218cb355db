//! The result of one evolutionary run.

use fitness_fivevalued::{Class, bounds};
use fv_evolve::{CustomObjective, Encoding, Run, RunSpec};
use serde::Serialize;

use crate::{Error, Summary};

/// The name of an objective that is given for one run, and has no name of its own.
pub const OWN_OBJECTIVE: &str = "custom";

/// Gives a run with a built-in objective another score or goal, each as an expression.
pub fn with_expressions(
    spec: RunSpec,
    score: Option<&str>,
    goal: Option<&str>,
) -> Result<RunSpec, Error> {
    if score.is_none() && goal.is_none() {
        return Ok(spec);
    }
    let score = score.unwrap_or(spec.fitness.word());
    Ok(spec.with_objective(CustomObjective::from_expressions(OWN_OBJECTIVE, score, goal)?))
}

/// The best function of a run, and how to repeat the run.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Evolved {
    /// The function.
    #[serde(flatten)]
    pub summary: Summary,
    /// Its formula, for GP and CGP.
    pub formula: Option<String>,
    /// The genome.
    pub encoding: Encoding,
    /// The name of the objective.
    pub fitness_function: String,
    /// The function's score.
    pub fitness: f64,
    /// Whether it meets the objective's goal; never if there is none.
    pub success: bool,
    /// The evaluation from which the best function has met the goal.
    pub success_at: Option<u64>,
    /// The evaluations spent.
    pub evaluations: u64,
    /// Those that called the objective.
    pub computed: u64,
    /// Those that took a parent's score.
    pub reused: u64,
    /// Whether the run was not finished.
    pub interrupted: bool,
    /// The seed.
    pub seed: u64,
    /// The command that repeats the run up to the same evaluation.
    pub command: String,
}

impl Evolved {
    /// The result of a run so far.
    pub fn of(run: &Run) -> Self {
        let (outcome, mut spec, interrupted) =
            (run.outcome(), run.spec().clone(), !run.is_finished());
        if interrupted {
            spec.algorithm.evaluations = outcome.evaluations;
        }
        Self {
            summary: Summary::of(&outcome.function),
            formula: outcome.formula,
            encoding: spec.encoding,
            fitness_function: spec.objective().name().to_owned(),
            fitness: outcome.fitness,
            success: outcome.success_at.is_some(),
            success_at: outcome.success_at,
            evaluations: outcome.evaluations,
            computed: outcome.computed,
            reused: outcome.reused,
            interrupted,
            seed: spec.seed,
            command: spec.command(),
        }
    }

    /// Whether the function is balanced and strict, and no such function has a higher nonlinearity.
    pub fn is_strict_optimum(&self) -> bool {
        let Summary { n, balanced, class, nonlinearity, .. } = self.summary;
        balanced && class == Some(Class::Strict) && nonlinearity == bounds::strict_nonlinearity(n)
    }
}
