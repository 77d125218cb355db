//! A run of trials.

use rayon::prelude::*;
use simd_lanes::Simd;

use crate::{
    Error, Hit, Spec, bounds,
    judge::rank,
    plan::{self, Layout},
    trial,
};

/// A search in progress. The caller owns the loop, and with it the clock and the budget.
#[derive(Clone, Debug)]
pub struct Search {
    spec: Spec,
    layouts: Vec<Layout>,
    simd: Simd,
    trials: u64,
    best: Option<Hit>,
}

impl Search {
    /// Checks the settings and prepares the first trial.
    pub fn new(spec: &Spec) -> Result<Self, Error> {
        Self::with_simd(spec, Simd::current())
    }

    /// [`new`](Self::new) with the walks at a chosen SIMD level.
    pub fn with_simd(spec: &Spec, simd: Simd) -> Result<Self, Error> {
        spec.check()?;
        Ok(Self { spec: spec.clone(), layouts: plan::layouts(spec), simd, trials: 0, best: None })
    }

    /// Runs the next trials on rayon's current pool and returns their hits, in order.
    ///
    /// It stops at the first hit that [is optimal](Self::is_optimal). How the trials are split
    /// among calls changes nothing.
    pub fn advance(&mut self, trials: u64) -> Vec<Hit> {
        if self.is_optimal() {
            return Vec::new();
        }
        let done = self.trials;
        self.trials = done.saturating_add(trials);
        let (spec, first) = (&self.spec, self.spec.first_trial);
        let run = |index| trial::run(spec, &self.layouts, first.wrapping_add(index), self.simd);
        let mut hits: Vec<Hit> = (done..self.trials).into_par_iter().filter_map(run).collect();
        for index in 0..hits.len() {
            let hit = &hits[index];
            if self.best.as_ref().is_none_or(|best| rank(hit.peak()) < rank(best.peak())) {
                self.best = Some(hit.clone());
            }
            if self.is_optimal() {
                self.trials = hit.trial().wrapping_sub(first) + 1;
                hits.truncate(index + 1);
                break;
            }
        }
        hits
    }

    /// The number of trials run.
    pub fn trials(&self) -> u64 {
        self.trials
    }

    /// The hit with the highest `f1`, and the earliest among equals.
    pub fn best(&self) -> Option<&Hit> {
        self.best.as_ref()
    }

    /// Whether the best hit meets the [proved bound](bounds::f1) of the class searched for.
    pub fn is_optimal(&self) -> bool {
        let bound = bounds::f1(self.spec.n, self.spec.class);
        self.best.as_ref().zip(bound).is_some_and(|(best, bound)| best.f1() >= bound)
    }
}
