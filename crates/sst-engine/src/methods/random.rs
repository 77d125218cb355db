//! Random search.

use crate::{Engine, Evaluate, Variation, population::Member};

impl<V: Variation, E: Evaluate<V::Genome>> Engine<V, E> {
    /// Replaces the only member by a genome drawn like an initial one.
    pub(crate) fn sample(&mut self) -> Member {
        self.population.clear();
        self.add_member()
    }
}
