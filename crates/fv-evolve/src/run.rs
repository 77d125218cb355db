//! A run in progress, its checkpoint and its outcome.

use std::{
    fmt,
    sync::atomic::{AtomicBool, Ordering},
    time::{Duration, Instant},
};

use boolfn_core::TruthTable;
use serde::{Deserialize, Serialize};

use crate::{
    Algorithm, CustomObjective, NEWEST_FORMAT, ResumeError, RunSpec, SpecError,
    driver::{Driver, History},
    registry::entry,
    state::State,
};

/// How long [`Run::advance_briefly`] goes on.
const BRIEFLY: Duration = Duration::from_millis(20);

/// The best function of a run, and how the run went.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Outcome {
    /// The best fitness.
    pub fitness: f64,
    /// The first function to reach it.
    pub function: TruthTable,
    /// That function as a formula, for GP and CGP.
    pub formula: Option<String>,
    /// The evaluations spent: `computed + reused`.
    pub evaluations: u64,
    /// Those that called the fitness.
    pub computed: u64,
    /// Those where a child equalled a parent and took its fitness.
    pub reused: u64,
    /// The evaluation number and the new best fitness at each improvement.
    pub trace: Vec<(u64, f64)>,
    /// The evaluation from which the best function has met the objective's goal, if it does.
    pub success_at: Option<u64>,
}

/// A paused run, in a versioned serde form.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Checkpoint(Paused<State>);

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename = "Checkpoint")]
struct Paused<S> {
    version: u32,
    spec: RunSpec,
    history: History,
    state: S,
}

impl Checkpoint {
    /// The settings of its run.
    pub fn spec(&self) -> &RunSpec {
        &self.0.spec
    }

    /// Gives a run with an objective in Rust its code back: see [`CustomObjective::supply`].
    pub fn supply(&mut self, known: &[CustomObjective]) {
        self.0.spec.supply(known);
    }
}

/// A run in progress.
pub struct Run {
    spec: RunSpec,
    driver: Box<dyn Driver>,
    history: History,
    zero: TruthTable,
}

impl Run {
    /// Checks the spec and spends the first evaluation, so that there always is a best function.
    pub fn new(spec: &RunSpec) -> Result<Self, SpecError> {
        spec.validate()?;
        let driver = (entry(spec.encoding).start)(spec)?;
        let mut run = Self::of(spec.clone(), driver, History::default())?;
        run.advance(1);
        Ok(run)
    }

    fn of(spec: RunSpec, driver: Box<dyn Driver>, history: History) -> Result<Self, SpecError> {
        let zero = TruthTable::zero(spec.n).map_err(|error| SpecError::new("n", error))?;
        Ok(Self { spec, driver, history, zero })
    }

    /// Goes on from a checkpoint as if never stopped.
    pub fn resume(checkpoint: Checkpoint) -> Result<Self, ResumeError> {
        Self::restore(checkpoint, false)
    }

    /// Goes on by the plain path: a textbook 32-bit transform, trees a word at a time, and no
    /// reuse of fitness. It finds the same functions, and is the oracle and the baseline.
    pub fn resume_plainly(checkpoint: Checkpoint) -> Result<Self, ResumeError> {
        Self::restore(checkpoint, true)
    }

    fn restore(checkpoint: Checkpoint, plain: bool) -> Result<Self, ResumeError> {
        let Paused { version, spec, history, state } = checkpoint.0;
        if !(1..=NEWEST_FORMAT).contains(&version) {
            return Err(ResumeError::Version(version));
        }
        spec.validate()?;
        let driver = (entry(spec.encoding).resume)(&spec, state, plain)?;
        Ok(Self::of(spec, driver, history)?)
    }

    /// A copy of the state, from which [`resume`](Self::resume) goes on.
    pub fn checkpoint(&self) -> Checkpoint {
        Checkpoint(self.paused(self.driver.state()))
    }

    /// What serde writes just as it does the [`checkpoint`](Self::checkpoint), without a copy of
    /// the population.
    pub fn borrowed_checkpoint(&self) -> impl Serialize {
        self.paused(self.driver.borrowed_state())
    }

    fn paused<S>(&self, state: S) -> Paused<S> {
        let (spec, history) = (self.spec.clone(), self.history.clone());
        Paused { version: spec.format(), spec, history, state }
    }

    /// Spends up to this many more evaluations of the budget.
    pub fn advance(&mut self, evaluations: u64) {
        self.advance_until(evaluations, &AtomicBool::new(false));
    }

    /// [`advance`](Self::advance), which starts no evaluation once `stop` is raised.
    pub fn advance_until(&mut self, evaluations: u64, stop: &AtomicBool) {
        let Algorithm { evaluations: budget, restart_every, .. } = self.spec.algorithm;
        let until = self.evaluations().saturating_add(evaluations).min(budget);
        while self.evaluations() < until && !self.is_finished() && !stop.load(Ordering::Relaxed) {
            let spent = self.evaluations();
            if spent.checked_rem(restart_every) == Some(0) && self.history.success_at.is_none() {
                self.driver.restart();
            }
            let pause = (spent + 1).checked_next_multiple_of(restart_every).unwrap_or(until);
            self.driver.run_to(pause.min(until), stop, &mut self.history);
        }
    }

    /// Goes on for about a fiftieth of a second, or until `stop` is raised: what a caller does
    /// between two updates of a progress bar. The result does not depend on the clock.
    pub fn advance_briefly(&mut self, stop: &AtomicBool) {
        let (start, mut evaluations) = (Instant::now(), 1);
        while start.elapsed() < BRIEFLY && !self.is_finished() && !stop.load(Ordering::Relaxed) {
            self.advance_until(evaluations, stop);
            evaluations = (2 * evaluations).min(1024);
        }
    }

    /// The settings.
    pub fn spec(&self) -> &RunSpec {
        &self.spec
    }

    /// The evaluations so far.
    pub fn evaluations(&self) -> u64 {
        self.driver.counts().total()
    }

    /// Whether the budget is spent, or the run has met a goal at which it is to stop.
    pub fn is_finished(&self) -> bool {
        let Algorithm { evaluations: budget, stop_at_goal, .. } = self.spec.algorithm;
        self.evaluations() >= budget || stop_at_goal && self.history.success_at.is_some()
    }

    /// The best fitness so far.
    pub fn best_fitness(&self) -> f64 {
        self.history.trace.last().map_or(f64::MIN, |&(_, fitness)| fitness)
    }

    /// The result so far.
    pub fn outcome(&self) -> Outcome {
        let (mut function, counts) = (self.zero.clone(), self.driver.counts());
        Outcome {
            fitness: self.best_fitness(),
            formula: self.driver.best(&self.spec, &mut function),
            function,
            evaluations: counts.total(),
            computed: counts.computed,
            reused: counts.reused,
            trace: self.history.trace.clone(),
            success_at: self.history.success_at,
        }
    }
}

impl fmt::Debug for Run {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut run = f.debug_struct("Run");
        run.field("spec", &self.spec).field("evaluations", &self.evaluations());
        run.finish_non_exhaustive()
    }
}
