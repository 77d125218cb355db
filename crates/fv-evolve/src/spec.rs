//! Everything that fixes a run, and its checks.

use std::fmt::Display;

use boolfn_core::{MAX_VARIABLES, TruthTable};
use serde::{Deserialize, Serialize};
use sst_engine::Settings;

use crate::{Algorithm, Encoding, Fitness};

/// A setting that is not allowed.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{key}: {problem}")]
#[non_exhaustive]
pub struct SpecError {
    /// The field of [`RunSpec`] or [`Algorithm`].
    pub key: &'static str,
    /// What is wrong and what is allowed.
    pub problem: String,
}

impl SpecError {
    pub(crate) fn new(key: &'static str, problem: impl Display) -> Self {
        Self { key, problem: problem.to_string() }
    }
}

/// Everything that fixes a run.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct RunSpec {
    /// The genome.
    pub encoding: Encoding,
    /// The fitness function.
    pub fitness: Fitness,
    /// The number of variables.
    pub n: u32,
    /// The seed.
    pub seed: u64,
    /// The other parameters.
    pub algorithm: Algorithm,
}

impl RunSpec {
    /// The fewest variables a run can have.
    pub const MIN_VARIABLES: u32 = 3;

    /// A run of the paper's method.
    pub fn new(encoding: Encoding, fitness: Fitness, n: u32, seed: u64) -> Self {
        Self { encoding, fitness, n, seed, algorithm: Algorithm::default() }
    }

    /// Checks every setting, used by this encoding or not, and that the run fits in memory.
    pub fn validate(&self) -> Result<(), SpecError> {
        self.table()?;
        if self.fitness == Fitness::Bent && self.n % 2 == 1 {
            let problem = format!("{} is odd, and bent functions need an even n", self.n);
            return Err(SpecError::new("n", problem));
        }
        if self.algorithm.evaluations == 0 {
            return Err(SpecError::new("evaluations", "0 is too few; use at least 1"));
        }
        self.settings()?;
        let Algorithm { restart_every, population, .. } = self.algorithm;
        if (1..=population as u64).contains(&restart_every) {
            let problem = format!(
                "{restart_every} leaves no time to breed; use more than the population of \
                 {population}, or 0 for never"
            );
            return Err(SpecError::new("restart_every", problem));
        }
        self.bit_operators()?;
        self.tree_operators()?;
        self.graph_operators()?;
        self.check_memory(crate::available_memory())
    }

    pub(crate) fn table(&self) -> Result<TruthTable, SpecError> {
        let (n, least) = (self.n, Self::MIN_VARIABLES);
        TruthTable::zero(n).ok().filter(|_| n >= least).ok_or_else(|| {
            SpecError::new("n", format!("{n} is out of range; use {least} to {MAX_VARIABLES}"))
        })
    }

    pub(crate) fn settings(&self) -> Result<Settings, SpecError> {
        let Algorithm { population, mutation_probability, .. } = self.algorithm;
        Settings::new(population, mutation_probability).map_err(|error| match error {
            sst_engine::Error::Population(_) => SpecError::new("population", error),
            _ => SpecError::new("mutation_probability", error),
        })
    }

    pub(crate) fn bit_operators(&self) -> Result<bitstring_ga::Operators, SpecError> {
        let Algorithm { bit_crossovers, bit_mutations, .. } = &self.algorithm;
        let operators = bitstring_ga::Operators::new(1 << self.n, bit_crossovers, bit_mutations);
        operators.map_err(|error| match error {
            bitstring_ga::Error::NoCrossover => SpecError::new("bit_crossovers", error),
            _ => SpecError::new("bit_mutations", error),
        })
    }

    pub(crate) fn tree_operators(&self) -> Result<gp_tree::Operators, SpecError> {
        let Algorithm { max_depth, functions, tree_crossovers, .. } = &self.algorithm;
        let operators = gp_tree::Operators::new(self.n, *max_depth, functions, tree_crossovers);
        operators.map_err(|error| match error {
            gp_tree::Error::NoFunction => SpecError::new("functions", error),
            gp_tree::Error::NoCrossover => SpecError::new("tree_crossovers", error),
            _ => SpecError::new("max_depth", error),
        })
    }

    pub(crate) fn graph_operators(&self) -> Result<gp_cartesian::Operators, SpecError> {
        let Algorithm { cgp_nodes, functions, .. } = &self.algorithm;
        let operators = gp_cartesian::Operators::new(self.n, *cgp_nodes, functions);
        operators.map_err(|error| SpecError::new("cgp_nodes", error))
    }

    /// The `fv evolve` command that repeats this run.
    pub fn command(&self) -> String {
        let Self { encoding, fitness, n, seed, algorithm } = self;
        let mut command =
            format!("fv evolve -n {n} --encoding {encoding} --fitness {fitness} --seed {seed}");
        for ((flag, value), (_, usual)) in flags(algorithm).iter().zip(flags(&Algorithm::default()))
        {
            if *value != usual {
                command += &format!(" --{flag} {value}");
            }
        }
        command + if algorithm.repair { " --repair" } else { "" }
    }
}

fn flags(algorithm: &Algorithm) -> [(&'static str, String); 10] {
    fn list(items: &[impl Display]) -> String {
        items.iter().map(|item| item.to_string().to_lowercase()).collect::<Vec<_>>().join(",")
    }
    [
        ("evaluations", algorithm.evaluations.to_string()),
        ("population", algorithm.population.to_string()),
        ("mutation-probability", algorithm.mutation_probability.to_string()),
        ("max-depth", algorithm.max_depth.to_string()),
        ("functions", list(&algorithm.functions)),
        ("tree-crossovers", list(&algorithm.tree_crossovers)),
        ("bit-crossovers", list(&algorithm.bit_crossovers)),
        ("bit-mutations", list(&algorithm.bit_mutations)),
        ("cgp-nodes", algorithm.cgp_nodes.to_string()),
        ("restart-every", algorithm.restart_every.to_string()),
    ]
}
