//! The engine's parameters.

use rand::distr::Bernoulli;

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
    /// A temperature is not positive and finite.
    #[error("{0} is not a temperature; use a number above 0")]
    Temperature(f64),
    /// A cooling ends hotter than it starts.
    #[error("{0} is above the start temperature; use a lower one")]
    Warming(f64),
    /// A cooling has no steps.
    #[error("0 is too few; use at least 1")]
    NoSteps,
    /// A snapshot is damaged, or was taken with other settings.
    #[error("the snapshot cannot be resumed: {0}")]
    Snapshot(&'static str),
}

/// A temperature that falls by a constant factor at each step, and then starts again.
///
/// It does not depend on the budget, so a short run is the beginning of a long one.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Cooling {
    start: f64,
    /// The logarithm of the factor.
    rate: f64,
    steps: u64,
}

impl Cooling {
    /// From `start` toward `end` in this many steps. A loss of `d` in fitness is accepted with the
    /// chance `exp(-d / temperature)`.
    pub fn new(start: f64, end: f64, steps: u64) -> Result<Self, Error> {
        match [start, end].into_iter().find(|t| !(t.is_finite() && *t > 0.0)) {
            Some(wrong) => Err(Error::Temperature(wrong)),
            None if end > start => Err(Error::Warming(end)),
            None if steps == 0 => Err(Error::NoSteps),
            None => {
                Ok(Self { start, rate: (libm::log(end) - libm::log(start)) / steps as f64, steps })
            }
        }
    }

    /// `libm` rounds alike on every machine.
    #[inline]
    pub(crate) fn at(self, step: u64) -> f64 {
        self.start * libm::exp(self.rate * (step % self.steps) as f64)
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Method {
    /// With the chance of mutating a child.
    Tournament(Bernoulli),
    Annealing(Cooling),
    Random,
}

/// A method and its checked parameters.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Settings {
    pub(crate) population: usize,
    pub(crate) method: Method,
    pub(crate) reuse: bool,
}

impl Settings {
    /// The largest population.
    pub const MAX_POPULATION: usize = 1_000_000_000;

    /// Steady-state tournaments with this many members, and this chance of mutating a child.
    pub fn new(population: usize, mutation_probability: f64) -> Result<Self, Error> {
        if !(3..=Self::MAX_POPULATION).contains(&population) {
            return Err(Error::Population(population));
        }
        let mutation = Bernoulli::new(mutation_probability);
        let mutation = mutation.map_err(|_| Error::Probability(mutation_probability))?;
        Ok(Self { population, method: Method::Tournament(mutation), reuse: true })
    }

    /// Simulated annealing by mutation alone. Its two members are the current genome and the last
    /// candidate, both random at first.
    pub fn annealing(cooling: Cooling) -> Self {
        Self { population: 2, method: Method::Annealing(cooling), reuse: true }
    }

    /// Random search: every genome is drawn like a member of an initial population.
    pub fn random_search() -> Self {
        Self { population: 1, method: Method::Random, reuse: true }
    }

    /// The number of genomes that the method holds.
    pub fn population(self) -> usize {
        self.population
    }

    /// Evaluates every child. By default one that equals a parent takes over its fitness, which
    /// changes nothing unless the fitness is noisy.
    #[must_use]
    pub fn without_reuse(self) -> Self {
        Self { reuse: false, ..self }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_cooling_falls_geometrically_and_starts_again() {
        let cooling = Cooling::new(8.0, 0.5, 4).unwrap();
        for (step, expected) in (0..).zip([8.0, 4.0, 2.0, 1.0, 8.0, 4.0]) {
            assert!((cooling.at(step) - expected).abs() < 1e-12);
        }
        assert_eq!(Cooling::new(1.0, 0.0, 1), Err(Error::Temperature(0.0)));
        assert_eq!(Cooling::new(1.0, 2.0, 1), Err(Error::Warming(2.0)));
        assert_eq!(Cooling::new(1.0, 1.0, 0), Err(Error::NoSteps));
    }
}
