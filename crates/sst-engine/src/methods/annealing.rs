//! Simulated annealing (Kirkpatrick, Gelatt and Vecchi, 1983).

use rand::RngExt;

use crate::{Cooling, Engine, Evaluate, Variation, population::Member};

/// The places of the two members.
const CURRENT: usize = 0;
const CANDIDATE: usize = 1;

impl<V: Variation, E: Evaluate<V::Genome>> Engine<V, E> {
    /// Accepts or drops the last candidate, and makes the next by mutating the current genome.
    #[inline]
    pub(crate) fn anneal(&mut self, cooling: Cooling) -> Member {
        let members = &mut self.population.members;
        let gain = members[CANDIDATE].fitness - members[CURRENT].fitness;
        let chance = || libm::exp(gain / cooling.at(self.counts.total() - self.restarted_at));
        if gain >= 0.0 || self.rng.random::<f64>() < chance() {
            members.swap(CURRENT, CANDIDATE);
        }
        self.replace(CANDIDATE, [CURRENT; 2], |variation, [current, _], candidate, rng| {
            candidate.clone_from(current);
            variation.mutate(candidate, rng);
        })
    }
}
