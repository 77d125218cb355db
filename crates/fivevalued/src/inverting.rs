//! A spectral inversion within a budget.

use std::sync::atomic::AtomicBool;

use serde::Serialize;
use spectral_inversion::{Hit, Inversion, Magnitudes, Spec};

use crate::{Budget, Error, Quality, Stepwise, pace::Pace};

/// The trials when the user sets no budget. At n = 11 few hits have a low absolute indicator.
fn default_trials(n: u32) -> u64 {
    match n {
        ..=10 => 400,
        11 => 2500,
        _ => 1000,
    }
}

/// A function that an inversion found, after the plain transform has confirmed it.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Inverted {
    /// The function.
    #[serde(flatten)]
    pub quality: Quality,
    /// Its algebraic immunity.
    pub algebraic_immunity: u32,
    /// Its absolute indicator.
    pub absolute_indicator: u32,
    /// The number of zeros in its spectrum.
    pub zeros: usize,
    /// The symmetry group of its trial, in words.
    pub group: String,
    /// The number of orbits of that group.
    pub orbits: usize,
    /// The seed.
    pub seed: u64,
    /// The number of its trial.
    pub trial: u64,
    /// The trials that had run.
    pub trials: u64,
    /// Whether the inversion was stopped.
    pub interrupted: bool,
    /// The command that runs its trial alone.
    pub command: String,
}

/// An inversion in progress.
#[derive(Debug)]
pub struct Inverting {
    inversion: Inversion,
    first_trial: u64,
    pace: Pace,
    best: Option<Hit>,
}

impl Inverting {
    /// Checks the settings and starts the clock.
    pub fn new(spec: &Spec, budget: Budget, first_trial: u64) -> Result<Self, Error> {
        let inversion = Inversion::new(spec)?;
        let pace = Pace::new(budget, default_trials(spec.n))?;
        Ok(Self { inversion, first_trial, pace, best: None })
    }

    /// Runs a slice of trials and returns their hits; `None` once it is over.
    pub fn advance(&mut self, stop: &AtomicBool) -> Option<Vec<Hit>> {
        let Self { inversion, first_trial, pace, best } = self;
        let hits = pace.each(stop, *first_trial, |trial, ends| inversion.trial(trial, ends))?;
        for hit in &hits {
            if best.as_ref().is_none_or(|best| hit.merit > best.merit) {
                *best = Some(hit.clone());
            }
        }
        if best.is_none() {
            pace.extend();
        }
        Some(hits)
    }

    /// The hit of the highest merit, and the earliest among equals.
    pub fn best(&self) -> Option<&Hit> {
        self.best.as_ref()
    }

    /// The trials so far.
    pub fn trials(&self) -> u64 {
        self.pace.done
    }

    /// Checks a hit, and describes it.
    pub fn found(&self, hit: &Hit) -> Result<Inverted, Error> {
        self.inversion.check(hit)?;
        let Spec { n, seed, values, zeros, resiliency, .. } = *self.inversion.spec();
        let flags = [
            (values != Magnitudes::strict(n)).then(|| format!(" --values {values}")),
            zeros.map(|zeros| format!(" --zeros {zeros}")),
            (resiliency > 0).then(|| format!(" --resiliency {resiliency}")),
        ];
        let (flags, trial) = (String::from_iter(flags.into_iter().flatten()), hit.trial);
        let quality = Quality::of(&hit.function);
        Ok(Inverted {
            algebraic_immunity: hit.merit.algebraic_immunity,
            absolute_indicator: hit.merit.absolute_indicator.0,
            zeros: quality.summary.histogram.count(0),
            quality,
            group: hit.group.clone(),
            orbits: hit.orbits,
            seed,
            trial,
            trials: self.pace.done,
            interrupted: self.pace.interrupted,
            command: format!(
                "fv invert -n {n}{flags} --seed {seed} --first-trial {trial} --trials 1"
            ),
        })
    }
}

impl Stepwise for Inverting {
    fn step(&mut self, stop: &AtomicBool) -> bool {
        self.advance(stop).is_some()
    }

    fn progress(&self) -> (f64, String) {
        let best = self.best.as_ref().map_or("none yet".to_owned(), |Hit { merit, .. }| {
            let (degree, immunity) = (merit.degree, merit.algebraic_immunity);
            format!(
                "degree {degree}, immunity {immunity}, indicator {}",
                merit.absolute_indicator.0
            )
        });
        (self.pace.fraction(), format!("{} trials, best: {best}", self.pace.done))
    }
}
