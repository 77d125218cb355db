//! `cgp`: a row of nodes.

use boolfn_core::TruthTable;
use gp_cartesian::{Compiler, Graph, Operators};
use gp_tree::Evaluator;

use super::decoder::{Decoder, Formula, plus_linear};
use crate::{Algorithm, RunSpec, SpecError};

#[derive(Default)]
pub struct Cartesian {
    compiler: Compiler,
    evaluator: Evaluator,
}

impl Decoder for Cartesian {
    type Genome = Graph;
    type Operators = Operators;

    const NANOSECONDS: [f64; 2] = [3000.0, 0.3];
    const FORMULA: Option<Formula<Graph>> =
        Some(|graph, a| graph.formula(|output| plus_linear(output, a)));

    fn operators(spec: &RunSpec) -> Result<Operators, SpecError> {
        let Algorithm { cgp_nodes, functions, .. } = &spec.algorithm;
        let operators = Operators::new(spec.n, *cgp_nodes, functions);
        operators.map_err(|error| SpecError::new("cgp_nodes", error))
    }

    fn genome_bytes(spec: &RunSpec) -> u64 {
        (spec.algorithm.cgp_nodes as u64).saturating_mul(8)
    }

    /// The evaluator reserves two blocks of about a kilobyte for each active node.
    fn working_bytes(spec: &RunSpec) -> u64 {
        (spec.algorithm.cgp_nodes as u64).saturating_mul(2200)
    }

    fn new(_: &RunSpec) -> Self {
        Self::default()
    }

    #[inline]
    fn decode(&mut self, graph: &Graph, f: &mut TruthTable) {
        self.evaluator.evaluate(self.compiler.compile(graph), f);
    }

    fn decode_plainly(&mut self, graph: &Graph, f: &mut TruthTable) {
        graph.evaluate_plainly(f);
    }
}
