//! The state of a run, and one step of it.

use rand::SeedableRng;
use rand_pcg::Pcg64Mcg;
use serde::{Deserialize, Serialize};

use crate::{
    Evaluate, Settings, Variation,
    population::{Member, Population},
    settings::Method,
};

/// The first genome to reach the highest fitness so far.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Best<G> {
    /// The genome.
    pub genome: G,
    /// Its fitness.
    pub fitness: f64,
    /// The evaluation that found it, counted from 1.
    pub evaluation: u64,
}

/// How the evaluations so far were obtained.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Counts {
    /// By calling the fitness.
    pub computed: u64,
    /// From an equal parent.
    pub reused: u64,
}

impl Counts {
    /// All evaluations: one for each initial member and each child.
    pub fn total(self) -> u64 {
        self.computed + self.reused
    }
}

/// A population under the method that its [`Settings`] choose.
#[derive(Clone, Debug)]
pub struct Engine<V: Variation, E> {
    pub(crate) settings: Settings,
    pub(crate) variation: V,
    pub(crate) fitness: E,
    pub(crate) rng: Pcg64Mcg,
    pub(crate) population: Population<V::Genome>,
    pub(crate) best: Option<Best<V::Genome>>,
    pub(crate) counts: Counts,
    /// The evaluations spent before the population was begun.
    pub(crate) restarted_at: u64,
}

impl<V: Variation, E: Evaluate<V::Genome>> Engine<V, E> {
    /// An engine that has evaluated nothing yet: its first steps build the population.
    pub fn new(settings: Settings, variation: V, fitness: E, seed: u64) -> Self {
        Self {
            settings,
            variation,
            fitness,
            rng: Pcg64Mcg::seed_from_u64(seed),
            population: Population::new(Vec::new(), Vec::new(), settings.population),
            best: None,
            counts: Counts::default(),
            restarted_at: 0,
        }
    }

    /// The best so far; `None` before the first step.
    pub fn best(&self) -> Option<&Best<V::Genome>> {
        self.best.as_ref()
    }

    /// The best so far together with the fitness, to look further at that genome.
    pub fn best_and_fitness(&mut self) -> Option<(&Best<V::Genome>, &mut E)> {
        Some((self.best.as_ref()?, &mut self.fitness))
    }

    /// The evaluations so far.
    pub fn counts(&self) -> Counts {
        self.counts
    }

    /// Each member's genome and fitness.
    pub fn members(&self) -> impl Iterator<Item = (&V::Genome, f64)> {
        let Population { members, genomes, .. } = &self.population;
        members.iter().map(|member| (&genomes[member.genome as usize], member.fitness))
    }

    /// Drops the population, so that the next steps build a random one. The best and the counts stay.
    pub fn restart(&mut self) {
        self.population.clear();
        self.restarted_at = self.counts.total();
    }

    /// Spends one evaluation, and tells whether it improved on the best.
    #[inline]
    pub fn step(&mut self) -> bool {
        let Member { genome, fitness } = match self.settings.method {
            _ if self.population.members.len() < self.settings.population => self.add_member(),
            Method::Tournament(mutation) => self.breed(mutation),
            Method::Annealing(cooling) => self.anneal(cooling),
            Method::Random => self.sample(),
        };
        if self.best.as_ref().is_some_and(|best| fitness <= best.fitness) {
            return false;
        }
        let (genome, evaluation) = (&self.population.genomes[genome as usize], self.counts.total());
        match &mut self.best {
            Some(best) => {
                best.genome.clone_from(genome);
                (best.fitness, best.evaluation) = (fitness, evaluation);
            }
            None => self.best = Some(Best { genome: genome.clone(), fitness, evaluation }),
        }
        true
    }

    #[cold]
    pub(crate) fn add_member(&mut self) -> Member {
        let genome = self.variation.random(&mut self.rng);
        let fitness = comparable(self.fitness.evaluate(&genome));
        self.counts.computed += 1;
        self.population.push(genome, fitness);
        self.population.members[self.population.members.len() - 1]
    }

    /// Replaces the member at `place` by a child, which `vary` writes from two other members.
    #[inline(always)]
    pub(crate) fn replace(
        &mut self,
        place: usize,
        parents: [usize; 2],
        vary: impl FnOnce(&mut V, [&V::Genome; 2], &mut V::Genome, &mut Pcg64Mcg),
    ) -> Member {
        let parents = parents.map(|parent| self.population.members[parent]);
        let slot = self.population.vacate(place);
        let ([a, b], child) = self.population.family(parents.map(|parent| parent.genome), slot);
        vary(&mut self.variation, [a, b], child, &mut self.rng);
        let member = if self.settings.reuse && child == a {
            self.counts.reused += 1;
            parents[0]
        } else if self.settings.reuse && parents[0].genome != parents[1].genome && child == b {
            self.counts.reused += 1;
            parents[1]
        } else {
            self.counts.computed += 1;
            Member { genome: slot, fitness: comparable(self.fitness.evaluate(child)) }
        };
        self.population.occupy(place, member);
        member
    }
}

#[inline]
fn comparable(fitness: f64) -> f64 {
    if fitness.is_nan() { f64::MIN } else { fitness }
}
