//! A run in progress, its checkpoint and its outcome.

use std::fmt;

use boolfn_core::TruthTable;
use serde::{Deserialize, Serialize};

use crate::{
    Algorithm, RunSpec, SpecError,
    driver::{Driver, History, State},
};

const CHECKPOINT_VERSION: u32 = 1;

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
    /// The evaluation from which the best function has met the fitness's goal, if it does.
    pub success_at: Option<u64>,
}

/// A paused run, in a versioned serde form.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Checkpoint {
    version: u32,
    spec: RunSpec,
    history: History,
    state: State,
}

/// Why a [`Checkpoint`] cannot be resumed.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum ResumeError {
    /// It was written by a later release.
    #[error("checkpoint format {0} is unknown to this release; upgrade fv")]
    Version(u32),
    /// Its settings are not allowed here.
    #[error(transparent)]
    Spec(#[from] SpecError),
    /// Its state does not fit its settings.
    #[error(transparent)]
    State(#[from] sst_engine::Error),
}

/// A run in progress.
pub struct Run {
    spec: RunSpec,
    driver: Driver,
    history: History,
    zero: TruthTable,
}

impl Run {
    /// Checks the spec and spends the first evaluation, so that there always is a best function.
    pub fn new(spec: &RunSpec) -> Result<Self, SpecError> {
        spec.validate()?;
        let (driver, zero) = (Driver::new(spec)?, spec.table()?);
        let mut run = Self { spec: spec.clone(), driver, history: History::default(), zero };
        run.advance(1);
        Ok(run)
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
        let Checkpoint { version, spec, history, state } = checkpoint;
        if version != CHECKPOINT_VERSION {
            return Err(ResumeError::Version(version));
        }
        spec.validate()?;
        Ok(Self {
            driver: Driver::resume(&spec, state, plain)?,
            zero: spec.table()?,
            spec,
            history,
        })
    }

    /// The state, from which [`resume`](Self::resume) goes on.
    pub fn checkpoint(&self) -> Checkpoint {
        let (spec, history) = (self.spec.clone(), self.history.clone());
        Checkpoint { version: CHECKPOINT_VERSION, spec, history, state: self.driver.state() }
    }

    /// Spends up to this many more evaluations of the budget.
    pub fn advance(&mut self, evaluations: u64) {
        let Algorithm { evaluations: budget, restart_every, .. } = self.spec.algorithm;
        let until = self.evaluations().saturating_add(evaluations).min(budget);
        while self.evaluations() < until {
            let spent = self.evaluations();
            if spent.checked_rem(restart_every) == Some(0) && self.history.success_at.is_none() {
                self.driver.restart();
            }
            let pause = (spent + 1).checked_next_multiple_of(restart_every).unwrap_or(until);
            self.driver.run_to(pause.min(until), &self.spec, &mut self.history);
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

    /// Whether the budget is spent.
    pub fn is_finished(&self) -> bool {
        self.evaluations() >= self.spec.algorithm.evaluations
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
