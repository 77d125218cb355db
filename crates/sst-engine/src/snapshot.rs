//! Saving and resuming a run.

use rand_pcg::Pcg64Mcg;
use serde::{Deserialize, Serialize};

use crate::{
    Best, Counts, Engine, Error, Evaluate, Settings, Variation,
    population::{Member, Population},
};

const VERSION: u32 = 1;

/// Everything that changes during a run, the generator included, in a versioned serde form.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Snapshot<G> {
    version: u32,
    /// The generator's state, low half first: many formats have no 128-bit integers.
    rng: [u64; 2],
    counts: Counts,
    #[serde(default)]
    restarted_at: u64,
    best: Option<Best<G>>,
    members: Vec<Member>,
    /// Only those that a member holds.
    genomes: Vec<G>,
}

impl<V: Variation, E: Evaluate<V::Genome>> Engine<V, E> {
    /// A copy of the state.
    pub fn snapshot(&self) -> Snapshot<V::Genome> {
        self.snapshot_with(Clone::clone)
    }

    /// The state without a copy of any genome. Serde writes it as it does the copy.
    pub fn borrowed_snapshot(&self) -> Snapshot<&V::Genome> {
        self.snapshot_with(|genome| genome)
    }

    fn snapshot_with<'a, G>(&'a self, hold: impl Fn(&'a V::Genome) -> G) -> Snapshot<G> {
        let mut genomes = Vec::new();
        let mut new_index = vec![None; self.population.genomes.len()];
        let mut members = self.population.members.clone();
        for Member { genome, .. } in &mut members {
            *genome = *new_index[*genome as usize].get_or_insert_with(|| {
                genomes.push(hold(&self.population.genomes[*genome as usize]));
                genomes.len() as u32 - 1
            });
        }
        let state = self.rng.state();
        let rng = [state as u64, (state >> 64) as u64];
        let (counts, restarted_at) = (self.counts, self.restarted_at);
        let best = self.best.as_ref().map(|Best { genome, fitness, evaluation }| Best {
            genome: hold(genome),
            fitness: *fitness,
            evaluation: *evaluation,
        });
        Snapshot { version: VERSION, rng, counts, restarted_at, best, members, genomes }
    }

    /// Goes on from a snapshot, given the settings, operators and fitness it was taken with.
    pub fn resume(
        settings: Settings,
        variation: V,
        fitness: E,
        snapshot: Snapshot<V::Genome>,
    ) -> Result<Self, Error> {
        let Snapshot { version, rng, counts, restarted_at, best, members, mut genomes } = snapshot;
        let require = |holds, fault| if holds { Ok(()) } else { Err(Error::Snapshot(fault)) };
        require(version == VERSION, "its format is from a later release")?;
        let spent = counts.computed.checked_add(counts.reused);
        let since = spent.and_then(|spent| spent.checked_sub(restarted_at));
        let expected = since.map(|since| since.min(settings.population as u64));
        require(expected == Some(members.len() as u64), "its population has another size")?;
        let in_range = members.iter().all(|member| (member.genome as usize) < genomes.len());
        let whole = genomes.len() <= members.len() && best.is_none() == (spent == Some(0));
        require(in_range && whole, "it is damaged")?;
        let mut all = genomes.iter().chain(best.iter().map(|best| &best.genome));
        require(
            all.all(|genome| variation.accepts(genome)),
            "its genomes do not fit the settings",
        )?;

        if let Some(spare) = genomes.first().cloned() {
            genomes.resize(members.len(), spare);
        }
        let population = Population::new(members, genomes, settings.population);
        let rng = Pcg64Mcg::new(u128::from(rng[1]) << 64 | u128::from(rng[0]));
        Ok(Self { settings, variation, fitness, rng, population, best, counts, restarted_at })
    }
}
