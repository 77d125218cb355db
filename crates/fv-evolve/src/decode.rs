//! From a genome to its function and its fitness, by the tuned path or the plain one.

use bitstring_ga::{BitString, Reading};
use boolfn_core::{TruthTable, reference};
use boolfn_reduce::Reducer;
use fitness_fivevalued::{PlainScorer, Scorer};
use gp_cartesian::{Compiler, Graph};
use gp_tree::{Circuit, Evaluator, Expander, Tree};
use sst_engine::Evaluate;

use crate::{Encoding, RunSpec, SpecError};

/// The fewest variables at which reducing a tree's polynomial beats transforming its table.
const REDUCE_FROM: u32 = 11;

/// A genome that stands for a Boolean function.
pub trait Decode {
    /// Overwrites `f` with that function, by the plain path.
    fn decode_plainly(&self, encoding: Encoding, f: &mut TruthTable);

    /// The function's fitness, by the tuned path.
    fn score(&self, tuned: &mut Tuned) -> f64;

    /// The function as a formula, plus the linear function `a·x`.
    fn formula(&self, a: usize) -> Option<String>;
}

/// The working memory of the tuned path.
pub struct Tuned {
    encoding: Encoding,
    f: TruthTable,
    scorer: Scorer,
    circuit: Circuit,
    compiler: Compiler,
    evaluator: Evaluator,
    /// For trees that are large enough to gain by it.
    reduction: Option<(Expander, Reducer)>,
}

/// The fitness of any genome.
pub enum Judge {
    Tuned(Box<Tuned>),
    Plain(Encoding, TruthTable, PlainScorer),
}

impl Judge {
    pub fn new(spec: &RunSpec, plain: bool) -> Result<Self, SpecError> {
        let (encoding, f, repair) = (spec.encoding, spec.table()?, spec.algorithm.repair);
        if plain {
            return Ok(Self::Plain(
                encoding,
                f,
                PlainScorer::new(spec.fitness).with_repair(repair),
            ));
        }
        Ok(Self::Tuned(Box::new(Tuned {
            encoding,
            f,
            scorer: Scorer::new(spec.fitness).with_repair(repair),
            circuit: Circuit::default(),
            compiler: Compiler::default(),
            evaluator: Evaluator::default(),
            reduction: (encoding == Encoding::Gp && spec.n >= REDUCE_FROM)
                .then(|| Expander::new(spec.n).ok().zip(Reducer::new(spec.n).ok()))
                .flatten(),
        })))
    }
}

impl<G: Decode> Evaluate<G> for Judge {
    #[inline]
    fn evaluate(&mut self, genome: &G) -> f64 {
        match self {
            Self::Tuned(tuned) => genome.score(tuned),
            Self::Plain(encoding, f, scorer) => {
                genome.decode_plainly(*encoding, f);
                scorer.score(f)
            }
        }
    }
}

impl Decode for BitString {
    fn decode_plainly(&self, encoding: Encoding, f: &mut TruthTable) {
        Reading::TruthTable.decode(self, f);
        if encoding == Encoding::Anf {
            reference::mobius(f);
        }
    }

    fn score(&self, Tuned { encoding, f, scorer, .. }: &mut Tuned) -> f64 {
        let reading = if *encoding == Encoding::Anf { Reading::Anf } else { Reading::TruthTable };
        reading.decode(self, f);
        scorer.score(f)
    }

    fn formula(&self, _: usize) -> Option<String> {
        None
    }
}

impl Decode for Tree {
    fn decode_plainly(&self, _: Encoding, f: &mut TruthTable) {
        gp_tree::reference::evaluate(self, f);
    }

    fn score(&self, Tuned { f, scorer, circuit, evaluator, reduction, .. }: &mut Tuned) -> f64 {
        if let Some((expander, reducer)) = reduction
            && let Some(polynomial) = expander.expand(self)
        {
            return scorer.score_reduced(&reducer.reduce(polynomial));
        }
        circuit.compile(self);
        evaluator.evaluate(circuit, f);
        scorer.score(f)
    }

    fn formula(&self, a: usize) -> Option<String> {
        Some(plus_linear(self.to_string(), a))
    }
}

impl Decode for Graph {
    fn decode_plainly(&self, _: Encoding, f: &mut TruthTable) {
        self.evaluate_plainly(f);
    }

    fn score(&self, Tuned { f, scorer, compiler, evaluator, .. }: &mut Tuned) -> f64 {
        evaluator.evaluate(compiler.compile(self), f);
        scorer.score(f)
    }

    fn formula(&self, a: usize) -> Option<String> {
        let text = self.to_string();
        let (nodes, output) = text.rsplit_once(' ')?;
        Some(format!("{nodes} {}", plus_linear(output.to_owned(), a)))
    }
}

fn plus_linear(formula: String, a: usize) -> String {
    let variables = (0..usize::BITS).filter(|i| a >> i & 1 == 1);
    variables.fold(formula, |formula, i| format!("XOR(x{i}, {formula})"))
}
