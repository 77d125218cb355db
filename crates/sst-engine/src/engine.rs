//! The state of a run, and one step of it.

use rand::{RngExt, SeedableRng, distr::Bernoulli};
use rand_pcg::Pcg64Mcg;
use serde::{Deserialize, Serialize};

#[allow(deprecated)]
use crate::Settings;
use crate::{
    Evaluate, Method, Moves, Request, Row, Scores, Variation, View,
    population::{Member, Population},
};

/// The first genome to reach the highest score so far.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Best<G> {
    /// The genome.
    pub genome: G,
    /// Its score.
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
    /// All evaluations: one for each initial member, each child and each neighbour.
    pub fn total(self) -> u64 {
        self.computed + self.reused
    }
}

pub(crate) type Stop<'a> = &'a (dyn Fn() -> bool + Sync);

/// A request is not done yet, and will be asked for again.
pub(crate) struct Paused;

/// Genomes under a [`Method`].
#[derive(Clone, Debug)]
#[allow(deprecated)]
pub struct Engine<V: Variation, E, M = Settings> {
    pub(crate) method: M,
    /// The method's [`members`](Method::members).
    pub(crate) members: usize,
    /// The genomes to evaluate first.
    pub(crate) start: Vec<V::Genome>,
    pub(crate) core: Core<V, E>,
}

/// All of an engine but its method, which sees it as an [`Arena`](crate::Arena).
#[derive(Clone, Debug)]
pub(crate) struct Core<V: Variation, E> {
    pub variation: V,
    pub fitness: E,
    pub rng: Pcg64Mcg,
    pub population: Population<V::Genome>,
    pub best: Option<Best<V::Genome>>,
    pub counts: Counts,
    /// The evaluations spent before the population was begun.
    pub restarted_at: u64,
    pub reuse: bool,
    pub new_score: Option<f64>,
    pub rows: usize,
    pub row: Row,
    /// Those of the last move that was made.
    pub moves: Moves,
}

impl<V: Variation, E: Evaluate<V::Genome>, M: Method> Engine<V, E, M> {
    /// An engine that has evaluated nothing yet: its first steps build the population.
    pub fn new(method: M, variation: V, fitness: E, seed: u64) -> Self {
        let members = method.members().max(1);
        let core = Core {
            rows: variation.rows(),
            variation,
            fitness,
            rng: Pcg64Mcg::seed_from_u64(seed),
            population: Population::new(Vec::new(), Vec::new(), members),
            best: None,
            counts: Counts::default(),
            restarted_at: 0,
            reuse: method.reuses_fitness(),
            new_score: None,
            row: Row::default(),
            moves: Moves::default(),
        };
        Self { method, members, start: Vec::new(), core }
    }

    /// Spends the first evaluations on these genomes, in the place of random ones. If they are more
    /// than the method's members, the fittest stay. A resumed engine needs them again.
    #[must_use]
    pub fn starting_from(self, start: Vec<V::Genome>) -> Self {
        Self { start, ..self }
    }

    /// Evaluates every child. By default one that equals a parent takes over its fitness, which
    /// changes nothing unless the fitness is noisy.
    #[must_use]
    pub fn without_reuse(mut self) -> Self {
        self.core.reuse = false;
        self
    }

    /// The best so far; `None` before the first step.
    pub fn best(&self) -> Option<&Best<V::Genome>> {
        self.core.best.as_ref()
    }

    /// The best so far together with the fitness, to look further at that genome.
    pub fn best_and_fitness(&mut self) -> Option<(&Best<V::Genome>, &mut E)> {
        Some((self.core.best.as_ref()?, &mut self.core.fitness))
    }

    /// The evaluations so far.
    pub fn counts(&self) -> Counts {
        self.core.counts
    }

    /// The evaluations that were spent at the last restart; 0 before the first.
    pub fn restarted_at(&self) -> u64 {
        self.core.restarted_at
    }

    /// Each member's genome and fitness.
    pub fn members(&self) -> impl Iterator<Item = (&V::Genome, f64)> {
        let Population { members, genomes, .. } = &self.core.population;
        members.iter().map(|member| (&genomes[member.genome as usize], member.fitness))
    }

    /// Drops the population, so that the next steps build a random one. The best and the counts stay.
    pub fn restart(&mut self) {
        self.core.population.clear();
        self.core.row.close();
        self.core.restarted_at = self.core.counts.total();
    }

    /// [`restart`](Self::restart) among other genomes: `change` may replace the operators and the
    /// fitness. They never see the best genome from before.
    pub fn restart_with(&mut self, change: impl FnOnce(&mut V, &mut E)) {
        self.restart();
        change(&mut self.core.variation, &mut self.core.fitness);
        self.core.rows = self.core.variation.rows();
    }

    /// Spends one evaluation, and tells whether it improved on the best.
    #[inline]
    pub fn step(&mut self) -> bool {
        self.step_within(1, &|| false)
    }

    /// Does the method's next request, and tells whether its last evaluation improved on the best.
    ///
    /// A request for neighbours is paused after `most` evaluations, and at an improvement. Any
    /// request is paused when an evaluation gives up because of `stop`. The next step goes on from
    /// there, so no pause changes the run.
    #[inline]
    pub fn step_within(&mut self, most: u64, stop: &(dyn Fn() -> bool + Sync)) -> bool {
        let (rng, before) = (self.core.rng.clone(), self.core.counts.total());
        let done = if self.is_filling() {
            self.add_member(stop)
        } else {
            let spent = self.core.spent();
            let Core { population, rng, rows, .. } = &mut self.core;
            let request =
                self.method.ask(View { members: &population.members, spent, rows: *rows }, rng);
            self.core.serve(request, most, stop).map(|()| {
                self.method.tell(request, &mut self.core);
            })
        };
        if done.is_err() {
            self.core.rng = rng;
        }
        self.core.best.as_ref().is_some_and(|best| best.evaluation > before)
    }

    #[inline]
    fn is_filling(&self) -> bool {
        self.core.population.members.len() < self.members
            || self.core.counts.total() < self.start.len() as u64
    }

    #[cold]
    fn add_member(&mut self, stop: Stop<'_>) -> Result<(), Paused> {
        let core = &mut self.core;
        let given = usize::try_from(core.counts.total()).ok().and_then(|i| self.start.get(i));
        let member = core.adopt(given.cloned(), stop)?;
        let members = &core.population.members;
        if members.len() < self.members {
            core.population.occupy(members.len(), member);
        } else {
            let by_fitness =
                |&a: &usize, &b: &usize| members[a].fitness.total_cmp(&members[b].fitness);
            let worst = (0..members.len()).min_by(by_fitness).unwrap_or(0);
            if member.fitness > members[worst].fitness {
                core.population.occupy(worst, member);
            }
        }
        if !self.is_filling() {
            self.method.begin(&mut self.core);
        }
        Ok(())
    }
}

impl<V: Variation, E: Evaluate<V::Genome>> Core<V, E> {
    #[inline]
    pub fn spent(&self) -> u64 {
        self.counts.total() - self.restarted_at - self.row.counted as u64
    }

    #[inline(always)]
    fn serve(&mut self, request: Request, most: u64, stop: Stop<'_>) -> Result<(), Paused> {
        let (parents, mutation) = match request {
            Request::Neighbours { place, row } => return self.score_row(place, row, most, stop),
            Request::Sample { place } => {
                let member = self.adopt(None, stop)?;
                self.population.occupy(place, member);
                return Ok(());
            }
            Request::Mutate { parent, .. } => ([parent; 2], None),
            Request::Cross { parents, mutation, .. } => (parents, Some(mutation)),
        };
        let member =
            self.breed(parents.map(|parent| self.population.members[parent]), mutation, stop)?;
        self.population.occupy(request.place(), member);
        Ok(())
    }

    /// Evaluates a genome, or else a random one, as the spare genome.
    #[inline(never)]
    fn adopt(&mut self, genome: Option<V::Genome>, stop: Stop<'_>) -> Result<Member, Paused> {
        let genome = genome.unwrap_or_else(|| self.variation.random(&mut self.rng));
        let genome = self.population.offer(genome);
        self.evaluate(genome, stop)
    }

    /// A child of the parents, as the spare genome or one of them. Without a chance of `mutation`
    /// it is no cross, but a mutated copy of the first.
    #[inline(always)]
    fn breed(
        &mut self,
        parents: [Member; 2],
        mutation: Option<Bernoulli>,
        stop: Stop<'_>,
    ) -> Result<Member, Paused> {
        let (spare, are_twins) = (self.population.spare(), parents[0].genome == parents[1].genome);
        let ([a, b], child) = self.population.family(parents.map(|parent| parent.genome), spare);
        let (variation, rng) = (&mut self.variation, &mut self.rng);
        let mutates = match mutation {
            Some(mutation) if !(self.reuse && are_twins && variation.skip_crossover(a, rng)) => {
                variation.crossover(a, b, child, rng);
                rng.sample(mutation)
            }
            Some(mutation) if !rng.sample(mutation) => return Ok(self.reused(parents[0])),
            _ => {
                child.clone_from(a);
                true
            }
        };
        if mutates {
            variation.mutate(child, rng);
        }
        let equal = if child == a { Some(0) } else { (!are_twins && child == b).then_some(1) };
        if let Some(parent) = equal.filter(|_| self.reuse) {
            return Ok(self.reused(parents[parent]));
        }
        let member = self.evaluate(spare, stop)?;
        self.new_score = self.new_score.filter(|_| equal.is_none());
        Ok(member)
    }

    #[inline(always)]
    fn reused(&mut self, parent: Member) -> Member {
        self.counts.reused += 1;
        self.new_score = None;
        parent
    }

    #[inline(always)]
    fn evaluate(&mut self, genome: u32, stop: Stop<'_>) -> Result<Member, Paused> {
        let Scores { fitness, score } = self.assess(genome, stop)?;
        self.count(genome, score, stop)?;
        self.new_score = Some(score);
        Ok(Member { genome, fitness })
    }

    #[inline(always)]
    pub fn assess(&mut self, genome: u32, stop: Stop<'_>) -> Result<Scores, Paused> {
        let scores = self.fitness.assess(&self.population.genomes[genome as usize], stop);
        let Scores { fitness, score } = scores.ok_or(Paused)?;
        Ok(Scores { fitness: comparable(fitness), score: comparable(score) })
    }

    /// Counts the evaluation of a genome, which may be the new best.
    #[inline(always)]
    pub fn count(&mut self, genome: u32, score: f64, stop: Stop<'_>) -> Result<(), Paused> {
        if self.best.as_ref().is_none_or(|best| score > best.fitness) {
            self.improve(genome, score, stop)?;
        }
        self.counts.computed += 1;
        Ok(())
    }

    #[cold]
    fn improve(&mut self, genome: u32, score: f64, stop: Stop<'_>) -> Result<(), Paused> {
        let (genome, evaluation) =
            (&self.population.genomes[genome as usize], self.counts.total() + 1);
        if !self.fitness.review(genome, stop) {
            return Err(Paused);
        }
        match &mut self.best {
            Some(best) => {
                best.genome.clone_from(genome);
                (best.fitness, best.evaluation) = (score, evaluation);
            }
            None => self.best = Some(Best { genome: genome.clone(), fitness: score, evaluation }),
        }
        Ok(())
    }
}

#[inline]
fn comparable(fitness: f64) -> f64 {
    if fitness.is_nan() { f64::MIN } else { fitness }
}
