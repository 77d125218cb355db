//! The engine's parameters.

/// Why an engine cannot be set up.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The population is too small for a tournament, or too large to index.
    #[error("{0} is out of range; a population has 3 to {max} members", max = Settings::MAX_POPULATION)]
    Population(usize),
    /// The mutation probability is not one.
    #[error("{0} is not a probability; use a number from 0 to 1")]
    Probability(f64),
    /// A snapshot is damaged, or was taken with other settings.
    #[error("the snapshot cannot be resumed: {0}")]
    Snapshot(&'static str),
}

/// Checked parameters of the loop.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Settings {
    pub(crate) population: usize,
    pub(crate) mutation: rand::distr::Bernoulli,
    pub(crate) reuse: bool,
}

impl Settings {
    /// The largest population.
    pub const MAX_POPULATION: usize = 1_000_000_000;

    /// Settings with this many members, and this chance of mutating a child.
    pub fn new(population: usize, mutation_probability: f64) -> Result<Self, Error> {
        if !(3..=Self::MAX_POPULATION).contains(&population) {
            return Err(Error::Population(population));
        }
        let mutation = rand::distr::Bernoulli::new(mutation_probability);
        let mutation = mutation.map_err(|_| Error::Probability(mutation_probability))?;
        Ok(Self { population, mutation, reuse: true })
    }

    /// Evaluates every child. By default one that equals a parent takes over its fitness, which
    /// changes nothing unless the fitness is noisy.
    #[must_use]
    pub fn without_reuse(self) -> Self {
        Self { reuse: false, ..self }
    }
}
