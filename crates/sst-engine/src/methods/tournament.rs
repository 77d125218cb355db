//! Steady-state tournament selection.

use std::hint::select_unpredictable;

use rand::{Rng, RngExt, distr::Bernoulli};

use crate::{Engine, Evaluate, Variation, population::Member};

impl<V: Variation, E: Evaluate<V::Genome>> Engine<V, E> {
    /// Replaces the worst of three members by a child of the other two.
    #[inline]
    pub(crate) fn breed(&mut self, mutation: Bernoulli) -> Member {
        let [worst, first, second] = tournament(&self.population.members, &mut self.rng);
        let [a, b] = [first, second].map(|place| self.population.members[place]);
        let (reuse, genome) = (self.settings.reuse, &self.population.genomes[a.genome as usize]);
        let unchanged =
            reuse && a.genome == b.genome && self.variation.skip_crossover(genome, &mut self.rng);
        if unchanged && !self.rng.sample(mutation) {
            self.counts.reused += 1;
            self.population.vacate(worst);
            self.population.occupy(worst, a);
            return a;
        }
        self.replace(worst, [first, second], |variation, [a, b], child, rng| {
            match unchanged {
                true => child.clone_from(a),
                false => variation.crossover(a, b, child, rng),
            }
            if unchanged || rng.sample(mutation) {
                variation.mutate(child, rng);
            }
        })
    }
}

/// Three distinct places: the worst, then the others in the order drawn.
///
/// Of equally bad members the first drawn is the worst, so on such a tie the other one is more
/// often the second parent than the first. Stored seeds depend on that.
#[inline(always)]
fn tournament(members: &[Member], rng: &mut impl Rng) -> [usize; 3] {
    let size = members.len() as u32;
    let a = rng.random_range(0..size);
    let mut b = rng.random_range(0..size - 1);
    let mut c = rng.random_range(0..size - 2);
    b += u32::from(b >= a);
    c += u32::from(c >= a.min(b));
    c += u32::from(c >= a.max(b));
    let fitness = |place: u32| members[place as usize].fitness;
    let (ab, ba) = select_unpredictable(fitness(b) < fitness(a), (b, a), (a, b));
    let order = select_unpredictable(fitness(c) < fitness(ab), [c, a, b], [ab, ba, c]);
    order.map(|place| place as usize)
}

#[cfg(test)]
mod tests {
    use rand::SeedableRng;

    use super::*;

    /// The share of tournaments among three members in which the last is the first parent.
    fn last_comes_first(fitness: [f64; 3]) -> f64 {
        let members = fitness.map(|fitness| Member { genome: 0, fitness });
        let mut rng = rand_pcg::Pcg64Mcg::seed_from_u64(1);
        let draws = Vec::from_iter((0..6000).map(|_| tournament(&members, &mut rng)));
        for [worst, first, second] in &draws {
            assert!(fitness[*worst] == 0.0 && (1 << worst | 1 << first | 1 << second) == 0b111);
        }
        draws.iter().filter(|draw| draw[1] == 2).count() as f64 / 6000.0
    }

    #[test]
    fn the_order_of_parents_is_even_except_on_a_tie() {
        assert!((last_comes_first([0.0, 1.0, 2.0]) - 1.0 / 2.0).abs() < 0.03);
        assert!((last_comes_first([0.0, 0.0, 2.0]) - 2.0 / 3.0).abs() < 0.03);
    }
}
