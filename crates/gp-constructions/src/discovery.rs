//! Evolving a construction.

use boolfn_core::{Spectrum, TruthTable, trial_rng};
use boolfn_objective::refined_nonlinearity;
use gp_tree::{Operators, Tree};
use rand::Rng;
use rand_pcg::Pcg64;
use sst_engine::{Engine, Limits, Tournament};

use crate::{Construction, Error, Family, MAX_ADDED, MAX_SEEDS, Row};

/// The sets of seeds on which each tree is scored.
const SEED_SETS: usize = 4;
const POPULATION: usize = 200;
/// The evaluations of a run for each new variable, after each of which it may be stopped.
const EVALUATIONS: u64 = 4000;
const MAX_DEPTH: u32 = 5;
/// The most variables of the seeds during evolution.
const MAX_N: u32 = 10;
const CHECKED: &str = "the sizes were checked";

/// What to look for.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Spec {
    /// The kind of the seed functions.
    pub from: Family,
    /// The number of new variables.
    pub add: u32,
    /// With a run's number, fixes all its random choices.
    pub seed: u64,
    /// The most seed functions. The runs take turns to use one, two, … of them.
    pub max_seeds: usize,
    /// The variables of the seed functions during evolution.
    pub n: u32,
}

impl Spec {
    /// Two seed functions of 6 variables, or of 7 if they are plateaued.
    pub fn new(from: Family, add: u32, seed: u64) -> Self {
        Self { from, add, seed, max_seeds: 2, n: if from == Family::Plateaued { 7 } else { 6 } }
    }
}

/// A construction that gave five values, one of them 0, on every set of seeds of its run.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Hit {
    /// The construction, in a form with a short formula.
    pub construction: Construction,
    /// Its [canonical](Construction::canonical) form.
    pub canonical: Construction,
    /// The least nonlinearity that it gave.
    pub nonlinearity: u32,
    /// The number of the run.
    pub run: u64,
}

/// Checked settings, from which any run can be made.
#[derive(Clone, Debug)]
pub struct Discovery(Spec);

impl Discovery {
    /// Checks the settings.
    pub fn new(spec: &Spec) -> Result<Self, Error> {
        let refuse =
            |setting, allowed: String| Err(Error::Setting(setting, format!("use {allowed}")));
        if !(1..=MAX_ADDED).contains(&spec.add) {
            refuse("add", format!("1 to {MAX_ADDED} new variables"))
        } else if !(1..=MAX_SEEDS).contains(&spec.max_seeds) {
            refuse("max_seeds", format!("1 to {MAX_SEEDS}"))
        } else if !(5..=MAX_N).contains(&spec.n) || !spec.from.has_size(spec.n) {
            refuse("n", format!("5 to {MAX_N}, and an even number for bent seeds"))
        } else {
            Ok(Self(spec.clone()))
        }
    }

    /// Makes one run. It gives up soon after `stop` turns true.
    pub fn run(&self, run: u64, stop: impl Fn() -> bool) -> Option<Hit> {
        let Spec { from, add, seed, max_seeds, n } = self.0;
        let rng = &mut trial_rng::<Pcg64>(seed, run);
        let seeds = 1 + (run % max_seeds as u64) as u32;
        let draw_set =
            |_| (0..seeds).map(|_| from.draw(n, rng).expect(CHECKED)).collect::<Vec<_>>();
        let sets = (0..SEED_SETS).map(draw_set).collect::<Vec<_>>();

        let mut f = TruthTable::zero(n + add).expect(CHECKED);
        let mut spectrum = Spectrum::of(&f);
        let worst_score = |tree: &Tree| {
            let construction = of_tree(tree, seeds, add);
            let mut worst = f64::MAX;
            for set in &sets {
                construction.fill(set, &mut f);
                spectrum.recompute(&f);
                worst = worst.min(score(&mut spectrum));
            }
            worst
        };
        let operators = Operators::all(seeds + add, MAX_DEPTH).expect(CHECKED);
        let settings = Tournament::new(POPULATION, 0.5).expect(CHECKED);
        let mut engine = Engine::new(settings, operators, worst_score, rng.next_u64());
        for part in (1..=u64::from(add)).take_while(|_| !stop()) {
            engine.run(Limits::evaluations(part * EVALUATIONS), &mut ());
        }
        let best = engine.best().filter(|best| best.fitness > 1.0)?;
        let found = of_tree(&best.genome, seeds, add);
        let canonical = found.canonical();
        let forms = [&canonical, &found].into_iter();
        let construction = forms.min_by_key(|form| (form.seeds(), form.formula().len()))?.clone();
        Some(Hit { construction, canonical, nonlinearity: best.fitness as u32, run })
    }
}

/// The paper's `f1`, but for balance, which adding a linear function gives wherever `W` has a 0.
fn score(spectrum: &mut Spectrum) -> f64 {
    match spectrum.distinct_values() {
        5 if spectrum.smallest_magnitude() == 0 => {
            refined_nonlinearity(spectrum.n(), spectrum.peak())
        }
        count => 1.0 / (1.0 + count.abs_diff(5) as f64),
    }
}

/// The construction of a tree whose first variables are the seeds, and the rest the new ones.
fn of_tree(tree: &Tree, seeds: u32, add: u32) -> Construction {
    let table = tree.truth_table(seeds + add).expect(CHECKED);
    let row = |y: usize| {
        Row((0..8).map(|i| u8::from(table.get((y << seeds) | (i % (1 << seeds)))) << i).sum())
    };
    Construction { rows: (0..1 << add).map(row).collect() }
}
