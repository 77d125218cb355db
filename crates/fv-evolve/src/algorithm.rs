//! The settings of the method.

use std::{fmt, str::FromStr};

use fitness_fivevalued::UnknownName;
use gp_tree::Function;
use serde::{Deserialize, Serialize};

/// How a genome stands for a function.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Encoding {
    /// A bit string that is the truth table.
    Tt,
    /// A bit string of ANF coefficients.
    Anf,
    /// A formula tree.
    Gp,
    /// A Cartesian GP circuit.
    Cgp,
}

impl Encoding {
    /// Every encoding.
    pub const ALL: &[Self] = &[Self::Tt, Self::Anf, Self::Gp, Self::Cgp];

    /// The name that [`FromStr`] reads.
    pub fn name(self) -> &'static str {
        match self {
            Self::Tt => "tt",
            Self::Anf => "anf",
            Self::Gp => "gp",
            Self::Cgp => "cgp",
        }
    }
}

impl fmt::Display for Encoding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Encoding {
    type Err = UnknownName;

    fn from_str(text: &str) -> Result<Self, UnknownName> {
        UnknownName::find(text, Self::ALL)
    }
}

/// The parameters of the search. The default is the paper's method.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Algorithm {
    /// The budget. Each initial member and each child counts, even if its fitness is reused.
    pub evaluations: u64,
    /// The number of members.
    pub population: usize,
    /// The chance that a child is mutated.
    pub mutation_probability: f64,
    /// GP: the depth limit, with the root at 0.
    pub max_depth: u32,
    /// GP and CGP: the function set.
    pub functions: Vec<Function>,
    /// GP: the crossovers to pick from.
    pub tree_crossovers: Vec<gp_tree::Crossover>,
    /// TT and ANF: the crossovers to pick from.
    pub bit_crossovers: Vec<bitstring_ga::Crossover>,
    /// TT and ANF: the mutations to pick from.
    pub bit_mutations: Vec<bitstring_ga::Mutation>,
    /// CGP: the number of nodes.
    pub cgp_nodes: usize,
    /// Whether a function is judged, and reported, after [`fitness_fivevalued::repair`].
    pub repair: bool,
    /// At each multiple of this many evaluations, a run whose best function misses the fitness's
    /// goal starts again with a random population. 0 is never.
    pub restart_every: u64,
}

impl Default for Algorithm {
    fn default() -> Self {
        Self {
            evaluations: 1_000_000,
            population: 500,
            mutation_probability: 0.5,
            max_depth: 5,
            functions: Function::ALL.to_vec(),
            tree_crossovers: gp_tree::Crossover::ALL.to_vec(),
            bit_crossovers: bitstring_ga::Crossover::ALL.to_vec(),
            bit_mutations: bitstring_ga::Mutation::ALL.to_vec(),
            cgp_nodes: 200,
            repair: false,
            restart_every: 0,
        }
    }
}
