//! Random graphs, crossover and mutation.

use boolfn_core::MAX_VARIABLES;
use gp_netlist::{Function, Gate};
use rand::{Rng, RngExt};
use sst_engine::Variation;

use crate::Graph;

/// Why [`Operators`] cannot be built.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The number of variables is out of range.
    #[error("n = {0} is out of range; use 1 to {MAX_VARIABLES} variables")]
    Variables(u32),
    /// The number of nodes is out of range.
    #[error("{0} is out of range; use 2 to {max} nodes", max = Operators::MAX_NODES)]
    Nodes(usize),
    /// No function was given.
    #[error("the list is empty; name at least one function")]
    NoFunction,
}

/// Operators on graphs of one shape.
///
/// Crossover takes the nodes before a random cut from one parent and the rest from the other.
/// Mutation redraws random genes until it has redrawn one of an active node (Goldman and Punch,
/// 2013). An argument is a variable or, with an even chance, an earlier node.
///
/// The operators may panic on a graph that [`Variation::accepts`] refuses.
#[derive(Clone, Debug)]
pub struct Operators {
    variables: u16,
    nodes: usize,
    functions: Vec<Function>,
    active: Vec<bool>,
}

impl Operators {
    /// The most nodes in a graph.
    pub const MAX_NODES: usize = 10_000;

    /// Operators on graphs of `n` variables and this many nodes.
    pub fn new(n: u32, nodes: usize, functions: &[Function]) -> Result<Self, Error> {
        if !(1..=MAX_VARIABLES).contains(&n) {
            Err(Error::Variables(n))
        } else if !(2..=Self::MAX_NODES).contains(&nodes) {
            Err(Error::Nodes(nodes))
        } else if functions.is_empty() {
            Err(Error::NoFunction)
        } else {
            let functions = functions.to_vec();
            Ok(Self { variables: n as u16, nodes, functions, active: Vec::new() })
        }
    }

    fn function(&self, rng: &mut impl Rng) -> Function {
        self.functions[rng.random_range(0..self.functions.len())]
    }

    fn argument(&self, node: usize, rng: &mut impl Rng) -> u16 {
        if node > 0 && rng.random() {
            self.variables + rng.random_range(0..node as u16)
        } else {
            rng.random_range(0..self.variables)
        }
    }
}

impl Variation for Operators {
    type Genome = Graph;

    fn random(&mut self, rng: &mut impl Rng) -> Graph {
        let node = |index| Gate(self.function(rng), [(); 3].map(|()| self.argument(index, rng)));
        Graph { variables: self.variables, nodes: (0..self.nodes).map(node).collect() }
    }

    fn crossover(&mut self, a: &Graph, b: &Graph, child: &mut Graph, rng: &mut impl Rng) {
        let cut = rng.random_range(1..self.nodes);
        child.nodes[..cut].copy_from_slice(&a.nodes[..cut]);
        child.nodes[cut..].copy_from_slice(&b.nodes[cut..]);
    }

    fn mutate(&mut self, child: &mut Graph, rng: &mut impl Rng) {
        child.mark_active(&mut self.active);
        loop {
            let choice = rng.random_range(0..4 * self.nodes);
            let (index, gene) = (choice / 4, choice % 4);
            let node = &mut child.nodes[index];
            match gene {
                0 => node.0 = self.function(rng),
                _ => node.1[gene - 1] = self.argument(index, rng),
            }
            if self.active[usize::from(self.variables) + index] && gene <= node.0.arity() {
                return;
            }
        }
    }

    fn accepts(&self, graph: &Graph) -> bool {
        graph.variables == self.variables && graph.nodes.len() == self.nodes
    }
}
