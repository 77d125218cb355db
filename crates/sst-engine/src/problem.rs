//! What the engine needs of a problem.

use rand::Rng;

/// A genome and its operators.
///
/// For a run to repeat and resume, results may depend only on the arguments' values and on `rng`.
pub trait Variation {
    /// The genome. Equal genomes must have equal fitness. The engine copies with `clone_from`.
    type Genome: Clone + PartialEq;

    /// A member of the initial population.
    fn random(&mut self, rng: &mut impl Rng) -> Self::Genome;

    /// Overwrites `child`, a discarded genome, with a cross of `a` and `b`.
    fn crossover(
        &mut self,
        a: &Self::Genome,
        b: &Self::Genome,
        child: &mut Self::Genome,
        rng: &mut impl Rng,
    );

    /// A shortcut for operators under which a genome crossed with itself never changes: it draws
    /// from `rng` just what [`crossover`](Self::crossover) would, and returns `true`. The engine
    /// then has nothing to compare, and nothing to copy unless the child is mutated.
    fn skip_crossover(&mut self, genome: &Self::Genome, rng: &mut impl Rng) -> bool {
        let _ = (genome, rng);
        false
    }

    /// Changes `child` at random.
    fn mutate(&mut self, child: &mut Self::Genome, rng: &mut impl Rng);

    /// Whether the operators can work on `genome`; asked of each one in a [`Snapshot`](crate::Snapshot).
    fn accepts(&self, genome: &Self::Genome) -> bool {
        let _ = genome;
        true
    }
}

/// A fitness to maximise. Any `FnMut(&G) -> f64` is one. NaN counts as the lowest value.
pub trait Evaluate<G> {
    /// The fitness of `genome`.
    fn evaluate(&mut self, genome: &G) -> f64;
}

impl<G, F: FnMut(&G) -> f64> Evaluate<G> for F {
    fn evaluate(&mut self, genome: &G) -> f64 {
        self(genome)
    }
}
