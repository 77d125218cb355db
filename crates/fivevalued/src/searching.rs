//! An orbit search within a budget.

use std::{
    fmt::Display,
    num::{NonZeroU64, NonZeroUsize},
    sync::atomic::{AtomicBool, Ordering},
    time::{Duration, Instant},
};

use orbit_search::{Hit, Search, Spec};
use serde::Serialize;

use crate::{Error, Quality, check_memory, resources::thread_pool};

/// The trials when the user sets no budget, up to 7 variables and above. A search that has found
/// nothing by then doubles them, until the time is up.
const DEFAULT_TRIALS: [u64; 2] = [3000, 12_000];
const DEFAULT_TIME: Duration = Duration::from_secs(25);
/// The time aimed for in one call of [`Searching::advance`].
const SLICE: Duration = Duration::from_millis(100);
/// The most that one trial holds: a matrix for 2048 orbits, and its tables.
const TRIAL_BYTES: u64 = 12 << 20;

/// How long a search goes on. With neither limit it takes a few seconds, and at most 25.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Budget {
    /// The most trials.
    pub trials: Option<NonZeroU64>,
    /// The most time.
    pub time_limit: Option<Duration>,
    /// The threads; by default one a core. Results do not depend on them.
    pub threads: Option<NonZeroUsize>,
}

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
    pool: rayon::ThreadPool,
    /// The limits in force, and whether the first may grow.
    trials: u64,
    time: Duration,
    is_default: bool,
    start: Instant,
    slice: u64,
    interrupted: bool,
}

impl Searching {
    /// Checks the settings and starts the clock.
    pub fn new(spec: &Spec, budget: Budget) -> Result<Self, Error> {
        let search = Search::new(spec)?;
        check_memory(spec.n, 6)?;
        let is_default = budget.trials.is_none() && budget.time_limit.is_none();
        let (trials, time) = match is_default {
            true => (DEFAULT_TRIALS[usize::from(spec.n > 7)], DEFAULT_TIME),
            false => (
                budget.trials.map_or(u64::MAX, u64::from),
                budget.time_limit.unwrap_or(Duration::MAX),
            ),
        };
        let pool = thread_pool(budget.threads, TRIAL_BYTES)?;
        let (spec, start, slice) =
            (spec.clone(), Instant::now(), pool.current_num_threads() as u64);
        Ok(Self { spec, search, pool, trials, time, is_default, start, slice, interrupted: false })
    }

    /// Runs trials for about a tenth of a second and returns their hits; `None` once the budget is
    /// spent, the best hit is optimal, or `stop` is raised.
    pub fn advance(&mut self, stop: &AtomicBool) -> Option<Vec<Hit>> {
        let Self { search, pool, start, time, .. } = self;
        let ends = || start.elapsed() >= *time || stop.load(Ordering::Relaxed);
        self.interrupted = stop.load(Ordering::Relaxed);
        if search.trials() >= self.trials || search.is_optimal() || ends() {
            return None;
        }
        let (before, trials) = (Instant::now(), self.slice.min(self.trials - search.trials()));
        let hits = pool.install(|| search.advance_until(trials, ends));
        let least = pool.current_num_threads() as u64;
        self.slice = if before.elapsed() < SLICE { 2 * trials } else { trials / 2 }.max(least);
        if self.is_default && search.trials() == self.trials && search.best().is_none() {
            self.trials = self.trials.saturating_mul(2);
        }
        Some(hits)
    }

    /// The trials so far and their best hit.
    pub fn search(&self) -> &Search {
        &self.search
    }

    /// The share of the budget that is spent.
    pub fn fraction(&self) -> f64 {
        let by_time = self.start.elapsed().div_duration_f64(self.time);
        by_time.max(self.search.trials() as f64 / self.trials as f64)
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
            interrupted: self.interrupted,
            command: command(&self.spec, hit.trial()),
        })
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
