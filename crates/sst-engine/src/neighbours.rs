//! The neighbours of a genome, and scoring a row of them.

use crate::{
    Evaluate, Scores, Variation,
    engine::{Core, Paused, Stop},
};

/// Some moves from one genome. Each flips one of the positions, and the pivot if there is one.
///
/// A string of bits has one row, with every position and no pivot. One whose weight must stay has a
/// row for each of its ones: `0110` has the pivot 1 with the positions 0 and 3, and the pivot 2
/// with the same.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Moves {
    /// What every move of the row flips.
    pub pivot: Option<u32>,
    /// What else each move flips, in rising order: at least one.
    pub positions: Vec<u32>,
}

impl Moves {
    pub(crate) fn write_neighbour<V: Variation>(
        &self,
        variation: &V,
        genome: &V::Genome,
        index: usize,
        neighbour: &mut V::Genome,
    ) {
        neighbour.clone_from(genome);
        for position in self.pivot.into_iter().chain([self.positions[index]]) {
            variation.flip(neighbour, position);
        }
    }
}

/// A row of moves with what each leads to.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Row {
    /// The moves.
    pub moves: Moves,
    /// What methods climb, for each move.
    pub fitness: Vec<f64>,
    /// What picks the best genome, for each move.
    pub scores: Vec<f64>,
    /// The moves that count as evaluations while the row is not done. More may have been scored.
    pub(crate) counted: usize,
    /// Whether the lists belong to a request that is not done.
    pub(crate) is_open: bool,
}

impl Row {
    pub(crate) fn close(&mut self) {
        (self.counted, self.is_open) = (0, false);
    }
}

impl<V: Variation, E: Evaluate<V::Genome>> Core<V, E> {
    /// Goes on with a row, for up to `most` evaluations or until the best improves. `Err` while
    /// some of it is left.
    pub(crate) fn score_row(
        &mut self,
        place: usize,
        row: usize,
        most: u64,
        stop: Stop<'_>,
    ) -> Result<(), Paused> {
        let (from, spare) = (self.population.members[place].genome, self.population.spare());
        if !std::mem::replace(&mut self.row.is_open, true) {
            self.open_row(from, row);
        }
        let len = self.row.moves.positions.len();
        let end = len.min(self.row.counted.saturating_add(most.try_into().unwrap_or(usize::MAX)));
        let write_neighbour = |core: &mut Self, index| {
            let ([genome, _], neighbour) = core.population.family([from; 2], spare);
            core.row.moves.write_neighbour(&core.variation, genome, index, neighbour);
        };
        while self.row.counted < end {
            let next = self.row.counted;
            if next == self.row.scores.len() {
                if stop() {
                    return Err(Paused);
                }
                write_neighbour(self, next);
                let Scores { fitness, score } = self.assess(spare, stop)?;
                self.row.fitness.push(fitness);
                self.row.scores.push(score);
            }
            let scored = &self.row.scores[next..end.min(self.row.scores.len())];
            let to_beat = self.best.as_ref().map_or(f64::MIN, |best| best.fitness);
            let is_any_better = largest(scored) > to_beat;
            let passed = match is_any_better {
                true => scored.iter().take_while(|&&score| score <= to_beat).count(),
                false => scored.len(),
            };
            self.row.counted += passed;
            self.counts.computed += passed as u64;
            if is_any_better {
                write_neighbour(self, next + passed);
                self.count(spare, self.row.scores[next + passed], stop)?;
                self.row.counted += 1;
                break;
            }
        }
        if self.row.counted < len {
            return Err(Paused);
        }
        self.row.close();
        Ok(())
    }

    /// Lists the moves, and scores them all at once if the evaluation can. After a snapshot the
    /// row already has the values of the moves that were counted.
    fn open_row(&mut self, genome: u32, row: usize) {
        let genome = &self.population.genomes[genome as usize];
        let Row { moves, fitness, scores, counted, .. } = &mut self.row;
        self.variation.moves(genome, row, moves);
        let len = moves.positions.len();
        assert!(len > 0, "row {row} of {} has no moves", self.rows);
        *counted = (len - 1).min(*counted);
        let lists = [fitness, scores];
        if *counted > 0 {
            return lists.into_iter().for_each(|list| list.truncate(*counted));
        }
        let [fitness, scores] = lists;
        fitness.resize(len, 0.0);
        scores.resize(len, 0.0);
        if !self.fitness.assess_moves(genome, moves, fitness, scores) {
            fitness.clear();
            scores.clear();
        }
    }
}

/// The largest of some numbers, none of which is NaN.
#[inline]
pub(crate) fn largest(values: &[f64]) -> f64 {
    // Eight maxima side by side do not wait for each other.
    let larger = |a: f64, b: f64| if a > b { a } else { b };
    let (rows, rest) = values.as_chunks::<8>();
    let most = rows
        .iter()
        .fold([f64::NEG_INFINITY; 8], |most, row| std::array::from_fn(|i| larger(most[i], row[i])));
    most.iter().chain(rest).copied().fold(f64::NEG_INFINITY, larger)
}
