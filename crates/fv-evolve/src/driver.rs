//! An engine of any genome behind one interface.

use bitstring_ga::BitString;
use boolfn_core::TruthTable;
use gp_cartesian::Graph;
use gp_tree::Tree;
use serde::{Deserialize, Serialize};
use sst_engine::{Best, Counts, Engine, Limits, Observer, Snapshot, Variation};

use crate::{
    Encoding, ResumeError, RunSpec, SpecError,
    decode::{Decode, Judge},
};

/// An engine's state.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum State {
    Bits(Snapshot<BitString>),
    Tree(Snapshot<Tree>),
    Graph(Snapshot<Graph>),
}

pub enum Driver {
    Bits(Engine<bitstring_ga::Operators, Judge>),
    Tree(Engine<gp_tree::Operators, Judge>),
    Graph(Engine<gp_cartesian::Operators, Judge>),
}

/// The improvements of a run.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct History {
    pub trace: Vec<(u64, f64)>,
    pub success_at: Option<u64>,
}

macro_rules! with_engine {
    ($driver:expr, $engine:ident => $body:expr) => {
        match $driver {
            Driver::Bits($engine) => $body,
            Driver::Tree($engine) => $body,
            Driver::Graph($engine) => $body,
        }
    };
}

impl Driver {
    pub fn new(spec: &RunSpec) -> Result<Self, SpecError> {
        let (settings, judge, seed) = (spec.settings()?, Judge::new(spec, false)?, spec.seed);
        Ok(match spec.encoding {
            Encoding::Tt | Encoding::Anf => {
                Self::Bits(Engine::new(settings, spec.bit_operators()?, judge, seed))
            }
            Encoding::Gp => Self::Tree(Engine::new(settings, spec.tree_operators()?, judge, seed)),
            Encoding::Cgp => {
                Self::Graph(Engine::new(settings, spec.graph_operators()?, judge, seed))
            }
        })
    }

    pub fn resume(spec: &RunSpec, state: State, plain: bool) -> Result<Self, ResumeError> {
        let (settings, judge) = (spec.settings()?, Judge::new(spec, plain)?);
        let settings = if plain { settings.without_reuse() } else { settings };
        Ok(match (spec.encoding, state) {
            (Encoding::Tt | Encoding::Anf, State::Bits(state)) => {
                Self::Bits(Engine::resume(settings, spec.bit_operators()?, judge, state)?)
            }
            (Encoding::Gp, State::Tree(state)) => {
                Self::Tree(Engine::resume(settings, spec.tree_operators()?, judge, state)?)
            }
            (Encoding::Cgp, State::Graph(state)) => {
                Self::Graph(Engine::resume(settings, spec.graph_operators()?, judge, state)?)
            }
            _ => return Err(sst_engine::Error::Snapshot("it holds another encoding").into()),
        })
    }

    pub fn state(&self) -> State {
        match self {
            Self::Bits(engine) => State::Bits(engine.snapshot()),
            Self::Tree(engine) => State::Tree(engine.snapshot()),
            Self::Graph(engine) => State::Graph(engine.snapshot()),
        }
    }

    pub fn counts(&self) -> Counts {
        with_engine!(self, engine => engine.counts())
    }

    pub fn restart(&mut self) {
        with_engine!(self, engine => engine.restart());
    }

    /// Runs until this many evaluations are spent in all.
    pub fn run_to(&mut self, evaluations: u64, spec: &RunSpec, history: &mut History) {
        let limits = Limits::evaluations(evaluations);
        with_engine!(self, engine => engine.run(limits, &mut Recorder { spec, history }));
    }

    /// Writes the best function to `f`, repaired if the spec says so, and returns its formula.
    pub fn best(&self, spec: &RunSpec, f: &mut TruthTable) -> Option<String> {
        with_engine!(self, engine => best_of(engine, spec, f))
    }
}

fn best_of<V>(engine: &Engine<V, Judge>, spec: &RunSpec, f: &mut TruthTable) -> Option<String>
where
    V: Variation<Genome: Decode>,
{
    let genome = &engine.best()?.genome;
    genome.formula(express(genome, spec, f))
}

/// Writes the function that a genome is judged as, and returns the linear term of its repair.
fn express(genome: &impl Decode, spec: &RunSpec, f: &mut TruthTable) -> usize {
    genome.decode_plainly(spec.encoding, f);
    let repaired = spec.algorithm.repair && spec.fitness.needs_balance();
    if repaired { fitness_fivevalued::repair(f) } else { 0 }
}

struct Recorder<'a> {
    spec: &'a RunSpec,
    history: &'a mut History,
}

impl<G: Decode> Observer<G> for Recorder<'_> {
    fn improved(&mut self, best: &Best<G>) {
        let Self { spec, history } = self;
        history.trace.push((best.evaluation, best.fitness));
        // Only unbalanced functions score below zero.
        let success = best.fitness >= 0.0
            && spec.table().is_ok_and(|mut f| {
                express(&best.genome, spec, &mut f);
                let mut spectrum = boolfn_core::Spectrum::of(&f);
                spectrum.distinct_values() <= 5
                    && spec.fitness.is_success(&spectrum.histogram(), f.is_balanced())
            });
        history.success_at = history.success_at.or(Some(best.evaluation)).filter(|_| success);
    }
}
