//! An engine of any encoding behind one interface.

use std::{
    panic::AssertUnwindSafe,
    sync::atomic::{AtomicBool, Ordering},
};

use boolfn_core::TruthTable;
use boolfn_objective::Goal;
use serde::{Deserialize, Serialize};
use sst_engine::{Counts, Engine};

use crate::{
    ResumeError, RunSpec, SpecError,
    encodings::{Decoder, Part},
    evaluation::Evaluation,
    state::{BorrowedState, State, Stored},
};

/// The improvements of a run.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct History {
    pub trace: Vec<(u64, f64)>,
    pub success_at: Option<u64>,
}

pub trait Driver: Part {
    fn counts(&self) -> Counts;

    fn state(&self) -> State;

    fn borrowed_state(&self) -> BorrowedState<'_>;

    fn restart(&mut self);

    /// Runs until this many evaluations are spent in all, the best improves, or `stop` is raised.
    fn run_to(&mut self, evaluations: u64, stop: &AtomicBool, history: &mut History);

    /// Writes the best function to `f`, repaired if the spec says so, and returns its formula.
    fn best(&self, spec: &RunSpec, f: &mut TruthTable) -> Option<String>;
}

struct Running<D: Decoder> {
    engine: Engine<D::Operators, Evaluation<D>>,
    goal: AssertUnwindSafe<Option<Goal>>,
}

fn running<D: Decoder>(
    spec: &RunSpec,
    engine: Engine<D::Operators, Evaluation<D>>,
) -> Box<dyn Driver> {
    Box::new(Running { engine, goal: AssertUnwindSafe(spec.objective().goal()) })
}

pub fn start<D: Decoder>(spec: &RunSpec) -> Result<Box<dyn Driver>, SpecError> {
    let (settings, operators) = (spec.algorithm.engine_settings()?, D::operators(spec)?);
    let evaluation = Evaluation::<D>::new(spec, false)?;
    Ok(running(spec, Engine::new(settings, operators, evaluation, spec.seed)))
}

pub fn resume<D: Decoder>(
    spec: &RunSpec,
    state: State,
    plain: bool,
) -> Result<Box<dyn Driver>, ResumeError> {
    let (settings, operators) = (spec.algorithm.engine_settings()?, D::operators(spec)?);
    let settings = if plain { settings.without_reuse() } else { settings };
    let snapshot = Stored::snapshot(state);
    let snapshot = snapshot.ok_or(sst_engine::Error::Snapshot("it holds another encoding"))?;
    let evaluation = Evaluation::<D>::new(spec, plain)?;
    Ok(running(spec, Engine::resume(settings, operators, evaluation, snapshot)?))
}

impl<D: Decoder> Driver for Running<D> {
    fn counts(&self) -> Counts {
        self.engine.counts()
    }

    fn state(&self) -> State {
        Stored::state(self.engine.snapshot())
    }

    fn borrowed_state(&self) -> BorrowedState<'_> {
        Stored::borrowed_state(self.engine.borrowed_snapshot())
    }

    fn restart(&mut self) {
        self.engine.restart();
    }

    fn run_to(&mut self, evaluations: u64, stop: &AtomicBool, history: &mut History) {
        while self.engine.counts().total() < evaluations && !stop.load(Ordering::Relaxed) {
            if self.engine.step()
                && let Some((best, evaluation)) = self.engine.best_and_fitness()
            {
                history.trace.push((best.evaluation, best.fitness));
                let met =
                    self.goal.as_ref().is_some_and(|goal| evaluation.meets(goal, &best.genome));
                history.success_at = history.success_at.or(Some(best.evaluation)).filter(|_| met);
                return;
            }
        }
    }

    fn best(&self, spec: &RunSpec, f: &mut TruthTable) -> Option<String> {
        let genome = &self.engine.best()?.genome;
        D::new(spec).decode(genome, f);
        let linear = if spec.repairs() { f.balance() } else { 0 };
        D::FORMULA.map(|formula| formula(genome, linear))
    }
}
