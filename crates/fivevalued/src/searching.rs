//! An orbit search within a budget.

use std::{fmt::Display, sync::atomic::AtomicBool};

use orbit_search::{Hit, Search, Spec};
use serde::Serialize;

use crate::{Budget, Error, Quality, Stepwise, check_memory, pace::Pace};

/// The trials when the user sets no budget, up to 7 variables and above. A search that has found
/// nothing by then doubles them, until the time is up.
const DEFAULT_TRIALS: [u64; 2] = [3000, 12_000];

/// A function that a search found, built and checked.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Found {
    /// The function.
    #[serde(flatten)]
    pub quality: Quality,
    /// The symmetry group of its trial, in words.
    pub group: String,
    /// The number of orbits of that group.
    pub orbits: usize,
    /// The seed.
    pub seed: u64,
    /// The number of its trial.
    pub trial: u64,
    /// The trials that the search had run.
    pub trials: u64,
    /// Whether the search was stopped.
    pub interrupted: bool,
    /// The command that runs its trial alone.
    pub command: String,
}

/// A search in progress. The caller owns the loop, and can show progress between two steps.
#[derive(Debug)]
pub struct Searching {
    spec: Spec,
    search: Search,
    pace: Pace,
}

impl Searching {
    /// Checks the settings and starts the clock.
    pub fn new(spec: &Spec, budget: Budget) -> Result<Self, Error> {
        let search = Search::new(spec)?;
        check_memory(spec.n, 6)?;
        let pace = Pace::new(budget, DEFAULT_TRIALS[usize::from(spec.n > 7)])?;
        Ok(Self { spec: spec.clone(), search, pace })
    }

    /// Runs trials for about a tenth of a second and returns their hits; `None` once the budget is
    /// spent, the best hit is optimal, or `stop` is raised.
    pub fn advance(&mut self, stop: &AtomicBool) -> Option<Vec<Hit>> {
        let Self { search, pace, .. } = self;
        if search.is_optimal() {
            return None;
        }
        let hits = pace.slice(stop, |trials, ends| {
            let before = search.trials();
            let hits = search.advance_until(trials, ends);
            (search.trials() - before, hits)
        })?;
        if search.best().is_none() {
            pace.extend();
        }
        Some(hits)
    }

    /// The trials so far and their best hit.
    pub fn search(&self) -> &Search {
        &self.search
    }

    /// The `first_trial` with which a new search goes on from here.
    pub fn next_trial(&self) -> u64 {
        self.spec.first_trial.wrapping_add(self.search.trials())
    }

    /// Builds and checks the function of a hit.
    pub fn found(&self, hit: &Hit) -> Result<Found, Error> {
        Ok(Found {
            quality: Quality::of(&hit.build()?).lifted(hit.base(), hit.lift()),
            group: hit.group().to_owned(),
            orbits: hit.orbits(),
            seed: self.spec.seed,
            trial: hit.trial(),
            trials: self.search.trials(),
            interrupted: self.pace.interrupted,
            command: command(&self.spec, hit.trial()),
        })
    }
}

impl Stepwise for Searching {
    fn step(&mut self, stop: &AtomicBool) -> bool {
        self.advance(stop).is_some()
    }

    fn progress(&self) -> (f64, String) {
        let best =
            self.search.best().map_or("none yet".to_owned(), |hit| format!("{:.4}", hit.f1()));
        (self.pace.fraction(), format!("{} trials, best f1: {best}", self.pace.done))
    }
}

/// The command that runs one trial of a search.
fn command(spec: &Spec, trial: u64) -> String {
    let flags = |spec: &Spec| {
        let flag = |name: &str, value: &dyn Display| format!(" --{name} {value}");
        let orbits = format!("{}-{}", spec.orbits.start(), spec.orbits.end());
        [
            flag("class", &spec.class),
            flag("min-nonlinearity", &spec.min_nonlinearity),
            flag("min-degree", &spec.min_degree),
            flag("resiliency", &spec.resiliency),
            flag("group", &spec.group),
            flag("target", &spec.target),
            spec.base.map_or_else(String::new, |base| flag("base", &base)),
            flag("orbits", &orbits),
            flag("steps", &spec.steps),
        ]
    };
    let Spec { n, seed, .. } = *spec;
    let defaults = flags(&Spec::new(n, seed));
    let changed: String = flags(spec).into_iter().filter(|flag| !defaults.contains(flag)).collect();
    format!("fv search -n {n}{changed} --seed {seed} --first-trial {trial} --trials 1")
}
