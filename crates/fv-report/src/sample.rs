//! What the report keeps of the runs of one cell.

use std::panic::AssertUnwindSafe;

use boolfn_objective::{Goal, limit_score};
use fv_evolve::{Outcome, RunSpec};

use crate::{check::Facts, classes::Classes, stats};

/// How one run ended.
#[derive(Clone, Debug)]
pub struct End {
    /// The run's number in its cell.
    pub number: u32,
    pub fitness: f64,
    pub balanced: bool,
    pub nonlinearity: u32,
    /// `nl + t`.
    pub refined: f64,
    /// The evaluations to success, infinite for a run that failed.
    pub effort: f64,
    /// Whether it met its goal, and failed all the same.
    pub lost_goal: bool,
    /// The value of each column within the limit on scores, or NaN if it has none.
    pub columns: Vec<f64>,
}

impl End {
    pub fn new(number: u32, outcome: &Outcome, facts: &Facts) -> Self {
        let limited = |&value: &f64| if value.is_nan() { value } else { limit_score(value) };
        Self {
            number,
            fitness: outcome.fitness,
            balanced: facts.balanced,
            nonlinearity: facts.nonlinearity,
            refined: facts.refined,
            effort: outcome.success_at.map_or(f64::INFINITY, |at| at as f64),
            lost_goal: outcome.lost_success.is_some(),
            columns: facts.columns.iter().map(limited).collect(),
        }
    }

    pub fn succeeded(&self) -> bool {
        self.effort.is_finite()
    }
}

/// The checked runs of a cell: at least one.
#[derive(Debug)]
pub struct Sample {
    /// The settings of its runs, with the seed of the first.
    pub spec: RunSpec,
    pub goal: AssertUnwindSafe<Option<Goal>>,
    pub ends: Vec<End>,
    /// Evaluation counts up to the budget, each with the quartiles of the best fitness there.
    pub curve: Vec<(u64, [f64; 3])>,
    /// Only on request.
    pub classes: Option<Classes>,
}

impl Sample {
    pub fn new(spec: RunSpec, ends: Vec<End>, curve: Vec<(u64, [f64; 3])>) -> Self {
        Self { goal: AssertUnwindSafe(spec.objective().goal()), spec, ends, curve, classes: None }
    }

    pub fn budget(&self) -> u64 {
        self.spec.algorithm.evaluations
    }

    /// One measure of every run for which it is not NaN, in rising order.
    pub fn sorted(&self, measure: impl Fn(&End) -> f64) -> Vec<f64> {
        stats::sorted(self.ends.iter().map(measure).filter(|value| !value.is_nan()))
    }

    /// The evaluations to success of the runs that succeeded, in rising order.
    pub fn efforts(&self) -> Vec<f64> {
        self.sorted(|end| if end.succeeded() { end.effort } else { f64::NAN })
    }

    /// The evaluations per success, if any run succeeded.
    pub fn expected_running_time(&self) -> Option<f64> {
        let efforts = Vec::from_iter(self.ends.iter().map(|end| end.effort));
        stats::expected_running_time(&efforts, self.budget() as f64)
    }

    /// Whether some run ended because it met its goal.
    pub fn stopped_at_goal(&self) -> bool {
        self.spec.algorithm.stop_at_goal && self.ends.iter().any(End::succeeded)
    }

    /// The runs that met their goal, or all if there is no goal.
    pub fn counted(&self) -> impl Iterator<Item = &End> {
        self.ends.iter().filter(|end| end.succeeded() || self.goal.is_none())
    }

    /// The best among the [counted](Self::counted) runs.
    pub fn nonlinearity(&self) -> Option<u32> {
        self.counted().map(|end| end.nonlinearity).max()
    }

    /// The best among all runs.
    pub fn nonlinearity_of_any(&self) -> u32 {
        self.ends.iter().map(|end| end.nonlinearity).max().unwrap_or_default()
    }
}
