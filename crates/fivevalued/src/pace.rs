//! The budget and clock of work that comes in numbered trials.

use std::{
    num::{NonZeroU64, NonZeroUsize},
    sync::atomic::{AtomicBool, Ordering},
    time::{Duration, Instant},
};

use boolfn_core::Stop;
use rayon::prelude::*;

use crate::{Error, resources::thread_pool};

const DEFAULT_TIME: Duration = Duration::from_secs(25);
/// The time aimed for in one slice of trials.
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

/// Cuts a budget into slices.
#[derive(Debug)]
pub(crate) struct Pace {
    pool: rayon::ThreadPool,
    /// The limits in force, and whether the first may grow.
    most_trials: u64,
    time: Duration,
    is_default: bool,
    start: Instant,
    slice: u64,
    /// The trials that have run to their end.
    pub done: u64,
    pub interrupted: bool,
}

impl Pace {
    /// Starts the clock. A trial takes `bytes` to test its function, beyond its walk.
    pub fn new(budget: Budget, default_trials: u64, bytes: u64) -> Result<Self, Error> {
        let is_default = budget.trials.is_none() && budget.time_limit.is_none();
        let (trials, time) = match is_default {
            true => (default_trials, DEFAULT_TIME),
            false => (
                budget.trials.map_or(u64::MAX, u64::from),
                budget.time_limit.unwrap_or(Duration::MAX),
            ),
        };
        let pool = thread_pool(budget.threads, TRIAL_BYTES.saturating_add(bytes))?;
        let (start, slice) = (Instant::now(), pool.current_num_threads() as u64);
        Ok(Self {
            pool,
            most_trials: trials,
            time,
            is_default,
            start,
            slice,
            done: 0,
            interrupted: false,
        })
    }

    /// Lets `run` do some trials on the pool, unless the budget is spent. It returns how many it
    /// finished, and its result.
    pub fn slice<R: Send>(
        &mut self,
        stop: &AtomicBool,
        run: impl FnOnce(u64, Stop<'_>) -> (u64, R) + Send,
    ) -> Option<R> {
        let (start, time) = (self.start, self.time);
        let ends = || start.elapsed() >= time || stop.load(Ordering::Relaxed);
        self.interrupted = stop.load(Ordering::Relaxed);
        if self.done >= self.most_trials || ends() {
            return None;
        }
        let (before, trials) = (Instant::now(), self.slice.min(self.most_trials - self.done));
        let (finished, result) = self.pool.install(|| run(trials, &ends));
        let least = self.pool.current_num_threads() as u64;
        self.slice = if before.elapsed() < SLICE { 2 * trials } else { trials / 2 }.max(least);
        self.done += finished;
        Some(result)
    }

    /// A slice of independent trials, numbered from `first`, and their hits in order. The first
    /// trial that was cut short and all after it count as not run.
    pub fn each<H: Send>(
        &mut self,
        stop: &AtomicBool,
        first: u64,
        trial: impl Fn(u64, Stop<'_>) -> Option<H> + Sync,
    ) -> Option<Vec<H>> {
        let first = first.wrapping_add(self.done);
        self.slice(stop, |trials, ends| {
            let run = |index| {
                let hit = (!ends()).then(|| trial(first.wrapping_add(index), ends));
                hit.filter(|_| !ends())
            };
            let results: Vec<_> = (0..trials).into_par_iter().map(run).collect();
            let finished = Vec::from_iter(results.into_iter().map_while(|result| result));
            (finished.len() as u64, finished.into_iter().flatten().collect())
        })
    }

    /// Doubles a default budget that is spent. Call it while nothing has been found.
    pub fn extend(&mut self) {
        if self.is_default && self.done == self.most_trials {
            self.most_trials = self.most_trials.saturating_mul(2);
        }
    }

    /// The share of the budget that is spent.
    pub fn fraction(&self) -> f64 {
        let by_time = self.start.elapsed().div_duration_f64(self.time);
        by_time.max(self.done as f64 / self.most_trials as f64)
    }
}
