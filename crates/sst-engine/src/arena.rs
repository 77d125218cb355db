//! What a method can do to the engine's genomes between two requests.

use crate::{Evaluate, Generator, Row, Variation, View, engine::Core, population::Member};

/// The places of an engine, whatever its genomes are. Nothing here costs an evaluation.
pub trait Arena {
    /// The fitness in each place, and the counts.
    fn view(&self) -> View<'_>;

    /// The engine's generator, which a snapshot stores.
    fn rng(&mut self) -> &mut Generator;

    /// Exchanges the genomes of two places.
    fn swap(&mut self, a: usize, b: usize);

    /// Copies a genome to another place. The first place that does not exist yet is added.
    fn copy(&mut self, from: usize, to: usize);

    /// The score of the genome that the last request made; `None` if it equals a parent.
    fn new_score(&self) -> Option<f64>;

    /// The neighbours that the last request scored.
    fn row(&self) -> &Row;

    /// Turns the genome in a place into one of its neighbours, whose fitness the caller has from
    /// its [`Row`]. Returns the positions that it flipped: that of the index, and the pivot.
    fn make_move(
        &mut self,
        place: usize,
        row: usize,
        index: usize,
        fitness: f64,
    ) -> [Option<u32>; 2];

    /// The evaluation that found the best genome and its score, if that was since the last restart.
    fn best(&self) -> Option<(u64, f64)>;

    /// Copies that genome to a place that exists. It has the lowest fitness there, as only its
    /// score is known.
    fn copy_best(&mut self, to: usize);
}

impl<V: Variation, E: Evaluate<V::Genome>> Arena for Core<V, E> {
    #[inline]
    fn view(&self) -> View<'_> {
        View { members: &self.population.members, spent: self.spent(), rows: self.rows }
    }

    fn rng(&mut self) -> &mut Generator {
        &mut self.rng
    }

    fn swap(&mut self, a: usize, b: usize) {
        self.population.members.swap(a, b);
    }

    fn copy(&mut self, from: usize, to: usize) {
        self.population.occupy(to, self.population.members[from]);
    }

    fn new_score(&self) -> Option<f64> {
        self.new_score
    }

    fn row(&self) -> &Row {
        &self.row
    }

    fn make_move(
        &mut self,
        place: usize,
        row: usize,
        index: usize,
        fitness: f64,
    ) -> [Option<u32>; 2] {
        let (from, to) = (self.population.members[place].genome, self.population.spare());
        let ([genome, _], neighbour) = self.population.family([from; 2], to);
        self.variation.moves(genome, row % self.rows, &mut self.moves);
        if index >= self.moves.positions.len() {
            return [None; 2];
        }
        self.moves.write_neighbour(&self.variation, genome, index, neighbour);
        self.population.occupy(place, Member { genome: to, fitness });
        [Some(self.moves.positions[index]), self.moves.pivot]
    }

    fn best(&self) -> Option<(u64, f64)> {
        let best = self.best.as_ref().filter(|best| best.evaluation > self.restarted_at)?;
        Some((best.evaluation, best.fitness))
    }

    fn copy_best(&mut self, to: usize) {
        if let Some(best) = self.best.as_ref().filter(|best| best.evaluation > self.restarted_at) {
            let genome = self.population.spare();
            self.population.genomes[genome as usize].clone_from(&best.genome);
            self.population.occupy(to, Member { genome, fitness: f64::MIN });
        }
    }
}
