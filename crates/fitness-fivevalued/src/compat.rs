//! What exists only for programs that were written against an earlier release.
#![allow(deprecated)]

use boolfn_core::TruthTable;
use boolfn_objective::{Meter, PlainMeter};
use boolfn_reduce::Reduced;

use crate::Fitness;

/// Scores functions with vector instructions, reusing its memory.
#[derive(Clone, Debug)]
#[deprecated = "use `Objective::score` with a `boolfn_objective::Meter`"]
pub struct Scorer {
    fitness: Fitness,
    meter: Meter,
}

impl Scorer {
    /// A scorer for functions of any size.
    pub fn new(fitness: Fitness) -> Self {
        Self { fitness, meter: Meter::default() }
    }

    /// With `true`, scores each function as it would be after [`repair`].
    #[must_use]
    pub fn with_repair(self, repair: bool) -> Self {
        Self { meter: self.meter.with_repair(repair), ..self }
    }

    /// The fitness of `f`.
    pub fn score(&mut self, f: &TruthTable) -> f64 {
        self.fitness.score_of(&mut self.meter.of(f))
    }

    /// The fitness of a function from its reduced form, which takes a far smaller transform.
    pub fn score_reduced(&mut self, f: &Reduced<'_>) -> f64 {
        let mut no_table =
            |_: &mut TruthTable| unreachable!("built-in scores read only magnitudes");
        self.fitness.score_of(&mut self.meter.of_reduced(*f, &mut no_table))
    }
}

/// Scores functions with the textbook transform: the oracle for [`Scorer`].
#[derive(Clone, Debug)]
#[deprecated = "use `Objective::score` with a `boolfn_objective::PlainMeter`"]
pub struct PlainScorer {
    fitness: Fitness,
    meter: PlainMeter,
}

impl PlainScorer {
    /// A scorer for functions of any size.
    pub fn new(fitness: Fitness) -> Self {
        Self { fitness, meter: PlainMeter::default() }
    }

    /// With `true`, scores each function as it would be after [`repair`].
    #[must_use]
    pub fn with_repair(self, repair: bool) -> Self {
        Self { meter: self.meter.with_repair(repair), ..self }
    }

    /// The fitness of `f`.
    pub fn score(&mut self, f: &TruthTable) -> f64 {
        self.fitness.score_of(&mut self.meter.of(f))
    }
}

/// [`TruthTable::balance`]: adds the linear function `a·x` that balances `f` best, and returns `a`.
#[deprecated = "use `TruthTable::balance`"]
pub fn repair(f: &mut TruthTable) -> usize {
    f.balance()
}
