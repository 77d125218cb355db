//! What exists only for programs that were written against an earlier release.
#![allow(deprecated)]

use crate::{
    Annealing, Arena, Cooling, Error, Generator, Made, Method, RandomSearch, Request, Tournament,
    View,
};

#[derive(Clone, Copy, Debug, PartialEq)]
enum Chosen {
    Tournament(Tournament),
    Annealing(Annealing),
    Random,
}

/// One of three methods, and its checked parameters.
#[derive(Clone, Copy, Debug, PartialEq)]
#[deprecated = "give the engine a `Tournament`, an `Annealing` or a `RandomSearch`"]
pub struct Settings {
    method: Chosen,
    reuse: bool,
}

impl Settings {
    /// The largest population.
    pub const MAX_POPULATION: usize = Tournament::MAX_POPULATION;

    /// See [`Tournament::new`].
    pub fn new(population: usize, mutation_probability: f64) -> Result<Self, Error> {
        let method = Chosen::Tournament(Tournament::new(population, mutation_probability)?);
        Ok(Self { method, reuse: true })
    }

    /// See [`Annealing`].
    pub fn annealing(cooling: Cooling) -> Self {
        Self { method: Chosen::Annealing(Annealing(cooling)), reuse: true }
    }

    /// See [`RandomSearch`].
    pub fn random_search() -> Self {
        Self { method: Chosen::Random, reuse: true }
    }

    /// The number of genomes that the method holds.
    pub fn population(self) -> usize {
        self.members()
    }

    /// See [`Engine::without_reuse`](crate::Engine::without_reuse).
    #[must_use]
    pub fn without_reuse(self) -> Self {
        Self { reuse: false, ..self }
    }
}

impl Method for Settings {
    fn members(&self) -> usize {
        match self.method {
            Chosen::Tournament(method) => method.members(),
            Chosen::Annealing(method) => method.members(),
            Chosen::Random => RandomSearch.members(),
        }
    }

    #[inline(always)]
    fn ask(&self, view: View<'_>, rng: &mut Generator) -> Request {
        match &self.method {
            Chosen::Tournament(method) => method.ask(view, rng),
            Chosen::Annealing(method) => method.ask(view, rng),
            Chosen::Random => RandomSearch.ask(view, rng),
        }
    }

    #[inline(always)]
    fn tell(&mut self, request: Request, arena: &mut dyn Arena) -> Made {
        match &mut self.method {
            Chosen::Annealing(method) => method.tell(request, arena),
            _ => Made::Child(request.place()),
        }
    }

    fn reuses_fitness(&self) -> bool {
        self.reuse
    }
}
