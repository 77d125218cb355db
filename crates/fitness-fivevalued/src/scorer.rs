//! Evaluating a fitness function, fast or plainly.

use boolfn_core::{Spectrum, TruthTable};

use crate::{Fitness, refined_nonlinearity};

/// Scores functions with vector instructions, reusing its memory.
#[derive(Clone, Debug)]
pub struct Scorer {
    fitness: Fitness,
    spectrum: Option<Spectrum>,
}

impl Scorer {
    /// A scorer for functions of any size.
    pub fn new(fitness: Fitness) -> Self {
        Self { fitness, spectrum: None }
    }

    /// The fitness of `f`.
    pub fn score(&mut self, f: &TruthTable) -> f64 {
        let (n, imbalance) = (f.n(), f.weight().abs_diff(f.size() / 2));
        if imbalance != 0 {
            return -(imbalance as f64);
        }
        let spectrum = self.spectrum.get_or_insert_with(|| Spectrum::of(f));
        spectrum.recompute(f);
        match self.fitness {
            Fitness::F1 => match spectrum.distinct_values() {
                5 => refined_nonlinearity(n, spectrum.peak()),
                k => 1.0 / (1 + k.abs_diff(5)) as f64,
            },
            Fitness::F2 | Fitness::F2Printed => {
                let (peak, allowed) = spectrum.peak_and_ladder(n / 2);
                let numerator = match self.fitness {
                    Fitness::F2 => refined_nonlinearity(n, peak),
                    _ => f64::from(peak.nonlinearity(n)),
                };
                numerator / (1 + f.size() - allowed) as f64
            }
        }
    }
}
