//! Simulated annealing (Kirkpatrick, Gelatt and Vecchi, 1983).

use rand::RngExt;

use crate::{Arena, Error, Generator, Made, Method, Request, View};

/// The places of the two members.
const CURRENT: usize = 0;
const CANDIDATE: usize = 1;

/// Simulated annealing by mutation alone. Its two members are the current genome and the last
/// candidate, both random at first.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Annealing(pub Cooling);

impl Method for Annealing {
    fn members(&self) -> usize {
        2
    }

    /// Accepts or drops the last candidate. A mutation of the winner replaces the loser.
    #[inline]
    fn ask(&self, view: View<'_>, rng: &mut Generator) -> Request {
        let gain = view.fitness(CANDIDATE) - view.fitness(CURRENT);
        let chance = || libm::exp(gain / self.0.at(view.spent()));
        match gain >= 0.0 || rng.random::<f64>() < chance() {
            true => Request::Mutate { parent: CANDIDATE, place: CURRENT },
            false => Request::Mutate { parent: CURRENT, place: CANDIDATE },
        }
    }

    #[inline]
    fn tell(&mut self, request: Request, arena: &mut dyn Arena) -> Made {
        if request.place() == CURRENT {
            arena.swap(CURRENT, CANDIDATE);
        }
        let has_cooled = arena.view().spent().is_multiple_of(self.0.steps);
        if has_cooled { Made::Result(CURRENT) } else { Made::Nothing }
    }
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
    fn at(self, step: u64) -> f64 {
        self.start * libm::exp(self.rate * (step % self.steps) as f64)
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
