//! The options of a run. Each is declared once, here.

use gp_tree::Function;
use serde::{Deserialize, Serialize};
use sst_engine::{Cooling, Settings};
use strum::{Display, VariantArray};

use crate::{
    SpecError,
    setting::{Choice, Setting, Value, declare_options},
};

declare_options! {
    /// The budget. Each initial member and each child counts, even if its fitness is reused.
    evaluations: u64 = 1_000_000, format 1;
    /// sst: the number of members, at least 3.
    population: usize = 500, format 1;
    /// sst: the chance that a child is mutated.
    mutation_probability: f64 = 0.5, format 1;
    /// gp: the depth limit, 1 to 10, with the root at 0.
    max_depth: u32 = 5, format 1;
    /// gp, cgp: the function set.
    functions: Vec<Function> = Function::ALL.to_vec(), format 1;
    /// gp: the crossovers to pick from.
    tree_crossovers: Vec<gp_tree::Crossover> = gp_tree::Crossover::ALL.to_vec(), format 1;
    /// tt, anf, rotation: the crossovers to pick from.
    bit_crossovers: Vec<bitstring_ga::Crossover> = bitstring_ga::Crossover::ALL.to_vec(), format 1;
    /// tt, anf, rotation: the mutations to pick from.
    bit_mutations: Vec<bitstring_ga::Mutation> = bitstring_ga::Mutation::ALL.to_vec(), format 1;
    /// cgp: the number of nodes.
    cgp_nodes: usize = 200, format 1;
    /// Judge and report each function after adding the linear function that balances it best.
    repair: bool = false, format 1;
    /// Start again from random genomes at each multiple of this many evaluations, until the best
    /// function meets the goal; 0 is never.
    restart_every: u64 = 0, format 1;
    /// End the run as soon as its best function meets the goal.
    stop_at_goal: bool = false, format 2;
    /// The search: steady-state tournaments, simulated annealing, or random sampling.
    method: Method = Method::Sst, format 2;
    /// anneal: the temperature at the start of each cooling, in units of the score.
    start_temperature: f64 = 2.0, format 2;
    /// anneal: the temperature at the end of each cooling.
    end_temperature: f64 = 0.002, format 2;
    /// anneal: the evaluations of one cooling, after which the next begins.
    cooling_evaluations: u64 = 100_000, format 2;
    /// rotation: the symmetry that every function has.
    group: Group = Group::Rotation, format 2;
}

/// How the next genome is chosen.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, Display, VariantArray)]
#[serde(rename_all = "lowercase")]
#[strum(serialize_all = "lowercase")]
#[non_exhaustive]
pub enum Method {
    /// The paper's steady-state tournaments.
    Sst,
    /// Simulated annealing, with the encoding's mutation.
    Anneal,
    /// Random search: each genome is drawn like a member of an initial population.
    Random,
}

impl Choice for Method {}

/// The symmetry of the functions of [`Encoding::Rotation`](crate::Encoding::Rotation).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, Display, VariantArray)]
#[serde(rename_all = "lowercase")]
#[strum(serialize_all = "lowercase")]
#[non_exhaustive]
pub enum Group {
    /// The cyclic shifts of the variables.
    Rotation,
    /// Those shifts and the reversal of the variables.
    Dihedral,
    /// Squaring in GF(2^n).
    Frobenius,
}

impl Choice for Group {}

impl Algorithm {
    /// The options that differ from those of `base`.
    pub fn changes_from<'a>(&'a self, base: &'a Self) -> impl Iterator<Item = &'a Setting<Self>> {
        Self::SETTINGS.iter().filter(|setting| (setting.get)(self) != (setting.get)(base))
    }

    /// The lowest version of the stored formats that can hold these options.
    pub fn format(&self) -> u32 {
        self.changes_from(&Self::default()).map(|setting| setting.format).fold(1, u32::max)
    }

    /// The engine's settings for the method, after checking those of every method.
    pub(crate) fn engine_settings(&self) -> Result<Settings, SpecError> {
        let blame = |error| {
            let key = match error {
                sst_engine::Error::Population(_) => "population",
                sst_engine::Error::Probability(_) => "mutation_probability",
                sst_engine::Error::NoSteps => "cooling_evaluations",
                sst_engine::Error::Temperature(wrong)
                    if wrong.to_bits() == self.start_temperature.to_bits() =>
                {
                    "start_temperature"
                }
                _ => "end_temperature",
            };
            SpecError::new(key, error)
        };
        let sst = Settings::new(self.population, self.mutation_probability).map_err(blame)?;
        let Self { start_temperature, end_temperature, cooling_evaluations, .. } = *self;
        let cooling = Cooling::new(start_temperature, end_temperature, cooling_evaluations);
        let cooling = cooling.map_err(blame)?;
        Ok(match self.method {
            Method::Sst => sst,
            Method::Anneal => Settings::annealing(cooling),
            Method::Random => Settings::random_search(),
        })
    }

    /// The number of genomes that the method holds.
    pub fn members(&self) -> usize {
        self.engine_settings().map_or(self.population, Settings::population)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_option_reads_the_text_that_it_shows() {
        let mut algorithm = Algorithm::default();
        for setting in Algorithm::SETTINGS {
            let text = (setting.get)(&algorithm);
            (setting.set)(&mut algorithm, &text).unwrap();
            assert!((setting.set)(&mut algorithm, "?").is_err(), "{}", setting.key);
        }
        assert_eq!(algorithm, Algorithm::default());
    }

    #[test]
    fn an_option_of_format_2_is_stored_only_when_it_is_used() {
        let usual = Algorithm::default();
        let annealing = Overrides { method: Some(Method::Anneal), ..Overrides::default() };
        let annealing = annealing.apply(&usual);
        let keys = |a: &Algorithm| serde_json::to_value(a).unwrap().as_object().unwrap().len();
        assert_eq!([&usual, &annealing].map(|a| (a.format(), keys(a))), [(1, 11), (2, 12)]);
    }
}
