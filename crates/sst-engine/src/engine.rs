//! One step of the algorithm.

use std::hint::select_unpredictable;

use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64Mcg;
use serde::{Deserialize, Serialize};

use crate::{
    Evaluate, Settings, Variation,
    population::{Member, Population},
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

/// A population under steady-state tournament selection.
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
        self.population = Population::new(Vec::new(), Vec::new(), self.settings.population);
        self.restarted_at = self.counts.total();
    }

    /// Spends one evaluation, and tells whether it improved on the best.
    #[inline]
    pub fn step(&mut self) -> bool {
        let growing = self.population.members.len() < self.settings.population;
        let Member { genome, fitness } = if growing { self.add_member() } else { self.breed() };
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
    fn add_member(&mut self) -> Member {
        let genome = self.variation.random(&mut self.rng);
        let fitness = comparable(self.fitness.evaluate(&genome));
        self.counts.computed += 1;
        self.population.push(genome, fitness);
        self.population.members[self.population.members.len() - 1]
    }

    #[inline]
    fn breed(&mut self) -> Member {
        let [worst, first, second] = self.tournament();
        let parents = [self.population.members[first], self.population.members[second]];
        let slot = self.population.vacate(worst);
        let ([a, b], child) = self.population.family(parents.map(|parent| parent.genome), slot);
        self.variation.crossover(a, b, child, &mut self.rng);
        if self.rng.sample(self.settings.mutation) {
            self.variation.mutate(child, &mut self.rng);
        }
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
        self.population.occupy(worst, member);
        member
    }

    /// Three distinct places: the worst, then the others in random order.
    #[inline]
    fn tournament(&mut self) -> [usize; 3] {
        let members = &self.population.members;
        let size = members.len() as u32;
        let a = self.rng.random_range(0..size);
        let mut b = self.rng.random_range(0..size - 1);
        let mut c = self.rng.random_range(0..size - 2);
        b += u32::from(b >= a);
        c += u32::from(c >= a.min(b));
        c += u32::from(c >= a.max(b));
        let fitness = |place: u32| members[place as usize].fitness;
        let (ab, ba) = select_unpredictable(fitness(b) < fitness(a), (b, a), (a, b));
        let order = select_unpredictable(fitness(c) < fitness(ab), [c, a, b], [ab, ba, c]);
        order.map(|place| place as usize)
    }
}

#[inline]
fn comparable(fitness: f64) -> f64 {
    if fitness.is_nan() { f64::MIN } else { fitness }
}
